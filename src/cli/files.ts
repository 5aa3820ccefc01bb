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

/** The content of an open file, from its start or, for a pipe, from where it stands. */
function* piecesOf(descriptor: number, fromStart: boolean): Generator<Uint8Array> {
  for (let position = 0; ;) {
    const piece = Buffer.allocUnsafe(1 << 16);
    const length = fs.readSync(descriptor, piece, { position: fromStart ? position : null });
    if (length === 0) return;
    position += length;
    yield piece.subarray(0, length);
  }
}

function whileOpen<A>(descriptor: number, use: (descriptor: number) => A): A {
  try {
    return use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Reads in pieces, so that a pipe that never ends meets the limit too. `-` is standard input. */
export function readBytes(path: string): Uint8Array {
  const read = (descriptor: number): Uint8Array => {
    const pieces: Uint8Array[] = [];
    let size = 0;
    for (const piece of piecesOf(descriptor, false)) {
      pieces.push(piece);
      requireWithin("the size of the file", (size += piece.length), limits.fileBytes);
    }
    return Buffer.concat(pieces);
  };
  return onFile("read it", () =>
    path === "-" ? read(0) : whileOpen(fs.openSync(path, "r"), read),
  );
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
    const written = this.#flush();
    if (this.#draft === this.#target) return;
    this.#act(() => {
      whileOpen(fs.openSync(this.#draft, "w", this.#mode), (copy) => {
        for (const piece of piecesOf(written, true)) fs.writeFileSync(copy, piece);
      });
      fs.renameSync(this.#draft, this.#target);
    });
  }

  /** Ends the work on the file. Without a `commit` before it, nothing is left. */
  close(): void {
    if (this.#descriptor !== undefined) fs.closeSync(this.#descriptor);
    if (this.#draft !== this.#target) fs.rmSync(this.#draft, { force: true });
  }

  #open(): number {
    if (this.#draft === this.#target) return fs.openSync(this.#target, "w");
    // No handler runs on Ctrl-C while we compute, so the draft has no name that could stay behind.
    const descriptor = fs.openSync(this.#draft, "w+");
    fs.rmSync(this.#draft);
    return descriptor;
  }

  #flush(): number {
    return this.#act(() => {
      fs.writeFileSync((this.#descriptor ??= this.#open()), this.#pending);
      this.#pending = "";
      return this.#descriptor;
    });
  }
}
