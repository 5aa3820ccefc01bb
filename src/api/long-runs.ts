/** Parasitic equations, modified invariants, conjugacy and brackets. */

import * as brackets from "../analysis/conservation/brackets.js";
import * as onProblems from "../analysis/conservation/concrete.js";
import * as changes from "../analysis/conservation/conjugacy.js";
import * as invariants from "../analysis/conservation/invariants.js";
import * as growth from "../analysis/parasitic/growth.js";
import * as check from "../analysis/parasitic/check.js";
import * as components from "../analysis/parasitic/concrete.js";
import * as equations from "../analysis/parasitic/equations.js";
import { sizeShape } from "../trees/table.js";
import { asResult } from "./surface.js";

export type { BracketOptions } from "../analysis/conservation/brackets.js";
export type { Conjugacy, ConjugacyOptions } from "../analysis/conservation/conjugacy.js";
export type { InvariantOptions, ModifiedInvariant } from "../analysis/conservation/invariants.js";
export type { ParasiticExpansion } from "../analysis/parasitic/concrete.js";
export type {
  Component,
  ParasiticEquations,
  ParasiticOptions,
} from "../analysis/parasitic/equations.js";
export type { Resonance } from "../analysis/parasitic/frequencies.js";
export type { Amplitude, Starter } from "../analysis/parasitic/start.js";
export type { Leaf } from "../analysis/parasitic/trees.js";

/**
 * The modified equations of the whole solution y_n = Σ ζ^n z_ζ(nh) of a multistep method, where ζ
 * runs over the products of the non-zero roots of ρ, and z_1 is the smooth solution y.
 *
 * @see Hairer, Lubich and Wanner, Geometric Numerical Integration, chapter XV
 *
 * @example
 * ```ts
 * const leapfrog = orThrow(catalogueMethod("leapfrog"));
 * const { frequency, terms } = orThrow(parasiticEquations(leapfrog, { order: 0 })).components[1];
 * console.log(frequency, terms.first()); // → -1 -1
 * ```
 */
export const parasiticEquations = /* @__PURE__ */ asResult(equations.parasiticEquations, null, {
  ...sizeShape,
  degree: "any",
  start: "any",
  startOrder: "any",
});

/** The equations written out on a problem. In the component of root number k, the variable y is called `zk_y`. */
export const expandParasitic = /* @__PURE__ */ asResult(components.expandParasitic);

/**
 * For each root of `parasiticEquations`, whether its component grows on a problem, as exp(rate · h^power · t) for small h.
 * Where f' changes along the solution, it takes a point, or says that it cannot tell.
 */
export const parasiticGrowth = /* @__PURE__ */ asResult(growth.parasiticGrowth);

/**
 * Whether the sum of the components solves the multistep formula, for each frequency, degree and
 * power of h. The equations are solved as Taylor series on a test problem, in doubles.
 */
export const parasiticCheck = /* @__PURE__ */ asResult(check.parasiticCheck);

/**
 * The series H + h H_1 + … or Q + h Q_1 + … that a method conserves on all problems of a class,
 * through h^order or as far as one exists. It may exist where the method is not symplectic.
 *
 * @see Chartier, Faou and Murua, An algebraic approach to invariant preserving integrators, 2006
 *
 * @example
 * ```ts
 * const energy = orThrow(modifiedInvariant(orThrow(catalogueMethod("rk4")), { order: 6 }));
 * console.log(energy.obstruction?.power); // → 4
 * ```
 */
export const modifiedInvariant = /* @__PURE__ */ asResult(invariants.modifiedInvariant, null, {
  ...sizeShape,
  structure: "text",
  quantity: "text",
});

/** A modified invariant on a problem, by powers of h. A quadratic one needs the `quadratic` Q. */
export const expandInvariant = /* @__PURE__ */ asResult(onProblems.expandInvariant, null, null, {
  quadratic: "any",
  point: "object",
});

/**
 * The change of variables that takes a method to the exact flow, or to a symplectic map, as far as
 * one exists. Towards the flow, χ is 0 on the vertex of colour 0. Towards a symplectic map, it is 0
 * on the last rooting, in the order of trees, of each free tree that is not superfluous.
 *
 * @see Butcher, The effective order of Runge-Kutta methods, doi:10.1007/BFb0060019
 *
 * @example
 * ```ts
 * const splitting = orThrow(catalogueMethod("lie-trotter"));
 * console.log(orThrow(conjugacy(splitting, { to: "exact", order: 4 })).order); // → 2
 * ```
 */
export const conjugacy = /* @__PURE__ */ asResult(changes.conjugacy, null, {
  ...sizeShape,
  to: "text!",
  structure: "text",
  tolerance: "number",
  conditions: "boolean",
});

/**
 * The modified field of a splitting in the Lyndon basis, where [X_0, X_1] = f_1'f_0 − f_0'f_1. The
 * modified Hamiltonian has the same terms in Poisson brackets, with the sign changed at even orders.
 *
 * @example
 * ```ts
 * const [, , third] = orThrow(modifiedBrackets(orThrow(catalogueMethod("strang")), { order: 3 }));
 * console.log(third.bracket, third.coefficient); // → [ 0, [ 0, 1 ] ] -1/24
 * ```
 */
export const modifiedBrackets = /* @__PURE__ */ asResult(brackets.modifiedBrackets, null, {
  order: "any",
  quadraticKinetic: "boolean",
});
