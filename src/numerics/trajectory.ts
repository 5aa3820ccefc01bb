/** Joins a method to a problem in doubles, as a stepper or as a multistep recurrence. */

import { differentiate } from "../algebra/formula/differentiate.js";
import { symbolsOf, vanishes } from "../algebra/polynomials/exact.js";
import { matrixOf } from "../algebra/rings/matrix.js";
import { divide } from "../algebra/rings/ring.js";
import { exactRing as E } from "../algebra/values/exact-ring.js";
import { coloursOfUnknowns, unknownsOf } from "../analysis/parasitic/concrete.js";
import { formulasOf } from "../analysis/parasitic/equations.js";
import type { Starter } from "../analysis/parasitic/start.js";
import { memoise, range } from "../core/arrays.js";
import { coloursOf, kindOf, type Method, multistepParts, nuOf } from "../methods/kinds/table.js";
import { modifiedEquation } from "../methods/series.js";
import {
  inDouble,
  plus,
  type State,
  type Stepper,
  type System,
} from "../methods/stages/stepping.js";
import { expandSeries } from "../problems/concrete.js";
import { type Problem, splitFor } from "../problems/problem.js";
import { familyOf } from "../series/construct.js";
import { isField } from "../series/series.js";
import { coloured } from "../trees/family.js";
import { white } from "../trees/rooted.js";
import { compiledAt, compiledFormulas } from "./compile.js";
import { accurateStep, fixedPoint, type Recurrence, requireBounded } from "./integrators.js";

function systemOf(problem: Problem, order: number): System {
  const { parts, variables } = problem;
  const fields = parts.map((part) => compiledFormulas(part, variables));
  return {
    parts: fields,
    solve: fixedPoint,
    integrate: (field, start, time) => accurateStep(field, start, NaN, time),
    jacobian() {
      const rows = parts[0]
        .map((f) => variables.map((name) => differentiate(f, name)))
        .map((gradient) => compiledFormulas(gradient, variables));
      return (y) => rows.map((row) => row(y));
    },
    evaluate(series) {
      const expansions = series(order + 1).map((own) =>
        [...expandSeries(own, problem).values()].map((terms) =>
          isField(own) ? [E.zero, ...terms] : terms,
        ),
      );
      return (y, h) => expansions.map((own) => compiledAt(own, h, variables)(y));
    },
    flow(colour) {
      const moved = variables.filter((_, i) => !vanishes(parts[colour][i]));
      // A kick or a drift does not change what it depends on, and so is a straight line.
      const isStraight = symbolsOf(parts[colour]).every((name) => !moved.includes(name));
      return (y, h) =>
        isStraight ? plus(y, h, fields[colour](y)) : accurateStep(fields[colour], y, NaN, h);
    },
  };
}

/** The step of a one-step method, and for any other that of its modified equation through an order. */
export function stepperOf(method: Starter, problem: Problem, order: number): Stepper {
  if (method === "exact") return systemOf(splitFor(coloured(1), problem), order).flow(0);
  const { stepper } = kindOf(method);
  if (stepper) {
    return stepper(method, systemOf(splitFor(familyOf(coloursOf(method)), problem), order));
  }
  const field = expandSeries(modifiedEquation(method, { order: order + 1 }), problem);
  const fieldAt = memoise((h: number) => compiledAt(field.values(), h, problem.variables));
  return (y, h) => accurateStep(fieldAt(h), y, NaN, h);
}

export function* iterated(
  next: (y: State) => State,
  start: State,
  spacing: number,
): Generator<State, never> {
  for (let [y, n] = [start, 0]; ; [y, n] = [next(y), n + 1]) yield requireBounded(y, n * spacing);
}

/** The recurrence of a multistep method, in which each unknown goes by the formula of its colour. */
export function recurrenceOf(method: Method, problem: Problem, h: number): Recurrence {
  const formulas = formulasOf(method);
  const [
    {
      derivative,
      spacing,
      rho: { length },
    },
  ] = formulas;
  const unknowns = unknownsOf(problem, derivative, formulas.length);
  const { names, force } = unknowns;
  const own = coloursOfUnknowns(unknowns).map((colour) => formulas[colour]);
  return {
    spacing: h * inDouble(spacing),
    rho: range(0, length).map((k) =>
      matrixOf(own.length, own.length, (i, j) => (i === j ? inDouble(own[i].rho[k]) : 0)),
    ),
    sigma: range(0, length).map((k) =>
      own.map(({ sigma }) => h ** derivative * inDouble(sigma[k])),
    ),
    force: compiledFormulas(force, names),
  };
}

/** The problem that a multistep method approximates: its force is divided by ν_0. */
export function approximatedBy(method: Method, problem: Problem): Problem {
  const [part] = multistepParts(method);
  const [mass] = nuOf(part, 0);
  const parts = problem.parts.map((own, c) =>
    part.derivative === 2 && c === white ? own : own.map((f) => divide(E, f, mass)),
  );
  return { ...problem, parts };
}
