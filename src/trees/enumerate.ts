import { List, OrderedSet } from "immutable";
import { range } from "../core/arrays.js";
import { attempt, requireInteger, type Result } from "../core/errors.js";
import { requireOptions } from "../core/options.js";
import { withFrozenMembers } from "../core/printable.js";
import { coloured, secondOrder, type TreeFamily } from "./family.js";
import { Forest } from "./forest.js";
import { type FreeTree, freeTree } from "./free.js";
import { lagrangianBasis } from "./lagrangian.js";
import { toNystrom } from "./nystrom.js";
import { black, type RootedTree, white } from "./rooted.js";
import { type SizeOptions, TreeTable } from "./table.js";

export interface RangeOptions extends SizeOptions {
  /** Lists all orders from this one up, and not only the highest. */
  readonly from?: number;
}

export interface EnumerationOptions extends RangeOptions {
  /** One, unless given. */
  readonly colours?: number;
}

/** Objects of order n come from the trees with n + `surplus` vertices, all from one table. */
function enumerate<A>(
  familyOf: () => TreeFamily,
  order: number,
  surplus: number,
  options: RangeOptions,
  ofOrder: (table: TreeTable, n: number) => readonly A[],
): List<A> {
  requireOptions(options, { from: "any", colours: "any", maxTrees: "any" });
  const { from = order } = options;
  requireInteger("the order", order, 0);
  requireInteger("the lowest order", from, 0);
  const table = new TreeTable(familyOf(), order + surplus, options);
  return withFrozenMembers(
    List(new Array<A>().concat(...range(from, order + 1).map((n) => ofOrder(table, n)))),
  );
}

function listed(table: TreeTable, order: number, root?: number): RootedTree[] {
  return table.ofOrder(order, root).map((index) => table.tree(index));
}

/**
 * The rooted trees with exactly `order` vertices, in the order of `treeOrd`.
 *
 * @example
 * ```ts
 * console.log(orThrow(rootedTrees(3))); // → [ [•,•], [[•]] ]
 * ```
 */
export function rootedTrees(
  order: number,
  options: EnumerationOptions = {},
): Result<List<RootedTree>> {
  return attempt(() => enumerate(() => coloured(options.colours ?? 1), order, 0, options, listed));
}

/** The free trees with exactly `order` vertices. */
export function freeTrees(order: number, options: EnumerationOptions = {}): Result<List<FreeTree>> {
  return attempt(() =>
    enumerate(
      () => coloured(options.colours ?? 1),
      order,
      0,
      options,
      (table, n) => OrderedSet(listed(table, n).map(freeTree)).toArray(),
    ),
  );
}

/** The forests with exactly `order` vertices. */
export function forests(order: number, options: EnumerationOptions = {}): Result<List<Forest>> {
  return attempt(() =>
    enumerate(
      () => coloured(options.colours ?? 1),
      order,
      1,
      options,
      (table, n) => listed(table, n + 1, black).map((tree) => new Forest(tree.children)),
    ),
  );
}

/** The Nyström trees with 2·black + white = `order`. */
export function nystromTrees(order: number, options: RangeOptions = {}): Result<List<RootedTree>> {
  return attempt(() =>
    enumerate(
      () => secondOrder,
      order,
      0,
      options,
      (table, n) => listed(table, n, white).map(toNystrom),
    ),
  );
}

/**
 * The trees of F_(j,1), F_(j,2), … for j = `order`. For j = 2, 4 and 6 they are numbered as in
 * McLachlan and Offen's paper. Otherwise more white leaves come first, and then `treeOrd` decides.
 * A range has only the even orders from 2, which are those of a symmetric method.
 */
export function lagrangianTrees(order: number, options: RangeOptions = {}): Result<List<FreeTree>> {
  const isWanted = (n: number): boolean => options.from === undefined || (n > 0 && n % 2 === 0);
  return attempt(() =>
    enumerate(
      () => secondOrder,
      order,
      1,
      options,
      (table, n) => (isWanted(n) ? lagrangianBasis(table, n).trees : []),
    ),
  );
}
