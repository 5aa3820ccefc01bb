/** Follows the roots of the stability polynomial Φ(w, z) from point to point, in doubles. */

import { complexFloats, modulus } from "../../algebra/algebraic/float.js";
import type { Complex } from "../../algebra/rings/complex.js";
import { largest } from "../../core/arrays.js";
import { amplificationFactors, locusAt, type NumericPolynomial } from "./characteristic.js";

const gap: Complex<number> = [NaN, NaN];

/**
 * The z with Φ(exp(iθ), z) = 0, branch by branch. Each branch is continued to its nearest point at
 * the next angle. A point that is not a number ends a branch, or marks a leap.
 */
export function boundaryLocus(
  phi: NumericPolynomial,
  angles: readonly number[],
): Complex<number>[] {
  const branches: Complex<number>[][] = [];
  for (const theta of angles) {
    const open = [...branches];
    for (const z of locusAt(phi, theta).filter((own) => modulus(own) < 1e6)) {
      const distance = (branch: readonly Complex<number>[]): number =>
        modulus(complexFloats.sub(branch[branch.length - 1], z));
      const nearest = open.sort((a, b) => distance(a) - distance(b)).shift();
      if (nearest) nearest.push(...(distance(nearest) > 1 + modulus(z) ? [gap] : []), z);
      else branches.push([z]);
    }
  }
  return branches.flatMap((branch) => [...branch, gap]);
}

/**
 * The logarithm of the largest |w| at z = x + iy, lowered a little so that |w| = 1 counts as stable.
 * Neighbouring points have near roots, so each search starts from the roots of the last.
 */
export function logarithmicGrowth(phi: NumericPolynomial): (x: number, y: number) => number {
  let roots: Complex<number>[] | undefined;
  return (x, y) => {
    roots = amplificationFactors(
      phi,
      [x, y],
      roots?.map(([re, im], k) => [re + 1e-7 * k, im + 1e-6]),
    );
    const size = largest(roots.map(modulus));
    if (!Number.isFinite(size)) roots = undefined;
    return Math.log(size) - 1e-9;
  };
}

/** The points of a locus at which the method is stable, with gaps for the others. A region without area consists of these. */
export function stablePart(
  phi: NumericPolynomial,
  locus: readonly Complex<number>[],
): Complex<number>[] {
  const growth = logarithmicGrowth(phi);
  return locus.map((z) => (Number.isFinite(z[0]) && growth(...z) < 1e-6 ? z : gap));
}
