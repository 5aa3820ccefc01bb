import { attempt, fail, type Result } from "../core/errors.js";
import { oneOf } from "../core/names.js";
import type { Table } from "./cell.js";
import { tablesAsHtml } from "./html.js";
import { tablesAsLatex } from "./latex.js";
import { tableAsCsv, tableAsJson, tableAsMarkdown, tableAsText } from "./plain.js";
import { tablesAsSvg } from "./svg.js";

export const formats = ["text", "markdown", "csv", "json", "latex", "svg", "html"] as const;

export type Format = (typeof formats)[number];

export interface RenderOptions {
  /** For LaTeX: a whole document, and not a fragment. */
  readonly document?: boolean;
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
    switch (oneOf("format", format, formats)) {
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
        return tablesAsLatex(tables, options.document ?? false);
      case "svg":
        return tablesAsSvg(tables);
      case "html":
        return tablesAsHtml(tables);
    }
  });
}
