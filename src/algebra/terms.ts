/**
 * The arithmetic under polynomials: lists of terms with integer coefficients, over one list of
 * variables, in descending lexicographic order.
 */

import { abs } from "../core/integers.js";
import { stillWorking } from "../core/progress.js";

export interface Term {
  readonly exponents: readonly number[];
  readonly coefficient: bigint;
}

export type Terms = readonly Term[];

export function compareExponents(a: readonly number[], b: readonly number[]): number {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return 0;
}

/** The largest size of a coefficient. */
export function height(terms: Terms): bigint {
  return terms.reduce((most, t) => (abs(t.coefficient) > most ? abs(t.coefficient) : most), 0n);
}

function merge(a: Terms, b: Terms): Terms {
  const result: Term[] = [];
  let i = 0;
  let j = 0;
  while (i < a.length && j < b.length) {
    const order = compareExponents(a[i].exponents, b[j].exponents);
    if (order > 0) result.push(a[i++]);
    else if (order < 0) result.push(b[j++]);
    else {
      const coefficient = a[i].coefficient + b[j++].coefficient;
      if (coefficient !== 0n) result.push({ exponents: a[i].exponents, coefficient });
      i++;
    }
  }
  while (i < a.length) result.push(a[i++]);
  while (j < b.length) result.push(b[j++]);
  return result;
}

/** Merging by halves keeps the cost near linear, and only a few summands alive at once. */
export function sumTerms(count: number, summand: (i: number) => Terms, from = 0): Terms {
  if (count <= 1) return count === 0 ? [] : summand(from);
  const half = count >> 1;
  const sum = merge(sumTerms(half, summand, from), sumTerms(count - half, summand, from + half));
  if (sum.length > 8) stillWorking();
  return sum;
}

function multiplyTerm(a: Term, b: Term): Term {
  const exponents = a.exponents.slice();
  for (let i = 0; i < exponents.length; i++) exponents[i] += b.exponents[i];
  return { exponents, coefficient: a.coefficient * b.coefficient };
}

export function multiplyTerms(a: Terms, b: Terms): Terms {
  if (a.length > b.length) return multiplyTerms(b, a);
  return sumTerms(a.length, (i) => b.map((term) => multiplyTerm(term, a[i])));
}

/**
 * The quotient, if the division is exact over the integers. The remainder is never formed: its
 * leading term comes from one cursor into the dividend, and one into the quotient for each term
 * of the divisor.
 */
export function divideTerms(dividend: Terms, divisor: Terms): Terms | undefined {
  const [leading, ...rest] = divisor;
  const quotient: Term[] = [];
  const cursors = rest.map(() => 0);
  const pending = rest.map((): Term | undefined => undefined);
  let position = 0;
  for (;;) {
    let top = dividend.at(position)?.exponents;
    for (let j = 0; j < rest.length; j++) {
      if (cursors[j] === quotient.length) continue;
      const { exponents } = (pending[j] ??= multiplyTerm(quotient[cursors[j]], rest[j]));
      if (top === undefined || compareExponents(exponents, top) > 0) top = exponents;
    }
    if (top === undefined) return quotient;

    let coefficient = 0n;
    if (position < dividend.length && compareExponents(dividend[position].exponents, top) === 0) {
      coefficient = dividend[position++].coefficient;
    }
    for (let j = 0; j < rest.length; j++) {
      const term = pending[j];
      if (term === undefined || compareExponents(term.exponents, top) !== 0) continue;
      coefficient -= term.coefficient;
      pending[j] = undefined;
      cursors[j]++;
    }
    if (coefficient === 0n) continue;

    const exponents = top.map((exponent, i) => exponent - leading.exponents[i]);
    if (coefficient % leading.coefficient !== 0n || exponents.some((e) => e < 0)) return undefined;
    quotient.push({ exponents, coefficient: coefficient / leading.coefficient });
  }
}
