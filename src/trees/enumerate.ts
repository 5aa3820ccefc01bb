import { List, OrderedSet } from "immutable";
import { attempt, requireInteger, type Result } from "../core/errors.js";
import { coloured, secondOrder, type TreeFamily } from "./family.js";
import { Forest } from "./forest.js";
import { type FreeTree, freeTree } from "./free.js";
import { lagrangianBasis } from "./lagrangian.js";
import { toNystrom } from "./nystrom.js";
import { black, type RootedTree, white } from "./rooted.js";
import { type SizeOptions, TreeTable } from "./table.js";

export interface EnumerationOptions extends SizeOptions {
  /** One, unless given. */
  readonly colours?: number;
}

function listed(
  family: TreeFamily,
  order: number,
  options: SizeOptions,
  root?: number,
): RootedTree[] {
  const table = new TreeTable(family, order, options);
  return table.ofOrder(order, root).map((index) => table.tree(index));
}

/** The rooted trees with exactly `order` vertices, in the order of `treeOrd`. */
export function rootedTrees(
  order: number,
  options: EnumerationOptions = {},
): Result<List<RootedTree>> {
  return attempt(() => List(listed(coloured(options.colours ?? 1), order, options)));
}

/** The free trees with exactly `order` vertices. */
export function freeTrees(order: number, options: EnumerationOptions = {}): Result<List<FreeTree>> {
  return attempt(() =>
    OrderedSet(listed(coloured(options.colours ?? 1), order, options).map(freeTree)).toList(),
  );
}

/** The forests with exactly `order` vertices. */
export function forests(order: number, options: EnumerationOptions = {}): Result<List<Forest>> {
  return attempt(() => {
    requireInteger("the order", order, 0);
    const planted = listed(coloured(options.colours ?? 1), order + 1, options, black);
    return List(planted.map((tree) => new Forest(tree.children)));
  });
}

/** The Nyström trees with 2·black + white = `order`. */
export function nystromTrees(order: number, options: SizeOptions = {}): Result<List<RootedTree>> {
  return attempt(() => List(listed(secondOrder, order, options, white).map(toNystrom)));
}

/**
 * The trees of F_(j,1), F_(j,2), … for j = `order`. For j = 2, 4 and 6 they are numbered as in
 * McLachlan and Offen's paper. Otherwise more white leaves come first, and then `treeOrd` decides.
 */
export function lagrangianTrees(order: number, options: SizeOptions = {}): Result<List<FreeTree>> {
  return attempt(() => {
    requireInteger("the order", order, 0);
    return List(lagrangianBasis(new TreeTable(secondOrder, order + 1, options), order).trees);
  });
}
