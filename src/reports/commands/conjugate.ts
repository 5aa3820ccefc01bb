/** The report of `bseries conjugate`: a change of variables, and what obstructs it. */

import {
  classOfProblem,
  inColoursOf,
  misfit,
  onProblemOfClass,
} from "../../analysis/conservation/concrete.js";
import { conjugacy } from "../../analysis/conservation/conjugacy.js";
import { familyOfSubject } from "../../analysis/conservation/field.js";
import { keysOf } from "../../core/arrays.js";
import { fail } from "../../core/errors.js";
import { oneOf } from "../../core/names.js";
import { expandSeries } from "../../problems/concrete.js";
import { paragraph, prose, type Table } from "../../render/tables/cell.js";
import type { OptionsOf } from "../parts/commands.js";
import { digitsFor, noteVariables, readInputs } from "../parts/input.js";
import {
  expansionTable,
  notesTable,
  orderCell,
  scalarTable,
  tableOfTrees,
  termsAsJson,
  withoutZeros,
} from "../parts/parts.js";
import { withColouring } from "../parts/problem.js";
import { type Context, type Findings, reporting } from "../parts/report.js";
import { classOption } from "./invariants.js";
import { seriesFindings } from "./series.js";

export type ConjugateReportOptions = OptionsOf<"conjugate">;

/** How each target is spoken of, and which coefficients of χ are set to 0 to make it unique. */
const targets = {
  exact: {
    name: "the exact flow",
    order: "Effective order",
    conditions: "effective order",
    gauge: "χ is 0 on the vertex of colour 0.",
  },
  symplectic: {
    name: "a symplectic method",
    order: "Order of conjugate symplecticity",
    conditions: "conjugate symplecticity of order",
    gauge: "χ is 0 on the last rooting of each free tree that is not superfluous.",
  },
};

function find(given: ConjugateReportOptions, context: Context): Findings {
  const { subjects, problem, point } = readInputs([given.method], given, context);
  const [{ name, value }] = subjects;
  const options = { ...given, digits: digitsFor(subjects, given) };
  const { order = 6, maxTrees, conditions, digits } = options;
  noteVariables(subjects[0], context, problem);
  const to = oneOf("target", options.to ?? "exact", keysOf(targets));
  const target = targets[to];
  const family = familyOfSubject(value);
  const structure =
    classOption(options.structure) ?? (problem?.hamiltonian && classOfProblem(family, problem));
  const request = { to, order, maxTrees, structure, conditions };
  const { change, hamiltonian, residuals, ...found } = conjugacy(value, request);
  const suffix = found.structure === "plain" ? "" : ` (${found.structure})`;
  const residualTable = (title: string, note: string): Table => {
    const [notes, coefficients] = [[paragraph(note)], [{ heading: "residual", values: residuals }]];
    return tableOfTrees(
      { title, notes, reading: "field", usual: ["order", "picture"], coefficients },
      options,
    );
  };
  if (conditions) {
    const title = `Conditions for ${target.conditions} ${order} of ${name}${suffix}`;
    return {
      tables: () => [
        residualTable(title, "All must vanish. Each holds given those of lower order."),
      ],
      json: () => ({ name, conditions: termsAsJson(residuals, "field", digits) }),
    };
  }
  const cause = problem?.hamiltonian && misfit(found.structure, inColoursOf(family, problem));
  if (cause) {
    fail("mismatch", `the problem does not have the structure ${found.structure}: ${cause}`);
  }
  const title = `Change of variables from ${name} to ${target.name}${suffix}`;
  const notes = [
    prose`${target.order}: ${orderCell(found)}.`,
    prose`Through that order, χ and then the method equals the target and then χ. ${target.gauge}`,
  ];
  const expansion = problem && expandSeries(change, problem, point);
  const terms = hamiltonian && withoutZeros(hamiltonian.terms);
  const energy =
    terms &&
    problem?.hamiltonian &&
    onProblemOfClass(
      { ...found, terms, order: found.order - 1, colours: family.colours },
      problem,
      point,
    );
  const coefficients = [{ heading: "coefficient", values: change }];

  function tables(): Table[] {
    const trees = withoutZeros(change.terms).keys();
    const usual = ["order", "picture", "symmetry", "differential"] as const;
    const all = [
      withoutZeros(change.terms).isEmpty()
        ? notesTable(title, notes[0], prose`No change of variables is needed for that.`)
        : expansion
          ? { ...expansionTable(title, expansion, digits), notes }
          : tableOfTrees({ title, notes, trees, usual, coefficients }, options),
    ];
    const inNewVariables = "Modified Hamiltonian in the new variables";
    if (energy) all.push(expansionTable(inNewVariables, [["H", energy]], digits));
    else if (terms) {
      all.push(scalarTable(inNewVariables, terms, hamiltonian.reading, 1, [], digits));
    }
    const note = "No change of variables removes these from the modified equation.";
    return residuals.isEmpty() ? all : [...all, residualTable("Obstruction", note)];
  }
  const json = (): object => ({
    ...seriesFindings(title, coefficients, options).json(),
    ...found,
    order,
    effectiveOrder: found.order,
    expansion,
    hamiltonian: terms && {
      terms: termsAsJson(terms, hamiltonian.reading, digits),
      expansion: energy,
    },
    obstruction: residuals.isEmpty()
      ? undefined
      : {
          order: (found.atMost ?? found.order) + 1,
          terms: termsAsJson(residuals, "field", digits),
        },
  });
  return withColouring({ tables, json }, family, problem);
}

/** `bseries conjugate`: the change of variables to the exact flow or to a symplectic method. Its JSON is a saved series. */
export const conjugateReport = /* @__PURE__ */ reporting("conjugate", find);
