import { fail } from "../../core/errors.js";
import { bitLength } from "../../core/integers.js";
import { rational, toDouble } from "../structures/rational.js";
import { rationalRing } from "../structures/ring.js";
import { requirePrecision, toCertainDigits, toDigits } from "./decimal.js";
import { asFraction, type Exact, isRational, symbolsOf, variablesOf } from "./exact.js";
import { homomorphism } from "./homomorphism.js";
import { height } from "./terms.js";

/** Cancellation can eat as many digits as the value was written with, and exponentials can eat more. */
function mostBitsFor(x: Exact): number {
  const written = variablesOf(x).reduce((length, { name }) => length + name.length, 0);
  const { numerator, denominator } = asFraction(x);
  const heights = bitLength(height(numerator.terms) * height(denominator.terms));
  return Math.min(2048 + 8 * written + 2 * heights, 2 ** 15);
}

/** `approximate`, or nothing for a value that hundreds of digits do not tell from zero. */
export function unlessZero(x: Exact, digits: number): Big | undefined {
  requirePrecision(digits);
  if (isRational(x)) return toDigits(x, digits);
  return toCertainDigits((ring) => homomorphism(ring, () => undefined)(x), digits, mostBitsFor(x));
}

/** A value without symbols, rounded to a number of significant digits, all of them correct. */
export function approximate(x: Exact, digits: number): Big {
  return unlessZero(x, digits) ?? fail("no-convergence", `${x} cannot be told from zero`);
}

/** −1, 0 or 1, for a value without symbols. */
export function sign(x: Exact): number {
  if (!isRational(x)) return approximate(x, 3).cmp(0);
  return x.numerator < 0n ? -1 : x.numerator > 0n ? 1 : 0;
}

/** |x| for a number; with symbols, the largest coefficient above over the largest below. */
export function magnitude(x: Exact): number {
  if (isRational(x)) return Math.abs(toDouble(x));
  if (symbolsOf([x]).length === 0) return unlessZero(x, 17)?.abs().toNumber() ?? 0;
  const heights = rational(height(x.numerator.terms), height(x.denominator.terms));
  return magnitude(rationalRing.mul(x.numerator.content, heights));
}
