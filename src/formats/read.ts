/** From the text of a file to a method or a series: JSON, a table, a formula, a listing or a program. */

import { canonicalName } from "../algebra/formula/tokens.js";
import type { Exact } from "../algebra/polynomials/exact.js";
import {
  BSeriesError,
  caught,
  fail,
  mapAll,
  orNothing,
  recovering,
  requireThat,
} from "../core/errors.js";
import { fieldsOf, parseJson } from "../core/json.js";
import { limits, readable, requireWithin } from "../core/limits.js";
import { unknownName } from "../core/names.js";
import { catalogueMethod } from "../methods/catalogue/catalogue.js";
import { withWarnings } from "../methods/entries/kind.js";
import type { Method } from "../methods/kinds/table.js";
import { Series } from "../series/series.js";
import type { SizeOptions } from "../trees/table.js";
import { Arrays } from "./code/arrays.js";
import { methodOfKind, type Roles } from "./code/chosen.js";
import { Names } from "./code/constants.js";
import { arraysFound, requireNoDoubt } from "./code/doubts.js";
import { flatFile } from "./code/flat.js";
import { methodFromArrays, withFurtherWeights } from "./code/forms.js";
import { candidatesFor, type Dialect, languageNamed, mathematics } from "./code/languages.js";
import { hasBlocks, listedIn } from "./code/listing.js";
import { type Definition, knownRoles, roleOf, roleOfArray } from "./code/roles.js";
import { type Outcome, outcomeOf } from "./code/run.js";
import { attempted, known, type Scope } from "./code/scope.js";
import { methodFromStages } from "./code/stages.js";
import { withoutRemarks } from "./code/tokens.js";
import { methodFromJson } from "./json/json.js";
import { seriesFromJson } from "./json/storage.js";
import { methodFromRecurrence } from "./recurrence.js";
import { namedColumns } from "./tables/columns.js";
import { tableauFromLines } from "./tables/tableau-text.js";
import { type Typeset, typesetIn } from "./tables/typeset.js";
import { entryAt, linesOf, type TextLine, textLines } from "./text/cells.js";
import { characters, decode } from "./text/decode.js";

const lineIn = (message: string): number => Number(/^line (\d+)/.exec(message)?.[1] ?? 0);

function withNotes(method: Method, warnings: readonly string[]): Method {
  return withWarnings(
    method,
    warnings.toSorted((a, b) => lineIn(a) - lineIn(b)),
  );
}

/** An array or an entry of one makes the text a program. Beside rows with bars, `b1 = 1/6` only defines a name for them. */
function isProgram({ scope, evaluations }: Outcome, others: readonly TextLine[]): boolean {
  const { arrays } = scope.definitions();
  const hasPart = arrays.some(({ name, isSparse }) =>
    isSparse
      ? /^(a|b|c|beta)$/.test(roleOfArray(name) ?? "") ||
        (/^(alpha|rho)$/.test(name) && scope.constants.has(`${name}_0`))
      : roleOfArray(name) !== undefined,
  );
  const rows = others.filter(({ text }) => /\d/.test(text));
  const isCode =
    scope.language === mathematics ? rows.length === 0 && arrays.length > 0 : rows.length < 2;
  const barred = others.filter(({ text }) => /^[^"]*[|│]/.test(text));
  return hasBlocks(others) || ((hasPart || isCode || evaluations.length > 0) && barred.length < 2);
}

/** The method of a program's arrays, or else of its formulas. Those come first where there is no stage matrix to read. */
function methodOfProgram(program: Outcome, arrays: Arrays, title?: string): Method {
  const { scope, evaluations } = program;
  const kind = arrays.roles.get("kind");
  const isHelper = (name: string): boolean =>
    arrays.definitions.some((own) => arrays.uses(own.name) && scope.feeds(own.name, name));
  const ofArrays = (): Method => {
    const isUsual =
      kind === undefined || ["runge-kutta", "low-storage", "splitting", "multistep"].includes(kind);
    const method = isUsual ? methodFromArrays(arrays, title) : methodOfKind(arrays, kind);
    requireNoDoubt(arrays, method, isHelper);
    const passed = program.passed.filter(({ name }) => arrays.uses(name));
    const isListing =
      arrays.definitions.some(({ isSparse }) => isSparse) && scope.language === mathematics;
    return withNotes(method, [
      ...arrays.warnings,
      ...arrays.unused(isHelper),
      ...arrays.names.unused(isListing),
      ...passed.map(
        ({ name, at: { line } }) =>
          `line ${line}: this call is not run, so whatever it does to ${name} is left out`,
      ),
    ]);
  };
  const explained = (error: BSeriesError): never => {
    if (!error.message.startsWith("the listing has no")) throw error;
    // What could not be read says best why a part is missing.
    for (const [name, { value }] of scope.variables) {
      if (/^[ab]$/.test(roleOf(name) ?? "")) known(value);
    }
    return fail(
      error.kind,
      `${error.message}; ${arraysFound(arrays)}. Name their roles, as in --as "A=…, b=…" or --as "kind=composition, half=…"`,
    );
  };
  if (evaluations.length === 0 || kind !== undefined) return recovering(ofArrays, explained);
  const ofStages = (): Method => methodFromStages(program, arrays.names);
  const hasMatrix = orNothing(() => arrays.one("a")?.rows) !== undefined;
  const [first, second] = hasMatrix ? [ofArrays, ofStages] : [ofStages, ofArrays];
  return recovering(
    first,
    (error) => (error.message.includes("--as") ? undefined : orNothing(second)) ?? explained(error),
  );
}

function methodInLanguage(
  text: string,
  typeset: Typeset | undefined,
  language: Dialect,
  roles: ReadonlyMap<string, string>,
): Method {
  const program = outcomeOf(text, language);
  const { scope } = program;
  const kind = scope.variables.get("kind")?.value;
  if (kind && "text" in kind && kind.text) {
    return methodFromJson(flatFile(scope, new Names(scope.definitions().constants)));
  }
  const others = textLines(withoutRemarks(text, language)).filter(
    ({ number }) =>
      program.prose.has(number) || (language === mathematics && !program.lines.has(number)),
  );
  const isListed = !typeset?.rows.length && isProgram(program, others);
  const first = [...program.lines].reduce((a, b) => Math.min(a, b), Infinity);
  const prose = caught(() => listedIn(isListed ? others : [], first));
  const { listed, title } = prose._tag === "Right" ? prose.right : { listed: [], title: undefined };
  for (const { name, indices, line, value } of listed) program.enter(name, indices, line, value);
  const defined = scope.definitions();
  const names = new Names(defined.constants);
  const entries = [...defined.constants.values()].filter(
    ({ name }) => language === mathematics && isListed && /^[abc]_\d/.test(name),
  );
  const faults = [
    prose,
    ...entries.map(({ line, name }) => caught(() => names.use(line, name))),
  ].flatMap((result) => (result._tag === "Left" ? result.left.errors : []));
  mapAll(
    [...new Map(faults.map((fault) => [fault.message, fault])).values()].sort(
      (a, b) => lineIn(a.message) - lineIn(b.message),
    ),
    (fault) => {
      throw fault;
    },
  );
  if (isListed) {
    return methodOfProgram(
      program,
      new Arrays(withoutEstimates(defined.arrays, scope), names, roles),
      title,
    );
  }
  const lines = typeset ? linesOf(typeset.rows, ";") : linesOf(others);
  const columns = namedColumns(lines);
  if (columns) return methodOfProgram(program, new Arrays(columns, names, roles));
  if (roles.size > Number(roles.has("language"))) {
    fail("mismatch", "this is a tableau, whose roles are fixed by its layout");
  }
  const { title: name, embedded, ...tableau } = tableauFromLines(lines);
  for (const formula of [...tableau.A.flat(), ...tableau.b, ...(tableau.c ?? [])]) {
    names.use(lines[0], formula);
  }
  const rows = embedded.map((line) => ({
    line,
    name: "bhat",
    value: () => line.cells.map((cell) => entryAt(line, cell)),
  }));
  const arrays = new Arrays([...rows, ...defined.arrays.filter(({ isSpelt }) => !isSpelt)], names);
  const method = withFurtherWeights(tableau, arrays, name);
  const remarks = others.flatMap(({ number, text: own }) => {
    const symbol = [...own.matchAll(/(\p{Letter}[\p{Letter}\w]{0,60})\s*=/gu)]
      .map(([, word]) => canonicalName(word))
      .find((word) => names.symbols.has(word));
    return symbol
      ? [
          `line ${number}: this is read as a remark, so ${symbol} stays a symbol; to give it a value, start the line with "${symbol} ="`,
        ]
      : [];
  });
  return withNotes(method, [
    ...arrays.warnings,
    ...arrays.unused(() => false),
    ...names.unused(true),
    ...remarks,
  ]);
}

/** Error weights that the program computes from its embedded ones say nothing new. */
function withoutEstimates(arrays: readonly Definition[], scope: Scope): Definition[] {
  const embedded = arrays.filter(
    ({ name }) => roleOfArray(name) === "bhat" || /^b_?\d$/i.test(name),
  );
  return arrays.filter(
    (own) =>
      !(
        /^e/i.test(own.name) &&
        embedded.includes(own) &&
        embedded.some(({ name }) => scope.feeds(own.name, name))
      ),
  );
}

/** Where the language is unclear, all those that can read the text must agree. */
function methodFromText(text: string, given: Roles): Method {
  const roles = new Map(Object.entries(given).map(([role, name]) => [role.toLowerCase(), name]));
  const stray = [...roles.keys()].find((role) => !knownRoles.includes(role));
  if (stray) unknownName("role", stray, knownRoles);
  const recurrence = methodFromRecurrence(text);
  if (recurrence && roles.size > 0) {
    fail("mismatch", "this is a multistep formula, which has no roles to give");
  }
  if (recurrence) return recurrence;
  const typeset = typesetIn(text);
  const [code, chosen] = [typeset?.rest ?? text, roles.get("language")];
  const languages = chosen ? [languageNamed(chosen)] : candidatesFor(code);
  const readings = languages.map((language) =>
    attempted(() => methodInLanguage(code, typeset, language, roles)),
  );
  const found = readings.flatMap((method, k) =>
    method instanceof BSeriesError ? [] : [{ method, name: languages[k].name }],
  );
  const contentOf = (method: Method): string =>
    JSON.stringify({ ...method, name: undefined, warnings: undefined });
  const other = found
    .slice(1)
    .find(({ method }) => contentOf(method) !== contentOf(found[0].method));
  if (other) {
    fail(
      "invalid-input",
      `this could be ${found[0].name} or ${other.name}, which read it differently; say which, as in --as "language=${other.name}" or --as "language=${found[0].name}"`,
    );
  }
  // A lone suffix such as d0 hints at a language that the rest may not be written in.
  const isForeign =
    !chosen &&
    languages.every(({ sign, name }) => name === "Fortran" && !sign.test(code)) &&
    readings.every(
      (own) => own instanceof BSeriesError && own.message.includes("is not expected here"),
    );
  return (
    found.at(0)?.method ??
    (isForeign ? methodInLanguage(code, typeset, mathematics, roles) : known(readings[0]))
  );
}

/** Refuses a text that is too long for any method, before work that grows with it. Only a saved series may be longer. */
function requireRoom(text: string): void {
  if (text.length < limits.lines || /"kind"\s*:\s*"series"/i.test(text)) return;
  requireWithin("the size of a method's file", text.length, limits.methodBytes);
  const requireFew = (what: string, pattern: RegExp, limit: number): void => {
    for (let count = 1; pattern.test(text); count++) {
      if (count > limit) {
        fail("limit", `the file has more ${what} than the limit of ${readable(limit)}`);
      }
    }
  };
  if (!/^\s*[{[]/.test(text)) requireFew("lines", /\r\n?|\n/g, limits.lines);
  requireFew("numbers and words", /[^\s,;|]+/g, limits.fileWords);
}

export interface ReadingOptions {
  /** Settles a doubt about a program, as `{ kind: "rosenbrock", Gamma: "G" }` or `{ language: "C" }` does. */
  readonly as?: Roles;
}

export function readMethodOrSeries(
  content: string | Uint8Array,
  options: SizeOptions & ReadingOptions = {},
): Method | Series<Exact> {
  requireThat(
    typeof content === "string" || ArrayBuffer.isView(content),
    "the text or the bytes of a file",
    content,
  );
  requireWithin("the size of the file", content.length, limits.fileBytes);
  requireRoom(characters(content));
  // Whole-line comments are blanked, which keeps the numbers of the lines.
  const text = decode(content).replace(/^[ \t]*\/\/.*$/gm, "");
  const named = /^[\w -]{1,40}$/.test(text.trim()) && orNothing(() => catalogueMethod(text.trim()));
  if (named && options.as) {
    fail("mismatch", "this is a name from the catalogue, which has no roles to give");
  }
  if (named) return named;

  if (/^\s*[{[]/.test(text)) {
    if (options.as) fail("mismatch", "a JSON file names its own roles");
    const json = parseJson(text);
    const isSeries = fieldsOf(json, ["kind"], "ignore").optional(
      "kind",
      (kind) => kind === "series",
    );
    return isSeries ? seriesFromJson(json, options) : methodFromJson(json);
  }

  return methodFromText(text, options.as ?? {});
}

export function readMethod(content: string | Uint8Array, options: ReadingOptions = {}): Method {
  const found = readMethodOrSeries(content, options);
  return found instanceof Series
    ? fail("mismatch", "this is a saved series; use loadSeries")
    : found;
}
