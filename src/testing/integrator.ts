/** Checks of one step of a one-step method, and of its estimate and its dense output. */

import { requireTolerance } from "../algebra/rings/verdict.js";
import { range } from "../core/arrays.js";
import { attempt, requireInteger, type Result } from "../core/errors.js";
import { requireA, requireOptions, type Shape } from "../core/options.js";
import { withWeights } from "../methods/entries/further-weights.js";
import { asRungeKutta, type Method, structureOf } from "../methods/kinds/table.js";
import { Series } from "../series/series.js";
import { orderWithin } from "../trees/family.js";
import {
  askedOrder,
  checkOrder,
  claimedProblems,
  forwardsIf,
  methodTarget,
  type OrderClaim,
  problemsOf,
  requireClaim,
  resolutionFor,
  sharedShape,
} from "./claim.js";
import { conjugacyToFlow, preservation } from "./modified-field.js";
import { stateFrom } from "./observation.js";
import {
  type Code,
  comparison,
  exactFlowTarget,
  type Examination,
  extremes,
  familyFor,
  type ProblemClass,
  stepProbes,
  type Target,
} from "./probing.js";
import { cheapOrder, decide, type Resolution } from "./resolution.js";
import { symplecticity } from "./symplecticity.js";
import { type MeasuredTableau, recoveredTableau } from "./tableau.js";
import { failed, type Failure, type IntegratorVerdict, requirePassed } from "./verdict.js";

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

type GeometricClaim = Omit<MeasureOptions, "order"> & {
  readonly method?: undefined;
  readonly order?: undefined;
} & (
    | { readonly symmetric: true }
    | { readonly symplectic: true }
    | { readonly preservesVolume: true }
    | { readonly preservesEnergy: true }
    | { readonly effectiveOrder: number }
  );

/** An order or a method, and any further properties. A step may also have just a property, such as symmetry. */
export type Claim = (OrderClaim | GeometricClaim) & {
  /** That a step back undoes a step. */
  readonly symmetric?: boolean;
  /** That it is symplectic: as a partitioned method in two colours, unless it is claimed to be a splitting. */
  readonly symplectic?: boolean;
  /** That it keeps volume wherever the field does or, for a splitting or a `separable` field, each part. */
  readonly preservesVolume?: boolean;
  /** That it keeps the energy of every Hamiltonian problem. */
  readonly preservesEnergy?: boolean;
  /** That it has at least this order after some change of variables. */
  readonly effectiveOrder?: number;
  /** That `estimate` gives the difference from a method of just this order: the claimed method's `bHat`, if it has one. */
  readonly embedded?: { readonly estimate: Step; readonly order: number };
  /** That `output` has this order all along the step. */
  readonly dense?: { readonly output: DenseOutput; readonly order: number };
};

const problemShape: Shape = { separable: "boolean", velocity: "boolean" };

/** Makes a step ready to be run. `call` writes it in JavaScript, given its start, its h and its parts. */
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

/** What the checks of further properties share. */
interface Setting {
  readonly problems: ProblemClass;
  readonly resolution: Resolution;
  readonly method?: Method;
  readonly tolerance: number;
  readonly forwardsOnly?: boolean;
  /** The order through which the step itself was found to be as claimed. */
  readonly compared: number;
}

/**
 * Every method is symmetric and symplectic through its own order, which may be above the claimed one.
 * So these tests go one order past the leading error that the code is seen to have.
 */
function checkGeometric(name: string, examine: Examination, setting: Setting): IntegratorVerdict {
  const { problems, resolution, compared } = setting;
  const depth = Math.max(cheapOrder(problems), compared + 1, resolution.leadingError() + 1);
  return decide(resolution, `the integrator ${name}`, examine, depth).verdict;
}

/** A logarithm needs the trees in all colourings, even where only those that alternate are measured. */
function withFullTable(setting: Setting): Setting {
  const { problems, resolution } = setting;
  return {
    ...setting,
    resolution: {
      ...resolution,
      limit: Math.min(resolution.limit, orderWithin(familyFor(problems), 30_000)),
    },
  };
}

/** A step there and back must be the identity, whose coefficients all vanish. */
function symmetry(step: Step, { problems, tolerance }: Setting): Examination {
  const subject = codeOf(
    "integrator",
    (f, y, h, parts) => step(f, Array.from(step(f, y, h, parts)), -h, parts),
    problems,
    false,
    (y, h, parts) => `step(f, step(f, ${y}, ${h}${parts}), ${-h}${parts})`,
  );
  const complaint = "is not symmetric, since a step back does not undo a step";
  return comparison(subject, () => ({ value: 0, slack: tolerance }), complaint);
}

/** The differences between the claimed method and each of its embedded ones, in either sign. */
function embeddedTargets({ method, problems, tolerance }: Setting): Target[] {
  const tableau = method && asRungeKutta(method);
  if (!tableau?.bHat) return [];
  const own = methodTarget(tableau, problems, tolerance);
  return tableau.bHat.flatMap((weights) => {
    const other = methodTarget({ ...tableau, ...withWeights(tableau, weights) }, problems);
    return [1, -1].map((sign): Target => (tree, steps) => {
      const [a, b] = [own(tree, steps), other(tree, steps)];
      return { value: sign * (a.value - b.value), slack: a.slack + b.slack };
    });
  });
}

/** An estimate must vanish through its order and no further, and then be what the weights give. */
function checkEmbedded(
  { estimate, order }: NonNullable<Claim["embedded"]>,
  setting: Setting,
): IntegratorVerdict {
  const { problems, resolution, tolerance, forwardsOnly, compared } = setting;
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
    forwardsOnly,
    (y, h, parts) => `Array.from(estimate(f, ${y}, ${h}${parts}), (error, i) => ${y}[i] + error)`,
  );
  const compare = (depth: number, target: Target, complaint: string): IntegratorVerdict => {
    const examine = comparison(subject, target, complaint);
    return decide(resolution, `the estimate has order ${order}`, examine, depth).verdict;
  };
  const targets = embeddedTargets(setting);
  // Rounded weights leave a difference on the lower trees too, within their slack.
  const zero: Target = (tree) => ({
    value: 0,
    slack: Math.max(tolerance, ...targets.map((target) => target(tree, 1).slack)),
  });
  const leading = compare(order + 1, zero, `does not have order ${order}`);
  if (leading.passed) {
    const message = `the estimate vanishes on all trees of order ${order + 1}, so it is no difference from a method of order ${order}`;
    return failed({ tree: extremes(problems, order + 1)[1], expected: NaN, found: 0, message });
  }
  const { tree, found } = leading;
  if (tree.order <= order || !Number.isFinite(found)) return leading;
  if (targets.length === 0) {
    // With no weights to compare with, the leading coefficient must at least be the same for every h.
    const slack = tolerance + Math.abs(found) / 8;
    const steady: Target = (own) => ({ value: found, slack: own.equals(tree) ? slack : Infinity });
    return compare(order + 1, steady, `is not of the size h^${order + 1} for every h`);
  }
  const complaint = "is not the difference from the claimed method's embedded weights";
  const depth = Math.max(compared, order + 2);
  const verdicts = targets.map((target) => compare(depth, target, complaint));
  // The weights that were meant are those that go wrong last, and then by the least.
  const miss = (own: Failure): number => Math.abs(own.found - own.expected);
  const failures = verdicts.filter((own): own is Failure => own.verdict === "fails");
  failures.sort((a, b) => b.tree.order - a.tree.order || miss(a) - miss(b));
  return verdicts.find(({ verdict }) => verdict !== "fails") ?? failures[0];
}

/** Dense output must follow the exact flow at two points inside the step, and at both ends. */
function checkDense(
  { output, order }: NonNullable<Claim["dense"]>,
  setting: Setting,
): IntegratorVerdict[] {
  requireA("function", "the dense output", output);
  requireInteger("the order of the dense output", order, 1);
  return [0.375, 0.8125, 0, 1].map((theta) => {
    const subject = codeOf(
      "dense output",
      (f, y, h) => output(f, y, h, theta),
      setting.problems,
      setting.forwardsOnly,
      (y, h) => `output(f, ${y}, ${h}, ${theta})`,
    );
    const target = exactFlowTarget(setting.tolerance, theta);
    const examine = comparison(subject, target, `does not have order ${order} at θ = ${theta}`);
    return decide(setting.resolution, `the dense output has order ${order}`, examine, order)
      .verdict;
  });
}

/**
 * Reads the coefficients of an integrator's series off single steps, and compares them with a claim.
 * Where rounding could hide a fault, the verdict is undecided, which is never a pass.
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
      ...problemShape,
      symmetric: "boolean",
      symplectic: "boolean",
      preservesVolume: "boolean",
      preservesEnergy: "boolean",
      effectiveOrder: "number",
      embedded: "object",
      dense: "object",
    });
    const { tolerance = 0, forwardsOnly, symmetric, symplectic, embedded, dense } = claim;
    const { preservesVolume, preservesEnergy, effectiveOrder } = claim;
    if (effectiveOrder !== undefined) requireInteger("the effective order", effectiveOrder, 1);
    const hasProperty = [
      symmetric,
      symplectic,
      preservesVolume,
      preservesEnergy,
      effectiveOrder,
    ].some(Boolean);
    const ofOrder: OrderClaim =
      claim.method !== undefined
        ? claim
        : { ...claim, order: claim.order ?? (hasProperty ? 1 : NaN) };
    const problems = claimedProblems(ofOrder);
    const subject = codeOf("integrator", step, problems, forwardsOnly);
    const resolution = resolutionFor(subject, askedOrder(ofOrder) ?? 0, tolerance);
    const own = checkOrder(subject, ofOrder, resolution);
    if (own.verdict === "fails") return own;
    const method = claim.method instanceof Series ? undefined : claim.method;
    const compared = own.passed ? own.order : 0;
    const setting = { problems, resolution, method, tolerance, forwardsOnly, compared };
    const verdicts: IntegratorVerdict[] = [own];
    if (symmetric) verdicts.push(checkGeometric("is symmetric", symmetry(step, setting), setting));
    if (symplectic) {
      const examine = symplecticity(subject, tolerance, method && structureOf(method));
      verdicts.push(checkGeometric("is symplectic", examine, setting));
    }
    for (const quantity of ["volume", "energy"] as const) {
      if (!(quantity === "volume" ? preservesVolume : preservesEnergy)) continue;
      const examine = preservation(quantity, subject, tolerance, method && structureOf(method));
      verdicts.push(checkGeometric(`preserves ${quantity}`, examine, withFullTable(setting)));
    }
    if (effectiveOrder) {
      const statement = `the integrator has effective order ${effectiveOrder}`;
      verdicts.push(
        decide(
          withFullTable(setting).resolution,
          statement,
          conjugacyToFlow(subject, tolerance),
          effectiveOrder,
        ).verdict,
      );
    }
    if (embedded) verdicts.push(checkEmbedded(embedded, setting));
    if (dense) verdicts.push(...checkDense(dense, setting));
    const open = verdicts.filter(({ passed }) => !passed);
    return open.find(({ verdict }) => verdict === "fails") ?? open.at(0) ?? own;
  });
}

/** `checkIntegrator` for a test runner: throws the message of a claim that fails or is undecided. */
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
    requireOptions(options, { ...sharedShape, ...problemShape, order: "number" });
    requireTolerance(options.tolerance);
    const subject = codeOf("integrator", step, problemsOf(options), options.forwardsOnly);
    const { order: highest = orderWithin(familyFor(subject), 1500) } = options;
    requireInteger("the order", highest, 0);
    const { verdict, resolved: order } = decide(
      resolutionFor(subject, highest, options.tolerance),
      "",
      comparison(subject, exactFlowTarget(options.tolerance), ""),
      highest,
    );
    const isExact = verdict.verdict === "fails" && verdict.tree.order <= order + 1;
    const tableau = recoveredTableau(subject);
    return { order, atLeast: !isExact, ...(tableau && { tableau }) };
  });
}
