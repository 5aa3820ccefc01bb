/** The check of one step of a general linear method, which takes several values to as many. */

import { mapMatrix } from "../algebra/rings/matrix.js";
import { range, total } from "../core/arrays.js";
import { attempt, fail, quote, requireInteger, requireThat, type Result } from "../core/errors.js";
import { requireA } from "../core/options.js";
import { kindOf, type Method, parametersOf } from "../methods/kinds/table.js";
import { advanced, inDouble, type State } from "../methods/stages/stepping.js";
import { rootedTree, type RootedTree } from "../trees/rooted.js";
import { forwardsIf, type OrderClaim, requireClaim } from "./claim.js";
import type { VectorField } from "./integrator.js";
import { judged, stateFrom, usualRounding } from "./observation.js";
import { type Examination, type Measurement, type Probe, stepProbes, treesOf } from "./probing.js";
import { decide, resolutionOf } from "./resolution.js";
import { type TreeSystem, treeSystem } from "./system.js";
import { failed, type IntegratorVerdict } from "./verdict.js";

/** One step for y' = f(y). Each of the values is a list as long as y. */
export type GeneralLinearStep = (
  f: VectorField,
  values: number[][],
  h: number,
) => readonly ArrayLike<number>[];

/** Either that the step is a method, or that it has an order relative to a starting method, which makes the values from y. */
export type GeneralLinearClaim = Pick<OrderClaim, "tolerance" | "forwardsOnly"> &
  (
    | { readonly method: Method; readonly order?: number; readonly start?: undefined }
    | {
        readonly method?: undefined;
        readonly order: number;
        readonly start: (f: VectorField, y: number[], h: number) => readonly ArrayLike<number>[];
      }
  );

/** What the step is given on the system of a tree, and what it should make of that. */
type Trial = (
  system: TreeSystem,
  f: VectorField,
  h: number,
) => { given: number[][]; expected: number[][] };

function valuesFrom(
  what: string,
  length: number,
  call: () => readonly ArrayLike<number>[],
  count?: number,
): number[][] {
  let values: readonly ArrayLike<number>[] = [];
  stateFrom(what, 0, () => ((values = call()), []));
  requireThat(
    Array.isArray(values) && values.length > 0,
    `a list of values from the ${what}`,
    values,
  );
  if (values.length !== (count ?? values.length)) {
    fail("mismatch", `the ${what} gave ${values.length} values, and ${count} are needed`);
  }
  return values.map((value) => stateFrom(what, length, () => value));
}

/** The values are arbitrary, so that a fault shows also where a good start would hide it. */
function byMatrices(method: Method): Trial {
  const matrices =
    parametersOf(method).length === 0 ? kindOf(method).linearStep?.(method) : undefined;
  if (!matrices) fail("mismatch", `${method.name} is no general linear method in numbers`);
  const [A, U, B, V] = [matrices.A, matrices.U, matrices.B, matrices.V].map((own) =>
    mapMatrix(own, inDouble),
  );
  return ({ start }, f, h) => {
    const given = V.map((_, k) =>
      start.map((y, i) => y + (k === 0 ? 0 : Math.sin(1 + 2 * k + 5 * i))),
    );
    const combined = (values: State, weights: State, slopes: readonly State[]): number[] => [
      ...advanced(
        advanced(
          start.map(() => 0),
          1,
          values,
          given,
        ),
        h,
        weights,
        slopes,
      ),
    ];
    // No component of a tree's system depends on itself, so each sweep makes one more of them exact.
    const slopes = range(0, start.length + 1).reduce<State[]>(
      (known) => A.map((row, i) => f(combined(U[i], row, known))),
      [],
    );
    return { given, expected: V.map((row, k) => combined(row, B[k], slopes)) };
  };
}

/** Order p means that the start and then a step agree with the exact flow and then the start, on all trees through p. */
function byStart(start: NonNullable<GeneralLinearClaim["start"]>): Trial {
  requireA("function", "the starting method", start);
  return ({ gauges }, f, h) => {
    const [given, expected] = [0, h].map((time) => {
      const y = gauges.map(
        ({ tree = rootedTree(), base, scale }) =>
          base + (scale * time ** tree.order) / Number(tree.density),
      );
      return valuesFrom("starting method", y.length, () => start(f, y, h));
    });
    return { given, expected };
  };
}

/** Runs one step of a general linear method on the system of each tree: through `order`, or through 6 for a `method`. */
export function checkGeneralLinear(
  step: GeneralLinearStep,
  claim: GeneralLinearClaim,
): Result<IntegratorVerdict> {
  return attempt(() => {
    requireA("function", "the step", step);
    requireClaim(claim, { start: "function" });
    const { method, tolerance = 0, order = method ? 6 : NaN } = claim;
    requireInteger("the claimed order", order, 1);
    if ("colours" in claim || (method && "start" in claim)) {
      fail(
        "invalid-input",
        "claim a method, or an order with a start; a general linear method has one colour",
      );
    }
    const trial = claim.method === undefined ? byStart(claim.start) : byMatrices(claim.method);
    const [statement, complaint] = method
      ? [`is the method ${quote(method.name)}`, `is not the method ${quote(method.name)}`]
      : [`has order ${order}`, `does not have order ${order} from its start`];
    const probes = forwardsIf(claim.forwardsOnly, stepProbes);
    const measured = (tree: RootedTree, probe: Probe): Measurement & { given: number[][] } => {
      const system = treeSystem(tree, false, probe);
      const f: VectorField = (y) => system.field({ y });
      let calls = 0;
      const judgement = judged((stretch) => {
        const h = probe.h * stretch;
        const { given, expected } = trial(system, f, h);
        calls = 0;
        const found = valuesFrom(
          "step",
          system.start.length,
          () =>
            step(
              (y) => (calls++, f(y)),
              given.map((y) => [...y]),
              h,
            ),
          given.length,
        );
        const size = 1 + total([...given, ...expected].flat().map(Math.abs));
        return found.flatMap((value, k) =>
          value.map((x, i) => {
            const gauge = system.gauges[i];
            const unit = gauge.scale * h ** (gauge.tree?.order ?? 0);
            const slack = ((tolerance + 10 * (method?.rounding ?? 0)) * size) / Math.abs(unit);
            return { gauge, unit, found: x / unit, expected: expected[k][i] / unit, size, slack };
          }),
        );
      });
      return { ...judgement, system, calls, given: trial(system, f, probe.h).given };
    };
    const examine: Examination = (n) => {
      for (const tree of treesOf({ colours: 1 }, n)) {
        for (const probe of probes) {
          const { miss, observations, system, given } = measured(tree, probe);
          if (!miss) continue;
          const value = Math.floor(observations.indexOf(miss) / system.start.length);
          const [found, expected] = [miss.found * miss.unit, miss.expected * miss.unit];
          const code = `const f = (y) => ${system.code()};\nstep(f, ${JSON.stringify(given)}, ${probe.h})[${value}][${miss.gauge.index}]; // is ${found}, and should be ${expected}`;
          return failed({
            tree,
            found,
            expected,
            system: code,
            message: `the step ${complaint}: value ${value + 1} goes wrong on the tree ${tree}\n${code}`,
          });
        }
      }
      return usualRounding;
    };
    const resolution = resolutionOf({ colours: 1 }, order, (tree) => measured(tree, probes[0]));
    // A formula that is followed on arbitrary values needs no leading error to show that the test can see.
    return decide(
      method ? { ...resolution, doubt: () => undefined } : resolution,
      `the step ${statement}`,
      examine,
      order,
    ).verdict;
  });
}
