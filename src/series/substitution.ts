/** The substitution law, and the modifying integrator, which solves it for the inner field. */

import {
  cancelled,
  type Fractions,
  lowestTerms,
  type Rational,
} from "../algebra/rings/rational.js";
import { isZero, type Ring } from "../algebra/rings/ring.js";
import { wholeNumbers } from "../algebra/rings/whole.js";
import { range } from "../core/arrays.js";
import { fail } from "../core/errors.js";
import { bitLength, coveringRoot, gcd, lcm } from "../core/integers.js";
import { limits } from "../core/limits.js";
import { requireRoomFor, type SizeOptions, type TreeTable } from "../trees/table.js";
import { exactFlowValues } from "./construct.js";
import { sumsOverPartitions, usefulSkeletons } from "./partitions.js";
import {
  combined,
  commonTable,
  type FieldSeries,
  fieldSeries,
  type MapSeries,
  requireKind,
  requireSeries,
  type Series,
  type SeriesKind,
} from "./series.js";

/** Denominators that are longer than this for each vertex have too little in common for one scale to pay. */
const longestScale = 256;

/** The values over one denominator, if they are fractions and that is not too long. */
function asWhole<A>(ring: Ring<A>, values: readonly A[], vertices: number): Fractions | undefined {
  const [fractions, most]: [Rational[], bigint] = [[], 1n << BigInt(longestScale * vertices)];
  let denominator = 1n;
  for (const value of values) {
    const own = ring.asRational?.(value);
    if (own === undefined || (denominator = lcm(denominator, own.denominator)) > most) {
      return undefined;
    }
    fractions.push(own);
  }
  return {
    denominator,
    numerators: fractions.map((x) => x.numerator * (denominator / x.denominator)),
  };
}

/**
 * `sumsOverPartitions` for one order after another. `step` gets each tree's sum, and answers with inner(tree).
 * A term is homogeneous in the vertices of its pieces, so fractions are scaled to whole numbers.
 */
function sumOverPartitions<A>(
  ring: Ring<A>,
  table: TreeTable,
  given: readonly A[],
  options: SizeOptions,
  step: (index: number, others: A) => A,
): void {
  requireRoomFor(table.family, table.order, options, limits.substitutedTrees);
  if (table.family.kind !== "coloured") {
    const problem = "a substituted field is not of the form y'' = f(y)";
    fail("mismatch", `${problem}, so this needs a method for first-order equations`);
  }
  const plainly = (x: A): A => (isZero(ring, x) ? ring.zero : x);
  const outer = given.slice(0, table.size).map(plainly);
  const useful = usefulSkeletons(ring, table, outer);
  const inner = table.ofOrder(Math.min(1, table.order)).map((i) => plainly(step(i, ring.zero)));
  let skeletons = asWhole(ring, outer, table.order);
  // While there are whole `skeletons`, each of `pieces` is inner(tree) times `scale` for each vertex.
  let [pieces, scale]: [bigint[], bigint] = [[], 1n];
  for (const order of range(2, table.order + 1)) {
    const latest = skeletons && asWhole(ring, inner.slice(pieces.length), order - 1);
    let sums: A[];
    if (skeletons && latest && bitLength(scale) <= longestScale) {
      const more = coveringRoot(
        latest.denominator / gcd(latest.denominator, scale ** BigInt(order - 1)),
        order - 1,
      );
      const factors = range(0, order).map((k) => more ** BigInt(k));
      scale *= more;
      const missing = scale ** BigInt(order - 1) / latest.denominator;
      pieces = pieces
        .map((n, i) => n * factors[table.orderOf[i]])
        .concat(latest.numerators.map((n) => n * missing));
      const { numerators, denominator } = cancelled({
        numerators: sumsOverPartitions(
          wholeNumbers,
          table,
          order,
          pieces,
          skeletons.numerators,
          useful,
        ),
        denominator: scale ** BigInt(order) * skeletons.denominator,
      });
      sums = numerators.map((n) => ring.fromRational(lowestTerms(n, denominator)));
    } else {
      skeletons = undefined;
      sums = sumsOverPartitions(ring, table, order, inner, outer, useful);
    }
    table.ofOrder(order).forEach((i, k) => inner.push(plainly(step(i, sums[k]))));
  }
}

export function substitute<A, Kind extends SeriesKind>(
  inner: FieldSeries<A>,
  outer: Series<A, Kind>,
  options: SizeOptions = {},
): Series<A, Kind> {
  requireKind("the series that is substituted", inner, "field");
  const [ring, table] = [inner.ring, commonTable(inner, requireSeries(outer))];
  const values: A[] = [];
  sumOverPartitions(ring, table, outer.values, options, (i, others) => {
    values.push(ring.add(others, ring.mul(outer.values[table.colour[i]], inner.values[i])));
    return inner.values[i];
  });
  return combined(outer, inner, values);
}

export function modifyingIntegrator<A>(
  map: MapSeries<A>,
  options: SizeOptions = {},
): FieldSeries<A> {
  requireKind("the method of a modifying integrator", map, "map");
  const { ring, table } = map;
  const inverses = table.ofOrder(Math.min(1, table.order)).map((i) => {
    const problem = `the method has no modifying integrator: a(${table.tree(i)}) has no inverse`;
    return ring.invert(map.values[i]) ?? fail("does-not-exist", problem);
  });
  const exact = exactFlowValues(ring, table);
  const values: A[] = [];
  sumOverPartitions(ring, table, map.values, options, (i, others) => {
    values.push(ring.mul(inverses[table.colour[i]], ring.sub(exact[i], others)));
    return values[i];
  });
  return fieldSeries(ring, table, values);
}
