/** The stage order, error norm, embedded weights and dense output of a Runge-Kutta method. */

import { magnitude } from "../../algebra/algebraic/approximate.js";
import { floatRing } from "../../algebra/algebraic/float.js";
import { type Exact, symbolsOf, vanishes } from "../../algebra/polynomials/exact.js";
import { type Matrix, transposed } from "../../algebra/rings/matrix.js";
import { powerSeriesRing } from "../../algebra/rings/power-series.js";
import { times } from "../../algebra/rings/ring.js";
import { allOf, judgeIn } from "../../algebra/rings/verdict.js";
import { exactRing as E, isNegligible } from "../../algebra/values/exact-ring.js";
import { total } from "../../core/arrays.js";
import { withWeights } from "../../methods/entries/further-weights.js";
import type { RungeKuttaMethod } from "../../methods/kinds/runge-kutta.js";
import { exactlyOn } from "../../methods/stages/expansion.js";
import type { StageAlgebra } from "../../methods/stages/stages.js";
import { tableauSeries } from "../../methods/stages/tableau-step.js";
import {
  type Accuracy,
  orderOfAccuracy,
  type TestedOrder,
  testedThrough,
} from "../../series/accuracy.js";
import { exactFlowValues } from "../../series/construct.js";
import type { MapSeries } from "../../series/series.js";
import { coloured } from "../../trees/family.js";
import { TreeTable } from "../../trees/table.js";

export interface EmbeddedAccuracy extends TestedOrder {
  readonly errorNorm?: number;
}

/** What a designer asks of a Runge-Kutta method beyond its order. With rounded entries, orders are those that surely hold. */
export interface Design {
  /** The largest q up to the order with Σ_j a_ij c_j^(k−1) = c_i^k/k for k ≤ q. */
  readonly stageOrder?: number;
  /** Whether f at the result of a step serves as the first stage of the next. */
  readonly firstSameAsLast?: boolean;
  readonly embedded?: readonly EmbeddedAccuracy[];
  /** The order of the dense output, for all θ. */
  readonly denseOrder?: number;
}

/** The 2-norm of (a(t) − 1/γ(t))/σ(t) over the trees of the first order that fails, if a double can hold it. */
export function errorNormOf(
  residuals: Accuracy<Exact>["residuals"] | undefined,
): number | undefined {
  if (!residuals || residuals.isEmpty() || symbolsOf([...residuals.values()]).length > 0) {
    return undefined;
  }
  const sizes = [...residuals].map(([tree, value]) => magnitude(value) / Number(tree.symmetry));
  const squares = total(sizes.map((size) => size ** 2));
  const norm =
    squares > 1e-280 && squares < Infinity
      ? Math.sqrt(squares)
      : sizes.reduce((a, b) => Math.hypot(a, b));
  return norm > 0 && norm < Infinity ? norm : undefined;
}

function seriesWith(
  method: RungeKuttaMethod,
  weights: readonly Exact[],
  order: number,
): MapSeries<Exact> {
  const table = new TreeTable(coloured(1), order);
  return tableauSeries([withWeights(method, weights)], exactlyOn(table));
}

export function stageOrderOf(
  { one, times: multiply, colours: [{ stage }] }: StageAlgebra<Exact>,
  order: number,
  tolerance?: number,
): number {
  const judge = judgeIn(E, tolerance);
  const raised = [one, stage(one)];
  return testedThrough(order, (k) => {
    raised.push(multiply(raised[k], raised[1]));
    const defects = powerSeriesRing(E, Infinity).sub(
      stage(raised[k - 1]),
      raised[k].map((x) => times(E, x, 1, k)),
    );
    return allOf(defects, (x) => judge(x, 1 / k));
  }).order;
}

export function designOf(method: RungeKuttaMethod, order: number, tolerance?: number): Design {
  const { A, b, bHat = [], bDense } = method;
  const judge = judgeIn(E, tolerance);

  const embedded = bHat.map((weights) => {
    const through = (n: number): Accuracy<Exact> =>
      orderOfAccuracy(seriesWith(method, weights, n), { tolerance });
    let found = through(Math.max(1, order));
    for (let n = order + 1; found.atLeast && !found.undecided && n <= order + 3; n++) {
      found = through(n);
    }
    const { residuals, ...tested } = found;
    return { ...tested, errorNorm: errorNormOf(residuals) };
  });
  const denseOrderOf = (columns: Matrix<Exact>): number => {
    const series = columns.map((weights) => seriesWith(method, weights, columns.length));
    const [{ table }] = series;
    const [exact, sizes] = [exactFlowValues(E, table), exactFlowValues(floatRing, table)];
    return testedThrough(table.order, (n) =>
      allOf(series.entries(), ([k, { values }]) =>
        allOf(table.ofOrder(n), (i) =>
          judge(k + 1 === n ? E.sub(values[i], exact[i]) : values[i], sizes[i]),
        ),
      ),
    ).order;
  };
  const isLastStageResult =
    [...bHat, bDense ?? b].some(({ length }) => length > b.length) ||
    (b.length > 1 && A[b.length - 1].every((a, j) => isNegligible(E.sub(a, b[j]))));
  return {
    firstSameAsLast: A[0].every(vanishes) && isLastStageResult,
    embedded: embedded.length > 0 ? embedded : undefined,
    denseOrder: bDense && denseOrderOf(transposed(bDense)),
  };
}
