import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";
import { expect, test } from "vitest";
import * as library from "../../src/index.js";
import * as rendering from "../../src/render/index.js";
import * as reports from "../../src/reports/index.js";
import * as kit from "../../src/testing/index.js";
import { bseries } from "../support/command.js";
import { namesIn } from "../support/surface.js";

const read = (path: string) => readFileSync(path, "utf8");
const entries = {
  bseries: "src/index.ts",
  "bseries/render": "src/render/index.ts",
  "bseries/reports": "src/reports/index.ts",
  "bseries/testing": "src/testing/index.ts",
};

function exportsOfPackage() {
  const program = ts.createProgram(Object.values(entries), { noLib: true, types: [] });
  const checker = program.getTypeChecker();
  return Object.entries(entries).flatMap(([entry, path]) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)))
      .map(({ name }) => `${entry} ${name}`),
  );
}

async function flagsOfCommands() {
  const commands = (await bseries("--help")).out.match(/(?<=^ {2})[a-z]+(?= \[options)/gm);
  const lists = commands.map(async (command) => {
    const flags = (await bseries(`${command} --help`)).out.match(/(?<=^ {2}(-\w, )?)--?[a-z-]+/gm);
    return flags.map((flag) => `$ ${command} ${flag}`);
  });
  return (await Promise.all(lists)).flat();
}

test("the exports, commands and flags are those that are promised", async () => {
  const promised = namesIn("test/package/surface.txt");
  expect([...exportsOfPackage(), ...(await flagsOfCommands())].sort()).toEqual(promised.sort());
});

test("the manual names every function and constant", () => {
  const pages = readdirSync("docs").filter((name) => name.endsWith(".md"));
  const words = new Set(pages.flatMap((name) => read(`docs/${name}`).match(/\w+/g)));
  expect(
    [library, rendering, reports, kit].flatMap(Object.keys).filter((name) => !words.has(name)),
  ).toEqual([]);
});

test("the manual gives every limit", () => {
  const rows = read("docs/limits.md").matchAll(/^\| `(\w+)` +\| ([\d,]+)/gm);
  const shown = [...rows].map(([, name, size]) => [name, Number(size.replaceAll(",", ""))]);
  expect(Object.fromEntries(shown)).toEqual(library.limits);
});
