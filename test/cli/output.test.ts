import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import katex from "katex";
import { afterEach, beforeEach, expect, test } from "vitest";
import * as b from "../../src/index.js";
import { render, toLatex, treeTable } from "../../src/render/index.js";
import { bseries, json, output } from "../support/command.js";
import { expectError, method, ok } from "../support/helpers.js";

let folder: string;
beforeEach(() => void (folder = fs.mkdtempSync(join(tmpdir(), "bseries-"))));
afterEach(() => fs.rmSync(folder, { recursive: true }));
const path = (name: string) => join(folder, name);
const read = (name: string) => fs.readFileSync(path(name), "utf8");

test.each([3, 100_000])(
  "a file of %i bytes keeps its mode, its inode and its links",
  async (size) => {
    fs.writeFileSync(path("a.txt"), "x".repeat(size));
    fs.chmodSync(path("a.txt"), 0o666);
    fs.linkSync(path("a.txt"), path("b.txt"));
    const { mode, ino, uid } = fs.statSync(path("a.txt"));
    await output("trees -o", path("a.txt"));
    expect(fs.statSync(path("a.txt"))).toMatchObject({ mode, ino, uid });
    expect(read("b.txt")).toBe(await output("trees"));
  },
);

test("a dangling link is written through, and a name may be long", async () => {
  const long = `${"n".repeat(246)}.txt`;
  fs.symlinkSync(long, path("link.txt"));
  await output("trees -o", path("link.txt"));
  await output("trees -o", path(long));
  expect([fs.lstatSync(path("link.txt")).isSymbolicLink(), read(long)]).toEqual([
    true,
    await output("trees"),
  ]);
});

test("a descriptor that appends is appended to", async () => {
  fs.writeFileSync(path("log"), "earlier\n");
  const descriptor = fs.openSync(path("log"), "a");
  await output(`trees -o /dev/fd/${descriptor}`);
  fs.closeSync(descriptor);
  expect(read("log")).toBe(`earlier\n${await output("trees")}`);
  expect(await output("trees -o /dev/stdout")).toBe(await output("trees"));
});

test("two outputs cannot be one file, under any names", async () => {
  fs.symlinkSync("s.csv", path("t.csv"));
  for (const other of ["s.csv", "t.csv"]) {
    const { code, error } = await bseries(
      "simulate -o",
      path("s.csv"),
      "--trajectory",
      path(other),
    );
    expect([code, error.includes("the same file"), fs.readdirSync(folder)]).toEqual([
      2,
      true,
      ["t.csv"],
    ]);
  }
});

test.each(["1e-160", "1e-320"])("a start of %s is plotted", async (start) => {
  await output(
    `simulate --method numerov --potential=-y^2/2 --start ${start},0 --end 5 --plots`,
    folder,
  );
  for (const name of fs.readdirSync(folder)) expect(read(name)).not.toMatch(/NaN|Infinity/);
});

test("the symbols that a file leaves undefined head the report", async () => {
  fs.writeFileSync(path("m.txt"), "a21 = 0.5 half\nb2 = g");
  expect((await output("analyse", path("m.txt"))).split("\n")[1]).toMatch(
    "leaves these symbols undefined: g, half",
  );
  expect((await json("series --set g=1", path("m.txt"))).symbols).toEqual(["half"]);
});

test.each(["picture", "bracket"])(
  "a method called %s keeps its column, and the trees theirs",
  async (name) => {
    fs.writeFileSync(
      path("m.json"),
      JSON.stringify({ kind: "runge-kutta", name, A: [[0]], b: [1] }),
    );
    const columns = name === "picture" ? "brackets" : "tree";
    const text = await output(
      `series --compare -f csv --columns ${name === "picture" ? "bracket" : "picture"} rk4`,
      path("m.json"),
    );
    expect(text.split("\n")[0]).toBe(`${columns},rk4,${name}`);
  },
);

test("titles and widths", () => {
  const table = (title: string) =>
    ok(treeTable({ title, trees: ok(b.rootedTrees(3)), columns: ["bracket"] }));
  expect(ok(render(table("Nystro\u0308m"), "latex"))).toContain("Nyström");
  expect(ok(render(table(" Heun "), "markdown"))).toMatch(/^\*\*Heun\*\*/);
  for (const width of [0, 0.5]) {
    expect(render(table("a b"), "text", { width })).toEqual(render(table("a b"), "text"));
  }
  expectError(render(table("a"), "text", { width: -1 }), "invalid-input", "width");
});

test("KaTeX takes a long series", () => {
  expect(
    katex.renderToString(toLatex(ok(b.seriesOf(method("implicit-midpoint"), { order: 9 })))),
  ).toContain("<math");
});

// Each would take minutes, or fill the memory, if the work came first.
test.each([
  ["modified rk4 -n 17 -f latex", "rows to typeset"],
  ["series rk4 -n 17 -f svg", "rows to typeset"],
  ["trees -n 17 -f html", "rows to typeset"],
  ["modified gauss-3 -n 17 -f latex --label a{b", "label"],
  ["modified gauss-3 -n 17 --columns sigm", "unknown column"],
  ["modified gauss-3 -n 17 --digits 0", "digits"],
])("%s is refused before the work", async (line, message) => {
  expect(await bseries(line)).toMatchObject({ code: 2, error: expect.stringContaining(message) });
});
