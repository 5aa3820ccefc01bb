/** Kernels that never divide, run on bare BigInts. Those need no gcd, and half the memory of fractions. */

import { Rational } from "./rational.js";
import type { Ring } from "./ring.js";

/** The integers. They do not contain ℚ as other rings do, so `fromRational` takes only whole numbers. */
export const wholeNumbers: Ring<bigint> = {
  name: "integers",
  zero: 0n,
  one: 1n,
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  dot(a, b) {
    let total = 0n;
    for (let i = 0; i < a.length; i++) if (a[i] && b[i]) total += a[i] * b[i];
    return total;
  },
  invert: (a) => (a * a === 1n ? a : undefined),
  fromRational(value) {
    if (value.denominator !== 1n) throw new Error(`${value} is not whole`);
    return value.numerator;
  },
  equals: (a, b) => a === b,
  show: String,
};

type Lists<A> = readonly (readonly A[])[];

/** What a kernel makes of its data. It runs on `wholeNumbers` if the data are all whole. */
export function onWholeNumbers<A>(
  ring: Ring<A>,
  data: Lists<A>,
  kernel: <B>(ring: Ring<B>, data: Lists<B>) => B[],
): A[] {
  const whole = data.map((list) =>
    list.flatMap((value) => {
      const fraction = ring.asRational?.(value);
      return fraction?.denominator === 1n ? [fraction.numerator] : [];
    }),
  );
  if (whole.some((list, k) => list.length < data[k].length)) return kernel(ring, data);
  return kernel(wholeNumbers, whole).map((n) =>
    n ? ring.fromRational(new Rational(n, 1n)) : ring.zero,
  );
}
