/** Takes an exact value apart by the powers of some of its symbols. */

import { coefficientsIn, fromPolynomial } from "../algebraic/rational-function.js";
import { asFraction, type Exact, symbolsUnder, vanishes } from "../polynomials/exact.js";
import { monomial } from "../polynomials/polynomial.js";
import { collect } from "../polynomials/regrouping.js";
import { type Variable, variable } from "../polynomials/variable.js";
import { reciprocal } from "../rings/ring.js";
import { exactRing as E } from "./exact-ring.js";

/** A product of the variables that depend on some symbols, times a factor that is free of them. */
export interface Term {
  readonly coefficient: Exact;
  readonly monomial: Exact;
}

/** A formula as a sum of such terms. A denominator with those symbols goes with the monomials. */
export function termsIn(x: Exact, isOuter: (name: string) => unknown): Term[] {
  if (vanishes(x)) return [];
  const { numerator, denominator } = asFraction(x);
  const moves = (v: Variable): boolean => symbolsUnder(v).some((name) => isOuter(name));
  const [outer, below] = [
    numerator.variables.filter(moves),
    reciprocal(E, fromPolynomial(denominator)),
  ];
  const [ofMonomial, ofCoefficient] = denominator.variables.some(moves)
    ? [below, E.one]
    : [E.one, below];
  return [...collect(numerator, outer)].map(({ exponents, coefficient }) => ({
    coefficient: E.mul(fromPolynomial(coefficient), ofCoefficient),
    monomial: E.mul(fromPolynomial(monomial(outer, exponents)), ofMonomial),
  }));
}

/** The coefficients of a polynomial by the powers of one symbol. */
export function powersOf(x: Exact, name: string): Exact[] {
  return coefficientsIn(asFraction(x).numerator, variable(name)).map(fromPolynomial);
}
