/** Binary fixed-point numbers, for iterations that need many digits and correct their own rounding. */

import { type Rational, rational } from "../rings/rational.js";
import { applyFunction, nearReal, type Ring } from "../rings/ring.js";
import { exactRing as E } from "./exact-ring.js";
import { unlessZero } from "../algebraic/approximate.js";
import { readDecimal } from "../algebraic/decimal.js";

/** The integer n stands for n/2^bits. The ring laws hold only up to a unit in the last place. */
export function fixedRing(
  bits: number,
): Ring<bigint> & { readonly exactly: (a: bigint) => Rational } {
  const shift = BigInt(bits);
  const one = 1n << shift;
  const fromRational = ({ numerator, denominator }: Rational): bigint =>
    (numerator << shift) / denominator;
  const exactly = (a: bigint): Rational => rational(a, one);
  return {
    name: `fixed-point numbers of ${bits} bits`,
    zero: 0n,
    one,
    add: (a, b) => a + b,
    sub: (a, b) => a - b,
    mul: (a, b) => (a * b) >> shift,
    dot: (a, b) => a.reduce((own, x, i) => own + x * b[i], 0n) >> shift,
    invert: (a) => (a === 0n ? undefined : (one << shift) / a),
    fromRational,
    exactly,
    apply: (name, a) =>
      fromRational(
        readDecimal(`${unlessZero(applyFunction(E, name, exactly(a)), Math.ceil(bits / 3)) ?? 0}`),
      ),
    root: (root) => fromRational(nearReal(root, bits)),
    equals: (a, b) => a === b,
    show: (a) => `${exactly(a)}`,
  };
}
