/** The free trees of a modified Lagrangian, found as classes of rootings in a table of trees. */

import { memoise } from "../core/arrays.js";
import { requireThat } from "../core/errors.js";
import { reportProgress } from "../core/progress.js";
import { FreeTree, freeTree, withChild } from "./free.js";
import { toTree } from "./notation.js";
import { nystromOrder, whiteCount } from "./nystrom.js";
import { black, compare, RootedTree, white } from "./rooted.js";
import { overChildren, type TreeTable } from "./table.js";

/** The order of a tree in a Lagrangian: the sum of the degrees of its black vertices. */
export function lagrangianOrder(tree: FreeTree): number {
  requireThat(tree instanceof FreeTree, "a free tree, such as freeTree gives", tree);
  return nystromOrder(tree.rooted) - 2;
}

/** The trees of F_(j,1), F_(j,2), … in McLachlan and Offen's paper, whose order follows no rule. */
const paperNumbering = new Map([
  [2, "[*] [oo]"],
  [4, "[oooo] [*oo] [[o]o] [**]"],
  [6, "[oooooo] [[o]o*] [[o][o]] [[*]*] [[*]oo] [**oo] [[o]ooo] [[oo]oo] [*oooo] [***]"],
]);

function numbering(order: number, trees: readonly FreeTree[]): FreeTree[] {
  const published = paperNumbering.get(order)?.split(" ");
  if (published) return published.map((text) => freeTree(toTree(text)));
  return trees
    .map((tree) => ({ tree, whites: whiteCount(tree.rooted) }))
    .sort((a, b) => b.whites - a.whites || compare(a.tree.rooted, b.tree.rooted))
    .map(({ tree }) => tree);
}

/** The number of `velocityTree(tree)` in a table of the second-order family. */
export function velocityIndex(table: TreeTable, tree: RootedTree): number {
  return tree.children.reduceRight((t, child) => table.join(t, positionIndex(table, child)), black);
}

/** The number of `positionTree(tree)` in a table of the second-order family. */
function positionIndex(table: TreeTable, tree: RootedTree): number {
  return tree.colour === white ? white : table.join(white, velocityIndex(table, tree));
}

/**
 * Moves the root of a black-rooted tree of the table over each edge of its Nyström tree. `visit` gets
 * the half beyond the edge, as `positionIndex` numbers it, and the rest with its root at the edge.
 * The tree's root may have a `further` child, whose edge is not visited.
 */
export function overEdges(
  table: TreeTable,
  index: number,
  visit: (half: number, rest: number) => void,
  further?: number,
): void {
  const descend = (child: number, rest: number): void => {
    visit(child, rest);
    if (child !== white) overChildren(table, table.branch[child], descend, table.join(white, rest));
  };
  overChildren(table, index, descend, further);
}

/** The tree with its root at each black vertex in turn. */
export function blackRootings(table: TreeTable, index: number): number[] {
  const found = [index];
  overEdges(table, index, (half, rest) => {
    if (half !== white) found.push(table.join(table.branch[half], table.join(white, rest)));
  });
  return found;
}

/** `toNystrom` for the trees of a table, by their numbers. */
export function nystromTreesOf(table: TreeTable): (index: number) => RootedTree {
  const tree: (index: number) => RootedTree = memoise((index) => {
    const [t, b] = [table.trunk[index], table.branch[index]];
    if (t < 0) return table.tree(index);
    if (t === white) return tree(b);
    return withChild(black, tree(t).children, tree(b));
  });
  return tree;
}

/** Which Lagrangian tree each black-rooted tree of the table with order + 1 vertices is a rooting of. */
export interface RootingClasses {
  /** For each Lagrangian tree, `blackRootings`. */
  readonly rootings: readonly (readonly number[])[];
  readonly placeOf: (index: number) => number;
}

export function rootingClasses(table: TreeTable, order: number): RootingClasses {
  const all = table.ofOrder(order + 1, black);
  const places = new Int32Array(all.length).fill(-1);
  const rootings: number[][] = [];
  all.forEach((index, i) => {
    reportProgress(`listing the trees of order ${order}`, i, all.length);
    if (places[i] >= 0) return;
    const own = blackRootings(table, index);
    for (const rooting of own) places[rooting - all[0]] = rootings.length;
    rootings.push(own);
  });
  return { rootings, placeOf: (index) => places[index - all[0]] };
}

/**
 * The classes of rootings with their Lagrangian trees, in the order of the numbers k of F_(j,k).
 */
export interface LagrangianBasis extends RootingClasses {
  readonly trees: readonly FreeTree[];
}

export function lagrangianBasis(table: TreeTable, order: number): LagrangianBasis {
  const { rootings, placeOf } = rootingClasses(table, order);
  const nystromTree = nystromTreesOf(table);
  // The first rooting in the order of trees is among those whose largest child is smallest.
  const largestChild = (index: number): number =>
    index === black
      ? 0
      : Math.max(nystromTree(table.branch[index]).order, largestChild(table.trunk[index]));
  const unnumbered = rootings.map((own) => {
    const sizes = own.map(largestChild);
    const least = Math.min(...sizes);
    return new FreeTree(own.filter((_, k) => sizes[k] === least).map(nystromTree));
  });
  const trees = numbering(order, unnumbered);
  const earlier = trees.map((tree) => placeOf(velocityIndex(table, tree.rooted)));
  const places = new Int32Array(trees.length);
  earlier.forEach((own, place) => (places[own] = place));
  return {
    trees,
    rootings: earlier.map((own) => rootings[own]),
    placeOf: (index) => places[placeOf(index)],
  };
}
