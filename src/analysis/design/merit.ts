/** The figures of merit by which one member of a family is chosen over another. */

import { magnitude } from "../../algebra/algebraic/approximate.js";
import { dot, times } from "../../algebra/rings/ring.js";
import { exactRing as E, isNegligible } from "../../algebra/values/exact-ring.js";
import { fail } from "../../core/errors.js";
import { characteristic, isLinearMultistep, type Method, nuOf } from "../../methods/kinds/table.js";
import { muFrom } from "../../methods/multistep/moments.js";
import { orderConditions } from "../../methods/series.js";
import { errorNormOf } from "../accuracy/design.js";
import { inLowestTerms, isOnOscillator, stabilityPolynomial } from "../stability/characteristic.js";
import { isSelfInversive, leftwards, stabilityRing, stableAlong } from "../stability/intervals.js";

export const figures = [
  "error-norm",
  "error-constant",
  "real-interval",
  "imaginary-interval",
  "periodicity",
  "kappa",
] as const;
/** Errors and κ are better small, and intervals long. */
export type Figure = (typeof figures)[number];

export function isBetterLarge(figure: Figure): boolean {
  return figure.endsWith("interval") || figure === "periodicity";
}

function requireFormula(method: Method, figure: Figure): void {
  if (!isLinearMultistep(method) || (figure === "kappa" && method.derivative !== 2)) {
    fail(
      "mismatch",
      `${figure} belongs to multistep methods${figure === "kappa" ? " for y'' = f(y)" : ""}, and ${method.name} is none`,
    );
  }
}

function lengthAlong(method: Method, figure: Figure): number {
  if (figure === (isOnOscillator(method) ? "imaginary-interval" : "periodicity")) {
    fail(
      "mismatch",
      `${method.name} has no ${figure}; take ${isOnOscillator(method) ? "periodicity" : "imaginary-interval"}`,
    );
  }
  const phi = inLowestTerms(stabilityPolynomial(method, stabilityRing));
  if (figure === "periodicity" && !isSelfInversive(phi)) return 0;
  const length = stableAlong(phi, figure === "imaginary-interval" ? [E.zero, E.one] : leftwards);
  return length === "unbounded" ? Infinity : magnitude(length);
}

/** The figure of a method in numbers that has the given order. Errors are those of the next order, even where they vanish. */
export function figureOf(method: Method, figure: Figure, order: number): number {
  if (isBetterLarge(figure)) return lengthAlong(method, figure);
  if (figure === "error-norm") {
    const next = orderConditions(method, { order: order + 1 }).filter(
      (_, tree) => tree.order > order,
    );
    return errorNormOf(next) ?? 0;
  }
  requireFormula(method, figure);
  if (figure === "error-constant") return magnitude(nuOf(method, order)[order]);
  const mu = muFrom(characteristic(method, 8));
  if (!mu.every((x, k) => k % 2 === 0 || isNegligible(x))) {
    fail("mismatch", `kappa belongs to symmetric methods, and ${method.name} is not one`);
  }
  return magnitude(dot(E, [mu[4], times(E, mu[0], -3)], [mu[4], mu[8]]));
}
