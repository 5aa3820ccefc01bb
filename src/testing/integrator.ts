import { floatRing } from "../algebra/numbers/float.js";
import { judgeIn } from "../algebra/structures/verdict.js";
import { filled, range } from "../core/arrays.js";
import {
  attempt,
  fail,
  orThrow,
  quote,
  requireInteger,
  requireObject,
  type Result,
} from "../core/errors.js";
import { unknownName } from "../core/names.js";
import { requireOptions } from "../core/options.js";
import { isLinearMultistep, type Method } from "../methods/kinds/table.js";
import { seriesOf } from "../methods/series.js";
import { type Colours, exactFlow } from "../series/construct.js";
import { matters } from "../series/geometry/structure.js";
import { toLevels } from "../trees/notation.js";
import { toNystrom } from "../trees/nystrom.js";
import { black, type RootedTree, white } from "../trees/rooted.js";

export type VectorField = (y: readonly number[]) => number[];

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

/** Either that the integrator is a method, on trees through `order` (6 unless given), or that it has an order. */
export type Claim = {
  /** 1e-11, unless given. */
  readonly tolerance?: number;
  /** Whether each part of the field depends only on variables that other parts move, as in kick and drift. */
  readonly separable?: boolean;
} & (
  | { readonly method: Method; readonly order?: number }
  | { readonly method?: undefined; readonly order: number; readonly colours?: Colours }
);

export type IntegratorVerdict =
  | { readonly passed: true; readonly order: number }
  | {
      readonly passed: false;
      /** The first tree that goes wrong. */
      readonly tree: RootedTree;
      readonly expected: number;
      readonly found: number;
      readonly message: string;
    };

/** Not 1, so that a forgotten factor h shows; a power of two, so that dividing by it is exact. */
const h = 0.5;

/** The tree's own system: each vertex's derivative is the product of its children's values. */
function systemOf(tree: RootedTree): (isActive: (colour: number) => boolean) => VectorField {
  const { levels, colours } = toLevels(tree);
  const parents = levels.map((level, i) => levels.lastIndexOf(level - 1, i));
  const children = levels.map((_, i) => range(0, levels.length).filter((j) => parents[j] === i));
  return (isActive) => (y) => {
    if (y.length !== tree.order) {
      const advice = `f takes one state and no time, and y'' = f(y) needs colours: "second-order"`;
      fail("mismatch", `the step did not give f a list of length ${tree.order}; ${advice}`);
    }
    return children.map((own, i) => (isActive(colours[i]) ? own.reduce((p, j) => p * y[j], 1) : 0));
  };
}

function stepped(
  step: Step,
  f: VectorField,
  start: number[],
  parts: readonly VectorField[],
): number[] {
  const { length } = start;
  const end = step(f, start, h, parts);
  requireObject("the next state from the step", end);
  return end.length === length
    ? Array.from(end)
    : fail("mismatch", `the step gave ${end.length} values for a state of ${length}`);
}

/** From zero, only the tree itself has a differential at the root, so one step gives h^|t| a(t). */
function measureFirstOrder(step: Step, tree: RootedTree, colours: number): number {
  const field = systemOf(tree);
  const parts = range(0, colours).map((own) => field((colour) => colour === own));
  return stepped(
    step,
    field(() => true),
    filled(tree.order, 0),
    parts,
  )[0];
}

/** The same on the Nyström tree, where a white leaf moves freely at unit speed. */
function measureSecondOrder(step: Step, tree: RootedTree): number {
  const nystrom = toNystrom(tree);
  const force = systemOf(nystrom)((colour) => colour === black);
  const start = [...filled(nystrom.order, 0), ...toLevels(nystrom).colours];
  return stepped(step, force, start, [force])[tree.colour === white ? 0 : nystrom.order];
}

/** A mistyped claim would be a weaker one, and could pass. */
function requireClaim(claim: Claim): void {
  requireOptions(claim, {});
  const keys = ["method", "order", "colours", "separable", "tolerance"];
  const stray = Object.keys(claim).find((key) => !keys.includes(key));
  if (stray !== undefined) unknownName("part of a claim", stray, keys);
  const { method } = claim;
  if (method === undefined) {
    requireInteger("the claimed order", claim.order, 1);
  } else if (isLinearMultistep(method) || method.kind === "partitioned-multistep") {
    fail("mismatch", `${method.name} is a multistep method; claim a one-step method, or an order`);
  }
}

/** Reads the coefficients of an integrator's series off single steps, and compares them with a claim. */
export function checkIntegrator(step: Step, claim: Claim): Result<IntegratorVerdict> {
  return attempt(() => {
    requireClaim(claim);
    const { order = 6, tolerance = 1e-11 } = claim;
    const isNegligible = (x: number): boolean => judgeIn(floatRing, tolerance)(x, 0) === "holds";
    const series = orThrow(
      claim.method
        ? seriesOf(claim.method, { order, ring: floatRing })
        : exactFlow({ order, colours: claim.colours, ring: floatRing }),
    );
    const { kind, colours } = series.family;
    if (claim.separable && colours === 1) {
      fail("mismatch", "a separable field has 2 colours or more");
    }
    for (const [tree, expected] of series.terms) {
      if (claim.separable && !matters("separable", tree)) continue;
      const root =
        kind === "second-order"
          ? measureSecondOrder(step, tree)
          : measureFirstOrder(step, tree, colours);
      const found = root / h ** tree.order;
      if (isNegligible(found - expected)) continue;
      const what = claim.method
        ? `is not the method ${quote(claim.method.name)}`
        : `does not have order ${order}`;
      const message = `the integrator ${what}: on the tree ${tree} it has ${found} in place of ${expected}`;
      return { passed: false, tree, expected, found, message };
    }
    return { passed: true, order };
  });
}

/** `checkIntegrator` for a test runner: throws an error that names the tree that goes wrong. */
export function assertIntegrator(step: Step, claim: Claim): void {
  const verdict = orThrow(checkIntegrator(step, claim));
  if (!verdict.passed) throw new Error(verdict.message);
}
