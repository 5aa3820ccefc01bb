import { type Coefficient, toExact } from "../../algebra/expression/read.js";
import { type Exact, vanishes } from "../../algebra/numbers/exact.js";
import { exactRing as E } from "../../algebra/numbers/exact-ring.js";
import { symbol } from "../../algebra/numbers/rational-function.js";
import { type PowerSeries, powerSeriesRing } from "../../algebra/structures/power-series.js";
import { divide, power, ratio } from "../../algebra/structures/ring.js";
import { range } from "../../core/arrays.js";
import {
  at,
  attempt,
  fail,
  requireInteger,
  requireOptions,
  type Result,
} from "../../core/errors.js";
import { limits, requireWithin } from "../../core/limits.js";
import { coloured } from "../../trees/family.js";
import { madeConsistent, validated } from "./consistency.js";
import { Entries, requireList } from "./entries.js";
import {
  isLinearMultistep,
  type LinearMultistep,
  type Method,
  type MultistepMethod,
  type PartitionedMultistepMethod,
  requireMethod,
  type ShiftSum,
} from "./method.js";
import type { Named } from "./one-step.js";
import {
  characteristicVariable,
  expandCharacteristic,
  parseCharacteristic,
  scaleShifts,
  shiftSum,
  taylorSeries,
} from "./shifts.js";

export interface ShiftInput {
  readonly shift: Coefficient;
  readonly weight: Coefficient;
}

/** A formula in z, a list of coefficients from z^0 upwards, or a list of shifts with weights. */
export type CharacteristicInput = string | readonly (Coefficient | ShiftInput)[];

export interface MultistepInput extends Named {
  /** r in ρ(E) y = h^r σ(E) f(y): 1 or 2. */
  readonly derivative: number;
  readonly rho: CharacteristicInput;
  readonly sigma: CharacteristicInput;
}

function isShift(entry: Coefficient | ShiftInput): entry is ShiftInput {
  return typeof entry === "object" && "shift" in Object(entry);
}

function readList(entries: Entries, list: Exclude<CharacteristicInput, string>): ShiftSum {
  requireList("it", list);
  requireWithin("the number of shifts", list.length, limits.steps + 1);
  if (list.some(isShift) && !list.every(isShift)) {
    fail("invalid-input", "the list mixes plain coefficients with shifts and weights");
  }
  return list.map((entry, i) => {
    const { shift, weight } = isShift(entry) ? entry : { shift: i, weight: entry };
    const place = `entry ${i + 1}`;
    return {
      shift: entries.decidable(at(place, () => toExact(shift))),
      weight: entries.one(place, weight),
    };
  });
}

/** The linear multistep method ρ(E) y = h^r σ(E) f(y). Shifts may be any real numbers or symbols. */
export function multistepMethod(input: MultistepInput): Result<MultistepMethod> {
  return attempt(() => {
    const { derivative, name = "multistep method" } = input;
    if (derivative !== 1 && derivative !== 2) {
      fail("invalid-input", `derivative must be 1 or 2, but is ${derivative}`);
    }
    const entries = new Entries();
    const keys = ["rho", "sigma"] as const;
    const formulas = keys.flatMap((key) => {
      const given = input[key];
      return typeof given === "string" ? [at(key, () => parseCharacteristic(given))] : [];
    });
    const z = characteristicVariable(formulas);
    const [rho, sigma] = keys.map((key) =>
      at(key, () => {
        const given = input[key];
        if (typeof given !== "string") return shiftSum(readList(entries, given));
        entries.note(given);
        return expandCharacteristic(parseCharacteristic(given), given, z).map(
          ({ shift, weight }) => ({
            shift: entries.decidable(shift),
            weight: entries.decidable(weight),
          }),
        );
      }),
    );
    return validated(
      madeConsistent({ kind: "multistep", ...entries.describe(name), derivative, rho, sigma }),
    );
  });
}

/** A first-order multistep method for each colour: ρ_c(E) y_c = h σ_c(E) f_c(y). */
export function partitionedMultistep(
  input: { readonly parts: readonly MultistepMethod[] } & Named,
): Result<PartitionedMultistepMethod> {
  return attempt(() => {
    const { parts, name = "partitioned multistep method" } = input;
    requireList("parts", parts);
    coloured(parts.length);
    const wrong = parts.findIndex((part) => requireMethod(part).derivative !== 1);
    if (wrong >= 0) fail("mismatch", `part ${wrong + 1} must be a multistep method for y' = f(y)`);
    return {
      kind: "partitioned-multistep",
      ...new Entries().describe(name, ...parts),
      parts: [...parts],
    };
  });
}

/** The same method with step θh, written for the step h. */
export function rescaleStep(method: MultistepMethod, factor: Coefficient): Result<MultistepMethod> {
  return attempt(() => {
    requireMethod(method);
    const theta = toExact(factor);
    if (vanishes(theta)) fail("division-by-zero", "the step must not be zero");
    const rho = scaleShifts(method.rho, theta, power(E, theta, -method.derivative));
    return { ...method, rho, sigma: scaleShifts(method.sigma, theta, E.one) };
  });
}

export interface Characteristic {
  /** ρ(e^z)/z^r. */
  readonly rho: PowerSeries<Exact>;
  /** σ(e^z). */
  readonly sigma: PowerSeries<Exact>;
}

export function characteristic(method: LinearMultistep, order: number): Characteristic {
  if (method.kind === "generic") {
    const nu = (k: number): Exact => method.values.get(`nu_${k}`) ?? symbol(`nu_${k}`);
    const indices = range(0, order + 1);
    return {
      rho: indices.map((k) => (k % 2 === 0 ? nu(k) : E.zero)),
      sigma: indices.map((k) => ratio(E, k === 0 ? 1 : 0)),
    };
  }
  const r = method.derivative;
  return {
    rho: taylorSeries(method.rho, order + r).slice(r),
    sigma: taylorSeries(method.sigma, order),
  };
}

function quotient(a: PowerSeries<Exact>, b: PowerSeries<Exact>, order: number): PowerSeries<Exact> {
  const series = divide(powerSeriesRing(E, order), a, b);
  return range(0, order + 1).map((k) => series.at(k) ?? E.zero);
}

export function nuOf(method: LinearMultistep, order: number): PowerSeries<Exact> {
  const { rho, sigma } = characteristic(method, order);
  return quotient(rho, sigma, order);
}

/** μ = 1/ν. Smooth solutions of the method obey y^(r) = μ(hD) f(y). */
export function muOf(method: LinearMultistep, order: number): PowerSeries<Exact> {
  const { rho, sigma } = characteristic(method, order);
  return quotient(sigma, rho, order);
}

/** ν_0, …, ν_order, where ν(z) = ρ(e^z)/(z^r σ(e^z)) holds all that smooth solutions depend on. */
export function nuSeries(
  method: Method,
  options: { readonly order: number },
): Result<PowerSeries<Exact>> {
  return attempt(() => {
    if (!isLinearMultistep(method)) fail("mismatch", `${method.name} is not a multistep method`);
    requireOptions(options);
    const { order } = options;
    requireInteger("the order", order, 0);
    requireWithin("the order", order, limits.steps);
    return nuOf(method, order);
  });
}
