/** An option is declared once. Its type, its check, its flag, its help and its field in the workbench follow. */

import type { Exact } from "../../algebra/polynomials/exact.js";
import type { Shape } from "../../core/options.js";
import type { Method } from "../../methods/kinds/table.js";
import type { Series } from "../../series/series.js";

/** A name from the catalogue, the text of a file, a file under its name, or a value. */
export type MethodSource =
  | string
  | { readonly file: string; readonly content: string | Uint8Array }
  | Method
  | Series<Exact>;

/** The value that each kind of option has in a program. A `file` is one to write, which only the command line can. */
interface Values {
  readonly whole: number;
  readonly text: string;
  /** A program may give a number for it too. */
  readonly formula: string;
  readonly textOrTrue: string | true;
  readonly repeated: readonly string[];
  readonly method: MethodSource;
  readonly switch: boolean;
  /** True unless it is turned off, by a flag that starts with `no-`. */
  readonly unless: boolean;
  readonly file: never;
}

/** Whole numbers, formulas and methods are checked where they are read, which can say more. */
const expectations: Readonly<Record<keyof Values, Shape[string]>> = {
  whole: "any",
  text: "text",
  formula: "any",
  textOrTrue: "textOrTrue",
  repeated: "list",
  method: "any",
  switch: "boolean",
  unless: "boolean",
  file: "any",
};

export interface Option<Kind extends keyof Values = keyof Values> {
  readonly kind: Kind;
  /** What stands for its value in the help, as in `<n>`. In square brackets the value may be left out. */
  readonly value: string;
  /** Its name in words. */
  readonly label: string;
  readonly help: string;
  readonly usual?: string;
  /** The values that it takes, if they are few. */
  readonly choices?: readonly string[];
}

export type Options = Readonly<Record<string, Option>>;

export function option<Kind extends keyof Values>(
  kind: Kind,
  value: string,
  label: string,
  help: string,
  usual?: string,
): Option<Kind> {
  return { kind, value, label, help, usual };
}

/** An option that takes one of some words. Its help lists them, after `purpose` if there is one. */
export function oneWord(
  value: string,
  label: string,
  purpose: string,
  words: string,
  usual?: string,
): Option<"text"> {
  const choices = words.split(" ");
  const listed = `${choices.slice(0, -1).join(", ")} or ${choices[choices.length - 1]}`;
  return { ...option("text", value, label, `${purpose} ${listed}`.trim(), usual), choices };
}

export type ValuesOf<Declared extends Options> = {
  readonly [
    Key in keyof Declared as Declared[Key]["kind"] extends "file" ? never : Key
  ]?: Values[Declared[Key]["kind"]];
};

export function shapeOf(options: Options): Shape {
  return Object.fromEntries(
    Object.entries(options).map(([key, { kind }]) => [key, expectations[kind]]),
  );
}

/** The long flag of an option without its dashes, such as `max-trees` or `no-checks`. */
export function flagOf(key: string, { kind }: Option): string {
  return (
    (kind === "unless" ? "no-" : "") + key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)
  );
}
