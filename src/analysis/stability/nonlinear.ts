/** The stability of a Runge-Kutta method beyond the linear test problem. */

import { inComplexDoubles, sign } from "../../algebra/algebraic/approximate.js";
import { floatRing } from "../../algebra/algebraic/float.js";
import { toExact } from "../../algebra/formula/read.js";
import type { Exact } from "../../algebra/polynomials/exact.js";
import {
  identityMatrix,
  invertMatrix,
  mapMatrix,
  type Matrix,
  matrixOf,
  multiplyMatrices,
} from "../../algebra/rings/matrix.js";
import { divide } from "../../algebra/rings/ring.js";
import { largestBound } from "../../algebra/rings/verdict.js";
import { isZeroAmong, shortRing } from "../../algebra/values/deciding.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { total } from "../../core/arrays.js";
import type { StageAlgebra, Tableau } from "../../methods/stages/stages.js";
import type { Interval } from "./characteristic.js";

/** A coefficient beyond this is taken to be unbounded. */
const largestRadius = 2 ** 20;

/** The sign of a value, where one that rounding hides counts as zero. */
const signOf = (x: Exact, question: string): number => (isZeroAmong(x, 1, question) ? 0 : sign(x));

/** Whether a symmetric matrix is positive semidefinite, by Schur complements. */
function isSemidefinite(matrix: Matrix<Exact>): boolean {
  const own = (x: Exact): number => signOf(x, "whether the method is algebraically stable");
  if (matrix.some((row, i) => own(row[i]) < 0)) return false;
  for (let M = matrix; M.length > 0;) {
    const [[pivot, ...edge], ...rest] = M;
    const side = own(pivot);
    if (side < 0 || (side === 0 && edge.some((x) => own(x) !== 0))) return false;
    M = rest.map(([, ...row], i) =>
      row.map((x, j) =>
        side === 0 ? x : shortRing.sub(x, divide(shortRing, E.mul(edge[i], edge[j]), pivot)),
      ),
    );
  }
  return true;
}

/** Whether b ≥ 0 and b_i a_ij + b_j a_ji − b_i b_j is positive semidefinite. Both are quadratic forms, so any basis of the stages serves. */
export function isAlgebraicallyStable({
  one,
  times,
  colours: [{ stage, result }],
}: StageAlgebra<Exact>): boolean {
  const basis = identityMatrix(E, one.length);
  const [images, weights] = [basis.map(stage), basis.map(result)];
  const gram = basis.map((u) => basis.map((v) => result(times(u, v))));
  const paired = multiplyMatrices(E, images, gram);
  return (
    isSemidefinite(gram) &&
    isSemidefinite(
      matrixOf(one.length, one.length, (i, j) =>
        E.sub(E.add(paired[i][j], paired[j][i]), E.mul(weights[i], weights[j])),
      ),
    )
  );
}

/**
 * The largest r for which K(I + rK)⁻¹ and (I + rK)⁻¹·1 have no negative entry, where K is A over b, to nine
 * decimals. By Kraaijevanger's theorem it is positive just if K ≥ 0 and K² has no entry where K has none.
 */
export function sspCoefficient({ A, b }: Tableau): Interval {
  const question = "the SSP coefficient";
  const exact = [...A, b].map((row) => [...row, E.zero]);
  const signs = mapMatrix(exact, (x) => signOf(x, question));
  if (signs.flat().includes(-1)) return E.zero;
  const square = multiplyMatrices(floatRing, signs, signs);
  if (square.some((row, i) => row.some((x, j) => x > 0 && signs[i][j] === 0))) return E.zero;
  const K = mapMatrix(exact, (x) => inComplexDoubles()(x)[0]);
  // Entries that touch zero would otherwise be pushed below it by their own rounding.
  const slack = 1e-13 + 10 * largestBound(E, exact.flat());
  const holds = (r: number): boolean => {
    const inverse = invertMatrix(
      floatRing,
      matrixOf(K.length, K.length, (i, j) => Number(i === j) + r * K[i][j]),
    );
    return (
      inverse !== undefined &&
      [
        ...multiplyMatrices(floatRing, K, inverse)
          .flat()
          .map((x) => r * x),
        ...inverse.map(total),
      ].every((x) => x >= -slack)
    );
  };
  if (holds(largestRadius)) return "unbounded";
  let [low, high] = [0, largestRadius];
  while (high - low > 1e-11) {
    const middle = (low + high) / 2;
    if (middle === low || middle === high) break;
    [low, high] = holds(middle) ? [middle, high] : [low, middle];
  }
  return toExact(low.toFixed(Math.max(0, Math.min(9, Math.floor(-Math.log10(slack)) - 1))));
}
