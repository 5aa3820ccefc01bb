import type { Exact } from "../algebra/numbers/exact.js";
import { attempt, fail, orThrow, type Result } from "../core/errors.js";
import { fieldsOf, parseJson } from "../core/json.js";
import { limits, requireWithin } from "../core/limits.js";
import type { Method } from "../methods/kinds/method.js";
import { rungeKutta } from "../methods/kinds/one-step.js";
import { Series } from "../series/series.js";
import type { SizeOptions } from "../trees/table.js";
import { linesOf } from "./cells.js";
import { decode } from "./decode.js";
import { methodFromJson } from "./json.js";
import { isListing, tableauFromListing } from "./listing.js";
import { seriesFromJson } from "./storage.js";
import { tableauFromLines } from "./tableau-text.js";

/** The longest text file that can be a tableau: every entry of the largest, on a line of its own. */
const mostLines = 2 * limits.stages ** 2;

export function readMethodOrSeries(
  content: string | Uint8Array,
  options: SizeOptions = {},
): Method | Series<Exact> {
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
  const lines = linesOf(text);
  const { title, warnings, ...tableau } = isListing(lines)
    ? tableauFromListing(lines)
    : tableauFromLines(lines);
  const method = orThrow(rungeKutta({ ...tableau, name: title }));
  const all = [...warnings, ...(method.warnings ?? [])];
  return all.length === 0 ? method : { ...method, warnings: all };
}

/**
 * Reads a method file: JSON, a Butcher tableau as typed or saved from a spreadsheet, or a listing
 * of indexed coefficients. Bytes may be UTF-8, UTF-16 or a Windows code page. See the result's `warnings`.
 */
export function readMethod(content: string | Uint8Array): Result<Method> {
  return attempt(() => {
    const found = readMethodOrSeries(content);
    return found instanceof Series
      ? fail("mismatch", "this is a saved series; use loadSeries")
      : found;
  });
}
