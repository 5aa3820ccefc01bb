/** `bseries modified`: the modified equation of a method, on trees or on a problem. */

import { type Exact, symbolsOf } from "../../algebra/polynomials/exact.js";
import { isNegligible, substitution } from "../../algebra/values/exact-ring.js";
import { classOfProblem, onProblemOfClass } from "../../analysis/conservation/concrete.js";
import { at, fail, recovering } from "../../core/errors.js";
import { limits } from "../../core/limits.js";
import { isSecondOrderMultistep, structureOf } from "../../methods/kinds/table.js";
import { modifiedEquation, nystromTerms } from "../../methods/series.js";
import { expandSeries } from "../../problems/concrete.js";
import { notation, paragraph } from "../../render/tables/cell.js";
import { modifiedHamiltonian } from "../../series/geometry/hamiltonian.js";
import { modifiedField } from "../../series/geometry/properties.js";
import { restricted } from "../../series/geometry/speeds.js";
import { type ProblemClass, structureIn } from "../../series/geometry/structure.js";
import { type FieldSeries, Series } from "../../series/series.js";
import { modifyingIntegrator } from "../../series/substitution.js";
import { expandOnEvolution, readEvolution } from "../../variational/jets/on-trees.js";
import { bracketFindings } from "../parts/brackets.js";
import type { CommonOptions, OptionsOf } from "../parts/commands.js";
import {
  digitsFor,
  type Inputs,
  readInputs,
  seriesThrough,
  type Subject,
  treesOf,
} from "../parts/input.js";
import { expansionTable, onProblem, tableOfTrees, termsAsJson } from "../parts/parts.js";
import { withColouring } from "../parts/problem.js";
import { type Context, type Findings, reporting } from "../parts/report.js";
import { classOption } from "./invariants.js";
import { requireMap, seriesFindings } from "./series.js";

export type ModifiedReportOptions = OptionsOf<"modified">;

function accelerationReport(
  title: string,
  field: FieldSeries<Exact>,
  options: CommonOptions,
): Findings {
  const terms = nystromTerms(field, "velocity", (value) => !isNegligible(value));
  const equation = notation(
    "y'' = Σ h^(|t|-2) b(t)/σ(t) F(t)",
    "y'' = \\sum h^{|t|-2} b(t)/\\sigma(t)\\, F(t)",
  );
  const notes = [
    paragraph("Coefficients are the ", notation("b(t)"), " in ", equation, ". Zeros are left out."),
  ];
  const coefficients = [{ heading: "coefficient", values: terms }];
  return {
    tables: () => [
      tableOfTrees(
        {
          title,
          notes,
          reading: "nystrom",
          usual: ["order", "picture", "symmetry", "differential"],
          coefficients,
        },
        options,
      ),
    ],
    json: () => ({
      name: title,
      order: field.order - 1,
      terms: termsAsJson(terms, "nystrom", options.digits),
    }),
  };
}

/** After `--hamiltonian`, a single word is a structure, and anything else a formula. */
function namedStructure({ hamiltonian }: ModifiedReportOptions): ProblemClass | undefined {
  return typeof hamiltonian === "string" && /^\s*[a-z]{2,}(-[a-z]{2,})?\s*$/i.test(hamiltonian)
    ? classOption(hamiltonian)
    : undefined;
}

function hamiltonianReport(
  { name, value }: Subject,
  field: FieldSeries<Exact>,
  options: ModifiedReportOptions,
  { problem, point }: Inputs,
): Findings {
  const problems =
    namedStructure(options) ??
    (problem
      ? classOfProblem(field.family, problem)
      : value instanceof Series
        ? undefined
        : structureOf(value));
  const elsewhere =
    "in these variables; `conjugate --to symplectic` looks for one in others, and `invariants` for a modified energy";
  const hamiltonian = recovering(
    () =>
      modifiedHamiltonian(problems ? restricted(field, problems) : field, {
        structure: problems && structureIn(problems),
      }),
    ({ kind, message }) =>
      fail(
        kind,
        /no modified Hamiltonian of order \d+$/.test(message) ? `${message} ${elsewhere}` : message,
      ),
  );
  const expansion =
    problem &&
    onProblemOfClass(
      {
        terms: hamiltonian.terms,
        order: field.order - 1,
        structure: problems ?? "plain",
        colours: field.family.colours,
      },
      problem,
      point,
    );
  const title = `Modified Hamiltonian of ${name} (${hamiltonian.structure})`;
  const notes = [
    paragraph("A tree of order ", notation("n"), " carries ", notation("h^(n-1)", "h^{n-1}"), "."),
  ];
  const coefficients = [{ heading: "coefficient", values: hamiltonian }];
  return {
    tables: () => [
      expansion
        ? expansionTable(title, [["H", expansion]], options.digits)
        : tableOfTrees(
            { title, notes, usual: ["order", "picture", "differential"], coefficients },
            options,
          ),
    ],
    json: () => ({
      name: title,
      structure: hamiltonian.structure,
      expansion,
      terms: termsAsJson(hamiltonian.terms, hamiltonian.reading, options.digits),
    }),
  };
}

function find(given: ModifiedReportOptions, context: Context): Findings {
  const evolution =
    given.pde === undefined ? undefined : at("--pde", () => readEvolution(given.pde ?? ""));
  const inputs = readInputs(
    [given.method],
    namedStructure(given) ? { ...given, hamiltonian: true } : given,
    context,
    symbolsOf(evolution?.problem.parts.flat() ?? []).filter(
      (name) => !evolution?.space.jetOf(name),
    ),
  );
  const { subjects, problem, point } = inputs;
  const [subject] = subjects;
  const { name, value } = subject;
  const options = { ...given, digits: digitsFor(subjects, given) };
  const { order = 4, maxTrees, pde } = options;
  if (pde !== undefined && (problem || options.brackets || options.hamiltonian !== undefined)) {
    fail(
      "invalid-input",
      "--pde goes with no other problem, and with neither --brackets nor --hamiltonian",
    );
  }
  if (options.brackets) {
    if (problem || options.modifying) {
      fail("invalid-input", "--brackets goes with neither a problem nor --modifying");
    }
    const quadraticKinetic =
      options.quadraticKinetic ?? namedStructure(options) === "quadratic-kinetic";
    return bracketFindings(
      subject,
      { order, quadraticKinetic },
      options.hamiltonian !== undefined,
      options.digits,
    );
  }
  if (options.quadraticKinetic) fail("invalid-input", "--quadratic-kinetic goes with --brackets");
  const isSecondOrder = !(value instanceof Series) && isSecondOrderMultistep(value);
  // Those tables leave out the trees with no term, whose number is not known before.
  if (!problem && !evolution && !isSecondOrder && options.hamiltonian === undefined) {
    context.expectRows(treesOf(subject, options));
  }
  const size = { ...options, maxTrees: maxTrees ?? limits.substitutedTrees };
  const field = options.modifying
    ? modifyingIntegrator(requireMap(seriesThrough(subject, size)), size)
    : value instanceof Series
      ? modifiedField(seriesThrough(subject, options))
      : modifiedEquation(value, { order: isSecondOrder ? order + 1 : order, maxTrees });

  if (options.hamiltonian !== undefined) {
    return withColouring(hamiltonianReport(subject, field, options, inputs), field.family, problem);
  }
  if (
    !options.full &&
    field.order > 1 &&
    !field.values.slice(field.table.sizeThrough(1)).some((x) => !isNegligible(x))
  ) {
    context.notes.add(
      "No term beyond the first shows through this order; raise --order to see the error.",
    );
  }
  const title = `${options.modifying ? "Modifying integrator" : "Modified equation"} of ${name}`;
  const report = isSecondOrder
    ? accelerationReport(title, field, options)
    : seriesFindings(title, [{ heading: "coefficient", values: field }], options);
  if (evolution) {
    const expansion = expandOnEvolution(field, evolution).map((series) =>
      series.map(substitution(inputs.settings)),
    );
    return withColouring(
      onProblem(report, `${title}: the time derivatives`, expansion, options.digits),
      field.family,
      evolution.problem,
    );
  }
  if (!problem) return report;
  return withColouring(
    onProblem(
      report,
      `${title}: the time derivatives`,
      expandSeries(field, problem, point),
      options.digits,
    ),
    field.family,
    problem,
  );
}

/** `bseries modified`: the modified equation, the modifying integrator or the modified Hamiltonian. */
export const modifiedReport = /* @__PURE__ */ reporting("modified", find);
