/** Operations that act on each coefficient of a series by itself. */

import { coarser, powers, ratio } from "../algebra/rings/ring.js";
import { range } from "../core/arrays.js";
import { coveringRoot, gcd, lcm } from "../core/integers.js";
import {
  anySeries,
  commonTable,
  type FieldSeries,
  like,
  type Series,
  type SeriesKind,
} from "./series.js";

/** The sum or the difference, through the lower of the two orders. */
export function pointwise<A>(operation: "add" | "sub", a: Series<A>, b: Series<A>): Series<A> {
  const table = commonTable(a, b);
  const ring = coarser(a.ring, b.ring);
  const combine = ring[operation];
  const values = range(0, table.size).map((i) => combine(a.values[i], b.values[i]));
  return anySeries(ring, combine(a.constant, b.constant), table, values);
}

export function scale<A>(series: FieldSeries<A>, by: A): FieldSeries<A>;
export function scale<A>(series: Series<A>, by: A): Series<A>;
export function scale<A>(series: Series<A>, by: A): Series<A> {
  const { ring, constant, table, values } = series;
  const scaled = values.map((value) => ring.mul(by, value));
  return anySeries(ring, ring.mul(by, constant), table, scaled);
}

/** The series with factor · h in place of h. */
export function stretched<A, Kind extends SeriesKind>(
  series: Series<A, Kind>,
  factor: A,
): Series<A, Kind> {
  const { ring, table, values } = series;
  const factors = powers(ring, factor, series.order);
  const scaled = values.map((value, i) => ring.mul(factors[table.orderOf[i]], value));
  return like(series, table, scaled);
}

/** A small whole number by which to stretch a series, so that its fractions become whole. */
export function wholeStep<A>({ ring, table, values }: Series<A>): A {
  let step = 1n;
  for (const order of range(1, table.order + 1)) {
    let missing = 1n;
    const cleared = step ** BigInt(order);
    for (const i of table.ofOrder(order)) {
      const denominator = ring.asRational?.(values[i])?.denominator ?? 1n;
      if (cleared % denominator) missing = lcm(missing, denominator / gcd(cleared, denominator));
    }
    step *= coveringRoot(missing, order);
  }
  return ratio(ring, step);
}
