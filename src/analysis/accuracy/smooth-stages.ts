/** The stages of a multivalue method along its smooth solution, as polynomials in time. Their number, and not that of its values, sets the cost. */

import type { Exact } from "../../algebra/polynomials/exact.js";
import { type Matrix, matrixOf, transposed } from "../../algebra/rings/matrix.js";
import { type PowerSeries, powerSeriesRing } from "../../algebra/rings/power-series.js";
import { rational } from "../../algebra/rings/rational.js";
import { divide, dot, negate, sum } from "../../algebra/rings/ring.js";
import { trimmed } from "../../algebra/rings/univariate.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { range } from "../../core/arrays.js";
import { factorial } from "../../core/integers.js";
import { preconsistencyVector, solverOf } from "../../methods/kinds/general-linear.js";
import { type Derivatives, driven, leibniz } from "../../methods/multistep/flow.js";
import { type Characteristic, muFrom } from "../../methods/multistep/moments.js";
import type { LinearStep } from "../../methods/stages/amplification.js";
import { operator, type StageAlgebra, type Vector } from "../../methods/stages/stages.js";

/** y' = Σ_j μ_j(D) F_j and Y_i = y + Σ_j κ_ij(D) F_j, where F_j is f at stage j and h = 1. */
export interface SmoothLaw {
  readonly mu: readonly PowerSeries<Exact>[];
  readonly kappa: Matrix<PowerSeries<Exact>>;
}

/** A linear multistep formula has the one stage y. */
export function lawOfFormula(characteristic: Characteristic): SmoothLaw {
  return { mu: [muFrom(characteristic)], kappa: [[[]]] };
}

/** The values are x = uy + z with z_1 = 0, and (e^D − V)x = BF gives (e^D − 1)y and z, one power of D after another. */
export function lawOfMatrices(method: LinearStep, order: number): SmoothLaw {
  const solve = operator(E, solverOf(method.V, preconsistencyVector(method)));
  const factors = range(1, order + 2).map((k) => rational(1n, factorial(k)));
  const responses = transposed(method.B).map((column) => {
    const terms = [solve(column)];
    for (let k = 1; k <= order; k++) {
      const earlier = transposed(terms.toReversed()).map((own, i) =>
        i === 0 ? E.zero : negate(E, dot(E, own, factors.slice(0, k))),
      );
      terms.push(solve(earlier));
    }
    return terms;
  });
  const series = powerSeriesRing(E, order);
  return {
    mu: responses.map((terms) =>
      divide(
        series,
        terms.map(([first]) => first),
        factors,
      ),
    ),
    kappa: matrixOf(method.A.length, method.A.length, (i, j) =>
      series.add(
        [method.A[i][j]],
        responses[j].map((term) => dot(E, method.U[i].slice(1), term.slice(1))),
      ),
    ),
  };
}

/** A vector holds, for each stage in turn, the derivatives at 0 of a polynomial, through the order. */
export function smoothAlgebra({ mu, kappa }: SmoothLaw, order: number): StageAlgebra<Exact> {
  const [polynomials, multiply] = [powerSeriesRing(E, Infinity), leibniz(E)];
  const apart = (vector: Vector<Exact>): Derivatives<Exact>[] =>
    mu.map((_, i) => trimmed(E, vector.slice(i * (order + 1), (i + 1) * (order + 1))));
  const together = (parts: readonly Derivatives<Exact>[]): Exact[] =>
    parts.flatMap((p) => range(0, order + 1).map((k) => p.at(k) ?? E.zero));
  const response = (
    laws: readonly PowerSeries<Exact>[],
    integrations: number,
    slopes: Vector<Exact>,
  ): Derivatives<Exact> =>
    sum(
      polynomials,
      apart(slopes).map((q, j) => driven(E, { mu: laws[j], integrations }, q)),
    );
  const factors = range(0, order + 2).map((k) => rational(1n, factorial(k)));
  return {
    one: together(mu.map(() => [E.one])),
    times: (u, v) => together(apart(u).map((p, i) => multiply(p, apart(v)[i]))),
    colours: [
      {
        stage: (slopes) =>
          together(
            kappa.map((row) => polynomials.add(response(mu, 1, slopes), response(row, 0, slopes))),
          ),
        result(slopes) {
          const y = response(mu, 1, slopes);
          return dot(E, y, factors.slice(0, y.length));
        },
      },
    ],
  };
}
