/**
 * How far a long multistep formula is stable along an axis. That can change only where its boundary locus
 * crosses the axis or, if it runs along it, turns back. So one test in numbers between each two such points decides.
 */

import { magnitude, sign } from "../../algebra/algebraic/approximate.js";
import { decimalRing, readDecimal } from "../../algebra/algebraic/decimal.js";
import { scientific, toExponential } from "../../algebra/algebraic/digits.js";
import { positiveRoots } from "../../algebra/algebraic/real-roots.js";
import { log2, spreadsInBound } from "../../algebra/algebraic/slopes.js";
import { type Exact, requireRational, vanishes } from "../../algebra/polynomials/exact.js";
import type { Complex } from "../../algebra/rings/complex.js";
import { mapMatrix } from "../../algebra/rings/matrix.js";
import { overOneDenominator, rational, Rational } from "../../algebra/rings/rational.js";
import {
  applyFunction,
  divide,
  dot,
  negate,
  power,
  powers,
  rationalRing as Q,
  times,
} from "../../algebra/rings/ring.js";
import {
  derivativeOf,
  trimmed,
  type Univariate,
  univariateRing,
} from "../../algebra/rings/univariate.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { centreOf, roundedAt, slopesOf } from "../../algebra/values/rounded.js";
import { commonFactor, isPlainRational, squareFreePart } from "../../algebra/values/square-free.js";
import { abs } from "../../core/integers.js";
import { stillWorking } from "../../core/progress.js";
import { coefficientOfZ, type Interval, type StabilityPolynomial } from "./characteristic.js";

type Gaussian = Complex<bigint>;

/** Whether all roots lie strictly inside the unit circle, by the Schur-Cohn test with Bareiss's divisions. */
function isStrictlyStable(start: readonly Gaussian[]): boolean {
  const pivots: bigint[] = [];
  for (let p = start; p.length > 1;) {
    stillWorking();
    const [[a, b], [c, d], divisor] = [p[p.length - 1], p[0], pivots.at(-2) ?? 1n];
    p = p.slice(1).map(([x, y], k, { length }) => {
      const [u, v] = p[length - 1 - k];
      return [(a * x + b * y - c * u - d * v) / divisor, (a * y - b * x - d * u + c * v) / divisor];
    });
    if (pivots[pivots.push(p[p.length - 1][0]) - 1] <= 0n) return false;
  }
  return true;
}

/** (1 − is)^k p(w) for w = (1 + is)/(1 − is), which runs over the circle: its real and imaginary parts, in s. */
function onCircle(p: readonly bigint[]): Univariate<Exact>[] {
  const ring = univariateRing(E);
  const below = powers(ring, [E.one, rational(-1)], p.length - 1);
  const inIs = p.reduceRight<Univariate<Exact>>(
    (own, a, j) =>
      ring.add(ring.mul(own, [E.one, E.one]), ring.mul([rational(a)], below[p.length - 1 - j])),
    [],
  );
  return [0, 1].map((part) =>
    trimmed(
      E,
      inIs.map((a, k) => (k % 2 === part ? times(E, a, k % 4 < 2 ? 1 : -1) : E.zero)),
    ),
  );
}

/** A whole polynomial at a fraction, times its denominator to a given power. */
function valueAt(
  p: Univariate<Exact>,
  { numerator, denominator }: Rational,
  degree: number,
): bigint {
  let [value, scale] = [0n, 1n];
  for (let k = degree; k >= 0; k--, scale *= denominator) {
    value = value * numerator + requireRational("a weight", p.at(k) ?? E.zero).numerator * scale;
  }
  return value;
}

/** A fraction with few binary digits between two positive ones. */
function between(low: Rational, high: Rational): Rational {
  const unit = power(Q, rational(2), Math.floor(log2(Q.sub(high, low))) - 2);
  const steps = divide(Q, low, unit);
  return times(Q, unit, steps.numerator / steps.denominator + 2n);
}

/**
 * The interval of ρ(w) − zσ(w) on the negative or the imaginary axis. It is absent unless the weights are
 * fractions, and ρ and σ have no common root.
 */
export function intervalByCrossings(
  phi: StabilityPolynomial,
  isImaginary: boolean,
): Interval | undefined {
  const weights = [0, 1].flatMap((k) => coefficientOfZ(phi, k));
  if (phi.some((p) => p.length > 2) || !weights.every(isPlainRational)) return undefined;
  const { numerators } = overOneDenominator(weights);
  const [rho, slope] = [numerators.slice(0, phi.length), numerators.slice(phi.length)];
  if (
    commonFactor(trimmed(E, weights.slice(0, phi.length)), trimmed(E, weights.slice(phi.length)))
      .length > 1
  ) {
    return undefined;
  }

  // On the locus z = −ρ/slope, which is (re + i im)/size.
  const ring = univariateRing(E);
  const [[a, b], [c, d]] = [rho, slope].map(onCircle);
  const [re, im, size] = [
    negate(ring, dot(ring, [a, b], [c, d])),
    dot(ring, [a, negate(ring, b)], [d, c]),
    dot(ring, [c, d], [c, d]),
  ];
  const isAlong = (isImaginary ? re : im).length === 0;
  // The formula is then symmetric, and so has only one part on the circle.
  const [top, bottom] = [ring.add(a, b), ring.add(c, d)];
  const across = isAlong
    ? dot(ring, [derivativeOf(E, top), negate(ring, top)], [bottom, derivativeOf(E, bottom)])
    : isImaginary
      ? re
      : im;
  if (across.length === 0) return undefined;
  const inSquares = across
    .slice(across.findIndex((x) => !vanishes(x)))
    .filter((_, k) => k % 2 === 0);
  const numbers = decimalRing(60);
  const inner = [...positiveRoots(squareFreePart(inSquares))].flatMap((square) => {
    const s = applyFunction(numbers, "sqrt", numbers.fromRational(square));
    const [above, below] = [isImaginary ? im : re, size].map((p) =>
      valueAt(p, readDecimal(`${s}`), 2 * phi.length),
    );
    if (above === 0n || below === 0n) return [];
    const near = scientific(new Rational(isImaginary ? abs(above) : -above, below), 30);
    return [roundedAt(readDecimal(toExponential(near)), near.exponent - 25, "root")];
  });
  const [atMinusOne, slopeThere] = [rho, slope].map((p) => p.reduceRight((own, x) => x - own, 0n));
  const crossings = [
    ...inner,
    ...(isImaginary || slopeThere === 0n ? [] : [rational(atMinusOne, slopeThere)]),
  ]
    .filter((t) => sign(t) > 0)
    .sort((x, y) => sign(centreOf(E.sub(x, y))));

  const ends = [E.zero, ...crossings];
  return (
    ends.find((end, k) => {
      const [low, high] = [end, ends.at(k + 1) ?? E.add(times(E, end, 2), E.one)].map((x) =>
        requireRational("a crossing", centreOf(x)),
      );
      if (Q.equals(low, high)) return false;
      const { numerator, denominator } = between(low, high);
      const p = rho.map((x, j): Gaussian =>
        isImaginary
          ? [x * denominator, slope[j] * numerator]
          : [x * denominator - slope[j] * numerator, 0n],
      );
      // By Cohn's theorem, symmetric roots are simple and on the circle just if those of p' are inside it.
      const derivative = p.map(([x, y], j): Gaussian => [BigInt(j) * x, BigInt(j) * y]).slice(1);
      return !isStrictlyStable(isAlong ? derivative : p);
    }) ?? "unbounded"
  );
}

/** The ends for the moved entries must agree to this share. */
const agreement = 1e-3;

/**
 * The same for rounded weights, which are moved by their bounds both ways along two of the seeded directions.
 * It is absent unless all agree. Rounding alone can empty an interval, so 0 is never given.
 */
export function intervalWithinRounding(
  phi: StabilityPolynomial,
  isImaginary: boolean,
): Interval | undefined {
  // Equal weights at mirrored places move together, so that a symmetric formula stays so.
  const tied = phi.map((p, j) =>
    p.map((x, k) => {
      const mirror = phi[Math.min(j, phi.length - 1 - j)].at(k) ?? E.zero;
      return [mirror, negate(E, mirror)].find((own) => E.equals(centreOf(own), centreOf(x))) ?? x;
    }),
  );
  const endAt = (direction: number, distance: number): Interval | undefined => {
    const moved = (x: Exact): Exact =>
      E.add(centreOf(x), times(E, slopesOf(x)?.[direction] ?? E.zero, distance));
    return intervalByCrossings(mapMatrix(tied, moved), isImaginary);
  };
  const end = endAt(0, 0);
  if (end === undefined || (end !== "unbounded" && vanishes(end))) return undefined;
  let shift = 0;
  for (const [direction, side] of [
    [0, 1],
    [0, -1],
    [1, 1],
    [1, -1],
  ]) {
    const other = endAt(direction, side * spreadsInBound);
    if (other === "unbounded" && end === "unbounded") continue;
    if (other === undefined || other === "unbounded" || end === "unbounded") return undefined;
    shift = Math.max(shift, magnitude(E.sub(other, end)));
    if (shift > agreement * magnitude(end)) return undefined;
  }
  return end === "unbounded" || shift === 0
    ? end
    : roundedAt(end, Math.ceil(Math.log10(shift)), "end");
}
