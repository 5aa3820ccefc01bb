/** General linear methods, with their underlying one-step methods and their starting methods. */

import { magnitude } from "../../algebra/algebraic/approximate.js";
import type { Coefficient } from "../../algebra/formula/read.js";
import type { Exact } from "../../algebra/polynomials/exact.js";
import {
  applyMatrix,
  eliminate,
  invertMatrix,
  mapMatrix,
  type Matrix,
} from "../../algebra/rings/matrix.js";
import { dot, negate, type Ring } from "../../algebra/rings/ring.js";
import { exactRing as E, isNegligible } from "../../algebra/values/exact-ring.js";
import { isRounded } from "../../algebra/values/rounded.js";
import { fail } from "../../core/errors.js";
import { sumOverStumps } from "../../series/composition.js";
import { identityOn } from "../../series/construct.js";
import { anySeries, type MapSeries, mapSeries, type Series } from "../../series/series.js";
import { coloured } from "../../trees/family.js";
import { TreeTable } from "../../trees/table.js";
import { fromEntries } from "../entries/entries.js";
import { asMatrix, form } from "../entries/form.js";
import type { Described, Kind, Named, OnTrees } from "../entries/kind.js";
import { readSquare } from "../entries/tableau.js";
import { type LinearStep, resolvent } from "../stages/amplification.js";
import { exactlyOn, type Expansion } from "../stages/expansion.js";
import { entrywise, operator, type Vector } from "../stages/stages.js";
import {
  advanced,
  inDouble,
  stageSlopes,
  type State,
  type Stepper,
  type System,
} from "../stages/stepping.js";

/**
 * Stages Y = hA f(Y) + Ux, and the next values hB f(Y) + Vx. The first of the values x stands for y.
 *
 * @see Butcher, General linear methods, doi:10.1017/S0962492906220014
 */
export interface GeneralLinearMethod extends Described, LinearStep {
  readonly kind: "general-linear";
}

function mapped<A>(
  step: LinearStep,
  image: (entry: Exact) => A,
): Record<keyof LinearStep, Matrix<A>> {
  const [A, U, B, V] = [step.A, step.U, step.B, step.V].map((matrix) => mapMatrix(matrix, image));
  return { A, U, B, V };
}

const repeated = "1 is a repeated eigenvalue of V, and must be a simple one";

/** `exactRing`, in which what the rounding hides cannot be a pivot. */
const pivoting: Ring<Exact> = { ...E, invert: (x) => (isNegligible(x) ? undefined : E.invert(x)) };

/** The u with Vu = u and u_1 = 1. */
export function preconsistencyVector({ U, V }: LinearStep): Vector<Exact> {
  const refuse = (problem: string): never => fail("inconsistent-method", problem);
  // The first column goes last, so that it is the one without a pivot.
  const shifted = V.map((row, i) => row.with(i, E.sub(row[i], E.one))).map(([first, ...rest]) => [
    ...rest,
    first,
  ]);
  const { rows, pivots } = eliminate(pivoting, shifted, V.length, "reduced", (x) =>
    isRounded(x) ? magnitude(x) : 1e9,
  );
  const last = V.length - 1;
  if (pivots.length > last) {
    refuse("V does not have the eigenvalue 1, so the method does not keep a constant solution");
  }
  if (pivots.length < last) refuse(repeated);
  if (pivots.includes(last)) {
    refuse("the eigenvector of V for 1 starts with 0; put the value that stands for y first");
  }
  const u = [E.one, ...rows.slice(0, last).map((row) => negate(E, row[last]))];
  solverOf(V, u);
  const wrong = applyMatrix(E, U, u).findIndex((x) => !isNegligible(E.sub(x, E.one)));
  return wrong < 0
    ? u
    : refuse(
        `row ${wrong + 1} of U must give 1 on (${u.join(", ")}), the eigenvector of V for 1, but gives ${dot(E, U[wrong], u)}`,
      );
}

/** The inverse of I − V with u as its first column. It splits what is added to the values into a move of y and of the others. */
export function solverOf(V: Matrix<Exact>, u: Vector<Exact>): Matrix<Exact> {
  const system = V.map((row, i) =>
    row.map((v, j) => (j === 0 ? u[i] : E.sub(i === j ? E.one : E.zero, v))),
  );
  return invertMatrix(pivoting, system) ?? fail("inconsistent-method", repeated);
}

/**
 * The underlying one-step method Φ, and the starting method S whose first value is y itself:
 * "S, then the method" equals "Φ, then S". On each tree that is one linear system.
 */
function underlyingSeries<A>(
  method: LinearStep,
  { ring, table, image }: Expansion<A>,
): { step: MapSeries<A>; start: Series<A>[] } {
  const u = preconsistencyVector(method);
  const inverse = solverOf(method.V, u);
  const { A, U, B } = mapped(method, image);
  const ofStages = A.map((row, i) => [...row, ...U[i].slice(1)]);
  const [solve, stage, result] = [mapMatrix(inverse, image), ofStages, B].map((matrix) =>
    operator(ring, matrix),
  );
  const step: A[] = [];
  const start = u.slice(1).map((): A[] => []);
  const [products, stages]: Vector<A>[][] = [[], []];
  sumOverStumps(ring, table, step, start, table.order, (i, known) => {
    const t = table.trunk[i];
    const slopes =
      t < 0 ? A.map(() => ring.one) : entrywise(ring, products[t], stages[table.branch[i]]);
    const [own, ...values] = solve(
      result(slopes).map((x, k) => (k === 0 ? x : ring.sub(x, known[k - 1]))),
    );
    step.push(own);
    values.forEach((value, k) => start[k].push(value));
    if (table.orderOf[i] < table.order) {
      [products[i], stages[i]] = [slopes, stage([...slopes, ...values])];
    }
  });
  return {
    step: mapSeries(ring, table, step),
    start: [
      identityOn(ring, table),
      ...start.map((values, k) => anySeries(ring, image(u[k + 1]), table, values)),
    ],
  };
}

/** The exact starting method, on the trees of a table. */
export function startOn(method: LinearStep, table: TreeTable): Series<Exact>[] {
  return underlyingSeries(method, exactlyOn(table)).start;
}

/** The stepper keeps the further values from step to step, and takes them from the starting method when it is given another y. */
function generalLinearStepper(method: GeneralLinearMethod, system: System): Stepper {
  const { A, U, B, V } = mapped(method, inDouble);
  const solve = stageSlopes(system, [A]);
  const started = system.evaluate((order) => startOn(method, new TreeTable(coloured(1), order)));
  let values: readonly State[] = [];
  return (y, h) => {
    const given = values.at(0) === y ? values : started(y, h);
    const none = y.map(() => 0);
    const mixed = (weights: State): State => advanced(none, 1, weights, given);
    const slopes = solve((i, known) => system.parts[0](advanced(mixed(U[i]), h, A[i], known)));
    values = V.map((row, i) => advanced(mixed(row), h, B[i], slopes));
    return values[0];
  };
}

export const generalLinearOnTrees: OnTrees<GeneralLinearMethod> = {
  colours: () => 1,
  series: (method, expansion) => underlyingSeries(method, expansion).step,
};

export const generalLinearKind: Kind<GeneralLinearMethod> = {
  onTrees: generalLinearOnTrees,
  forms: [
    /* @__PURE__ */ form({ A: asMatrix, U: asMatrix, B: asMatrix, V: asMatrix }, {}, generalLinear),
  ],
  mapEntries: (method, image) => ({ ...method, ...mapped(method, image) }),
  amplification: (method, ring) => resolvent(ring, method),
  stepper: generalLinearStepper,
  afterSetting: (method) => (preconsistencyVector(method), method),
  linearStep: (method) => method,
};

export type GeneralLinearInput = Readonly<Record<keyof LinearStep, Matrix<Coefficient>>> & Named;

export function generalLinear(input: GeneralLinearInput): GeneralLinearMethod {
  const { name = "general linear method" } = input;
  const [stages, values] = [input.A.length, input.V.length];
  const reason = `A has ${stages} ${stages === 1 ? "stage" : "stages"} and V ${values} ${values === 1 ? "value" : "values"}`;
  const method = fromEntries(generalLinearKind, (entries): GeneralLinearMethod => ({
    kind: "general-linear",
    name,
    A: readSquare(entries, "A", input.A, stages),
    U: entries.matrix("U", input.U, stages, values, reason),
    B: entries.matrix("B", input.B, values, stages, reason),
    V: entries.matrix("V", input.V, values, values, "V is square"),
  }));
  preconsistencyVector(method);
  return method;
}
