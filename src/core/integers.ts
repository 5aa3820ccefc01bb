/** Arithmetic on BigInt: sizes, factorials, greatest common divisors and roots. */

export function abs(n: bigint): bigint {
  return n < 0n ? -n : n;
}

/** The number of binary digits, rounded up to a multiple of four. */
export function bitLength(n: bigint): number {
  return abs(n).toString(16).length * 4;
}

/** Doubles end at 2^1024. */
const bitsInRange = 1000;

/** A shift to the right after which n is within the range of doubles, and fills their precision. */
export function shiftIntoRange(n: bigint): bigint {
  const step = bitsInRange - 100;
  let shift = 0;
  while (!Number.isFinite(Number(shift === 0 ? n : n >> BigInt(shift)))) {
    shift = shift < 4 * step ? shift + step : bitLength(n) - step;
  }
  return BigInt(shift);
}

const factorials = [1n];

/** Factorials are remembered. Their arguments are orders of trees, so the list stays short. */
export function factorial(n: number): bigint {
  for (let k = factorials.length; k <= n; k++) factorials.push(factorials[k - 1] * BigInt(k));
  return factorials[n];
}

export function binomial(n: number, k: number): bigint {
  let result = 1n;
  for (let i = 0; i < k; i++) result = (result * BigInt(n - i)) / BigInt(i + 1);
  return result;
}

/** Beyond this, the quotients of the leading digits are no longer those of the whole numbers. */
const largestCofactor = 2 ** 24;

/**
 * The greatest common divisor, by Lehmer's method: Euclid's steps are found in doubles, and applied
 * many at once. They have determinant ±1, so a step that rounding has spoilt loses only time.
 */
export function gcd(m: bigint, n: bigint): bigint {
  let a = abs(m);
  let b = abs(n);
  let x = Number(a);
  let y = Number(b);
  let shift: bigint | undefined;
  while (x > Number.MAX_SAFE_INTEGER || y > Number.MAX_SAFE_INTEGER) {
    if (a < b) [a, b, x, y] = [b, a, y, x];
    if (!b) return a;
    if (x === Infinity) {
      shift = shift === undefined || !(a >> (shift + 64n)) ? shiftIntoRange(a) : shift;
      x = Number(a >> shift);
      y = Number(b >> shift);
    }
    let p = 1,
      q = 0,
      r = 0,
      s = 1;
    for (;;) {
      const quotient = Math.floor(x / y);
      const nextS = q - quotient * s;
      if (!(Math.abs(nextS) < largestCofactor)) break;
      const nextR = p - quotient * r;
      const remainder = x - quotient * y;
      p = r;
      q = s;
      r = nextR;
      s = nextS;
      x = y;
      y = remainder;
    }
    const first = q === 0 ? b : abs(BigInt(p) * a + BigInt(q) * b);
    b = q === 0 ? a % b : abs(BigInt(r) * a + BigInt(s) * b);
    a = first;
    x = Number(a);
    y = Number(b);
  }
  while (y !== 0) {
    const remainder = x % y;
    x = y;
    y = remainder;
  }
  return x === 1 ? 1n : BigInt(x);
}

export function lcm(a: bigint, b: bigint): bigint {
  return a % b === 0n ? a : b % a === 0n ? b : (a / gcd(a, b)) * b;
}

/** ⌊√n⌋, by Newton's iteration from above. It starts from the root of the leading half of n. */
export function integerSquareRoot(n: bigint): bigint {
  const quarter = BigInt(bitLength(n) / 4);
  let root =
    quarter < 16n ? 1n << (2n * quarter) : (integerSquareRoot(n >> (2n * quarter)) + 1n) << quarter;
  while (root * root > n) root = (root + n / root) >> 1n;
  return root;
}

const largestTrialDivisor = 1000n;

/** A small r such that n divides r^k. It is the least, unless a large prime divides n twice. */
export function coveringRoot(n: bigint, k: number): bigint {
  let [root, rest] = [1n, n];
  for (let p = 2n; p < largestTrialDivisor && p <= rest; p++) {
    for (let exponent = 0; rest % p === 0n; exponent++) {
      if (exponent % k === 0) root *= p;
      rest /= p;
    }
  }
  return root * rest;
}
