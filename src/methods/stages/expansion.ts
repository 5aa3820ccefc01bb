/** The request for a method's series that each kind answers, and the scaling that lets exact kernels run on integers. */

import { type Exact, isRational } from "../../algebra/polynomials/exact.js";
import { overPowersOf, Rational } from "../../algebra/rings/rational.js";
import { rationalRing as Q, type Ring, times } from "../../algebra/rings/ring.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { sharesOf, withShares } from "../../algebra/values/rounded.js";
import { lcm } from "../../core/integers.js";
import { compose } from "../../series/composition.js";
import { flow } from "../../series/flow.js";
import { stretched } from "../../series/linear.js";
import { type FieldSeries, type MapSeries, mapSeries } from "../../series/series.js";
import type { TreeTable } from "../../trees/table.js";

/** Where a series is wanted: in which ring, on which trees, and how entries get into the ring. */
export interface Expansion<A> {
  readonly ring: Ring<A>;
  readonly table: TreeTable;
  readonly image: (entry: Exact) => A;
}

/** The exact series on the trees of a table, with the entries as they are. */
export function exactlyOn(table: TreeTable): Expansion<Exact> {
  return { ring: E, table, image: (entry) => entry };
}

/**
 * a(t) has degree |t| in a tableau's entries, or in a composition's steps. So exact work can run on
 * multiples of them that are whole, and divide at the end.
 */
export function homogeneous<A>(
  { ring, table, image }: Expansion<A>,
  entries: readonly Exact[],
  seriesWith: (whole: (entry: Exact) => A) => MapSeries<A>,
): MapSeries<A> {
  const rationals = ring.name === E.name ? entries.filter(isRational) : [];
  const common = rationals.map((x) => x.denominator).reduce(lcm, 1n);
  if (common === 1n) return seriesWith(image);
  const overPower = overPowersOf(common);
  const divided = seriesWith((entry) => image(times(E, entry, common))).values.map((value, i) => {
    const order = table.orderOf[i];
    if (!(value instanceof Rational)) return times(ring, value, 1n, common ** BigInt(order));
    const centre = times(Q, overPower(value.numerator, order), 1n, value.denominator);
    return ring.fromRational(withShares(centre, sharesOf(value) ?? []));
  });
  return mapSeries(ring, table, divided);
}

/** The maps in turn, each over its share of the step. */
export function inTurn<A>(
  expansion: Expansion<A>,
  steps: readonly Exact[],
  map: (i: number) => MapSeries<A>,
): MapSeries<A> {
  return homogeneous(expansion, steps, (whole) => {
    const maps = steps.map((step, i) => stretched(map(i), whole(step)));
    return maps.reduce((first, second) => compose(first, second));
  });
}

export function asMap<A>(series: MapSeries<A> | FieldSeries<A>): MapSeries<A> {
  return series.kind === "map" ? series : flow(series);
}
