/** The stability polynomial of any method, exactly and in doubles. */

import { inComplexDoubles } from "../../algebra/algebraic/approximate.js";
import { complexFloats, modulus } from "../../algebra/algebraic/float.js";
import { rootsInDoubles } from "../../algebra/algebraic/isolation.js";
import type { Exact } from "../../algebra/polynomials/exact.js";
import type { Complex } from "../../algebra/rings/complex.js";
import {
  determinantPolynomial,
  mapMatrix,
  type Matrix,
  matrixOf,
  transposed,
} from "../../algebra/rings/matrix.js";
import { overOneDenominator } from "../../algebra/rings/rational.js";
import { divide, negate, power, product, type Ring, times } from "../../algebra/rings/ring.js";
import {
  exactQuotient,
  horner,
  trimmed,
  type Univariate,
  univariateRing,
} from "../../algebra/rings/univariate.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { commonFactor, isPlainRational, quotient } from "../../algebra/values/square-free.js";
import { largest, range } from "../../core/arrays.js";
import { fail } from "../../core/errors.js";
import {
  coloursOf,
  kindOf,
  type LinearMultistep,
  type Method,
  multistepParts,
  polynomialsOf,
} from "../../methods/kinds/table.js";
import { type Amplification, requireTestProblem } from "../../methods/stages/amplification.js";

/**
 * Φ(w, z), by powers of w and then of z. Its roots w are the factors by which a step multiplies
 * solutions of hy' = zy, or of the oscillator h²y'' = zy.
 */
export type StabilityPolynomial = readonly Univariate<Exact>[];

/** The coefficient of z^k in Φ, by powers of w. */
export function coefficientOfZ(phi: StabilityPolynomial, k: number): Exact[] {
  return phi.map((p) => p.at(k) ?? E.zero);
}

export function isOnOscillator(method: Method): boolean {
  return coloursOf(method) !== 1;
}

function ofMultistep(parts: readonly LinearMultistep[], ring: Ring<Exact>): StabilityPolynomial {
  requireTestProblem(parts.length);
  const all = parts.map(polynomialsOf);
  if (all.some(({ spacing }) => !E.equals(spacing, all[0].spacing))) {
    fail("mismatch", "the parts of the method step on different grids");
  }
  const sides = [all.map((part) => part.rho), all.map((part) => part.sigma)];
  const [rho, sigma] = sides.map((factors) => product(univariateRing(ring), factors));
  return range(0, Math.max(rho.length, sigma.length)).map((k) =>
    trimmed(E, [rho.at(k) ?? E.zero, negate(E, sigma.at(k) ?? E.zero)]),
  );
}

/** det(w − M), cleared of denominators. On the oscillator it is even in x, and z = x². */
function ofAmplification(
  { numerator, denominator }: Amplification,
  isEven: boolean,
  ring: Ring<Exact>,
): StabilityPolynomial {
  const polynomials = univariateRing(ring);
  // Whole entries spare the determinant its gcds.
  const entries = numerator.flat(2);
  const common = entries.every(isPlainRational) ? overOneDenominator(entries).denominator : 1n;
  const whole = mapMatrix(numerator, (p) => p.map((a) => times(E, a, common)));
  const reversed = determinantPolynomial(polynomials, whole).map((p, k) =>
    p.map((a) => times(E, a, 1n, common ** BigInt(k))),
  );
  // Each minor of M has the denominator only once.
  const cleared = (k: number): Univariate<Exact> =>
    k === 0
      ? denominator
      : exactQuotient(ring, reversed.at(k) ?? [], power(polynomials, denominator, k - 1));
  const phi = range(0, numerator.length + 1).map((k) => cleared(numerator.length - k));
  const evenTerms = (p: Univariate<Exact>): Exact[] => p.filter((_, k) => k % 2 === 0);
  return isEven ? phi.map((p) => trimmed(E, evenTerms(p))) : phi;
}

/** Φ without the roots w = 0 that it has for all z. */
export function stabilityPolynomial(method: Method, ring: Ring<Exact>): StabilityPolynomial {
  const { amplification } = kindOf(method);
  const phi = amplification
    ? ofAmplification(amplification(method, ring), isOnOscillator(method), ring)
    : ofMultistep(multistepParts(method), ring);
  const zeroRoots = phi.findIndex((p) => p.length > 0);
  return phi.slice(Math.min(phi.length - 2, zeroRoots));
}

/** Φ without factors in z alone. Those come from stages that the result does not use. */
export function inLowestTerms(phi: StabilityPolynomial): StabilityPolynomial {
  const common = phi.filter((p) => p.length > 0).reduceRight(commonFactor);
  const unit = common.map((a) => divide(E, a, common[0]));
  return common.length === 1 ? phi : phi.map((p) => quotient(p, unit));
}

export type NumericPolynomial = Matrix<Complex<number>>;

export function numericPolynomial(phi: StabilityPolynomial): NumericPolynomial {
  const near = inComplexDoubles();
  return matrixOf(phi.length, largest(phi.map((p) => p.length)), (j, k) =>
    near(phi[j].at(k) ?? E.zero),
  );
}

/** The w with Φ(w, z) = 0. */
export function amplificationFactors(
  phi: NumericPolynomial,
  z: Complex<number>,
  guesses?: readonly Complex<number>[],
): Complex<number>[] {
  const p = phi.map((row) => horner(complexFloats, row, z));
  if (modulus(p[p.length - 1]) === 0) return [[Infinity, 0]];
  return p.length === 2
    ? [negate(complexFloats, divide(complexFloats, p[0], p[1]))]
    : rootsInDoubles(p, guesses);
}

/** The boundary locus at one angle: the z with Φ(exp(iθ), z) = 0. */
export function locusAt(phi: NumericPolynomial, theta: number): Complex<number>[] {
  const p = transposed(phi).map((column) =>
    horner(complexFloats, column, [Math.cos(theta), Math.sin(theta)]),
  );
  return p.some((a) => modulus(a) > 0) ? rootsInDoubles(p) : [];
}

/** How far a property holds from 0. A length that is no fraction or square root has 40 digits. Beyond 12 steps any length may be rounded, to 25. */
export type Interval = Exact | "unbounded";
