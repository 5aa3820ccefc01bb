/** Designing a method: its conditions, their solutions, more digits, and the best of a family. */

import * as choosing from "../analysis/design/choose.js";
import * as families from "../analysis/design/family.js";
import * as refining from "../analysis/design/refine.js";
import * as tables from "../analysis/design/tables.js";
import type { Shape } from "../core/options.js";
import { sizeShape } from "../trees/table.js";
import { asResult } from "./surface.js";

/**
 * The conditions for a method in symbols to have an order, and their real solutions where elimination
 * or a search finds them. The conditions are moments for a multistep method, and Lyndon words for a splitting.
 *
 * @example
 * ```ts
 * const { solutions } = orThrow(designMethod(orThrow(catalogueMethod("explicit-3-stage")), { order: 3 }));
 * console.log(solutions[0].free.join(" ")); // → c_2 c_3
 * ```
 */
export const designMethod = /* @__PURE__ */ asResult(families.designMethod, null, {
  order: "any",
  digits: "any",
  symmetric: "boolean",
  symplectic: "boolean",
  effectiveOrder: "any",
  nodes: "object",
});

/**
 * A rounded method with its entries moved as little as lets its order conditions hold to more digits.
 * Zeros and entries of equal size stay so. A move beyond the rounding is an error of kind `does-not-exist`.
 */
export const refineMethod = /* @__PURE__ */ asResult(refining.refineMethod, null, {
  tolerance: "number",
  order: "any",
  digits: "any",
});

const choiceShape: Shape = { figure: "text!", order: "any", ranges: "object" };

/** Fractions for the symbols of a family at which a figure of merit is locally best, among its zero-stable members. */
export const optimiseFamily = /* @__PURE__ */ asResult(choosing.optimiseFamily, null, choiceShape);

/** A figure of merit at 201 evenly spaced values of the one symbol of a family. */
export const scanFamily = /* @__PURE__ */ asResult(choosing.scanFamily, null, choiceShape);

/** The independent order conditions of a kind of method through an order, each as a sum and its value. */
export const conditionsOfKind = /* @__PURE__ */ asResult(tables.conditionsOfKind, null, sizeShape);
