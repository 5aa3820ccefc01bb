import type { Rational } from "../structures/rational.js";
import { abs } from "../../core/integers.js";
import {
  type Formula,
  fractionOf,
  imaginaryFormula,
  negatedIf,
  numeral,
  raised,
  sumOf,
} from "./formula.js";
import { mapPowers, type Powers, type Terms } from "./terms.js";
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
function termFormula(variables: readonly Variable[], powers: Powers, size: bigint): Formula {
  let underRoot = 1n;
  const factors = mapPowers(powers, (place, exponent) => {
    const { name, primeSquare, formula } = variables[place];
    if (primeSquare === undefined || exponent > 1) {
      return [raised({ kind: "name", name, meaning: formula }, exponent)];
    }
    underRoot *= primeSquare;
    return [];
  }).flat();
  if (underRoot !== 1n) {
    const root: Formula = { kind: "call", callee: "sqrt", operands: [numeral(underRoot)] };
    factors.unshift(underRoot === -1n ? imaginaryFormula : root);
  }
  return fractionOf(size === 1n ? factors : [numeral(size), ...factors]);
}

/** The primitive part times an integer, multiplied out; 1 − a is preferred to −a + 1. */
function expanded(p: Primitive, factor: bigint): Formula {
  const parts = p.terms.map(({ powers, coefficient }) =>
    negatedIf(
      coefficient * factor < 0n,
      termFormula(p.variables, powers, abs(coefficient * factor)),
    ),
  );
  const isTurned = parts[0].kind === "negative" && parts[parts.length - 1].kind !== "negative";
  return sumOf(isTurned ? parts.reverse() : parts);
}

function factorsOf(integer: bigint, factors: readonly Factor[]): Formula[] {
  return [
    ...(integer === 1n ? [] : [numeral(integer)]),
    ...factors.map(({ base, exponent }) => raised(expanded(base, 1n), exponent)),
  ];
}

/** content · Π above / Π below, from the primitive parts of the factors. */
export function quotientFormula(
  { numerator, denominator }: Rational,
  allAbove: readonly Factor[],
  below: readonly Factor[],
): Formula {
  const above = allAbove.filter(({ base }) => base.variables.length > 0);
  const only = above.length === 1 && above[0].exponent === 1 ? above[0].base : undefined;
  const bottom = factorsOf(denominator, below);
  const isDifference = only?.terms.length === 2 && only.terms[1].coefficient < 0n;
  if (only && (bottom.length === 0 || (isDifference && numerator === -1n))) {
    return fractionOf([expanded(only, numerator)], bottom);
  }
  return negatedIf(numerator < 0n, fractionOf(factorsOf(abs(numerator), above), bottom));
}
