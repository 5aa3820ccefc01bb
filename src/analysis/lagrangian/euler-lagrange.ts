/** The Euler-Lagrange equation of a Lagrangian that is a sum over trees. */

import { type Exact, vanishes } from "../../algebra/polynomials/exact.js";
import { dot, divide, negate, power } from "../../algebra/rings/ring.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { reportProgress } from "../../core/progress.js";
import { conjugate } from "../../series/composition.js";
import { alongField } from "../../series/flow.js";
import { stretched, wholeStep } from "../../series/linear.js";
import { type FieldSeries, fieldSeries, type MapSeries } from "../../series/series.js";
import { black, white } from "../../trees/rooted.js";
import type { TreeTable } from "../../trees/table.js";
import { gradientOf, type ReadSum } from "./tree-sum.js";

/**
 * d/dt ∂L/∂y' along a field on one black-rooted tree, for the part of L that is a sum over trees.
 * ∂L/∂y' on a tree is ∂L/∂y on that tree with one more white leaf at the root.
 */
export function momentumRate(
  table: TreeTable,
  gradient: readonly Exact[],
  field: readonly Exact[],
  index: number,
): Exact {
  const { keys, weights } = alongField(E, table, field, index);
  const momenta = keys.map((trunk) => gradient[table.join(trunk, white)]);
  return dot(E, weights, momenta);
}

/**
 * How far L is from having an equation as its own, once that is written in L's variables. On a black
 * root this is (∂L/∂q − d/dt ∂L/∂q')/mass, and on a white one it is v − q'.
 */
export function eulerLagrangeDefects(
  lagrangian: ReadSum,
  equation: FieldSeries<Exact>,
  change?: MapSeries<Exact>,
): Exact[] {
  const { table } = equation;
  // Every term is homogeneous in h, so a step can be taken for which the sums need no gcd.
  const step = wholeStep(equation);
  const original = stretched(equation, step);
  const field = (change ? conjugate(original, stretched(change, step)) : original).values;
  const gradient = stretched(fieldSeries(E, table, gradientOf(lagrangian, table)), step).values;
  const factors = [step, negate(E, E.mul(step, lagrangian.kinetic)), negate(E, E.one)];
  const unscaled = (value: Exact, steps: number, mass: Exact): Exact =>
    vanishes(value) ? value : divide(E, value, E.mul(mass, power(E, step, steps)));
  return field.map((value, i) => {
    reportProgress("checking the Euler-Lagrange equation", i, table.size);
    const order = table.orderOf[i];
    if (table.colour[i] !== black) return unscaled(E.sub(original.values[i], value), order, E.one);
    const terms = [gradient[i], value, momentumRate(table, gradient, field, i)];
    return unscaled(dot(E, terms, factors), order + 1, lagrangian.kinetic);
  });
}
