/** The stability function of an additive pair of tableaux, and the region of its explicit part. */

import { inComplexDoubles } from "../../algebra/algebraic/approximate.js";
import { complexFloats, modulus } from "../../algebra/algebraic/float.js";
import { rootsInDoubles } from "../../algebra/algebraic/isolation.js";
import { type Exact, vanishes } from "../../algebra/polynomials/exact.js";
import type { Complex } from "../../algebra/rings/complex.js";
import {
  determinantPolynomial,
  mapMatrix,
  type Matrix,
  matrixOf,
  transposed,
} from "../../algebra/rings/matrix.js";
import { horner, trimmed, univariateRing } from "../../algebra/rings/univariate.js";
import { shortRing } from "../../algebra/values/deciding.js";
import { exactRing as E, isNegligible } from "../../algebra/values/exact-ring.js";
import { range } from "../../core/arrays.js";
import { fail } from "../../core/errors.js";
import type { Tableau } from "../../methods/stages/stages.js";

/** In its numerator and denominator, entry [j][k] is the coefficient of z₁^j z₂^k. */
export interface AdditiveFunction {
  readonly numerator: Matrix<Exact>;
  readonly denominator: Matrix<Exact>;
  /** The part, from 0, that is explicit, if just one is. */
  readonly explicitPart?: number;
}

/** det(I − z₁M₁ − z₂M₂), from the determinant of I − x(M₁ + tM₂). */
function determinantIn([first, second]: readonly Matrix<Exact>[]): Matrix<Exact> {
  const pencil = matrixOf(first.length, first.length, (i, j) =>
    trimmed(E, [first[i][j], second[i][j]]),
  );
  const byDegree = determinantPolynomial(univariateRing(shortRing), pencil);
  return matrixOf(byDegree.length, byDegree.length, (j, k) => {
    const own = byDegree.at(j + k)?.at(k) ?? E.zero;
    return isNegligible(own) ? E.zero : own;
  });
}

/** R = det(I − Σ z_c (A_c − 1 b_cᵀ)) / det(I − Σ z_c A_c). */
export function additiveFunction(parts: readonly Tableau[]): AdditiveFunction {
  const isExplicit = parts.map(({ A }) => A.every((row, i) => row.slice(i).every(vanishes)));
  return {
    numerator: determinantIn(
      parts.map(({ A, b }) => A.map((row) => row.map((x, j) => E.sub(x, b[j])))),
    ),
    denominator: determinantIn(parts.map(({ A }) => A)),
    explicitPart: isExplicit[0] === isExplicit[1] ? undefined : isExplicit.indexOf(true),
  };
}

/** Points of the imaginary axis, densest near 0 and reaching to 10⁶. */
const heights = range(-60, 61).map(
  (k) => Math.sign(k) * (Math.abs(k) === 60 ? 1e6 : Math.tan((Math.abs(k) * Math.PI) / 120) * 3),
);

/**
 * The logarithm of the largest |R| over all stiff parts in the left half-plane, where the explicit part is x + iy.
 * By the maximum principle it lies on the imaginary axis, which is sampled, unless there is a pole to its left.
 */
export function stiffGrowth(R: AdditiveFunction): (x: number, y: number) => number {
  const part =
    R.explicitPart ??
    fail("mismatch", "an explicit region needs one explicit and one implicit tableau");
  const sides = [R.numerator, R.denominator].map((side) =>
    mapMatrix(part === 0 ? transposed(side) : side, inComplexDoubles()),
  );
  return (x, y) => {
    const [above, below] = sides.map((side) =>
      trimmed(
        complexFloats,
        side.map((row) => horner(complexFloats, row, [x, y])),
      ),
    );
    let most = 0;
    for (let k = 0; k < heights.length && most < 1.5; k++) {
      const at: Complex<number> = [0, heights[k]];
      most = Math.max(
        most,
        modulus(horner(complexFloats, above, at)) / modulus(horner(complexFloats, below, at)),
      );
    }
    const hasPole = most < 1.5 && below.length > 1 && rootsInDoubles(below).some(([re]) => re < 0);
    return hasPole ? 1 : Math.log(most) - 1e-9;
  };
}
