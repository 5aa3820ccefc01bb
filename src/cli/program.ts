/** Declares the commands and their flags to Commander, and runs a command line. */

import { createRequire } from "node:module";
import { Command as Commander, CommanderError, InvalidArgumentError } from "commander";
import { keysOf } from "../core/arrays.js";
import { reportOf } from "../reports/loaders.js";
import {
  type Command,
  type CommandName,
  commands,
  expanded,
  full,
} from "../reports/parts/commands.js";
import { flagOf, option, type Option } from "../reports/parts/options.js";
import type { Destinations } from "./execute.js";
import type { Terminal } from "./terminal.js";

function wholeNumber(text: string): number {
  if (/^\d{1,15}$/.test(text.trim())) return Number(text);
  throw new InvalidArgumentError("It must be a whole number, not below 0.");
}

function repeated(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

const output = {
  format: option("text", "<format>", "Format", "text, markdown, csv, json, latex, svg or html"),
  output: option("file", "<file>", "Output", "write to a file, in the format of its extension"),
  full,
  expanded,
  document: option("switch", "", "Document", "with LaTeX, a whole document and not a fragment"),
  label: option("text", "<label>", "Label", "with LaTeX, a numbered caption with this label"),
};

const shortFlags: Readonly<Record<string, string | undefined>> = {
  order: "-n, ",
  format: "-f, ",
  output: "-o, ",
};

const operandNames = {
  method: "<method>",
  methods: "<method...>",
  preset: "[preset]",
  scheme: "<scheme>",
};

function declare(command: Commander, { description, operand, options }: Command): Commander {
  if (operand) command.argument(operandNames[operand[0]], operand[1]);
  for (const [key, own] of Object.entries<Option>({ ...options, ...output })) {
    const flags = `${shortFlags[key] ?? ""}--${flagOf(key, own)} ${own.value}`.trim();
    if (own.kind === "whole") command.option(flags, own.help, wholeNumber);
    else if (own.kind === "repeated") command.option(flags, own.help, repeated);
    else command.option(flags, own.help, own.usual);
  }
  return command.description(description);
}

/** Runs a command's report on what was typed. Reports load on use, so that help is quick. */
async function runReport(
  name: CommandName,
  command: Commander,
  terminal: Terminal,
): Promise<number> {
  const [{ execute }, { schemeSourceOf, sourceOf }, report] = await Promise.all([
    import("./execute.js"),
    import("./files.js"),
    reportOf(name),
  ]);
  const { operand, options }: Command = commands[name];
  const typed = command.opts<Destinations & Record<string, unknown>>();
  // Files are read inside the run, where their errors are reported.
  const sources = (): object => {
    const named = Object.entries(typed).flatMap(([key, value]) =>
      key in options && options[key].kind === "method"
        ? [[key, sourceOf(String(value))] as const]
        : [],
    );
    const given =
      operand?.[0] === "preset"
        ? command.args
        : command.args.map<unknown>(operand?.[0] === "scheme" ? schemeSourceOf : sourceOf);
    return {
      ...Object.fromEntries(named),
      ...(operand && { [operand[0]]: operand[0] === "methods" ? given : given.at(0) }),
    };
  };
  return execute(
    (supplied) => report({ ...typed, ...supplied, ...sources() }),
    { ...typed, isCode: name !== "conjugate" && "to" in typed },
    terminal,
  );
}

async function runWorkbench(options: Destinations, terminal: Terminal): Promise<number> {
  const { execute } = await import("./execute.js");
  const { workbench } = await import("./workbench.js");
  return execute(workbench, { ...options, isCode: true }, terminal);
}

/** Runs one command line, and gives its exit code. */
export async function run(words: readonly string[], terminal: Terminal): Promise<number> {
  const manifest: unknown = createRequire(import.meta.url)("../../package.json");
  const program = new Commander("bseries")
    .description("Exact B-series and backward error analysis")
    .version((manifest as { version: string }).version)
    .configureOutput({ writeOut: terminal.out, writeErr: terminal.error })
    .exitOverride();
  let exitCode = 0;
  for (const name of keysOf(commands)) {
    const command = declare(program.command(name), commands[name]);
    command.action(async () => void (exitCode = await runReport(name, command, terminal)));
  }
  program
    .command("workbench")
    .description("write all of this as one web page, which works offline")
    .option("-o, --output <file>", "the HTML file to write")
    .action(
      async (options: Destinations) => void (exitCode = await runWorkbench(options, terminal)),
    );
  try {
    await program.parseAsync(words, { from: "user" });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    const message = error instanceof Error ? error.message : "unknown";
    terminal.error(`bseries: internal error: ${message}\n`);
    return 70;
  }
}
