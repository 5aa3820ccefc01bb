import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { getSystemErrorMap } from "node:util";
import { fail } from "../core/errors.js";
import { limits, requireWithin } from "../core/limits.js";

function onFile<A>(doing: string, act: () => A): A {
  try {
    return act();
  } catch (error) {
    if (!(error instanceof Error && "errno" in error)) throw error;
    return fail(
      "invalid-input",
      `cannot ${doing}: ${getSystemErrorMap().get(Number(error.errno))?.[1] ?? error.message}`,
    );
  }
}

/** Reads in pieces, so that a pipe that never ends meets the limit too. `-` is standard input. */
export function readBytes(path: string): Uint8Array {
  return onFile("read it", () => {
    const descriptor = path === "-" ? 0 : fs.openSync(path, "r");
    const pieces: Uint8Array[] = [];
    try {
      for (let size = 0; ;) {
        const piece = Buffer.allocUnsafe(1 << 16);
        const length = fs.readSync(descriptor, piece);
        if (length === 0) return Buffer.concat(pieces);
        pieces.push(piece.subarray(0, length));
        requireWithin("the size of the file", (size += length), limits.fileBytes);
      }
    } finally {
      if (descriptor !== 0) fs.closeSync(descriptor);
    }
  });
}

const charactersPerWrite = 1 << 16;

/** A file that takes its place only when it is whole, so that a failed run spoils nothing. */
export class OutputFile {
  readonly #target: string;
  readonly #draft: string;
  readonly #mode?: number;
  #descriptor?: number;
  #pending = "";

  /** Fails at once if the file could not be written, before any long work. */
  constructor(
    private readonly path: string,
    folder?: string,
  ) {
    const existing = this.#act(() => {
      if (folder !== undefined) fs.mkdirSync(folder, { recursive: true });
      const found = fs.statSync(path, { throwIfNoEntry: false });
      fs.accessSync(found ? path : dirname(path), fs.constants.W_OK);
      return found;
    });
    if (existing?.isDirectory()) fail("invalid-input", `cannot write ${path}: it is a folder`);
    this.#mode = existing?.mode;
    this.#target = existing?.isFile() ? fs.realpathSync(path) : path;
    // A device or a pipe must be written to, not replaced.
    const draft = join(dirname(this.#target), `.${basename(this.#target)}.${process.pid}.part`);
    this.#draft = existing === undefined || existing.isFile() ? draft : path;
  }

  #act<A>(act: () => A): A {
    return onFile(`write ${this.path}`, act);
  }

  write(text: string): void {
    if (this.#pending.length >= charactersPerWrite) this.#flush();
    this.#pending += text;
  }

  commit(): void {
    this.#flush();
    this.#close();
    this.#act(() => {
      if (this.#draft !== this.#target) fs.renameSync(this.#draft, this.#target);
    });
  }

  /** Does nothing after `commit`. */
  discard(): void {
    this.#close();
    if (this.#draft !== this.#target) fs.rmSync(this.#draft, { force: true });
  }

  #flush(): void {
    this.#act(() => {
      fs.writeFileSync(
        (this.#descriptor ??= fs.openSync(this.#draft, "w", this.#mode)),
        this.#pending,
      );
    });
    this.#pending = "";
  }

  #close(): void {
    if (this.#descriptor !== undefined) fs.closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }
}
