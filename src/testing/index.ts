/** `bseries/testing`: checks of integrators, arbitraries, and laws for property tests. */

export * from "./arbitraries.js";
export * from "./arbitrary-methods.js";
export * from "./laws.js";
export {
  assertIntegrator,
  checkIntegrator,
  type Claim,
  type MeasuredOrder,
  type MeasureOptions,
  measureOrder,
  type Step,
  type VectorField,
} from "./integrator.js";
export { checkGeneralLinear } from "./general-linear.js";
export { assertMultistep, checkMultistep, type MultistepClaim } from "./multistep.js";
export type { MultistepStep } from "./multistep-weights.js";
export { assertSolver, checkSolver, type Solver, type SolverClaim } from "./solver.js";
export type { IntegratorVerdict } from "./verdict.js";
