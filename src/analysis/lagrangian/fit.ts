/**
 * Fits a tree Lagrangian to the modified equation, for μ_0 = 1. At order j the unknowns are
 * a(u) |Aut u| for the Lagrangian trees u, and χ(τ) for the Nyström trees of order j. The equations
 * are the Euler-Lagrange equation on each black-rooted tree with j + 1 vertices.
 */

import { type Exact, vanishes } from "../../algebra/polynomials/exact.js";
import type { PowerSeries } from "../../algebra/rings/power-series.js";
import { times } from "../../algebra/rings/ring.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { filled, range } from "../../core/arrays.js";
import { limits } from "../../core/limits.js";
import { requireOptions } from "../../core/options.js";
import { initialSpeeds } from "../../methods/multistep/flow.js";
import { conjugate } from "../../series/composition.js";
import { truncate } from "../../series/construct.js";
import { alongField } from "../../series/flow.js";
import { type FieldSeries, type MapSeries, mapSeries } from "../../series/series.js";
import { pair } from "../../series/sparse.js";
import { lagrangianBasis } from "../../trees/lagrangian.js";
import { black, white } from "../../trees/rooted.js";
import type { SizeOptions, TreeTable } from "../../trees/table.js";
import { momentumRate } from "./euler-lagrange.js";
import { evenOrders, numberTerms, type TreeTerm } from "./tree-sum.js";
import { solveAtOrder } from "./triangular.js";

/** (y, v) ↦ (q, q') for q = y + χ. The velocity is differentiated along the modified equation. */
function prolong(field: FieldSeries<Exact>, chi: readonly Exact[]): MapSeries<Exact> {
  const { table } = field;
  const values = range(0, table.size).map((i) => {
    if (table.colour[i] === black) return pair(E, alongField(E, table, field.values, i), chi);
    return i === white ? E.zero : chi[table.branch[i]];
  });
  return mapSeries(E, table, values);
}

/** The options with the lower limit that holds for a fit, unless they set one. */
export function forFit<Options extends SizeOptions>(options: Options): Options {
  requireOptions(options, { maxTrees: "any" });
  return { ...options, maxTrees: options.maxTrees ?? limits.fittedTrees };
}

export interface FittedOrder {
  readonly order: number;
  readonly terms: readonly TreeTerm[];
  /** The χ(τ) of this order. They vanish where no change of variables is needed. */
  readonly chi: readonly Exact[];
  /** The change of variables as far as it is known. */
  readonly change: () => MapSeries<Exact>;
}

/** Fits each even order that the table has room for, and verifies every equation. */
export function* fitAnsatz(table: TreeTable, mu: PowerSeries<Exact>): Generator<FittedOrder> {
  const field = initialSpeeds(E, table, [mu, [E.one]]);
  const gradient = filled(table.size, E.zero).with(black, E.one);
  const chi = filled(table.size, E.zero);

  for (const order of evenOrders(table.order - 1)) {
    // Carrying the field through the whole change so far accounts for all terms nonlinear in χ.
    const known = truncate(field, order + 1);
    const { values } = chi.every(vanishes) ? known : conjugate(known, prolong(known, chi));
    const basis = lagrangianBasis(table, order);
    const knownOn = (i: number): Exact =>
      E.add(values[i], momentumRate(table, gradient, values, i));
    solveAtOrder(table, order, basis, knownOn, { gradient, chi });
    yield {
      order,
      terms: numberTerms(order, basis.trees, (tree, place) =>
        times(E, gradient[basis.rootings[place][0]], 1n, tree.symmetry),
      ),
      chi: table.ofOrder(order - 1, black).map((i) => chi[i]),
      change: () => prolong(field, chi),
    };
  }
}
