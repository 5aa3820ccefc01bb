/** The one model of the page: what the user has chosen, how that changes, and what it asks of a report. */

import { canonicalName } from "../algebra/formula/tokens.js";
import {
  type Command,
  type CommandName,
  commands,
  expanded,
  full,
  methodPresets,
  wavePresets,
} from "../reports/parts/commands.js";
import { flagOf, oneWord, type Option } from "../reports/parts/options.js";

/** All that the page shows follows from this, and it lives in the fragment of the address. */
export interface Choice {
  /** The input: names from the catalogue, or the text of files. It stays while the question changes. */
  readonly methods: readonly string[];
  /** The question. Unless given, it is the usual one for the input. */
  readonly command?: CommandName;
  /** The options by their flags, as typed. A switch that is on has "true". */
  readonly values: Readonly<Partial<Record<string, string>>>;
}

/** A choice whose question is known. */
export type Settled = Choice & { readonly command: CommandName };

/** An option as the page has it, with its key in the report and its flag in the address. */
export type Field = Option & { readonly key: string; readonly flag: string };

export const isSwitch = ({ value }: Option): boolean => value === "";

/** These say what the input is, and so outlast a question that has no use for them. */
export const inputFlags = ["set", "as"];

/** These say what the problem is, and pass to the next question that takes one. */
const problemFlags = ["ode", "potential", "hamiltonian", "variables", "partition", "quadratic"];

/** What a question cannot do without. */
const startingValues: Partial<Record<CommandName, Choice["values"]>> = {
  simulate: { hamiltonian: "p^2/2 - cos(q)", start: "1,0" },
  convergence: { potential: "-y^4/4", start: "1,0" },
  design: { order: "2" },
  convert: { to: "numpy" },
};

/** The options that a page can offer. The method of `simulate` goes where all others do. */
export function fieldsOfCommand(command: CommandName): Field[] {
  const { operand, options }: Command = commands[command];
  const preset = operand?.[0] === "preset" && {
    preset: oneWord(
      "<name>",
      "Preset",
      "a ready-made run:",
      [...wavePresets, ...methodPresets].join(" "),
    ),
  };
  return Object.entries<Option>({ ...preset, ...options, full, expanded })
    .filter(([key, { kind }]) => kind !== "file" && key !== "method")
    .map(([key, own]) => ({ ...own, key, flag: flagOf(key, own) }));
}

/** The part of the input that the question is about. */
export function methodsTaken({ command, methods, values }: Settled): readonly string[] {
  const { operand }: Command = commands[command];
  const isOnWave = command === "simulate" && wavePresets.includes(values.preset ?? "");
  return operand === undefined || isOnWave
    ? []
    : operand[0] === "methods"
      ? methods
      : methods.slice(0, 1);
}

export function needsInput(command: CommandName): boolean {
  const { operand }: Command = commands[command];
  return operand !== undefined && operand[0] !== "preset";
}

function valuesWith({ values }: Choice, flags: readonly string[]): Choice["values"] {
  return Object.fromEntries(
    Object.entries(values).filter(([flag, text]) => text && flags.includes(flag)),
  );
}

export function withQuestion(choice: Choice, command: CommandName): Settled {
  const taken = fieldsOfCommand(command).map(({ flag }) => flag);
  const isAboutProblem = needsInput(command) && command !== "modified" && command !== "convergence";
  const problem = valuesWith(
    choice,
    isAboutProblem ? problemFlags.filter((flag) => taken.includes(flag)) : [],
  );
  return {
    methods: choice.methods,
    command,
    values: { ...valuesWith(choice, inputFlags), ...problem, ...startingValues[command] },
  };
}

/** The roles of arrays belong to one text, and go when another replaces it. */
export function withInput(choice: Choice, text: string, isEdit: boolean): Choice {
  const others = choice.methods.slice(1);
  const methods = text.trim() === "" && others.length === 0 ? [] : [text, ...others];
  return {
    ...choice,
    methods,
    values: isEdit ? choice.values : { ...choice.values, as: undefined },
  };
}

/** A preset brings its own problem and start. */
export function withValue(choice: Choice, flag: string, text: string): Choice {
  const others =
    flag !== "preset"
      ? choice.values
      : { ...valuesWith(choice, inputFlags), ...(!text && startingValues.simulate) };
  return { ...choice, values: { ...others, [flag]: text || undefined } };
}

/** After a change of the input or the question: a question that applies, and no values for symbols that have gone. */
export function fitted(
  choice: Choice,
  applicable: readonly CommandName[],
  symbols: readonly string[],
  isNewInput: boolean,
): Settled {
  const { command } = choice;
  const isKept =
    command !== undefined &&
    (applicable.includes(command) || (!isNewInput && !needsInput(command)));
  const own = isKept ? { ...choice, command } : withQuestion(choice, applicable[0]);
  const written = problemFlags.flatMap((flag) => own.values[flag]?.match(/\p{Letter}\w*/gu) ?? []);
  const pairs = (own.values.set ?? "").split(",").filter((pair) => {
    const name = pair.split("=")[0].trim();
    return symbols.includes(canonicalName(name)) || written.includes(name);
  });
  return { ...own, values: { ...own.values, set: pairs.join(",") || undefined } };
}

export const isFileText = (method: string): boolean => /[\n{=|,;&]/.test(method);

export function sourceOf(method: string): string | { file: string; content: string } {
  return isFileText(method) ? { file: "the pasted text", content: method } : method.trim();
}

/** The fields that have a value and bear on the answer. Values for a method's symbols do not, where no method is taken. */
export function filledFields(choice: Settled): [Field, string][] {
  const isIdle =
    methodsTaken(choice).length === 0 && choice.methods.length > 0 && choice.command !== "wave";
  return fieldsOfCommand(choice.command).flatMap((field): [Field, string][] => {
    const text = choice.values[field.flag];
    return text === undefined || (isIdle && inputFlags.includes(field.flag)) ? [] : [[field, text]];
  });
}

/** The value that a report takes for the text of a field. */
function valueOfField(field: Field, text: string): unknown {
  if (isSwitch(field)) return (text !== "false") !== (field.kind === "unless");
  if (text === "true" && field.value.includes("[")) return true;
  if (field.kind === "repeated") return [text];
  return field.kind === "whole" && /^\s*\d+\s*$/.test(text) ? Number(text) : text;
}

/** The options of the command's report. */
export function reportOptions(choice: Settled): Record<string, unknown> {
  const { operand }: Command = commands[choice.command];
  const sources = methodsTaken(choice).map(sourceOf);
  const key = operand?.[0] === "scheme" ? "scheme" : "method";
  return {
    ...(operand?.[0] === "methods"
      ? { methods: sources }
      : sources.length > 0 && { [key]: sources[0] }),
    ...Object.fromEntries(
      filledFields(choice).map(([field, text]) => [field.key, valueOfField(field, text)]),
    ),
  };
}
