/** Small dense matrices over any ring: products, elimination and characteristic polynomials. */

import { range } from "../../core/arrays.js";
import { lcm } from "../../core/integers.js";
import { stillWorking } from "../../core/progress.js";
import { dot, isZero, negate, type Ring, sum, times } from "./ring.js";
import { trimmed, type Univariate, univariateRing } from "./univariate.js";

export type Matrix<A> = readonly (readonly A[])[];

export function applyMatrix<A>(ring: Ring<A>, matrix: Matrix<A>, vector: readonly A[]): A[] {
  return matrix.map((row) => dot(ring, row, vector));
}

export interface Elimination<A> {
  /** Row k has 1 in the column `pivots[k]`. The rows after those have no pivot. */
  readonly rows: Matrix<A>;
  readonly pivots: readonly number[];
}

/**
 * Gaussian elimination in the first `columns` columns. The echelon form has zeros below each pivot,
 * and the reduced form above it too. A pivot is the first invertible entry, by descending `sizeOf`.
 */
export function eliminate<A>(
  ring: Ring<A>,
  matrix: Matrix<A>,
  columns: number,
  form: "echelon" | "reduced",
  sizeOf: (entry: A) => number = () => 1,
): Elimination<A> {
  let rows = matrix;
  const pivots: number[] = [];
  for (let k = 0; k < columns; k++) {
    stillWorking();
    const top = pivots.length;
    const candidates = range(top, rows.length).filter((i) => !isZero(ring, rows[i][k]));
    for (const place of candidates.sort((i, j) => sizeOf(rows[j][k]) - sizeOf(rows[i][k]))) {
      const inverse = ring.invert(rows[place][k]);
      if (inverse === undefined) continue;
      // A ring that rounds would not make the pivot exactly 1.
      const pivot = rows[place].map((entry, j) => (j === k ? ring.one : ring.mul(entry, inverse)));
      rows = rows.with(place, rows[top]).map((row, i) => {
        if (i === top) return pivot;
        if ((i < top && form === "echelon") || isZero(ring, row[k])) return row;
        const factors = [ring.one, negate(ring, row[k])];
        return row.map((x, j) =>
          j === k ? ring.zero : pivot[j] === ring.zero ? x : dot(ring, factors, [x, pivot[j]]),
        );
      });
      pivots.push(k);
      break;
    }
  }
  return { rows, pivots };
}

/** The inverse of a small square matrix over a field, if it has one. */
export function invertMatrix<A>(ring: Ring<A>, matrix: Matrix<A>): Matrix<A> | undefined {
  const { length } = matrix;
  const augmented = identityMatrix(ring, length).map((unit, i) => [...matrix[i], ...unit]);
  const { rows, pivots } = eliminate(ring, augmented, length, "reduced");
  return pivots.length === length ? rows.map((row) => row.slice(length)) : undefined;
}

/** Whether Σ_j row_j x_j = the last entry of each row has a solution. The ring decides which sums vanish. */
export function isSolvable<A>(ring: Ring<A>, system: Matrix<A>): boolean {
  const unknowns = (system.at(0)?.length ?? 1) - 1;
  const { rows, pivots } = eliminate(ring, system, unknowns, "echelon", ring.magnitude);
  return rows.slice(pivots.length).every((row) => isZero(ring, row[unknowns]));
}

export function matrixOf<A>(
  rows: number,
  columns: number,
  entry: (i: number, j: number) => A,
): A[][] {
  return range(0, rows).map((i) => range(0, columns).map((j) => entry(i, j)));
}

export function identityMatrix<A>(ring: Ring<A>, size: number): Matrix<A> {
  return matrixOf(size, size, (i, j) => (i === j ? ring.one : ring.zero));
}

export function mapMatrix<A, B>(matrix: Matrix<A>, image: (entry: A) => B): B[][] {
  return matrix.map((row) => row.map((entry) => image(entry)));
}

export function transposed<A>(matrix: Matrix<A>): Matrix<A> {
  return matrixOf(matrix.at(0)?.length ?? 0, matrix.length, (i, j) => matrix[j][i]);
}

export function multiplyMatrices<A>(ring: Ring<A>, a: Matrix<A>, b: Matrix<A>): Matrix<A> {
  const columns = transposed(b);
  stillWorking();
  return a.map((row) => applyMatrix(ring, columns, row));
}

/** The recursion of Faddeev and Le Verrier: the terms of det(I − xM) and of its adjugate. Fractions are made whole first, which spares all gcds. */
function faddeev<A>(
  ring: Ring<A>,
  given: Matrix<A>,
): { coefficients: A[]; adjugates: () => Matrix<A>[] } {
  const common = given
    .flat()
    .reduce((own, x) => lcm(own, ring.asRational?.(x)?.denominator ?? 1n), 1n);
  const matrix = mapMatrix(given, (x) => times(ring, x, common));
  const [coefficients, adjugates] = [[ring.one], [identityMatrix(ring, matrix.length)]];
  for (let k = 1; k <= matrix.length; k++) {
    const next = multiplyMatrices(ring, matrix, adjugates[k - 1]);
    coefficients.push(
      times(
        ring,
        sum(
          ring,
          next.map((row, i) => row[i]),
        ),
        -1,
        k,
      ),
    );
    adjugates.push(next.map((row, i) => row.with(i, ring.add(row[i], coefficients[k]))));
  }
  const divided = (x: A, k: number): A => times(ring, x, 1n, common ** BigInt(k));
  return {
    coefficients: coefficients.map(divided),
    adjugates: () => adjugates.slice(0, -1).map((own, k) => mapMatrix(own, (x) => divided(x, k))),
  };
}

/** det(I − xM), which is the characteristic polynomial reversed. It divides only by integers. */
export function determinantPolynomial<A>(ring: Ring<A>, matrix: Matrix<A>): Univariate<A> {
  const indices = range(0, matrix.length);
  // A row or column with nothing off the diagonal splits off, which settles triangular matrices.
  const isAlone = (entry: (j: number) => A, i: number): boolean =>
    indices.every((j) => j === i || isZero(ring, entry(j)));
  const lone = indices.find(
    (i) => isAlone((j) => matrix[i][j], i) || isAlone((j) => matrix[j][i], i),
  );
  if (lone !== undefined) {
    const rest = matrix.toSpliced(lone, 1).map((row) => row.toSpliced(lone, 1));
    return univariateRing(ring).mul(
      [ring.one, negate(ring, matrix[lone][lone])],
      determinantPolynomial(ring, rest),
    );
  }
  return trimmed(ring, faddeev(ring, matrix).coefficients);
}

/** det(w − M). */
export function characteristicPolynomial<A>(ring: Ring<A>, matrix: Matrix<A>): Univariate<A> {
  const reversed = determinantPolynomial(ring, matrix);
  return range(0, matrix.length + 1).map((k) => reversed.at(matrix.length - k) ?? ring.zero);
}

/** The adjugate of w − M, with polynomials in w as its entries. */
export function adjugatePolynomial<A>(ring: Ring<A>, matrix: Matrix<A>): Matrix<Univariate<A>> {
  const { length } = matrix;
  const terms = faddeev(ring, matrix).adjugates().reverse();
  const entries = matrixOf(length, length, (i, j) => terms.map((term) => term[i][j]));
  return mapMatrix(entries, (entry) => trimmed(ring, entry));
}
