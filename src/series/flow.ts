/** Passes between a field and its flow: the exponential, the logarithm and the commutator. */

import { type PowerSeries, powerSeriesRing } from "../algebra/rings/power-series.js";
import { isZero, ratio, type Ring } from "../algebra/rings/ring.js";
import { type Row, type Rows, rowsOver } from "../algebra/rings/rows.js";
import { filled, range } from "../core/arrays.js";
import { factorial } from "../core/integers.js";
import { reportProgress } from "../core/progress.js";
import type { TreeTable } from "../trees/table.js";
import { identityOn } from "./construct.js";
import {
  combined,
  commonTable,
  type FieldSeries,
  fieldSeries,
  like,
  type MapSeries,
  mapSeries,
  requireKind,
  type Series,
  type SeriesKind,
} from "./series.js";
import { pair, type Sparse } from "./sparse.js";

/**
 * The derivative of a series s along a field b is Σ b(branch) s(trunk), over the edges of each
 * tree. These are the trunks of one tree with their weights b(branch).
 */
export function alongField<A>(
  ring: Ring<A>,
  table: TreeTable,
  field: readonly A[],
  index: number,
): Sparse<A> {
  const { trunks, branches, start } = table.allCuts();
  const keys: number[] = [];
  const weights: A[] = [];
  for (let e = start[index]; e < start[index + 1]; e++) {
    if (isZero(ring, field[branches[e]])) continue;
    keys.push(trunks[e]);
    weights.push(field[branches[e]]);
  }
  return { keys, weights };
}

/** The coefficient of one tree in the derivative of a series along a field, without a(∅). */
export function derivativeAlong<A>(
  field: Series<A>,
  series: Series<A>,
  table: TreeTable,
  i: number,
): A {
  return pair(field.ring, alongField(field.ring, table, field.values, i), series.values);
}

/** 1/from!, …, 1/highest!. */
function inverseFactorials<A>(ring: Ring<A>, from: number, highest: number): A[] {
  return range(from, highest + 1).map((k) => ratio(ring, 1n, factorial(k)));
}

/**
 * The edge recursion. At the flow of a field b, each coefficient of a series s is a polynomial p(t)
 * with p(0) = s(tree) and p' = s(∅) b(tree) + Σ b(branch) p_trunk. For each tree in turn this finds
 * the sum's derivatives at 0, and then asks `speed` for b(tree).
 */
function followFlow<A>(
  rows: Rows<A>,
  { ring, table, constant, values }: Series<A>,
  speed: (index: number, rates: Row<A>) => A,
  visit?: (index: number, derivatives: Row<A>) => void,
): A[] {
  const field: A[] = [];
  const derivatives: Row<A>[] = [];
  for (let i = 0; i < table.size; i++) {
    reportProgress("following the flow", i, table.size);
    const { keys, weights } = alongField(ring, table, field, i);
    const ofTrunks = keys.map((trunk) => derivatives[trunk]);
    const rates = rows.combination(weights, ofTrunks);
    field.push(speed(i, rates));
    const isTrunk = table.orderOf[i] < table.order;
    if (!isTrunk && !visit) continue;
    const own = rows.add(rows.of([values[i], ring.mul(constant, field[i])]), rows.shifted(rates));
    visit?.(i, own);
    if (isTrunk) derivatives.push(own);
  }
  return field;
}

export function logarithm<A>(map: MapSeries<A>): FieldSeries<A> {
  requireKind("the argument of a logarithm", map, "map");
  const { ring, table, values } = map;
  const rows = rowsOver(ring);
  const weights = rows.of(inverseFactorials(ring, 1, table.order));
  const field = followFlow(rows, identityOn(ring, table), (i, rates) =>
    ring.sub(values[i], rows.paired(rates, weights)),
  );
  return fieldSeries(ring, table, field);
}

/** The series at the point to which the field flows in one step. The field must reach its order. */
export function afterFlow<A, Kind extends SeriesKind>(
  field: FieldSeries<A>,
  series: Series<A, Kind>,
): Series<A, Kind> {
  const { ring, table, constant } = series;
  const rows = rowsOver(ring);
  const weights = rows.of(inverseFactorials(ring, 1, table.order));
  const values: A[] = [];
  followFlow(rows, series, (i, rates) => {
    const start = ring.add(series.values[i], ring.mul(constant, field.values[i]));
    values.push(ring.add(start, rows.paired(rates, weights)));
    return field.values[i];
  });
  return like(series, table, values);
}

/** The exact flow of a field over one step: its exponential. */
export function flow<A>(field: FieldSeries<A>): MapSeries<A> {
  requireKind("the argument of a flow", field, "field");
  return afterFlow(field, identityOn(field.ring, field.table));
}

/** The exact flow of a field over t steps, with coefficients that are polynomials in t. */
export function flowInTime<A>(field: FieldSeries<A>): MapSeries<PowerSeries<A>> {
  requireKind("the argument of a flow", field, "field");
  const { ring, table, values } = field;
  const rows = rowsOver(ring);
  const weights = inverseFactorials(ring, 0, table.order);
  const polynomials: PowerSeries<A>[] = [];
  followFlow(
    rows,
    identityOn(ring, table),
    (i) => values[i],
    (i, derivatives) => {
      const p = rows.entries(derivatives).map((value, k) => ring.mul(value, weights[k]));
      polynomials.push([...p, ...filled(table.orderOf[i] + 1 - p.length, ring.zero)]);
    },
  );
  return mapSeries(powerSeriesRing(ring, table.order, "t"), table, polynomials);
}

export function commutator<A>(a: FieldSeries<A>, b: FieldSeries<A>): FieldSeries<A> {
  for (const operand of [a, b]) requireKind("an operand of a commutator", operand, "field");
  const [ring, table] = [a.ring, commonTable(a, b)];
  const values = range(0, table.size).map((i) =>
    ring.sub(derivativeAlong(a, b, table, i), derivativeAlong(b, a, table, i)),
  );
  return combined(a, b, values);
}
