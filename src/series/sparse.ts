import { dot, isZero, type Ring } from "../algebra/structures/ring.js";

/** Weights on numbered objects. */
export interface Sparse<A> {
  readonly keys: readonly number[];
  readonly weights: readonly A[];
}

/** Gathers products under keys, so that each key's sum is formed, and normalised, once. */
export class Accumulator<A> {
  readonly #products = new Map<number, [A[], A[]]>();

  constructor(private readonly ring: Ring<A>) {}

  add(key: number, x: A, y: A): void {
    const factors = this.#products.get(key);
    if (factors === undefined) {
      this.#products.set(key, [[x], [y]]);
    } else {
      factors[0].push(x);
      factors[1].push(y);
    }
  }

  total(): Sparse<A> {
    const keys: number[] = [];
    const weights: A[] = [];
    this.#products.forEach((factors, key) => {
      const x = factors[0];
      const y = factors[1];
      const weight = x.length === 1 ? this.ring.mul(x[0], y[0]) : dot(this.ring, x, y);
      if (isZero(this.ring, weight)) return;
      keys.push(key);
      weights.push(weight);
    });
    return { keys, weights };
  }
}

/** Σ weight · values[key]. A value that is not yet known counts as zero. */
export function pair<A>(ring: Ring<A>, { keys, weights }: Sparse<A>, values: readonly A[]): A {
  return dot(
    ring,
    weights,
    keys.map((key) => values[key] ?? ring.zero),
  );
}
