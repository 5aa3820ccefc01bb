/** What a report is, how a command's findings become one, and how it is printed. */

import { requirePrecision } from "../../algebra/algebraic/decimal.js";
import { once } from "../../core/arrays.js";
import { attempt, caught, requireKeys, type Result } from "../../core/errors.js";
import { jsonText } from "../../core/json.js";
import { oneOf } from "../../core/names.js";
import { requireOptions, type Shape } from "../../core/options.js";
import { paragraph, type Table } from "../../render/tables/cell.js";
import {
  type Format,
  formats,
  render,
  type RenderOptions,
  requireRenderable,
  requireRows,
} from "../../render/tables/formats.js";
import { tableAsJson } from "../../render/tables/plain.js";
import {
  type Command,
  type CommandName,
  commands,
  type CommonOptions,
  commonOptions,
} from "./commands.js";
import { columnsOf } from "./lists.js";
import { shapeOf } from "./options.js";

/** What a command found. Only the form that is asked for gets built. */
export interface Report {
  readonly tables: () => readonly Table[];
  /** The result as plain data, ready for `JSON.stringify`. */
  readonly json: () => object;
  /** What looked wrong in the input, but did not stop the work. */
  readonly warnings: readonly string[];
  /** Set if a check failed. */
  readonly failure?: string;
  /** Set if the report is a piece of code, which is then printed in place of the tables. */
  readonly code?: string;
  /** Pictures in SVG, by name. */
  readonly plots?: () => Readonly<Record<string, string>>;
}

export type Findings = Omit<Report, "warnings">;

/** The tables, with further notes before and after those of the first. */
export function annotated(
  tables: readonly Table[],
  before: readonly string[],
  after: readonly string[] = [],
): Table[] {
  const [above, below] = [before, after].map((lines) => lines.map((line) => paragraph(line)));
  return tables.map((table, i) =>
    i > 0 ? table : { ...table, notes: [...above, ...table.notes, ...below] },
  );
}

/** Gathers the warnings and the notes of a command while it works. */
export class Context {
  readonly warnings: string[] = [];
  /** How the input was understood, for the head of the first table. */
  readonly notes = new Set<string>();
  /** For each file, the symbols that it leaves without a value. */
  readonly undefinedSymbols = new Map<string, readonly string[]>();

  constructor(private readonly format: Format = "text") {}

  warn(message: string): void {
    this.warnings.push(message);
  }

  /** Says how long the table will be, so that a limit can act before the work. */
  expectRows(count: number | bigint): void {
    requireRows(this.format, count);
  }
}

/** Programs find a table by its place, so the tables for them stay as they were released. */
export function isForPrograms({ format }: CommonOptions): boolean {
  return format === "csv" || format === "json";
}

const operandShapes = { method: "any", methods: "list!", preset: "text", scheme: "any" } as const;

/** The public form of a command, with the checks of its options and the notes on the input that all commands share. */
export function reporting<Given extends CommonOptions>(
  name: CommandName,
  find: (options: Given, context: Context) => Findings,
  further: Shape = {},
): (options: Given) => Result<Report> {
  const { operand, options: declared }: Command = commands[name];
  const shape: Shape = {
    ...shapeOf({ ...commonOptions, ...declared }),
    format: "text",
    ...(operand && { [operand[0]]: operandShapes[operand[0]] }),
    ...further,
  };
  return (options) =>
    caught(() => {
      requireOptions(options, shape);
      const format = oneOf("format", options.format ?? "text", formats);
      requireRenderable(format, options);
      if (options.digits !== undefined) requirePrecision(options.digits);
      if (options.columns !== undefined) columnsOf(options.columns);
      const context = new Context(format);
      // Programs read CSV and JSON, and need no screen to be spared.
      const found = find(isForPrograms(options) ? { ...options, full: true } : options, context);
      const open = [...context.undefinedSymbols];
      const headings = open.map(
        ([place, names]) =>
          `${place} leaves ${names.length === 1 ? "this symbol" : "these symbols"} undefined: ${names.join(", ")}.`,
      );
      const tables = once(() => annotated(found.tables(), [...headings, ...context.notes]));
      // Columns and decimals belong to tables, so those come along if either is asked for.
      const wantsTables = options.columns !== undefined || options.digits !== undefined;
      return {
        ...found,
        tables,
        json: () => ({
          symbols: open.length > 0 ? [...new Set(open.flatMap(([, names]) => names))] : undefined,
          ...found.json(),
          tables: wantsTables ? tables().map(tableAsJson) : undefined,
        }),
        // CSV has no room for notes.
        warnings: [...context.warnings, ...(format === "csv" ? headings : [])],
      };
    });
}

/** The report as its command prints it. */
export function printReport(
  report: Report,
  format: Format = "text",
  options: RenderOptions = {},
): Result<string> {
  return attempt(() => {
    requireKeys(["tables", "json"], "a report", report);
    if (report.code !== undefined) return report.code;
    return format === "json" ? jsonText(report.json()) : render(report.tables(), format, options);
  });
}
