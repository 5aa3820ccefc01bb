/**
 * The multistep formula as the checks see it: applied to polynomials at its actual shifts. Nothing
 * here goes through ν, Taylor series or the flow recursion, so a fault in those cannot hide.
 */

import type { Exact } from "../../algebra/polynomials/exact.js";
import { dot, power, reciprocal, times } from "../../algebra/rings/ring.js";
import { mappedRow, type Row, rowsOver } from "../../algebra/rings/rows.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { filled, range } from "../../core/arrays.js";
import { binomial, factorial } from "../../core/integers.js";
import { reportProgress } from "../../core/progress.js";
import { characteristic, type LinearMultistep, withShifts } from "../../methods/kinds/table.js";
import { weightsOf } from "../../methods/multistep/shifts.js";
import { type FieldSeries, fieldSeries } from "../../series/series.js";
import { white } from "../../trees/rooted.js";
import type { TreeTable } from "../../trees/table.js";

/** Σ ρ_j s_j^k and Σ σ_j s_j^k, for k = 0, 1, …: what each side of the formula makes of t^k at t = 0. */
interface Moments {
  readonly rho: readonly Exact[];
  readonly sigma: readonly Exact[];
}

export function momentsOf(method: LinearMultistep, highest: number): Moments {
  const formula = withShifts(method);
  const indices = range(0, highest + 1);
  if (formula === undefined) {
    // The generic method has no shifts. Its ν is what defines it, and it has σ = 1.
    const { rho: nu } = characteristic(method, highest);
    return {
      rho: indices.map((k) => times(E, k < 2 ? E.zero : nu[k - 2], factorial(k))),
      sigma: indices.map((k) => (k === 0 ? E.one : E.zero)),
    };
  }
  const [rho, sigma] = [formula.rho, formula.sigma].map((terms) =>
    indices.map((k) => {
      const raised = terms.map(({ shift }) => power(E, shift, k));
      return dot(E, weightsOf(terms), raised);
    }),
  );
  return { rho, sigma };
}

/**
 * The y''(0) of the polynomial solution of Σ ρ_j y(t + s_j) = Σ σ_j f(y(t + s_j)) on each tree with
 * a black root, with h = 1. The white vertex is y' = v.
 */
export function accelerationAtShifts(
  method: LinearMultistep,
  table: TreeTable,
): FieldSeries<Exact> {
  const { rho, sigma } = momentsOf(method, table.order + 1);
  const rows = rowsOver(E);
  // Σ w_j (t + s_j)^k has the term C(k, m) t^m times the moment k − m.
  const [left, right] = [rho, sigma].map((moments) =>
    range(0, table.order + 1).map((m) =>
      range(m, table.order + 2).map((k) => times(E, moments[k - m], binomial(k, m))),
    ),
  );
  const inverses = left.slice(0, -1).map((row) => reciprocal(E, row[2]));
  const atShifts = (moments: readonly Exact[], p: readonly Exact[]): Exact =>
    dot(E, p, moments.slice(0, p.length));
  // The solution for each force t^n.
  const solutions = range(0, table.order).map((n) => {
    const position = filled(n + 3, E.zero);
    for (let m = n; m >= 0; m--) {
      position[m + 2] = E.mul(
        E.sub(right[m][n - m], atShifts(left[m], position.slice(m))),
        inverses[m],
      );
    }
    return position;
  });
  const images = solutions.map(rows.of);
  const accelerations = rows.of(solutions.map((position) => times(E, position[2], 2)));
  const forces: Row<Exact>[] = [];
  const positions: Row<Exact>[] = [];
  const values = range(0, table.size).map((i) => {
    reportProgress("solving the multistep formula", i, table.size);
    const [t, b] = [table.trunk[i], table.branch[i]];
    if (table.colour[i] === white) {
      positions[i] = b < 0 ? rows.shifted(rows.one) : positions[b];
      return b < 0 ? E.one : E.zero;
    }
    const force = b < 0 ? rows.one : rows.mul(forces[t], positions[b]);
    if (table.orderOf[i] < table.order) forces[i] = force;
    if (table.orderOf[i] < table.order - 1) positions[i] = mappedRow(rows, force, images);
    return rows.paired(force, accelerations);
  });
  return fieldSeries(E, table, values);
}
