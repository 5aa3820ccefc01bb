import { exactRing as E } from "../../algebra/numbers/exact-ring.js";
import type { Exact } from "../../algebra/numbers/exact.js";
import { symbol } from "../../algebra/numbers/rational-function.js";
import { range } from "../../core/arrays.js";
import { attempt, requireInteger, type Result } from "../../core/errors.js";
import type { Json } from "../../core/json.js";
import { limits, requireWithin } from "../../core/limits.js";
import { requireOptions } from "../../core/options.js";
import { type Constants, described, fromEntries } from "./entries.js";
import { type Described, type Kind, type Named, withWarnings } from "./kind.js";
import {
  mapTableau,
  nodeWarnings,
  readTableau,
  type Tableau,
  tableauAmplification,
  tableauFromJson,
  type TableauInput,
  tableauSeries,
  tableauStepper,
} from "./tableau.js";

export interface RungeKuttaMethod extends Described, Tableau {
  readonly kind: "runge-kutta";
}

export const rungeKuttaKind: Kind<RungeKuttaMethod> = {
  colours: () => 1,
  mapEntries: (method, image) => ({ ...method, ...mapTableau(method, image) }),
  series: (method, expansion) => tableauSeries([method], expansion),
  amplification: (method, ring) => tableauAmplification([method], ring),
  stepper: (method, system) => tableauStepper([method], system),
};

/** `rungeKutta`, for entries that may use names which a file has defined. */
export function rungeKuttaWith(
  input: TableauInput & Named,
  constants?: Constants,
): RungeKuttaMethod {
  const { name = "Runge-Kutta method" } = input;
  const method = fromEntries(
    rungeKuttaKind,
    (entries): RungeKuttaMethod => ({ kind: "runge-kutta", name, ...readTableau(entries, input) }),
    constants,
  );
  return withWarnings(method, nodeWarnings(method, input.c, constants));
}

/**
 * The method with stages Y_i = y + h Σ A_ij f(Y_j) and result y + h Σ b_i f(Y_i).
 *
 * @example
 * ```ts
 * const heun = orThrow(rungeKutta({ A: [[], [1]], b: ["1/2", "1/2"] }));
 * console.log(orThrow(analyse(heun)).order); // → 2
 * ```
 */
export function rungeKutta(input: TableauInput & Named): Result<RungeKuttaMethod> {
  return attempt(() => {
    requireOptions(input, { A: "any", b: "any", c: "any", name: "text" });
    return rungeKuttaWith(input);
  });
}

export function rungeKuttaFromJson(json: Json): RungeKuttaMethod {
  return rungeKuttaWith(tableauFromJson(json));
}

/** The tableau whose entries are the symbols a_i_j and b_i, for deriving order conditions. */
export function unknownTableau(
  stages: number,
  options: { readonly explicit?: boolean } = {},
): Result<RungeKuttaMethod> {
  return attempt(() => {
    requireOptions(options, { explicit: "boolean" });
    requireInteger("the number of stages", stages, 1);
    requireWithin("the number of stages", stages, limits.stages);
    const indices = range(1, stages + 1);
    const entry = (i: number, j: number): Exact =>
      options.explicit && j >= i ? E.zero : symbol(`a_${i}_${j}`);
    return described(rungeKuttaKind, {
      kind: "runge-kutta",
      name: `${options.explicit ? "explicit" : "implicit"}-${stages}-stage`,
      A: indices.map((i) => indices.map((j) => entry(i, j))),
      b: indices.map((i) => symbol(`b_${i}`)),
    });
  });
}
