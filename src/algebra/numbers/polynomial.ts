import { filled, groupBy } from "../../core/arrays.js";
import { gcd, lcm } from "../../core/integers.js";
import { Printable } from "../../core/printable.js";
import { type Rational, rational, toDouble } from "../structures/rational.js";
import { divide, negate, rationalRing as Q, type Ring, times } from "../structures/ring.js";
import { plainText } from "./formula.js";
import { quotientFormula } from "./infix.js";
import {
  comparePowers,
  divideTerms,
  exponentAt,
  height,
  moved,
  multiplyPowers,
  multiplyTerms,
  sumTerms,
  type Term,
  type Terms,
  toPowers,
} from "./terms.js";
import { unite, type Variable, variable } from "./variable.js";

/**
 * A sparse polynomial over ℚ in any number of variables.
 *
 * It is held as a rational content times coprime integer terms with a positive leading one. By
 * Gauss's lemma products keep that form, so they need no gcd.
 */
export class Polynomial extends Printable {
  /** @internal */ readonly content: Rational;
  /** @internal */ readonly variables: readonly Variable[];
  /** @internal */ readonly terms: Terms;

  /** @internal */
  constructor(content: Rational, variables: readonly Variable[], terms: Terms) {
    super();
    this.content = content;
    this.variables = variables;
    this.terms = terms;
  }

  override toString(): string {
    return plainText(quotientFormula(this.content, [{ base: this, exponent: 1 }], []));
  }
}

const zero = new Polynomial(Q.zero, [], []);
const one = new Polynomial(Q.one, [], [{ powers: [], coefficient: 1n }]);

export function scalePolynomial(p: Polynomial, factor: Rational): Polynomial {
  if (factor.numerator === 0n) return zero;
  return new Polynomial(Q.mul(p.content, factor), p.variables, p.terms);
}

export function primitivePart(p: Polynomial): Polynomial {
  return p.content === Q.one || p.terms.length === 0
    ? p
    : new Polynomial(Q.one, p.variables, p.terms);
}

export function isConstant(p: Polynomial): boolean {
  return p.variables.length === 0;
}

/** The product of the variables to the given powers. */
export function monomial(variables: readonly Variable[], exponents: readonly number[]): Polynomial {
  return polynomial(Q.one, variables, [{ powers: toPowers(exponents), coefficient: 1n }]);
}

/** The canonical form of factor · Σ terms, for terms that are sorted and not zero. */
export function polynomial(
  factor: Rational,
  variables: readonly Variable[],
  terms: Terms,
): Polynomial {
  if (terms.length === 0) return zero;
  let common = 0n;
  for (let i = 0; i < terms.length && common !== 1n; i++) {
    common = gcd(terms[i].coefficient, common);
  }
  if (terms[0].coefficient < 0n) common = -common;

  const used = highestExponents(variables.length, terms);
  const allUsed = !used.includes(0);
  if (allUsed && common === 1n) return new Polynomial(factor, variables, terms);
  let count = 0;
  const places = used.map((exponent) => (exponent > 0 ? count++ : -1));
  return new Polynomial(
    Q.mul(factor, rational(common)),
    allUsed ? variables : variables.filter((_, i) => used[i] > 0),
    terms.map(({ powers, coefficient }) => ({
      powers: allUsed ? powers : moved(powers, places),
      coefficient: coefficient / common,
    })),
  );
}

/** The primitive part's terms, written over a list that includes the polynomial's variables. */
function termsOver(variables: readonly Variable[], p: Polynomial): Terms {
  if (variables.length === p.variables.length) return p.terms;
  let next = 0;
  const places = p.variables.map(({ key }) => {
    while (variables[next].key !== key) next++;
    return next;
  });
  return p.terms.map(({ powers, coefficient }) => ({ powers: moved(powers, places), coefficient }));
}

export function sumPolynomials(all: readonly Polynomial[]): Polynomial {
  const summands = all.filter((p) => p.terms.length > 0);
  if (summands.length <= 1) return summands.at(0) ?? zero;
  const variables = summands.map((p) => p.variables).reduce(unite);
  const numerator = summands.map((p) => p.content.numerator).reduce(gcd);
  const denominator = summands.map((p) => p.content.denominator).reduce(lcm);
  const terms = sumTerms(summands.length, (i) => {
    const { content } = summands[i];
    const factor = (content.numerator / numerator) * (denominator / content.denominator);
    const aligned = termsOver(variables, summands[i]);
    if (factor === 1n) return aligned;
    return aligned.map((t) => ({ powers: t.powers, coefficient: t.coefficient * factor }));
  });
  return polynomial(rational(numerator, denominator), variables, terms);
}

function mul(a: Polynomial, b: Polynomial): Polynomial {
  if (isConstant(a)) return scalePolynomial(b, a.content);
  if (isConstant(b)) return scalePolynomial(a, b.content);
  const variables = unite(a.variables, b.variables);
  const terms = multiplyTerms(termsOver(variables, a), termsOver(variables, b));
  return new Polynomial(Q.mul(a.content, b.content), variables, terms);
}

function equals(a: Polynomial, b: Polynomial): boolean {
  return (
    a.terms.length === b.terms.length &&
    a.variables.length === b.variables.length &&
    Q.equals(a.content, b.content) &&
    a.variables.every((v, i) => v.key === b.variables[i].key) &&
    a.terms.every(
      ({ coefficient, powers }, i) =>
        coefficient === b.terms[i].coefficient && comparePowers(powers, b.terms[i].powers) === 0,
    )
  );
}

/** Polynomials over ℚ. */
export const polynomialRing: Ring<Polynomial> = {
  name: "polynomials",
  zero,
  one,
  add: (a, b) => sumPolynomials([a, b]),
  sub: (a, b) => sumPolynomials([a, scalePolynomial(b, negate(Q, Q.one))]),
  mul,
  dot: (a, b) => sumPolynomials(a.map((p, i) => mul(p, b[i]))),
  invert: (p) => (isConstant(p) && p.terms.length > 0 ? quotientIfExact(one, p) : undefined),
  fromRational: (value) => scalePolynomial(one, value),
  symbol: (name) => monomial([variable(name)], [1]),
  magnitude: (p) => Math.abs(toDouble(times(Q, p.content, height(p.terms)))),
  equals,
  show: String,
};

/** a/b if that is a polynomial, for b ≠ 0. */
export function quotientIfExact(a: Polynomial, b: Polynomial): Polynomial | undefined {
  if (isConstant(b)) return scalePolynomial(a, divide(Q, Q.one, b.content));
  const variables = unite(a.variables, b.variables);
  const terms = divideTerms(termsOver(variables, a), termsOver(variables, b));
  return terms && polynomial(divide(Q, a.content, b.content), variables, terms);
}

/** a/b for a known divisor b. */
export function cofactor(a: Polynomial, b: Polynomial): Polynomial {
  const quotient = quotientIfExact(a, b);
  if (quotient === undefined) throw new Error(`${b} does not divide ${a}`);
  return quotient;
}

export function partialDerivative(p: Polynomial, { key }: Variable): Polynomial {
  const place = p.variables.findIndex((v) => v.key === key);
  if (place < 0) return zero;
  const terms = p.terms
    .filter(({ powers }) => exponentAt(powers, place) > 0)
    .map(({ powers, coefficient }) => ({
      powers: multiplyPowers(powers, [place, 1], -1),
      coefficient: coefficient * BigInt(exponentAt(powers, place)),
    }));
  return polynomial(p.content, p.variables, terms);
}

export interface Collected {
  readonly exponents: readonly number[];
  readonly coefficient: Polynomial;
}

/** The polynomial as one in the given variables, with coefficients in the others. */
export function* collect(p: Polynomial, outer: readonly Variable[]): Generator<Collected> {
  const places = outer.map(({ key }) => p.variables.findIndex((v) => v.key === key));
  const innerVariables: Variable[] = [];
  const inner = p.variables.map((v, i) => (places.includes(i) ? -1 : innerVariables.push(v) - 1));
  const outerPart = ({ powers }: Term): number[] => places.map((i) => exponentAt(powers, i));
  for (const group of groupBy(p.terms, (t) => outerPart(t).join()).values()) {
    const terms = group.map((t) => ({ ...t, powers: moved(t.powers, inner) }));
    yield {
      exponents: outerPart(group[0]),
      coefficient: polynomial(p.content, innerVariables, terms),
    };
  }
}

function highestExponents(count: number, terms: Terms): number[] {
  const highest = filled(count, 0);
  for (const { powers } of terms) {
    for (let i = 0; i < powers.length; i += 2) {
      highest[powers[i]] = Math.max(highest[powers[i]], powers[i + 1]);
    }
  }
  return highest;
}

/** The highest power of each variable. */
export function degrees(p: Polynomial): number[] {
  return highestExponents(p.variables.length, p.terms);
}
