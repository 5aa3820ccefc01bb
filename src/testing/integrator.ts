import { requireTolerance } from "../algebra/structures/verdict.js";
import { range } from "../core/arrays.js";
import { attempt, requireInteger, type Result } from "../core/errors.js";
import { requireA, requireOptions } from "../core/options.js";
import { structureOf } from "../methods/kinds/table.js";
import { Series } from "../series/series.js";
import { orderWithin } from "../trees/family.js";
import {
  checkOrder,
  claimedProblems,
  forwardsIf,
  type OrderClaim,
  problemShape,
  problemsOf,
  requireClaim,
} from "./claim.js";
import { stateFrom } from "./observation.js";
import {
  type Code,
  exactFlowTarget,
  familyFor,
  type ProblemClass,
  stepProbes,
  survey,
  type Target,
  treesFor,
} from "./probing.js";
import { resolvedSurvey } from "./resolution.js";
import { symplecticityFailure } from "./symplecticity.js";
import { type MeasuredTableau, recoveredTableau } from "./tableau.js";
import { type Failure, type IntegratorVerdict, requirePassed } from "./verdict.js";

/** The second argument is only for a force that depends on the velocities. */
export type VectorField = (y: readonly number[], v?: readonly number[]) => number[];

/**
 * One step for y' = f(y), in any dimension. `parts` holds f_0, f_1, … for methods in colours.
 * For y'' = f(y), the state is the positions and then the velocities, and f takes positions.
 */
export type Step = (
  f: VectorField,
  y: number[],
  h: number,
  parts: readonly VectorField[],
) => ArrayLike<number>;

/** The state at the share θ of a step. */
export type DenseOutput = (
  f: VectorField,
  y: number[],
  h: number,
  theta: number,
) => ArrayLike<number>;

/** An order or a method, and any further properties of the step. */
export type Claim = OrderClaim & {
  /** That a step back undoes a step. */
  readonly symmetric?: boolean;
  /** That it is symplectic: as a partitioned method in two colours, unless it is claimed to be a splitting. */
  readonly symplectic?: boolean;
  /** That `estimate` gives the difference from an embedded method of just this order. */
  readonly embedded?: { readonly estimate: Step; readonly order: number };
  /** That `output` has this order all along the step. */
  readonly dense?: { readonly output: DenseOutput; readonly order: number };
};

/** `call` writes the step in JavaScript, given its start, its h and its parts. */
function codeOf(
  name: string,
  step: Step,
  problems: ProblemClass,
  isForwardsOnly?: boolean,
  call = (y: string, h: number, parts: string): string => `step(f, ${y}, ${h}${parts})`,
): Code {
  requireA("function", `the ${name}`, step);
  const { colours, velocity } = problems;
  const parts = range(0, typeof colours === "number" ? colours : 1);
  return {
    ...problems,
    name,
    probes: forwardsIf(isForwardsOnly, stepProbes),
    run(field, start, h) {
      const part =
        (colour?: number): VectorField =>
        (y, v) =>
          field({ y, v: velocity ? v : undefined }, colour);
      return step(part(), start, h, parts.map(part));
    },
    script({ code, start }, { h }) {
      const f = `const f = (${velocity ? "y, v" : "y"}) => ${code()};`;
      const further =
        parts.length > 1 ? `, [${parts.map((colour) => `(y) => ${code(colour)}`).join(", ")}]` : "";
      return `${f}\n${call(`[${start.join(", ")}]`, h, further)}`;
    },
  };
}

const vanishing =
  (slack: number): Target =>
  () => ({ value: 0, slack });

/** Every method is symmetric and symplectic through its own order, so the tests go beyond it. */
function depthFor(problems: ProblemClass, order: number): number {
  return Math.max(order + 2, orderWithin(familyFor(problems), 200));
}

function symmetryFailure(
  step: Step,
  problems: ProblemClass,
  order: number,
  tolerance: number,
): Failure | undefined {
  const thereAndBack: Step = (f, y, h, parts) =>
    step(f, Array.from(step(f, y, h, parts)), -h, parts);
  const subject = codeOf(
    "integrator",
    thereAndBack,
    problems,
    false,
    (y, h, parts) => `step(f, step(f, ${y}, ${h}${parts}), ${-h}${parts})`,
  );
  const trees = treesFor(problems, depthFor(problems, order));
  return survey(
    subject,
    trees,
    vanishing(tolerance),
    "is not symmetric, since a step back does not undo a step",
  ).failure;
}

function embeddedFailure(
  { estimate, order }: NonNullable<Claim["embedded"]>,
  problems: ProblemClass,
  claim: Claim,
): Failure | undefined {
  requireA("function", "the estimate", estimate);
  requireInteger("the embedded order", order, 1);
  const added: Step = (f, y, h, parts) =>
    stateFrom("estimate", y.length, () => estimate(f, [...y], h, parts)).map(
      (error, i) => y[i] + error,
    );
  const subject = codeOf(
    "estimate",
    added,
    problems,
    claim.forwardsOnly,
    (y, h, parts) => `Array.from(estimate(f, ${y}, ${h}${parts}), (error, i) => ${y}[i] + error)`,
  );
  const trees = treesFor(problems, order + 1);
  const { failure, failedAt } = survey(
    subject,
    trees,
    vanishing(claim.tolerance ?? 0),
    `does not have order ${order}`,
  );
  if (failure && (failedAt !== order + 1 || !Number.isFinite(failure.found))) return failure;
  const message = `the estimate vanishes on all trees of order ${order + 1}, so it is no difference from a method of order ${order}`;
  return failure
    ? undefined
    : { passed: false, tree: trees[trees.length - 1], expected: NaN, found: 0, message };
}

function denseFailure(
  { output, order }: NonNullable<Claim["dense"]>,
  problems: ProblemClass,
  claim: Claim,
): Failure | undefined {
  requireA("function", "the dense output", output);
  requireInteger("the order of the dense output", order, 1);
  for (const theta of [0.375, 0.8125, 0, 1]) {
    const subject = codeOf(
      "dense output",
      (f, y, h) => output(f, y, h, theta),
      problems,
      claim.forwardsOnly,
      (y, h) => `output(f, ${y}, ${h}, ${theta})`,
    );
    const { failure } = survey(
      subject,
      treesFor(problems, order),
      exactFlowTarget(claim.tolerance, theta),
      `does not have order ${order} at θ = ${theta}`,
    );
    if (failure) return failure;
  }
  return undefined;
}

/**
 * Reads the coefficients of an integrator's series off single steps, and compares them with a claim.
 * Where rounding could hide a fault, the result is an error that says so, and never a pass.
 *
 * @example
 * ```ts
 * const verdict = checkIntegrator((f, y, h) => f(y).map((k, i) => y[i] + h * k), { order: 2 });
 * console.log(orThrow(verdict).passed); // → false
 * ```
 */
export function checkIntegrator(step: Step, claim: Claim): Result<IntegratorVerdict> {
  return attempt(() => {
    requireClaim(claim, {
      method: "any",
      order: "any",
      ...problemShape,
      symmetric: "boolean",
      symplectic: "boolean",
      embedded: "object",
      dense: "object",
    });
    const problems = claimedProblems(claim);
    const subject = codeOf("integrator", step, problems, claim.forwardsOnly);
    const verdict = checkOrder(subject, claim);
    if (!verdict.passed) return verdict;
    const { method, tolerance = 0, symmetric, symplectic, embedded, dense } = claim;
    const order = claim.order ?? 4;
    return (
      (symmetric ? symmetryFailure(step, problems, order, tolerance) : undefined) ??
      (symplectic
        ? symplecticityFailure(
            subject,
            depthFor(problems, order),
            tolerance,
            method === undefined || method instanceof Series ? undefined : structureOf(method),
          )
        : undefined) ??
      (embedded && embeddedFailure(embedded, problems, claim)) ??
      (dense && denseFailure(dense, problems, claim)) ??
      verdict
    );
  });
}

/** `checkIntegrator` for a test runner: throws an error that names the tree that goes wrong. */
export function assertIntegrator(step: Step, claim: Claim): void {
  requirePassed(checkIntegrator(step, claim));
}

export interface MeasureOptions
  extends Partial<ProblemClass>, Pick<OrderClaim, "tolerance" | "forwardsOnly"> {
  /** How far to look: unless given, 10 in one colour and less in more. */
  readonly order?: number;
}

export interface MeasuredOrder {
  readonly order: number;
  /** Whether the search ended there, or rounding could hide what comes after. */
  readonly atLeast: boolean;
  /** Present if the step is an explicit Runge-Kutta method. */
  readonly tableau?: MeasuredTableau;
}

/** The order of a step, read off the trees as in `checkIntegrator`. */
export function measureOrder(step: Step, options: MeasureOptions = {}): Result<MeasuredOrder> {
  return attempt(() => {
    requireOptions(options, { ...problemShape, order: "number" });
    requireTolerance(options.tolerance);
    const subject = codeOf("integrator", step, problemsOf(options), options.forwardsOnly);
    const { order: highest = orderWithin(familyFor(subject), 1500) } = options;
    const found = resolvedSurvey(subject, highest, exactFlowTarget(options.tolerance), "");
    const { resolved: order } = found;
    const tableau = recoveredTableau(subject);
    return {
      order,
      atLeast: found.failedAt !== order + 1,
      ...(tableau && { tableau }),
    };
  });
}
