import { floatRing } from "../algebra/numbers/float.js";
import { largest, range, total } from "../core/arrays.js";
import { fail } from "../core/errors.js";
import { logarithm } from "../series/flow.js";
import { hamiltonianConditions } from "../series/geometry/properties.js";
import { chooseStructure, type Structure } from "../series/geometry/structure.js";
import { mapSeries } from "../series/series.js";
import { TreeTable } from "../trees/table.js";
import { type Code, counts, familyFor, measure, type Target } from "./probing.js";
import type { Failure } from "./verdict.js";

/** Measures the whole series through an order, and looks for a term of its modified equation that is not Hamiltonian. */
export function symplecticityFailure(
  subject: Code,
  order: number,
  tolerance: number,
  meant?: Structure,
): Failure | undefined {
  if (subject.velocity) {
    fail("mismatch", "a force that depends on the velocity has no symplectic form to keep");
  }
  const table = new TreeTable(familyFor(subject), order);
  const structure =
    subject.separable && table.family.colours === 2
      ? "separable"
      : chooseStructure(table.family, meant);
  const probe = { h: 1, steps: 1, isShifted: false, isReversed: false };
  const anything: Target = () => ({ value: 0, slack: Infinity });
  const values = range(0, table.size).map((i) =>
    counts(subject, table.tree(i))
      ? measure(subject, table.tree(i), probe, anything).observations[0].found
      : 0,
  );
  const field = logarithm(mapSeries(floatRing, table, values)).values;
  // The logarithm sums many products, and so loses about three digits.
  const allowed =
    1e4 *
      Number.EPSILON *
      Math.max(1, largest(values.map(Math.abs)), largest(field.map(Math.abs))) +
    10 * tolerance;
  for (const n of range(1, order + 1)) {
    for (const condition of hamiltonianConditions(table, n, structure)) {
      const residual = total(condition.map(([i, factor]) => Number(factor) * field[i]));
      const [last, factor] = condition[condition.length - 1];
      if (
        Math.abs(residual) <= allowed ||
        !condition.every(([i]) => counts(subject, table.tree(i)))
      ) {
        continue;
      }
      const [tree, found, expected] = [
        table.tree(last),
        field[last],
        field[last] - residual / Number(factor),
      ];
      const message = `the integrator is symplectic only through order ${n - 1}: on the tree ${tree} its modified equation has ${found}, where a Hamiltonian one has ${expected}`;
      return { passed: false, tree, expected, found, message };
    }
  }
  return undefined;
}
