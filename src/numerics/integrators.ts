/** The integrators in doubles: the midpoint rule, extrapolation to round-off, and multistep recurrences. */

import { floatRing as F } from "../algebra/algebraic/float.js";
import { invertMatrix, type Matrix } from "../algebra/rings/matrix.js";
import { fail } from "../core/errors.js";
import { requireA } from "../core/options.js";
import { plus, type State } from "../methods/stages/stepping.js";
import type { NumericFunction } from "./compile.js";

const mostIterations = 200;
/** Far beyond any sensible solution, and far enough from overflow that its energy stays finite. */
const largestState = 1e25;

const blowUp = "the solution blows up, or leaves the domain of the potential,";

function size(a: State): number {
  let largest = 0;
  for (const x of a) largest = Math.max(largest, Math.abs(x));
  return largest;
}

function requireStart(field: NumericFunction, start: State, step: number): void {
  requireA("function", "the field", field);
  requireA("list", "the start", start);
  requireA("number", "the step", step);
  requireA("list", "the value of the field", field(start));
}

export function stopAt(xi: number, problem: string, hint: string): never {
  const place = Number.isNaN(xi) ? "within a step" : `at ξ = ${Number(xi.toPrecision(6))}`;
  return fail("no-convergence", `${problem} ${place}; ${hint}`);
}

export function requireBounded(state: State, xi: number): State {
  if (size(state) < largestState) return state;
  const hint =
    "try a smaller start or step, a potential that confines, or a method that is zero-stable";
  return stopAt(xi, blowUp, hint);
}

/** Iterates until the change stops shrinking at round-off, which keeps invariants to the last digit. */
export function fixedPoint(map: (state: State) => State, start: State, xi = NaN): State {
  let [current, previous] = [start, Infinity];
  for (let k = 0; k < mostIterations; k++) {
    const next = map(current);
    const change = size(plus(next, -1, current));
    if (change === 0 || (change >= previous && change <= 1e-13 * size(next))) return next;
    if (!(change < largestState)) break;
    [current, previous] = [next, change];
  }
  return stopAt(
    xi,
    "the fixed-point iteration does not converge",
    "try a smaller step, or see whether the solution blows up there",
  );
}

/** The states at ξ = 0, step, 2·step, … by the implicit midpoint rule, without end. */
export function* midpointSolution(
  field: NumericFunction,
  start: State,
  step: number,
): Generator<State, never> {
  requireStart(field, start, step);
  for (let [state, n] = [start, 0]; ; n++) {
    yield requireBounded(state, n * step);
    const from = state;
    const half = fixedPoint((z) => plus(from, step / 2, field(z)), from, n * step);
    state = plus(from, step, field(half));
  }
}

/** Gragg's midpoint rule with 2, 4, 6, … substeps, extrapolated until two orders agree to round-off. */
function extrapolated(field: NumericFunction, start: State, step: number): State | undefined {
  const slope = field(start);
  let earlier: State[] = [];
  for (let k = 1; k <= 7; k++) {
    // Only the increment is carried, so that round-off is relative to it.
    const h = step / (2 * k);
    let [before, now]: State[] = [start.map(() => 0), slope.map((x) => h * x)];
    for (let i = 1; i < 2 * k; i++) {
      [before, now] = [now, plus(before, 2 * h, field(plus(start, 1, now)))];
    }
    const row = [now];
    earlier.forEach((old, j) =>
      row.push(plus(row[j], 1 / ((k / (k - j - 1)) ** 2 - 1), plus(row[j], -1, old))),
    );
    if (
      k > 2 &&
      size(plus(row[k - 1], -1, row[k - 2])) <= 1e-15 * (size(start) + size(row[k - 1]))
    ) {
      return plus(start, 1, row[k - 1]);
    }
    earlier = row;
  }
  return undefined;
}

/** The flow over one step from ξ, to round-off. The step is halved where extrapolation does not settle. */
export function accurateStep(
  field: NumericFunction,
  start: State,
  xi: number,
  step: number,
  depth = 0,
): State {
  const end = extrapolated(field, start, step);
  if (end) return requireBounded(end, xi + step);
  if (depth > 30) stopAt(xi, blowUp, "try a smaller start, or a potential that confines");
  const middle = accurateStep(field, start, xi, step / 2, depth + 1);
  return accurateStep(field, middle, xi + step / 2, step / 2, depth + 1);
}

/** The states at ξ = 0, step, 2·step, …, each step accurate to round-off, without end. */
export function* accurateSolution(
  field: NumericFunction,
  start: State,
  step: number,
): Generator<State, never> {
  requireStart(field, start, step);
  for (let [state, n] = [start, 0]; ; n++) {
    yield state;
    state = accurateStep(field, state, n * step, step);
  }
}

/** Σ rho_k y_(n+k) = Σ sigma_k f(y_(n+k)), on a grid. Both lists have the same length. */
export interface Recurrence {
  readonly spacing: number;
  readonly rho: readonly Matrix<number>[];
  /** A weight for each component. */
  readonly sigma: readonly State[];
  readonly force: NumericFunction;
}

/** The given first values, and then all that the formula makes of them. */
export function* stepped(
  { spacing, rho, sigma, force }: Recurrence,
  first: readonly State[],
): Generator<State, never> {
  const steps = rho.length - 1;
  const inverse =
    invertMatrix(F, rho[steps]) ??
    fail(
      "degenerate",
      "the formula cannot be solved for its last value, whose weight in ρ is zero",
    );
  const { length } = first[0];
  const isImplicit = sigma[steps].some((weight) => weight !== 0);
  const solved = (known: State): State =>
    inverse.map((row) => {
      let sum = 0;
      for (let j = 0; j < length; j++) sum += row[j] * known[j];
      return sum;
    });
  // Value number n lies at the place n modulo the number of steps.
  const [values, forces] = [[...first], first.map((y) => force(y))];
  yield* first;
  for (let n = steps; ; n++) {
    const known = first[0].map((_, i) => {
      let sum = 0;
      for (let k = 0; k < steps; k++) {
        const y = values[(n + k) % steps];
        const row = rho[k][i];
        let mixed = 0;
        for (let j = 0; j < length; j++) mixed += row[j] * y[j];
        sum = sum + sigma[k][i] * forces[(n + k) % steps][i] - mixed;
      }
      return sum;
    });
    const improved = (guess: State): State =>
      solved(force(guess).map((f, i) => known[i] + sigma[steps][i] * f));
    const y = isImplicit
      ? fixedPoint(improved, values[(n - 1) % steps], n * spacing)
      : solved(known);
    yield requireBounded(y, n * spacing);
    values[n % steps] = y;
    forces[n % steps] = force(y);
  }
}
