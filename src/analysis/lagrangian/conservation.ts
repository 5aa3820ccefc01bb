/** The rate at which an energy changes along the solutions of a multistep formula. */

import { type Exact, vanishes } from "../../algebra/polynomials/exact.js";
import { dot, ratio, times } from "../../algebra/rings/ring.js";
import type { Residual } from "../../algebra/values/check.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { groupBy, range } from "../../core/arrays.js";
import type { FieldSeries } from "../../series/series.js";
import { toNystrom } from "../../trees/nystrom.js";
import { black, white } from "../../trees/rooted.js";
import {
  asScalarTerm,
  gatherProducts,
  scalarMonomial,
  type ScalarTerm,
  showMonomial,
} from "./scalar.js";
import type { ReadSum } from "./tree-sum.js";

/** y'' in dimension 1, where the trees with the same degrees of black vertices give one product. */
function scalarAcceleration({ table, values }: FieldSeries<Exact>): ScalarTerm[] {
  // The digits of `below` count the black vertices below the root that have 0, 1, … children.
  const places = range(0, table.order + 1).map(
    (degree) => BigInt(table.order + 1) ** BigInt(degree),
  );
  const degrees = table.fold(
    () => ({ root: 0, below: 0n }),
    (trunk, branch, i) =>
      table.trunk[i] === white
        ? { root: 0, below: branch.below + places[branch.root] }
        : { root: trunk.root + 1, below: trunk.below + branch.below },
  );
  const trees = range(0, table.size).filter(
    (i) => table.colour[i] === black && !vanishes(values[i]),
  );
  const groups = groupBy(trees, (i) => degrees[i].below + places[degrees[i].root]);
  return [...groups.values()].map((group) => ({
    ...scalarMonomial(toNystrom(table.tree(group[0])), true),
    order: table.orderOf[group[0]] - 1,
    coefficient: dot(
      E,
      group.map((i) => values[i]),
      group.map((i) => ratio(E, 1n, table.symmetry(i))),
    ),
  }));
}

/** dE/dt = y' ∂E/∂y + y'' ∂E/∂y' in dimension 1, along the given equation. */
export function energyDrift(energy: ReadSum, field: FieldSeries<Exact>): Residual[] {
  const acceleration = scalarAcceleration(field);
  const terms = gatherProducts([
    { derivatives: [], velocityPower: 2, order: 0, coefficient: times(E, energy.kinetic, 1, 2) },
    { derivatives: [0], velocityPower: 0, order: 0, coefficient: energy.potential },
    ...energy.terms.map(asScalarTerm),
  ]);
  const rates = terms.flatMap((term) => {
    const { derivatives, velocityPower, order, coefficient } = term;
    const byPosition = derivatives.map((k, i) => ({
      ...term,
      derivatives: derivatives.with(i, k + 1),
      velocityPower: velocityPower + 1,
    }));
    const byVelocity = acceleration
      .filter((other) => velocityPower > 0 && order + other.order <= energy.order)
      .map((other) => ({
        derivatives: [...derivatives, ...other.derivatives],
        velocityPower: velocityPower - 1 + other.velocityPower,
        order: order + other.order,
        coefficient: E.mul(times(E, coefficient, velocityPower), other.coefficient),
      }));
    return [...byPosition, ...byVelocity].map((rate) => ({
      ...rate,
      derivatives: rate.derivatives.sort((a, b) => a - b),
    }));
  });
  return gatherProducts(rates)
    .filter((rate) => !vanishes(rate.coefficient))
    .map((rate) => ({
      order: rate.order,
      where: `${showMonomial(rate)} in dE/dt`,
      value: rate.coefficient,
    }));
}
