import { range } from "../core/arrays.js";
import { fail, quote } from "../core/errors.js";
import { limits, requireWithin } from "../core/limits.js";
import type { Line } from "./cells.js";
import { entryAt, type ReadTableau } from "./tableau-text.js";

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
const assignment = new RegExp(
  `^\\s*${name}\\s*([[(_{]*\\s*\\d[\\d\\s,_[\\]()}]*):?=\\s*(.*?)[\\s,;]*$`,
  "i",
);

interface Listed {
  readonly line: Line;
  readonly block: string;
  readonly indices: readonly number[];
  readonly value: string;
}

export function isListing(lines: readonly Line[]): boolean {
  return lines.some(({ text }) => heading.test(text) || assignment.test(text));
}

function blockName(written: string): string {
  return written.toLowerCase().replace("beta", "a").replace(/^b.+/, "bhat");
}

function listedIn(lines: readonly Line[]): Listed[] {
  let block: string | undefined;
  return lines.flatMap((line): Listed[] => {
    const [title, given] = [heading.exec(line.text), assignment.exec(line.text)];
    if (title) block = blockName(title[1]);
    if (given) {
      const own = blockName(given[1]);
      const isRunTogether = own === "a" && /^\D*\d\d\D*$/.test(given[2]);
      const indices = given[2].match(isRunTogether ? /\d/g : /\d+/g)?.map(Number) ?? [];
      return [{ line, block: own, indices, value: entryAt(line, given[3]) }];
    }
    if (/^\s*[abc]\S*\d\S*\s*:?=/i.test(line.text)) {
      fail(
        "invalid-input",
        `line ${line.number}: expected a[i,j], b[i] or c[i] but found ${quote(line.text.trim())}`,
      );
    }
    if (title || block === undefined || !/^[\s;,"]*[-+.\d]/.test(line.text)) return [];
    const count = block === "a" ? 2 : 1;
    const parts = new RegExp(`^[\\s;,"]*${'(\\d+)[\\s;,"]+'.repeat(count)}(\\S.*?)[\\s;,"]*$`).exec(
      line.text,
    );
    if (!parts) {
      const wanted = `${count === 1 ? "an index" : "two indices"} and a value of ${block}`;
      fail(
        "invalid-input",
        `line ${line.number}: expected ${wanted} but found ${quote(line.text.trim())}`,
      );
    }
    if (/\d\s+[-+−]?[\d.]/.test(parts[count + 1])) {
      fail("invalid-input", `line ${line.number}: there is more than one value`);
    }
    return [
      {
        line,
        block,
        indices: parts.slice(1, count + 1).map(Number),
        value: entryAt(line, parts[count + 1]),
      },
    ];
  });
}

export function tableauFromListing(lines: readonly Line[]): ReadTableau {
  const listed = listedIn(lines);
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
  const isData = ({ text }: Line): boolean => heading.test(text) || assignment.test(text);
  return {
    A: stages.map((k) => stages.map((j) => entry("a", k, j))),
    b: stages.map((k) => entry("b", k)),
    c: has("c") ? stages.map((k) => entry("c", k)) : undefined,
    title: isData(lines[0]) ? undefined : lines[0].text.replace(/[\s;"]+/g, " ").trim(),
    warnings: [],
  };
}
