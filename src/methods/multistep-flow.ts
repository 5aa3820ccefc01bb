import { type Exact, exactRing as E, isRational, symbol, vanishes } from "../algebra/exact.js";
import { substitution } from "../algebra/homomorphism.js";
import { type PowerSeries, powerSeriesRing } from "../algebra/power-series.js";
import { divide, dot, powers, type Ring, times } from "../algebra/ring.js";
import { range } from "../core/arrays.js";
import { factorial } from "../core/integers.js";
import { type FieldSeries, fieldSeries } from "../series/series.js";
import { black } from "../trees/rooted.js";
import type { TreeTable } from "../trees/table.js";
import type { LinearMultistep } from "./method.js";
import { muOf } from "./multistep.js";

/** p(0), p'(0), p''(0), … of a polynomial. */
export function derivativesAtZero<A>(ring: Ring<A>, p: PowerSeries<A>): A[] {
  return p.map((coefficient, k) => times(ring, coefficient, factorial(k)));
}

/**
 * The flow recursion. A smooth solution of y' = Σ μ_c(D) f_c(y), with h = 1, has a polynomial p(t)
 * as its coefficient on each tree: p' = μ(d/dt) q and p(0) = 0, where q is the product of the
 * children's polynomials and μ is that of the root. For y'' = μ(D) f(y), white has μ = 1.
 */
export function flowPolynomials<A>(
  ring: Ring<A>,
  table: TreeTable,
  mu: readonly PowerSeries<A>[],
): PowerSeries<A>[] {
  const polynomials = powerSeriesRing(ring, table.order, "t");
  const products: PowerSeries<A>[] = [];
  const flows: PowerSeries<A>[] = [];
  for (let i = 0; i < table.size; i++) {
    const b = table.branch[i];
    const q = b < 0 ? polynomials.one : polynomials.mul(products[table.trunk[i]], flows[b]);
    if (table.orderOf[i] < table.order) products.push(q);
    const rates = derivativesAtZero(ring, q);
    const operator = mu[table.colour[i]];
    const integrated = rates.map((_, k) => {
      const count = Math.min(operator.length, rates.length - k);
      const rate = dot(ring, operator.slice(0, count), rates.slice(k, k + count));
      return times(ring, rate, 1n, factorial(k + 1));
    });
    flows.push([ring.zero, ...integrated]);
  }
  return flows;
}

/** The modified equation: p'(0) on each tree. */
export function initialSpeeds<A>(
  ring: Ring<A>,
  table: TreeTable,
  flows: readonly PowerSeries<A>[],
): FieldSeries<A> {
  return fieldSeries(
    ring,
    table,
    flows.map((p) => p.at(1) ?? ring.zero),
  );
}

/**
 * A method with μ_0 scaled to 1, and a symbol mu_k standing in for each other coefficient that is
 * not rational. Kernels then meet only small polynomials, and the real values come in last.
 */
export interface Normalised {
  readonly mu: PowerSeries<Exact>;
  /** Puts the real values back, and the factor μ_0 for each of so many black vertices. */
  readonly restore: (value: Exact, blacks: number) => Exact;
}

export function muSymbol(k: number): Exact {
  return symbol(`mu_${k}`);
}

export function normalise(method: LinearMultistep, order: number): Normalised {
  const mu = muOf(method, order);
  const scaled = mu.map((value) => divide(E, value, mu[0]));
  const put = substitution(new Map(scaled.map((value, k) => [`${muSymbol(k)}`, value])));
  const factors = powers(E, mu[0], order + 1);
  return {
    mu: scaled.map((value, k) => (isRational(value) ? value : muSymbol(k))),
    restore: (value, blacks) => (vanishes(value) ? value : E.mul(put(value), factors[blacks])),
  };
}

/** `restore` for all coefficients of a series. */
export function restoreAll(
  { restore }: Normalised,
  table: TreeTable,
  values: readonly Exact[],
): Exact[] {
  const blacks: number[] = [];
  return range(0, table.size).map((i) => {
    const t = table.trunk[i];
    blacks.push(t < 0 ? Number(i === black) : blacks[t] + blacks[table.branch[i]]);
    return restore(values[i], blacks[i]);
  });
}

/** The modified equation of a multistep method, on a table of the family that suits it. */
export function multistepField(method: LinearMultistep, table: TreeTable): FieldSeries<Exact> {
  const normalised = normalise(method, Math.max(table.order - 1, 0));
  const { values } = initialSpeeds(E, table, flowPolynomials(E, table, [normalised.mu, [E.one]]));
  return fieldSeries(E, table, restoreAll(normalised, table, values));
}
