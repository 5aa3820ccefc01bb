/**
 * Exact values that come from rounded entries. Each is still the exact result for the digits as they
 * were typed, its centre, and carries its slopes beside. A centre of zero is taken to be exact: it
 * comes from the structure of a method, and keeps the kernels sparse.
 */

import { range } from "../../core/arrays.js";
import { requireThat } from "../../core/errors.js";
import { Rational } from "../rings/rational.js";
import { dot, type Estimate, rationalRing as Q, reciprocal } from "../rings/ring.js";
import { magnitude } from "../algebraic/approximate.js";
import {
  areRational,
  type Exact,
  isRational,
  type RationalFunction,
  vanishes,
} from "../polynomials/exact.js";
import { type Formula, plainText } from "../polynomials/formula.js";
import { knownDigits, knownFormula, measuredTerms, typicalValue } from "./known-digits.js";
import { exactFormula, isExact, Quotient, quotientRing } from "../algebraic/rational-function.js";
import {
  directions,
  log2,
  multipleOf,
  seededSlopes,
  type Slopes,
  spreadOf,
  spreadsInBound,
} from "../algebraic/slopes.js";

/**
 * A rounded fraction. Its slopes are held as shares of its size, which keeps them within doubles.
 */
class RoundedRational extends Rational {
  readonly #shares: Slopes;
  #log2?: number;

  constructor({ numerator, denominator }: Rational, shares: Slopes, size?: number) {
    super(numerator, denominator);
    this.#shares = shares;
    this.#log2 = size;
  }

  /** The derivatives of log|x|. */
  get shares(): Slopes {
    return this.#shares;
  }

  get log2(): number {
    return (this.#log2 ??= log2(this));
  }

  override toString(): string {
    return plainText(formulaOf(this));
  }

  override toJSON(): string {
    return super.toString();
  }
}

class RoundedFunction extends Quotient {
  readonly #slopes: readonly Exact[];

  constructor({ numerator, denominator }: RationalFunction, slopes: readonly Exact[]) {
    super(numerator, denominator);
    this.#slopes = slopes;
  }

  get slopes(): readonly Exact[] {
    return this.#slopes;
  }

  override toString(): string {
    return plainText(formulaOf(this));
  }

  override toJSON(): string {
    return centreOf(this).toJSON();
  }
}

/** Every sum and product makes this test, and `instanceof` would cost several times as much. */
function isRoundedRational(x: Exact): x is RoundedRational {
  return "shares" in x;
}

export function isRounded(x: Exact): boolean {
  return isRoundedRational(x) || "slopes" in x;
}

/** The value for the digits as they were typed, as if they were exact. */
export function centreOf(x: Exact): Exact {
  if (isRoundedRational(x)) return new Rational(x.numerator, x.denominator);
  return x instanceof RoundedFunction ? new Quotient(x.numerator, x.denominator) : x;
}

/** The derivatives of a rounded number, as shares of it. */
export function sharesOf(x: Exact): Slopes | undefined {
  return isRoundedRational(x) ? x.shares : undefined;
}

export function withShares(x: Rational, shares: Slopes, size?: number): Rational {
  if (x.numerator === 0n) return Q.zero;
  const isStill = shares.every((share) => share === 0);
  return isStill ? new Rational(x.numerator, x.denominator) : new RoundedRational(x, shares, size);
}

/** The derivatives of a rounded value. */
export function slopesOf(x: Exact): readonly Exact[] | undefined {
  if (!isRational(x)) return x.slopes;
  return sharesOf(x)?.map((share) => multipleOf(x.numerator < 0n ? -share : share, x));
}

/** The value with these derivatives added to its own. */
export function withSlopes(x: Exact, added: readonly Exact[]): Exact {
  const [centre, own] = [centreOf(x), slopesOf(x)];
  const slopes = added.map((slope, k) => quotientRing.add(centreOf(slope), own?.[k] ?? Q.zero));
  if (slopes.every(vanishes) || vanishes(centre)) return centre;
  if (!isRational(centre)) return new RoundedFunction(centre, slopes);
  const inverse = reciprocal(Q, centre);
  const shares = slopes.map((slope) => typicalValue(quotientRing.mul(slope, inverse)));
  return withShares(centre, shares);
}

/** Shares stay between these, so that their products with weights neither vanish nor overflow in doubles. */
const [leastShare, mostShare, mostWeight] = [1e-200, 1e50, 1e250];

/** An entry that may be off by up to 10^place, independently of those with other seeds. */
export function roundedAt(x: Exact, place: number, seed: string): Exact {
  if (vanishes(x)) return x;
  const seededAt = (size: number): Slopes => seededSlopes(seed, Math.max(leastShare, 10 ** size));
  if (isRational(x)) return withShares(x, seededAt(place - log2(x) * Math.log10(2)));
  const slopes = seededAt(place).map((slope) => multipleOf(slope, Q.one));
  return withSlopes(x, slopes);
}

/** A value as it is printed. A rounded one has the digits that are known, and at most so many. */
export function formulaOf(x: Exact, most?: number): Formula {
  if (!isRounded(x)) return exactFormula(x);
  const centre = centreOf(x);
  return isRational(centre)
    ? knownDigits({ value: centre, share: spreadOf(sharesOf(x) ?? []) }, most)
    : knownFormula(centre, slopesOf(x) ?? [], most);
}

export function estimatesOf(x: Exact): Estimate[] {
  const centre = centreOf(x);
  const terms =
    isRational(x) || isRational(centre) || !x.slopes
      ? [{ value: centre, share: spreadOf(sharesOf(x) ?? []) }]
      : measuredTerms(centre, x.slopes).above;
  return terms.map(({ value, share }) => {
    // Beyond the range of doubles the share alone tells whether a value is zero.
    const own = isRoundedRational(x) ? 2 ** x.log2 : magnitude(value);
    const size = Math.min(1e250, Math.max(1e-300, own));
    const bound = share === 0 ? 0 : Math.max(Number.MIN_VALUE, spreadsInBound * share * size);
    return { size, bound };
  });
}

const roundOff = 1e-13;
/** Negative zeros, so that copies hold bare doubles and not one object for each. */
const still = Array.from({ length: directions }, () => -0);
const sizeOf = (x: Rational): number => (isRoundedRational(x) ? x.log2 : log2(x));

/** The number Σ a_i b_i with its slopes: each product weighs in with its share of the sum. */
function weighed(sum: Rational, a: readonly Rational[], b: readonly Rational[]): Rational {
  if (sum.numerator === 0n) return Q.zero;
  const size = log2(sum);
  const shares = still.slice();
  let volume = 0;
  for (let i = 0; i < a.length; i++) {
    const x = a[i];
    const y = b[i];
    const ofX = sharesOf(x);
    const ofY = sharesOf(y);
    if ((!ofX && !ofY) || x.numerator === 0n || y.numerator === 0n) continue;
    const isOpposed = (x.numerator < 0n !== y.numerator < 0n) !== sum.numerator < 0n;
    const relative = Math.min(mostWeight, Math.exp(Math.LN2 * (sizeOf(x) + sizeOf(y) - size)));
    const weight = isOpposed ? -relative : relative;
    if (ofX) for (let k = 0; k < directions; k++) shares[k] += weight * ofX[k];
    if (ofY) for (let k = 0; k < directions; k++) shares[k] += weight * ofY[k];
    volume += Math.abs(weight) * (Math.abs(ofX?.[0] ?? 0) + Math.abs(ofY?.[0] ?? 0));
  }
  // Slopes that cancel in doubles may not do so in truth, so their own round-off stays in them.
  shares[0] += roundOff * volume;
  const excess = volume > mostShare ? spreadOf(shares) / mostShare : 0;
  return withShares(sum, excess > 1 ? shares.map((share) => share / excess) : shares, size);
}

/** Σ a_i b_i where some factors are rounded, by the product rule. */
export function roundedDot(a: readonly Exact[], b: readonly Exact[]): Exact {
  if (areRational(a) && areRational(b)) {
    return weighed(a.length === 1 ? Q.mul(a[0], b[0]) : dot(Q, a, b), a, b);
  }
  const [left, right] = [a.map(centreOf), b.map(centreOf)];
  const [moving, others] = [[...a, ...b].map(slopesOf), [...right, ...left]];
  const along = (k: number): Exact[] => moving.map((own) => own?.[k] ?? Q.zero);
  const slopes = range(0, directions).map((k) => dot(quotientRing, along(k), others));
  return withSlopes(dot(quotientRing, left, right), slopes);
}

/** f(x) for a rounded x, by the chain rule. */
export function chained(value: Exact, derivative: Exact, x: Exact): Exact {
  return withSlopes(value, slopesOf(x)?.map((slope) => quotientRing.mul(derivative, slope)) ?? []);
}

/** a ± b where either is rounded. A sum of two fractions has a far smaller gcd to find than `dot`. */
export function roundedSum(a: Exact, b: Exact, operation: "add" | "sub"): Exact {
  const signs = [Q.one, Q[operation](Q.zero, Q.one)];
  return isRational(a) && isRational(b)
    ? weighed(Q[operation](a, b), [a, b], signs)
    : roundedDot([a, b], signs);
}

export function factoredFormula(x: Exact): Formula {
  return isRounded(x) ? formulaOf(x) : exactFormula(x, true);
}

/** Plain infix with the numerator factored too, as far as square-free factors go. */
export function showFactored(x: Exact): string {
  requireThat(isExact(x), "an exact value, such as exact gives", x);
  return plainText(factoredFormula(x));
}
