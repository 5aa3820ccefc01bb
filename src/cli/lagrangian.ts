import { List } from "immutable";
import { type Exact, showFactored } from "../algebra/exact.js";
import { substitution } from "../algebra/homomorphism.js";
import { at, fail, orThrow, quote } from "../core/errors.js";
import { toExact } from "../expression/read.js";
import { nystromTerms } from "../methods/expansion.js";
import type { Method } from "../methods/method.js";
import { expandTreeSum } from "../multistep/along.js";
import { type Candidate, energyCheck, linearCheck, nonlinearCheck } from "../multistep/checks.js";
import { modifiedEnergy } from "../multistep/energy.js";
import { type ModifiedLagrangian, modifiedLagrangian } from "../multistep/lagrangian.js";
import { type LagrangianCondition, lagrangianConditions } from "../multistep/obstruction.js";
import { collapseToScalar, showMonomial } from "../multistep/scalar.js";
import { TreeSum } from "../multistep/tree-sum.js";
import {
  formula,
  notation,
  type Paragraph,
  paragraph,
  simpleTable,
  type Table,
} from "../render/cell.js";
import { valueCell } from "../render/tree-table.js";
import type { Command, CommonOptions } from "./command.js";
import {
  digitsFor,
  methodOf,
  type ProblemOptions,
  readInputs,
  variablesOfPotential,
} from "./input.js";
import {
  checksTable,
  coefficientAsJson,
  expansionTable,
  failureOf,
  tableOfTrees,
  termsAsJson,
  treeAsJson,
  withoutZeros,
} from "./parts.js";

interface Options extends ProblemOptions, CommonOptions {
  readonly scalar?: boolean;
  readonly collapse?: boolean;
  readonly original?: boolean;
  readonly energy?: boolean;
  readonly replace?: readonly string[];
  readonly checks: boolean;
}

const meanings = {
  nonlinear: "the flow of L solves the multistep formula",
  linear: "an oscillator's frequency solves the characteristic equation",
  energy: "the Legendre transform of L is the conserved energy",
};

function withReplacement(sum: TreeSum, text: string, put: (x: Exact) => Exact): TreeSum {
  const parts =
    /^\s*(\d+)\s*,\s*(\d+)\s*=(.*)$/s.exec(text) ??
    fail("syntax", `expected j,k=value but found ${quote(text)}`);
  const [order, index] = parts.slice(1, 3).map(Number);
  sum.coefficient(order, index);
  const coefficient = put(toExact(parts[3]));
  const terms = sum.terms.map((term) =>
    term.order === order && term.index === index ? { ...term, coefficient } : term,
  );
  return new TreeSum(sum.order, sum.kinetic, sum.potential, terms);
}

function sumTable(
  title: string,
  notes: readonly Paragraph[],
  sum: TreeSum,
  options: Options,
): Table {
  if (options.collapse) {
    const rows = [...collapseToScalar(sum)].map((term) => [
      formula(term.order),
      notation(showMonomial(term), showMonomial(term, true)),
      valueCell(term.coefficient, options.digits),
    ]);
    return simpleTable(title, ["order", "product", "coefficient"], rows, notes);
  }
  const coefficients = [{ heading: "coefficient", values: sum }];
  return tableOfTrees(
    { title, notes, usual: ["order", "index", "picture", "differential"], coefficients },
    options,
  );
}

function heading(name: string, sign: string, sum: TreeSum, letter: string): Paragraph {
  const rest = notation(
    `${name} = ν_0 |y'|^2/2 ${sign} W + Σ h^j ${letter}_(j,k) F_(j,k)`,
    `${name} = \\nu_0 |y'|^2/2 ${sign} W + \\sum h^j ${letter}_{j,k} F_{j,k}`,
  );
  return paragraph(
    rest,
    ", where ",
    notation("j"),
    " is the order and ",
    notation("ν_0 = ", "\\nu_0 = {}"),
    formula(sum.kinetic),
    ".",
  );
}

function variablesNotes(lagrangian: ModifiedLagrangian): Paragraph[] {
  if (lagrangian.variables === "original") {
    return [
      paragraph(
        `In the original variables, ${lagrangian.scalar ? "in dimension 1 only" : "in any dimension"}.`,
      ),
    ];
  }
  const { order, conditions } = lagrangian.obstruction;
  return [
    paragraph(
      `IN MODIFIED VARIABLES: at order ${order} no such Lagrangian exists in the original ones. It would need`,
    ),
    ...conditions.map(({ condition, value }) =>
      paragraph(formula(condition), " to vanish, and that is ", formula(showFactored(value)), "."),
    ),
    paragraph(
      "In this table read ",
      notation("q"),
      " for ",
      notation("y"),
      ", with the change of variables given below.",
    ),
  ];
}

/** The generic method stands for all, so it gets the conditions of every order. */
function conditionsOf(
  method: Method,
  options: { order: number; maxTrees?: number },
): List<LagrangianCondition> {
  return method.kind === "generic" ? orThrow(lagrangianConditions(options)) : List();
}

const lagrangian: Command<Options> = (operands, given, context) => {
  if (given.ode !== undefined) fail("invalid-input", "a Lagrangian needs --potential, not --ode");
  const { subjects, point, settings } = readInputs(operands, given, context);
  const options = {
    ...given,
    digits: digitsFor(subjects, given),
    scalar: given.scalar ?? given.collapse,
  };
  const [{ name }] = subjects;
  const method = methodOf(subjects[0]);
  const size = { order: options.order ?? 6, maxTrees: options.maxTrees };
  const fitted = orThrow(
    modifiedLagrangian(method, {
      ...size,
      scalar: options.scalar,
      variables: options.original ? "original" : "any",
    }),
  );
  const sum = (options.replace ?? []).reduce<TreeSum>(
    (earlier, text) =>
      at("--replace", () => withReplacement(earlier, text, substitution(settings))),
    fitted,
  );
  const repair = fitted.variables === "modified" ? fitted : undefined;
  const { order, kinetic, terms } = sum;
  const candidate: Candidate = {
    order,
    kinetic,
    terms,
    scalar: options.scalar,
    changeOfVariables: repair?.changeOfVariables,
  };
  // The scalar Lagrangian is made from the energy, so comparing the two could not fail.
  const tests = options.checks
    ? [nonlinearCheck, linearCheck, ...(options.scalar ? [] : [energyCheck])]
    : [];
  const checks = tests.map((test) => orThrow(test(method, candidate, size)));

  const energy = (): TreeSum => orThrow(modifiedEnergy(method, size));
  const [change, back] = [repair?.changeOfVariables, repair?.inverseChangeOfVariables].map(
    (map) => map && withoutZeros(orThrow(nystromTerms(map, "position"))),
  );
  const conditions = repair ? conditionsOf(method, size) : List<LagrangianCondition>();
  const { potential } = options;
  const expansion = (of: TreeSum): readonly Exact[] | undefined =>
    potential === undefined
      ? undefined
      : orThrow(
          expandTreeSum(
            of,
            { potential, variables: variablesOfPotential(potential, options.variables) },
            point,
          ),
        );

  function present(title: string, notes: readonly Paragraph[], letter: string, of: TreeSum): Table {
    const series = expansion(of);
    return series
      ? { ...expansionTable(title, [[letter, series]], options.digits), notes }
      : sumTable(title, notes, of, options);
  }

  function tables(): Table[] {
    const edited = options.replace
      ? [paragraph(`With ${options.replace.join(" and ")} put in.`)]
      : [];
    const all = [
      present(
        `Modified Lagrangian of ${name}`,
        [...variablesNotes(fitted), heading("L", "+", sum, "a"), ...edited],
        "L",
        sum,
      ),
    ];
    if (change) {
      const rule = notation(
        "q = y + Σ h^|t| χ(t)/σ(t) F(t)",
        "q = y + \\sum h^{|t|} \\chi(t)/\\sigma(t)\\, F(t)",
      );
      const notes = [
        paragraph(
          "Coefficients are the ",
          notation("χ(t)", "\\chi(t)"),
          " in ",
          rule,
          ", with ",
          notation("f = ∇W", "f = \\nabla W"),
          ".",
        ),
      ];
      const usual = ["order", "picture", "symmetry", "differential"] as const;
      all.push(
        tableOfTrees(
          {
            title: "Change of variables",
            notes,
            reading: "nystrom",
            usual,
            coefficients: [{ heading: "coefficient", values: change }],
          },
          options,
        ),
      );
    }
    if (!conditions.isEmpty()) {
      const rows = [...conditions].map((found) => [formula(found.order), formula(found.condition)]);
      all.push(
        simpleTable(
          "Conditions on μ = 1/ν for the original variables",
          ["order", "must vanish"],
          rows,
        ),
      );
    }
    if (options.energy) {
      const e = energy();
      all.push(
        present("Modified energy, in the original variables", [heading("E", "-", e, "e")], "E", e),
      );
    }
    return [...all, ...checksTable(checks, meanings)];
  }

  const asJson = (of: TreeSum): object[] =>
    [...of.terms].map(({ tree, index, coefficient }) => ({
      ...treeAsJson(tree, "lagrangian"),
      index,
      ...coefficientAsJson(coefficient, options.digits),
    }));
  const json = (): object => ({
    name,
    order,
    variables: fitted.variables,
    scalar: options.scalar ?? false,
    kinetic,
    obstruction: repair?.obstruction,
    conditions: conditions.isEmpty() ? undefined : [...conditions],
    terms: asJson(sum),
    collapsed: options.collapse ? [...collapseToScalar(sum)] : undefined,
    expansion: expansion(sum),
    energy: asJson(energy()),
    changeOfVariables: change ? termsAsJson(change, "nystrom", options.digits) : [],
    inverseChangeOfVariables: back ? termsAsJson(back, "nystrom", options.digits) : [],
    checks,
  });
  return { tables, json, failure: failureOf(checks) };
};

export default lagrangian;
