/** The result of a check, and the formulas that its message quotes. */

import type { Verdict } from "../algebra/rings/verdict.js";
import { orThrow, type Result } from "../core/errors.js";
import { elementaryWeight, weightIn } from "../trees/differential-notation.js";
import { belongsTo, secondOrder } from "../trees/family.js";
import { toNystrom } from "../trees/nystrom.js";
import { type RootedTree, white } from "../trees/rooted.js";
import type { Observation } from "./observation.js";

/** What a check found. Only a claim that holds has passed. */
export type IntegratorVerdict =
  { readonly passed: true; readonly verdict: "holds"; readonly order: number } | Failure;

export interface Failure {
  readonly passed: false;
  readonly verdict: Exclude<Verdict, "holds">;
  /** Why the claim could not be decided. `expected` and `found` are then NaN. */
  readonly reason?: string;
  /** The first tree that goes wrong, or that could not be decided. */
  readonly tree: RootedTree;
  readonly expected: number;
  readonly found: number;
  /** The order condition of that tree, as in `Σ b_i a_ij c_j = 1/6`. */
  readonly condition?: string;
  /** JavaScript that sets up the small system on which it goes wrong. */
  readonly system?: string;
  readonly message: string;
}

export function failed(evidence: Omit<Failure, "passed" | "verdict">): Failure {
  return { passed: false, verdict: "fails", ...evidence };
}

/** For test runners: throws the error of a check, or the message of a verdict that did not pass. */
export function requirePassed(result: Result<IntegratorVerdict>): void {
  const verdict = orThrow(result);
  if (!verdict.passed) throw new Error(verdict.message);
}

/** A double as the simple fraction that it stands for, if there is one. */
export function asWritten(x: number): string {
  let [rest, numerators, denominators] = [x, [0, 1], [1, 0]];
  while (Number.isFinite(rest)) {
    const whole = Math.floor(rest);
    [numerators, denominators] = [numerators, denominators].map(([earlier, last]) => [
      last,
      whole * last + earlier,
    ]);
    const [n, d] = [numerators[1], denominators[1]];
    if (d > 1e6) break;
    if (Math.abs(n / d - x) <= 4 * Number.EPSILON * Math.max(1, Math.abs(x))) {
      return d === 1 ? `${n}` : `${n}/${d}`;
    }
    rest = 1 / (rest - whole);
  }
  return `${x}`;
}

/** The weight of a Nyström method. That of a position has bBar in place of b. */
function nystromWeight(tree: RootedTree): string {
  if (tree.order === 1 && tree.colour === white) return "the weight of h y'";
  return weightIn(toNystrom(tree), false, "nystrom").replace(
    "b_",
    tree.colour === white ? "bBar_" : "b_",
  );
}

export function conditionOf(tree: RootedTree, value: number, isSecondOrder: boolean): string {
  const weight =
    isSecondOrder && belongsTo(secondOrder, tree) ? nystromWeight(tree) : elementaryWeight(tree);
  return `${weight} = ${asWritten(value)}`;
}

/** What a call should have given in the component that went wrong, as a remark in JavaScript. */
export function remarkOn({ gauge, unit, found, expected }: Observation): string {
  return `[${gauge.index}]; // is ${gauge.base + unit * found}, and should be ${gauge.base + unit * expected}`;
}
