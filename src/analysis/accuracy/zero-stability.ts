import { magnitude, sign } from "../../algebra/numbers/approximate.js";
import { exactRing as E, isNegligible } from "../../algebra/numbers/exact-ring.js";
import { type Exact, symbolsOf, vanishes } from "../../algebra/numbers/exact.js";
import { divide, times } from "../../algebra/structures/ring.js";
import { allOf, judgeIn, largestBound, type Outcome } from "../../algebra/structures/verdict.js";
import { filled, largest } from "../../core/arrays.js";
import { binomial } from "../../core/integers.js";
import { limits } from "../../core/limits.js";
import type { MultistepFormula } from "../../methods/kinds/consistency.js";
import { type ShiftSum, wholeOffsets } from "../../methods/kinds/shifts.js";

/** The coefficients from the lowest shift up, if the shifts differ by whole numbers. */
function polynomialOf(terms: ShiftSum): Exact[] | undefined {
  const offsets = wholeOffsets(terms);
  if (offsets === undefined || largest(offsets) > limits.steps) return undefined;
  const coefficients = filled(largest(offsets) + 1, E.zero);
  terms.forEach(({ weight }, i) => (coefficients[offsets[i]] = weight));
  return coefficients;
}

/**
 * Whether all roots lie in the closed unit disc, those on the circle with at most the given
 * multiplicity. The Schur transform keeps the roots on the circle and removes one inside. Where it
 * vanishes the roots are symmetric about the circle, and by Cohn's theorem the derivative decides.
 */
export function rootCondition(given: readonly Exact[], multiplicity: number): Outcome {
  const degree = given.length - 1;
  if (degree === 0) return "holds";
  const p = given.map((a) => divide(E, a, given[degree]));
  const reduced = p.slice(1).map((a, k) => E.sub(a, E.mul(p[0], p[degree - 1 - k])));
  const size = largest(p.map(magnitude));
  const symmetry = allOf(reduced, (a) => judgeIn(E)(a, size));
  if (symmetry === "undecided") return symmetry;
  if (symmetry === "holds") {
    const derivative = p.slice(1).map((a, k) => times(E, a, k + 1));
    return multiplicity > 0 ? rootCondition(derivative, multiplicity - 1) : "fails";
  }
  const leading = reduced[degree - 1];
  if (!isNegligible(leading)) {
    return sign(leading) > 0 ? rootCondition(reduced, multiplicity) : "fails";
  }
  // With all roots in the disc, no coefficient exceeds its binomial times the leading one.
  const boundOf = (a: Exact): number => largestBound(E, [a]);
  const isOutside = reduced.some(
    (a, k) => magnitude(a) - boundOf(a) > 2 * Number(binomial(degree - 1, k)) * boundOf(leading),
  );
  return isOutside || vanishes(leading) ? "fails" : "undecided";
}

/** The root condition on ρ. Nothing if ρ is no polynomial with numbers in it. */
export function zeroStability({ rho, derivative }: MultistepFormula): Outcome | undefined {
  const coefficients = polynomialOf(rho);
  const monic = coefficients?.map((a) => divide(E, a, coefficients[coefficients.length - 1]));
  return monic && symbolsOf(monic).length === 0 ? rootCondition(monic, derivative) : undefined;
}
