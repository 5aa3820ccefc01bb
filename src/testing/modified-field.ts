/** Claims that are read off the modified field of a step: volume, energy and an effective order. */

import { floatRing } from "../algebra/algebraic/float.js";
import { rationalCombination } from "../algebra/rings/linear-system.js";
import { largest, range } from "../core/arrays.js";
import { fail } from "../core/errors.js";
import { logarithm } from "../series/flow.js";
import { conjugacyOf } from "../series/geometry/conjugacy.js";
import { energyConditions } from "../series/geometry/properties.js";
import { chooseStructure, matters, type Structure } from "../series/geometry/structure.js";
import { volumeConditions } from "../series/geometry/volume.js";
import { type FieldSeries, mapSeries } from "../series/series.js";
import type { RootedTree } from "../trees/rooted.js";
import { TreeTable } from "../trees/table.js";
import { type Observation, usualRounding } from "./observation.js";
import {
  byTree,
  type Code,
  exactFlowTarget,
  type Examination,
  familyFor,
  measure,
} from "./probing.js";
import { failed } from "./verdict.js";

/** The trees of an order on which a claim fails, each with what is left there. */
type Test = (
  field: FieldSeries<number>,
  tolerance: number,
) => Iterable<readonly [RootedTree, number]>;

/** The conditions of a logarithm sum many products of measured coefficients, and this many of their errors at most. */
const magnification = 100;

/** Measures the series of the code through each order, and tests its logarithm. */
function onModifiedField(
  subject: Code,
  tolerance: number,
  complaint: string,
  test: Test,
): Examination {
  const anything = exactFlowTarget(Infinity);
  const at = (h: number, tree: RootedTree): Observation =>
    measure(subject, tree, { h, steps: 1, isShifted: false, isReversed: false }, anything)
      .observations[0];
  // Two step sizes round differently, and a series has the same coefficient for both.
  const measured = byTree((tree) => [at(0.5, tree).found, at(0.5003, tree).found]);
  return (order) => {
    const table = new TreeTable(familyFor(subject), order);
    const pairs = range(0, table.size).map((i) =>
      subject.separable && !matters("separable", table.tree(i)) ? [0, 0] : measured(table.tree(i)),
    );
    const scatter = largest(pairs.map(([a, b]) => Math.abs(a - b)));
    if (!(scatter < 1e-5)) {
      const i = pairs.findIndex(([a, b]) => !(Math.abs(a - b) < 1e-5));
      const [found, expected] = pairs[i];
      return failed({
        tree: table.tree(i),
        found,
        expected,
        message: `the integrator has no B-series: on the tree ${table.tree(i)} its coefficient changes with h, from ${found} to ${expected}`,
      });
    }
    const noise =
      magnification * (scatter + usualRounding * largest(pairs.map(([a]) => Math.abs(a))));
    const field = logarithm(
      mapSeries(
        floatRing,
        table,
        pairs.map(([a]) => a),
      ),
    );
    for (const [tree, found] of test(field, noise + 10 * tolerance)) {
      const message = `the integrator ${complaint} only through order ${order - 1}: the condition on its modified field that holds the tree ${tree} is missed by ${found}`;
      return failed({ tree, expected: 0, found, message });
    }
    return noise;
  };
}

function structureOfCode(subject: Code, meant?: Structure): Structure {
  if (subject.velocity) {
    fail("mismatch", "a force that depends on the velocity has no energy or volume to keep");
  }
  return subject.separable && familyFor(subject).colours === 2
    ? "separable"
    : chooseStructure(familyFor(subject), meant);
}

/** `meant` is the structure of the claimed method, if it has one. */
export function preservation(
  quantity: "volume" | "energy",
  subject: Code,
  tolerance: number,
  meant?: Structure,
): Examination {
  const structure = structureOfCode(subject, meant);
  return onModifiedField(subject, tolerance, `preserves ${quantity}`, (field, bound) => {
    const { table, values } = field;
    if (quantity === "energy" && table.family.kind !== "coloured") {
      fail(
        "mismatch",
        "energy is checked for y' = f(y), in any colours; write the second-order system in that form",
      );
    }
    const conditions = (quantity === "volume" ? volumeConditions : energyConditions)(
      table,
      table.order,
      structure,
    );
    return [...conditions]
      .map((own) => [table.tree(own[0][0]), rationalCombination(floatRing, own, values)] as const)
      .filter(([, left]) => !(Math.abs(left) <= bound));
  });
}

/** Whether some change of variables makes the code exact. */
export function conjugacyToFlow(subject: Code, tolerance: number): Examination {
  const structure =
    subject.separable || subject.colours === "second-order" ? "separable" : "additive";
  return onModifiedField(
    subject,
    tolerance,
    "is conjugate to the exact flow",
    (field, bound) =>
      conjugacyOf(field, {
        target: "exact",
        structure: subject.velocity ? "additive" : structure,
        tolerance: bound,
      }).residuals,
  );
}
