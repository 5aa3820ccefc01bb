import { attempt, fail, requireKeys, type Result } from "../core/errors.js";
import { limits, requireWithin } from "../core/limits.js";
import { oneOf } from "../core/names.js";
import type { Table } from "./cell.js";
import { tablesAsHtml } from "./html.js";
import { tablesAsLatex } from "./latex.js";
import { tableAsCsv, tableAsJson, tableAsMarkdown, tableAsText } from "./plain.js";
import { tablesAsSvg } from "./svg.js";

export type Format = "text" | "markdown" | "csv" | "json" | "latex" | "svg" | "html";
export const formats: readonly Format[] = [
  "text",
  "markdown",
  "csv",
  "json",
  "latex",
  "svg",
  "html",
];

export interface RenderOptions {
  /** For LaTeX: a whole document, and not a fragment. */
  readonly document?: boolean;
  /** For LaTeX: gives the table a numbered caption with this label. Further tables add -2, -3, … */
  readonly label?: string;
  /** For text: the number of characters at which lines wrap. */
  readonly width?: number;
}

/** One or more tables in a format. CSV holds one table and no notes, so it takes the first with columns. */
export function render(
  content: Table | readonly Table[],
  format: Format,
  options: RenderOptions = {},
): Result<string> {
  return attempt(() => {
    const tables = [content].flat();
    for (const table of tables) {
      requireKeys(["rows"], "a table, such as treeTable gives", table);
    }
    const chosen = oneOf("format", format, formats);
    if (chosen === "latex" || chosen === "svg" || chosen === "html") {
      const rows = tables.reduce((total, table) => total + table.rows.length, 0);
      requireWithin("the number of rows to typeset", rows, limits.drawnRows);
    }
    switch (chosen) {
      case "text":
        return tables.map((table) => tableAsText(table, options.width)).join("\n");
      case "markdown":
        return tables.map(tableAsMarkdown).join("\n");
      case "csv":
        return tableAsCsv(
          tables.find(({ columns }) => columns.length > 0) ??
            fail("mismatch", "there is no table to write as CSV"),
        );
      case "json":
        return `${JSON.stringify("rows" in content ? tableAsJson(content) : tables.map(tableAsJson))}\n`;
      case "latex":
        return tablesAsLatex(tables, options.document ?? false, options.label);
      case "svg":
        return tablesAsSvg(tables);
      case "html":
        return tablesAsHtml(tables);
    }
  });
}
