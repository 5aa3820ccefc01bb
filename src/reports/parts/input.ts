/** Reads the operands of a command, and puts in the values of `--set`. */

import { magnitude, sign } from "../../algebra/algebraic/approximate.js";
import { readBindings, resolved } from "../../algebra/formula/evaluate.js";
import { toExact } from "../../algebra/formula/read.js";
import { canonicalName, timeAmong } from "../../algebra/formula/tokens.js";
import { type Exact, symbolsOf } from "../../algebra/polynomials/exact.js";
import { exactRing, substitution } from "../../algebra/values/exact-ring.js";
import { at, fail, quote, requireObject } from "../../core/errors.js";
import { readMethodOrSeries } from "../../formats/read.js";
import { catalogueMethod, conventions } from "../../methods/catalogue/catalogue.js";
import { type Entries, withRounding } from "../../methods/entries/entries.js";
import { requireMethod, type Settings } from "../../methods/entries/kind.js";
import { coloursOf, type Method, multistepParts, parametersOf } from "../../methods/kinds/table.js";
import { readSettings, settableIn, withSettings } from "../../methods/parameters.js";
import { seriesOf } from "../../methods/series.js";
import type { Problem } from "../../problems/problem.js";
import { type Colours, familyOf, mapCoefficients, truncate } from "../../series/construct.js";
import { Series } from "../../series/series.js";
import { requireRoomFor } from "../../trees/table.js";
import type { CommonOptions, ProblemOptions } from "./commands.js";
import { splitList } from "./lists.js";
import type { MethodSource } from "./options.js";
import { doubtsAbout, problemOf } from "./problem.js";
import type { Context } from "./report.js";

/** A method, or a series that was saved. */
export interface Subject {
  readonly name: string;
  readonly value: Method | Series<Exact>;
  /** The file that a method came from. */
  readonly file?: string;
}

/** The values of `--set`, as they were typed. */
export function typedSettings({ set = [] }: CommonOptions): Record<string, string> {
  return pairsOf("--set", set);
}

export function pairsOf(flag: string, lists: readonly string[]): Record<string, string> {
  const pairs = lists.flatMap(splitList).map((pair) => {
    const [name, ...value] = pair.split("=").map((side) => side.trim());
    if (name && value.length === 1) return [name, value[0]] as const;
    return fail(
      "syntax",
      `${flag} expects name=value, with decimal points, but found ${quote(pair)}`,
    );
  });
  const twice = pairs.find(([name], i) => pairs.findIndex(([other]) => other === name) < i);
  if (twice) fail("invalid-input", `${flag} gives ${twice[0]} twice`);
  return Object.fromEntries(pairs);
}

/** The values of `--set`, taken exactly. Each must be for one of the known symbols. */
export function settingsOf(options: CommonOptions, known: readonly string[]): Map<string, Exact> {
  return resolved(readBindings(exactRing, typedSettings(options), known));
}

/** The settings that are for the given symbols. */
export function pick(
  settings: ReadonlyMap<string, Exact>,
  names: readonly string[],
): Record<string, Exact> {
  return Object.fromEntries([...settings].filter(([name]) => names.includes(name)));
}

const isFileContent = (text: string): boolean => /[\n{=|]/.test(text.trim());

/** Reads one operand: a name from the catalogue, the text of a file, or a value. */
export function load(source: MethodSource, options: CommonOptions, context: Context): Subject {
  if (typeof source === "string") {
    if (isFileContent(source)) {
      return load({ file: "the text", content: source }, options, context);
    }
    if (options.as !== undefined) {
      fail("mismatch", `--as names the arrays of a file, and ${quote(source)} is none`);
    }
    const value = catalogueMethod(source.trim());
    const convention = conventions.get(value.name);
    if (convention) context.notes.add(convention);
    return { name: value.name, value };
  }
  if (source instanceof Series) return { name: "the series", value: source };
  requireObject("a method, its name or the text of its file", source);
  if (!("content" in source)) return { name: requireMethod(source).name, value: source };
  const { file, content } = source;
  const as = options.as === undefined ? undefined : pairsOf("--as", [options.as]);
  const value = at(file, () => readMethodOrSeries(content, { ...options, as }));
  if (value instanceof Series) return { name: file, value };
  for (const warning of value.warnings ?? []) context.warn(`${file}: ${warning}`);
  return { name: value.name, value, file };
}

function symbolsIn({ value }: Subject): string[] {
  return value instanceof Series ? symbolsOf([value.constant, ...value.values]) : settableIn(value);
}

/** The subject with the values of `--set` put in, and named in its name. */
function settled(subject: Subject, options: CommonOptions, settings: Settings): Subject {
  const { name, value } = subject;
  const own = Object.keys(pick(settings, symbolsIn(subject)));
  if (own.length === 0) return subject;
  // Digits that are meant for the problem say nothing about those of the method.
  const typed = Object.entries(typedSettings(options));
  const used = [...own, ...symbolsOf(typed.map(([, text]) => toExact(text)))];
  const relevant = Object.fromEntries(
    typed.filter(([symbol]) => used.includes(canonicalName(symbol))),
  );
  const read = (entries: Entries): Settings =>
    new Map(Object.entries(pick(resolved(readSettings(entries, relevant)), own)));
  const values = withRounding(read);
  return {
    name: `${name} with ${[...values].map(([symbol, x]) => `${symbol} = ${x}`).join(", ")}`,
    value:
      value instanceof Series
        ? mapCoefficients(value, value.ring, substitution(values))
        : withSettings(value, read),
  };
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
  operands: readonly MethodSource[],
  options: CommonOptions & ProblemOptions,
  context: Context,
  otherSymbols: readonly string[] = [],
): Inputs {
  // Roles are for the files among the operands, and are refused only if there are none.
  const isName = (operand: MethodSource): boolean =>
    typeof operand === "string" && !isFileContent(operand);
  const subjects = operands.map((operand) =>
    load(
      operand,
      isName(operand) && !operands.every(isName) ? { ...options, as: undefined } : options,
      context,
    ),
  );
  const problem = problemOf(options);
  const inProblem = problem ? [...problem.variables, ...symbolsOf(problem.parts.flat())] : [];
  const time = timeAmong(problem?.variables ?? [], []);
  const hasEquation = new RegExp(`\\b${time}\\s*['′’″]+\\s*=`);
  if (time && options.ode !== undefined && !hasEquation.test(options.ode)) {
    context.warn(`${time} is taken as the time, with ${time}' = 1; give a constant another name`);
  }
  if (problem) for (const doubt of doubtsAbout(problem)) context.warn(doubt);
  const settings = settingsOf(options, [
    ...new Set([...subjects.flatMap(symbolsIn), ...inProblem, ...otherSymbols]),
  ]);
  for (const { value, file } of subjects) {
    if (file === undefined || value instanceof Series) continue;
    const open = parametersOf(value).filter((name) => !settings.has(name));
    if (open.length > 0) context.undefinedSymbols.set(file, open);
  }
  return {
    subjects: subjects.map((subject) => settled(subject, options, settings)),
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

/** The series of a subject through the order asked for. Without one, a saved series is taken whole. */
export function seriesThrough(
  { value }: Subject,
  { order, maxTrees }: CommonOptions,
): Series<Exact> {
  if (value instanceof Series) return truncate(value, order ?? value.order);
  return seriesOf(value, { order: order ?? 4, maxTrees });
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

/** The number of trees in the series of a subject, as far as the limit on trees lets it be formed. */
export function treesOf({ value }: Subject, options: CommonOptions, colours?: Colours): number {
  const own = value instanceof Series ? value : { family: familyOf(coloursOf(value)), order: 4 };
  const { order = own.order, maxTrees } = options;
  return requireRoomFor(colours ? familyOf(colours) : own.family, order, { maxTrees });
}

/** Says what the variables of a result are, where a multistep method leaves room for doubt. */
export function noteVariables({ value }: Subject, { notes }: Context, problem?: Problem): void {
  const part = value instanceof Series ? undefined : multistepParts(value).at(0);
  if (part?.derivative === 1) {
    notes.add("The variables are those of the smooth solution, without parasitic components.");
  }
  if (part?.derivative !== 2) return;
  const count = Math.floor((problem?.variables.length ?? 0) / 2);
  const [positions, velocities] = problem
    ? [0, count].map((first) => problem.variables.slice(first, first + count).join(", "))
    : ["y", "y'"];
  notes.add(
    `Here ${positions} is the smooth curve through the steps, and ${velocities} its derivative in time.`,
  );
  notes.add("That is not the momentum of a one-step form, such as velocity Verlet (strang).");
}

export function toleranceOf({ tolerance }: { readonly tolerance?: string }): number | undefined {
  if (tolerance === undefined) return undefined;
  const value = at("--tolerance", () => toExact(tolerance));
  if (symbolsOf([value]).length === 0 && sign(value) >= 0) return magnitude(value);
  return fail("invalid-input", `--tolerance must be a number, not below 0, but is ${value}`);
}
