import { type Exact, isRational, vanishes } from "../../algebra/numbers/exact.js";
import { exactRing as E, substitution } from "../../algebra/numbers/exact-ring.js";
import { symbol } from "../../algebra/numbers/rational-function.js";
import { type PowerSeries, powerSeriesRing } from "../../algebra/structures/power-series.js";
import {
  divide,
  dot,
  powers,
  ratio,
  rationalRing as Q,
  type Ring,
  times,
} from "../../algebra/structures/ring.js";
import { memoise, range } from "../../core/arrays.js";
import { binomial, coveringRoot } from "../../core/integers.js";
import { reportProgress } from "../../core/progress.js";
import { type FieldSeries, fieldSeries, type Series } from "../../series/series.js";
import { black } from "../../trees/rooted.js";
import type { TreeTable } from "../../trees/table.js";
import type { Expansion } from "./kind.js";

export interface Characteristic {
  /** ρ(e^z)/z^r. */
  readonly rho: PowerSeries<Exact>;
  /** σ(e^z). */
  readonly sigma: PowerSeries<Exact>;
}

function seriesQuotient(a: PowerSeries<Exact>, b: PowerSeries<Exact>): PowerSeries<Exact> {
  const series = divide(powerSeriesRing(E, a.length - 1), a, b);
  return a.map((_, k) => series.at(k) ?? E.zero);
}

export function nuFrom({ rho, sigma }: Characteristic): PowerSeries<Exact> {
  return seriesQuotient(rho, sigma);
}

/** μ = 1/ν. Smooth solutions of the method obey y^(r) = μ(hD) f(y). */
export function muFrom({ rho, sigma }: Characteristic): PowerSeries<Exact> {
  return seriesQuotient(sigma, rho);
}

/** A polynomial as p(0), p'(0), p''(0), … In this form the recursion never divides. */
export type Derivatives<A> = readonly A[];

/** Leibniz's rule, for polynomials whose degrees add up to at most `highest`. */
function multiplication<A>(
  ring: Ring<A>,
  highest: number,
): (p: Derivatives<A>, q: Derivatives<A>) => Derivatives<A> {
  const binomials = range(0, highest + 1).map((n) =>
    range(0, n + 1).map((k) => ratio(ring, binomial(n, k))),
  );
  return (p, q) =>
    range(0, p.length + q.length - 1).map((n) => {
      const left: A[] = [];
      const right: A[] = [];
      for (let k = Math.max(0, n + 1 - q.length); k <= n && k < p.length; k++) {
        if (p[k] === ring.zero || q[n - k] === ring.zero) continue;
        left.push(ring.mul(binomials[n][k], p[k]));
        right.push(q[n - k]);
      }
      return left.length === 0 ? ring.zero : dot(ring, left, right);
    });
}

/**
 * The flow recursion. A smooth solution of y' = Σ μ_c(D) f_c(y), with h = 1, has a polynomial p(t)
 * as its coefficient on each tree: p' = μ(d/dt) q and p(0) = 0, where q is the product of the
 * children's polynomials and μ is that of the root. For y'' = μ(D) f(y), white has μ = 1.
 *
 * @see Hairer, Lubich and Wanner, Geometric Numerical Integration, chapter XV
 */
export function flowPolynomials<A>(
  ring: Ring<A>,
  table: TreeTable,
  mu: readonly PowerSeries<A>[],
  size = table.size,
): Derivatives<A>[] {
  const multiply = multiplication(ring, table.order);
  const products: Derivatives<A>[] = [];
  const flows: Derivatives<A>[] = [];
  for (let i = 0; i < size; i++) {
    reportProgress("following the flow", i, size);
    const [t, b] = [table.trunk[i], table.branch[i]];
    const q =
      b < 0 ? [ring.one] : table.orderOf[t] === 1 ? flows[b] : multiply(products[t], flows[b]);
    if (table.orderOf[i] < table.orderOf[size - 1]) products.push(q);
    const operator = mu[table.colour[i]];
    const rate = (k: number): A => {
      const rest = q.slice(k, k + operator.length);
      return rest.length === 1
        ? ring.mul(rest[0], operator[0])
        : dot(ring, rest, operator.slice(0, rest.length));
    };
    flows.push(range(-1, q.length).map((k) => (k < 0 ? ring.zero : rate(k))));
  }
  return flows;
}

/** The modified equation: p'(0) on each tree. */
export function initialSpeeds<A>(
  ring: Ring<A>,
  table: TreeTable,
  flows: readonly Derivatives<A>[],
): FieldSeries<A> {
  return fieldSeries(
    ring,
    table,
    flows.map((p) => p.at(1) ?? ring.zero),
  );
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
  const field = initialSpeeds(E, table, flowPolynomials(E, table, [normalised.mu, [E.one]]));
  return fieldSeries(
    ring,
    table,
    restoreAll(normalised, field).map((value) => image(value)),
  );
}
