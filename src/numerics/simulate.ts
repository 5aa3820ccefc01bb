/** `simulate`: solves a modified equation or its discrete one, and watches the conserved quantities. */

import type { Coefficient } from "../algebra/formula/read.js";
import { largest, range } from "../core/arrays.js";
import { requireInteger } from "../core/errors.js";
import { oneOf } from "../core/names.js";
import { requireA } from "../core/options.js";
import type { State } from "../methods/stages/stepping.js";
import { differenceObserver, reachOfDifferences, withVelocities } from "./differences.js";
import { accurateSolution, midpointSolution, stepped } from "./integrators.js";
import {
  type MultistepModel,
  type NumericModel,
  numericMultistep,
  numericWave,
  requirePhasePoint,
  type WaveModel,
} from "./models.js";
import {
  driftObserver,
  follow,
  mapped,
  positive,
  scheduleOf,
  type Solution,
  startOf,
  timeOf,
} from "./runner.js";

export const integrators = ["midpoint", "accurate", "multistep"] as const;

export interface Experiment {
  readonly model: WaveModel | MultistepModel;
  /** The modified equation is truncated after h^order. Drift is measured at each even order up to it. */
  readonly order: number;
  /**
   * `midpoint` and `accurate` solve the modified equation, the first in the Darboux variables of the
   * continuous system. `multistep` steps the discrete equation itself, from the modified one.
   */
  readonly integrator: "midpoint" | "accurate" | "multistep";
  /** For `midpoint`, between the samples of `accurate`, and for a method with no `h`: 0.1, unless given. */
  readonly step?: Coefficient;
  /** The last value of ξ. */
  readonly end: Coefficient;
  /** Positions and then velocities or, with `darboux`, momenta. */
  readonly start: readonly Coefficient[];
  readonly darboux?: boolean;
  /** For `multistep`, the even order of the central differences for velocities: `order` + 2 and at least 4, unless given. */
  readonly differences?: number;
}

/** The solution at one value of ξ, with the conserved quantities at each truncation order. */
export interface Sample {
  readonly xi: number;
  readonly state: State;
  readonly hamiltonian: readonly number[];
  readonly invariant?: readonly number[];
}

/** The largest distance from the starting value. */
export interface Drift {
  readonly order: number;
  readonly hamiltonian: number;
  readonly invariant?: number;
}

export interface Simulation {
  readonly variables: readonly string[];
  readonly drift: readonly Drift[];
  /** For `multistep`: about how much of each drift is the error of the differences that give the velocities. */
  readonly fromDifferences?: readonly Drift[];
  readonly last: Sample;
  /** The first samples, 5,000 at most. */
  readonly opening: readonly Sample[];
  /** The drift within each of about 200 equal stretches of the run, with its last ξ. */
  readonly history: readonly { readonly xi: number; readonly drift: readonly Drift[] }[];
}

const usualStep = 0.1;

function solve(model: NumericModel, experiment: Experiment): Solution {
  const count = model.variables.length;
  requirePhasePoint(experiment.start, count);
  const given = startOf(experiment.start);
  const start = experiment.darboux ? model.darboux.from(given) : given;
  const integrator = oneOf("integrator", experiment.integrator, integrators);
  if (integrator !== "multistep") {
    const spacing = positive("the step", experiment.step ?? usualStep);
    const { to, from, field } = model.darboux;
    const states =
      integrator === "midpoint"
        ? mapped(midpointSolution(field, to(start), spacing), from)
        : accurateSolution(model.field, start, spacing);
    return { states, first: 0, spacing };
  }
  const recurrence = model.recurrence();
  const { spacing } = recurrence;
  const smooth = accurateSolution(model.field, start, spacing);
  const first = range(1, recurrence.rho.length).map(() => smooth.next().value.slice(0, count));
  const reach = reachOfDifferences(largest(model.orders), experiment.differences);
  const states = withVelocities(stepped(recurrence, first), spacing, reach);
  return { states, first: reach, spacing };
}

export function simulate(
  experiment: Experiment,
  onSample?: (
    sample: Sample,
    columns: { readonly variables: readonly string[]; readonly orders: readonly number[] },
  ) => void,
): Simulation {
  if (onSample !== undefined) requireA("function", "onSample", onSample);
  const end = positive("the end", experiment.end);
  const { model: given, order, step = usualStep } = experiment;
  requireInteger("the order", order, 0);
  const model =
    "method" in given ? numericMultistep(given, step, order) : numericWave(given, order);
  const solution = solve(model, experiment);
  const schedule = scheduleOf(end, solution.spacing);
  const { variables, orders } = model;
  const names = ["the energy", ...(model.invariant ? ["the invariant"] : [])];
  const { see, findings } = driftObserver(
    names.flatMap((name) => orders.map(() => name)),
    schedule,
  );
  const values = (state: State): State =>
    model.hamiltonian(state).concat(model.invariant?.(state) ?? []);
  const errors =
    solution.first > 0 ? differenceObserver(values, solution.spacing, solution.first) : undefined;
  const samples = follow(solution, schedule, (state, n): Sample => {
    errors?.see(state, n);
    const [hamiltonian, invariant] = [model.hamiltonian(state), model.invariant?.(state)];
    const sample = { xi: timeOf(n, solution.spacing), state, hamiltonian, invariant };
    see(invariant ? hamiltonian.concat(invariant) : hamiltonian, n);
    onSample?.(sample, model);
    return sample;
  });
  const byOrder = (size: (quantity: number) => number): Drift[] =>
    orders.map((order, k) => ({
      order,
      hamiltonian: size(k),
      invariant: model.invariant && size(orders.length + k),
    }));
  return {
    variables,
    drift: byOrder((k) => findings[k].largest),
    ...(errors?.findings.length && { fromDifferences: byOrder((k) => errors.findings[k]) }),
    ...samples,
    history: findings[0].history.map(({ time }, i) => ({
      xi: time,
      drift: byOrder((k) => findings[k].history[i].drift),
    })),
  };
}
