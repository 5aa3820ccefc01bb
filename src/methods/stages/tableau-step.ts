/** One step of a tableau for each colour: as a series, on the linear test problem, and in doubles. */

import type { Exact } from "../../algebra/polynomials/exact.js";
import {
  applyMatrix,
  identityMatrix,
  type Matrix,
  matrixOf,
  transposed,
} from "../../algebra/rings/matrix.js";
import { dot, type Ring } from "../../algebra/rings/ring.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { filled, once } from "../../core/arrays.js";
import type { MapSeries } from "../../series/series.js";
import { type Amplification, requireTestProblem, resolvent } from "./amplification.js";
import { type Expansion, homogeneous } from "./expansion.js";
import {
  entrywise,
  mapTableau,
  operator,
  type StageAlgebra,
  stageSeries,
  type Tableau,
  type Vector,
} from "./stages.js";
import {
  advanced,
  inDouble,
  stageSlopes,
  type State,
  type Stepper,
  type System,
} from "./stepping.js";

export function tableauAlgebra<A>(
  ring: Ring<A>,
  parts: readonly { readonly A: Matrix<A>; readonly b: Vector<A> }[],
): StageAlgebra<A> {
  return {
    one: filled(parts[0].b.length, ring.one),
    times: (u, v) => entrywise(ring, u, v),
    colours: parts.map(({ A, b }) => ({
      stage: operator(ring, A),
      result: (slopes) => dot(ring, b, slopes),
    })),
    planted(root, child) {
      const weights = once(() => applyMatrix(ring, transposed(parts[child].A), parts[root].b));
      return (slopes) => dot(ring, weights(), slopes);
    },
    pairedWith(colour, u) {
      const weighted = entrywise(ring, parts[colour].b, u);
      return (v) => dot(ring, weighted, v);
    },
  };
}

/** The series of one tableau for each colour. */
export function tableauSeries<A>(parts: readonly Tableau[], expansion: Expansion<A>): MapSeries<A> {
  const entries = parts.flatMap(({ A, b }) => [...A.flat(), ...b]);
  return homogeneous(expansion, entries, (whole) => {
    const scaled = parts.map((part) => mapTableau(part, whole));
    return stageSeries(expansion, tableauAlgebra(expansion.ring, scaled));
  });
}

export function tableauAmplification(parts: readonly Tableau[], ring: Ring<Exact>): Amplification {
  requireTestProblem(parts.length);
  const [size, stages] = [parts.length, parts[0].b.length];
  // On the oscillator, each of y and v is moved by the stages of the other.
  const blockOf = (i: number): number => Math.floor(i / stages);
  const moverOf = (block: number): number => size - 1 - block;
  const acting = (block: number, j: number, row: (part: Tableau) => Vector<Exact>): Exact =>
    blockOf(j) === moverOf(block) ? row(parts[moverOf(block)])[j % stages] : E.zero;
  return resolvent(ring, {
    A: matrixOf(size * stages, size * stages, (i, j) =>
      acting(blockOf(i), j, ({ A }) => A[i % stages]),
    ),
    U: matrixOf(size * stages, size, (i, block) => (blockOf(i) === block ? E.one : E.zero)),
    B: matrixOf(size, size * stages, (block, j) => acting(block, j, ({ b }) => b)),
    V: identityMatrix(E, size),
  });
}

export function tableauStepper(tableaux: readonly Tableau[], system: System): Stepper {
  const parts = tableaux.map((part) => mapTableau(part, inDouble));
  const [matrices, weights] = [parts.map(({ A }) => A), parts.map(({ b }) => b)];
  const solve = stageSlopes(system, matrices);
  return (y, h) => {
    // A stage's slope holds those of all colours, one after another.
    const reached = (row: (c: number) => State, slopes: readonly State[]): State =>
      parts.reduce((sum, _, c) => advanced(sum, h, row(c), slopes, c * y.length), y);
    const slopes = solve((i, known) => {
      const stage = reached((c) => matrices[c][i], known);
      return system.parts.map((f) => f(stage)).reduce((all, own) => all.concat(own));
    });
    return reached((c) => weights[c], slopes);
  };
}
