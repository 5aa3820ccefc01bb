import { existsSync } from "node:fs";
import { readBindings, resolved } from "../algebra/expression/evaluate.js";
import { toExact } from "../algebra/expression/read.js";
import { type Exact, symbolsOf } from "../algebra/numbers/exact.js";
import { exactRing, substitution } from "../algebra/numbers/exact-ring.js";
import { at, fail, orThrow, quote } from "../core/errors.js";
import { readMethodOrSeries } from "../files/read.js";
import { catalogueMethod } from "../methods/catalogue.js";
import type { Method } from "../methods/kinds/method.js";
import { settableIn, withParameters } from "../methods/parameters.js";
import { seriesOf } from "../methods/series.js";
import { differentialEquation, potentialProblem, type Problem } from "../problems/problem.js";
import { mapCoefficients, truncate } from "../series/construct.js";
import { Series } from "../series/series.js";
import type { CommonOptions, Context } from "./command.js";
import { readBytes } from "./files.js";

export interface ProblemOptions {
  readonly ode?: string;
  readonly potential?: string;
  readonly variables?: string;
}

/** A method, or a series that was saved. */
export interface Subject {
  readonly name: string;
  readonly value: Method | Series<Exact>;
}

export function splitList(text: string): string[] {
  return text.split(",").map((item) => item.trim());
}

/** The values of `--set`. Each must be for one of the known symbols. */
export function settingsOf(
  { set = [] }: CommonOptions,
  known: readonly string[],
): Map<string, Exact> {
  const pairs = set.flatMap(splitList).map((pair) => {
    const [name, ...value] = pair.split("=").map((side) => side.trim());
    if (name && value.length === 1) return [name, value[0]] as const;
    return fail(
      "syntax",
      `--set expects name=value, with decimal points, but found ${quote(pair)}`,
    );
  });
  const twice = pairs.find(([name], i) => pairs.findIndex(([other]) => other === name) < i);
  if (twice) fail("invalid-input", `--set gives ${twice[0]} twice`);
  return resolved(readBindings(exactRing, Object.fromEntries(pairs), known));
}

/** The settings for some symbols. */
export function pick(
  settings: ReadonlyMap<string, Exact>,
  names: readonly string[],
): Record<string, Exact> {
  return Object.fromEntries([...settings].filter(([name]) => names.includes(name)));
}

export function variablesOfPotential(potential: string, variables?: string): string[] {
  return variables === undefined
    ? symbolsOf([at("--potential", () => toExact(potential))])
    : splitList(variables);
}

function problemOf({ ode, potential, variables }: ProblemOptions): Problem | undefined {
  if (ode !== undefined && potential !== undefined) {
    fail("invalid-input", "give --ode or --potential, not both");
  }
  if (potential !== undefined) {
    return orThrow(potentialProblem(potential, variablesOfPotential(potential, variables)));
  }
  if (variables !== undefined) fail("invalid-input", "--variables goes with --potential");
  return ode === undefined ? undefined : at("--ode", () => orThrow(differentialEquation(ode)));
}

/** Any name that is no variable is a parameter, but some were hardly meant to be. */
function doubtsAbout({ variables, parts }: Problem): string[] {
  return symbolsOf(parts.flat()).flatMap((name) => {
    if (variables.includes(name)) return [];
    if (name === "t") {
      return ["t is taken as a constant; if it is the time, add the equation t' = 1"];
    }
    const letters = name.split("");
    const isProduct = letters.every((letter) => variables.includes(letter));
    return isProduct ? [`${name} is taken as a constant; a product is ${letters.join("*")}`] : [];
  });
}

/** The catalogue comes first: write ./rk4 for a file of that name. */
export function load(operand: string, options: CommonOptions, context: Context): Subject {
  const named = catalogueMethod(operand);
  if (
    named._tag === "Right" ||
    !(operand === "-" || /[./\\]/.test(operand) || existsSync(operand))
  ) {
    return { name: orThrow(named).name, value: orThrow(named) };
  }
  const place = operand === "-" ? "standard input" : operand;
  const value = at(place, () => readMethodOrSeries(readBytes(operand), options));
  if (value instanceof Series) return { name: place, value };
  for (const warning of value.warnings ?? []) context.warn(`${place}: ${warning}`);
  return { name: value.name, value };
}

function symbolsIn({ value }: Subject): string[] {
  return value instanceof Series ? symbolsOf([value.constant, ...value.values]) : settableIn(value);
}

function withSettings(subject: Subject, settings: ReadonlyMap<string, Exact>): Subject {
  const { name, value } = subject;
  const own = pick(settings, symbolsIn(subject));
  if (Object.keys(own).length === 0) return subject;
  const label = `${name} with ${Object.entries(own)
    .map(([symbol, x]) => `${symbol} = ${x}`)
    .join(", ")}`;
  const changed =
    value instanceof Series
      ? mapCoefficients(value, value.ring, substitution(settings))
      : orThrow(withParameters(value, own));
  return { name: label, value: changed };
}

export interface Inputs {
  readonly subjects: readonly Subject[];
  readonly problem?: Problem;
  /** The settings for the problem's variables and parameters. */
  readonly point: Readonly<Record<string, Exact>>;
  readonly settings: ReadonlyMap<string, Exact>;
}

/** Reads the methods and the problem, and hands each value of `--set` to those that have its symbol. */
export function readInputs(
  operands: readonly string[],
  options: CommonOptions & ProblemOptions,
  context: Context,
  otherSymbols: readonly string[] = [],
): Inputs {
  const subjects = operands.map((operand) => load(operand, options, context));
  const problem = problemOf(options);
  const inProblem = problem ? [...problem.variables, ...symbolsOf(problem.parts.flat())] : [];
  if (problem) for (const doubt of doubtsAbout(problem)) context.warn(doubt);
  const settings = settingsOf(options, [
    ...new Set([...subjects.flatMap(symbolsIn), ...inProblem, ...otherSymbols]),
  ]);
  return {
    subjects: subjects.map((subject) => withSettings(subject, settings)),
    problem,
    point: pick(settings, inProblem),
    settings,
  };
}

export function methodOf({ name, value }: Subject): Method {
  return value instanceof Series
    ? fail("mismatch", `${name} is a saved series, and a method is needed`)
    : value;
}

/** Unless an order is given, a saved series is taken whole. */
export function seriesThrough(
  { value }: Subject,
  { order, maxTrees }: CommonOptions,
): Series<Exact> {
  if (value instanceof Series) return orThrow(truncate(value, order ?? value.order));
  return orThrow(seriesOf(value, { order: order ?? 4, maxTrees }));
}

/** Exact fractions of rounded decimals are long and mean nothing, so those methods show decimals. */
export function digitsFor(
  subjects: readonly Subject[],
  { digits }: CommonOptions,
): number | undefined {
  const isRounded = subjects.some(
    ({ value }) => (value instanceof Series ? value.ring.tolerance : value.rounding) !== undefined,
  );
  return digits ?? (isRounded ? 12 : undefined);
}
