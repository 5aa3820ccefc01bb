/** Velocities from central differences of positions, and what their error adds to a drift. */

import { range } from "../core/arrays.js";
import { requireInteger } from "../core/errors.js";
import { factorial } from "../core/integers.js";
import { limits, requireWithin } from "../core/limits.js";
import type { State } from "../methods/stages/stepping.js";
import type { Observer } from "./runner.js";

/** The velocity at the middle of 2·reach + 1 states, whose first `count` values are positions. */
export function centralDifference(
  spacing: number,
  reach: number,
): (window: readonly State[], count: number) => number[] {
  const weights = range(1, reach + 1).map(
    (k) =>
      ((-1) ** (k + 1) * Number(factorial(reach) ** 2n)) /
      Number(factorial(reach - k) * factorial(reach + k)) /
      k /
      spacing,
  );
  return (window, count) => {
    const velocity: number[] = [];
    for (let i = 0; i < count; i++) {
      let sum = 0;
      for (let k = 0; k < reach; k++) {
        sum += weights[k] * (window[reach + k + 1][i] - window[reach - k - 1][i]);
      }
      velocity.push(sum);
    }
    return velocity;
  };
}

/** Half the order of the differences, which is `order` + 2 and at least 4 unless it is given. */
export function reachOfDifferences(order: number, differences?: number): number {
  if (differences === undefined) return Math.max(2, Math.ceil(order / 2) + 1);
  requireInteger("half the order of the differences", differences / 2, 1);
  requireWithin("the order of the differences", differences, 2 * limits.jetOrder);
  return differences / 2;
}

/** Positions with velocities from central differences of order 2·reach. The first `reach` have none, and are dropped. */
export function* withVelocities(
  positions: Iterator<State, never>,
  spacing: number,
  reach: number,
): Generator<State, never> {
  const velocityAt = centralDifference(spacing, reach);
  const window = range(0, 2 * reach).map(() => positions.next().value);
  for (;;) {
    window.push(positions.next().value);
    yield window[reach].concat(velocityAt(window, window[0].length));
    window.shift();
  }
}

/** A long run repeats its errors, so past its opening only some steps are tried. The stride is a prime, to miss no phase. */
const [opening, stride] = [2_000, 37];

/** For each quantity, how much of its drift changes when the differences are two orders higher. */
export function differenceObserver(
  values: (state: State) => State,
  spacing: number,
  reach: number,
): Observer<number[]> {
  const velocityAt = centralDifference(spacing, reach + 1);
  const [window, findings, first]: [State[], number[], number[]] = [[], [], []];
  return {
    findings,
    see(state, n) {
      if (window.push(state) > 2 * reach + 3) window.shift();
      if (window.length < 2 * reach + 3 || (n > opening && n % stride !== 0)) return;
      const [middle, count] = [window[reach + 1], state.length >> 1];
      const finer = values(middle.toSpliced(count, count, ...velocityAt(window, count)));
      values(middle).forEach((value, k) => {
        first[k] ??= value - finer[k];
        findings[k] = Math.max(findings.at(k) ?? 0, Math.abs(value - finer[k] - first[k]));
      });
    },
  };
}
