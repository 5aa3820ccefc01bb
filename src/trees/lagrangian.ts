import { requireThat } from "../core/errors.js";
import { reportProgress } from "../core/progress.js";
import { FreeTree, freeTree, rerootings } from "./free.js";
import { toTree } from "./notation.js";
import { nystromOrder, toNystrom, whiteCount } from "./nystrom.js";
import { black, compare, type RootedTree, white } from "./rooted.js";
import type { TreeTable } from "./table.js";

/** The order of a tree in a Lagrangian: the sum of the degrees of its black vertices. */
export function lagrangianOrder(tree: FreeTree): number {
  requireThat(tree instanceof FreeTree, "a free tree, such as freeTree gives", tree);
  return nystromOrder(tree.rooted) - 2;
}

/** The trees of F_(j,1), F_(j,2), … in McLachlan and Offen's paper. It follows no rule. */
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
export function positionIndex(table: TreeTable, tree: RootedTree): number {
  return tree.colour === white ? white : table.join(white, velocityIndex(table, tree));
}

/** The Lagrangian trees of one order, and which of them each of their rootings belongs to. */
export interface LagrangianBasis {
  readonly trees: readonly FreeTree[];
  /** The place in `trees` of a black-rooted tree of the table that has order + 1 vertices. */
  readonly placeOf: (index: number) => number;
}

export function lagrangianBasis(table: TreeTable, order: number): LagrangianBasis {
  const rootings = table.ofOrder(order + 1, black);
  const classOf = new Int32Array(rootings.length).fill(-1);
  const slot = (tree: RootedTree): number => velocityIndex(table, tree) - rootings[0];
  const found: FreeTree[] = [];
  rootings.forEach((index, i) => {
    reportProgress(`listing the trees of order ${order}`, i, rootings.length);
    if (classOf[i] >= 0) return;
    const all = rerootings(toNystrom(table.tree(index)));
    for (const tree of all) if (tree.colour === black) classOf[slot(tree)] = found.length;
    found.push(new FreeTree(all));
  });
  const trees = numbering(order, found);
  const places = new Int32Array(trees.length);
  trees.forEach((tree, place) => (places[classOf[slot(tree.rooted)]] = place));
  return { trees, placeOf: (index) => places[classOf[index - rootings[0]]] };
}
