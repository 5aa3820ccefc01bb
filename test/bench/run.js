// The benchmarks. Each task runs in a process of its own, so nothing is cached or warm at its start.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { cpus } from "node:os";
import { basename, join, resolve } from "node:path";
import { performance } from "node:perf_hooks";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { catalogue, countTrees, orThrow } from "../../dist/index.js";
import { against } from "./against.js";
import { digits, heading, median, row, time } from "./tables.js";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    peers: { type: "string" },
    python: { type: "string", default: "python3" },
    julia: { type: "string", default: "julia" },
    tableau: { type: "string" },
  },
});

const root = resolve(import.meta.dirname, "../..");
const tasks = join(root, "node_modules/.cache/bench.mjs");
const built = {
  name: "the built library in place of its source",
  setup: (plugin) =>
    plugin.onResolve({ filter: /src\/(\w+\/)?index\.js$/ }, ({ path }) => ({
      path: path.replace(/.*src/, "../../dist"),
      external: true,
    })),
};
await build({
  entryPoints: [join(import.meta.dirname, "tasks.ts")],
  outfile: tasks,
  bundle: true,
  platform: "node",
  format: "esm",
  plugins: [built],
});

function measure(command, ...words) {
  const { seconds, ...rest } = JSON.parse(
    execFileSync(command, words.map(String), { encoding: "utf8" }),
  );
  return { ...rest, first: seconds[0], typical: median(seconds), warm: median(seconds.slice(1)) };
}

const ours = (...words) => measure(process.execPath, "--max-old-space-size=4096", tasks, ...words);

function comparisons() {
  heading(
    "Task",
    "Median",
    "First run",
    "Textbook sums",
    "Peer",
    "Peer / median",
    "Peer / first run",
  );
  for (const [title, task, order, peer] of [
    ["Modified equation of the explicit midpoint rule", "modified", 10, "pybs"],
    ["Its modifying integrator", "modifying", 9, "BSeries"],
    ["RK4 composed with itself", "compose", 10, "pybs"],
    ["All rooted trees, with σ and γ", "trees", 14, "kauri"],
  ]) {
    const { first, typical, result } = ours(task, order);
    const textbook = task === "trees" ? undefined : ours(`textbook ${task}`, order);
    const script = join(import.meta.dirname, "peers.py");
    const theirs =
      options.peers &&
      existsSync(join(options.peers, peer)) &&
      measure(options.python, "-BWignore", script, join(options.peers, peer), task, order);
    for (const other of [textbook, theirs]) if (other) assert.equal(other.result, result, title);
    row(
      `${title}, order ${order}`,
      time(typical),
      time(first),
      textbook ? `${time(textbook.typical)} (${digits(textbook.typical / typical, 2)}×)` : "",
      ...(theirs
        ? [
            `${peer}: ${time(theirs.first)}`,
            ...[typical, first].map((t) => `${digits(theirs.first / t, 2)}×`),
          ]
        : ["", "", ""]),
    );
  }
}

/** The first run of BSeries.jl includes Julia's compiling, as ours does V8's. Its median is of the later runs. */
function julia() {
  if (!options.peers || !existsSync(join(options.peers, "BSeries.jl"))) return;
  heading(
    "Task",
    "Order",
    "Median",
    "BSeries.jl",
    "Ratio",
    "First run",
    "BSeries.jl",
    "Its numbers",
  );
  for (const [title, task, orders] of [
    ["Modified equation", "modified", [10, 12]],
    ["Modifying integrator", "modifying", [9, 12]],
    ["Composition", "compose", [10, 13]],
  ]) {
    for (const order of orders) {
      const own = ours(task, order);
      const theirs = measure(
        options.julia,
        "--compiled-modules=existing",
        "--threads=1",
        join(import.meta.dirname, "peers.jl"),
        options.peers,
        task,
        order,
      );
      assert.equal(theirs.result, own.result, title);
      row(
        title,
        order,
        time(own.typical),
        time(theirs.warm),
        `${digits(theirs.warm / own.typical, 2)}×`,
        time(own.first),
        time(theirs.first),
        theirs.numbers,
      );
    }
  }
}

/** A command may refuse its input, as `stability` does a stencil whose symbols have no values. */
function wholeProcess(...words) {
  const start = performance.now();
  const { status } = spawnSync(process.execPath, words, { cwd: root, stdio: "ignore" });
  assert.ok(status === 0 || status === 2, words.join(" "));
  return (performance.now() - start) / 1000;
}

/** `analyse` and `stability` of every method as whole processes, but for the tableaux in symbols, whose answers are huge. */
function sweep() {
  const command = (...words) => wholeProcess("dist/cli/main.js", ...words);
  const base = median(Array.from({ length: 11 }, () => command("analyse", "rk4")));
  const runs = [...catalogue.keys()]
    .filter((name) => !name.endsWith("-stage") && name !== "generic")
    .flatMap((name) => ["analyse", "stability"].map((task) => [task, name]))
    .map((words) => [words.join(" "), command(...words)])
    .sort((a, b) => b[1] - a[1]);
  heading(`The slowest of ${runs.length} runs`, "Time", `Times \`analyse rk4\`, ${time(base)}`);
  for (const [line] of runs.slice(0, 5)) {
    const seconds = median([0, 1, 2].map(() => command(...line.split(" "))));
    row(`\`${line}\``, time(seconds), digits(seconds / base, 2));
  }
}

function large() {
  heading("Task", "First run", "Peak memory", "Result");
  for (const [title, ...words] of [
    ...[14, 16, 18].map((n) => [
      `Five-point Lagrangian in numbers, with checks, order ${n}`,
      "lagrangian",
      n,
    ]),
    ["The same in symbols, order 10", "symbolic", 10],
    ["Scalar Lagrangian in numbers, order 20", "scalar", 20],
    ["Rotating wave in symbols, h⁶", "wave", 6],
    ["The same through h⁸", "wave", 8],
    ...(options.tableau ? [["Analysis of the given tableau", "order", 0, options.tableau]] : []),
  ]) {
    const { first, megabytes, result } = ours(...words);
    row(title, time(first), `${digits(megabytes, 2)} MB`, result);
  }
}

function growth() {
  heading("Task", "Order", "Trees", "Time per tree", "Memory per tree");
  for (const [task, kind, orders] of [
    ["trees", "rooted", [14, 15, 16, 17]],
    ["modified", "rooted", [10, 12, 14, 16]],
    ["modifying", "rooted", [9, 11, 13, 15]],
    ["dense modifying", "rooted", [9, 11, 13]],
    ["compose", "rooted", [10, 12, 14, 16]],
    ["lagrangian", "nystrom", [12, 14, 16]],
  ]) {
    const idle = ours(task, 1).megabytes;
    for (const order of orders) {
      const highest = kind === "nystrom" ? order + 2 : order;
      const counts = Array.from({ length: highest }, (_, n) =>
        Number(orThrow(countTrees(kind, n + 1))),
      );
      const trees = counts.reduce((a, b) => a + b);
      const { typical, megabytes } = ours(task, order);
      const perTree = [
        `${digits((1e6 * typical) / trees, 2)} µs`,
        `${digits((1024 * (megabytes - idle)) / trees, 2)} kB`,
      ];
      row(task, order, trees.toLocaleString("en-GB"), ...perTree);
    }
  }
}

function analyses() {
  heading("Task", "Sizes", "First runs", "Result for the largest");
  for (const [title, task, sizes] of [
    ["`stability` of Adams-Moulton, by steps", "stability", [4, 8, 12]],
    ["`parasiticEquations` of Quinlan-Tremaine, degree 2, checked", "parasitic", [2, 4, 6]],
    ["`modifiedInvariant` of leapfrog, energy and quadratic", "invariants", [6, 8, 10]],
    ["`conjugacy` of leapfrog to a symplectic method", "conjugacy", [6, 8, 10]],
    ["`modifiedBrackets` of Ruth's method", "brackets", [8, 10, 12]],
    ["`suspects` in a mistyped DOP853", "suspects", [4, 6, 8]],
    ["`analyse` of Gauss methods, by stages", "collocation", [3, 4, 5]],
    ["`checkIntegrator` on RK4, against its method", "integrator", [4, 6, 8]],
  ]) {
    const runs = sizes.map((size) => ours(task, size));
    row(title, sizes.join(", "), runs.map(({ first }) => time(first)).join(", "), runs[2].result);
  }
}

function schemes() {
  const folder = join(root, "test/fixtures/schemes");
  heading("Scheme", "Degree", "With checks", "Peak memory", "Without", "Its median", "SymPy");
  const compared = ["five-point", "upwind", "zabusky-kruskal"];
  const cases = readdirSync(folder).map((file) => [basename(file, ".json"), 4]);
  for (const [name, degree] of [...cases, ["five-point", 8]]) {
    const file = join(folder, `${name}.json`);
    const [checked, plain] = ["scheme", "unchecked scheme"].map((task) =>
      task === "scheme" || compared.includes(name) ? ours(task, degree, file) : undefined,
    );
    const theirs =
      plain && measure(options.python, join(import.meta.dirname, "scheme.py"), file, degree);
    assert.equal(theirs?.result, plain?.result, name);
    const times = plain ? [plain.first, plain.typical, theirs.first].map(time) : ["", "", ""];
    row(name, degree, time(checked.first), `${digits(checked.megabytes, 2)} MB`, ...times);
  }
}

function startUp() {
  const seconds = (...words) => median(Array.from({ length: 11 }, () => wholeProcess(...words)));
  const bare = seconds("-e", "");
  heading("Task", "Above bare Node");
  row("Importing the library", time(seconds("-e", 'import("bseries")') - bare));
  for (const line of ["--help", "lagrangian five-point"]) {
    row(`\`bseries ${line}\``, time(seconds("dist/cli/main.js", ...line.split(" ")) - bare));
  }
}

const sections = {
  julia,
  comparisons,
  catalogue: sweep,
  large,
  analyses,
  schemes,
  growth,
  "start-up": startUp,
};
console.log(`${cpus().length} cores, ${cpus()[0].model}, Node ${process.versions.node}`);
if (positionals[0] === "against") {
  against(positionals[1], options.tableau);
} else {
  for (const name of positionals.length > 0 ? positionals : Object.keys(sections)) {
    assert.ok(
      name in sections,
      `the sections are ${Object.keys(sections).join(", ")}, and "against REF"`,
    );
    sections[name]();
  }
}
