/** Seeks a change of variables after which a method is exact or symplectic to a higher order. */

import { Map, OrderedMap } from "immutable";
import {
  type LinearSolution,
  rationalCombination,
  solveLinearSystem,
} from "../../algebra/rings/linear-system.js";
import type { Rational } from "../../algebra/rings/rational.js";
import { negate, rationalRing as Q } from "../../algebra/rings/ring.js";
import { allOf, judgeIn, type Verdict } from "../../algebra/rings/verdict.js";
import { filled, memoise, range } from "../../core/arrays.js";
import { black, type RootedTree } from "../../trees/rooted.js";
import type { TreeTable } from "../../trees/table.js";
import { type TestedOrder, testedThrough, type ToleranceOption } from "../accuracy.js";
import { conjugate, inverse } from "../composition.js";
import { truncate } from "../construct.js";
import { type FieldSeries, type MapSeries, mapSeries, type Series } from "../series.js";
import { type FieldCondition, hamiltonianConditions, modifiedField, sizing } from "./properties.js";
import { atUnitSpeed } from "./speeds.js";
import { chooseStructure, elementaryHamiltonians, matters, type Structure } from "./structure.js";

export type Target = "exact" | "symplectic";

/** The χ for which "χ, then the method" equals "the target, then χ" through `order`. */
interface Conjugation<A> extends TestedOrder {
  readonly change: MapSeries<A>;
  /** The modified equation in the new variables. */
  readonly field: () => FieldSeries<A>;
  /** What no change can remove, on the trees where it is left. */
  readonly residuals: OrderedMap<RootedTree, A>;
}

/** [F, c] in a condition, for the field F itself, as factors of the unknowns c(t) of the order below. */
function bracketTerms(
  table: TreeTable,
  condition: FieldCondition,
  places: readonly number[],
): [unknown: number, factor: Rational][] {
  const { trunks, branches, start } = table.allCuts();
  const terms: [number, Rational][] = [];
  const add = (tree: number, factor: Rational): unknown =>
    places[tree] >= 0 && terms.push([places[tree], factor]);
  for (const [i, factor] of condition) {
    for (let e = start[i]; e < start[i + 1]; e++) {
      if (table.orderOf[branches[e]] === 1) add(trunks[e], factor);
      if (table.orderOf[trunks[e]] === 1) add(branches[e], negate(Q, factor));
    }
  }
  return terms;
}

/** The trees of an order on which χ is sought. On the others, which the target leaves free, it is 0. */
function unknownsFor(
  table: TreeTable,
  order: number,
  target: Target,
  structure: Structure,
): number[] {
  const trees = table.ofOrder(order).filter((i) => matters(structure, table.tree(i)));
  if (target === "exact") return trees.filter((i) => i !== black);
  const elementary = elementaryHamiltonians(structure);
  const last = Map<RootedTree, number>().asMutable();
  for (const i of trees) {
    const { representative, sign } = elementary(table.tree(i));
    if (sign !== 0) last.set(representative, i);
  }
  const gauge = new Set(last.values());
  return trees.filter((i) => !gauge.has(i));
}

export interface ConjugacySearch extends ToleranceOption {
  readonly target: Target;
  readonly structure: Structure;
  /** Goes on past orders that fail, to collect the conditions of all. */
  readonly isExhaustive?: boolean;
  /** Set if `residuals` is not wanted. A failure may then be shown on a few of the conditions. */
  readonly isOrderOnly?: boolean;
}

/**
 * So many conditions are tried first. Far fewer would be independent, and so could always be met.
 */
const fewConditions = 600;

function firstOf<Item>(count: number, items: Iterable<Item>): Item[] {
  const found: Item[] = [];
  for (const item of items) if (found.push(item) === count) break;
  return found;
}

/** Terms of χ of order n − 1 take [F, χ] from the field at order n, so each order is a linear system. */
export function conjugacyOf<A>(
  given: FieldSeries<A>,
  { target, structure, tolerance, isExhaustive, isOrderOnly }: ConjugacySearch,
): Conjugation<A> {
  const { ring, table } = given;
  const [judge, sizeOf] = [judgeIn(ring, tolerance), sizing(given)];
  const values = filled(table.size, ring.zero);
  const residuals: [RootedTree, A][] = [];
  const moved = (order: number): FieldSeries<A> =>
    values.every((value) => value === ring.zero)
      ? given
      : conjugate(truncate(given, order), inverse(truncate(mapSeries(ring, table, values), order)));
  function verdictAt(order: number): Verdict {
    const trees = table.ofOrder(order).filter((i) => matters(structure, table.tree(i)));
    const field = moved(order).values.map((value, i) =>
      target === "exact" && table.orderOf[i] === 1 ? ring.sub(value, ring.one) : value,
    );
    if (trees.every((i) => field[i] === ring.zero)) return "holds";
    // In one colour no change of variables alters a chain, and one of even order is not Hamiltonian.
    const chain = trees[trees.length - 1];
    const isInvariant =
      isOrderOnly && structure === "plain" && (target === "exact" || order % 2 === 0);
    if (isInvariant && judge(field[chain], sizeOf([[chain, Q.one]])) === "fails") return "fails";
    const solve = (
      conditions: readonly FieldCondition[],
      unknowns: readonly number[],
    ): LinearSolution<A> & { outcomes: Verdict[] } => {
      const places = filled(table.size, -1);
      unknowns.forEach((i, k) => (places[i] = k));
      const equations = conditions.map((condition) => ({
        terms: bracketTerms(table, condition, places),
        value: rationalCombination(ring, condition, field),
      }));
      const found = solveLinearSystem(ring, equations, unknowns.length);
      const outcomes = conditions.map((own, k) => judge(found.residuals[k], sizeOf(own)));
      return { ...found, outcomes };
    };
    const listed = (): Iterable<FieldCondition> =>
      target === "exact"
        ? trees.map((i): FieldCondition => [[i, Q.one]])
        : hamiltonianConditions(table, order, structure);
    if (isOrderOnly && trees.length > 4 * fewConditions) {
      const few = solve(firstOf(fewConditions, listed()), table.ofOrder(order - 1));
      if (few.outcomes.includes("fails")) return "fails";
    }
    const conditions = [...listed()];
    const unknowns = unknownsFor(table, order - 1, target, structure);
    const { outcomes, ...solution } = solve(conditions, unknowns);
    conditions.forEach((condition, k) => {
      if (outcomes[k] === "fails") {
        residuals.push([table.tree(condition[condition.length - 1][0]), solution.residuals[k]]);
      }
    });
    const outcome = allOf(outcomes, (own) => own);
    if (outcome === "fails" && !isExhaustive) return outcome;
    unknowns.forEach((i, k) => {
      if (judge(solution.values[k], sizeOf([[i, Q.one]])) !== "holds") {
        values[i] = solution.values[k];
      }
    });
    return outcome;
  }
  const outcomes = memoise(verdictAt);
  if (isExhaustive) range(1, table.order + 1).forEach(outcomes);
  const tested = testedThrough(table.order, outcomes);
  return {
    ...tested,
    change: mapSeries(ring, table, values),
    field: () => moved(table.order),
    residuals: OrderedMap(residuals),
  };
}

export function conjugateSymplecticityOrder<A>(
  series: Series<A>,
  { tolerance }: ToleranceOption = {},
): TestedOrder {
  const structure = chooseStructure(series.family, "plain");
  const { unit } = atUnitSpeed(modifiedField(series), structure);
  return orderAlone(
    conjugacyOf(unit, { target: "symplectic", structure, tolerance, isOrderOnly: true }),
  );
}

export function orderAlone({ order, atLeast, undecided, atMost }: TestedOrder): TestedOrder {
  return {
    order,
    atLeast,
    ...(undecided && { undecided }),
    ...(atMost !== undefined && { atMost }),
  };
}
