/** Polynomials in one variable in the form that the kernels on trees compute with fastest. */

import { filled, largest } from "../../core/arrays.js";
import { lcm } from "../../core/integers.js";
import { type PowerSeries, powerSeriesRing } from "./power-series.js";
import {
  cancelled,
  type Fractions,
  lowestTerms,
  overOneDenominator,
  type Rational,
} from "./rational.js";
import { dot, type Ring } from "./ring.js";
import { trimmed, univariateRing } from "./univariate.js";

/**
 * The coefficients of a polynomial, for kernels that keep one for each tree. Where all are rational
 * they are integers over one denominator, so that sums and products need no gcd for each entry.
 */
export type Row<A> = Fractions | { readonly values: PowerSeries<A> };

/** Polynomials in one variable. The results are those of `powerSeriesRing`, with nothing dropped. */
export interface Rows<A> extends Ring<Row<A>> {
  readonly of: (values: readonly A[]) => Row<A>;
  readonly entries: (row: Row<A>) => PowerSeries<A>;
  /** Σ weights_i rows_i. */
  readonly combination: (weights: readonly A[], rows: readonly Row<A>[]) => Row<A>;
  /** Σ a_k b_k. */
  readonly paired: (a: Row<A>, b: Row<A>) => A;
  /** The row times t. */
  readonly shifted: (row: Row<A>) => Row<A>;
}

function isFractions<A>(row: Row<A>): row is Fractions {
  return "numerators" in row;
}

const zero: Fractions = { numerators: [], denominator: 1n };
const one: Fractions = { numerators: [1n], denominator: 1n };

/** Σ a_i b_i for polynomials. The shorter factors should be in a, since those are rescaled. */
function sumOfProducts(a: readonly Fractions[], b: readonly Fractions[]): Fractions {
  const denominators: bigint[] = [];
  let [denominator, length] = [1n, 0];
  for (let i = 0; i < a.length; i++) {
    const [m, n] = [a[i].numerators.length, b[i].numerators.length];
    denominators.push(m === 0 || n === 0 ? 1n : a[i].denominator * b[i].denominator);
    if (m === 0 || n === 0) continue;
    denominator = length === 0 ? denominators[i] : lcm(denominator, denominators[i]);
    length = Math.max(length, m + n - 1);
  }
  const numerators = filled(length, 0n);
  for (let i = 0; i < a.length; i++) {
    const p = a[i].numerators;
    const q = b[i].numerators;
    const missing = denominator === denominators[i] ? undefined : denominator / denominators[i];
    for (let j = 0; j < p.length; j++) {
      if (!p[j]) continue;
      const factor = missing ? missing * p[j] : p[j];
      for (let k = 0; k < q.length; k++) if (q[k]) numerators[j + k] += factor * q[k];
    }
  }
  return length === 0 ? zero : { numerators, denominator };
}

export function rowsOver<A>(ring: Ring<A>): Rows<A> {
  const plain = powerSeriesRing(ring, Infinity);
  const rationals = (values: readonly A[]): Rational[] | undefined => {
    const found: Rational[] = [];
    for (const value of values) {
      const own = ring.asRational?.(value);
      if (own === undefined) return undefined;
      found.push(own);
    }
    return found;
  };
  const of = (given: readonly A[]): Row<A> => {
    const values = trimmed(ring, given);
    const found = rationals(values);
    return values.length === 0 ? zero : found ? overOneDenominator(found) : { values };
  };
  const entries = (row: Row<A>): PowerSeries<A> =>
    isFractions(row)
      ? row.numerators.map((n) => ring.fromRational(lowestTerms(n, row.denominator)))
      : row.values;
  const sum = (a: readonly Row<A>[], b: readonly Row<A>[]): Row<A> => {
    if (a.length === 1 && (a[0] === one || b[0] === one)) return a[0] === one ? b[0] : a[0];
    return a.every(isFractions) && b.every(isFractions)
      ? sumOfProducts(a, b)
      : of(dot(plain, a.map(entries), b.map(entries)));
  };
  const combination: Rows<A>["combination"] = (weights, rows) => {
    const found = rows.every(isFractions) && rationals(weights);
    if (found) {
      const constants = found.map((w) => ({
        numerators: [w.numerator],
        denominator: w.denominator,
      }));
      return sum(constants, rows);
    }
    const lists = rows.map(entries);
    const column = weights.slice();
    const values: A[] = [];
    for (let k = 0, length = largest(lists.map((list) => list.length)); k < length; k++) {
      for (let i = 0; i < lists.length; i++) {
        column[i] = k < lists[i].length ? lists[i][k] : ring.zero;
      }
      values.push(dot(ring, column, weights));
    }
    return of(values);
  };
  const minusOne: Fractions = { numerators: [-1n], denominator: 1n };
  return {
    name: `polynomials in t over ${ring.name}`,
    zero,
    one,
    add(a, b) {
      if (a === zero || b === zero) return a === zero ? b : a;
      return isFractions(a) && isFractions(b)
        ? sumOfProducts([one, one], [a, b])
        : of(plain.add(entries(a), entries(b)));
    },
    sub: (a, b) => sum([one, minusOne], [a, b]),
    mul: (a, b) => sum([a], [b]),
    dot: sum,
    invert(row) {
      const inverse = univariateRing(ring).invert(trimmed(ring, entries(row)));
      return inverse && of(inverse);
    },
    fromRational: (value) => of([ring.fromRational(value)]),
    equals: (a, b) =>
      isFractions(a) && b === zero
        ? !a.numerators.some(Boolean)
        : plain.equals(entries(a), entries(b)),
    show: (row) => `[${entries(row).map(ring.show).join(", ")}]`,
    of,
    entries,
    combination,
    paired(a, b) {
      if (!isFractions(a) || !isFractions(b)) {
        const [p, q] = [entries(a), entries(b)];
        return dot(ring, p.slice(0, q.length), q.slice(0, p.length));
      }
      const [p, q] = [a.numerators, b.numerators];
      let total = 0n;
      for (let k = 0; k < p.length && k < q.length; k++) if (p[k] && q[k]) total += p[k] * q[k];
      return ring.fromRational(lowestTerms(total, a.denominator * b.denominator));
    },
    shifted: (row) =>
      row === zero
        ? row
        : isFractions(row)
          ? { numerators: [0n].concat(row.numerators), denominator: row.denominator }
          : { values: [ring.zero, ...row.values] },
  };
}

/** The image of a row under the linear map that takes t^k to `images[k]`. */
export function mappedRow<A>(rows: Rows<A>, row: Row<A>, images: readonly Row<A>[]): Row<A> {
  if (!isFractions(row) || !images.every(isFractions)) {
    const weights = rows.entries(row);
    return rows.combination(weights, images.slice(0, weights.length));
  }
  const { numerators, denominator } = row;
  const constants = numerators.map((n) => (n ? { numerators: [n], denominator } : zero));
  return cancelled(sumOfProducts(constants, images));
}
