/** Numbers all trees through an order, so that a series can be an array. */

import { filled, range } from "../core/arrays.js";
import { fail, requireInteger } from "../core/errors.js";
import { limits, readable } from "../core/limits.js";
import { requireOptions, type Shape } from "../core/options.js";
import { familySize, mayAdopt, type TreeFamily } from "./family.js";
import { RootedTree } from "./rooted.js";

export interface SizeOptions {
  /** Raises or lowers the limit on the number of trees in the computation. */
  readonly maxTrees?: number;
}

/** Counting itself gets slow beyond this, and no machine holds that many trees. */
const highestCountedOrder = 200;

/** The number of trees through an order. `usual` is the limit if the options set none. */
export function requireRoomFor(
  family: TreeFamily,
  order: number,
  options: SizeOptions,
  usual: number = limits.trees,
): number {
  requireOptions(options, { maxTrees: "any" });
  const { maxTrees = usual } = options;
  requireInteger("the order", order, 0);
  requireInteger("maxTrees", maxTrees, 1);
  const count = familySize(family, Math.min(order, highestCountedOrder));
  if (count <= Math.min(maxTrees, 2 ** 31)) return Number(count);
  const needed = `${order > highestCountedOrder ? "far more than " : ""}${readable(count)}`;
  return fail(
    "limit",
    `this order needs ${needed} trees, and the limit is ${readable(maxTrees)}; ` +
      "lower the order, or raise the limit with maxTrees (--max-trees)",
  );
}

/** What is left of a tree, and what comes off, when one edge is cut. */
export interface Cuts {
  readonly trunks: Int32Array;
  readonly branches: Int32Array;
}

/**
 * The trees of a family through an order, numbered in the order of trees, for kernels that work on
 * arrays. Every tree but a single vertex is trunk ∘ branch, where branch is its largest child. The
 * single vertex of colour c has the number c, and numbers do not depend on the table's order.
 */
export class TreeTable {
  readonly size: number;
  readonly trunk: Int32Array;
  readonly branch: Int32Array;
  readonly colour: Uint8Array;
  readonly orderOf: Uint8Array;
  /** Where the trees of each order and root colour start. */
  readonly #blockStart: number[] = [];
  /** trunk ∘ branch has the number shift[block of trunk][branch] + trunk. */
  readonly #shift: Int32Array[] = [];
  #trees?: (RootedTree | undefined)[];
  #symmetries?: (bigint | undefined)[];
  #cuts?: Cuts & { readonly start: Float64Array };

  constructor(
    readonly family: TreeFamily,
    readonly order: number,
    options: SizeOptions = {},
  ) {
    this.size = requireRoomFor(family, order, options);
    this.trunk = new Int32Array(this.size);
    this.branch = new Int32Array(this.size);
    this.colour = new Uint8Array(this.size);
    this.orderOf = new Uint8Array(this.size);
    this.#enumerate();
  }

  #enumerate(): void {
    const { family, order, trunk, branch, colour, orderOf } = this;
    let count = 0;
    const push = (n: number, root: number, t: number, b: number): void => {
      orderOf[count] = n;
      colour[count] = root;
      trunk[count] = t;
      branch[count++] = b;
    };
    for (let n = 1; n <= order; n++) {
      const smaller = count;
      for (let root = 0; root < family.colours; root++) {
        this.#blockStart.push(count);
        this.#shift.push(new Int32Array(Number(familySize(family, order - n))));
        if (n === 1) push(n, root, -1, -1);
        for (let b = 0; b < smaller; b++) {
          const rest = n - orderOf[b];
          if (!mayAdopt(family, root, colour[b], rest === 1)) continue;
          const block = this.#block(rest, root);
          const [first, end] = [this.#blockStart[block], this.#blockStart[block + 1]];
          this.#shift[block][b] = count - first;
          for (let t = first; t < end && branch[t] <= b; t++) push(n, root, t, b);
        }
      }
    }
    this.#blockStart.push(count);
  }

  #block(order: number, colour: number): number {
    return (order - 1) * this.family.colours + colour;
  }

  /** The number of trees with at most this many vertices. */
  sizeThrough(order: number): number {
    return this.#blockStart[this.#block(order + 1, 0)];
  }

  /** The trees with exactly this many vertices, with any root or with one of the given colour. */
  ofOrder(order: number, colour?: number): number[] {
    if (order === 0) return [];
    if (colour === undefined) return range(this.sizeThrough(order - 1), this.sizeThrough(order));
    const block = this.#block(order, colour);
    return range(this.#blockStart[block], this.#blockStart[block + 1]);
  }

  /** The Butcher product, which must be in the table. */
  join(t: number, child: number): number {
    if (child < this.branch[t]) return this.join(this.join(this.trunk[t], child), this.branch[t]);
    return this.#shift[this.#block(this.orderOf[t], this.colour[t])][child] + t;
  }

  /** The number of a tree, which must be in the table. */
  indexOf({ children, colour }: RootedTree): number {
    return children.reduceRight((t, child) => this.join(t, this.indexOf(child)), colour);
  }

  tree(index: number): RootedTree {
    this.#trees ??= filled(this.size, undefined);
    return (this.#trees[index] ??= new RootedTree(this.colour[index], this.#children(index)));
  }

  #children(index: number): RootedTree[] {
    const { trunk, branch } = this;
    let count = 0;
    for (let t = index; trunk[t] >= 0; t = trunk[t]) count++;
    const children = new Array<RootedTree>(count);
    for (let t = index, i = 0; i < count; t = trunk[t]) children[i++] = this.tree(branch[t]);
    return children;
  }

  /** A value for each tree, from its colour if it is one vertex, and otherwise from those of its two parts. */
  fold<A>(
    ofVertex: (colour: number) => A,
    ofParts: (trunk: A, branch: A, index: number) => A,
  ): A[] {
    const { trunk, branch } = this;
    const values: A[] = [];
    for (let i = 0; i < this.size; i++) {
      values.push(trunk[i] < 0 ? ofVertex(i) : ofParts(values[trunk[i]], values[branch[i]], i));
    }
    return values;
  }

  /** The symmetry σ of a tree, found without building the tree. */
  symmetry(index: number): bigint {
    const [t, b] = [this.trunk[index], this.branch[index]];
    if (t < 0) return 1n;
    let run = 1;
    for (let rest = t; this.branch[rest] === b; rest = this.trunk[rest]) run++;
    return ((this.#symmetries ??= filled(this.size, undefined))[index] ??=
      this.symmetry(t) * this.symmetry(b) * BigInt(run));
  }

  /**
   * The cuts of all trees in one list, where tree i has the places from start[i] up to start[i +
   * 1].
   */
  allCuts(): Cuts & { readonly start: Float64Array } {
    return (this.#cuts ??= this.#cutAll());
  }

  /** An edge of trunk ∘ branch is the one between them, or lies in one of the two. */
  #cutAll(): Cuts & { start: Float64Array } {
    const start = new Float64Array(this.size + 1);
    for (let i = 0; i < this.size; i++) start[i + 1] = start[i] + this.orderOf[i] - 1;
    const trunks = new Int32Array(start[this.size]);
    const branches = new Int32Array(start[this.size]);
    for (let i = this.family.colours, next = 0; i < this.size; i++) {
      const t = this.trunk[i];
      const b = this.branch[i];
      trunks[next] = t;
      branches[next++] = b;
      for (let e = start[t]; e < start[t + 1]; e++) {
        trunks[next] = this.join(trunks[e], b);
        branches[next++] = branches[e];
      }
      for (let e = start[b]; e < start[b + 1]; e++) {
        trunks[next] = this.join(t, trunks[e]);
        branches[next++] = branches[e];
      }
    }
    return { trunks, branches, start };
  }
}

/** The options of everything that runs over the trees through an order. */
export const sizeShape: Shape = { order: "any", maxTrees: "any" };

/** Shows `visit` each child of a tree's root, with the tree that is left without it. The root may have a `further` child, which stays. */
export function overChildren(
  table: TreeTable,
  index: number,
  visit: (child: number, rest: number) => void,
  further?: number,
): void {
  const { trunk, branch } = table;
  const passed = further === undefined ? [] : [further];
  for (let t = index; trunk[t] >= 0; t = trunk[t]) {
    visit(
      branch[t],
      passed.reduceRight((own, other) => table.join(own, other), trunk[t]),
    );
    passed.push(branch[t]);
  }
}
