import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export const root = resolve(import.meta.dirname, "../..");
export const scratch = mkdtempSync(join(tmpdir(), "bseries-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export const run = (command, ...words) =>
  execFileSync(command, words, { cwd: scratch, encoding: "utf8", stdio: "pipe", maxBuffer: 1e8 });

export const bseries = (line) =>
  run(process.execPath, join(root, "dist/cli/main.js"), ...line.split(" "));

export function save(name, content) {
  writeFileSync(join(scratch, name), content);
  return name;
}

/** A method whose name would be markup in any format that did not escape it. */
export const awkwardName = String.raw`<b>50% & $x_1^2$ #3</b> \undefined{ ~ Störmer 漢`;
export const awkwardMethod = save(
  "awkward.json",
  JSON.stringify({ kind: "runge-kutta", name: awkwardName, A: [["a_b_c"]], b: ["αβ'"] }),
);
