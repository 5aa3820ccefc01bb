import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { bseries, json, output } from "../support/command.js";

let folder: string;
beforeEach(() => void (folder = fs.mkdtempSync(join(tmpdir(), "bseries-"))));
afterEach(() => fs.rmSync(folder, { recursive: true }));
const path = (name: string) => join(folder, name);
const read = (name: string) => fs.readFileSync(path(name), "utf8");

test.each([
  ["lagrangian five-point --set c=1", "degenerate at c = 1"],
  ["lagrangian five-point --set dt=0", "dt = 0"],
  ["lagrangian five-point --set dy=1", 'the nearest is "d'],
  ["lagrangian five-point --set c=2,c=3", "twice"],
  ["lagrangian five-point --set c=0,5", "decimal points"],
  ["lagrangian five-point --set c=(2", "position 3"],
  ["lagrangian five-point --replace 2,3=1", "no a_(2,3)"],
  ["lagrangian numerow", '"numerov"'],
  ["lagrangian rk4", "not a multistep method"],
  ["series missing.json", "missing.json: cannot read it"],
  ["series rk4 strang", "--colours"],
  ["series rk4 --order 60", "trees, and the limit is"],
  ["series rk4 --order -1", "whole number"],
  ["series rk4 --steps 1,2", "2 steps for 1"],
  ["series rk4 --ode y=1", "expected an equation"],
  ["trees --kind leafy", "kind of tree"],
  ["trees --columns sigm", "unknown column"],
  ["trees --output table.docx", "no known format"],
  ["trees --output no/such/folder.txt", "cannot write"],
  ["analyse rk4 --tolerance x", "must be a number"],
  ["wave --set c=-1", "c^2 = 1"],
  ["simulate --set dx=0.1", "rational"],
  ["simulate --step 0.1", "follows from c, dt and dx"],
  ["simulate --method numerov", "--potential"],
  ["frobnicate", "unknown command"],
])("bad input exits with 2: %s", async (line, message) => {
  const { code, out, error } = await bseries(line);
  expect({ code, out }).toEqual({ code: 2, out: "" });
  expect(error).toContain(message);
  expect(error).not.toMatch(/\n\s+at /);
});

test("help and version succeed", async () => {
  expect(await output("--help")).toMatch("lagrangian");
  expect(await output("--version")).toMatch(/^\d+\.\d+\.\d+\n$/);
});

describe("output files", () => {
  test.each([
    ["txt", /^Rooted trees/],
    ["md", /^\*\*Rooted/],
    ["CSV", /^order,/],
    ["json", /^\{/],
    ["tex", /^% Needs/],
    ["svg", /^<svg/],
    ["html", /^<!doctype/],
  ])("the format follows from .%s", async (extension, start) => {
    expect(await output("trees --output", path(`t.${extension}`))).toBe("");
    expect(read(`t.${extension}`)).toMatch(start);
  });

  test.each([
    ["lagrangian numerov --set c=1 --output", 2],
    ["lagrangian numerov --replace 4,1=1 --output", 1],
    ["simulate --method numerov --potential y^4 --start 1,1 --step 0.0002 -n 0 --trajectory", 1],
  ])("a failed run leaves the file as it was: %s", async (line, code) => {
    fs.writeFileSync(path("kept.csv"), "earlier work");
    expect((await bseries(line, path("kept.csv"))).code).toBe(code);
    expect([fs.readdirSync(folder), read("kept.csv")]).toEqual([["kept.csv"], "earlier work"]);
  });

  test("a link stays a link", async () => {
    fs.writeFileSync(path("real.txt"), "");
    fs.symlinkSync(path("real.txt"), path("link.txt"));
    await output("trees --output", path("link.txt"));
    expect(read("real.txt")).toMatch("Rooted");
  });

  test("a saved series can be given as a method", async () => {
    await output("series explicit-2-stage -n 3 --output", path("saved.json"));
    const [again, direct] = await Promise.all(
      [path("saved.json"), "explicit-2-stage"].map((source) =>
        json("modified -n 3 --set b_1=1-b_2", source),
      ),
    );
    expect(again.terms).toEqual(direct.terms);
    expect((await bseries("series -n 4", path("saved.json"))).error).toMatch("ends at order 3");
  });

  test("a simulation writes its trajectory and plots", async () => {
    await output(
      "simulate invariant --end 200 --trajectory",
      path("run.csv"),
      "--plots",
      path("plots"),
    );
    const lines = read("run.csv").trim().split("\n");
    expect([lines[0], lines.length]).toEqual(["xi,phi1,phi2,phi1_dot,phi2_dot,H_0,I_0", 2002]);
    expect(lines.slice(1).map((line) => Math.round(10 * parseFloat(line)))).toEqual([
      ...Array(2001).keys(),
    ]);
    expect(fs.readdirSync(path("plots"))).toEqual([
      "amplitude.svg",
      "drift.svg",
      "phase-portrait.svg",
    ]);
  });
});

test.each([
  [
    "lagrangian lambert-watson -n 8 -f csv",
    /only the table .*in modified variables.*Change of variables/,
  ],
  ["modified explicit-euler --ode y'=t*y", /t is taken as the time/],
  ["modified explicit-euler --ode y'=xy;x'=1", /a product is x\*y/],
])("%s warns", async (line, warning) => {
  expect(await bseries(line)).toMatchObject({ code: 0, error: expect.stringMatching(warning) });
});

test("JSON has the columns that were asked for", async () => {
  const [{ columns, rows }] = (await json("trees -n 2 --columns condition")).tables;
  expect([columns, rows[1]]).toEqual([["condition"], ["Σ b_i c_i = 1/2"]]);
});

test("warnings go to standard error", async () => {
  fs.writeFileSync(path("m.txt"), "0 |\n0.6 | 1/2\n| 0 1");
  const { code, out, error } = await bseries("analyse -f json", path("m.txt"));
  expect([code, JSON.parse(out).order]).toEqual([0, 2]);
  expect(error).toMatch(/warning: .*m\.txt: c of stage 2/);
});
