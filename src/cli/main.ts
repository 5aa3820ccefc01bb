#!/usr/bin/env node
/** The executable, which connects the program to the process. */

import { setFlagsFromString } from "node:v8";
import { run } from "./program.js";

// Rings call one another through many small functions. Left to inline them all, V8 compiles for
// longer than most commands run.
setFlagsFromString("--max-inlined-bytecode-size-cumulative=200");
// Left to itself, V8 lets a large heap grow fourfold between collections, and most of that is garbage.
setFlagsFromString("--heap-growing-percent=150");

// A reader such as `head` may leave before the output ends, and that is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") {
    process.stderr.write(`bseries: cannot write the output: ${error.message}\n`);
  }
  process.exit(error.code === "EPIPE" ? (process.exitCode ?? 0) : 2);
});

// Messages that nobody listens to are no reason to fail.
process.stderr.on("error", () => undefined);

process.exitCode = await run(process.argv.slice(2), {
  out: (text) => process.stdout.write(text),
  error: (text) => process.stderr.write(text),
  width: process.stdout.isTTY ? process.stdout.columns : undefined,
  progress: process.stderr.isTTY ? process.stderr : undefined,
});
