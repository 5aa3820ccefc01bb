const largestSafe = BigInt(Number.MAX_SAFE_INTEGER);
const lehmerThreshold = 1n << 128n;

export function abs(n: bigint): bigint {
  return n < 0n ? -n : n;
}

/** The number of binary digits, rounded up to a multiple of four. */
export function bitLength(n: bigint): number {
  return abs(n).toString(16).length * 4;
}

const factorials = [1n];

/** Arguments are orders and numbers of vertices, so the list stays short. */
export function factorial(n: number): bigint {
  for (let k = factorials.length; k <= n; k++) factorials.push(factorials[k - 1] * BigInt(k));
  return factorials[n];
}

export function binomial(n: number, k: number): bigint {
  let result = 1n;
  for (let i = 0; i < k; i++) result = (result * BigInt(n - i)) / BigInt(i + 1);
  return result;
}

/** Lehmer's reduction of a ≥ b: Euclid's steps are found in doubles, and applied many at once. */
function shorten(a: bigint, b: bigint): [bigint, bigint] {
  let shift = bitLength(a) - 50;
  while (b > lehmerThreshold) {
    const top = Number(a >> BigInt(shift));
    shift = top === 0 ? bitLength(a) - 50 : shift + Math.ceil(Math.log2(top + 1)) - 50;
    let [x, y] = [Number(a >> BigInt(shift)), Number(b >> BigInt(shift))];
    let [p, q, r, s] = [1, 0, 0, 1];
    while (y + r > 0 && y + s > 0) {
      const quotient = Math.floor((x + p) / (y + r));
      if (quotient !== Math.floor((x + q) / (y + s))) break;
      [p, q, r, s] = [r, s, p - quotient * r, q - quotient * s];
      [x, y] = [y, x - quotient * y];
    }
    [a, b] = q === 0 ? [b, a % b] : [BigInt(p) * a + BigInt(q) * b, BigInt(r) * a + BigInt(s) * b];
  }
  return [a, b];
}

/** The greatest common divisor. It finishes in doubles, which allocate nothing. */
export function gcd(m: bigint, n: bigint): bigint {
  let a = abs(m);
  let b = abs(n);
  if (a > lehmerThreshold && b > lehmerThreshold) [a, b] = a < b ? shorten(b, a) : shorten(a, b);
  while (a > largestSafe || b > largestSafe) {
    if (b === 0n) return a;
    const remainder = a % b;
    a = b;
    b = remainder;
  }
  let x = Number(a);
  let y = Number(b);
  while (y !== 0) {
    const remainder = x % y;
    x = y;
    y = remainder;
  }
  return x === 1 ? 1n : BigInt(x);
}

export function lcm(a: bigint, b: bigint): bigint {
  return a % b === 0n ? a : (a / gcd(a, b)) * b;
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
