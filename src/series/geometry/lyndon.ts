/** The Baker-Campbell-Hausdorff series of a product of flows, in the Lyndon basis of brackets. */

import { type Exact, vanishes } from "../../algebra/polynomials/exact.js";
import { rational } from "../../algebra/rings/rational.js";
import { dot, powers, times } from "../../algebra/rings/ring.js";
import { shortRing } from "../../algebra/values/deciding.js";
import { exactRing as E, isNegligible } from "../../algebra/values/exact-ring.js";
import { isPlainRational } from "../../algebra/values/square-free.js";
import { groupBy, memoise, range } from "../../core/arrays.js";
import { factorial, lcm } from "../../core/integers.js";
import { reportProgress } from "../../core/progress.js";

/** A colour, which stands for its part of the field, or the commutator of two brackets. */
export type Bracket = number | readonly [Bracket, Bracket];

export interface BracketTerm {
  /** The number of colours in it. The term has the factor h^(order−1). */
  readonly order: number;
  readonly bracket: Bracket;
  readonly coefficient: Exact;
}

/** The exact flow of one part of the field, over a share of the step. */
export interface Flow {
  readonly colour: number;
  readonly step: Exact;
}

/** Words have one character for each colour, and sort as the colours do. */
const letterOf = (colour: number): string => String.fromCharCode(48 + colour);

/** The words that come before all their rotations, through a length, in order. This is Duval's algorithm. */
function lyndonWords(colours: number, length: number): string[] {
  const words: string[] = [];
  for (let word = length > 0 ? letterOf(0) : ""; word !== "";) {
    words.push(word);
    let end = length;
    const repeated = word.repeat(length);
    while (end > 0 && repeated[end - 1] === letterOf(colours - 1)) end--;
    word =
      end === 0 ? "" : repeated.slice(0, end - 1) + letterOf(repeated.charCodeAt(end - 1) - 47);
  }
  return words;
}

/** A Lyndon word as two: with the longest suffix that is one, as is standard, or with the longest such prefix. */
function factorsOf(word: string, side: "suffix" | "prefix"): [string, string] {
  const isLyndon = (part: string): boolean =>
    range(1, part.length).every((k) => part < part.slice(k));
  const cuts = range(1, word.length);
  const cut =
    side === "suffix"
      ? cuts.find((k) => isLyndon(word.slice(k)))
      : cuts.findLast((k) => isLyndon(word.slice(0, k)));
  return [word.slice(0, cut), word.slice(cut)];
}

function bracketOf(word: string, side: "suffix" | "prefix"): Bracket {
  if (word.length === 1) return word.charCodeAt(0) - 48;
  const [left, right] = factorsOf(word, side);
  return [bracketOf(left, side), bracketOf(right, side)];
}

/** The coefficient of each word in the logarithm of the product of the exponentials. */
function logarithmOn(flows: readonly Flow[], order: number): (word: string) => Exact {
  const exponentials = flows.map(({ step }) =>
    powers(shortRing, step, order).map((x, k) => times(E, x, 1n, factorial(k))),
  );
  /** The coefficient of a word in the product of the first 0, 1, 2, … exponentials. */
  const partial: (word: string) => readonly Exact[] = memoise((word) => {
    const values = [word === "" ? E.one : E.zero];
    flows.forEach(({ colour }, i) => {
      const earlier = [values[i]];
      while (word.at(-earlier.length) === letterOf(colour)) {
        earlier.push(partial(word.slice(0, -earlier.length))[i]);
      }
      values.push(earlier.length === 1 ? values[i] : dot(shortRing, earlier, exponentials[i]));
    });
    return values;
  });
  /** The coefficient of a word in the powers 0, 1, 2, … of the whole product less 1. */
  const raised: (word: string) => readonly Exact[] = memoise((word) => {
    const cuts = range(0, word.length);
    const heads = cuts.map((j) => raised(word.slice(0, j)));
    const tails = cuts.map((j) => partial(word.slice(j))[flows.length]);
    const higher = cuts.map((k) => {
      const lower = heads.slice(k).map((head) => head[k]);
      return dot(shortRing, lower, tails.slice(k));
    });
    return [word === "" ? E.one : E.zero, ...higher];
  });
  const factors = range(1, order + 1).map((k) => rational(k % 2 === 1 ? 1 : -1, k));
  return (word) => dot(shortRing, raised(word).slice(1), factors.slice(0, word.length));
}

/**
 * log(exp(s_1 X_c1) exp(s_2 X_c2) …) in the Lyndon basis, without its zeros. The bracket of a Lyndon
 * word is that word plus later ones, so the coefficients follow one by one from those of the words.
 */
export function inLyndonBasis(
  flows: readonly Flow[],
  colours: number,
  order: number,
  side: "suffix" | "prefix",
): BracketTerm[] {
  const expansion: (word: string) => ReadonlyMap<string, number> = memoise((word) => {
    if (word.length === 1) return new Map([[word, 1]]);
    const [left, right] = factorsOf(word, side).map(expansion);
    const words = new Map<string, number>();
    for (const [u, m] of left) {
      for (const [v, n] of right) {
        words.set(u + v, (words.get(u + v) ?? 0) + m * n);
        words.set(v + u, (words.get(v + u) ?? 0) - m * n);
      }
    }
    return words;
  });
  // A word's coefficient is homogeneous in the steps, and whole steps spare the work most of its gcds.
  const steps = flows.map(({ step }) => step);
  const common = steps.every(isPlainRational)
    ? steps.map((x) => x.denominator).reduce(lcm, 1n)
    : 1n;
  const logarithm = logarithmOn(
    flows.map(({ colour, step }) => ({ colour, step: times(E, step, common) })),
    order,
  );
  const words = lyndonWords(colours, order).sort((a, b) => a.length - b.length);
  const found = new Map<string, Exact>();
  for (const alike of groupBy(words, (word) => word.split("").sort().join("")).values()) {
    const earlier: { factors: readonly string[]; coefficient: Exact }[] = [];
    for (const word of alike) {
      reportProgress("finding the brackets", found.size, words.length);
      const within = (u: string, v: string): number =>
        (expansion(u).get(word.slice(0, u.length)) ?? 0) *
        (expansion(v).get(word.slice(u.length)) ?? 0);
      const overlaps = earlier.map(({ factors: [u, v] }) => rational(within(u, v) - within(v, u)));
      const known = earlier.map((term) => term.coefficient);
      const coefficient = shortRing.sub(logarithm(word), dot(shortRing, known, overlaps));
      found.set(word, coefficient);
      if (word.length > 1 && !vanishes(coefficient)) {
        earlier.push({ factors: factorsOf(word, side), coefficient });
      }
    }
  }
  return words
    .map((word) => ({
      order: word.length,
      bracket: bracketOf(word, side),
      coefficient: times(E, found.get(word) ?? E.zero, 1n, common ** BigInt(word.length)),
    }))
    .filter(({ coefficient }) => !isNegligible(coefficient));
}

export function foldBracket<A>(
  bracket: Bracket,
  single: (colour: number) => A,
  commuted: (left: A, right: A) => A,
): A {
  if (typeof bracket === "number") return single(bracket);
  const [left, right] = bracket.map((part) => foldBracket(part, single, commuted));
  return commuted(left, right);
}

/** With V(q) as colour 0 and a quadratic T(p) as colour 1, a Poisson bracket lowers the degree in p by 1. Below 0 it vanishes. */
export function survivesQuadraticKinetic(bracket: Bracket): boolean {
  const lowered = (a: number, b: number): number => (Math.min(a, b) < 0 ? -1 : a + b - 1);
  return foldBracket(bracket, (colour) => 2 * colour, lowered) >= 0;
}
