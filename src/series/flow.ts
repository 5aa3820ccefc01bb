import type { Scalar } from "../algebra/expression/evaluate.js";
import type { Exact } from "../algebra/numbers/exact.js";
import { type PowerSeries, powerSeriesRing } from "../algebra/structures/power-series.js";
import { dot, isZero, ratio, type Ring } from "../algebra/structures/ring.js";
import { range } from "../core/arrays.js";
import { attempt, orThrow, type Result } from "../core/errors.js";
import { factorial } from "../core/integers.js";
import { requireTwo } from "../core/options.js";
import { reportProgress } from "../core/progress.js";
import type { TreeTable } from "../trees/table.js";
import { identityOn } from "./construct.js";
import { scale } from "./linear.js";
import { type AnyMethod, type OrderOptions, toSeries } from "./of-method.js";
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
  const { trunks, branches } = table.cuts(index);
  const keys: number[] = [];
  const weights: A[] = [];
  for (let e = 0; e < trunks.length; e++) {
    if (isZero(ring, field[branches[e]])) continue;
    keys.push(trunks[e]);
    weights.push(field[branches[e]]);
  }
  return { keys, weights };
}

function inverseFactorials<A>(ring: Ring<A>, highest: number): A[] {
  return range(0, highest + 1).map((k) => ratio(ring, 1n, factorial(k)));
}

/**
 * The edge recursion. At the flow of a field b, each coefficient of a series s is a polynomial p(t)
 * with p(0) = s(tree) and p' = s(∅) b(tree) + Σ b(branch) p_trunk. For each tree in turn this finds
 * p(0), p'(0), p''(0), … without the term in b(tree), and asks `speed` for that coefficient.
 */
function followFlow<A>(
  { ring, table, constant, values }: Series<A>,
  speed: (index: number, others: readonly A[]) => A,
  visit?: (derivatives: readonly A[]) => void,
): A[] {
  const field: A[] = [];
  const derivatives: A[][] = [];
  for (let i = 0; i < table.size; i++) {
    reportProgress("following the flow", i, table.size);
    const { keys, weights } = alongField(ring, table, field, i);
    const own = [values[i]];
    const column = weights.slice();
    for (let k = 0; k < table.orderOf[i]; k++) {
      for (let e = 0; e < keys.length; e++) {
        column[e] = k <= table.orderOf[keys[e]] ? derivatives[keys[e]][k] : ring.zero;
      }
      own.push(dot(ring, column, weights));
    }
    field.push(speed(i, own));
    own[1] = ring.add(own[1], ring.mul(constant, field[i]));
    visit?.(own);
    if (table.orderOf[i] < table.order) derivatives.push(own);
  }
  return field;
}

/**
 * The field whose exact flow over one step is the map: its logarithm.
 *
 * @see Hairer, Lubich and Wanner, Geometric Numerical Integration, chapter IX
 */
export function logarithm(map: AnyMethod, options: OrderOptions): FieldSeries<Exact>;
export function logarithm<A>(map: MapSeries<A>): FieldSeries<A>;
export function logarithm<A>(
  given: MapSeries<A> | AnyMethod,
  options?: OrderOptions,
): FieldSeries<A> {
  const map = toSeries(given, options);
  requireKind("the argument of a logarithm", map, "map");
  const { ring, table, values } = map;
  const weights = inverseFactorials(ring, table.order);
  const field = followFlow(identityOn(ring, table), (i, p) =>
    ring.sub(values[i], dot(ring, p, weights)),
  );
  return fieldSeries(ring, table, field);
}

/** The series at the point to which the field flows in one step. The field must reach its order. */
export function afterFlow<A, Kind extends SeriesKind>(
  field: FieldSeries<A>,
  series: Series<A, Kind>,
): Series<A, Kind> {
  const { ring, table } = series;
  const weights = inverseFactorials(ring, table.order);
  const values: A[] = [];
  followFlow(
    series,
    (i) => field.values[i],
    (p) => values.push(dot(ring, p, weights)),
  );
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
  const weights = inverseFactorials(ring, table.order);
  const polynomials: PowerSeries<A>[] = [];
  followFlow(
    identityOn(ring, table),
    (i) => values[i],
    (p) => polynomials.push(p.map((value, k) => ring.mul(value, weights[k]))),
  );
  return mapSeries(powerSeriesRing(ring, table.order, "t"), table, polynomials);
}

/** The map applied n times, exp(n log a). The exponent may be negative, a fraction or a symbol. */
export function power(
  map: AnyMethod,
  exponent: Scalar<Exact>,
  options: OrderOptions,
): Result<MapSeries<Exact>>;
export function power<A>(map: MapSeries<A>, exponent: Scalar<NoInfer<A>>): Result<MapSeries<A>>;
export function power<A>(
  given: MapSeries<A> | AnyMethod,
  exponent: Scalar<NoInfer<A>>,
  options?: OrderOptions,
): Result<MapSeries<A>> {
  return attempt(() => {
    const map = toSeries(given, options);
    return flow(orThrow(scale(logarithm(map), exponent)));
  });
}

/** [a, b] = b'a − a'b, so that the flow of a and then of b has the field a + b + [a, b]/2 + … */
export function commutator<A>(a: FieldSeries<A>, b: FieldSeries<A>): Result<FieldSeries<A>>;
export function commutator<A>(
  a: FieldSeries<A>,
  b: FieldSeries<A>,
  ...further: unknown[]
): Result<FieldSeries<A>> {
  return attempt(() => {
    requireTwo("commutator", further);
    for (const operand of [a, b]) requireKind("an operand of a commutator", operand, "field");
    const [ring, table] = [a.ring, commonTable(a, b)];
    const derivative = (of: FieldSeries<A>, along: FieldSeries<A>, i: number): A =>
      pair(ring, alongField(ring, table, along.values, i), of.values);
    const values = range(0, table.size).map((i) =>
      ring.sub(derivative(b, a, i), derivative(a, b, i)),
    );
    return combined(a, b, values);
  });
}
