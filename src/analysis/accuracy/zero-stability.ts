import { sign } from "../../algebra/numbers/approximate.js";
import { type Exact, isRational, symbolsOf, vanishes } from "../../algebra/numbers/exact.js";
import { exactRing as E } from "../../algebra/numbers/exact-ring.js";
import { divide, times } from "../../algebra/structures/ring.js";
import { filled } from "../../core/arrays.js";
import { limits } from "../../core/limits.js";
import type { MultistepMethod, ShiftSum } from "../../methods/kinds/method.js";

/** The coefficients from the lowest shift up, if the shifts differ by whole numbers. */
export function polynomialOf(terms: ShiftSum): Exact[] | undefined {
  const offsets: number[] = [];
  for (const { shift } of terms) {
    const offset = E.sub(shift, terms[0].shift);
    if (!isRational(offset) || offset.denominator > 1n) return undefined;
    offsets.push(Number(offset.numerator));
  }
  const lowest = Math.min(...offsets);
  const degree = Math.max(...offsets) - lowest;
  if (degree > limits.steps) return undefined;
  const coefficients = filled(degree + 1, E.zero);
  terms.forEach(({ weight }, i) => (coefficients[offsets[i] - lowest] = weight));
  return coefficients;
}

/**
 * Whether all roots lie in the closed unit disc, those on the circle with at most the given
 * multiplicity. The Schur transform keeps the roots on the circle and removes one inside. Where it
 * vanishes the roots are symmetric about the circle, and by Cohn's theorem the derivative decides.
 */
function hasStableRoots(given: readonly Exact[], multiplicity: number): boolean {
  const degree = given.length - 1;
  if (degree === 0) return true;
  const p = given.map((a) => divide(E, a, given[degree]));
  const reduced = p.slice(1).map((a, k) => E.sub(a, E.mul(p[0], p[degree - 1 - k])));
  if (reduced.every(vanishes)) {
    const derivative = p.slice(1).map((a, k) => times(E, a, k + 1));
    return multiplicity > 0 && hasStableRoots(derivative, multiplicity - 1);
  }
  return sign(reduced[degree - 1]) > 0 && hasStableRoots(reduced, multiplicity);
}

/** The root condition on ρ, decided exactly. Nothing if ρ is no polynomial with numbers in it. */
export function isZeroStable({ rho, derivative }: MultistepMethod): boolean | undefined {
  const coefficients = polynomialOf(rho);
  const monic = coefficients?.map((a) => divide(E, a, coefficients[coefficients.length - 1]));
  return monic && symbolsOf(monic).length === 0 ? hasStableRoots(monic, derivative) : undefined;
}
