/**
 * The series of a method with stage order q, from few trees. A child with at most q vertices acts as so many
 * leaves, divided by its density. So only the trees in which each child is a leaf or larger than q are worked out.
 */

import type { Exact } from "../../algebra/polynomials/exact.js";
import { times } from "../../algebra/rings/ring.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { memoise } from "../../core/arrays.js";
import { type StageAlgebra, stageWeights } from "../../methods/stages/stages.js";
import { type MapSeries, mapSeries } from "../../series/series.js";
import type { TreeTable } from "../../trees/table.js";

export interface Reduction {
  /** The weights of the reduced trees, with their orders and densities. */
  readonly weights: readonly Exact[];
  readonly orders: readonly number[];
  readonly densities: readonly number[];
  readonly series: () => MapSeries<Exact>;
}

/** Densities are held in doubles, which is exact through this order. */
export const highestReduced = 18;

export function reduction(
  algebra: StageAlgebra<Exact>,
  stageOrder: number,
  table: TreeTable,
): Reduction {
  const [trunk, branch, orders, densities] = [[-1], [-1], [1], [1]];
  const joined = memoise((t: number) =>
    memoise((b: number) => {
      trunk.push(t);
      branch.push(b);
      densities.push((densities[t] / orders[t]) * densities[b] * (orders[t] + orders[b]));
      return orders.push(orders[t] + orders[b]) - 1;
    }),
  );
  const withLeaves = (t: number, count: number): number =>
    count === 0 ? t : withLeaves(joined(t)(0), count - 1);
  const reduced = table.fold(
    () => 0,
    (t, b) => (orders[b] <= stageOrder ? withLeaves(t, orders[b]) : joined(t)(b)),
  );
  const { length: size } = orders;
  const few = {
    size,
    order: table.order,
    trunk: Int32Array.from(trunk),
    branch: Int32Array.from(branch),
    colour: new Uint8Array(size),
    orderOf: Uint8Array.from(orders),
  };
  const weights = stageWeights(E, few, algebra);
  function series(): MapSeries<Exact> {
    const divided = memoise((k: number) =>
      memoise((divisor: number) => times(E, weights[k], 1, divisor)),
    );
    const own = table.fold(
      () => 1,
      (t, b, i) => (t / table.orderOf[table.trunk[i]]) * b * table.orderOf[i],
    );
    return mapSeries(
      E,
      table,
      reduced.map((k, i) => divided(k)(own[i] / densities[k])),
    );
  }
  return { weights, orders, densities, series };
}
