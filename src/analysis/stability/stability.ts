/** `stability`: asks each question of linear stability that applies, and lists those left undecided. */

import { inComplexDoubles, magnitude } from "../../algebra/algebraic/approximate.js";
import { type Exact, mayBeComplex, symbolsOf, vanishes } from "../../algebra/polynomials/exact.js";
import { rational } from "../../algebra/rings/rational.js";
import { divide, negate } from "../../algebra/rings/ring.js";
import type { Univariate } from "../../algebra/rings/univariate.js";
import { allOf, decided, judgeIn, unlessUndecided } from "../../algebra/rings/verdict.js";
import { shortRing } from "../../algebra/values/deciding.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { once } from "../../core/arrays.js";
import { entriesIn } from "../../methods/entries/kind.js";
import {
  isLinearMultistep,
  kindOf,
  type Method,
  multistepParts,
  parametersOf,
  polynomialsOf,
  withShifts,
} from "../../methods/kinds/table.js";
import { rootCondition, zeroStability } from "../../methods/multistep/root-condition.js";
import { withTolerance } from "../../methods/parameters.js";
import { requireFewTerms } from "../../methods/term-count.js";
import type { ToleranceOption } from "../../series/accuracy.js";
import { type AdditiveFunction, additiveFunction } from "./additive.js";
import { stabilityAngle } from "./angle.js";
import {
  inLowestTerms,
  type Interval,
  isOnOscillator,
  type StabilityPolynomial,
  stabilityPolynomial,
} from "./characteristic.js";
import {
  hasNoRootOnLeft,
  isSelfInversive,
  leftwards,
  shorter,
  stabilityRing,
  stableAlong,
} from "./intervals.js";
import { isAlgebraicallyStable, sspCoefficient } from "./nonlinear.js";
import { fewestStepsPerOrbit, type OrbitBand, orbitBands } from "./orbit.js";
import { type PhaseLag, phaseLagOf } from "./phase-lag.js";
import {
  type CharacteristicRoot,
  characteristicRoots,
  eigenvaluesOf,
  minimalPolynomial,
} from "./roots.js";

/** A field is absent if it does not apply, if `symbols` need values, or if it is listed as `undecided`. */
export interface Stability {
  /** The test problem is hy' = zy, or the oscillator y'' = −ω²y with z = −H² and H = ωh. */
  readonly equation: "first-order" | "oscillator";
  /** Φ(w, z), by powers of w and then of z. Its roots w are the factors by which a step multiplies solutions. */
  readonly polynomial: readonly (readonly Exact[])[];
  /** R(z) of a one-step method, by the coefficients of its numerator and denominator from the constant up. */
  readonly stabilityFunction?: Readonly<Record<"numerator" | "denominator", readonly Exact[]>>;
  /** The roots of ρ or the eigenvalues of V, as far as symbols let them be found. */
  readonly roots?: readonly CharacteristicRoot[];
  /** The factors of ρ whose roots need values for the symbols. */
  readonly unsolved?: readonly (readonly Exact[])[];
  readonly zeroStable?: boolean;
  readonly aStable?: boolean;
  readonly lStable?: boolean;
  /** The α of A(α)-stability in degrees, and 0 if there is none. */
  readonly angle?: Exact;
  /** No root w is outside the unit circle for z from 0 to minus this. On the oscillator it is a range of H². */
  readonly realInterval?: Interval;
  readonly imaginaryInterval?: Interval;
  /** The range of H² on which all roots w stay on the unit circle. */
  readonly periodicity?: Interval;
  readonly phaseLag?: PhaseLag;
  /** For a real Runge-Kutta tableau: the step, in those of Euler's method, up to which it preserves strong stability. */
  readonly sspCoefficient?: Interval;
  readonly algebraicallyStable?: boolean;
  /** For two tableaux, taken as an additive pair: R(z₁, z₂) on hy' = z₁y + z₂y. */
  readonly additiveFunction?: AdditiveFunction;
  /** For a symmetric multistep method for y'' = f(y): the steps per orbit, from 10 upwards, at which a circular Kepler orbit is unstable. */
  readonly orbitBands?: readonly OrbitBand[];
  /** The symbols that need values before the other questions can be answered. */
  readonly symbols: readonly string[];
  /** The fields that the digits of rounded entries leave open. */
  readonly undecided: readonly string[];
}

/** For each field, how to find it. */
type Questions = { readonly [Key in keyof Stability]?: () => Stability[Key] };

/** The questions on hy' = zy. By the maximum principle, the left half-plane is stable if its edge is and it holds no pole. */
function firstOrderQuestions(
  settled: () => StabilityPolynomial,
  realInterval: () => Interval,
  zeroStable: () => boolean,
): Questions {
  const imaginaryInterval = once(() =>
    (settled().flat().some(mayBeComplex) ? [1, -1] : [1])
      .map((side) => stableAlong(settled(), [E.zero, rational(side)]))
      .reduce(shorter),
  );
  const leading = (): Univariate<Exact> => settled()[settled().length - 1];
  const hasSector = (): boolean => realInterval() === "unbounded" && zeroStable();
  const aStable = once(
    () => hasSector() && hasNoRootOnLeft(leading()) && imaginaryInterval() === "unbounded",
  );
  return {
    aStable,
    lStable: () =>
      aStable() &&
      settled()
        .slice(0, -1)
        .every((p) => p.length < leading().length),
    angle: () =>
      !hasSector() ? E.zero : unlessUndecided(aStable) ? rational(90) : stabilityAngle(settled()),
    realInterval,
    imaginaryInterval,
  };
}

/** The root condition on ρ of each part, or on the matrix V. A one-step method has neither, and is zero-stable. */
export function isZeroStable(method: Method): boolean {
  const V = kindOf(method).linearStep?.(method).V;
  const formulas = multistepParts(method).flatMap((part) => withShifts(part) ?? []);
  const outcome = V
    ? rootCondition(minimalPolynomial(V), 1)
    : allOf(formulas, (formula) => zeroStability(formula) ?? "undecided");
  return decided(outcome, "whether the method is zero-stable");
}

/** Nothing unless the method is a real, symmetric formula for y'' = f(y). One that is not zero-stable fails at every step. */
export function orbitBandsOf(
  method: Method,
  periodicity = (): Interval => stableAlong(stabilityPolynomial(method, shortRing), leftwards),
): OrbitBand[] | undefined {
  if (!isLinearMultistep(method) || method.derivative !== 2 || parametersOf(method).length > 0) {
    return undefined;
  }
  const whole = polynomialsOf(method);
  const sides = [whole.rho, whole.sigma];
  const outcome = allOf(
    sides.flatMap((p) => p.map((a, j) => E.sub(a, p[p.length - 1 - j]))),
    (x) => judgeIn(E)(x, 1),
  );
  if (sides.flat().some(mayBeComplex) || !decided(outcome, "whether the method is symmetric")) {
    return undefined;
  }
  if (!isZeroStable(method)) return [{ from: fewestStepsPerOrbit, to: Infinity, growth: Infinity }];
  const roots = characteristicRoots(whole).roots.map(({ value }) => inComplexDoubles()(value));
  const interval = periodicity();
  return orbitBands(
    whole,
    roots.map(([re, im]) => Math.atan2(im, re)),
    interval === "unbounded" ? Infinity : magnitude(interval),
  );
}

export function stability(given: Method, options: ToleranceOption = {}): Stability {
  const method = withTolerance(given, options.tolerance);
  requireFewTerms(method, (counted, ring) => {
    const step = kindOf(counted).amplification?.(counted, ring);
    return step ? [...step.numerator.flat(2), ...step.denominator] : [];
  });
  const parts = multistepParts(method);
  const isOscillator = isOnOscillator(method);
  const computed = stabilityPolynomial(method, shortRing);
  // In the settled Φ, the coefficients that rounding hides are taken as zero.
  const settled = once(() =>
    inLowestTerms(
      method.rounding === undefined ? computed : stabilityPolynomial(method, stabilityRing),
    ),
  );
  const plain = unlessUndecided(settled) ?? computed;
  const symbols = symbolsOf(plain.flat());
  const polynomials = parts.map(polynomialsOf);
  const V = kindOf(method).linearStep?.(method).V;
  const spectrum = once(() => (V ? eigenvaluesOf(plain) : characteristicRoots(polynomials[0])));
  const zeroStable = once(() => isZeroStable(method));
  // The negative axis seldom turns on a vanishing coefficient, so it need not wait for those to be settled.
  const realInterval = once(() => stableAlong(plain, leftwards));
  const periodicity = (): Interval => (isSelfInversive(settled()) ? realInterval() : E.zero);
  const kind = kindOf(method);
  const entries = entriesIn(kind, method);
  const [stages, tableau] = [
    kind.stages?.(method),
    kind.rungeKutta?.(method) ?? kind.tableau?.(method, 17),
  ];
  const pair = kind.tableaux?.(method) ?? [];
  const questions: Questions = {
    ...(stages &&
      tableau &&
      symbolsOf(entries).length === 0 &&
      !entries.some(mayBeComplex) && {
        sspCoefficient: () => sspCoefficient(tableau),
        algebraicallyStable: () => isAlgebraicallyStable(stages),
      }),
    ...(pair.length === 2 && { additiveFunction: () => additiveFunction(pair) }),
    ...((parts.length === 1 || V) && {
      roots: () => spectrum().roots,
      unsolved: () => spectrum().unsolved.map(({ factor }) => factor),
    }),
    ...(symbols.length === 0 && {
      zeroStable,
      ...(isOscillator
        ? { realInterval, periodicity }
        : firstOrderQuestions(settled, realInterval, zeroStable)),
    }),
    ...(parts.at(0)?.derivative === 2 &&
      symbols.length === 0 && { orbitBands: () => orbitBandsOf(method, realInterval) }),
    ...(isOscillator && { phaseLag: () => phaseLagOf(plain, polynomials.at(0)?.spacing ?? E.one) }),
  };
  const answers = Object.entries(questions).map(([key, ask]) => ({
    key,
    found: unlessUndecided(() => ({ [key]: ask() })),
  }));
  const [above, below] = plain.map((p) =>
    p.map((a) => divide(shortRing, a, plain[plain.length - 1].find((c) => !vanishes(c)) ?? E.one)),
  );
  return {
    equation: isOscillator ? "oscillator" : "first-order",
    polynomial: plain,
    ...(plain.length === 2 &&
      !isOscillator && {
        stabilityFunction: { numerator: above.map((a) => negate(E, a)), denominator: below },
      }),
    ...answers.reduce<Partial<Stability>>((all, { found }) => ({ ...all, ...found }), {}),
    symbols,
    undecided: answers
      .filter(({ key, found }) => found === undefined && key !== "unsolved")
      .map(({ key }) => key),
  };
}
