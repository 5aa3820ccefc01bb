/** Large sparse linear systems with a rational matrix and a right side in any ring. */

import { filled, range } from "../../core/arrays.js";
import { requireInteger, requireKeys, requireThat } from "../../core/errors.js";
import { requireA } from "../../core/options.js";
import { Printable } from "../../core/printable.js";
import { reportProgress } from "../../core/progress.js";
import { Rational } from "./rational.js";
import { dot, negate, rationalRing as Q, reciprocal, type Ring } from "./ring.js";

/** Σ coefficient · x[unknown] = value. Terms with the same unknown add up. */
export interface LinearEquation<A> {
  readonly terms: readonly (readonly [unknown: number, coefficient: Rational])[];
  readonly value: A;
}

export interface LinearSolution<A> {
  /** Values that satisfy a largest independent set of the equations. */
  readonly values: readonly A[];
  /** The unknowns that the system leaves open. They are set to zero. */
  readonly free: readonly number[];
  /** Right side minus left side, for every equation. All vanish just if the system is consistent. */
  readonly residuals: readonly A[];
}

interface Row {
  readonly equation: number;
  readonly entries: Map<number, Rational>;
  /** The multiples of earlier pivot rows that were added, as [pivot, factor]. */
  readonly history: [number, Rational][];
}

interface Pivot extends Row {
  readonly unknown: number;
  readonly inverse: Rational;
}

/** Sparse Gaussian elimination that takes the shortest row next, to keep the fill small. */
function sparsePivots(equations: readonly LinearEquation<unknown>[], unknowns: number): Pivot[] {
  const rowsWith = range(0, unknowns).map(() => new Set<Row>());
  const byLength: (Row[] | undefined)[] = [];
  const done = new Set<Row>();
  const enqueue = (row: Row): void => {
    if (row.entries.size > 0) (byLength[row.entries.size] ??= []).push(row);
  };
  const addEntry = (row: Row, unknown: number, amount: Rational): void => {
    const total = Q.add(row.entries.get(unknown) ?? Q.zero, amount);
    if (total.numerator === 0n) {
      row.entries.delete(unknown);
      rowsWith[unknown].delete(row);
    } else {
      row.entries.set(unknown, total);
      rowsWith[unknown].add(row);
    }
  };
  equations.forEach(({ terms }, equation) => {
    const row: Row = { equation, entries: new Map(), history: [] };
    for (const [unknown, coefficient] of terms) addEntry(row, unknown, coefficient);
    enqueue(row);
  });

  const pivots: Pivot[] = [];
  for (let length = 1; length < byLength.length;) {
    const row = byLength[length]?.pop();
    if (row === undefined) length++;
    // A row is queued again whenever it changes, so its older places in the queue are stale.
    if (row?.entries.size !== length || done.has(row)) continue;
    done.add(row);
    reportProgress("solving a linear system", pivots.length, unknowns);
    const [unknown, entry] = [...row.entries].reduce((best, next) =>
      rowsWith[next[0]].size < rowsWith[best[0]].size ? next : best,
    );
    const inverse = reciprocal(Q, entry);
    for (const column of row.entries.keys()) rowsWith[column].delete(row);
    row.entries.delete(unknown);
    for (const other of rowsWith[unknown]) {
      const factor = negate(Q, Q.mul(other.entries.get(unknown) ?? Q.zero, inverse));
      other.entries.delete(unknown);
      for (const [column, value] of row.entries) addEntry(other, column, Q.mul(factor, value));
      other.history.push([pivots.length, factor]);
      enqueue(other);
    }
    pivots.push({ ...row, unknown, inverse });
    length = 1;
  }
  return pivots;
}

function requireEquation<A>(ring: Ring<A>, equation: LinearEquation<A>, unknowns: number): void {
  requireKeys(["terms", "value"], "an equation, with terms and a value", equation);
  const { terms, value } = equation;
  requireA("list", "the terms", terms);
  const isElement =
    value !== null &&
    typeof value === typeof ring.zero &&
    value instanceof Printable === ring.zero instanceof Printable &&
    !(value instanceof Printable && "table" in value);
  requireThat(isElement, `one of the ${ring.name} as the value`, value);
  for (const term of terms) {
    const [unknown, factor] = Array.isArray(term) ? term : [NaN];
    const isTerm =
      Number.isInteger(unknown) && unknown >= 0 && unknown < unknowns && factor instanceof Rational;
    requireThat(isTerm, `a term [unknown, rational], with an unknown below ${unknowns}`, term);
  }
}

/** Σ factor · values[place] over the terms. */
export function rationalCombination<A>(
  ring: Ring<A>,
  terms: LinearEquation<A>["terms"],
  values: readonly A[],
): A {
  const factors = terms.map(([, factor]) => ring.fromRational(factor));
  const operands = terms.map(([place]) => values[place]);
  return dot(ring, factors, operands);
}

/**
 * Solves a sparse system, of any shape, with a rational matrix and a right side in any ring.
 * The solution is then put back into every equation.
 */
export function solveLinearSystem<A>(
  ring: Ring<A>,
  equations: readonly LinearEquation<A>[],
  unknowns: number,
): LinearSolution<A> {
  requireA("ring", "the first argument", ring);
  requireA("list", "the equations", equations);
  requireInteger("the number of unknowns", unknowns, 0);
  for (const equation of equations) requireEquation(ring, equation, unknowns);

  const pivots = sparsePivots(equations, unknowns);
  const reduced: A[] = [];
  for (const { equation, history } of pivots) {
    reduced.push(ring.add(equations[equation].value, rationalCombination(ring, history, reduced)));
  }
  const values = filled(unknowns, ring.zero);
  for (let i = pivots.length - 1; i >= 0; i--) {
    const { unknown, inverse, entries } = pivots[i];
    const rest = ring.sub(reduced[i], rationalCombination(ring, [...entries], values));
    values[unknown] = ring.mul(ring.fromRational(inverse), rest);
  }
  const determined = new Set(pivots.map((pivot) => pivot.unknown));
  return {
    values,
    free: range(0, unknowns).filter((unknown) => !determined.has(unknown)),
    residuals: equations.map(({ terms, value }) =>
      ring.sub(value, rationalCombination(ring, terms, values)),
    ),
  };
}
