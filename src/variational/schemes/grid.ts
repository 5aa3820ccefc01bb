/** From a scheme as plain data to formulas on its grid, checked and scaled so that they have a limit. */

import { symbol } from "../../algebra/algebraic/rational-function.js";
import { parseFormula } from "../../algebra/formula/parse.js";
import { isKnownFunction, toExact, valueOf } from "../../algebra/formula/read.js";
import { readNames } from "../../algebra/formula/tokens.js";
import { type Exact, isRational, symbolsOf, vanishes } from "../../algebra/polynomials/exact.js";
import { type Formula, negatedIf, subformulas, sumOf } from "../../algebra/polynomials/formula.js";
import { divide, power } from "../../algebra/rings/ring.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { type Term, termsIn } from "../../algebra/values/terms.js";
import { largest, range, total } from "../../core/arrays.js";
import { at, fail, orNothing, quote } from "../../core/errors.js";
import { limits, requireWithin } from "../../core/limits.js";
import { unknownName } from "../../core/names.js";
import { requireA } from "../../core/options.js";
import type { Scheme } from "../../methods/schemes/scheme.js";
import type { Reduction } from "../jets/on-shell.js";
import { JetSpace } from "../jets/space.js";
import { Stencil } from "../jets/stencil.js";

export interface OnGrid {
  readonly stencil: Stencil;
  readonly lagrangian?: Exact;
  /** The given equations, or the discrete Euler-Lagrange ones. */
  readonly equations: readonly Exact[];
  /** What each given formula was divided by, to leave a limit that is not zero. */
  readonly divisors: readonly Exact[];
}

/** The two sides of an equation, or the one of a formula. A derivative of an unspecified function may be written W_2(u) or W''(u). */
export function parseOnGrid(
  text: string,
  { fields, independent, functions = [] }: Scheme,
): Formula[] {
  const sides = text.split("=").map((side) => parseFormula(side));
  if (sides.length > 2) fail("syntax", `${quote(text)} has more than one "="`);

  const space = new JetSpace(fields, independent);
  for (const part of sides.flatMap((side) => subformulas(side))) {
    const name = part.kind === "call" ? part.callee : part.kind === "name" ? part.name : "";
    const [stem, suffix = ""] = name.split(/_(?=[^_]+$)/);
    const jet = space.jetOf(name);
    if (jet) requireWithin(`the order of ${name}`, total(jet.orders), limits.jetOrder);
    else if (
      fields.includes(name.replace(/(_dot)+$/, "")) ||
      (fields.includes(stem) && /^[a-z]+$/.test(suffix))
    ) {
      fail(
        "invalid-input",
        `${name.replaceAll("_dot", "'")} is no derivative in ${independent.join(", ")}; write one as ${fields[0]}_${independent[0]}`,
      );
    } else if (part.kind === "name" && functions.includes(name)) {
      fail("invalid-input", `the function ${name} needs its argument in brackets`);
    } else if (suffix !== "" && suffix.split("").every((letter) => independent.includes(letter))) {
      unknownName("field", stem, fields);
    } else if (
      part.kind === "call" &&
      !functions.includes(name.replace(/(_dot|_\d+)+$/, "")) &&
      !isKnownFunction(name)
    ) {
      unknownName("field or function", name, [...fields, ...functions]);
    }
  }
  return sides;
}

/** The steps that are bare names. Degrees count their powers. */
function smallSymbols(steps: readonly Exact[]): string[] {
  const bare = symbolsOf(steps).filter((name) =>
    steps.some((step) => E.equals(step, symbol(name))),
  );
  return bare.length > 0 || steps.every(vanishes)
    ? bare
    : fail(
        "invalid-input",
        `the results are series in the steps, so one of ${steps.join(", ")} must be a bare name, such as dt`,
      );
}

function stencilOf(scheme: Scheme, put: (x: Exact) => Exact): Stencil {
  const [independent, fields] = [scheme.independent, scheme.fields];
  if (independent.length > 4 || independent.some((name) => !/^[a-z]$/i.test(name))) {
    fail(
      "invalid-input",
      `the independent variables must be one to four letters, but are ${independent.join(", ")}`,
    );
  }
  requireWithin("the number of fields", fields.length, limits.fields);
  if (scheme.steps.length !== independent.length) {
    fail(
      "mismatch",
      `there are ${scheme.steps.length} steps for ${independent.join(", ")}; give null for a variable without one`,
    );
  }
  const steps = scheme.steps.map((step, i) =>
    step === null ? E.zero : at(`the step of ${independent[i]}`, () => put(toExact(step))),
  );
  const small = smallSymbols(steps);
  readNames([...independent, ...fields, ...(scheme.functions ?? []), ...symbolsOf(steps)]);
  const stencil = new Stencil(
    new JetSpace(fields, independent),
    steps,
    new Map(small.map((name) => [name, [E.zero, symbol(name)]])),
  );
  steps.forEach((step, i) => {
    if (
      scheme.steps[i] !== null &&
      (vanishes(step) || !orNothing(() => vanishes(stencil.expand(step, 0)[0])))
    ) {
      fail(
        "invalid-input",
        `the step of ${independent[i]} is ${step}, but the results are series in the steps, so it must tend to 0 with ${small.join(", ") || "a symbol"}`,
      );
    }
  });
  return stencil;
}

/** How far a formula is followed to find its first part that is not zero. */
const deepestDegree = 8;

/** The monomial in the steps that stands before the highest time derivative in the first part of a formula. */
function divisorOf(stencil: Stencil, formula: Exact): Exact {
  const { space, small } = stencil;
  const [step] = [...small.keys()].map(symbol);
  const partOf = (x: Exact, degree: number): Exact => stencil.expand(x, degree)[degree];
  const isFinite = (x: Exact): boolean => orNothing(() => partOf(x, 0)) !== undefined;
  if (!isFinite(formula)) {
    const pole = range(1, deepestDegree).find((k) => isFinite(E.mul(formula, power(E, step, k))));
    const part =
      pole && divide(E, partOf(E.mul(formula, power(E, step, pole)), 0), power(E, step, pole));
    fail(
      "invalid-input",
      `it has no limit as the steps tend to 0${part ? `: its part of degree -${pole} is ${part}` : ""}`,
    );
  }
  const degree =
    range(0, deepestDegree).find((k) => !vanishes(partOf(formula, k))) ??
    fail("invalid-input", `it vanishes through degree ${deepestDegree - 1}`);
  if (degree === 0) return E.one;
  const inTime = ({ monomial }: Term): number =>
    largest(space.jetsIn([monomial]).map(({ orders }) => orders[0]));
  const [first] = termsIn(partOf(formula, degree), space.jetOf).sort(
    (a, b) => inTime(b) - inTime(a),
  );
  const [{ monomial }] = termsIn(first.coefficient, (name) => small.has(name));
  return monomial;
}

/** The scheme on its grid, with formulas put for some of its symbols. */
export function onGrid(scheme: Scheme, put: (x: Exact) => Exact): OnGrid {
  const stencil = stencilOf(scheme, put);
  const { lagrangian, equations, fields, functions = [] } = scheme;
  if ((lagrangian === undefined) === (equations === undefined)) {
    fail("invalid-input", "a scheme has either a lagrangian or equations");
  }
  const texts = equations ?? [lagrangian ?? ""];
  const placeOf = (i: number): string => (equations ? `equation ${i + 1}` : "the Lagrangian");
  const formulas = texts.map((text, i) =>
    at(placeOf(i), () => {
      requireA("text", "the formula", text);
      const whole = sumOf(parseOnGrid(text, scheme).map((side, k) => negatedIf(k > 0, side)));
      const jets = subformulas(whole).flatMap((part) =>
        part.kind === "call" && stencil.space.jetOf(part.callee) ? [part.callee] : [],
      );
      return stencil.read(put(valueOf(whole, text, { functions: [...functions, ...jets] })));
    }),
  );
  const samples = stencil.samplesIn(formulas);
  requireWithin("the number of shifted values", samples.length, limits.samples);
  const unused = fields.find((_, i) => samples.every(({ component }) => component !== i));
  if (unused) fail("invalid-input", `the field ${unused} does not occur in the scheme`);
  if (equations && equations.length !== fields.length) {
    fail(
      "mismatch",
      `the fields ${fields.join(", ")} need one equation each, but there ${equations.length === 1 ? "is 1" : `are ${equations.length}`}; is a field misspelt?`,
    );
  }
  const divisors = formulas.map((x, i) => at(placeOf(i), () => divisorOf(stencil, x)));
  const scaled = formulas.map((x, i) => divide(E, x, divisors[i]));
  return equations
    ? { stencil, divisors, equations: scaled }
    : { stencil, divisors, lagrangian: scaled[0], equations: stencil.eulerLagrange(scaled[0]) };
}

/** Whether the equations span more steps in time than their limit has time derivatives. */
export function hasExtraSteps({ stencil, equations }: OnGrid, { derivatives }: Reduction): boolean {
  const samples = stencil.samplesIn(equations);
  const spans = derivatives.map(({ component, orders }) => {
    const shifts = samples.flatMap((own) =>
      own.component === component && isRational(own.shift[0]) ? [Number(own.shift[0])] : [],
    );
    return Math.floor(Math.max(...shifts) - Math.min(...shifts)) - orders[0];
  });
  return total(spans) > 0;
}
