/** Experiments in doubles and in long decimals. */

import * as compiler from "../numerics/compile.js";
import * as convergence from "../numerics/convergence.js";
import * as sweeping from "../numerics/sweep.js";
import * as run from "../numerics/run.js";
import * as simulation from "../numerics/simulate.js";
import { asResult } from "./surface.js";

export type { CompileOptions, NumericFunction } from "../numerics/compile.js";
export type { ConvergenceOptions, Defect } from "../numerics/convergence.js";
export { accurateSolution, midpointSolution } from "../numerics/integrators.js";
export type { MultistepModel, WaveModel } from "../numerics/models.js";
export { experiments } from "../numerics/presets.js";
export type { MethodRun, Moment, Run } from "../numerics/run.js";
export type { Drift, Experiment, Sample, Simulation } from "../numerics/simulate.js";

/**
 * Steps a method in doubles. It separates the parasitic components of a multistep run, sets their
 * prediction beside them, and follows the drift of given quantities. Memory does not grow with the run.
 */
export const simulateMethod = /* @__PURE__ */ asResult(run.simulateMethod, {
  method: "any",
  problem: "any",
  start: "list!",
  step: "any",
  end: "any",
  starter: "any",
  order: "any",
  degree: "any",
  watch: "object",
  differences: "number",
});

/**
 * Runs a method at evenly spaced numbers of steps per orbit, and gives the largest error of the energy in each run.
 * It shows the single step sizes at which a method fails, which no expansion in h can.
 */
export const sweepSteps = /* @__PURE__ */ asResult(sweeping.sweepSteps, {
  method: "any",
  problem: "any",
  start: "list!",
  starter: "any",
  differences: "number",
  from: "number!",
  to: "number!",
  runs: "any",
  orbits: "any",
  period: "any",
  energy: "any",
});

/** Runs an experiment in doubles. Memory does not grow with its length; `onSample` sees every point. */
export const simulate = /* @__PURE__ */ asResult(simulation.simulate, {
  model: "object!",
  order: "any",
  integrator: "any",
  step: "any",
  end: "any",
  start: "list!",
  darboux: "boolean",
  differences: "number",
});

/**
 * The defect that a solution of the truncated modified equation leaves in the multistep formula.
 * For a symmetric method and truncation after h^N it falls as h^(N+2). The solution's Taylor series
 * is exact, and is summed in decimals until the defect has settled to six digits.
 */
export const convergenceStudy = /* @__PURE__ */ asResult(convergence.convergenceStudy, null, {
  potential: "any",
  variables: "any",
  start: "list!",
  order: "any",
  steps: "list",
  digits: "any",
});

/** Formulas, or series in h, as one fast function in doubles that gives all their values. */
export const compile = /* @__PURE__ */ asResult(compiler.compile, null, {
  variables: "any",
  values: "object",
  functions: "object",
  h: "any",
  order: "any",
});
