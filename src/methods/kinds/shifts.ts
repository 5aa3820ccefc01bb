import { boundedPower, boundedProduct } from "../../algebra/expression/bounded.js";
import { type Formula, parseFormula } from "../../algebra/expression/parse.js";
import { valueOf } from "../../algebra/expression/read.js";
import { type Exact, isRational, symbolsOf, vanishes } from "../../algebra/numbers/exact.js";
import { exactRing as E } from "../../algebra/numbers/exact-ring.js";
import type { PowerSeries } from "../../algebra/structures/power-series.js";
import { dot, negate, powers, ratio, sum, times } from "../../algebra/structures/ring.js";
import { groupBy, range } from "../../core/arrays.js";
import { fail, quote } from "../../core/errors.js";
import { factorial } from "../../core/integers.js";
import { limits, requireWithin } from "../../core/limits.js";
import type { ShiftSum } from "./method.js";

/** Adds the weights of equal shifts, and drops those that vanish. */
export function shiftSum(terms: ShiftSum): ShiftSum {
  return [...groupBy(terms, ({ shift }) => `${shift}`).values()]
    .map((group) => ({
      shift: group[0].shift,
      weight: sum(
        E,
        group.map((term) => term.weight),
      ),
    }))
    .filter(({ weight }) => !vanishes(weight));
}

export function multiplyShifts(a: ShiftSum, b: ShiftSum): ShiftSum {
  return shiftSum(
    a.flatMap((x) =>
      b.map((y) => ({
        shift: E.add(x.shift, y.shift),
        weight: boundedProduct(x.weight, y.weight),
      })),
    ),
  );
}

export function scaleShifts(terms: ShiftSum, ofShift: Exact, ofWeight: Exact): ShiftSum {
  return terms.map(({ shift, weight }) => ({
    shift: E.mul(shift, ofShift),
    weight: E.mul(weight, ofWeight),
  }));
}

/** The Taylor series of Σ weight · exp(shift · z). */
export function taylorSeries(terms: ShiftSum, order: number): PowerSeries<Exact> {
  const raised = terms.map(({ shift }) => powers(E, shift, order));
  const weights = terms.map(({ weight }) => weight);
  return range(0, order + 1).map((k) =>
    times(
      E,
      dot(
        E,
        weights,
        raised.map((p) => p[k]),
      ),
      1n,
      factorial(k),
    ),
  );
}

const variableNames = ["z", "zeta", "tau", "E", "w", "x", "xi", "r", "t"];

function namesIn(formula: Formula): string[] {
  if (formula.kind === "number") return [];
  if (formula.kind === "name") return [formula.name];
  if (formula.kind === "power") return [formula.base, formula.exponent].flatMap(namesIn);
  if (formula.kind === "call") return formula.operands.flatMap(namesIn);
  return "parts" in formula ? formula.parts.flatMap(namesIn) : namesIn(formula.operand);
}

/** The variable of characteristic functions: the first of z, ζ, τ, E, … that occurs in them. */
export function characteristicVariable(texts: readonly Formula[]): string {
  const used = texts.flatMap(namesIn);
  return variableNames.find((name) => used.includes(name)) ?? "z";
}

export function parseCharacteristic(text: string): Formula {
  return parseFormula(text, variableNames);
}

/** Multiplies out a formula in z, in which z may have any exponent that does not depend on z. */
export function expandCharacteristic(whole: Formula, text: string, z: string): ShiftSum {
  const refuse = (): never =>
    fail("invalid-input", `${quote(text)} is not a sum of powers of ${z}`);
  const constant = (weight: Exact): ShiftSum => shiftSum([{ shift: E.zero, weight }]);
  const bounded = (terms: ShiftSum): ShiftSum => {
    requireWithin("the number of shifts", terms.length, limits.steps + 1);
    return terms;
  };
  const mul = (a: ShiftSum, b: ShiftSum): ShiftSum => bounded(multiplyShifts(a, b));

  function raise(base: ShiftSum, exponent: Exact): ShiftSum {
    if (symbolsOf([exponent]).includes(z)) refuse();
    if (base.length === 1) {
      const [{ shift, weight }] = base;
      const raised = E.equals(weight, E.one) ? weight : boundedPower(weight, exponent);
      return [{ shift: E.mul(shift, exponent), weight: raised }];
    }
    if (!isRational(exponent) || exponent.denominator > 1n || exponent.numerator < 0n) {
      return refuse();
    }
    requireWithin("the exponent", exponent.numerator, limits.steps);
    return range(0, Number(exponent.numerator)).reduce(
      (result) => mul(result, base),
      constant(E.one),
    );
  }

  function expand(formula: Formula): ShiftSum {
    if (!namesIn(formula).includes(z)) return constant(valueOf(formula, text));
    switch (formula.kind) {
      case "sum":
        return bounded(shiftSum(formula.parts.flatMap(expand)));
      case "product":
        return formula.parts.map(expand).reduce(mul);
      case "negative":
        return scaleShifts(expand(formula.operand), E.one, negate(E, E.one));
      case "reciprocal":
        return raise(expand(formula.operand), ratio(E, -1));
      case "power":
        return raise(expand(formula.base), valueOf(formula.exponent, text));
      case "call":
        // This reports an unknown function, as in b(z + 1), where a product was meant.
        valueOf(formula, text);
        return formula.callee === "sqrt"
          ? raise(expand(formula.operands[0]), ratio(E, 1, 2))
          : refuse();
      default:
        return [{ shift: E.one, weight: E.one }];
    }
  }
  return expand(whole);
}
