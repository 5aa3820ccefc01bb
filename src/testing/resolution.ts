import { filled, once, range } from "../core/arrays.js";
import { factorial } from "../core/integers.js";
import { black, type RootedTree, rootedTree, white } from "../trees/rooted.js";
import { requireRoomFor } from "../trees/table.js";
import {
  type Code,
  exactFlowTarget,
  familyFor,
  measure,
  type ProblemClass,
  type Survey,
  survey,
  type Target,
  treesFor,
} from "./probing.js";

/**
 * Whether a pass means anything. Code that takes n inner steps of order q has errors of about n^(−q)
 * on all trees, and rounding may hide them.
 */

/** The errors of a method are seldom smaller than this, before inner steps shrink them. */
const smallErrorConstant = 1e-3;
/** An error this many times the rounding is no part of a slow rise out of it. */
const clearly = 1000;
const highestSearched = 16;

/** The bushiest and the tallest tree, with colours that alternate. */
function extremes({ colours }: ProblemClass, order: number): RootedTree[] {
  const other = colours === 1 ? black : white;
  const chain = range(1, order).reduce(
    (tree) => rootedTree([tree], other - tree.colour),
    rootedTree([], other),
  );
  return [rootedTree(filled(order - 1, rootedTree([], other))), chain];
}

/** Whether the code's first error stands out at once, as that of a single step of some order does. */
function hasClearError(subject: Code): boolean {
  const probe = { h: 1.25, steps: 1, isShifted: false, isReversed: false };
  for (const order of range(2, highestSearched + 1)) {
    const errors = extremes(subject, order).flatMap((tree) => {
      const { miss, noise } = measure(subject, tree, probe, exactFlowTarget());
      return miss ? [Math.abs(miss.found - miss.expected) / noise[noise.length - 1]] : [];
    });
    if (errors.length > 0) return errors.some((error) => !(error < clearly));
  }
  return false;
}

function lastOrder(highest: number, holds: (order: number) => boolean): number {
  return (range(1, highest + 1).find((order) => !holds(order)) ?? highest + 1) - 1;
}

/** A `survey` through an order, with the highest order at which it passed and no fault could have hidden. */
export function resolvedSurvey(
  subject: Code,
  highest: number,
  target: Target,
  complaint: string,
): Survey & { readonly resolved: number; readonly calls: number } {
  const first = survey(subject, treesFor(subject, Math.min(1, highest)), target, complaint);
  if (first.failure) return { ...first, calls: 0, resolved: 0 };
  const { calls } = measure(
    subject,
    extremes(subject, Math.max(2, Math.min(highest, highestSearched)))[1],
    subject.probes[0],
    () => ({ value: 0, slack: Infinity }),
  );
  // Each inner step calls f at least once.
  const leastError = (order: number): number => smallErrorConstant * calls ** (1 - order);
  const isSingleStep = once(() => hasClearError(subject));
  const isSeen = (order: number, noise: number): boolean =>
    leastError(order) > noise || (10 * noise < 1 / Number(factorial(order)) && isSingleStep());
  requireRoomFor(familyFor(subject), highest, {});
  const tried = Math.min(highest, 1 + lastOrder(highest, (order) => isSeen(order, Number.EPSILON)));
  const found = survey(subject, treesFor(subject, tried), target, complaint);
  const passed = found.failedAt === undefined ? tried : found.failedAt - 1;
  return {
    ...found,
    calls,
    resolved: lastOrder(passed, (order) => isSeen(order, found.noise[order])),
  };
}
