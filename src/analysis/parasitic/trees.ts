/** Counts and lists the trees of parasitic equations, whose leaves are the components. */

import { matrixOf } from "../../algebra/rings/matrix.js";
import { memoise, range } from "../../core/arrays.js";
import type { Grown } from "../../methods/multistep/flow.js";
import { butcherProduct, type RootedTree, rootedTree } from "../../trees/rooted.js";

/** What a leaf of one colour stands for: a derivative of the component of a root. */
export interface Leaf {
  /** The place in the list of roots. The root 1 of each colour, whose component is y itself, comes first. */
  readonly root: number;
  readonly derivative: number;
}

/** A tree whose inner vertices are derivatives of f, as trunk ∘ branch unless it is a single vertex. */
export interface Sprout {
  readonly index: number;
  readonly colour: number;
  /** A black vertex counts as the order of the equation, and a leaf as its derivative. */
  readonly order: number;
  /** The number of leaves of roots other than 1. */
  readonly degree: number;
  readonly parts?: readonly [trunk: Sprout, branch: Sprout];
}

export interface Bounds {
  /** The colours of f, which is black if it has one. Those of the leaves follow. */
  readonly colours: number;
  /** The order of a black vertex. */
  readonly derivative: number;
  readonly leaves: readonly Leaf[];
  readonly order: number;
  readonly degree: number;
}

/** The trees with one vertex: those of f, and then the leaves. */
function singles({ colours, derivative, leaves }: Bounds): Omit<Sprout, "index">[] {
  return [
    ...range(0, colours).map((colour) => ({ colour, order: derivative, degree: 0 })),
    ...leaves.map((leaf, k) => ({
      colour: k + colours,
      order: leaf.derivative,
      degree: Number(leaf.root >= colours),
    })),
  ];
}

/** The number of trees within the bounds, by the Euler transform in order and degree. It stops once past `most`. */
export function countSprouts(bounds: Bounds, most: number): number {
  const { colours, order, degree, derivative } = bounds;
  let forests = matrixOf(order + 1, degree + 1, (n, d) => Number(n + d === 0));
  let found = 0;
  for (let n = 0; n <= order; n++) {
    for (let d = 0; d <= degree && found < most; d++) {
      const leaves = singles(bounds)
        .slice(colours)
        .filter((leaf) => leaf.order === n && leaf.degree === d);
      const count = leaves.length + (n < derivative ? 0 : colours * forests[n - derivative][d]);
      found += count;
      const earlier = forests;
      forests = matrixOf(order + 1, degree + 1, (i, j) => {
        let [sum, choices] = [0, 1];
        for (let k = 0; choices > 0 && k * n <= i && k * d <= j; choices *= (count + k) / ++k) {
          sum += choices * earlier[i - k * n][j - k * d];
        }
        return sum;
      });
    }
  }
  return found;
}

/** All trees within the bounds, by order and then by degree. */
export function sprouts(bounds: Bounds): Sprout[] {
  const all: Sprout[] = [];
  const classes = matrixOf(bounds.order + 1, bounds.degree + 1, (): Sprout[] => []);
  const add = (sprout: Omit<Sprout, "index">): void => {
    all.push({ ...sprout, index: all.length });
    classes[sprout.order][sprout.degree].push(all[all.length - 1]);
  };
  for (let order = 0; order <= bounds.order; order++) {
    for (let degree = 0; degree <= bounds.degree; degree++) {
      for (const branch of all.filter(
        (own) => own.order <= order - bounds.derivative && own.degree <= degree,
      )) {
        for (const trunk of classes[order - branch.order][degree - branch.degree]) {
          if (trunk.colour < bounds.colours && (trunk.parts?.[1].index ?? -1) <= branch.index) {
            add({ colour: trunk.colour, order, degree, parts: [trunk, branch] });
          }
        }
      }
      singles(bounds)
        .filter((single) => single.order === order && single.degree === degree)
        .forEach(add);
    }
  }
  return all;
}

/** The wanted trees with all that they are made of, numbered afresh for the flow recursion. */
export function withParts(
  all: readonly Sprout[],
  wanted: readonly Sprout[],
): Grown & { readonly members: readonly Sprout[] } {
  const needed = new Set(wanted);
  for (const sprout of needed) for (const part of sprout.parts ?? []) needed.add(part);
  const members = all.filter((sprout) => needed.has(sprout));
  const places = new Map<Sprout | undefined, number>(members.map((sprout, i) => [sprout, i]));
  const [trunk, branch] = [0, 1].map((k) =>
    members.map(({ parts }) => places.get(parts?.[k]) ?? -1),
  );
  return { members, size: members.length, trunks: members.length, trunk, branch };
}

/** A value for each tree, from those of single vertices and a rule for trunk ∘ branch. */
export function overSprouts<A>(
  single: (sprout: Sprout) => A,
  joined: (trunk: A, branch: A) => A,
): (sprout: Sprout) => A {
  const value: (sprout: Sprout) => A = memoise((sprout) =>
    sprout.parts ? joined(value(sprout.parts[0]), value(sprout.parts[1])) : single(sprout),
  );
  return value;
}

export function asRootedTrees(): (sprout: Sprout) => RootedTree {
  return overSprouts(({ colour }) => rootedTree([], colour), butcherProduct);
}
