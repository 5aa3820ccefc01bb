/** Evaluates a Lagrangian or an energy on trees: at the image of a map, or for a concrete potential. */

import { List } from "immutable";
import type { Bindings } from "../../algebra/formula/evaluate.js";
import type { Coefficient } from "../../algebra/formula/read.js";
import { type Exact, vanishes } from "../../algebra/polynomials/exact.js";
import type { PowerSeries } from "../../algebra/rings/power-series.js";
import { dot, ratio, sum, times } from "../../algebra/rings/ring.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { filled, range } from "../../core/arrays.js";
import { at, fail } from "../../core/errors.js";
import { byPowers } from "../../problems/concrete.js";
import { differentials } from "../../problems/differentials.js";
import { problemFormula } from "../../problems/formula.js";
import { potentialProblem, requireApart } from "../../problems/problem.js";
import { applySSeries, sSeries } from "../../series/s-series.js";
import { fieldSeries, type MapSeries, mapSeries, requireKind } from "../../series/series.js";
import { Accumulator, type Sparse } from "../../series/sparse.js";
import { secondOrder } from "../../trees/family.js";
import {
  lagrangianBasis,
  lagrangianOrder,
  rootingClasses,
  velocityIndex,
} from "../../trees/lagrangian.js";
import { velocityTree } from "../../trees/nystrom.js";
import { black, rootedTree, white } from "../../trees/rooted.js";
import { type SizeOptions, TreeTable } from "../../trees/table.js";
import { numberTerms, readSum, TreeSum, type TreeSumInput } from "./tree-sum.js";

/** |V|² − |y'|² for the velocity V of a map, as plain factors on black-rooted trees. */
function squaredVelocity(table: TreeTable, map: readonly Exact[]): Sparse<Exact> {
  const terms = range(0, table.sizeThrough(table.order - 1))
    .filter((i) => table.colour[i] === black && !vanishes(map[i]))
    .map((i) => ({ i, plain: times(E, map[i], 1n, table.symmetry(i)) }));
  const square = new Accumulator(E);
  for (const { i, plain } of terms) {
    square.add(table.join(i, white), plain, ratio(E, 2));
    for (const other of terms) {
      if (table.orderOf[i] + table.orderOf[other.i] >= table.order) break;
      square.add(table.join(i, table.join(white, other.i)), plain, other.plain);
    }
  }
  return square.total();
}

export function evaluateAlong(
  input: TreeSumInput,
  map: MapSeries<Exact>,
  options: SizeOptions = {},
): TreeSum {
  requireKind("the series to evaluate along", map, "map");
  if (map.family.kind !== "second-order") {
    fail("mismatch", "the map must be a series for y'' = f(y)");
  }
  const { kinetic, potential, terms, order: known } = readSum(input);
  const order = Math.min(known, map.order);
  // The root is a scalar and carries no h, so no branch reaches the one further order.
  const table = new TreeTable(secondOrder, order + 1, options);
  const padded = range(0, table.size).map((i) => map.values.at(i) ?? E.zero);
  const scalar = filled(table.size, E.zero).with(black, potential);
  for (const { tree, coefficient } of terms.filter((term) => lagrangianOrder(term.tree) <= order)) {
    const i = velocityIndex(table, tree.rooted);
    scalar[i] = E.add(scalar[i], times(E, coefficient, tree.rooted.symmetry));
  }
  const moved = [
    ...applySSeries(sSeries(mapSeries(E, table, padded)), fieldSeries(E, table, scalar)).values,
  ];
  const { keys, weights } = squaredVelocity(table, padded);
  keys.forEach((i, k) => {
    moved[i] = dot(E, [moved[i], weights[k]], [E.one, times(E, kinetic, table.symmetry(i), 2)]);
  });
  // A rooting occurs at |Aut u|/σ vertices of u.
  const sumOver = (rootings: readonly number[]): Exact =>
    sum(
      E,
      rootings.map((i) => moved[i]),
    );
  const result = range(1, order + 1).flatMap((j) => {
    const hasTerms =
      j % 2 === 0 ||
      (table.ofOrder(j + 1, black).some((i) => !vanishes(moved[i])) &&
        !rootingClasses(table, j).rootings.map(sumOver).every(vanishes));
    if (!hasTerms) return [];
    const { trees, rootings } = lagrangianBasis(table, j);
    return numberTerms(j, trees, (tree, place) =>
      times(E, sumOver(rootings[place]), 1n, tree.symmetry),
    );
  });
  return new TreeSum(order, kinetic, potential, List(result));
}

export interface Potential {
  readonly potential: Coefficient;
  /** The velocity of a variable y is called `y_dot`, or `y'`. */
  readonly variables: readonly string[];
}

export function expandTreeSum(
  input: TreeSumInput,
  system: Potential,
  point: Bindings = {},
): PowerSeries<Exact> {
  const { order, kinetic, potential, terms } = readSum(input);
  const problem = potentialProblem(system.potential, system.variables);
  const w = at("the potential", () => problemFormula(system.potential, problem.variables));
  requireApart([kinetic, ...terms.map((term) => term.coefficient)], problem.variables);
  const { vector, applyTo } = differentials(E, problem, point, [w]);
  const [velocity, derivativeOfW] = [vector(rootedTree([], white)), applyTo(w)];
  return byPowers(E, order, [
    { power: 0, coefficient: times(E, kinetic, 1, 2), value: () => dot(E, velocity, velocity) },
    { power: 0, coefficient: potential, value: () => derivativeOfW([]) },
    ...terms.map(({ tree, coefficient }) => ({
      power: lagrangianOrder(tree),
      coefficient,
      value: () => derivativeOfW(velocityTree(tree.rooted).children),
    })),
  ]);
}
