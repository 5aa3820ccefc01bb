/** Fractions of BigInts, with arithmetic that computes as few and as small gcds as it can. */

import { memoise } from "../../core/arrays.js";
import { fail, requireThat } from "../../core/errors.js";
import { abs, bitLength, coveringRoot, gcd, lcm } from "../../core/integers.js";
import { Printable } from "../../core/printable.js";

/** A fraction in lowest terms, with a positive denominator. */
export class Rational extends Printable {
  /** @internal */
  constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
  ) {
    super();
  }

  get kind(): "rational" {
    return "rational";
  }

  override toString(): string {
    return this.denominator === 1n ? `${this.numerator}` : `${this.numerator}/${this.denominator}`;
  }

  /** `Number(x)` is the nearest double. */
  [Symbol.toPrimitive](hint: string): number | string {
    return hint === "number" ? toDouble(this) : this.toString();
  }
}

const zero = new Rational(0n, 1n);
const one = new Rational(1n, 1n);

/** Cancels the fraction, whose denominator must be positive. */
export function lowestTerms(numerator: bigint, denominator: bigint): Rational {
  if (numerator === 0n) return zero;
  const common = denominator === 1n ? 1n : gcd(numerator, denominator);
  return common === 1n
    ? new Rational(numerator, denominator)
    : new Rational(numerator / common, denominator / common);
}

/** Integers over one denominator. */
export interface Fractions {
  readonly numerators: readonly bigint[];
  readonly denominator: bigint;
}

export function overOneDenominator(values: readonly Rational[]): Fractions {
  let denominator = 1n;
  for (const value of values) denominator = lcm(denominator, value.denominator);
  const numerators = values.map((value) => value.numerator * (denominator / value.denominator));
  return { numerators, denominator };
}

/** The fractions over the least denominator that they can share. */
export function cancelled({ numerators, denominator }: Fractions): Fractions {
  let common = denominator;
  for (const n of numerators) if (common !== 1n && n % common) common = gcd(common, n);
  return { numerators: numerators.map((n) => n / common), denominator: denominator / common };
}

function integer(given: bigint | number): bigint {
  if (typeof given === "bigint") return given;
  const isNumeral = typeof given === "string" && /^\s*-?\d+\s*$/.test(given);
  requireThat(Number.isInteger(given) || isNumeral, "a whole number", given);
  return BigInt(given);
}

/** The fraction n/d of two integers. Throws if d is zero, as BigInt division does. */
export function rational(numerator: bigint | number, denominator: bigint | number = 1n): Rational {
  const n = integer(numerator);
  const d = integer(denominator);
  if (d === 0n) fail("division-by-zero", "division by zero");
  return d < 0n ? lowestTerms(-n, -d) : lowestTerms(n, d);
}

/** (n, k) ↦ n/base^k. Cancelling against one factor at a time keeps every gcd as small as the base. */
export function overPowersOf(base: bigint): (n: bigint, k: number) => Rational {
  const primes = coveringRoot(base, Infinity);
  const power = memoise((k: number) => base ** BigInt(k));
  return (n, k) => {
    if (n === 0n) return zero;
    let numerator = n;
    let denominator = 1n;
    let left = k;
    for (; left > 0 && gcd(numerator % primes, primes) !== 1n; left--) {
      const common = gcd(numerator % base, base);
      numerator /= common;
      denominator *= base / common;
    }
    return new Rational(numerator, left === k ? power(k) : denominator * power(left));
  };
}

function add(a: Rational, b: Rational): Rational {
  if (a.numerator === 0n) return b;
  if (b.numerator === 0n) return a;
  if (a.denominator === b.denominator) return lowestTerms(a.numerator + b.numerator, a.denominator);
  // Only the shared part of the denominators can cancel, and that is small if one of them is.
  const shared = gcd(a.denominator, b.denominator);
  const ofA = a.denominator / shared;
  const sum = lowestTerms(a.numerator * (b.denominator / shared) + b.numerator * ofA, shared);
  return new Rational(sum.numerator, sum.denominator * ofA * (b.denominator / shared));
}

function mul(a: Rational, b: Rational): Rational {
  if (a === one) return b;
  if (b === one) return a;
  if (!a.numerator || !b.numerator) return zero;
  // Cancelling crosswise is cheap where one factor is short.
  const first = b.denominator === 1n ? 1n : gcd(a.numerator, b.denominator);
  const second = a.denominator === 1n ? 1n : gcd(b.numerator, a.denominator);
  return first === 1n && second === 1n
    ? new Rational(a.numerator * b.numerator, a.denominator * b.denominator)
    : new Rational(
        (a.numerator / first) * (b.numerator / second),
        (a.denominator / second) * (b.denominator / first),
      );
}

/**
 * Σ a_i b_i. The running denominator is soon a multiple of the others, so most terms cost no gcd.
 */
function dot(a: readonly Rational[], b: readonly Rational[]): Rational {
  let numerator = 0n;
  let denominator = 1n;
  for (let i = 0; i < a.length; i++) {
    if (a[i] === zero || b[i] === zero) continue;
    const n = b[i] === one ? a[i].numerator : a[i].numerator * b[i].numerator;
    const [p, q] = [a[i].denominator, b[i].denominator];
    const d = p === 1n ? q : q === 1n ? p : p * q;
    if (d === denominator) {
      numerator += n;
    } else if (numerator === 0n) {
      numerator = n;
      denominator = d;
    } else {
      const remainder = denominator % d;
      if (remainder !== 0n) {
        const missing = d / gcd(d, remainder);
        numerator *= missing;
        denominator *= missing;
      }
      numerator += n * (denominator / d);
    }
  }
  return lowestTerms(numerator, denominator);
}

export const rationalArithmetic = {
  zero,
  one,
  add,
  sub: (a: Rational, b: Rational): Rational =>
    b === zero ? a : add(a, new Rational(-b.numerator, b.denominator)),
  mul,
  dot,
  invert: (a: Rational): Rational | undefined =>
    a.numerator === 0n ? undefined : rational(a.denominator, a.numerator),
  equals: (a: Rational, b: Rational): boolean =>
    a.numerator === b.numerator && a.denominator === b.denominator,
};

/** The value in doubles, also where numerator and denominator each overflow them. */
export function toDouble({ numerator, denominator }: Rational): number {
  if (abs(numerator) < 2 ** 53 && denominator < 2 ** 53) {
    return Number(numerator) / Number(denominator);
  }
  const shift = 80 + bitLength(denominator) - bitLength(numerator);
  const half = Math.trunc(shift / 2);
  return Number((numerator << BigInt(shift)) / denominator) / 2 ** half / 2 ** (shift - half);
}
