/** The kernel of substitution: sums over the ways to remove edges from each tree. */

import { isZero, type Ring } from "../algebra/rings/ring.js";
import { filled } from "../core/arrays.js";
import { reportProgress, stillWorking } from "../core/progress.js";
import { overChildren, type TreeTable } from "../trees/table.js";

/** The tree `onto` with all children of the root of `from` added to its own root. It moves those of the smaller, if it can. */
function adopt(table: TreeTable, onto: number, from: number): number {
  if (onto < from && table.colour[onto] === table.colour[from]) return adopt(table, from, onto);
  const trunk = table.trunk[from];
  return trunk < 0 ? onto : table.join(adopt(table, onto, trunk), table.branch[from]);
}

/** A skeleton is useless, or can grow into one on which `outer` is not zero, or can also hang from such a one. */
const [useless, growing, hanging] = [0, 1, 2];

/** Marks each skeleton, whatever the colour of its root. For explicit methods few are of any use. */
export function usefulSkeletons<A>(
  ring: Ring<A>,
  table: TreeTable,
  outer: readonly A[],
): Uint8Array {
  const useful = new Uint8Array(table.size);
  const mark = (tree: number): void => {
    useful[tree] ||= growing;
  };
  for (let i = table.size - 1; i >= 0; i--) {
    if (useful[i] === useless && isZero(ring, outer[i])) continue;
    for (let colour = 0; colour < table.family.colours; colour++) mark(adopt(table, colour, i));
    // Taking away one child of the root after another reaches every set of them.
    overChildren(table, i, (child, rest) => {
      useful[child] = hanging;
      mark(rest);
    });
  }
  return useful;
}

/**
 * Partial partitions of a tree. Each has the piece at the root, still open, the skeleton in which that
 * piece is the root, and as its weight the product of `inner` over the other pieces.
 */
interface Partitions<A> {
  readonly pieces: number[];
  readonly skeletons: number[];
  readonly weights: A[];
}

/** The place of a partial partition's open piece, where that is closed: it is then no part of a larger one. */
const closed = -1;

/**
 * Σ outer(skeleton) Π inner(piece) for each tree of one order, over all ways to remove at least one edge.
 * The partitions of trunk ∘ branch come from those of the parts. Most trees have one of the two highest
 * orders, and theirs are summed as they arise.
 */
export function sumsOverPartitions<A>(
  ring: Pick<Ring<A>, "zero" | "one" | "add" | "mul">,
  table: TreeTable,
  order: number,
  inner: readonly A[],
  outer: readonly A[],
  useful: Uint8Array,
): A[] {
  const { trunk, branch, colour, size } = table;
  const { add, mul, zero } = ring;
  const kept = table.sizeThrough(Math.max(1, order - 2));
  const known: Partitions<A>[] = [];
  /** What a tree adds as a branch: its open partitions, and then the closed ones. */
  const asBranch: Partitions<A>[] = [];

  const skeletonOf = (own: number, { pieces, skeletons }: Partitions<A>, k: number): number =>
    pieces[k] === closed ? table.join(own, skeletons[k]) : adopt(table, own, skeletons[k]);
  const pieceOf = (own: number, { pieces }: Partitions<A>, k: number): number =>
    pieces[k] === closed ? own : table.join(own, pieces[k]);

  // A piece and a skeleton share one vertex, so the pairs that can occur are few enough to number.
  const starts = new Float64Array(table.sizeThrough(order) + 1);
  for (let i = 1; i < starts.length; i++) {
    starts[i] = starts[i - 1] + table.sizeThrough(order + 1 - table.orderOf[i - 1]);
  }
  const pairs = starts[starts.length - 1];

  // Trees with one branch are neighbours, and many partitions of their trunks are alike. So each pair
  // keeps its value, and its sum over the branch, with a mark of the work that those belong to.
  const [values, parts] = [filled(pairs, zero), filled(pairs, zero)];
  const [valueMarks, partMarks] = [new Int32Array(pairs), new Int32Array(pairs)];
  let [valuation, latestBranch, partMark] = [0, -1, 0];

  /** The sum over the partitions of a tree, of each one's weight times its value. `mark` is a positive number that stands for `valueOf`. */
  function summed(i: number, mark: number, valueOf: (piece: number, skeleton: number) => A): A {
    if (mark !== valuation || branch[i] !== latestBranch) {
      [valuation, latestBranch, partMark] = [mark, branch[i], partMark + 1];
    }
    const [own, other] = [partitionsOf(trunk[i]), asBranch[branch[i]]];
    let whole = zero;
    for (let j = 0; j < own.weights.length; j++) {
      const pair = starts[own.pieces[j]] + own.skeletons[j];
      if (partMarks[pair] !== partMark) {
        let part = zero;
        for (let k = 0; k < other.weights.length; k++) {
          const skeleton = skeletonOf(own.skeletons[j], other, k);
          if (useful[skeleton] === useless) continue;
          const piece = pieceOf(own.pieces[j], other, k);
          const joint = starts[piece] + skeleton;
          if (valueMarks[joint] !== mark) values[joint] = valueOf(piece, skeleton);
          valueMarks[joint] = mark;
          if (values[joint] !== zero) part = add(part, mul(other.weights[k], values[joint]));
        }
        parts[pair] = part;
        partMarks[pair] = partMark;
      }
      if (parts[pair] !== zero) whole = add(whole, mul(own.weights[j], parts[pair]));
    }
    return whole;
  }

  /** Where each pair stands in the list that is being gathered, if it is there. */
  const places = new Int32Array(pairs);

  function gathered(
    fill: (put: (piece: number, skeleton: number, weight: A) => void) => void,
  ): Partitions<A> {
    const { pieces, skeletons, weights }: Partitions<A> = {
      pieces: [],
      skeletons: [],
      weights: [],
    };
    fill((piece, skeleton, weight) => {
      const pair = starts[Math.max(0, piece)] + skeleton;
      const place = places[pair];
      if (place < weights.length && pieces[place] === piece && skeletons[place] === skeleton) {
        weights[place] = add(weights[place], weight);
        return;
      }
      places[pair] = weights.push(weight) - 1;
      pieces.push(piece);
      skeletons.push(skeleton);
    });
    return { pieces, skeletons, weights };
  }

  function partitionsOf(i: number): Partitions<A> {
    if (trunk[i] < 0) return (known[i] ??= { pieces: [i], skeletons: [i], weights: [ring.one] });
    return (known[i] ??= gathered((put) => {
      const [own, other] = [partitionsOf(trunk[i]), asBranch[branch[i]]];
      for (let j = 0; j < own.weights.length; j++) {
        for (let k = 0; k < other.weights.length; k++) {
          const skeleton = skeletonOf(own.skeletons[j], other, k);
          if (useful[skeleton] === useless) continue;
          put(pieceOf(own.pieces[j], other, k), skeleton, mul(own.weights[j], other.weights[k]));
        }
      }
    }));
  }

  for (let i = 0; i < kept; i++) {
    stillWorking();
    const { pieces, skeletons, weights } = partitionsOf(i);
    const shut = gathered((put) => {
      pieces.forEach((piece, j) => {
        if (inner[piece] !== zero && useful[skeletons[j]] === hanging) {
          put(closed, skeletons[j], mul(weights[j], inner[piece]));
        }
      });
    });
    asBranch.push({
      pieces: pieces.concat(shut.pieces),
      skeletons: skeletons.concat(shut.skeletons),
      weights: weights.concat(shut.weights),
    });
  }

  const term = (piece: number, skeleton: number): A =>
    piece >= inner.length || inner[piece] === zero || outer[skeleton] === zero
      ? zero
      : mul(inner[piece], outer[skeleton]);
  return table.ofOrder(order).map((i) => {
    reportProgress("substituting", i, size);
    if (branch[i] < kept) return summed(i, 1, term);
    // The root has one child, whose partitions are not kept. Their open piece takes in the root, or is closed.
    const root = colour[i];
    return summed(branch[i], 2 + root, (piece, skeleton) => {
      const [grown, below] = [
        term(table.join(root, piece), adopt(table, root, skeleton)),
        term(piece, table.join(root, skeleton)),
      ];
      return below === zero ? grown : add(grown, mul(inner[root], below));
    });
  });
}
