import { exactRing as E } from "../algebra/numbers/exact-ring.js";
import type { Exact } from "../algebra/numbers/exact.js";
import { rational } from "../algebra/structures/rational.js";
import { largestBound, requireTolerance } from "../algebra/structures/verdict.js";
import { memoise } from "../core/arrays.js";
import { fail, orThrow, quote, requireInteger } from "../core/errors.js";
import { unknownName } from "../core/names.js";
import { requireOptions, type Shape } from "../core/options.js";
import { coloursOf, type Method, multistepParts } from "../methods/kinds/table.js";
import { seriesOfOrThrow } from "../methods/series.js";
import { type Colours, familyOf, withColours } from "../series/construct.js";
import { power } from "../series/flow.js";
import { changeStep } from "../series/linear.js";
import { type MapSeries, Series } from "../series/series.js";
import {
  type Code,
  exactFlowTarget,
  type Probe,
  type ProblemClass,
  type Target,
} from "./probing.js";
import { resolvedSurvey } from "./resolution.js";
import { wrongEntries } from "./tableau.js";
import type { IntegratorVerdict } from "./verdict.js";

/** Either that the code is a method, on trees through `order` (6 unless given), or that it has an order. */
export type OrderClaim = Omit<ProblemClass, "colours"> & {
  /** How far a coefficient may be off beyond the rounding of the code itself, which is measured. */
  readonly tolerance?: number;
  /** For code that cannot take a negative step. */
  readonly forwardsOnly?: boolean;
} & (
    | { readonly method: Method | MapSeries<Exact>; readonly order?: number }
    | { readonly method?: undefined; readonly order: number; readonly colours?: Colours }
  );

export const problemShape: Shape = {
  colours: "any",
  separable: "boolean",
  velocity: "boolean",
  tolerance: "number",
  forwardsOnly: "boolean",
};

/** A mistyped claim would be a weaker one, and could pass. So no other key is allowed. */
export function requireClaim(claim: { readonly tolerance?: number }, shape: Shape): void {
  requireOptions(claim, {});
  const stray = Object.keys(claim).find((key) => !Object.hasOwn(shape, key));
  if (stray !== undefined) unknownName("part of a claim", stray, Object.keys(shape));
  requireOptions(claim, shape);
  requireTolerance(claim.tolerance);
}

export function problemsOf({
  colours = 1,
  separable,
  velocity,
}: Partial<ProblemClass>): ProblemClass {
  if (colours === "general-second-order") {
    return { colours: "second-order", separable, velocity: true };
  }
  if (separable && familyOf(colours).colours === 1) {
    fail("mismatch", "a separable field has 2 colours or more");
  }
  if (velocity && colours !== "second-order") {
    fail("mismatch", 'a force that depends on the velocity needs colours: "second-order"');
  }
  return { colours, separable, velocity };
}

export function claimedProblems(claim: OrderClaim): ProblemClass {
  if (claim.method === undefined) {
    requireInteger("the claimed order", claim.order, 1);
    return problemsOf(claim);
  }
  const { method, velocity, order = 1 } = claim;
  requireInteger("the claimed order", order, 1);
  if (method instanceof Series) {
    const { kind, colours } = method.family;
    return problemsOf({
      ...claim,
      colours: velocity || kind !== "coloured" ? "second-order" : colours,
    });
  }
  if (multistepParts(method).length > 0) {
    fail(
      "mismatch",
      `${method.name} is a multistep method; use checkMultistep, or claim a one-step method or an order`,
    );
  }
  const colours = coloursOf(method);
  if (colours === "general-second-order") {
    return problemsOf({ ...claim, colours: "second-order", velocity: velocity ?? true });
  }
  if (velocity && colours !== 1 && colours !== 2) {
    fail("mismatch", `${method.name} takes no force that depends on the velocity`);
  }
  return problemsOf({ ...claim, colours: velocity ? "second-order" : colours });
}

function methodTarget(
  method: Method | MapSeries<Exact>,
  problems: ProblemClass,
  order: number,
  tolerance: number,
): Target {
  const own = seriesOfOrThrow(method, { order });
  const series =
    problems.velocity && own.family.kind === "coloured" ? orThrow(withColours(own, 2)) : own;
  // Exact values are turned into doubles last, since large weights would otherwise lose digits.
  const inDoubles = memoise((steps: number) => {
    const whole =
      steps === 1 ? series : orThrow(changeStep(orThrow(power(series, steps)), rational(1, steps)));
    return whole.values.map((value) => ({
      value: Number(value),
      slack: tolerance + largestBound(E, [value]),
    }));
  });
  return (tree, steps) => inDoubles(steps)[series.table.indexOf(tree)];
}

export function forwardsIf(
  isForwardsOnly: boolean | undefined,
  probes: readonly Probe[],
): readonly Probe[] {
  return isForwardsOnly ? probes.map((probe) => ({ ...probe, h: Math.abs(probe.h) })) : probes;
}

/** Compares the series of the code with that of the claimed method, or with the exact flow. */
export function checkOrder(subject: Code, claim: OrderClaim): IntegratorVerdict {
  const { method, tolerance = 0, order = method instanceof Series ? method.order : 6 } = claim;
  const named = method instanceof Series ? undefined : method;
  const target = method
    ? methodTarget(method, subject, order, tolerance)
    : exactFlowTarget(tolerance);
  const complaint = method
    ? `is not the ${named ? `method ${quote(named.name)}` : "series"}`
    : `does not have order ${order}`;
  const found = resolvedSurvey(subject, order, target, complaint);
  if (found.failure === undefined) {
    if (found.resolved === order) return { passed: true, order };
    const cause = `with ${found.calls} calls of f in a step, rounding could hide any error beyond order ${found.resolved}`;
    fail(
      "no-convergence",
      `the test cannot resolve order ${order}: ${cause}; if the ${subject.name} takes inner steps, hand over one of them`,
    );
  }
  const [summary, ...rest] = found.failure.message.split("\n");
  const entries = named ? wrongEntries(subject, named) : [];
  return { ...found.failure, message: [summary, ...entries, ...rest].join("\n") };
}
