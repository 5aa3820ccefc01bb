/** The stage recursion, which gives the series of any method that has stages like a tableau's. */

import type { Exact } from "../../algebra/polynomials/exact.js";
import { identityMatrix, mapMatrix, type Matrix, matrixOf } from "../../algebra/rings/matrix.js";
import { dot, isZero, type Ring } from "../../algebra/rings/ring.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { memoise, range } from "../../core/arrays.js";
import { reportProgress } from "../../core/progress.js";
import { type MapSeries, mapSeries } from "../../series/series.js";
import type { TreeTable } from "../../trees/table.js";
import { type Amplification, resolvent } from "./amplification.js";
import type { Expansion } from "./expansion.js";

export type Vector<A> = readonly A[];

export function entrywise<A>(ring: Ring<A>, u: Vector<A>, v: Vector<A>): A[] {
  return u.map((x, i) => ring.mul(x, v[i]));
}

/** Multiplication by a matrix, which skips its zeros. */
export function operator<A>(ring: Ring<A>, matrix: Matrix<A>): (v: Vector<A>) => A[] {
  const columns = matrix.map((row) => range(0, row.length).filter((j) => !isZero(ring, row[j])));
  const atColumns = (v: Vector<A>, i: number): A[] => columns[i].map((j) => v[j]);
  const entries = matrix.map(atColumns);
  return (v) => entries.map((row, i) => dot(ring, row, atColumns(v, i)));
}

/**
 * Where the stage values of a method live, each as a list of coordinates: vectors with one entry
 * for each stage, polynomials in τ, or polynomials modulo the one whose roots are the nodes.
 */
export interface StageAlgebra<A> {
  readonly one: Vector<A>;
  readonly times: (u: Vector<A>, v: Vector<A>) => Vector<A>;
  /** For each colour: from the slopes to the stages, as A takes them, and to the result, as b does. */
  readonly colours: readonly {
    readonly stage: (slopes: Vector<A>) => Vector<A>;
    readonly result: (slopes: Vector<A>) => A;
  }[];
  /** v ↦ the result of u times v, if that has a quicker way. */
  readonly pairedWith?: (colour: number, u: Vector<A>) => (v: Vector<A>) => A;
  /** From a child's slopes to the result for a root with no other child, if that has a quicker way than by its stages. */
  readonly planted?: (root: number, child: number) => (slopes: Vector<A>) => A;
  /** What a vertex with one child adds to its slopes, from those of the child: the Γ of a Rosenbrock method. */
  readonly linearised?: (slopes: Vector<A>) => Vector<A>;
}

/** The stage recursion: the slopes of a tree are the product of its children's stages. */
export function stageWeights<A>(
  ring: Ring<A>,
  table: Pick<TreeTable, "size" | "order" | "trunk" | "branch" | "colour" | "orderOf">,
  { one, times, colours, pairedWith, planted, linearised }: StageAlgebra<A>,
): A[] {
  const [products, slopes, stages]: Vector<A>[][] = [[], [], []];
  // Most trees have the highest order. They need no stages of their own, and they share few trunks.
  const paired = pairedWith && memoise((t: number) => pairedWith(table.colour[t], products[t]));
  // Those of the order below are children only of roots that have no other.
  const plant = linearised
    ? undefined
    : planted && colours.map((_, root) => colours.map((__, child) => planted(root, child)));
  return range(0, table.size).map((i) => {
    reportProgress("finding the weights", i, table.size);
    const [t, b, { stage, result }] = [table.trunk[i], table.branch[i], colours[table.colour[i]]];
    const [isLast, hasOneChild] = [table.orderOf[i] === table.order, t >= 0 && table.trunk[t] < 0];
    if (paired && isLast && t >= 0 && !hasOneChild) return paired(t)(stages[b]);
    if (plant && isLast && hasOneChild) return plant[t][table.colour[b]](slopes[b]);
    const product = t < 0 ? one : hasOneChild ? stages[b] : times(products[t], stages[b]);
    const own =
      hasOneChild && linearised
        ? linearised(slopes[b]).map((x, j) => ring.add(x, product[j]))
        : product;
    if (!isLast) [products[i], slopes[i]] = [product, own];
    if (table.orderOf[i] < table.order - (plant ? 1 : 0)) stages[i] = stage(own);
    return result(own);
  });
}

export function stageSeries<A>(
  { ring, table }: Expansion<A>,
  algebra: StageAlgebra<A>,
): MapSeries<A> {
  return mapSeries(ring, table, stageWeights(ring, table, algebra));
}

/** On y' = λy only sums of stages occur, so any algebra acts as matrices on the first so many coordinates. */
export function stageAmplification(
  ring: Ring<Exact>,
  { one, colours: [{ stage, result }] }: StageAlgebra<Exact>,
  dimension = one.length,
): Amplification {
  const unit = identityMatrix(E, dimension);
  const images = unit.map(stage);
  return resolvent(ring, {
    A: matrixOf(dimension, dimension, (i, j) => images[j].at(i) ?? E.zero),
    U: unit.map((_, i) => [one.at(i) ?? E.zero]),
    B: [unit.map(result)],
    V: [[E.one]],
  });
}

export interface Tableau {
  readonly A: readonly (readonly Exact[])[];
  readonly b: readonly Exact[];
  /** The nodes as they were given, if they are not the row sums. Series use the row sums. */
  readonly c?: readonly Exact[];
}

export function mapTableau<A>({ A, b }: Tableau, image: (entry: Exact) => A): { A: A[][]; b: A[] } {
  return { A: mapMatrix(A, image), b: b.map((x) => image(x)) };
}
