import type { Exact } from "../../algebra/numbers/exact.js";
import { exactRing as E } from "../../algebra/numbers/exact-ring.js";
import { negligible, ratio } from "../../algebra/structures/ring.js";
import { fail } from "../../core/errors.js";
import { limits } from "../../core/limits.js";
import type { LinearMultistep } from "../../methods/kinds/method.js";
import { nuOf } from "../../methods/kinds/multistep.js";
import { multiplyShifts, scaleShifts, shiftSum } from "../../methods/kinds/shifts.js";
import { isZeroStable } from "./zero-stability.js";

/** One term ν_k z^k. */
export interface NuTerm {
  readonly index: number;
  readonly value: Exact;
}

export interface MultistepProperties {
  /** ν_0. The method approximates ν_0 y^(r) = f(y). */
  readonly mass: Exact;
  /** The p with ν(z) = ν_0 + ν_p z^p + … */
  readonly order: number;
  /** ν_p, which is the usual C_(p+r)/σ(1). */
  readonly errorConstant: Exact;
  /** Absent just if the method is symmetric. */
  readonly firstOddTerm?: NuTerm;
  /** The root condition. Absent unless ρ has whole shifts and numbers as weights. */
  readonly zeroStable?: boolean;
}

function firstTerm(method: LinearMultistep, wanted: (term: NuTerm) => boolean): NuTerm {
  for (let order = 2; order <= limits.steps; order *= 2) {
    const found = nuOf(method, order)
      .map((value, index) => ({ index, value }))
      .find(wanted);
    if (found) return found;
  }
  return fail("does-not-exist", "no error term exceeds the tolerance; give a smaller one");
}

/** ν is even just if ρ(E) σ(1/E) = (−1)^r ρ(1/E) σ(E), which is a finite test. */
export function firstOddTerm(method: LinearMultistep, tolerance = 0): NuTerm | undefined {
  if (method.kind === "generic") return undefined;
  const isNegligible = negligible(E, tolerance);
  const minusOne = ratio(E, -1);
  const forwards = multiplyShifts(method.rho, scaleShifts(method.sigma, minusOne, E.one));
  const backwards = scaleShifts(forwards, minusOne, method.derivative === 1 ? E.one : minusOne);
  if (shiftSum([...forwards, ...backwards]).every(({ weight }) => isNegligible(weight))) {
    return undefined;
  }
  return firstTerm(method, ({ index, value }) => index % 2 === 1 && !isNegligible(value));
}

export function multistepProperties(method: LinearMultistep, tolerance = 0): MultistepProperties {
  const isNegligible = negligible(E, tolerance);
  const error = firstTerm(method, ({ index, value }) => index > 0 && !isNegligible(value));
  return {
    mass: nuOf(method, 0)[0],
    order: error.index,
    errorConstant: error.value,
    firstOddTerm: firstOddTerm(method, tolerance),
    zeroStable: method.kind === "multistep" ? isZeroStable(method) : undefined,
  };
}
