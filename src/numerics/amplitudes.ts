/** The observer that measures the parasitic components of a multistep run, and sets their prediction beside them. */

import { inComplexDoubles, magnitude } from "../algebra/algebraic/approximate.js";
import { complexFloats, modulus } from "../algebra/algebraic/float.js";
import type { Exact } from "../algebra/polynomials/exact.js";
import type { Complex } from "../algebra/rings/complex.js";
import { applyMatrix, mapMatrix, transposed } from "../algebra/rings/matrix.js";
import { exactRing as E, isNegligible } from "../algebra/values/exact-ring.js";
import type { Root } from "../algebra/values/roots.js";
import { multistepAccuracy } from "../analysis/accuracy/multistep-properties.js";
import { unknownsOf } from "../analysis/parasitic/concrete.js";
import {
  formulasOf,
  parasiticEquations,
  rootsOfFormulas,
} from "../analysis/parasitic/equations.js";
import type { Starter } from "../analysis/parasitic/start.js";
import { largest, range, total } from "../core/arrays.js";
import { orNothing } from "../core/errors.js";
import {
  isLinearMultistep,
  isSecondOrderMultistep,
  type LinearMultistep,
  type Method,
  multistepParts,
} from "../methods/kinds/table.js";
import { plus, type State } from "../methods/stages/stepping.js";
import type { Problem } from "../problems/problem.js";
import { compiledFormulas } from "./compile.js";
import { centralDifference } from "./differences.js";
import { accurateStep } from "./integrators.js";
import { predictionOf } from "./prediction.js";
import { type Observer, type Schedule, timeOf } from "./runner.js";
import { separatingWeights } from "./separation.js";
import { approximatedBy, iterated } from "./trajectory.js";

/** The length of ζ^n z(nh), at about 200 times. */
export interface Amplitudes {
  readonly root: Exact;
  readonly history: readonly {
    readonly time: number;
    readonly measured: number;
    /** About how far the measurement may be off. One below this is no more than a bound. */
    readonly resolution: number;
    readonly predicted?: number;
  }[];
}

/** Smaller roots have died out before the middle of the first window. */
const leastRoot = 0.9;

const highestStartOrder = 10;

/**
 * Gives what is left of a window of values beside the exact solution through its first. The smooth part is
 * by far the largest, and would leak through any filter. Where that solution cannot be followed, all is left.
 */
function besideExact(
  method: Method,
  problem: Problem,
  spacing: number,
): (window: readonly State[]) => State[] {
  const isSecondOrder = isSecondOrderMultistep(method);
  const unknowns = unknownsOf(approximatedBy(method, problem), isSecondOrder ? 2 : 1);
  const force = compiledFormulas(unknowns.force, unknowns.names);
  const { length } = unknowns.names;
  const field = isSecondOrder
    ? (y: State): number[] => y.slice(length).concat(force(y.slice(0, length)))
    : force;
  const follow = (start: State, count: number, step: number): State[] => {
    const states = iterated((y) => accurateStep(field, y, NaN, step), start, step);
    return range(0, count).map(() => states.next().value);
  };
  return (window) => {
    const reach = isSecondOrder ? 6 : 0;
    const start = isSecondOrder
      ? window[reach].concat(centralDifference(spacing, reach)(window, length))
      : window[0];
    const exact = orNothing(() => [
      ...follow(start, reach + 1, -spacing)
        .slice(1)
        .reverse(),
      ...follow(start, window.length - reach, spacing),
    ]);
    const left = exact && window.map((y, n) => plus(y, -1, exact[n]));
    return left && sizeOf(left) < sizeOf(window) / 10 ? left : [...window];
  };
}

function sizeOf(window: readonly State[]): number {
  return largest(window.flat().map(Math.abs));
}

export function componentObserver(
  run: { method: Method; problem: Problem; order: number; degree?: number; starter?: Starter },
  start: State,
  h: number,
  { spacing, stride }: Schedule,
): Observer<Amplitudes[]> {
  const { method, problem, order, degree = 1, starter = "exact" } = run;
  const none = { see: () => undefined, findings: [] };
  if (multistepParts(method).length === 0 || degree === 0) return none;
  const isLasting = ({ value }: Root): boolean => magnitude(value) > leastRoot;
  const lasting = rootsOfFormulas(formulasOf(method))
    .filter(isLasting)
    .map(({ value }) => value);
  const roots = lasting.filter(
    (x, k) => lasting.findIndex((other) => isNegligible(E.sub(x, other))) === k,
  );
  if (roots.length < 2) return none;
  const predictionFor = (formula: LinearMultistep): ReturnType<typeof predictionOf> => {
    const accuracy = Math.max(order, multistepAccuracy(formula).order);
    const startOrder = Math.min(highestStartOrder, accuracy + formula.derivative);
    return predictionOf(
      parasiticEquations(formula, { order, degree, start: starter, startOrder }),
      problem,
      start,
      h,
    );
  };
  const predict = isLinearMultistep(method) ? predictionFor(method) : undefined;
  const [fine, coarse] = [false, true].map((own) =>
    separatingWeights(roots.map(inComplexDoubles()), own),
  );
  const { length } = fine[0];
  const remainder = besideExact(method, problem, spacing);
  const findings = roots
    .slice(1)
    .map((root) => ({ root, history: new Array<Amplitudes["history"][number]>() }));
  const norm = (vector: readonly Complex<number>[]): number => Math.hypot(...vector.flat());
  const recent: State[] = [];
  return {
    findings,
    see(state, n) {
      recent[n % length] = state;
      if (n < length - 1 || (n + 1 - length) % stride !== 0) return;
      const middle = n - (length - 1) / 2;
      const predicted = predict?.(middle * spacing)?.slice(1);
      const window = range(n + 1, n + 1 + length).map((step) => recent[step % length]);
      const signals = transposed(mapMatrix(remainder(window), (x): Complex<number> => [x, 0]));
      findings.forEach(({ root, history }, k) => {
        const [parts, others] = [fine, coarse].map((weights) =>
          applyMatrix(complexFloats, signals, weights[k]),
        );
        const roundOff = 8 * Number.EPSILON * sizeOf(window) * total(fine[k].map(modulus));
        history.push({
          time: timeOf(middle, spacing),
          measured: norm(parts),
          resolution: roundOff + 2 * norm(parts.map((z, i) => complexFloats.sub(z, others[i]))),
          predicted: predicted && norm(predicted[k]) * magnitude(root) ** middle,
        });
      });
    },
  };
}
