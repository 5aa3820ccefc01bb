/** Backward error analysis with formulas and Taylor series alone. Nothing here knows of trees. */
import {
  differentiate,
  evaluate,
  exactRing as E,
  powerSeriesRing,
  rational,
} from "../../src/index.js";
import type { Exact, PowerSeries } from "../../src/index.js";
import { ok, x } from "./helpers.js";

export type InH = PowerSeries<Exact>;

export function calculus(variables: readonly string[], order: number) {
  const ring = powerSeriesRing(E, order);
  const partial = (g: InH, name: string) => g.map((term) => differentiate(term, name));
  const timesH = (g: InH, power = 1) => ring.mul(g, [...Array(power).fill(E.zero), E.one]);
  const along = (field: InH[], g: InH) =>
    variables.map((name, i) => ring.mul(field[i], partial(g, name))).reduce(ring.add);
  const identity = variables.map((name) => [x(name)]);

  /** g at a point whose coordinates are series. */
  const at = (g: InH, point: InH[]) => {
    const values = Object.fromEntries(variables.map((name, i) => [name, point[i]]));
    return g.map((term, k) => timesH(ok(evaluate(ring, term, values)), k)).reduce(ring.add, []);
  };

  /** The solution of y' = field after time h, as a Lie series. */
  const flow = (field: InH[]) =>
    identity.map((start) => {
      let [term, sum]: InH[] = [start, start];
      for (let k = 1; k <= order; k++) {
        term = ring.mul(timesH(along(field, term)), [rational(1, k)]);
        sum = ring.add(sum, term);
      }
      return sum;
    });

  /** One step of an additive Runge-Kutta method, by fixed-point iteration. */
  const rungeKutta = (
    tableaux: readonly { A: readonly (readonly Exact[])[]; b: readonly Exact[] }[],
    parts: readonly (readonly Exact[])[],
    start: InH[] = identity,
  ) => {
    let stages = tableaux[0].b.map(() => start);
    for (let round = 1; ; round++) {
      const slopes = parts.map((f) =>
        stages.map((stage) => f.map((fi) => timesH(at([fi], stage)))),
      );
      const combine = (weights: (readonly Exact[])[]) =>
        start.map((y, i) =>
          weights
            .flatMap((row, c) => row.map((w, j) => ring.mul([w], slopes[c][j][i])))
            .reduce(ring.add, y),
        );
      if (round >= order) return combine(tableaux.map(({ b }) => b));
      stages = stages.map((_, i) => combine(tableaux.map(({ A }) => A[i])));
    }
  };

  const equal = (a: InH[], b: InH[]) => a.every((g, i) => ring.equals(g, b[i]));
  return { ring, partial, timesH, along, at, flow, rungeKutta, equal };
}

/** The field (y', y'') with ν(hD) y'' = ∇W, by substituting the equation into itself. */
export function modifiedSystem(nu: InH, potential: Exact, positions: string[], order: number) {
  const variables = [...positions, ...positions.map((name) => `${name}_dot`)];
  const { ring, along, timesH } = calculus(variables, order);
  const velocities = positions.map((name) => [x(`${name}_dot`)]);
  const inverseMass = [x(`1/(${nu[0]})`)];
  let acceleration: InH[] = positions.map(() => []);
  for (let round = 0; round <= order; round++) {
    const field = [...velocities, ...acceleration];
    acceleration = acceleration.map((own, i) => {
      let [derivative, force]: InH[] = [own, [differentiate(potential, positions[i])]];
      for (let k = 1; k <= order; k++) {
        derivative = along(field, timesH(derivative));
        force = ring.sub(force, ring.mul([nu[k]], derivative));
      }
      return ring.mul(inverseMass, force);
    });
  }
  return { variables, field: [...velocities, ...acceleration] };
}
