import { isZero, ratio, type Ring } from "../algebra/ring.js";
import { range } from "../core/arrays.js";
import { attempt, orThrow, type Result } from "../core/errors.js";
import { reportProgress } from "../core/progress.js";
import type { TreeTable } from "../trees/table.js";
import { identityOn } from "./construct.js";
import { afterFlow, alongField, logarithm } from "./flow.js";
import { scale, stretched } from "./linear.js";
import {
  combined,
  commonTable,
  like,
  type MapSeries,
  requireKind,
  type Series,
  type SeriesKind,
} from "./series.js";
import { Accumulator, pair, type Sparse } from "./sparse.js";

/**
 * The number of a tree's stumps grows exponentially with their size. Past this size it is cheaper
 * to follow the flow of the first map's logarithm, which costs each tree the square of its order.
 */
const largestStump = 13;

/**
 * Visits each tree with its stumps: the subtrees that hold its root, each weighted by the product
 * of `inner` over the branches cut off. Those of trunk ∘ branch come from those of the two parts,
 * with equal stumps merged. Stumps with more than `depth` vertices are left out.
 */
function forEachStumps<A>(
  ring: Ring<A>,
  table: TreeTable,
  inner: readonly A[],
  depth: number,
  visit: (index: number, stumps: Sparse<A>) => void,
): void {
  const known: Sparse<A>[] = [];
  const { orderOf } = table;
  const grow = (trunk: Sparse<A>, branch: Sparse<A>, whole: A): Sparse<A> => {
    const stumps = new Accumulator(ring);
    const mayCut = !isZero(ring, whole);
    trunk.keys.forEach((stump, i) => {
      if (mayCut) stumps.add(stump, trunk.weights[i], whole);
      for (let j = 0; j < branch.keys.length; j++) {
        if (orderOf[stump] + orderOf[branch.keys[j]] > depth) continue;
        stumps.add(table.join(stump, branch.keys[j]), trunk.weights[i], branch.weights[j]);
      }
    });
    return stumps.total();
  };
  for (let i = 0; i < table.size; i++) {
    reportProgress("composing", i, table.size);
    const b = table.branch[i];
    const stumps =
      b < 0 ? { keys: [i], weights: [ring.one] } : grow(known[table.trunk[i]], known[b], inner[b]);
    if (orderOf[i] < table.order) known.push(stumps);
    visit(i, stumps);
  }
}

/**
 * `first`, and then `second` at the result: (a·b)(t) = Σ a(branches) b(stump), over the subtrees of
 * t that hold its root and the empty one. The second may be a field.
 */
export function compose<A, Kind extends SeriesKind>(
  first: MapSeries<A>,
  second: Series<A, Kind>,
): Result<Series<A, Kind>> {
  return attempt(() => {
    requireKind("the series that is applied first", first, "map");
    const [ring, table] = [first.ring, commonTable(first, second)];
    const last = second.values.findLastIndex((value) => !isZero(ring, value));
    const depth = last < 0 ? 0 : second.table.orderOf[last];
    if (Math.min(depth, table.order) > largestStump) {
      return afterFlow(
        logarithm(like(first, table, first.values)),
        combined(second, first, second.values),
      );
    }
    const values: A[] = [];
    forEachStumps(ring, table, first.values, depth, (i, stumps) => {
      values.push(
        ring.add(ring.mul(second.constant, first.values[i]), pair(ring, stumps, second.values)),
      );
    });
    return combined(second, first, values);
  });
}

/** The x with compose(map, x) = target. Each tree is its own largest stump, with weight 1. */
function unwind<A, Kind extends SeriesKind>(
  map: MapSeries<A>,
  target: Series<A, Kind>,
): Series<A, Kind> {
  const { ring, table } = target;
  if (table.order > largestStump) {
    return afterFlow(orThrow(scale(logarithm(like(map, table, map.values)), -1)), target);
  }
  const values: A[] = [];
  forEachStumps(ring, table, map.values, table.order, (i, stumps) => {
    const lower = ring.add(ring.mul(target.constant, map.values[i]), pair(ring, stumps, values));
    values.push(ring.sub(target.values[i], lower));
  });
  return like(target, table, values);
}

/** The inverse under composition. */
export function inverse<A>(map: MapSeries<A>): MapSeries<A> {
  requireKind("the series to invert", map, "map");
  return unwind(map, identityOn(map.ring, map.table));
}

/** The adjoint method: the inverse with step −h. */
export function adjoint<A>(map: MapSeries<A>): MapSeries<A> {
  return stretched(inverse(map), ratio(map.ring, -1));
}

/**
 * A map Φ or a field b in the variables z = C(y): the map C ∘ Φ ∘ C⁻¹, or the field (C'b) ∘ C⁻¹.
 */
export function conjugate<A, Kind extends "map" | "field">(
  series: Series<A, Kind>,
  change: MapSeries<A>,
): Result<Series<A, Kind>> {
  return attempt(() => {
    requireKind("a change of variables", change, "map");
    const [ring, table] = [series.ring, commonTable(series, change)];
    if (series.kind !== "field") requireKind("a conjugated series that is no field", series, "map");
    const moved =
      series.kind === "map"
        ? orThrow(compose(like(change, series.table, series.values), change)).values
        : range(0, table.size).map((i) =>
            ring.add(
              series.values[i],
              pair(ring, alongField(ring, table, series.values, i), change.values),
            ),
          );
    return unwind(change, combined(series, change, moved));
  });
}
