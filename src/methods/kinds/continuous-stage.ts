/** Continuous-stage Runge-Kutta methods, of which the average vector field method is the simplest. */

import type { Coefficient } from "../../algebra/formula/read.js";
import type { Exact } from "../../algebra/polynomials/exact.js";
import { mapMatrix, type Matrix } from "../../algebra/rings/matrix.js";
import { dot, ratio, type Ring, sum, times } from "../../algebra/rings/ring.js";
import { type Row, rowsOver } from "../../algebra/rings/rows.js";
import { horner } from "../../algebra/rings/univariate.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { memoise, range } from "../../core/arrays.js";
import { fromEntries } from "../entries/entries.js";
import { asMatrix, type Form, form } from "../entries/form.js";
import type { Described, Kind, Named, OnTrees } from "../entries/kind.js";
import {
  type StageAlgebra,
  stageAmplification,
  stageSeries,
  type Tableau,
  type Vector,
} from "../stages/stages.js";
import { tableauStepper } from "../stages/tableau-step.js";
import { collocationTableau } from "./collocation.js";

/**
 * Y(τ) = y + h ∫₀¹ A(τ, ζ) f(Y(ζ)) dζ with the result Y(1), where A(τ, ζ) = Σ M_ij τ^(i+1) ζ^j/(i+1)
 * over i and j from 0. A symmetric M preserves energy.
 *
 * @see Miyatake and Butcher, A characterization of energy-preserving methods, doi:10.1137/15M1020861
 */
export interface ContinuousStageMethod extends Described {
  readonly kind: "continuous-stage";
  readonly M: Matrix<Exact>;
}

/** y_1 = y + h ∫₀¹ f((1 − s) y + s y_1) ds, which is the continuous-stage method with M = [[1]]. */
export interface AverageVectorFieldMethod extends Described {
  readonly kind: "average-vector-field";
}

/** Stages are polynomials in τ. Their degrees add up, so they are held over one denominator where they can be. */
function algebraOf<A>(ring: Ring<A>, M: Matrix<A>): StageAlgebra<A> {
  const rows = rowsOver(ring);
  const integrals = memoise((length: number) =>
    M.map((_, j) => rows.of(range(1, length + 1).map((k) => ratio(ring, 1, j + k)))),
  );
  const columns = M.map((_, j) =>
    rows.of([ring.zero, ...M.map((row, i) => times(ring, row[j], 1, i + 1))]),
  );
  const stage = (slopes: Vector<A>): Row<A> => {
    const own = rows.of(slopes);
    return rows.combination(
      integrals(slopes.length).map((row) => rows.paired(row, own)),
      columns,
    );
  };
  const ends = columns.map((column) => sum(ring, rows.entries(column)));
  const moments = memoise((length: number) =>
    rows.entries(rows.combination(ends, integrals(length))),
  );
  const resultOf = (slopes: Row<A>, length: number, shift = 0): A =>
    rows.paired(slopes, rows.of(moments(length + shift).slice(shift)));
  return {
    one: [ring.one],
    times: (u, v) => rows.entries(rows.mul(rows.of(u), rows.of(v))),
    colours: [
      {
        stage: (slopes) => rows.entries(stage(slopes)),
        result: (slopes) => resultOf(rows.of(slopes), slopes.length),
      },
    ],
    pairedWith(_, u) {
      const own = rows.of(u);
      const weighted = range(0, M.length + 1).map((k) => resultOf(own, u.length, k));
      return (v) => dot(ring, v, weighted.slice(0, v.length));
    },
  };
}

/** Over a step that is of any use, Gauss's rule with so many more nodes leaves only round-off in the integral. */
const furtherNodes = 8;

function byQuadrature(M: Matrix<Exact>): Tableau {
  const rule = collocationTableau({ family: "gauss", stages: 2 * M.length + furtherNodes }, 17);
  const nodes = rule.A.map((row) => sum(E, row));
  const inTau = nodes.map((zeta) => M.map((row, i) => times(E, horner(E, row, zeta), 1, i + 1)));
  const weightsAt = (tau: Exact): Exact[] =>
    inTau.map((p, j) => E.mul(rule.b[j], horner(E, [E.zero, ...p], tau)));
  return { A: nodes.map(weightsAt), b: weightsAt(E.one) };
}

type Continuous = Described & { readonly M?: Matrix<Exact> };

const matrixM = ({ M = [[E.one]] }: Continuous): Matrix<Exact> => M;

export const continuousStageOnTrees: OnTrees<Continuous> = {
  colours: () => 1,
  series: (method, expansion) =>
    stageSeries(expansion, algebraOf(expansion.ring, mapMatrix(matrixM(method), expansion.image))),
};

function kindWith<M extends Continuous>(file: Form<M>): Kind<M> {
  return {
    onTrees: continuousStageOnTrees,
    forms: [file],
    mapEntries: (method, image) =>
      method.M ? { ...method, M: mapMatrix(method.M, image) } : method,
    amplification: (method, ring) =>
      stageAmplification(ring, algebraOf(E, matrixM(method)), matrixM(method).length + 1),
    polynomialStages: (method) => algebraOf(E, matrixM(method)),
    stepper: (method, system) => tableauStepper([byQuadrature(matrixM(method))], system),
  };
}

export const continuousStageKind: Kind<ContinuousStageMethod> = /* @__PURE__ */ kindWith(
  /* @__PURE__ */ form({ M: asMatrix }, {}, continuousStage),
);

export const averageVectorFieldKind: Kind<AverageVectorFieldMethod> = /* @__PURE__ */ kindWith(
  /* @__PURE__ */ form({}, {}, averageVectorField),
);

export function averageVectorField(): AverageVectorFieldMethod {
  return { kind: "average-vector-field", name: "average-vector-field" };
}

export function continuousStage(
  input: { readonly M: Matrix<Coefficient> } & Named,
): ContinuousStageMethod {
  const { M, name = "continuous-stage method" } = input;
  return fromEntries(continuousStageKind, (entries) => ({
    kind: "continuous-stage",
    name,
    M: entries.matrix("M", M, M.length, M.length, "M is square"),
  }));
}
