import Big from "big.js";
import { fail, requireInteger } from "../core/errors.js";
import { limits, requireWithin } from "../core/limits.js";
import { stillWorking } from "../core/progress.js";
import { type Rational, rational } from "./rational.js";
import type { ElementaryFunction, Ring } from "./ring.js";

/** A constructor of our own, so that an application's settings of big.js do not reach it. */
const Decimal = Big();
const one = new Decimal(1);

/** The exact value of a decimal numeral such as `0.15` or `-1.5e-3`. */
export function readDecimal(numeral: string): Rational {
  const { c: digits, e: magnitude, s: sign } = new Decimal(numeral);
  requireWithin("the number of digits", Math.abs(magnitude) + digits.length, limits.digits);
  const integer = BigInt(sign) * BigInt(digits.join(""));
  const shift = BigInt(magnitude + 1 - digits.length);
  return shift < 0n ? rational(integer, 10n ** -shift) : rational(integer * 10n ** shift);
}

function shifted(x: Big, places: number): Big {
  return x.times(`1e${places}`);
}

/** big.js keeps decimal places in a quotient, so both sides are first brought near 1. */
function quotient(a: Big, b: Big, digits: number): Big {
  stillWorking();
  const Precise = Big();
  Precise.DP = digits + 3;
  Precise.RM = Big.roundDown;
  const near = new Precise(shifted(a, -a.e).toString()).div(shifted(b, -b.e).toString());
  return shifted(new Decimal(near.toString()), a.e - b.e).prec(digits);
}

/** Σ t_k, where t_0 is given and t_k = t_(k−1) · x / divisor(k). */
function taylor(first: Big, x: Big, divisor: (k: number) => number, digits: number): Big {
  let [total, term] = [first, first];
  for (let k = 1; !term.eq(0) && term.e > first.e - digits; k++) {
    term = quotient(term.times(x), new Decimal(divisor(k)), digits);
    total = total.plus(term).prec(digits);
  }
  return total;
}

/** Repeats an iteration that converges at least quadratically from a start in doubles. */
function refine(start: number, step: (x: Big) => Big, digits: number): Big {
  let x = new Decimal(start);
  for (let correct = 7; correct < digits; correct *= 2) x = step(x).prec(digits);
  return x;
}

const functions: Record<ElementaryFunction, (x: Big, digits: number) => Big> = {
  sqrt(x, digits) {
    if (x.eq(0)) return x;
    const half = Math.floor(x.e / 2);
    const y = shifted(x, -2 * half);
    const step = (r: Big): Big => r.plus(quotient(y, r, digits)).times(0.5);
    return shifted(refine(Math.sqrt(y.toNumber()), step, digits), half);
  },
  exp: (x, digits) =>
    x.abs().gt(1)
      ? functions
          .exp(x.times(0.5), digits + 1)
          .pow(2)
          .prec(digits)
      : taylor(one, x, (k) => k, digits),
  log(x, digits) {
    const start = Math.log(shifted(x, -x.e).toNumber()) + x.e * Math.LN10;
    return refine(start, (y) => y.plus(x.times(functions.exp(y.neg(), digits))).minus(1), digits);
  },
  sin: (x, digits) =>
    x.abs().gt(1)
      ? functions.cos(x.minus(pi(digits + 5).times(0.5)), digits)
      : taylor(x, x.times(x), (k) => -2 * k * (2 * k + 1), digits),
  cos: (x, digits) =>
    x.abs().gt(1)
      ? functions
          .cos(x.times(0.5), digits + 1)
          .pow(2)
          .times(2)
          .minus(1)
          .prec(digits)
      : taylor(one, x.times(x), (k) => -2 * k * (2 * k - 1), digits),
};

/** π/2 is a fixed point of x + cos x. */
function pi(digits: number): Big {
  return refine(Math.PI / 2, (x) => x.plus(functions.cos(x, digits)), digits).times(2);
}

const guardDigits = 10;

/** Decimals of big.js, with every result rounded to so many digits. Tests trust three quarters of them. */
export function decimalRing(digits: number): Ring<Big> {
  requirePrecision(digits);
  return decimals(digits);
}

export function requirePrecision(digits: number): void {
  requireInteger("the number of digits", digits, 1);
  requireWithin("the number of digits", digits, limits.precision);
}

/** `decimalRing` without its limit, which leaves room for guard digits. */
export function decimals(digits: number): Ring<Big> {
  return {
    name: `decimals of ${digits} digits`,
    zero: new Decimal(0),
    one,
    add: (a, b) => a.plus(b).prec(digits),
    sub: (a, b) => a.minus(b).prec(digits),
    mul: (a, b) => a.times(b).prec(digits),
    invert: (a) => (a.eq(0) ? undefined : quotient(one, a, digits)),
    fromRational: ({ numerator, denominator }) =>
      quotient(new Decimal(`${numerator}`), new Decimal(`${denominator}`), digits),
    apply(name, x) {
      if (name === "sqrt" ? x.lt(0) : name === "log" && x.lte(0)) {
        fail("invalid-input", `${name}(${x.prec(6)}) is not a real number`);
      }
      if (name !== "sqrt" && name !== "log") {
        requireWithin(`the size of the argument of ${name}`, x.abs().toNumber(), limits.exponent);
      }
      return functions[name](x, digits + guardDigits).prec(digits);
    },
    symbol: (name) => (name === "pi" ? pi(digits + guardDigits).prec(digits) : undefined),
    magnitude: (a) => a.abs().toNumber(),
    tolerance: 10 ** -Math.min(0.75 * digits, 300),
    equals: (a, b) => a.eq(b),
    show: String,
  };
}
