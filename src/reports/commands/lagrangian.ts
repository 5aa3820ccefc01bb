/** `bseries lagrangian`: the modified Lagrangian of a symmetric multistep method, with its checks. */

import { List } from "immutable";
import { toExact } from "../../algebra/formula/read.js";
import { type Exact, symbolsOf } from "../../algebra/polynomials/exact.js";
import type { Check } from "../../algebra/values/check.js";
import { isNegligible, substitution } from "../../algebra/values/exact-ring.js";
import { expandTreeSum } from "../../analysis/lagrangian/along.js";
import {
  type Candidate,
  energyCheckWith,
  linearCheck,
  nonlinearCheckWith,
  type Reference,
  referenceFor,
} from "../../analysis/lagrangian/checks.js";
import { modifiedLagrangian } from "../../analysis/lagrangian/lagrangian.js";
import {
  type LagrangianCondition,
  lagrangianConditions,
} from "../../analysis/lagrangian/obstruction.js";
import { collapseToScalar } from "../../analysis/lagrangian/scalar.js";
import { evenOrders, TreeSum } from "../../analysis/lagrangian/tree-sum.js";
import { at, fail, quote } from "../../core/errors.js";
import { limits } from "../../core/limits.js";
import { isLinearMultistep, type Method, withShifts } from "../../methods/kinds/table.js";
import { nystromTerms } from "../../methods/series.js";
import { problemFormula } from "../../problems/formula.js";
import { type Paragraph, paragraph, type Table } from "../../render/tables/cell.js";
import type { OrderOptions } from "../../series/construct.js";
import { countTrees, orderWithin, secondOrder } from "../../trees/family.js";
import { expandOnDensity } from "../../variational/jets/on-trees.js";
import type { OptionsOf } from "../parts/commands.js";
import { digitsFor, methodOf, readInputs } from "../parts/input.js";
import {
  changeTable,
  conditionsTable,
  heading,
  sumTable,
  variablesNotes,
} from "../parts/lagrangian-tables.js";
import { splitList } from "../parts/lists.js";
import {
  checksTable,
  coefficientAsJson,
  expansionTable,
  failureOf,
  termsAsJson,
  treesAsJson,
} from "../parts/parts.js";
import { variablesOfPotential } from "../parts/problem.js";
import { type Context, type Findings, reporting } from "../parts/report.js";

export type LagrangianReportOptions = OptionsOf<"lagrangian">;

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

function checksOf(reference: Reference, candidate: Candidate & Pick<TreeSum, "terms">): Check[] {
  // A scalar Lagrangian can reach further than the checks on trees, which then say how far they went.
  const order = Math.min(
    candidate.order,
    orderWithin(secondOrder, reference.options.maxTrees ?? limits.fittedTrees) - 1,
  );
  const terms = candidate.terms.filter((term) => term.order <= order);
  return [
    nonlinearCheckWith(reference, { ...candidate, order, terms }),
    linearCheck(reference.method, candidate),
    energyCheckWith(reference, { ...candidate, order, terms }),
  ];
}

/** The generic method stands for all, so it gets the conditions of every order. */
function conditionsOf(method: Method, options: OrderOptions): List<LagrangianCondition> {
  return isLinearMultistep(method) && !withShifts(method) ? lagrangianConditions(options) : List();
}

function find(given: LagrangianReportOptions, context: Context): Findings {
  if (given.density !== undefined && (given.density === true) === (given.potential === undefined)) {
    fail("invalid-input", "give the density once: after --density, or as the --potential");
  }
  const density = given.density === true ? given.potential : given.density;
  const { subjects, point, settings } =
    density === undefined
      ? readInputs([given.method], given, context)
      : readInputs(
          [given.method],
          { ...given, potential: undefined, variables: undefined },
          context,
          symbolsOf([at("--density", () => problemFormula(density))]),
        );
  if (density !== undefined && (given.scalar || given.collapse)) {
    fail(
      "invalid-input",
      "a field has infinitely many dimensions, so --density goes with neither --scalar nor --collapse",
    );
  }
  const options = {
    ...given,
    digits: digitsFor(subjects, given),
    scalar: given.scalar ?? given.collapse,
  };
  const [{ name }] = subjects;
  const method = methodOf(subjects[0]);
  const size = { order: options.order ?? 6, maxTrees: options.maxTrees };
  if (
    (options.potential ?? density) === undefined &&
    !options.collapse &&
    size.order < limits.vertices
  ) {
    context.expectRows(
      evenOrders(size.order).reduce((rows, n) => rows + countTrees("lagrangian", n), 0n) *
        (options.energy ? 2n : 1n),
    );
  }
  const fitted = modifiedLagrangian(method, {
    ...size,
    scalar: options.scalar,
    variables: options.original ? "original" : "any",
  });
  const sum = (options.replace ?? []).reduce<TreeSum>(
    (earlier, text) =>
      at("--replace", () => withReplacement(earlier, text, substitution(settings))),
    fitted,
  );
  const repair = fitted.variables === "modified" ? fitted : undefined;
  const { order, kinetic, terms } = sum;
  const candidate = {
    order,
    kinetic,
    terms,
    scalar: options.scalar,
    changeOfVariables: repair?.changeOfVariables,
  };
  const reference = referenceFor(method, size);
  const energy = (): TreeSum => reference.energy(order);
  const checks = options.checks !== false ? checksOf(reference, candidate) : [];
  const [change, back] = [repair?.changeOfVariables, repair?.inverseChangeOfVariables].map(
    (map) => map && nystromTerms(map, "position", (value) => !isNegligible(value)),
  );
  const conditions = repair ? conditionsOf(method, size) : List<LagrangianCondition>();
  const { potential } = options;
  const expansion = (of: TreeSum): readonly Exact[] | undefined =>
    density !== undefined
      ? expandOnDensity(
          of,
          density,
          options.variables === undefined ? undefined : splitList(options.variables),
        ).map(substitution(settings))
      : potential === undefined
        ? undefined
        : expandTreeSum(
            of,
            { potential, variables: variablesOfPotential(potential, options.variables) },
            point,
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
        `Modified Lagrangian of ${name}${repair ? ", in modified variables" : ""}`,
        [...variablesNotes(fitted), heading("L", "+", sum, "a"), ...edited],
        "L",
        sum,
      ),
    ];
    if (change) all.push(changeTable(change, options));
    if (!conditions.isEmpty()) all.push(conditionsTable(conditions));
    if (options.energy) {
      const e = energy();
      all.push(
        present("Modified energy, in the original variables", [heading("E", "-", e, "e")], "E", e),
      );
    }
    return [...all, ...checksTable(checks, meanings)];
  }

  const treeAsJson = treesAsJson("lagrangian");
  const asJson = (of: TreeSum): object[] =>
    [...of.terms].map(({ tree, index, coefficient }) =>
      treeAsJson(tree, { index }, coefficientAsJson(coefficient, options.digits)),
    );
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
}

/** `bseries lagrangian`: the modified Lagrangian of a symmetric multistep method, with its checks. */
export const lagrangianReport = /* @__PURE__ */ reporting("lagrangian", find);
