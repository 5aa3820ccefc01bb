/** `sweepSteps`: the largest error of a conserved quantity over many orbits, against the number of steps in each. */

import { floatRing } from "../algebra/algebraic/float.js";
import { type Coefficient, toExact } from "../algebra/formula/read.js";
import { dot, sum } from "../algebra/rings/ring.js";
import { unlessUndecided } from "../algebra/rings/verdict.js";
import { exactRing as E } from "../algebra/values/exact-ring.js";
import { multistepAccuracy } from "../analysis/accuracy/multistep-properties.js";
import type { OrbitBand } from "../analysis/stability/orbit.js";
import { orbitBandsOf } from "../analysis/stability/stability.js";
import { range } from "../core/arrays.js";
import { fail, orNothing, recovering, requireInteger } from "../core/errors.js";
import { limits, requireWithin } from "../core/limits.js";
import { reportProgress, stillWorking } from "../core/progress.js";
import { isLinearMultistep } from "../methods/kinds/table.js";
import { plus, type State } from "../methods/stages/stepping.js";
import { type Problem, wholeField } from "../problems/problem.js";
import { compiledFormulas } from "./compile.js";
import { accurateStep } from "./integrators.js";
import { type MethodRun, solutionOf, startOfRun } from "./run.js";
import { positive } from "./runner.js";

export interface StepSweep extends Pick<
  MethodRun,
  "method" | "problem" | "start" | "starter" | "differences"
> {
  /** The fewest and the most steps per orbit, which need not be whole. */
  readonly from: number;
  readonly to: number;
  /** The number of evenly spaced runs: 200, unless given. */
  readonly runs?: number;
  /** The length of each run: 1,000, unless given. */
  readonly orbits?: number;
  /** The time of one orbit. Unless given, it is when the exact solution first comes back to its start. */
  readonly period?: Coefficient;
  /** What is watched. Unless given it is the problem's Hamiltonian or, without one, the distance from the origin. */
  readonly energy?: Coefficient;
}

export interface Sweep {
  readonly period: number;
  readonly orbits: number;
  readonly watched: "energy" | "distance";
  /** The largest distance from the starting value. It is absent if the run blew up, or its iteration failed. */
  readonly runs: readonly { readonly stepsPerOrbit: number; readonly error?: number }[];
  /** Those of a circular Kepler orbit, for the methods that have any. */
  readonly bands?: readonly OrbitBand[];
}

/** The first time at which the solution passes its start, within a millionth of how far it has been. */
function periodOf(problem: Problem, start: State): number {
  const field = compiledFormulas(wholeField(problem.parts), problem.variables);
  const away = (y: State): State => plus(y, -1, start);
  const leaving = (y: State): number => dot(floatRing, away(y), field(y));
  const turning = (y: State): number => {
    const ahead = field(plus(y, 1e-6, field(y)));
    return Math.hypot(...plus(ahead, -1, field(y))) / (1e-6 * Math.hypot(...field(y)));
  };
  let [y, time, furthest] = [start, 0, 0];
  for (let n = 0; n < 20_000 && Math.hypot(...field(y)) > 0; n++) {
    stillWorking();
    const step = Math.min(0.05 / turning(y), Math.max(0.01, time / 20));
    const next = orNothing(() => accurateStep(field, y, time, step));
    if (next === undefined) break;
    if (leaving(y) < 0 && leaving(next) >= 0) {
      let [low, high] = [0, step];
      for (let k = 0; k < 50; k++) {
        const middle = (low + high) / 2;
        [low, high] =
          leaving(accurateStep(field, y, time, middle)) < 0 ? [middle, high] : [low, middle];
      }
      if (Math.hypot(...away(accurateStep(field, y, time, low))) < 1e-6 * furthest) {
        return time + low;
      }
    }
    [y, time, furthest] = [next, time + step, Math.max(furthest, Math.hypot(...away(next)))];
  }
  return fail(
    "invalid-input",
    "the solution does not come back to its start, so give the period of an orbit",
  );
}

export function sweepSteps(sweep: StepSweep): Sweep {
  const { method, problem, from, to, runs: count = 200, orbits = 1000 } = sweep;
  const start = startOfRun(sweep);
  requireInteger("the number of runs", count, 1);
  requireInteger("the number of orbits", orbits, 1);
  if (!(from >= 1 && (to > from || (to === from && count === 1)))) {
    fail("invalid-input", "the steps per orbit must go from at least 1 to a larger number");
  }
  requireWithin("the number of steps", (count * orbits * (from + to)) / 2, limits.integrationSteps);
  const period =
    sweep.period === undefined ? periodOf(problem, start) : positive("the period", sweep.period);
  const energy =
    sweep.energy === undefined
      ? problem.hamiltonian && sum(E, problem.hamiltonian)
      : toExact(sweep.energy, { variables: problem.variables });
  const values = energy && compiledFormulas([energy], problem.variables);
  const watch = (state: State): number => values?.(state)[0] ?? Math.hypot(...state);
  // The velocities are to be better than the method, whose error is the one in question.
  const order =
    isLinearMultistep(method) && method.derivative === 2
      ? multistepAccuracy(method).order
      : undefined;
  const differences =
    sweep.differences ??
    (order === undefined ? undefined : Math.min(2 * limits.jetOrder, 2 * Math.ceil(order / 2) + 4));

  function errorAt(h: number, k: number): number {
    const { states, first, spacing } = solutionOf(
      { ...sweep, differences, order: 4, step: h, end: orbits * period },
      start,
      h,
    );
    const initial = watch(states.next().value);
    let most = 0;
    for (let n = first + 1; n * spacing <= orbits * period && most < Infinity; n++) {
      if (n % 4096 === first + 1) reportProgress("sweeping the step sizes", k, count);
      most = Math.max(most, Math.abs(watch(states.next().value) - initial));
    }
    return most;
  }
  const runs = range(0, count).map((k) => {
    const stepsPerOrbit = Number(
      (from + ((to - from) * k) / Math.max(1, count - 1)).toPrecision(12),
    );
    const error = recovering(
      () => errorAt(period / stepsPerOrbit, k),
      (fault) => (fault.kind === "no-convergence" ? NaN : fail(fault.kind, fault.message)),
    );
    return { stepsPerOrbit, error: Number.isFinite(error) ? error : undefined };
  });
  return {
    period,
    orbits,
    watched: energy ? "energy" : "distance",
    runs,
    bands: unlessUndecided(() => orbitBandsOf(method)),
  };
}
