/** Symmetry, symplecticity and energy preservation, as linear conditions on the modified field. */

import { Map } from "immutable";
import { floatRing } from "../../algebra/algebraic/float.js";
import { rationalCombination } from "../../algebra/rings/linear-system.js";
import { type Rational, rational, toDouble } from "../../algebra/rings/rational.js";
import { allOf, judgeIn } from "../../algebra/rings/verdict.js";
import { largest, range, total } from "../../core/arrays.js";
import { fail } from "../../core/errors.js";
import { type RootedTree, rootedTree } from "../../trees/rooted.js";
import type { TreeTable } from "../../trees/table.js";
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

/** The conditions for a Hamiltonian field: up to sign, b(t) depends only on the free tree of t. */
export function* hamiltonianConditions(
  table: TreeTable,
  order: number,
  structure: Structure,
): Generator<FieldCondition> {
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
export function energyConditions(
  table: TreeTable,
  order: number,
  structure: Structure,
): Iterable<FieldCondition> {
  const elementary = elementaryHamiltonians(structure);
  const conditions = Map<RootedTree, FieldCondition>().asMutable();
  for (const i of table.ofOrder(order)) {
    const tree = table.tree(i);
    for (const colour of range(0, structure === "partitioned" ? 1 : table.family.colours)) {
      const planted = rootedTree([tree], colour);
      if (!matters(structure, planted)) continue;
      const { representative, sign } = elementary(planted);
      const term = [i, rational(sign, tree.symmetry)] as const;
      conditions.update(representative, [], (terms) => [...terms, term]);
    }
  }
  return conditions.values();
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
