import type { Exact } from "../algebra/numbers/exact.js";
import { attempt, fail, requireThat, type Result } from "../core/errors.js";
import { fieldsOf, parseJson } from "../core/json.js";
import { limits, requireWithin } from "../core/limits.js";
import { withWarnings } from "../methods/kinds/kind.js";
import { rungeKuttaWith } from "../methods/kinds/runge-kutta.js";
import type { Method } from "../methods/kinds/table.js";
import { Series } from "../series/series.js";
import type { SizeOptions } from "../trees/table.js";
import { linesOf, textLines } from "./cells.js";
import { constantsOf } from "./constants.js";
import { decode } from "./decode.js";
import { methodFromJson } from "./json.js";
import { isEntry, isListing, tableauFromListing, withPlainReferences } from "./listing.js";
import { assignmentsIn } from "./statements.js";
import { seriesFromJson } from "./storage.js";
import { tableauFromLines } from "./tableau-text.js";

/** The longest text file that can be a tableau: every entry of the largest, on a line of its own. */
const mostLines = 2 * limits.stages ** 2;

function tableauFromText(text: string): Method {
  const { assignments: given, others } = assignmentsIn(textLines(text));
  const isListed = isListing(given, others);
  const assignments = isListed ? withPlainReferences(given) : given;
  const { title, warnings, entries, ...tableau } = isListed
    ? tableauFromListing(assignments.filter(isEntry), others)
    : { ...tableauFromLines(linesOf(others)), entries: new Map() };
  const named = constantsOf(
    tableau,
    entries,
    assignments.filter((own) => !isListed || !isEntry(own)),
  );
  return withWarnings(rungeKuttaWith({ ...tableau, name: title }, named.constants), [
    ...warnings,
    ...named.warnings,
  ]);
}

export function readMethodOrSeries(
  content: string | Uint8Array,
  options: SizeOptions = {},
): Method | Series<Exact> {
  requireThat(
    typeof content === "string" || ArrayBuffer.isView(content),
    "the text or the bytes of a file",
    content,
  );
  requireWithin("the size of the file", content.length, limits.fileBytes);
  // Whole-line comments and Markdown fences are blanked, which keeps the numbers of the lines.
  const text = decode(content).replace(/^[ \t]*(```\w*|\/\/.*)$/gm, "");
  if (/^\s*[{[]/.test(text)) {
    const json = parseJson(text);
    const isSeries = fieldsOf(json, ["kind"], "ignore").optional(
      "kind",
      (kind) => kind === "series",
    );
    return isSeries ? seriesFromJson(json, options) : methodFromJson(json);
  }
  requireWithin("the number of lines", text.split("\n").length, mostLines);
  return tableauFromText(text);
}

/**
 * Reads a method file: JSON, a Butcher tableau as typed or saved from a spreadsheet, or a listing
 * of indexed coefficients. Bytes may be UTF-8, UTF-16 or a Windows code page. See the result's `warnings`.
 *
 * @example
 * ```ts
 * console.log(orThrow(readMethod("Heun\n0 |\n1 | 1\n| 1/2 1/2")).name); // → Heun
 * ```
 */
export function readMethod(content: string | Uint8Array): Result<Method> {
  return attempt(() => {
    const found = readMethodOrSeries(content);
    return found instanceof Series
      ? fail("mismatch", "this is a saved series; use loadSeries")
      : found;
  });
}
