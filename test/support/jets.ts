import * as b from "../../src/index.js";
import { calculus } from "./coordinates.js";
import { ok, x } from "./helpers.js";

export const strings = (series: readonly b.Exact[]) => series.map(String);
export const canonical = (...formulas: string[]) => formulas.map((text) => `${x(text)}`);

/**
 * Whether the Euler-Lagrange equation of a first-order Lagrangian is the given equation. In modified
 * variables it is tested at q(y, y'), with q' found here and not taken from the result.
 */
export function givesBack(equation: b.ReducedEquation, found: b.FirstOrderLagrangian) {
  const { variables, order, acceleration } = equation;
  const velocities = variables.map((name) => `${name}_dot`);
  const { ring, partial, along, at } = calculus([...variables, ...velocities], order);
  const field = [...velocities.map((name) => [x(name)]), ...acceleration];
  if (found.variables === "original") {
    const own = ok(b.reducedEquation(found.lagrangian)).acceleration;
    return own.every((series, i) => ring.equals(series, acceleration[i]));
  }
  const q = found.changeOfVariables.slice(0, variables.length);
  const point = [...q, ...q.map((component) => along(field, component))];
  const L = found.lagrangian.terms;
  return variables.every((name, i) =>
    ring.equals(at(partial(L, name), point), along(field, at(partial(L, velocities[i]), point))),
  );
}

export const isFirstOrder = ({ lagrangian }: b.FirstOrderLagrangian) =>
  lagrangian.terms.every((term) => !`${term}`.includes("_dot_dot"));
