/** The smooth solutions of a multistep formula on trees, and from them its modified equation. */

import { symbol } from "../../algebra/algebraic/rational-function.js";
import { type Exact, isRational, vanishes } from "../../algebra/polynomials/exact.js";
import type { PowerSeries } from "../../algebra/rings/power-series.js";
import {
  divide,
  dot,
  powers,
  ratio,
  rationalRing as Q,
  type Ring,
  times,
} from "../../algebra/rings/ring.js";
import { onWholeNumbers } from "../../algebra/rings/whole.js";
import { exactRing as E, substitution } from "../../algebra/values/exact-ring.js";
import { filled, memoise, range } from "../../core/arrays.js";
import { binomial, coveringRoot } from "../../core/integers.js";
import { reportProgress } from "../../core/progress.js";
import { type FieldSeries, fieldSeries, type Series } from "../../series/series.js";
import { black } from "../../trees/rooted.js";
import type { TreeTable } from "../../trees/table.js";
import type { Expansion } from "../stages/expansion.js";
import { type Characteristic, muFrom } from "./moments.js";

/** A polynomial as p(0), p'(0), p''(0), … In this form the recursion never divides. */
export type Derivatives<A> = readonly A[];

/** Multiplies polynomials that are given by their derivatives, with Leibniz's rule. */
export function leibniz<A>(
  ring: Ring<A>,
): (p: Derivatives<A>, q: Derivatives<A>) => Derivatives<A> {
  const binomials = memoise((n: number) => range(0, n + 1).map((k) => ratio(ring, binomial(n, k))));
  return (p, q) =>
    range(0, p.length + q.length - 1).map((n) => {
      const row = binomials(n);
      const left: A[] = [];
      const right: A[] = [];
      for (let k = Math.max(0, n + 1 - q.length); k <= n && k < p.length; k++) {
        if (p[k] === ring.zero || q[n - k] === ring.zero) continue;
        left.push(ring.mul(row[k], p[k]));
        right.push(q[n - k]);
      }
      return left.length === 0 ? ring.zero : dot(ring, left, right);
    });
}

/** p^(m) = μ(d/dt) q for m = `integrations`, where p and its lower derivatives vanish at 0. */
export interface FlowLaw<A> {
  readonly mu: PowerSeries<A>;
  readonly integrations: number;
}

/** The polynomial p that a law makes of q, up to the `wanted` number of derivatives. */
export function driven<A>(
  ring: Ring<A>,
  { mu, integrations }: FlowLaw<A>,
  q: Derivatives<A>,
  wanted = Infinity,
): Derivatives<A> {
  const p = filled(integrations, ring.zero);
  for (let k = 0; k < q.length && p.length < wanted; k++) {
    const length = Math.min(mu.length, q.length - k);
    p.push(
      length === 1 ? ring.mul(q[k], mu[0]) : dot(ring, q.slice(k, k + length), mu.slice(0, length)),
    );
  }
  return p;
}

/** Numbered trees, each but a single vertex being trunk ∘ branch of two earlier ones. */
export interface Grown {
  readonly size: number;
  readonly trunk: ArrayLike<number>;
  readonly branch: ArrayLike<number>;
  /** No tree from this one on is a trunk. */
  readonly trunks: number;
}

/**
 * The flow recursion. With h = 1, a solution of a multistep formula has a polynomial p(t) as its
 * coefficient on each tree. It follows by the tree's law from the product q of the children's.
 *
 * @see Hairer, Lubich and Wanner, Geometric Numerical Integration, chapter XV
 */
export function flowRecursion<A>(
  ring: Ring<A>,
  { size, trunk, branch, trunks }: Grown,
  lawOf: (tree: number) => FlowLaw<A>,
  /** How many derivatives are wanted of a tree. */
  wanted: (tree: number) => number = () => Infinity,
): Derivatives<A>[] {
  const multiply = leibniz(ring);
  const products: Derivatives<A>[] = [];
  const flows: Derivatives<A>[] = [];
  for (let i = 0; i < size; i++) {
    reportProgress("following the flow", i, size);
    const [t, b] = [trunk[i], branch[i]];
    const q = b < 0 ? [ring.one] : branch[t] < 0 ? flows[b] : multiply(products[t], flows[b]);
    if (i < trunks) products.push(q);
    flows.push(driven(ring, lawOf(i), q, wanted(i)));
  }
  return flows;
}

/** Smooth solutions of y' = Σ μ_c(D) f_c(y), with a μ for each colour. For y'' = μ(D) f(y), white has μ = 1. */
export function flowPolynomials<A>(
  ring: Ring<A>,
  table: TreeTable,
  mu: readonly PowerSeries<A>[],
  size: number,
  wanted?: (tree: number) => number,
): Derivatives<A>[] {
  const laws = mu.map((own) => ({ mu: own, integrations: 1 }));
  const trunks = size === 0 ? 0 : table.sizeThrough(table.orderOf[size - 1] - 1);
  const grown = { size, trunk: table.trunk, branch: table.branch, trunks };
  return flowRecursion(ring, grown, (i) => laws[table.colour[i]], wanted);
}

/** The modified equation: p'(0) on each tree. */
export function initialSpeeds<A>(
  ring: Ring<A>,
  table: TreeTable,
  mu: readonly PowerSeries<A>[],
): FieldSeries<A> {
  // For y'' = f(y), the only parent of a black root is a white one, whose speed needs just p(0).
  const isShort = (i: number): boolean =>
    table.orderOf[i] + Number(table.family.kind === "second-order" && table.colour[i] === black) >=
    table.order;
  const wanted = (i: number): number => (isShort(i) ? 2 : Infinity);
  const speeds = onWholeNumbers(ring, mu, (numbers, laws) =>
    flowPolynomials(numbers, table, laws, table.size, wanted).map((p) => p.at(1) ?? numbers.zero),
  );
  return fieldSeries(ring, table, speeds);
}

/**
 * A method with μ_0 scaled to 1, the step scaled so that each rational μ_k is whole, and a symbol
 * mu_k standing in for each other one. Kernels then meet only integers and small polynomials, and
 * the real values come in last.
 */
export interface Normalised {
  readonly mu: PowerSeries<Exact>;
  /** Puts the real values back in a term in h^power, with the factor μ_0 for each black vertex. */
  readonly restore: (value: Exact, power: number, blacks: number) => Exact;
}

export function muSymbol(k: number): Exact {
  return symbol(`mu_${k}`);
}

export function normalise(mu: PowerSeries<Exact>): Normalised {
  const relative = mu.map((value) => divide(E, value, mu[0]));
  const step = relative.reduce((known, value, k) => {
    if (!isRational(value) || k === 0) return known;
    return known * coveringRoot(times(Q, value, known ** BigInt(k)).denominator, k);
  }, 1n);
  const scaled = relative.map((value, k) => times(E, value, step ** BigInt(k)));
  const put = substitution(new Map(scaled.map((value, k) => [`${muSymbol(k)}`, value])));
  const ofBlacks = powers(E, mu[0], mu.length);
  const factors = memoise((power: number) =>
    ofBlacks.map((factor) => times(E, factor, 1n, step ** BigInt(power))),
  );
  return {
    mu: scaled.map((value, k) => (isRational(value) ? value : muSymbol(k))),
    restore: (value, power, blacks) =>
      vanishes(value) ? value : E.mul(put(value), factors(power)[blacks]),
  };
}

/** `restore` for all coefficients of a series. A field is divided by h, and so has one power less. */
export function restoreAll({ restore }: Normalised, series: Series<Exact>): Exact[] {
  const { kind, table, values } = series;
  const blacks: number[] = [];
  return range(0, table.size).map((i) => {
    const t = table.trunk[i];
    blacks.push(t < 0 ? Number(i === black) : blacks[t] + blacks[table.branch[i]]);
    return restore(values[i], table.orderOf[i] - Number(kind === "field"), blacks[i]);
  });
}

/** The modified equation of a multistep method, on a table of the family that suits it. */
export function multistepField<A>(
  characteristic: (order: number) => Characteristic,
  { ring, table, image }: Expansion<A>,
): FieldSeries<A> {
  const normalised = normalise(muFrom(characteristic(Math.max(table.order - 1, 0))));
  const field = initialSpeeds(E, table, [normalised.mu, [E.one]]);
  const values = restoreAll(normalised, field).map((value) => image(value));
  return fieldSeries(ring, table, values);
}
