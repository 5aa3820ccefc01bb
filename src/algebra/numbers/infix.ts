import { abs } from "../../core/integers.js";
import { formatPower, formatSum } from "../structures/format.js";
import type { Rational } from "../structures/rational.js";
import { mapPowers, type Term, type Terms } from "./terms.js";
import type { Variable } from "./variable.js";

/** The primitive part of a polynomial. */
interface Primitive {
  readonly variables: readonly Variable[];
  readonly terms: Terms;
}

interface Factor {
  readonly base: Primitive;
  readonly exponent: number;
}

/** A term without its sign. Roots of primes, which are held apart, are written as one root. */
function formatTerm(variables: readonly Variable[], { powers, coefficient }: Term): string {
  const factors: string[] = [];
  let underRoot = 1n;
  mapPowers(powers, (place, exponent) => {
    const { name, primeSquare } = variables[place];
    if (primeSquare !== undefined && exponent === 1) underRoot *= primeSquare;
    else factors.push(formatPower(name, exponent));
  });
  if (underRoot !== 1n) factors.unshift(`sqrt(${underRoot})`);
  if (abs(coefficient) !== 1n || factors.length === 0) factors.unshift(`${abs(coefficient)}`);
  return factors.join("*");
}

/** The primitive part times an integer, multiplied out; 1 − a is preferred to −a + 1. */
function expanded(p: Primitive, factor: bigint): string {
  const terms = p.terms.map((t) => ({ ...t, coefficient: t.coefficient * factor }));
  if (terms[0].coefficient < 0n && terms[terms.length - 1].coefficient > 0n) terms.reverse();
  return formatSum(terms.map((t) => (t.coefficient < 0n ? "-" : "") + formatTerm(p.variables, t)));
}

function formatFactors(integer: bigint, factors: readonly Factor[]): string[] {
  const written = factors.map(({ base, exponent }) =>
    formatPower(base.terms.length > 1 ? `(${expanded(base, 1n)})` : expanded(base, 1n), exponent),
  );
  return integer === 1n && written.length > 0 ? written : [`${integer}`, ...written];
}

/** content · Π above / Π below in plain infix, from the primitive parts of the factors. */
export function formatQuotient(
  { numerator, denominator }: Rational,
  allAbove: readonly Factor[],
  below: readonly Factor[],
): string {
  const above = allAbove.filter(({ base }) => base.variables.length > 0);
  const only = above.length === 1 && above[0].exponent === 1 ? above[0].base : undefined;
  const whole = denominator === 1n && below.length === 0;
  if (whole && only) return expanded(only, numerator);

  const isDifference = only?.terms.length === 2 && only.terms[1].coefficient < 0n;
  const top =
    isDifference && numerator === -1n
      ? `(${expanded(only, -1n)})`
      : (numerator < 0n ? "-" : "") + formatFactors(abs(numerator), above).join("*");
  if (whole) return top;
  const bottom = formatFactors(denominator, below);
  return bottom.length === 1 ? `${top}/${bottom[0]}` : `${top}/(${bottom.join("*")})`;
}
