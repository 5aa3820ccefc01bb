import type { Table } from "../render/cell.js";

/** Where a run writes. Tests give their own. */
export interface Terminal {
  readonly out: (text: string) => void;
  readonly error: (text: string) => void;
  /** The columns of the screen, if the output goes to one. */
  readonly width?: number;
  /** Where to draw a progress bar, if anywhere. */
  readonly progress?: NodeJS.WritableStream;
}

export interface CommonOptions {
  readonly order?: number;
  readonly set?: readonly string[];
  readonly format?: string;
  readonly output?: string;
  readonly document?: boolean;
  readonly label?: string;
  readonly columns?: string;
  readonly digits?: number;
  readonly maxTrees?: number;
}

/** What a command found. Only the form that is asked for gets built. */
export interface Report {
  readonly tables: () => readonly Table[];
  readonly json: () => object;
  /** Set if a check failed. */
  readonly failure?: string;
}

export interface Context {
  readonly warn: (message: string) => void;
  /** Says how long the table will be, so that a limit can act before the work. */
  readonly expectRows: (count: number | bigint) => void;
  /** Names the symbols of a file that have no value, for the top of the report. */
  readonly leftOpen: (place: string, symbols: readonly string[]) => void;
  /** A further file to write, in a folder to be made if one is named. It appears only if the run succeeds. */
  readonly create: (path: string, folder?: string) => { write(text: string): void };
}

export type Command<Options> = (
  operands: readonly string[],
  options: Options & CommonOptions,
  context: Context,
) => Report;
