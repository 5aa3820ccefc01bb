/** The modified energy of a symmetric multistep method for y'' = ∇W(y). */

import { List } from "immutable";
import type { Exact } from "../../algebra/polynomials/exact.js";
import { applyMatrix, matrixOf } from "../../algebra/rings/matrix.js";
import { type PowerSeries, powerSeriesRing } from "../../algebra/rings/power-series.js";
import { dot, negate, ratio, reciprocal, type Ring, times } from "../../algebra/rings/ring.js";
import { onWholeNumbers } from "../../algebra/rings/whole.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { memoise } from "../../core/arrays.js";
import { fail, requireInteger } from "../../core/errors.js";
import { requireOptions } from "../../core/options.js";
import { reportProgress } from "../../core/progress.js";
import {
  characteristic,
  isLinearMultistep,
  type LinearMultistep,
  type Method,
  nuOf,
} from "../../methods/kinds/table.js";
import {
  type Derivatives,
  flowPolynomials,
  normalise,
  type Normalised,
} from "../../methods/multistep/flow.js";
import { muFrom } from "../../methods/multistep/moments.js";
import type { OrderOptions } from "../../series/construct.js";
import { secondOrder } from "../../trees/family.js";
import type { FreeTree } from "../../trees/free.js";
import { lagrangianBasis, overEdges, velocityIndex } from "../../trees/lagrangian.js";
import { whiteCount } from "../../trees/nystrom.js";
import { white } from "../../trees/rooted.js";
import { sizeShape, TreeTable } from "../../trees/table.js";
import { symmetryOf } from "../accuracy/multistep-properties.js";
import { evenOrders, numberTerms, TreeSum, type TreeTerm } from "./tree-sum.js";

export function requireSecondOrder(method: Method): LinearMultistep {
  if (isLinearMultistep(method) && method.derivative === 2) return method;
  return fail("mismatch", `${method.name} is not a multistep method for y'' = f(y)`);
}

/** What the fit and the energy both start from. */
export interface Setting extends Normalised {
  readonly method: LinearMultistep;
  readonly table: TreeTable;
  readonly mass: Exact;
}

export function symmetricSetting(given: Method, options: OrderOptions): Setting {
  const method = requireSecondOrder(given);
  requireOptions(options, sizeShape);
  requireInteger("the order", options.order, 0);
  const table = new TreeTable(secondOrder, options.order + 1, options);
  const { outcome, firstOddTerm: odd } = symmetryOf(method);
  if (outcome === "undecided") {
    fail(
      "not-symmetric",
      "the digits do not tell whether the method is symmetric; give more of them",
    );
  }
  if (odd) {
    const term = `the first odd term of ν is ν_${odd.index} = ${odd.value}`;
    fail(
      "not-symmetric",
      `the method is not symmetric, so it has no modified Lagrangian or energy: ${term}`,
    );
  }
  // Rounding may have left odd terms.
  const mu = muFrom(characteristic(method, options.order)).map((term, k) =>
    k % 2 === 0 ? term : E.zero,
  );
  return { method, table, mass: nuOf(method, 0)[0], ...normalise(mu) };
}

/** Takes a term that was found for μ_0 = 1 back to the method. The overall factor ν_0 cancels the μ_0 of one black vertex. */
export function restoreTerm({ restore }: Normalised, term: TreeTerm): TreeTerm {
  const { rooted } = term.tree;
  const blacks = rooted.order - whiteCount(rooted);
  return { ...term, coefficient: restore(term.coefficient, term.order, blacks - 1) };
}

/** e(u) |Aut u| is a sum over the edges of u, in the flow polynomials of the two halves that each leaves. */
function sumsOverEdges<A>(
  ring: Ring<A>,
  table: TreeTable,
  [mu, nu]: readonly PowerSeries<A>[],
  trees: readonly FreeTree[],
): A[] {
  // A half has fewer vertices than the whole, and its position's derivatives are its velocity's.
  const flows = flowPolynomials(ring, table, [mu, [ring.one]], table.sizeThrough(table.order - 1));
  const rates = (index: number): Derivatives<A> =>
    index === white ? [ring.one] : flows[table.branch[index]];

  // The inner sum over i depends on the smaller half alone. Few trees occur as that, so it is remembered.
  const weights = memoise((index: number) => {
    const signed = rates(index).map((rate, i) => (i % 2 === 0 ? rate : negate(ring, rate)));
    const hankel = matrixOf(table.order, signed.length, (j, i) => nu.at(i + j) ?? ring.zero);
    return applyMatrix(ring, hankel, signed);
  });

  return trees.map((tree, done) => {
    reportProgress("finding the energy", done, trees.length);
    const left: A[] = [];
    const right: A[] = [];
    overEdges(table, velocityIndex(table, tree.rooted), (half, rest) => {
      const other = table.join(white, rest);
      const [smaller, larger] = [weights(Math.min(half, other)), rates(Math.max(half, other))];
      for (let j = 0; j < larger.length; j++) {
        left.push(smaller[j]);
        right.push(larger[j]);
      }
    });
    return dot(ring, left, right);
  });
}

export function modifiedEnergy(method: Method, options: OrderOptions): TreeSum {
  const setting = symmetricSetting(method, options);
  const { table, mu } = setting;
  const nu = reciprocal(powerSeriesRing(E, options.order), mu);
  const places = evenOrders(options.order).flatMap((order) =>
    numberTerms(order, lagrangianBasis(table, order).trees, () => E.zero),
  );
  const trees = places.map(({ tree }) => tree);
  const sums = onWholeNumbers(E, [mu, nu], (ring, series) =>
    sumsOverEdges(ring, table, series, trees),
  );
  const terms = places.map((term, k) =>
    restoreTerm(setting, { ...term, coefficient: times(E, sums[k], 1n, term.tree.symmetry) }),
  );
  return new TreeSum(options.order, setting.mass, ratio(E, -1), List(terms));
}
