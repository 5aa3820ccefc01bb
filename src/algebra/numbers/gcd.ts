import { range } from "../../core/arrays.js";
import { fail } from "../../core/errors.js";
import { abs, bitLength, gcd } from "../../core/integers.js";
import { rational } from "../structures/rational.js";
import { rationalRing as Q } from "../structures/ring.js";
import {
  cofactor,
  collect,
  degrees,
  isConstant,
  monomial,
  partialDerivative,
  type Polynomial,
  polynomial,
  polynomialRing as P,
  primitivePart,
  quotientIfExact,
  scalePolynomial,
} from "./polynomial.js";
import { exponentAt, height, moved, multiplyPowers, sumTerms, type Term } from "./terms.js";
import type { Variable } from "./variable.js";

/** Integer gcds take quadratic time; at this size one takes about a second. */
const largestImageBits = 400_000;

/** The greatest common divisor, with coprime integer coefficients and a positive leading one. */
export function polynomialGcd(first: Polynomial, second: Polynomial): Polynomial {
  const [a, b] = [primitivePart(first), primitivePart(second)];
  if (a.terms.length === 0) return b;
  if (b.terms.length === 0) return a;
  if (isConstant(a) || isConstant(b)) return P.one;
  if (P.equals(a, b)) return a;
  if (a.terms.length === 1) return monomialGcd(a, b);
  if (b.terms.length === 1) return monomialGcd(b, a);
  for (const [p, other] of [
    [a, b],
    [b, a],
  ]) {
    const own = p.variables.filter(({ key }) => other.variables.every((v) => v.key !== key));
    if (own.length > 0) return gcdOfCoefficients(p, own, other);
  }
  return gcdByEvaluation(a, b);
}

function monomialGcd(single: Polynomial, p: Polynomial): Polynomial {
  const exponents = single.variables.map(({ key }, i) => {
    const place = p.variables.findIndex((v) => v.key === key);
    if (place < 0) return 0;
    const own = exponentAt(single.terms[0].powers, i);
    return p.terms.reduce((least, t) => Math.min(least, exponentAt(t.powers, place)), own);
  });
  return monomial(single.variables, exponents);
}

/** The gcd of `start` and all coefficients of p as a polynomial in the given variables. */
function gcdOfCoefficients(
  p: Polynomial,
  outer: readonly Variable[],
  start: Polynomial,
): Polynomial {
  let common = start;
  for (const { coefficient } of collect(p, outer)) {
    if (common.terms.length > 0 && quotientIfExact(coefficient, common)) continue;
    common = polynomialGcd(common, coefficient);
    if (isConstant(common)) break;
  }
  return common;
}

/**
 * The method of Char, Geddes and Gonnet: put a large integer for the first variable, take the gcd
 * of the images, and read its coefficients as numerals in that base. Above twice the smaller
 * height, a candidate that divides both polynomials is their gcd.
 */
function gcdByEvaluation(a: Polynomial, b: Polynomial): Polynomial {
  const [heightA, heightB] = [height(a.terms), height(b.terms)];
  const degree = Math.min(degrees(a)[0], degrees(b)[0]);
  for (let base = 2n * (heightA < heightB ? heightA : heightB) + 29n; ; base = base * 37n + 1n) {
    if (bitLength(base) * degree > largestImageBits) {
      fail("limit", "the polynomials are too large to cancel; give numbers for some symbols");
    }
    const [x, y] = [image(a, base), image(b, base)];
    const content = rational(gcd(x.content.numerator, y.content.numerator));
    const candidate = fromImage(
      scalePolynomial(polynomialGcd(x, y), content),
      a.variables[0],
      base,
    );
    if (quotientIfExact(a, candidate) && quotientIfExact(b, candidate)) return candidate;
  }
}

function image(p: Polynomial, base: bigint): Polynomial {
  const places = range(-1, p.variables.length - 1);
  const terms = sumTerms(p.terms.length, (i) => {
    const { powers, coefficient } = p.terms[i];
    return [
      {
        powers: moved(powers, places),
        coefficient: coefficient * base ** BigInt(exponentAt(powers, 0)),
      },
    ];
  });
  return polynomial(Q.one, p.variables.slice(1), terms);
}

function fromImage(p: Polynomial, first: Variable, base: bigint): Polynomial {
  const places = range(1, p.variables.length + 1);
  const terms = sumTerms(p.terms.length, (i) => {
    const others = moved(p.terms[i].powers, places);
    const digits: Term[] = [];
    let rest = p.terms[i].coefficient * p.content.numerator;
    for (let exponent = 0; rest !== 0n; exponent++) {
      let digit = rest % base;
      if (2n * abs(digit) > base) digit += digit < 0n ? base : -base;
      if (digit !== 0n) {
        digits.push({ powers: multiplyPowers(others, [0, exponent]), coefficient: digit });
      }
      rest = (rest - digit) / base;
    }
    return digits.reverse();
  });
  return primitivePart(polynomial(Q.one, [first, ...p.variables], terms));
}

export interface Factor {
  readonly base: Polynomial;
  readonly exponent: number;
}

/**
 * The primitive part as a product of powers of coprime, square-free factors. Factors in different
 * sets of variables are kept apart, but c² − 1 stays whole, as one would write it.
 */
export function squareFreeFactors(whole: Polynomial): Factor[] {
  const p = primitivePart(whole);
  if (isConstant(p)) return [];
  const lowest = monomialGcd(monomial(p.variables, degrees(p)), p);
  if (!isConstant(lowest)) {
    const exponents = degrees(lowest);
    const own = lowest.variables.map((v, i) => ({
      base: monomial([v], [1]),
      exponent: exponents[i],
    }));
    return [...own, ...squareFreeFactors(cofactor(p, lowest))];
  }
  for (const v of p.variables) {
    const content = gcdOfCoefficients(p, [v], P.zero);
    if (!isConstant(content)) return [content, cofactor(p, content)].flatMap(squareFreeFactors);
  }
  const factors: Factor[] = [];
  let repeated = polynomialGcd(p, partialDerivative(p, p.variables[0]));
  let distinct = cofactor(p, repeated);
  for (let exponent = 1; !isConstant(distinct); exponent++) {
    const remaining = polynomialGcd(distinct, repeated);
    const base = cofactor(distinct, remaining);
    if (!isConstant(base)) factors.push({ base, exponent });
    repeated = cofactor(repeated, remaining);
    distinct = remaining;
  }
  return factors;
}
