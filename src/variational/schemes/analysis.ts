/** Backward error analysis of a finite difference scheme, from its formulas to all the answers and their checks. */

import { imaginaryUnit } from "../../algebra/algebraic/elementary.js";
import { coefficientsIn, symbol } from "../../algebra/algebraic/rational-function.js";
import { type Bindings, readBindings, resolved } from "../../algebra/formula/evaluate.js";
import { type Coefficient, toExact } from "../../algebra/formula/read.js";
import { readNames } from "../../algebra/formula/tokens.js";
import { asFraction, type Exact, symbolsOf } from "../../algebra/polynomials/exact.js";
import { variable } from "../../algebra/polynomials/variable.js";
import { power, product } from "../../algebra/rings/ring.js";
import type { Check } from "../../algebra/values/check.js";
import { exactRing as E, substitution } from "../../algebra/values/exact-ring.js";
import { termsIn } from "../../algebra/values/terms.js";
import { at, fail } from "../../core/errors.js";
import { requireA } from "../../core/options.js";
import type { Scheme } from "../../methods/schemes/scheme.js";
import type { InH } from "../jets/in-h.js";
import { reduce } from "../jets/on-shell.js";
import { requireJetOrder } from "../jets/stencil.js";
import { identityChecks, symbolCheck, treeCheck } from "./checks.js";
import { type DispersionRelation, dispersionRelation } from "./dispersion.js";
import { hasExtraSteps, onGrid } from "./grid.js";
import { type Given, type ModifiedEquations, modifiedEquations } from "./modified.js";
import { residualCheck } from "./residual.js";
import { onWaves, type WaveAnsatz } from "./travelling.js";

export interface SchemeOptions {
  /** The highest degree in the steps. Unless given it is 2, or 4 or 6 if a step shows no error before. */
  readonly order?: number;
  /** Formulas for symbols, which may relate the steps, as `{ dt: "r*dx^2" }` does. */
  readonly values?: Bindings;
  /** Characteristics of symmetries, each with one formula for each field: `["v", "-u"]` is a rotation. */
  readonly symmetries?: readonly (readonly Coefficient[])[];
  readonly wave?: WaveAnsatz;
  /** False leaves out the reduced equation and all that needs it, for schemes whose reduction is singular. */
  readonly reduction?: boolean;
  /** True, unless given. */
  readonly checks?: boolean;
}

export interface SchemeAnalysis extends ModifiedEquations {
  /** The scheme as it was understood. */
  readonly scheme: Scheme;
  readonly order: number;
  /** The symbols that degrees are counted in, and all others. */
  readonly steps: readonly string[];
  readonly parameters: readonly string[];
  /** What each of its formulas was divided by, to leave a limit that is not zero. */
  readonly divisors: readonly Exact[];
  /** Its equations, or those of its Lagrangian, in shifted values such as `u(1, 0)`. Each is 0. */
  readonly discreteEquations: readonly Exact[];
  /** The products of steps in the reduced equation that are no multiples of others, such as dt and dx²/dt. Absent if the limit has steps in it. */
  readonly errorTerms?: readonly Exact[];
  /** The least positive power of each step among those, or `null` if it has none through the order. */
  readonly orders?: Readonly<Record<string, number | null>>;
  /** Whether the scheme spans more steps in time than its limit needs, so that it may have parasitic solutions. */
  readonly hasExtraSteps?: boolean;
  readonly dispersion?: DispersionRelation;
  /** The equations of the profile of a travelling or rotating wave. */
  readonly wave?: ModifiedEquations;
  readonly checks: readonly Check[];
}

/** The leading products of steps in the error, and the order in each step. */
function accuracyOf(
  steps: readonly string[],
  solved: readonly InH[],
): Pick<SchemeAnalysis, "errorTerms" | "orders"> {
  const all = solved.flatMap((series) =>
    series.slice(1).flatMap((term) => termsIn(term, (name) => steps.includes(name))),
  );
  const exponentsOf = (x: Exact): number[] => {
    const { numerator, denominator } = asFraction(x);
    return steps.map((name) => {
      const [above, below] = [numerator, denominator].map((p) =>
        coefficientsIn(p, variable(name)).findIndex(({ size }) => size > 0),
      );
      return above - below;
    });
  };
  const distinct = [
    ...new Map(
      all.map(({ monomial }) => exponentsOf(monomial)).map((own) => [own.join(), own]),
    ).values(),
  ];
  const leading = distinct.filter(
    (own) => !distinct.some((other) => other !== own && other.every((k, i) => k <= own[i])),
  );
  return {
    errorTerms: leading.map((own) =>
      product(
        E,
        steps.map((name, i) => power(E, symbol(name), own[i])),
      ),
    ),
    orders: Object.fromEntries(
      steps.map((name, i) => [
        name,
        leading
          .map((own) => own[i])
          .filter((k) => k > 0)
          .sort((a, b) => a - b)
          .at(0) ?? null,
      ]),
    ),
  };
}

/** Puts in the scheme's definitions and the given values. Unless the scheme has another use for it, i² = −1. */
function putting(scheme: Scheme, values: Bindings): (x: Exact) => Exact {
  const isFree = ![...scheme.fields, ...scheme.independent, ...scheme.steps].includes("i");
  const unit = isFree ? [["i", imaginaryUnit()] as const] : [];
  return substitution(
    resolved(
      new Map([...unit, ...readBindings(E, scheme.definitions ?? {}), ...readBindings(E, values)]),
    ),
  );
}

export function analyseScheme(given: Scheme, options: SchemeOptions = {}): SchemeAnalysis {
  const { functions = [] } = given;
  const scheme = {
    ...given,
    independent: readNames(given.independent),
    fields: readNames(given.fields),
    functions: functions.length > 0 ? readNames(functions) : [],
  };
  if (options.order !== undefined) requireJetOrder(options.order);
  const put = putting(scheme, options.values ?? {});
  const grid = onGrid(scheme, put);
  if (Object.keys(options.values ?? {}).length > 0) {
    const { stencil: plain, equations } = onGrid(scheme, putting(scheme, {}));
    const inWave = [options.wave?.speed, options.wave?.generator]
      .flat(3)
      .flatMap((x) => (x === undefined ? [] : [toExact(x)]));
    const known = symbolsOf([
      ...equations,
      ...plain.steps,
      ...inWave,
      ...readBindings(E, options.values ?? {}).values(),
    ]);
    readBindings(
      E,
      options.values ?? {},
      known.filter((name) => !plain.sampleOf(name)),
    );
  }
  const { stencil } = grid;
  const [space, steps] = [stencil.space, [...stencil.small.keys()]];
  const through = (order: number): Given & { order: number } => {
    const equations = grid.equations.map((x) => stencil.expand(x, order));
    const reduction = options.reduction === false ? undefined : reduce(space, equations);
    const shown = reduction && symbolsOf(reduction.solved.flatMap((series) => series.slice(1)));
    const isUnseen = shown && steps.some((step) => !shown.includes(step));
    if (isUnseen && options.order === undefined && order < 6) return through(order + 2);
    const symmetries = (options.symmetries ?? []).map((own, k, { length }) => {
      requireA("list", "a symmetry", own);
      if (own.length !== space.fields.length) {
        fail("mismatch", `a symmetry needs one formula for each of ${space.fields.join(", ")}`);
      }
      return [
        length > 1 ? `symmetry ${k + 1}` : "symmetry",
        own.map((x) => put(at("the symmetry", () => toExact(x)))),
      ] as const;
    });
    return {
      space,
      order,
      equations,
      reduction,
      symmetries,
      lagrangian: grid.lagrangian && stencil.expand(grid.lagrangian, order),
    };
  };
  const expanded = through(options.order ?? 2);
  const { order, equations, reduction } = expanded;
  const found = modifiedEquations(expanded);
  const dispersion = reduction && dispersionRelation(space, reduction);
  const waves = options.wave && onWaves(expanded, options.wave, put);
  const wave = waves && modifiedEquations(waves);
  const checks = (): (Check | undefined)[] => [
    reduction && residualCheck(grid, equations, reduction),
    dispersion && symbolCheck(grid, dispersion),
    reduction && treeCheck(grid, reduction),
    ...identityChecks(space, found),
    ...(waves && wave
      ? identityChecks(waves.space, wave).map((check) => ({
          ...check,
          name: `${check.name} of the wave`,
        }))
      : []),
  ];
  const hasRatios = symbolsOf(equations.map(([limit]) => limit)).some((name) =>
    steps.includes(name),
  );
  const isOwn = (name: string): boolean =>
    steps.includes(name) ||
    space.independent.includes(name) ||
    stencil.sampleOf(name) !== undefined;
  return {
    scheme,
    order,
    steps,
    parameters: symbolsOf([...grid.equations, ...stencil.steps]).filter((name) => !isOwn(name)),
    divisors: grid.divisors,
    discreteEquations: grid.equations,
    ...found,
    ...(reduction && !hasRatios && accuracyOf(steps, reduction.solved)),
    hasExtraSteps: reduction && hasExtraSteps(grid, reduction),
    dispersion,
    wave,
    checks: options.checks === false ? [] : checks().filter((check) => check !== undefined),
  };
}
