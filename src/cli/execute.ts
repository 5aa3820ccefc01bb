import { extname } from "node:path";
import { requirePrecision } from "../algebra/numbers/decimal.js";
import { attempt, fail, orThrow } from "../core/errors.js";
import { oneOf } from "../core/names.js";
import { type Paragraph, paragraph } from "../render/cell.js";
import { printable } from "../render/escape.js";
import {
  type Format,
  formats,
  render,
  type RenderOptions,
  requireRenderable,
  requireRows,
} from "../render/formats.js";
import { tableAsJson } from "../render/plain.js";
import type { Command, CommonOptions, Context, Report, Terminal } from "../reports/command.js";
import { columnsOf } from "../reports/parts.js";
import { Outputs } from "./output.js";
import { watcher } from "./watch.js";

const extensions = new Map<string, Format>([
  ...formats.map((format) => [format, format] as const),
  ["txt", "text"],
  ["md", "markdown"],
  ["tex", "latex"],
  ["htm", "html"],
]);

function formatOf({ format, output = "" }: CommonOptions): Format {
  if (format !== undefined) {
    return extensions.get(format.toLowerCase()) ?? oneOf("format", format, formats);
  }
  const extension = extname(output).slice(1).toLowerCase() || "txt";
  const advice = "give --format, or end the name in .txt, .md, .csv, .json, .tex, .svg or .html";
  return (
    extensions.get(extension) ??
    fail("invalid-input", `.${extension} is no known format; ${advice}`)
  );
}

/** JSON with each term of a list on one line. */
function jsonText(json: object): string {
  const fields = Object.entries(json).flatMap(([key, value]: [string, unknown]) => {
    if (value === undefined) return [];
    const items =
      Array.isArray(value) && value.length > 0
        ? value.map((item) => `\n    ${JSON.stringify(item)}`)
        : undefined;
    return [`  ${JSON.stringify(key)}: ${items ? `[${items.join()}\n  ]` : JSON.stringify(value)}`];
  });
  return `{\n${fields.join(",\n")}\n}\n`;
}

function written(
  report: Report,
  format: Format,
  options: CommonOptions & RenderOptions,
  { warn }: Context,
): string {
  if (format === "json") {
    // Columns and decimals belong to tables, so those come along if either is asked for.
    const wantsTables = options.columns !== undefined || options.digits !== undefined;
    return jsonText({
      ...report.json(),
      tables: wantsTables ? report.tables().map(tableAsJson) : undefined,
    });
  }
  const tables = report.tables();
  const titles = tables
    .filter(({ columns }) => columns.length > 0)
    .map(({ title }) => `"${title}"`);
  if (format === "csv" && titles.length > 1) {
    warn(`CSV holds only the table ${titles[0]}, and leaves out ${titles.slice(1).join(", ")}`);
  }
  return orThrow(render(tables, format, options));
}

/** Runs a command, delivers its report, and gives the exit code. */
export async function execute<Options>(
  command: Command<Options>,
  operands: readonly string[],
  options: Options & CommonOptions,
  terminal: Terminal,
): Promise<number> {
  const say = (message: string): void => {
    terminal.error(`bseries: ${printable(message)}\n`);
  };
  const watched = await watcher(terminal.progress);
  const files = new Outputs(terminal);
  const headings: Paragraph[] = [];
  let symbols: string[] | undefined;
  const context: Context = {
    warn(message) {
      say(`warning: ${message}`);
    },
    create: (path, folder) => files.create(path, folder),
    expectRows(count) {
      requireRows(formatOf(options), count);
    },
    leftOpen(place, names) {
      headings.push(
        paragraph(
          `${place} leaves ${names.length === 1 ? "this symbol" : "these symbols"} undefined: ${names.join(", ")}.`,
        ),
      );
      symbols = [...new Set([...(symbols ?? []), ...names])];
    },
  };
  const deliver = (): string | undefined => {
    const format = formatOf(options);
    requireRenderable(format, options);
    if (options.digits !== undefined) requirePrecision(options.digits);
    if (options.columns !== undefined) columnsOf(options.columns);
    const { output = "-" } = options;
    const file = output === "-" ? undefined : context.create(output);
    const { text, failure } = watched(() => {
      const found = command(operands, options, context);
      const report: Report = {
        ...found,
        tables: () =>
          found
            .tables()
            .map((table, i) =>
              i === 0 ? { ...table, notes: [...headings, ...table.notes] } : table,
            ),
        json: () => ({ symbols, ...found.json() }),
      };
      if (format === "csv") for (const [{ text }] of headings) context.warn(text);
      const layout = { ...options, width: file ? undefined : terminal.width };
      return { text: written(report, format, layout, context), failure: report.failure };
    });
    if (file) file.write(text);
    else terminal.out(text);
    if (failure !== undefined) return file ? `${failure}; ${output} was not written` : failure;
    files.commit();
    return undefined;
  };
  const result = attempt(() => {
    try {
      return deliver();
    } finally {
      files.close();
    }
  });
  if (result._tag === "Right") {
    if (result.right !== undefined) say(result.right);
    return result.right === undefined ? 0 : 1;
  }
  say(result.left.message);
  return ["obstructed", "does-not-exist", "no-convergence"].includes(result.left.kind) ? 1 : 2;
}
