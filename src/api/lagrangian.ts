/** The modified Lagrangian and energy of a multistep method, on trees. */

import * as along from "../analysis/lagrangian/along.js";
import * as checks from "../analysis/lagrangian/checks.js";
import * as energy from "../analysis/lagrangian/energy.js";
import * as lagrangian from "../analysis/lagrangian/lagrangian.js";
import * as obstruction from "../analysis/lagrangian/obstruction.js";
import type {
  LagrangianOptions,
  ModifiedLagrangian,
  OriginalLagrangian,
} from "../analysis/lagrangian/lagrangian.js";
import type { Result } from "../core/errors.js";
import type { Shape } from "../core/options.js";
import type { Method } from "../methods/kinds/table.js";
import { sizeShape } from "../trees/table.js";
import { asResult } from "./surface.js";

export type { Potential } from "../analysis/lagrangian/along.js";
export type { Candidate } from "../analysis/lagrangian/checks.js";
export type {
  LagrangianOptions,
  ModifiedLagrangian,
  OriginalLagrangian,
  TransformedLagrangian,
} from "../analysis/lagrangian/lagrangian.js";
export {
  type LagrangianCondition,
  type Obstruction,
  ObstructionError,
} from "../analysis/lagrangian/obstruction.js";
export { collapseToScalar, type ScalarTerm } from "../analysis/lagrangian/scalar.js";
export type { TreeSum, TreeSumInput, TreeTerm } from "../analysis/lagrangian/tree-sum.js";

/**
 * L = ν_0 |y'|²/2 + W + Σ h^j a_(j,k) F_(j,k) through h^order, for a symmetric multistep method on
 * y'' = ∇W(y) in any dimension. From order 8 on it may need modified variables: look at `variables`.
 *
 * @see McLachlan and Offen, doi:10.3934/jgm.2022014
 *
 * @example
 * ```ts
 * const method = orThrow(catalogueMethod("stormer-verlet"));
 * console.log(orThrow(modifiedLagrangian(method, { order: 2 })).coefficient(2, 1)); // → 1/24
 * ```
 */
export function modifiedLagrangian(
  method: Method,
  options: LagrangianOptions & ({ readonly variables: "original" } | { readonly scalar: true }),
): Result<OriginalLagrangian>;
export function modifiedLagrangian(
  method: Method,
  options: LagrangianOptions,
): Result<ModifiedLagrangian>;
export function modifiedLagrangian(
  method: Method,
  options: LagrangianOptions,
): Result<ModifiedLagrangian> {
  const shape: Shape = { ...sizeShape, variables: "text", scalar: "boolean" };
  return asResult(lagrangian.modifiedLagrangian, null, shape)(method, options);
}

/**
 * The conditions on μ = 1/ν under which the ansatz is solvable in the original variables, through
 * an order. They are the χ(τ) of the fit in symbols, less those that follow from others.
 */
export const lagrangianConditions = /* @__PURE__ */ asResult(
  obstruction.lagrangianConditions,
  sizeShape,
);

/**
 * The conserved E = ν_0 |y'|²/2 − W + Σ h^|u| e(u) F(u) of a symmetric method, in the original
 * variables at every order. e(u) |Aut u| is a sum over the edges of u of
 * Σ (−1)^(i−1) ν_(i+j−2) p^(i)(0) q^(j)(0), where p and q are the flow polynomials of the two halves.
 *
 * @see Hairer, Lubich and Wanner, Geometric Numerical Integration, chapter XV
 */
export const modifiedEnergy = /* @__PURE__ */ asResult(energy.modifiedEnergy);

/** A Lagrangian or an energy for a concrete W, by power of h, as formulas or at a point. */
export const expandTreeSum = /* @__PURE__ */ asResult(along.expandTreeSum, null, {
  potential: "any",
  variables: "any",
});

/**
 * A Lagrangian or an energy at the image of a map: the map's S-series applied to it. The map is a
 * series for y'' = ∇W. Odd orders are listed only where they have a term.
 */
export const evaluateAlong = /* @__PURE__ */ asResult(along.evaluateAlong);

/**
 * Tests that the flow Φ of the Lagrangian's Euler-Lagrange equation, with any
 * change of variables undone, has Σ ρ_j Φ(s_j h) = h² Σ σ_j f(Φ(s_j h)) on every tree.
 */
export const nonlinearCheck = /* @__PURE__ */ asResult(checks.nonlinearCheck);

/**
 * For W = −ω²y²/2 the Lagrangian is an oscillator of some frequency Ω. Tests that ζ = exp(iΩh)
 * solves ρ(ζ) + (ωh)² σ(ζ) = 0. A change of variables keeps the frequency, and so plays no part.
 */
export const linearCheck = /* @__PURE__ */ asResult(checks.linearCheck);

/**
 * The Legendre transform of the Lagrangian, taken back to the original variables, must be
 * `modifiedEnergy` on every tree. In dimension 1 it must also stay constant along the solutions of
 * the multistep formula, which are found from ρ and σ at their shifts.
 */
export const energyCheck = /* @__PURE__ */ asResult(checks.energyCheck, null, null, {
  maxTrees: "any",
});
