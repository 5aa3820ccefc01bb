/** The independent order conditions of each kind of method, in the notation of the books. */

import { type Rational, rational } from "../../algebra/rings/rational.js";
import { groupBy, largest, range, total } from "../../core/arrays.js";
import { requireInteger } from "../../core/errors.js";
import { limits, requireWithin } from "../../core/limits.js";
import { oneOf } from "../../core/names.js";
import type { OrderOptions } from "../../series/construct.js";
import { elementaryHamiltonians } from "../../series/geometry/structure.js";
import { indicesFor, weightIn } from "../../trees/differential-notation.js";
import { nystromTrees, rootedTrees } from "../../trees/enumerate.js";
import { countTrees } from "../../trees/family.js";
import { nystromOrder, velocityTree } from "../../trees/nystrom.js";
import { type RootedTree, rootedTree } from "../../trees/rooted.js";

export const conditionKinds = [
  "runge-kutta",
  "partitioned",
  "separable",
  "nystrom",
  "symplectic",
  "splitting",
  "composition",
] as const;
export type ConditionKind = (typeof conditionKinds)[number];

/** The condition that a sum over a method's entries has a value. */
export interface GeneralCondition {
  readonly order: number;
  /** A Nyström tree for that kind. A word is a chain, with a colour for each letter. */
  readonly tree: RootedTree;
  /** For a splitting, a Lyndon word in A and B; for a composition, one in odd numbers. */
  readonly word?: string;
  readonly sum: string;
  readonly latex: string;
  readonly value: Rational;
}

/** The number of Lyndon words of weight n, where the necklaces of each length d account for `closed(d)` words. */
function lyndonCount(n: number, closed: (d: number) => bigint): bigint {
  const shorter = range(1, n).filter((d) => n % d === 0);
  return (
    shorter.reduce((rest, d) => rest - BigInt(d) * lyndonCount(d, closed), closed(n)) / BigInt(n)
  );
}

export function countConditions(kind: ConditionKind, order: number): bigint {
  const lucas = (n: number): bigint => range(0, n).reduce(([a, b]) => [b, a + b], [2n, 1n])[0];
  return {
    "runge-kutta": () => countTrees("rooted", order),
    partitioned: () => countTrees("rooted", order, { colours: 2 }),
    separable: () => 2n * countTrees("rooted", order),
    nystrom: () => countTrees("nystrom", order + 1),
    symplectic: () =>
      countTrees("free", order) - (order % 2 === 0 ? countTrees("rooted", order / 2) : 0n),
    splitting: () => lyndonCount(order, (d) => 2n ** BigInt(d)),
    composition: () => lyndonCount(order, (d) => lucas(d) - (d % 2 === 0 ? 2n : 0n)),
  }[kind]();
}

function onTree(
  tree: RootedTree,
  order = tree.order,
  density = tree.density,
  style?: "hats" | "nystrom",
): GeneralCondition {
  const [sum, latex] = [false, true].map((own) => weightIn(tree, own, style));
  return { order, tree, sum, latex, value: rational(1n, density) };
}

function alternating({ children }: RootedTree, colour: number): RootedTree {
  return rootedTree(
    children.map((child) => alternating(child, 1 - colour)),
    colour,
  );
}

function heightOf({ children }: RootedTree): number {
  return 1 + largest(children.map(heightOf));
}

/** Any one rooting of a free tree serves, and the lowest has the shortest sum. */
function onFreeTrees(trees: readonly RootedTree[]): RootedTree[] {
  const elementary = elementaryHamiltonians("plain");
  const rootings = groupBy(
    trees.filter((tree) => elementary(tree).sign !== 0),
    (tree) => `${elementary(tree).representative}`,
  );
  return [...rootings.values()].map((own) =>
    own.reduce((a, b) => (heightOf(b) < heightOf(a) ? b : a)),
  );
}

/** The Lyndon words of one weight, where letter k has the weight `weights[k]`. */
function wordsOfWeight(
  weight: number,
  weights: readonly number[],
  start: readonly number[] = [],
  period = 1,
): number[][] {
  if (weight === 0) return period === start.length ? [[...start]] : [];
  const least = start.at(-period) ?? 0;
  return range(least, weights.length)
    .filter((letter) => weights[letter] <= weight)
    .flatMap((letter) =>
      wordsOfWeight(
        weight - weights[letter],
        weights,
        [...start, letter],
        letter === least && start.length > 0 ? period : start.length + 1,
      ),
    );
}

/** Σ′ over i ≤ j ≤ … of one factor for each index. */
function orderedSum(
  factors: readonly (readonly (readonly [name: string, latex: string, exponent: number])[])[],
): Pick<GeneralCondition, "sum" | "latex"> {
  const [sum, latex] = [false, true].map((isLatex) => {
    const { fresh, script } = indicesFor(factors.length, isLatex);
    const indices = factors.map(() => fresh());
    const terms = factors.flatMap((own, k) =>
      own
        .filter(([, , n]) => n > 0)
        .map(
          ([name, inLatex, n]) =>
            (isLatex ? inLatex : name) +
            script("_", [indices[k]]) +
            script("^", n > 1 ? [`${n}`] : []),
        ),
    );
    const isSingle = indices.length === 1;
    const sign = isLatex
      ? `\\textstyle\\sum${isSingle ? "" : `'_{${indices.join(" \\le ")}}`}`
      : `Σ${isSingle ? "" : `′(${indices.join("≤")})`}`;
    return [sign, ...terms].join(" ");
  });
  return { sum, latex };
}

function chainOf([colour, ...rest]: readonly number[]): RootedTree {
  return rootedTree(rest.length > 0 ? [chainOf(rest)] : [], colour);
}

/** Each B with the A's before it is one factor b c^k. The value is the integral of those powers over ordered times. */
function ofSplitting(letters: readonly number[]): GeneralCondition {
  const word = letters.map((letter) => "AB"[letter]).join("");
  const lengths = word.match(/A*B/g)?.map(({ length }) => length) ?? [];
  const density = lengths.reduce((own, _, k) => own * BigInt(total(lengths.slice(0, k + 1))), 1n);
  const sum = orderedSum(
    word === "A"
      ? [[["a", "a", 1]]]
      : lengths.map((n) => [
          ["b", "b", 1],
          ["c", "c", n - 1],
        ]),
  );
  return { order: word.length, tree: chainOf(letters), word, ...sum, value: rational(1n, density) };
}

function ofComposition(letters: readonly number[]): GeneralCondition {
  const weights = letters.map((letter) => 2 * letter + 1);
  const sum = orderedSum(weights.map((n) => [["γ", "\\gamma", n]]));
  const order = total(weights);
  return {
    order,
    tree: chainOf(letters),
    word: weights.join(" "),
    ...sum,
    value: rational(Number(order === 1)),
  };
}

export function conditionsOfKind(kind: ConditionKind, options: OrderOptions): GeneralCondition[] {
  const { order, maxTrees = limits.trees } = options;
  oneOf("kind of condition", kind, conditionKinds);
  requireInteger("the order", order, 0);
  requireWithin("the order", order, limits.vertices);
  const orders = range(1, order + 1);
  requireWithin(
    "the number of conditions",
    orders.reduce((sum, n) => sum + countConditions(kind, n), 0n),
    maxTrees,
  );
  const rooted = (colours: number): RootedTree[] => [
    ...rootedTrees(order, { from: 1, colours, maxTrees }),
  ];
  const inColours = (tree: RootedTree): GeneralCondition =>
    onTree(tree, tree.order, tree.density, "hats");
  return {
    "runge-kutta": () => rooted(1).map((tree) => onTree(tree)),
    partitioned: () => rooted(2).map(inColours),
    separable: () =>
      rooted(1).flatMap((tree) => [0, 1].map((colour) => inColours(alternating(tree, colour)))),
    nystrom: () =>
      [...nystromTrees(order + 1, { from: 2, maxTrees })].map((tree) =>
        onTree(tree, nystromOrder(tree) - 1, velocityTree(tree).density, "nystrom"),
      ),
    symplectic: () => onFreeTrees(rooted(1)).map((tree) => onTree(tree)),
    splitting: () => orders.flatMap((n) => wordsOfWeight(n, [1, 1]).map(ofSplitting)),
    composition: () =>
      orders.flatMap((n) =>
        wordsOfWeight(
          n,
          orders.filter((k) => k % 2 === 1),
        ).map(ofComposition),
      ),
  }[kind]();
}
