import { magnitude } from "../../algebra/numbers/approximate.js";
import { type Exact, symbolsOf, vanishes } from "../../algebra/numbers/exact.js";
import { exactRing as E } from "../../algebra/numbers/exact-ring.js";
import { divide, dot, sum, times } from "../../algebra/structures/ring.js";
import { fail } from "../../core/errors.js";
import type { MultistepMethod } from "./method.js";
import { taylorSeries } from "./shifts.js";

/** Refuses a method for which ν(z) = ρ(e^z)/(z^r σ(e^z)) is no power series with ν_0 ≠ 0. */
export function validated(method: MultistepMethod): MultistepMethod {
  const r = method.derivative;
  const rho = taylorSeries(method.rho, r);
  const fault = rho.slice(0, r).findIndex((value) => !vanishes(value));
  if (fault >= 0) {
    const problem = `${fault === 0 ? "ρ(1)" : "ρ'(1)"} is ${rho[fault]}, but must be 0`;
    fail(
      "inconsistent-method",
      `the method is inconsistent with an equation of order ${r}: ${problem}`,
    );
  }
  if (vanishes(taylorSeries(method.sigma, 0)[0])) {
    fail("inconsistent-method", "σ(1) = 0, so the method does not approximate an equation in f");
  }
  if (vanishes(rho[r])) {
    const advice = `ρ(e^z) has no z^${r} term, so ${r === 1 ? "y'" : "y''"} drops out of the equation`;
    fail("degenerate", `the method is degenerate: ν_0 = 0. ${advice}`);
  }
  return method;
}

/**
 * Rounded weights miss ρ(1) = 0 and ρ'(1) = 0 by a little. The least change that meets them, which
 * also keeps a symmetry, is made if it stays within the rounding.
 */
export function madeConsistent(method: MultistepMethod): MultistepMethod {
  const { rho, rounding, derivative } = method;
  const [shifts, weights] = [rho.map(({ shift }) => shift), rho.map(({ weight }) => weight)];
  if (rounding === undefined || rho.length < 2 || symbolsOf([...shifts, ...weights]).length > 0) {
    return method;
  }
  const mean = (values: readonly Exact[]): Exact => times(E, sum(E, values), 1, values.length);
  const [centre, level] = [shifts, weights].map(mean);
  const offsets = shifts.map((shift) => E.sub(shift, centre));
  const slope =
    derivative === 1 ? E.zero : divide(E, dot(E, offsets, weights), dot(E, offsets, offsets));
  const changes = offsets.map((offset) => E.add(level, E.mul(slope, offset)));
  if (changes.every(vanishes) || changes.some((change) => magnitude(change) > 10 * rounding)) {
    return method;
  }
  return {
    ...method,
    rho: rho.map(({ shift, weight }, i) => ({ shift, weight: E.sub(weight, changes[i]) })),
    warnings: ["the weights of ρ were changed in their last digits, to make the method consistent"],
  };
}
