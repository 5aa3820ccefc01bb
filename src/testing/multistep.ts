import { filled, range, total } from "../core/arrays.js";
import {
  attempt,
  caught,
  fail,
  quote,
  requireInteger,
  requireThat,
  type Result,
} from "../core/errors.js";
import { limits, requireWithin } from "../core/limits.js";
import { requireA } from "../core/options.js";
import {
  withShifts,
  isLinearMultistep,
  type Method,
  parametersOf,
} from "../methods/kinds/table.js";
import { type RootedTree, rootedTree, white } from "../trees/rooted.js";
import { forwardsIf, type OrderClaim, requireClaim } from "./claim.js";
import type { VectorField } from "./integrator.js";
import {
  byFormula,
  conditionOnWeights,
  type MultistepStep,
  type Weights,
  weightsOf,
  wrongWeights,
} from "./multistep-weights.js";
import { judged, stateFrom, type Trial } from "./observation.js";
import { circumstances, stepProbes, treesFor } from "./probing.js";
import { type TreeSystem, treeSystem } from "./system.js";
import { type Failure, type IntegratorVerdict, remarkOn, requirePassed } from "./verdict.js";

/** Either that the step is a linear multistep method, or that it has an order. */
export type MultistepClaim = Pick<OrderClaim, "tolerance" | "forwardsOnly"> &
  (
    | {
        readonly method: Method;
        /** How many past values it is given: as many as the method needs, unless given. */
        readonly steps?: number;
        /** Trees that are not bushes are tried through this order: 6, unless given. */
        readonly order?: number;
      }
    | {
        readonly method?: undefined;
        readonly steps: number;
        readonly order: number;
        /** 2 for y'' = f(y), as is `colours: "second-order"`. */
        readonly derivative?: 1 | 2;
        readonly colours?: 1 | "second-order";
      }
  );

interface Setting {
  readonly step: MultistepStep;
  readonly steps: number;
  readonly derivative: number;
  readonly weights?: Weights;
  readonly tolerance: number;
}

function settingOf(step: MultistepStep, claim: MultistepClaim): Setting {
  const { tolerance = 0 } = claim;
  if (claim.method === undefined || claim.steps !== undefined) {
    requireInteger("the number of steps", claim.steps ?? NaN, 1);
  }
  if (claim.method === undefined || claim.order !== undefined) {
    requireInteger("the claimed order", claim.order ?? NaN, 1);
  }
  requireWithin("the number of steps", claim.steps ?? 0, limits.steps);
  if (claim.method === undefined) {
    const { steps, colours = 1, derivative = colours === 1 ? 1 : 2 } = claim;
    requireThat([1, "second-order"].includes(colours), 'colours 1 or "second-order"', colours);
    requireThat([1, 2].includes(derivative), "the derivative 1 or 2", derivative);
    return { step, steps, derivative, tolerance };
  }
  const method =
    isLinearMultistep(claim.method) && parametersOf(claim.method).length === 0
      ? withShifts(claim.method)
      : undefined;
  if (!method) fail("mismatch", `${claim.method.name} is no linear multistep method in numbers`);
  const weights = weightsOf(method, claim.steps);
  return { step, steps: weights.rho.length - 1, derivative: method.derivative, weights, tolerance };
}

/** The exact solution of a tree's system, from the middle of the past. */
function pastOn({ gauges }: TreeSystem, { steps, derivative }: Setting, h: number): number[][] {
  return range(0, steps + 1).map((j) =>
    gauges
      .slice(0, gauges.length / derivative)
      .map(
        ({ tree = rootedTree(), base, scale }) =>
          base + (scale * ((j - (steps >> 1)) * h) ** tree.order) / Number(tree.density),
      ),
  );
}

function trialOn(system: TreeSystem, setting: Setting, step: number, tolerance: number): Trial {
  const f: VectorField = (y) => system.field({ y });
  return (stretch) => {
    const h = step * stretch;
    const values = pastOn(system, setting, h);
    const [past, exact] = [values.slice(0, -1), values[setting.steps]];
    const end = stateFrom("step", exact.length, () =>
      setting.step(
        f,
        past.map((y) => [...y]),
        h,
      ),
    );
    const { next, slack } = setting.weights
      ? byFormula(setting.weights, setting.derivative, f, past, h)
      : { next: exact, slack: exact.map(() => 0) };
    return end.map((found, i) => {
      const gauge = system.gauges[i];
      const unit = gauge.scale * h ** (gauge.tree?.order ?? 0);
      const size =
        1 + total(values.map((y) => Math.abs(y[i]) + Math.abs(h ** setting.derivative * f(y)[i])));
      return {
        gauge,
        unit,
        found: (found - gauge.base) / unit,
        expected: (next[i] - gauge.base) / unit,
        size,
        slack: (tolerance * size + slack[i]) / Math.abs(unit),
      };
    });
  };
}

/** y = t^q, on which a linear method has to meet its condition C_q. */
function bush(q: number, derivative: number): RootedTree {
  if (derivative === 1) return rootedTree(filled(q - 1, rootedTree()));
  const leaf = rootedTree([], white);
  return q === 1 ? leaf : rootedTree([rootedTree(filled(q - 2, leaf))], white);
}

/** A constant must stay, and a force must act: a step that only extrapolates would meet every other test. */
function restFailure({ step, steps, tolerance }: Setting): string | undefined {
  const from = (force: number): number =>
    stateFrom("step", 1, () =>
      step(
        () => [force],
        range(0, steps).map(() => [0.75]),
        0.5,
      ),
    )[0];
  const rest = from(0);
  if (!(Math.abs(rest - 0.75) <= 1e-6 + tolerance)) return "ρ(1) = 0";
  return from(1) === rest ? "σ(1) ≠ 0" : undefined;
}

function treeFailure(
  setting: Setting,
  tree: RootedTree,
  claim: MultistepClaim,
): (Omit<Failure, "passed" | "message"> & { remark: string }) | undefined {
  const { derivative, steps, tolerance } = setting;
  for (const probe of forwardsIf(claim.forwardsOnly, stepProbes)) {
    const system = treeSystem(tree, derivative === 2, probe);
    const { miss } = judged(trialOn(system, setting, probe.h, tolerance));
    if (!miss) continue;
    const past = JSON.stringify(pastOn(system, setting, probe.h).slice(0, steps));
    const isOnWeights = !probe.isShifted && tree.equals(bush(tree.order, derivative));
    const condition =
      isOnWeights && !claim.method ? conditionOnWeights(tree.order, derivative) : undefined;
    const remark = probe.isShifted
      ? circumstances(probe)
      : isOnWeights
        ? ""
        : "Its ρ and σ are not at fault: look at the value at which f is taken, from a predictor or an iteration.";
    const code = `const f = (y) => ${system.code()};\nstep(f, ${past}, ${probe.h})${remarkOn(miss)}`;
    return { tree, expected: miss.expected, found: miss.found, condition, system: code, remark };
  }
  return undefined;
}

/**
 * Gives one step of a multistep method exact past values on the system of each tree. The result must
 * be exact through the claimed order, or what the claimed method's formula gives.
 */
export function checkMultistep(
  step: MultistepStep,
  claim: MultistepClaim,
): Result<IntegratorVerdict> {
  return attempt(() => {
    requireA("function", "the step", step);
    requireClaim(claim, {
      method: "any",
      order: "any",
      steps: "any",
      derivative: "any",
      colours: "any",
      tolerance: "number",
      forwardsOnly: "boolean",
    });
    const setting = settingOf(step, claim);
    const { derivative, steps } = setting;
    const { method, order = 6 } = claim;
    const failed = (found: Omit<Failure, "passed" | "message">, remark = ""): Failure => {
      const { tree, condition, system } = found;
      const complaint = method
        ? `is not the method ${quote(method.name)}`
        : `does not have order ${order}`;
      const entries = caught(() =>
        setting.weights ? wrongWeights(step, derivative, setting.weights) : [],
      );
      const lines = [
        `the step ${complaint}: ${condition ? `the condition ${condition} fails` : `it goes wrong on the tree ${tree}`}`,
        ...(entries._tag === "Right" ? entries.right : []),
        remark,
        system,
      ];
      return { passed: false, ...found, message: lines.filter(Boolean).join("\n") };
    };
    const atRest = restFailure({
      ...setting,
      tolerance: setting.tolerance + (method?.rounding ?? 0) * steps,
    });
    if (atRest) return failed({ tree: rootedTree(), expected: 0, found: NaN, condition: atRest });

    // Two formulas of k steps that differ do so on a polynomial of degree 2k + r at most.
    const degree = method ? 2 * steps + derivative : order + derivative - 1;
    const others = treesFor(
      { colours: derivative === 1 ? 1 : "second-order" },
      order + derivative - 1,
    ).filter(({ colour }) => derivative === 1 || colour === white);
    for (const tree of [...range(1, degree + 1).map((q) => bush(q, derivative)), ...others]) {
      const found = treeFailure(setting, tree, claim);
      if (!found) continue;
      const { remark, ...rest } = found;
      return failed(rest, remark);
    }
    return { passed: true, order };
  });
}

/** `checkMultistep` for a test runner. */
export function assertMultistep(step: MultistepStep, claim: MultistepClaim): void {
  requirePassed(checkMultistep(step, claim));
}
