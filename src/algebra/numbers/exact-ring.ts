import type { Ring } from "../structures/ring.js";
import { elementary, keptWhole, unspecified } from "./elementary.js";
import type { Exact } from "./exact.js";
import { homomorphism } from "./homomorphism.js";
import { quotientRing } from "./rational-function.js";

/**
 * Rational functions over ℚ and its square roots. Equality is exact there. Values of other
 * functions count as independent symbols, so sin(x)² + cos(x)² is not seen to be 1.
 */
export const exactRing: Ring<Exact> = { ...quotientRing, apply: elementary, applyWhole: keptWhole };

/** Puts values for some symbols, all at once, and leaves the rest. */
export function substitution(values: ReadonlyMap<string, Exact>): (x: Exact) => Exact {
  return homomorphism(
    exactRing,
    (name) => values.get(name),
    ({ callee, derivatives }, operands) => unspecified(callee, operands, derivatives),
  );
}
