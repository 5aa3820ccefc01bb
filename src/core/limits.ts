/** The limits on sizes, and the error for a size beyond its limit. */

import { fail } from "./errors.js";

/** Bounds on the sizes that a user controls. They lie above real use, and refuse runaway input. */
export const limits = Object.freeze({
  /** Trees in one computation. The option `maxTrees` raises it. */
  trees: 1_500_000,
  /** Trees in a substitution or a modifying integrator, where each tree costs more. */
  substitutedTrees: 150_000,
  /** Trees in the fit of a Lagrangian and its nonlinear check, in invariants and in conjugacy. */
  fittedTrees: 250_000,
  /** Trees in parasitic equations. A tenth of this limit holds for their start. */
  parasiticTrees: 100_000,
  /** Rows of a table in LaTeX, SVG or HTML. */
  drawnRows: 60_000,
  /** Vertices of a single tree. */
  vertices: 300,
  colours: 64,
  /** Terms of a coproduct, an antipode or a product of forests. */
  formalTerms: 200_000,
  /** Words of the highest order, for a modified field in brackets. */
  words: 70_000,
  stages: 200,
  /** Steps of a composition, with those of the compositions inside it multiplied out. */
  composedSteps: 10_000,
  /** The degree in hλ of what a splitting or a composition does to a linear problem. */
  stabilityDegree: 400,
  /** Terms in all the coefficients of a series or a stability function in symbols, as foreseen. */
  symbolicTerms: 20_000_000,
  collocationStages: 32,
  /** Shifts in ρ or σ, and the degree of either. */
  steps: 200,
  /** The power of h in computations on jets. */
  jetOrder: 12,
  /** Fields of a scheme. */
  fields: 12,
  /** Conditions on a family of methods. */
  conditions: 100,
  /** Different shifted values in a scheme. */
  samples: 500,
  /** Characters of a scheme. */
  schemeLength: 100_000,
  /** Steps of one numerical run. */
  integrationSteps: 1_000_000_000,
  formulaLength: 1_000_000,
  /** Depth of brackets in a formula or a JSON file. */
  nesting: 200,
  exponent: 10_000,
  /** Digits of a number that a formula builds. */
  digits: 20_000,
  /** Significant digits of a decimal result. */
  precision: 1_000,
  /** Pairs of terms multiplied in one product of a formula. */
  expansion: 1_000_000,
  /** Different square roots in one denominator. Each doubles the terms of the quotient. */
  roots: 6,
  fileBytes: 50_000_000,
  /** The size of a file that holds a method, and not a saved series. */
  methodBytes: 10_000_000,
  /** Lines of such a file that is not JSON: twice the entries of the largest tableau. */
  lines: 80_000,
  /** Numbers and words in such a file. */
  fileWords: 500_000,
});

/** Refuses a size above its limit, and gives both. */
export function requireWithin(what: string, size: number | bigint, limit: number): void {
  if (size > limit) {
    fail("limit", `${what} would be ${readable(size)}, and the limit is ${readable(limit)}`);
  }
}

/** A count with separators, or with an exponent once it is too long to read. */
export function readable(size: number | bigint): string {
  if (size < 1e15) return Math.round(Number(size)).toLocaleString("en-GB");
  if (size === Infinity) return "more than 1e308";
  const digits = BigInt(size).toString();
  return `about ${digits[0]}.${digits[1]}e${digits.length - 1}`;
}
