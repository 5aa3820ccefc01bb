// Builds another commit, and runs whole processes of that and of this build in turn.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, openSync, closeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { performance } from "node:perf_hooks";
import { digits, heading, median, row, time } from "./tables.js";

const root = resolve(import.meta.dirname, "../..");

/** The rounds, and the command line. */
const commands = [
  [21, "lagrangian five-point"],
  [7, "lagrangian five-point --set c=2,dt=3/20,dx=1/10 --order 16"],
  [7, "modified implicit-midpoint --modifying --order 13"],
  [5, "wave --order 6"],
  [9, "modified three-eighths --order 13"],
  [3, "analyse bdf-12"],
  [3, "analyse yoshida-6"],
  [1, "convert gauss-32 --digits 16"],
];

/** Later commits may add fields, and state the rounding otherwise. All else must be as it was. */
function assertKept(earlier, later, place) {
  if (typeof earlier !== "object" || earlier === null) return assert.equal(later, earlier, place);
  assert.equal(later?.length, earlier.length, place);
  for (const key of Object.keys(earlier).filter((own) => own !== "tolerance")) {
    assertKept(earlier[key], later?.[key], `${place}, ${key}`);
  }
}

function buildInto(folder, reference) {
  const archive = join(folder, "source.tar");
  execFileSync("git", ["archive", "--output", archive, "--end-of-options", reference], {
    cwd: root,
  });
  execFileSync("tar", ["-xf", archive], { cwd: folder });
  execFileSync("npm", ["ci", "--silent"], { cwd: folder });
}

function seconds(folder, words, output) {
  const file = openSync(output, "w");
  const start = performance.now();
  execFileSync(process.execPath, words, { cwd: folder, stdio: ["ignore", file, "inherit"] });
  const taken = (performance.now() - start) / 1000;
  closeSync(file);
  return taken;
}

export function against(reference, tableau) {
  assert.ok(reference, "name a commit: npm run bench -- against REF");
  const scratch = mkdtempSync(join(tmpdir(), "bseries-"));
  const [before, after, nothing] = ["before", "after", "nothing"].map((name) =>
    join(scratch, name),
  );
  const compare = (title, rounds, words) => {
    const samples = Array.from({ length: rounds }, () => [
      seconds(root, ["-e", ""], nothing),
      seconds(scratch, words, before),
      seconds(root, words, after),
    ]);
    const [bare, then, now] = [0, 1, 2].map((k) => median(samples.map((sample) => sample[k])));
    row(title, time(then - bare), time(now - bare), `${digits((then - bare) / (now - bare), 2)}×`);
  };
  const command = (title, rounds, words) => {
    compare(`\`${title}\``, rounds, ["dist/cli/main.js", ...words, "--format", "json"]);
    assertKept(...[before, after].map((path) => JSON.parse(readFileSync(path, "utf8"))), title);
  };
  try {
    buildInto(scratch, reference);
    heading("Task", reference, "Now", "Ratio");
    compare("Importing the library", 21, ["-e", 'import("bseries")']);
    compare("`--help`", 21, ["dist/cli/main.js", "--help"]);
    for (const [rounds, line] of commands) command(line, rounds, line.split(" "));
    if (tableau) command("analyse TABLEAU", 3, ["analyse", resolve(tableau)]);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
