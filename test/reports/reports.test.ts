import { expect, test } from "vitest";
import * as b from "../../src/index.js";
import * as reports from "../../src/reports/index.js";
import { output } from "../support/command.js";
import { expectError, method, ok } from "../support/helpers.js";

const model = { method: "numerov", potential: "y^4", start: "1,0", order: 0 };

test.each([
  ["trees -n 3", "trees", { order: 3 }],
  [
    "series heun rk4 --steps 1/2,1/2",
    "series",
    { methods: ["heun", method("rk4")], steps: "1/2,1/2" },
  ],
  ["modified heun --modifying", "modified", { method: "heun", modifying: true }],
  [
    "lagrangian five-point -n 2 --set c=2",
    "lagrangian",
    { method: "five-point", order: 2, set: ["c=2"] },
  ],
  ["analyse bdf-2", "analyse", { method: "bdf-2" }],
  ["wave -n 0", "wave", { order: 0 }],
  ["simulate invariant --end 1", "simulate", { preset: "invariant", end: "1" }],
  ["convergence numerov --potential y^4 --start 1,0 -n 0", "convergence", model],
  ["methods", "methods", undefined],
])("%s prints what its report does", async (line, name, options) => {
  const report = ok<reports.Report>(reports[`${name}Report`](options));
  for (const format of ["text", "json", "latex"] as const) {
    expect(ok(reports.printReport(report, format))).toBe(await output(`${line} -f ${format}`));
  }
});

test("a method may be the text of a file, and what is wrong comes back as values", () => {
  const { json, warnings } = ok(reports.analyseReport({ method: "0 |\n0.6 | 1/2\n| 0 1" }));
  expect([json().order, warnings]).toEqual([2, [expect.stringMatching("c of stage 2")]]);
  expect(ok(reports.lagrangianReport({ method: "numerov", replace: ["2,1=1"] })).failure).toMatch(
    "nonlinear",
  );
  expectError(reports.analyseReport({ method: "rk5" }), "unknown-name");
  expectError(reports.analyseReport({ methd: "rk4" }), "unknown-name", '"method"');
  expectError(reports.analyseReport({}), "invalid-input", "a method");
  expectError(reports.seriesReport({ methods: [] }), "invalid-input");
});

test.each([
  [
    '{"kind": "runge-kutta", "A": [["1/", 0], [0, "2*"]], "b": ["(", 1]}',
    ["row 1 of A", "row 2 of A", "b, entry 1"],
  ],
  ["0 |\n1 | 1/\n| 1/2 2*", ["line 2", "line 3"]],
  ["a21 = 1/;\nwe take a31 = 1\nb1 = )", ["line 1", "line 2", "line 3"]],
])("all errors of %j are collected", (text, places) => {
  const error = expectError(b.readMethod(text), "syntax");
  expect(error.errors.map(({ message }) => message)).toEqual(
    places.map((place) => expect.stringMatching(`^${place}`)),
  );
});
