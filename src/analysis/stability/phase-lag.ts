/** The phase lag of a method on the harmonic oscillator. */

import { magnitude } from "../../algebra/algebraic/approximate.js";
import type { Exact } from "../../algebra/polynomials/exact.js";
import { powerSeriesRing } from "../../algebra/rings/power-series.js";
import { divide, negate, times } from "../../algebra/rings/ring.js";
import { horner } from "../../algebra/rings/univariate.js";
import { Undecided } from "../../algebra/rings/verdict.js";
import { isZeroAmong, shortRing } from "../../algebra/values/deciding.js";
import { exactRing as E, isNegligible } from "../../algebra/values/exact-ring.js";
import { isRounded } from "../../algebra/values/rounded.js";
import { largest, range } from "../../core/arrays.js";
import { taylorSeries } from "../../methods/multistep/moments.js";
import { coefficientOfZ, type StabilityPolynomial } from "./characteristic.js";

/** On y'' = −ω²y, a step turns by H − constant · H^(order+1) + …, where H = ωh. */
export interface PhaseLag {
  readonly order: number;
  readonly constant: Exact;
}

/**
 * The principal root is w = exp(spacing · s), where s = x + s_2 x² + … and x = iH. So the odd
 * terms of s give the phase. For ν_0 y'' = f(y), ω is the frequency of that equation.
 */
export function phaseLagOf(phi: StabilityPolynomial, spacing: Exact): PhaseLag | undefined {
  const ring = shortRing;
  const shifts = phi.map((_, j) => times(E, spacing, 2 * j + 1 - phi.length, 2));
  const columns = range(0, largest(phi.map((p) => p.length))).map((k) =>
    coefficientOfZ(phi, k).map((weight, j) => ({ shift: shifts[j], weight })),
  );
  const [[, , curvature], [force] = [E.zero]] = columns.map((column) => taylorSeries(E, column, 2));
  if (isNegligible(curvature) || isNegligible(force)) return undefined;
  const mass = divide(ring, curvature, negate(E, force));
  const s = [E.zero, E.one];
  for (let k = 2; k <= 2 * phi.length * columns.length; k++) {
    const series = powerSeriesRing(ring, k + 1);
    // A long formula can have a high order. The terms that rounding hides are then left out.
    const known = phi.length > 13 ? s.map((x) => (isNegligible(x) ? E.zero : x)) : s;
    const composed = columns.map((column) => {
      const constants = taylorSeries(E, column, k + 1).map((a) => [a]);
      return horner(series, constants, known);
    });
    const residual = horner(series, composed, [E.zero, E.zero, mass]).at(k + 1) ?? E.zero;
    s.push(divide(ring, residual, times(E, curvature, -2)));
    if (k % 2 === 0 || isNegligible(s[k])) continue;
    // A lower term that rounding hides must be small beside this one.
    isZeroAmong(s[k - 2], magnitude(s[k]), "the phase lag");
    return { order: k - 1, constant: times(E, s[k], k % 4 === 3 ? 1 : -1) };
  }
  if (s.some(isRounded)) throw new Undecided("the phase lag");
  return undefined;
}
