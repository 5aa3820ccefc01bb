import { range } from "../core/arrays.js";
import { fail, mapAll, quote } from "../core/errors.js";
import { limits, requireWithin } from "../core/limits.js";
import { entryAt, refuse, type TextLine } from "./cells.js";
import type { NamedFormulas } from "./constants.js";
import type { Assignment } from "./statements.js";
import type { ReadTableau } from "./tableau-text.js";

/**
 * Listings give each coefficient with its indices: in blocks under headings such as `k j A[k,j]`,
 * or line by line as `a[2,1] = 1/2`. Coefficients that are not listed are zero.
 */

const name = /(a|beta|b|c|bhat|b\*|b\^)/.source;
const heading = new RegExp(
  `^[\\s;,"]*(?:[ijk][\\s;,"]+){0,2}${name}\\s*[[(][ijk](?:\\s*[,;]\\s*[ijk])?[\\])][\\s;,"]*$`,
  "i",
);
/** The indices may be written [2,1], (2,1), [2][1], _2_1 or 21. */
const indexed = new RegExp(`^${name}\\s*([[(_{]*\\s*\\d[\\d\\s,_[\\]()}]*)$`, "i");
const reference = new RegExp(`\\b${name}\\s*([[(]\\d[\\d\\s,]*(?:\\]\\[\\d+)?[\\])])`, "gi");

interface Listed {
  readonly line: TextLine;
  readonly block: string;
  readonly indices: readonly number[];
  readonly value: string;
}

function blockName(written: string): string {
  return written.toLowerCase().replace("beta", "a").replace(/^b.+/, "bhat");
}

/** Beside rows with bars, an assignment such as `b1 = 1/6` defines a name for them. */
export function isListing(
  assignments: readonly Assignment[],
  others: readonly TextLine[],
): boolean {
  if (others.some(({ text }) => heading.test(text))) return true;
  return (
    assignments.some(isEntry) && others.filter(({ text }) => /^[^"]*[|│]/.test(text)).length < 2
  );
}

export function isEntry({ target }: Assignment): boolean {
  return indexed.test(target);
}

function placeOf(written: string): Pick<Listed, "block" | "indices"> {
  const [, letters = "", digits = ""] = indexed.exec(written) ?? [];
  const block = blockName(letters);
  const isRunTogether = block === "a" && /^\D*\d\d\D*$/.test(digits);
  return { block, indices: digits.match(isRunTogether ? /\d/g : /\d+/g)?.map(Number) ?? [] };
}

/** The one name of an entry, under which others may refer to it. */
function nameOf({ block, indices }: Pick<Listed, "block" | "indices">): string {
  return [block, ...indices].join("_");
}

/** The assignments with each entry that their values refer to under its one name. */
export function withPlainReferences(assignments: readonly Assignment[]): Assignment[] {
  const plain = (written: string): string => nameOf(placeOf(written));
  const known = new Set(assignments.filter(isEntry).map(({ target }) => plain(target)));
  return assignments.map((given) => ({
    ...given,
    value: given.value
      .replace(reference, plain)
      .replace(/\b[a-z]+[\d_]+\b/gi, (word) => (known.has(plain(word)) ? plain(word) : word)),
  }));
}

/** Prose has words, and no part of it reads like an entry or the rest of one. */
function asProse(line: TextLine, isAmongEntries: boolean): [] {
  const { text } = line;
  const words = text.match(/\p{Letter}{3,}/gu) ?? [];
  const hasEntry =
    /(^|[^\p{Letter}])[abc](eta|hat)?\s*[[({_]?\d[^=\s]*(\s*\d[\])}])?\s*(:|<-|←|:?=|\s[-+−]?\d*[./]\d)/iu.test(
      text,
    );
  const hasValue = /\d[./]\d|(^|\s)\.\d|\d[\s;,]*$/.test(text);
  const isBare = words.length === 0 && /[\d√]|^\s*[-+−*/]/.test(text);
  if (
    hasEntry ||
    isBare ||
    (isAmongEntries &&
      hasValue &&
      (words.length < 2 || /\d[./]\d+[\s;,]*$/.test(text)) &&
      !/^\s*(stage|row)\s+\d+\W*$/i.test(text))
  ) {
    refuse(line, `expected a[i,j], b[i] or c[i] but found ${quote(text.trim())}`);
  }
  return [];
}

function inBlock(line: TextLine, block: string): Listed {
  const count = block === "a" ? 2 : 1;
  const parts = new RegExp(`^[\\s;,"]*${'(\\d+)[\\s;,"]+'.repeat(count)}(\\S.*?)[\\s;,"]*$`).exec(
    line.text,
  );
  const wanted = `${count === 1 ? "an index" : "two indices"} and a value of ${block}`;
  if (!parts) refuse(line, `expected ${wanted} but found ${quote(line.text.trim())}`);
  if (/\d\s+[-+−]?[\d.]/.test(parts[count + 1])) refuse(line, "there is more than one value");
  return {
    line,
    block,
    indices: parts.slice(1, count + 1).map(Number),
    value: entryAt(line, parts[count + 1]),
  };
}

function listedIn(
  assignments: readonly Assignment[],
  others: readonly TextLine[],
): { listed: Listed[]; title?: string } {
  const readings = assignments.map(({ line, target, value }) => ({
    line,
    read: (): Listed[] => [{ line, ...placeOf(target), value: entryAt(line, value) }],
  }));
  let block: string | undefined;
  let start = assignments.at(0)?.line.number ?? Infinity;
  let title: TextLine | undefined;
  for (const line of others) {
    const [opening, own] = [heading.exec(line.text), block];
    if (opening) [block, start] = [blockName(opening[1]), Math.min(start, line.number)];
    else if (own !== undefined && /^[\s;,"]*[-+.\d]/.test(line.text)) {
      readings.push({ line, read: () => [inBlock(line, own)] });
    } else {
      if (line === others[0] && line.number < start) title = line;
      // A title may be as short as RK4, which has no word in it.
      const isName =
        line === title &&
        /^\W*\p{Letter}{2}[\w ()-]*\W*$/u.test(line.text) &&
        !/\b[abc]\d/.test(line.text);
      if (!isName) readings.push({ line, read: () => asProse(line, line.number > start) });
    }
  }
  const listed = mapAll(
    readings.sort((a, b) => a.line.number - b.line.number),
    ({ read }) => read(),
  ).flat();
  return {
    listed,
    title: title?.text.replace(/[\s;"]+/g, " ").trim(),
  };
}

export function tableauFromListing(
  assignments: readonly Assignment[],
  others: readonly TextLine[],
): ReadTableau & { entries: NamedFormulas } {
  const { listed, title } = listedIn(assignments, others);
  const values = new Map<string, string>();
  for (const { line, block, indices, value } of listed) {
    const key = `${block}[${indices.join()}]`;
    if (indices.length !== (block === "a" ? 2 : 1)) {
      fail("invalid-input", `line ${line.number}: ${key} has the wrong number of indices`);
    }
    if (values.has(key)) fail("invalid-input", `line ${line.number}: ${key} is given twice`);
    requireWithin(`line ${line.number}: the index`, Math.max(...indices), limits.stages);
    values.set(key, value);
  }
  const has = (block: string): boolean => listed.some((entry) => entry.block === block);
  const used = listed.filter(({ block }) => block !== "bhat").flatMap(({ indices }) => indices);
  const stages = range(used.includes(0) ? 0 : 1, used.reduce((a, b) => Math.max(a, b), 0) + 1);
  if (!has("b")) fail("invalid-input", "the listing has no weights b[k]");
  if (!has("a") && stages.length > 1) {
    fail("invalid-input", "the listing has no coefficients A[k,j]");
  }
  const entry = (block: string, ...indices: number[]): string =>
    values.get(`${block}[${indices.join()}]`) ?? "0";

  return {
    A: stages.map((k) => stages.map((j) => entry("a", k, j))),
    b: stages.map((k) => entry("b", k)),
    c: has("c") ? stages.map((k) => entry("c", k)) : undefined,
    title,
    entries: new Map(
      listed.map((entry) => [nameOf(entry), { line: entry.line, formula: entry.value }]),
    ),
    warnings: [],
  };
}
