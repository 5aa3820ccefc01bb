/** Free trees, which have no root, and the walk of a root over a tree. */

import type { ValueObject } from "immutable";
import { Printable } from "../core/printable.js";
import { compare, requireTree, RootedTree } from "./rooted.js";

export interface Rooting {
  readonly tree: RootedTree;
  /** How many edges the root has moved. */
  readonly distance: number;
}

/** The tree with these children, which are in order, and perhaps one more. */
export function withChild(
  colour: number,
  children: readonly RootedTree[],
  further?: RootedTree,
): RootedTree {
  if (further === undefined) return new RootedTree(colour, children);
  const all = [...children, further];
  for (let i = children.length; i > 0 && compare(all[i - 1], further) < 0; i--) {
    all[i] = all[i - 1];
    all[i - 1] = further;
  }
  return new RootedTree(colour, all);
}

/**
 * The tree seen from each vertex, depth first. `recolour` gives the colours of the old and the new
 * root after a move, for trees whose colours depend on the direction of an edge.
 */
export function walkRoot(
  start: RootedTree,
  recolour: (from: number, to: number) => readonly [number, number] = (from, to) => [from, to],
): Rooting[] {
  const found: Rooting[] = [{ tree: start, distance: 0 }];
  const visit = (below: RootedTree, distance: number, above?: RootedTree): void => {
    below.children.forEach((child, i) => {
      const [from, to] = recolour(below.colour, child.colour);
      const rest = withChild(from, below.children.toSpliced(i, 1), above);
      found.push({ tree: withChild(to, child.children, rest), distance });
      visit(child, distance + 1, rest);
    });
  };
  visit(start, 1);
  return found;
}

/** The tree re-rooted at each of its vertices, in the order of its level sequence. */
export function rerootings(tree: RootedTree): RootedTree[] {
  return walkRoot(requireTree(tree)).map((rooting) => rooting.tree);
}

/** A coloured tree without a root. */
export class FreeTree extends Printable implements ValueObject {
  /** The first of its rootings in the order of trees. The root has the lowest colour present. */
  readonly rooted: RootedTree;
  /** |Aut u|, the number of automorphisms that keep colours. */
  readonly symmetry: bigint;

  /** @internal From the rootings at some vertices, which include all that give the first one. */
  constructor(rootings: readonly RootedTree[]) {
    super();
    const first = rootings.reduce((a, b) => (compare(a, b) <= 0 ? a : b));
    this.rooted = first;
    this.symmetry = first.symmetry * BigInt(rootings.filter((tree) => tree.equals(first)).length);
    Object.freeze(this);
  }

  equals(other: unknown): boolean {
    return other instanceof FreeTree && this.rooted.equals(other.rooted);
  }

  hashCode(): number {
    return ~this.rooted.hashCode();
  }

  override toString(): string {
    return this.rooted.toString();
  }
}

/** The tree with its root forgotten. */
export function freeTree(tree: RootedTree): FreeTree {
  return new FreeTree(rerootings(tree));
}
