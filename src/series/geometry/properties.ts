/** Symmetry, symplecticity and energy preservation, as linear conditions on the modified field. */

import { Map } from "immutable";
import { floatRing } from "../../algebra/algebraic/float.js";
import { rationalCombination } from "../../algebra/rings/linear-system.js";
import { type Rational, rational, toDouble } from "../../algebra/rings/rational.js";
import { rationalRing as Q } from "../../algebra/rings/ring.js";
import { allOf, judgeIn } from "../../algebra/rings/verdict.js";
import { groupBy, largest, range, total } from "../../core/arrays.js";
import { fail } from "../../core/errors.js";
import { type RootedTree, rootedTree } from "../../trees/rooted.js";
import { overChildren, type TreeTable } from "../../trees/table.js";
import { type TestedOrder, testedThrough, type ToleranceOption } from "../accuracy.js";
import { exactFlowValues } from "../construct.js";
import { logarithm } from "../flow.js";
import { type FieldSeries, isField, isMap, requireSeries, type Series } from "../series.js";
import { chooseStructure, elementaryHamiltonians, matters, type Structure } from "./structure.js";

export interface StructureOptions extends ToleranceOption {
  /** Unless given: plain in one colour, partitioned in two, additive in more. */
  readonly structure?: Structure;
}

/**
 * The logarithm of a map, or a field as it is. Each property is linear in it, and is tested there.
 */
export function modifiedField<A>(series: Series<A>): FieldSeries<A> {
  requireSeries(series);
  if (isField(series)) return series;
  return isMap(series)
    ? logarithm(series)
    : fail("mismatch", "the series must be a map or a field");
}

/** Σ factor · b(tree), which has to vanish. */
export type FieldCondition = readonly (readonly [tree: number, factor: Rational])[];

/** What the terms of a condition would add up to in the exact flow, over the field's own step. */
export function sizing<A>(field: FieldSeries<A>): (condition: FieldCondition) => number {
  const { ring, table, values } = field;
  const leaves = table.ofOrder(Math.min(1, table.order));
  const speed = largest(leaves.map((i) => ring.magnitude?.(values[i]) ?? 1)) || 1;
  const sizes = exactFlowValues(floatRing, table);
  const sizeOf = ([i, factor]: FieldCondition[number]): number =>
    Math.abs(toDouble(factor)) * sizes[i] * speed ** table.orderOf[i];
  return (condition) => total(condition.map(sizeOf));
}

/** `hamiltonianConditions` in one colour, by the numbers of the trees alone. Moving the root along an edge changes the sign. */
function* plainConditions(table: TreeTable, order: number): Generator<FieldCondition> {
  const firsts = new Int32Array(table.size).fill(-1);
  const signs = new Int8Array(table.size);
  const moves = (tree: number): number[] => {
    const found: number[] = [];
    overChildren(table, tree, (child, rest) => found.push(table.join(child, rest)));
    return found;
  };
  for (const i of table.ofOrder(order)) {
    if (firsts[i] < 0) {
      const rootings = [i];
      [firsts[i], signs[i]] = [i, 1];
      let isSuperfluous = false;
      for (const tree of rootings) {
        for (const moved of moves(tree)) {
          isSuperfluous ||= signs[moved] === signs[tree];
          if (firsts[moved] >= 0) continue;
          [firsts[moved], signs[moved]] = [i, -signs[tree]];
          rootings.push(moved);
        }
      }
      if (isSuperfluous) for (const tree of rootings) signs[tree] = 0;
    }
    if (signs[i] === 0) yield [[i, Q.one]];
    else if (firsts[i] !== i) {
      yield [
        [firsts[i], Q.one],
        [i, rational(-signs[i])],
      ];
    }
  }
}

/** The conditions for a Hamiltonian field: up to sign, b(t) depends only on the free tree of t. */
export function* hamiltonianConditions(
  table: TreeTable,
  order: number,
  structure: Structure,
): Generator<FieldCondition> {
  if (structure === "plain") {
    yield* plainConditions(table, order);
    return;
  }
  const elementary = elementaryHamiltonians(structure);
  const first = Map<RootedTree, readonly [number, Rational]>().asMutable();
  for (const i of table.ofOrder(order)) {
    if (!matters(structure, table.tree(i))) continue;
    const { representative, sign } = elementary(table.tree(i));
    const other = first.get(representative);
    if (sign === 0) yield [[i, rational(1)]];
    else if (other) yield [other, [i, rational(-sign)]];
    else first.set(representative, [i, rational(sign)]);
  }
}

/** The derivative of H along b is Σ b(t)/σ(t) H([t]), which must vanish on each free tree. */
export function* energyConditions(
  table: TreeTable,
  order: number,
  structure: Structure,
): Generator<FieldCondition> {
  const elementary = elementaryHamiltonians(structure);
  // The conditions of stars hold only bushes, and mostly fail before the others need be gathered.
  for (const trees of groupBy(
    table.ofOrder(order),
    (i) => table.branch[i] < table.family.colours,
  ).values()) {
    const conditions = Map<RootedTree, FieldCondition>().asMutable();
    for (const i of trees) {
      const tree = table.tree(i);
      for (const colour of range(0, structure === "partitioned" ? 1 : table.family.colours)) {
        const planted = rootedTree([tree], colour);
        if (!matters(structure, planted)) continue;
        const { representative, sign } = elementary(planted);
        const term = [i, rational(sign, tree.symmetry)] as const;
        conditions.update(representative, [], (terms) => [...terms, term]);
      }
    }
    yield* conditions.values();
  }
}

function orderOfProperty<A>(
  series: Series<A>,
  options: StructureOptions,
  conditions: (table: TreeTable, order: number, structure: Structure) => Iterable<FieldCondition>,
): TestedOrder {
  const structure = chooseStructure(series.family, options.structure);
  const field = modifiedField(series);
  const { ring, table, values } = field;
  const [judge, sizeOf] = [judgeIn(ring, options.tolerance), sizing(field)];
  return testedThrough(table.order, (order) =>
    table.ofOrder(order).every((i) => values[i] === ring.zero)
      ? "holds"
      : allOf(conditions(table, order, structure), (condition) =>
          judge(rationalCombination(ring, condition, values), sizeOf(condition)),
        ),
  );
}

export function symmetryOrder<A>(series: Series<A>, options: ToleranceOption = {}): TestedOrder {
  return orderOfProperty(series, { tolerance: options.tolerance }, (table, order) =>
    order % 2 === 0 ? table.ofOrder(order).map((i) => [[i, rational(1)]]) : [],
  );
}

export function symplecticityOrder<A>(
  series: Series<A>,
  options: StructureOptions = {},
): TestedOrder {
  return orderOfProperty(series, options, hamiltonianConditions);
}

export function energyPreservationOrder<A>(
  series: Series<A>,
  options: StructureOptions = {},
): TestedOrder {
  return orderOfProperty(series, options, energyConditions);
}
