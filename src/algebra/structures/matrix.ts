import { dot, type Ring } from "./ring.js";

export type Matrix<A> = readonly (readonly A[])[];

export function applyMatrix<A>(ring: Ring<A>, matrix: Matrix<A>, vector: readonly A[]): A[] {
  return matrix.map((row) => dot(ring, row, vector));
}

/** The inverse of a small square matrix over a field, by Gauss-Jordan elimination, if it has one. */
export function invertMatrix<A>(ring: Ring<A>, matrix: Matrix<A>): Matrix<A> | undefined {
  const { length } = matrix;
  let rows = matrix.map((row, i) => [
    ...row,
    ...row.map((_, j) => (i === j ? ring.one : ring.zero)),
  ]);
  for (let k = 0; k < length; k++) {
    const inverses = rows.map((row, i) => (i < k ? undefined : ring.invert(row[k])));
    const place = inverses.findIndex((inverse) => inverse !== undefined);
    const inverse = inverses[place];
    if (inverse === undefined) return undefined;
    const pivot = rows[place].map((entry) => ring.mul(entry, inverse));
    rows = rows
      .with(place, rows[k])
      .map((row, i) =>
        i === k ? pivot : row.map((entry, j) => ring.sub(entry, ring.mul(row[k], pivot[j]))),
      );
  }
  return rows.map((row) => row.slice(length));
}
