/** Classifies a parasitic root by what its component does. */

import { magnitude, sign } from "../../algebra/algebraic/approximate.js";
import { symbolsOf } from "../../algebra/polynomials/exact.js";
import { divide } from "../../algebra/rings/ring.js";
import { unlessUndecided } from "../../algebra/rings/verdict.js";
import { isZeroAmong } from "../../algebra/values/deciding.js";
import { complexParts, exactRing as E, isNegligible } from "../../algebra/values/exact-ring.js";
import type { ParasiticEquations } from "./equations.js";

/**
 * What a parasitic component does to first order in its amplitude.
 * - `decays`, `explodes`: the root is inside or outside the circle, whatever the problem.
 * - `polynomial`: the root is on the circle, with a multiplicity above the order of the equation.
 * - `follows`: it behaves like a perturbation of the solution.
 * - `grows-if-damped`, `grows-if-oscillating`: it grows exponentially on such problems.
 * - `neutral`, `damped`: on an oscillator it keeps its size, or loses it.
 * - `unforced`: the growth parameter is 0, so only higher terms act.
 * - `partitioned`: no other colour has the root, so it feels only its own colour's diagonal block of f'.
 */
export type Behaviour =
  | "decays"
  | "explodes"
  | "polynomial"
  | "follows"
  | "grows-if-damped"
  | "grows-if-oscillating"
  | "neutral"
  | "damped"
  | "unforced"
  | "partitioned";

/** From z^(m) = h^(r−m) μ f'(y) z, where μ is measured against that of the root 1. Nothing if symbols or digits leave it open. */
export function behaviourOf(
  { derivative, roots, colours }: ParasiticEquations,
  root: number,
): Behaviour | undefined {
  const { value, place, multiplicity, colour, growth = E.zero } = roots[root];
  if (place !== "on") return place && (place === "inside" ? "decays" : "explodes");
  if (multiplicity > derivative) return "polynomial";
  const mu = divide(E, growth, roots[colour ?? 0].growth ?? E.one);
  if (colour !== undefined) {
    const sharing = roots.filter((other) => isNegligible(E.sub(other.value, value)));
    if (sharing.length === 1) return "partitioned";
    const isAlike =
      sharing.length === colours &&
      sharing.every((other) => isNegligible(E.sub(other.growth ?? E.zero, growth)));
    if (!isAlike) return undefined;
  }
  if (symbolsOf([mu]).length > 0) return undefined;
  const [re, im] = unlessUndecided(() =>
    complexParts(mu).map((part) =>
      isZeroAmong(part, magnitude(mu) || 1, "the growth") ? 0 : sign(part),
    ),
  ) ?? [NaN, NaN];
  if (Number.isNaN(re)) return undefined;
  if (re === 0 && im === 0) return "unforced";
  if (multiplicity < derivative) {
    return re === 0 ? "neutral" : re > 0 ? "damped" : "grows-if-oscillating";
  }
  if (im === 0 && re > 0) return "follows";
  return derivative === 1 && im === 0 ? "grows-if-damped" : "grows-if-oscillating";
}
