/**
 * In a Nyström tree a black vertex is a derivative of f, and a white one is a leaf that stands for
 * y'. It abbreviates a tree of the system v' = f(y) (black), y' = v (white), in which a white
 * vertex with one child sits on every edge between black ones.
 */

import { fail } from "../core/errors.js";
import { black, requireTree, type RootedTree, rootedTree, white } from "./rooted.js";

export function isNystromTree(tree: RootedTree): boolean {
  return tree.colour === black
    ? tree.children.every(isNystromTree)
    : tree.colour === white && tree.order === 1;
}

export function requireNystromTree(tree: RootedTree): RootedTree {
  if (isNystromTree(tree)) return tree;
  return fail("invalid-input", `${tree} may have only black vertices and white leaves`);
}

export function whiteCount(tree: RootedTree): number {
  return tree.children.reduce((n, child) => n + whiteCount(child), Number(tree.colour === white));
}

/** The order of a Nyström tree: 2·black + white. */
export function nystromOrder(tree: RootedTree): number {
  return 2 * requireTree(tree).order - whiteCount(tree);
}

/** The black-rooted tree of the first-order system that a black-rooted Nyström tree stands for. */
export function velocityTree(tree: RootedTree): RootedTree {
  return rootedTree(tree.children.map(positionTree), black);
}

/** The white-rooted tree of the first-order system that a Nyström tree stands for. */
export function positionTree(tree: RootedTree): RootedTree {
  return tree.colour === white ? tree : rootedTree([velocityTree(tree)], white);
}

/** The Nyström tree with the same elementary differential as a tree of the first-order system. */
export function toNystrom(tree: RootedTree): RootedTree {
  if (tree.order === 1) return tree;
  return tree.colour === white
    ? toNystrom(tree.children[0])
    : rootedTree(tree.children.map(toNystrom));
}
