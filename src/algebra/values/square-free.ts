/** Common and repeated factors of polynomials in one variable, with exact or rounded coefficients. */

import { orNothing } from "../../core/errors.js";
import { coefficientsIn, fromPolynomial, quotientRing } from "../algebraic/rational-function.js";
import {
  Application,
  asFraction,
  type Exact,
  isRational,
  symbolsOf,
  variablesOf,
} from "../polynomials/exact.js";
import { polynomialGcd, squareFreeFactors } from "../polynomials/gcd.js";
import { monomial, type Polynomial } from "../polynomials/polynomial.js";
import { variable } from "../polynomials/variable.js";
import { overOneDenominator, type Rational } from "../rings/rational.js";
import { dot } from "../rings/ring.js";
import { derivativeOf, euclid, longDivision, monic, type Univariate } from "../rings/univariate.js";
import { decidingRing, shortRing } from "./deciding.js";
import { exactRing as E } from "./exact-ring.js";
import { isRounded } from "./rounded.js";

export function isPlainRational(x: Exact): x is Rational {
  return isRational(x) && !isRounded(x);
}

/** The variable of the polynomials, under a name that no symbol of a method can have. */
const unknown = "#";

function asPolynomial(p: Univariate<Exact>): Polynomial {
  const monomials = p.map((_, k) => fromPolynomial(monomial([variable(unknown)], [k])));
  return asFraction(dot(quotientRing, p, monomials)).numerator;
}

function fromSparse(p: Polynomial): Univariate<Exact> {
  return monic(E, coefficientsIn(p, variable(unknown)).map(fromPolynomial));
}

/** Polynomials that are coprime modulo a prime are coprime. That settles most, however long their numbers. */
function areSurelyCoprime(a: Univariate<Rational>, b: Univariate<Rational>): boolean {
  const prime = 2n ** 61n - 1n;
  const images = [a, b].map((p) => overOneDenominator(p).numerators.map((n) => n % prime));
  if (images.some((p) => !p.at(-1))) return false;
  let [u, v] = images;
  while (v.length > 0) {
    const [shift, top, lead] = [u.length - v.length, u[u.length - 1], v[v.length - 1]];
    const next =
      shift < 0 ? u : u.map((x, k) => (x * lead - (k < shift ? 0n : top * v[k - shift])) % prime);
    u = next.slice(0, next.findLastIndex((x) => x !== 0n) + 1);
    if (u.length < v.length) [u, v] = [v, u];
  }
  return u.length === 1;
}

export const repetition = "whether roots coincide";

/** The monic greatest common divisor, as far as the digits go. */
export function commonFactor(a: Univariate<Exact>, b: Univariate<Exact>): Univariate<Exact> {
  if (a.length === 1 || b.length === 1) return [E.one];
  if (a.every(isPlainRational) && b.every(isPlainRational) && areSurelyCoprime(a, b)) {
    return [E.one];
  }
  const isSparse = [...a, ...b].every(
    (x) => !isRounded(x) && variablesOf(x).every((v) => !(v instanceof Application)),
  );
  // Euclid's remainders grow long, which the other way avoids.
  const sparse = (): Univariate<Exact> =>
    fromSparse(polynomialGcd(asPolynomial(a), asPolynomial(b)));
  return (isSparse ? orNothing(sparse) : undefined) ?? euclid(decidingRing(repetition), a, b);
}

/** a/b, for a known divisor b. */
export function quotient(a: Univariate<Exact>, b: Univariate<Exact>): Univariate<Exact> {
  return longDivision(shortRing, a, b).quotient;
}

export function squareFreePart(p: Univariate<Exact>): Univariate<Exact> {
  return monic(shortRing, quotient(p, commonFactor(p, derivativeOf(E, p))));
}

export interface RepeatedFactor {
  readonly factor: Univariate<Exact>;
  readonly multiplicity: number;
}

/** Monic square-free factors. Those without symbols are kept apart from those with. */
export function repeatedFactors(p: Univariate<Exact>): RepeatedFactor[] {
  if (symbolsOf(p).length > 0 && !p.some(isRounded)) {
    return squareFreeFactors(asPolynomial(p))
      .map(({ base, exponent }) => ({ factor: fromSparse(base), multiplicity: exponent }))
      .filter(({ factor }) => factor.length > 1);
  }
  // Each layer has the roots of at least one more multiplicity than the last.
  const layers: Univariate<Exact>[] = [];
  for (let rest = p; rest.length > 1;) {
    const common = commonFactor(rest, derivativeOf(E, rest));
    layers.push(quotient(rest, common));
    rest = common;
  }
  return layers
    .map((layer, k) => ({
      factor: monic(shortRing, quotient(layer, layers.at(k + 1) ?? [E.one])),
      multiplicity: k + 1,
    }))
    .filter(({ factor }) => factor.length > 1);
}
