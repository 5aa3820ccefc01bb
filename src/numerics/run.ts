/** `simulateMethod`: steps any method on any problem, and watches its drift and parasitic components. */

import { type Coefficient, toExact } from "../algebra/formula/read.js";
import { type Exact, symbolsOf } from "../algebra/polynomials/exact.js";
import type { PowerSeries } from "../algebra/rings/power-series.js";
import { isNegligible } from "../algebra/values/exact-ring.js";
import type { Starter } from "../analysis/parasitic/start.js";
import { fail, requireInteger } from "../core/errors.js";
import { requireA } from "../core/options.js";
import {
  isSecondOrderMultistep,
  kindOf,
  type Method,
  multistepParts,
  parametersOf,
} from "../methods/kinds/table.js";
import type { State } from "../methods/stages/stepping.js";
import { type Problem, requireProblem } from "../problems/problem.js";
import { type Amplitudes, componentObserver } from "./amplitudes.js";
import { compiledFormulas, partialSum } from "./compile.js";
import { differenceObserver, reachOfDifferences, withVelocities } from "./differences.js";
import { stepped } from "./integrators.js";
import {
  driftObserver,
  follow,
  mapped,
  type Observer,
  positive,
  scheduleOf,
  type Solution,
  startOf,
  timeOf,
} from "./runner.js";
import { approximatedBy, iterated, recurrenceOf, stepperOf } from "./trajectory.js";

/** Any method on any problem that suits it, with numbers for all parameters. */
export interface MethodRun {
  readonly method: Method;
  readonly problem: Problem;
  /** A value for each of the problem's variables. */
  readonly start: readonly Coefficient[];
  readonly step: Coefficient;
  readonly end: Coefficient;
  /** Where a multistep method gets its starting values: the exact flow, unless given. */
  readonly starter?: Starter;
  /** The parasitic equations that predict the run, and the modified equation of a smooth start, go through h^order. */
  readonly order: number;
  /** The degree of those equations: 1, unless given. With 0, components are neither predicted nor measured. */
  readonly degree?: number;
  /** For a multistep method for y'' = f(y), the even order of the central differences for velocities: about `order` + 2, unless given. */
  readonly differences?: number;
  /** Quantities by powers of h. The drift of each truncation is followed. */
  readonly watch?: Readonly<Record<string, PowerSeries<Exact>>>;
}

export interface Moment {
  readonly time: number;
  readonly state: State;
}

export interface Run {
  readonly variables: readonly string[];
  readonly last: Moment;
  /** The first steps, 5,000 at most. */
  readonly opening: readonly Moment[];
  /** For each parasitic root that is not well inside the circle. */
  readonly components: readonly Amplitudes[];
  /** The largest distance from the starting value, in all and within each of about 200 stretches. */
  readonly drift: readonly {
    readonly quantity: string;
    readonly order: number;
    readonly largest: number;
    /** About how much of it is the error of the differences that give the velocities, if any do. */
    readonly fromDifferences?: number;
    readonly history: readonly { readonly time: number; readonly drift: number }[];
  }[];
}

/** The states from step number `first` on. The unknowns of a multistep formula go to the observer as they come. */
export function solutionOf(
  run: MethodRun,
  start: State,
  h: number,
  see?: Observer<unknown>["see"],
): Solution {
  const { method, problem, order, starter = "exact" } = run;
  if (run.differences !== undefined && !isSecondOrderMultistep(method)) {
    fail(
      "mismatch",
      `differences give the velocities of a multistep method for y'' = f(y), and ${method.name} is none`,
    );
  }
  if (multistepParts(method).length === 0) {
    if (run.starter !== undefined) {
      fail("mismatch", `${method.name} is a one-step method, and needs no starter`);
    }
    if (!kindOf(method).stepper) fail("mismatch", `${method.name} cannot be stepped in doubles`);
    const step = stepperOf(method, problem, order);
    return { states: iterated((y) => step(y, h), start, h), first: 0, spacing: h };
  }
  const recurrence = recurrenceOf(method, problem, h);
  const { spacing } = recurrence;
  const [part] = multistepParts(method);
  const isSmooth = starter !== "exact" && multistepParts(starter).length > 0;
  if (isSmooth && spacing !== h) fail("mismatch", "a smooth start needs whole shifts");
  const step = stepperOf(starter, isSmooth ? problem : approximatedBy(method, problem), order);
  const starting = iterated((y) => step(y, spacing), start, spacing);
  const count = part.derivative === 2 ? Math.floor(start.length / 2) : 0;
  const first = recurrence.rho.slice(1).map(() => starting.next().value.toSpliced(count, count));
  let n = 0;
  const values = stepped(recurrence, first);
  const seen = see ? mapped(values, (y) => (see(y, n++), y)) : values;
  if (part.derivative === 1) return { states: seen, first: 0, spacing };
  const reach = reachOfDifferences(order, run.differences);
  // A time has no velocity of its own, and comes last.
  const arranged = (y: State): State =>
    y.length === start.length ? y : [...y.slice(0, count), ...y.slice(count + 1, -1), y[count]];
  return { states: mapped(withVelocities(seen, spacing, reach), arranged), first: reach, spacing };
}

/** The start in doubles, once the method and the problem are known to have numbers for everything. */
export function startOfRun(run: Pick<MethodRun, "method" | "problem" | "start">): State {
  const { method, problem } = run;
  const { variables } = requireProblem(problem);
  const open = [
    ...parametersOf(method),
    ...symbolsOf(problem.parts.flat()).filter((name) => !variables.includes(name)),
  ];
  if (open.length > 0) fail("invalid-input", `a run needs numbers for ${open.join(", ")}`);
  if (run.start.length !== variables.length) {
    fail(
      "invalid-input",
      `the start needs a value for each of ${variables.join(", ")}, but has ${run.start.length}`,
    );
  }
  return startOf(run.start);
}

export function simulateMethod(run: MethodRun, onStep?: (moment: Moment) => void): Run {
  if (onStep !== undefined) requireA("function", "onStep", onStep);
  requireInteger("the order", run.order, 0);
  const start = startOfRun(run);
  const { variables } = run.problem;
  const [h, end] = [positive("the step", run.step), positive("the end", run.end)];
  const solution = solutionOf(run, start, h, (y, n) => {
    components.see(y, n);
  });
  const schedule = scheduleOf(end, solution.spacing);
  const components = componentObserver(run, start, h, schedule);
  const watched = truncationsOf(run.watch ?? {}, toExact(h));
  const [sums, names] = [watched.map(({ sum }) => sum), watched.map(({ quantity }) => quantity)];
  const values = compiledFormulas(sums, variables);
  const drift = driftObserver(names, schedule);
  const errors =
    solution.first > 0 && sums.length > 0
      ? differenceObserver(values, solution.spacing, solution.first)
      : undefined;
  const moments = follow(solution, schedule, (state, n) => {
    const moment = { time: timeOf(n, schedule.spacing), state };
    drift.see(values(state), n);
    errors?.see(state, n);
    onStep?.(moment);
    return moment;
  });
  return {
    variables,
    ...moments,
    components: components.findings,
    drift: watched.map(({ quantity, order }, k) => ({
      quantity,
      order,
      ...drift.findings[k],
      fromDifferences: errors?.findings.at(k),
    })),
  };
}

/** Each quantity, truncated after each of its terms that is not zero. */
function truncationsOf(
  watch: NonNullable<MethodRun["watch"]>,
  h: Exact,
): { quantity: string; order: number; sum: Exact }[] {
  return Object.entries(watch).flatMap(([quantity, series]) => {
    requireA("list", `the terms of ${quantity}`, series);
    const terms = series.map((term) => toExact(term));
    return terms.flatMap((term, order) =>
      order > 0 && isNegligible(term)
        ? []
        : [{ quantity, order, sum: partialSum(terms, h, order) }],
    );
  });
}
