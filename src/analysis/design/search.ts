/** Real solutions of a polynomial system by Levenberg and Marquardt's method, from seeded starts in doubles and then to many digits. */

import { readDecimal, toDigits } from "../../algebra/algebraic/decimal.js";
import { fixedRing } from "../../algebra/values/fixed.js";
import { floatRing } from "../../algebra/algebraic/float.js";
import { seeded } from "../../algebra/algebraic/slopes.js";
import { differentiate } from "../../algebra/formula/differentiate.js";
import { asFraction, type Exact } from "../../algebra/polynomials/exact.js";
import { homomorphism } from "../../algebra/polynomials/homomorphism.js";
import { applyMatrix, eliminate, mapMatrix, type Matrix } from "../../algebra/rings/matrix.js";
import { dot, type Ring } from "../../algebra/rings/ring.js";
import { powersOf, termsIn } from "../../algebra/values/terms.js";
import { filled, range, total } from "../../core/arrays.js";
import { abs } from "../../core/integers.js";
import { reportProgress } from "../../core/progress.js";

const [mostStarts, mostSteps, mostFound] = [200, 80, 8];

/** A large system gets fewer starts, so that a search that fails ends in about a second. */
const workInAll = 300_000;

/** (JᵀJ + λ)⁻¹ JᵀF, for J by its columns. As λ falls to 0 it is the shortest move that makes |F − J · move| least. */
export function dampedMove<A>(
  ring: Ring<A>,
  residuals: readonly A[],
  columns: Matrix<A>,
  damping: A,
): A[] {
  const { length } = columns;
  const lower = columns.map((column, i) => applyMatrix(ring, columns.slice(0, i + 1), column));
  const normal = lower.map((row, i) => [
    ...row.with(i, ring.add(row[i], damping)),
    ...lower.slice(i + 1).map((other) => other[i]),
    dot(ring, columns[i], residuals),
  ]);
  const { rows, pivots } = eliminate(ring, normal, length, "reduced");
  return rows.map((row) => (pivots.length === length ? row[length] : ring.zero));
}

/** One step with λ = |F|², which converges quadratically even where solutions are not isolated, and |F|² before it. */
type Step<A> = (x: readonly A[]) => { next: A[]; square: A };

/** λ stays above `least`, below which round-off would decide the move along a continuum of solutions. */
function stepping<A>(ring: Ring<A>, least: A, evaluate: (x: readonly A[]) => Matrix<A>): Step<A> {
  return (x) => {
    const [residuals, ...columns] = evaluate(x);
    const square = dot(ring, residuals, residuals);
    const move = dampedMove(ring, residuals, columns, ring.add(square, least));
    return { next: x.map((own, i) => ring.sub(own, move[i])), square };
  };
}

/** A polynomial in the named symbols as a quick function of doubles. */
function inDoubles(polynomial: Exact, names: readonly string[]): (x: readonly number[]) => number {
  const terms = termsIn(polynomial, () => true).map(({ coefficient, monomial }) => ({
    factor: Number(coefficient),
    places: names.flatMap((name, i) => filled(powersOf(monomial, name).length - 1, i)),
  }));
  return (x) => {
    let value = 0;
    for (const { factor, places } of terms) {
      let term = factor;
      for (const i of places) term *= x[i];
      value += term;
    }
    return value;
  };
}

/** Some solutions, the smallest first, as decimals of so many places. A start that does not converge to all of them is dropped. */
export function searchSolutions(
  system: readonly Exact[],
  names: readonly string[],
  digits: number,
): Record<string, string>[] {
  const formulas = [system, ...names.map((name) => system.map((own) => differentiate(own, name)))];
  const compiled = mapMatrix(formulas, (own) => inDoubles(own, names));
  const roughStep = stepping(floatRing, 1e-14, (x) => mapMatrix(compiled, (value) => value(x)));
  const work =
    names.length ** 3 / 4 + total(formulas.flat().map((own) => asFraction(own).numerator.size));
  const starts = Math.min(mostStarts, Math.ceil(workInAll / work));
  const found: number[][] = [];
  for (const start of range(0, starts)) {
    reportProgress("searching for solutions", start, starts);
    const random = seeded(`start ${start}`);
    let [x, square] = [names.map(() => (2 * random() - 1) * (1 + (start % 3))), Infinity];
    for (let k = 0; k < mostSteps && square > 1e-22; k++) ({ next: x, square } = roughStep(x));
    const isNew = found.every((other) => Math.hypot(...other.map((own, i) => own - x[i])) > 1e-4);
    if (square <= 1e-22 && isNew) found.push(x);
  }
  const ring = fixedRing(8 * digits + 100);
  const fineStep = stepping(ring, ring.one >> BigInt(4 * digits + 50), (x) =>
    mapMatrix(
      formulas,
      homomorphism(ring, (name) => x[names.indexOf(name)]),
    ),
  );
  const unit = ring.one / 10n ** BigInt(digits + 5);
  const smallest = found.sort((a, b) => Math.hypot(...a) - Math.hypot(...b)).slice(0, mostFound);
  return smallest.flatMap((near) => {
    let x = near.map((own) => ring.fromRational(readDecimal(own.toFixed(14))));
    for (let k = 0; k < 12; k++) {
      const { next, square } = fineStep(x);
      // Where the system is singular, the residual is small long before the digits are right.
      if (next.every((own, i) => abs(own - x[i]) < unit) && square <= ring.mul(unit, unit)) {
        const decimals = x.map((own) =>
          abs(own) < unit ? "0" : toDigits(ring.exactly(own), digits + 20).toFixed(digits),
        );
        return [Object.fromEntries(names.map((name, i) => [name, decimals[i]]))];
      }
      x = next;
    }
    return [];
  });
}
