import { OrderedMap } from "immutable";
import { negligible } from "../algebra/structures/ring.js";
import { range } from "../core/arrays.js";
import { attempt, requireOptions, type Result } from "../core/errors.js";
import type { RootedTree } from "../trees/rooted.js";
import { exactFlowValues } from "./construct.js";
import { type MapSeries, requireKind } from "./series.js";

/** The order to which a property holds. With `atLeast`, it held as far as it was tested. */
export interface TestedOrder {
  readonly order: number;
  readonly atLeast: boolean;
}

export interface ToleranceOption {
  /** Residuals up to this size count as zero. Unless given, the `tolerance` of the series' ring, if any. */
  readonly tolerance?: number;
}

/** The last order before the first at which a property fails. */
export function testedThrough(highest: number, holdsAt: (order: number) => boolean): TestedOrder {
  const failing = range(1, highest + 1).find((order) => !holdsAt(order));
  return failing === undefined
    ? { order: highest, atLeast: true }
    : { order: failing - 1, atLeast: false };
}

export interface Accuracy<A> extends TestedOrder {
  /** a(t) − 1/γ(t) for the trees of the next order that fail. */
  readonly residuals: OrderedMap<RootedTree, A>;
}

/** The largest p with a(t) = 1/γ(t) for all trees with at most p vertices. */
export function orderOfAccuracy<A>(
  map: MapSeries<A>,
  options: ToleranceOption = {},
): Result<Accuracy<A>> {
  return attempt(() => {
    requireKind("a series whose order is asked for", map, "map");
    requireOptions(options);
    const { ring, table, values } = map;
    const isNegligible = negligible(ring, options.tolerance);
    const exact = exactFlowValues(ring, table);
    let failures: (readonly [number, A])[] = [];
    const tested = testedThrough(map.order, (order) => {
      const residuals = table
        .ofOrder(order)
        .map((i) => [i, ring.sub(values[i], exact[i])] as const);
      failures = residuals.filter(([, residual]) => !isNegligible(residual));
      return failures.length === 0;
    });
    return { ...tested, residuals: OrderedMap(failures.map(([i, r]) => [table.tree(i), r])) };
  });
}
