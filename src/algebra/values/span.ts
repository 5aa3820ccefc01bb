/** The span of some polynomials over ℚ, as a basis with distinct leading monomials. */

import { asFraction, type Exact } from "../polynomials/exact.js";
import { type Polynomial, polynomialRing as P, primitivePart } from "../polynomials/polynomial.js";
import { collect } from "../polynomials/regrouping.js";
import { comparePowers, toPowers } from "../polynomials/terms.js";
import { divide } from "../rings/ring.js";

/** What is left of p when the leading monomial of each basis element is eliminated in turn. */
export function reducedBy(p: Polynomial, basis: readonly Polynomial[]): Polynomial {
  return basis.reduce((rest, b) => {
    const [{ powers }] = b.terms;
    const coefficientIn = (q: Polynomial): Polynomial =>
      [...collect(q, b.variables)].find(
        (part) => comparePowers(toPowers(part.exponents), powers) === 0,
      )?.coefficient ?? P.zero;
    return P.sub(rest, P.mul(divide(P, coefficientIn(rest), coefficientIn(b)), b));
  }, p);
}

/** Extends a basis over ℚ to span the candidates too, and gives what it added. */
export function extendBasis(basis: Polynomial[], candidates: readonly Exact[]): Polynomial[] {
  const before = basis.length;
  for (const candidate of candidates) {
    const rest = reducedBy(asFraction(candidate).numerator, basis);
    if (rest.size > 0) basis.push(primitivePart(rest));
  }
  return basis.slice(before);
}
