/** How far a method is stable along a ray, by the Schur-Cohn test with polynomials as coefficients. */

import { magnitude, sign } from "../../algebra/algebraic/approximate.js";
import { positiveRoots } from "../../algebra/algebraic/real-roots.js";
import { log2 } from "../../algebra/algebraic/slopes.js";
import { type Exact, isRational, vanishes } from "../../algebra/polynomials/exact.js";
import { type Complex, complexRing, conjugated } from "../../algebra/rings/complex.js";
import { mapMatrix } from "../../algebra/rings/matrix.js";
import { overOneDenominator, rational } from "../../algebra/rings/rational.js";
import {
  applyFunction,
  divide,
  dot,
  negate,
  powers,
  product,
  rationalRing as Q,
  times,
} from "../../algebra/rings/ring.js";
import {
  derivativeOf,
  dilated,
  exactQuotient,
  horner,
  longDivision,
  trimmed,
  type Univariate,
  univariateRing,
} from "../../algebra/rings/univariate.js";
import { largestBound, Undecided } from "../../algebra/rings/verdict.js";
import { decidingRing, shortRing } from "../../algebra/values/deciding.js";
import { complexParts, exactRing as E, isNegligible } from "../../algebra/values/exact-ring.js";
import { shortFraction } from "../../algebra/values/roots.js";
import { centreOf, isRounded, roundedAt } from "../../algebra/values/rounded.js";
import {
  commonFactor,
  isPlainRational,
  quotient,
  type RepeatedFactor,
  repeatedFactors,
} from "../../algebra/values/square-free.js";
import { largest, range } from "../../core/arrays.js";
import { coefficientOfZ, type Interval, type StabilityPolynomial } from "./characteristic.js";
import { intervalByCrossings, intervalWithinRounding } from "./crossings.js";

/**
 * The coefficient that decides stability near 0 is often a thousandth of the terms that make it,
 * so one that rounding hides counts as zero only if the digits resolve far less than that.
 */
export const stabilityRing = /* @__PURE__ */ decidingRing("whether the method is stable", 100);

const complexes = /* @__PURE__ */ complexRing(stabilityRing);
const polynomials = /* @__PURE__ */ univariateRing(complexes);

/** A polynomial in w whose coefficients are polynomials in a real t. */
type Family = readonly Univariate<Complex<Exact>>[];

/** Φ(w, t · direction). */
function along(phi: StabilityPolynomial, direction: Complex<Exact>): Family {
  // Whole coefficients stay whole, and spare the transforms their gcds.
  const all = phi.flat();
  const common = all.every(isPlainRational) ? overOneDenominator(all).denominator : 1n;
  return phi.map((p) =>
    dilated(
      complexes,
      p.map((a) => complexParts(times(E, a, common))),
      direction,
    ),
  );
}

/** ā_n p − a_0 p*, divided by w. It keeps the roots on the circle, and removes one inside. */
function schurTransform(p: Family): Family {
  const mirrored = p.map((a) => a.map((c) => conjugated(E, c))).reverse();
  const factors = [mirrored[0], negate(polynomials, p[0])];
  return range(1, p.length).map((k) => dot(polynomials, factors, [p[k], mirrored[k]]));
}

/** An exact quotient. Division magnifies rounding as it goes, so each coefficient is taken from the end that serves it better. */
function deflated(
  a: Univariate<Complex<Exact>>,
  divisor: Univariate<Complex<Exact>>,
): Univariate<Complex<Exact>> {
  const ring = complexRing(shortRing);
  const upwards = exactQuotient(ring, a, divisor);
  if (!upwards.flat().some(isRounded)) return upwards;
  const downwards = longDivision(ring, a, divisor).quotient;
  return upwards.map((c, k) =>
    largestBound(E, c) <= largestBound(E, downwards[k]) ? c : downwards[k],
  );
}

/**
 * Polynomials in t that are all positive just where the roots lie in the closed disc, apart from
 * single values of t; or nothing, if that is so nowhere. Where the transform vanishes, the roots
 * are symmetric about the circle, and by Cohn's theorem the derivative decides. As in Bareiss's
 * elimination, each transform is divisible by an earlier pivot.
 */
function pivotsOf(start: Family): Univariate<Exact>[] | undefined {
  const pivots: Univariate<Complex<Exact>>[] = [];
  const real = (): Univariate<Exact>[] =>
    mapMatrix(pivots, ([re]) => re).map((pivot) => trimmed(E, pivot));
  for (let p = start; p.length > 1;) {
    const next = schurTransform(p);
    if (next.every((a) => a.length === 0)) {
      const further = pivotsOf(derivativeOf(polynomials, p));
      return further && [...real(), ...further];
    }
    const divisor = pivots.at(-2);
    p = divisor ? next.map((a) => deflated(a, divisor)) : next;
    const lowest = p[p.length - 1].find(([re]) => !vanishes(re));
    // A pivot that starts negative settles the question, and later ones would cost more.
    if (lowest === undefined || surelySigned(lowest[0]) < 0) return undefined;
    pivots.push(p[p.length - 1]);
  }
  return real();
}

function surelySigned(x: Exact): number {
  if (!vanishes(x) && isNegligible(x)) throw new Undecided("whether the method is stable");
  return sign(x);
}

/** The positive t at which a polynomial changes its sign, in order. They have 40 digits, or those that p gives them. */
function* signChanges(p: Univariate<Exact>): Generator<Exact, undefined> {
  const odd = repeatedFactors(p.map(centreOf)).filter(({ multiplicity }) => multiplicity % 2 === 1);
  const factors = odd.map(({ factor }) => factor);
  for (const root of positiveRoots(product(univariateRing(E), factors))) {
    if (!p.some(isRounded)) {
      yield roundedAt(root, Math.floor(log2(root) * Math.log10(2)) - 40, "root");
      continue;
    }
    // A step of Newton's method gives a root the bound that the rounding of p implies.
    // It starts beside the root, since a value of exactly zero has no bound.
    const t = Q.mul(root, rational(2n ** 80n + 1n, 2n ** 80n));
    const sizeAt = ({ factor }: RepeatedFactor): number => magnitude(horner(E, factor, root));
    const [{ multiplicity }] = odd.toSorted((a, b) => sizeAt(a) - sizeAt(b));
    const simple = range(1, multiplicity).reduce((own) => derivativeOf(E, own), p);
    const [value, slope] = [simple, derivativeOf(E, simple)].map((own) =>
      horner(shortRing, own, t),
    );
    yield shortRing.sub(t, divide(shortRing, value, slope));
  }
}

/** Replaces an approximate root of p by its exact value, if that is a fraction or the square root of one. */
function recognised(p: Univariate<Exact>, root: Exact): Exact {
  if (p.some(isRounded) || !isRational(root)) return root;
  const [plain, square] = [root, Q.mul(root, root)].map((x) => shortFraction(x, 110));
  const guess =
    plain ??
    (square && square.numerator * square.denominator < 10n ** 12n
      ? applyFunction(E, "sqrt", square)
      : root);
  return vanishes(horner(E, p, guess)) ? guess : root;
}

/** Where a polynomial that starts positive first turns negative. */
function positiveUpTo(given: Univariate<Exact>): Interval {
  const p = given.slice(given.findIndex((a) => !vanishes(a)));
  if (p.every((a) => vanishes(a) || (!isNegligible(a) && sign(a) > 0))) return "unbounded";
  const roots = signChanges(p);
  for (const root of roots) {
    // Rounding splits a point at which the polynomial only touches zero.
    const next = p.some(isRounded) ? roots.next().value : undefined;
    if (next && vanishes(horner(stabilityRing, p, times(E, centreOf(E.add(root, next)), 1, 2)))) {
      continue;
    }
    surelySigned(root);
    return recognised(p, root);
  }
  surelySigned(p[p.length - 1]);
  return "unbounded";
}

export function shorter(a: Interval, b: Interval): Interval {
  return a === "unbounded" || (b !== "unbounded" && sign(centreOf(E.sub(b, a))) < 0) ? b : a;
}

/** The pivots of a longer formula take seconds, since their degree and their digits both grow with its steps. */
const mostStepsByPivots = 12;
/** Beyond this, the pivots of a rounded formula take minutes, and lose all digits. */
const mostRoundedSteps = 20;

/** The largest T such that no root of Φ(w, t · direction) is outside the unit circle for 0 < t < T. The direction is −1 or ±i. */
export function stableAlong(phi: StabilityPolynomial, direction: Complex<Exact>): Interval {
  const steps = phi.length - 1;
  if (steps > mostStepsByPivots && phi.every((p) => p.length <= 2)) {
    const [rho, sigma] = [0, 1].map((k) => trimmed(E, coefficientOfZ(phi, k)));
    const isExact = !phi.flat().some(isRounded);
    const common = isExact && sigma.length > 0 ? commonFactor(rho, sigma) : [E.one];
    if (common.length > 1) {
      const rest = [rho, sigma].map((p) => quotient(p, common));
      const factors = [[common], rest].map((sides) =>
        range(0, largest(sides.map((p) => p.length))).map((j) =>
          trimmed(
            E,
            sides.map((p) => p.at(j) ?? E.zero),
          ),
        ),
      );
      return factors.map((factor) => stableAlong(factor, direction)).reduce(shorter);
    }
    const short = (isExact ? intervalByCrossings : intervalWithinRounding)(
      phi,
      vanishes(direction[0]),
    );
    if (short !== undefined) return short;
    if (!isExact && steps > mostRoundedSteps) throw new Undecided("whether the method is stable");
  }
  return pivotsOf(along(phi, direction))?.map(positiveUpTo).reduce(shorter, "unbounded") ?? E.zero;
}

export const leftwards: Complex<Exact> = [rational(-1), Q.zero];

/** Whether the roots are symmetric about the circle for all real z. If none is outside, all are then on it. */
export function isSelfInversive(phi: StabilityPolynomial): boolean {
  return schurTransform(along(phi, leftwards)).every((a) => a.length === 0);
}

/** Whether no root of p has a negative real part. z = (1 + w)/(1 − w) takes the disc to the other half. */
export function hasNoRootOnLeft(p: Univariate<Exact>): boolean {
  const ring = univariateRing(stabilityRing);
  const [above, below] = [1, -1].map((side) => powers(ring, [E.one, rational(side)], p.length - 1));
  const terms = p.map((a, k) => ring.mul([a], above[k]));
  const image = dot(ring, terms, below.toReversed()).map((a) => trimmed(E, [a]));
  return image.length === p.length && pivotsOf(along(image, leftwards)) !== undefined;
}
