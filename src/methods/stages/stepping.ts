/** What a kind needs to step its methods in doubles: the problem, and the solving of stages. */

import { element } from "../../algebra/formula/evaluate.js";
import type { Exact } from "../../algebra/polynomials/exact.js";
import { floatRing } from "../../algebra/algebraic/float.js";
import type { Matrix } from "../../algebra/rings/matrix.js";
import type { Series } from "../../series/series.js";

/** The values of a problem's variables, in doubles. */
export type State = readonly number[];

/** One step of size h. */
export type Stepper = (y: State, h: number) => State;

/** A problem in doubles, with the tools that a method may need to step it. */
export interface System {
  /** The part of the field that has each colour. */
  readonly parts: readonly ((y: State) => State)[];
  /** The fixed point of a map, from a guess. */
  readonly solve: (map: (y: State) => State, guess: State) => State;
  /** The flow of one part, to round-off. */
  readonly flow: (colour: number) => Stepper;
  /** The flow of any field, to round-off. */
  readonly integrate: (field: (y: State) => number[], start: State, time: number) => State;
  /** f', for a problem in one colour. */
  readonly jacobian: () => (y: State) => Matrix<number>;
  /** A series as a function of y and h, given the way to find it through an order. */
  readonly evaluate: (
    series: (order: number) => readonly Series<Exact>[],
  ) => (y: State, h: number) => State[];
}

export function plus(a: State, factor: number, b: State): number[] {
  return a.map((x, i) => x + factor * b[i]);
}

/** y + h Σ weight · slope, where each slope is read from an offset on. Slopes that are not yet known count as zero. */
export function advanced(
  y: State,
  h: number,
  weights: State,
  slopes: readonly State[],
  offset = 0,
): State {
  const sum = y.slice();
  for (let j = 0; j < slopes.length; j++) {
    if (weights[j] === 0) continue;
    for (let i = 0; i < sum.length; i++) sum[i] += h * weights[j] * slopes[j][offset + i];
  }
  return sum;
}

/**
 * The slopes k_i = slope(i, k). If a stage depends only on earlier ones, one sweep finds them.
 * Otherwise sweeps are repeated until they settle.
 */
export function stageSlopes(
  system: System,
  matrices: readonly Matrix<number>[],
): (slope: (stage: number, slopes: readonly State[]) => State) => readonly State[] {
  const stages = matrices[0].length;
  const isExplicit = matrices.every((A) => A.every((row, i) => row.slice(i).every((a) => a === 0)));
  return (slope) => {
    const first: State[] = [];
    for (let i = 0; i < stages; i++) first.push(slope(i, first));
    if (isExplicit) return first;
    const { length } = first[0];
    const apart = (all: State): State[] =>
      first.map((_, i) => all.slice(i * length, (i + 1) * length));
    const sweep = (all: State): State => apart(all).flatMap((_, i, slopes) => slope(i, slopes));
    return apart(system.solve(sweep, first.flat()));
  };
}

export function inDouble(entry: Exact): number {
  return element(floatRing, entry);
}
