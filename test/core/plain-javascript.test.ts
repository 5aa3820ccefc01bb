import { expect, test } from "vitest";
import * as library from "../../src/index.js";
import * as rendering from "../../src/render/index.js";
import { method, ok, x } from "../support/helpers.js";

const b = { ...library, ...rendering };
const [rk4, numerov] = [method("rk4"), method("numerov")];
const series = ok(b.seriesOf(rk4, { order: 2 }));
const wrapped = b.catalogueMethod("rk4");

test.each([
  ["orThrow", [series], "expected a Result"],
  [
    "seriesOf",
    ["rk4", { order: 2 }],
    'expected a method, such as catalogueMethod gives, but got the text "rk4"',
  ],
  ["seriesOf", [wrapped, { order: 2 }], "take its value with orThrow"],
  ["seriesOf", [rk4], "as in { order: 4 }, but got nothing"],
  ["seriesOf", [rk4, { order: "3" }], 'but is the text "3"'],
  ["analyse", [wrapped], "take its value with orThrow"],
  ["compositionMethod", [{ method: "strang", steps: [1] }], "expected a method"],
  ["modifiedLagrangian", ["numerov", { order: 2 }], "expected a method"],
  ["modifiedLagrangian", [numerov, 4], "curly brackets"],
  ["nuSeries", [rk4, { order: 2 }], "not a multistep method"],
  ["logarithm", [rk4], "expected a series, such as seriesOf gives, but got a method"],
  ["compose", [series, rk4], "but got a method"],
  ["add", [rk4, series], "but got a method"],
  ["symplecticityOrder", [series, "additive"], "curly brackets"],
  ["expandSeries", [series, "y' = y"], "differentialEquation"],
  ["expandTreeSum", [b.modifiedEnergy(numerov, { order: 2 }), {}], "orThrow"],
  ["potentialProblem", ["x^2"], "a list of variables"],
  ["modifiedSystem", [series], "seriesLagrangian"],
  ["labellings", ["[*,*]"], "parseTree"],
  ["primeNotation", ["[*,*]"], "parseTree"],
  ["treeTable", [{ columns: [{ heading: "a", values: rk4 }] }], "but got a method"],
  ["render", [ok(b.treeTable({ columns: [{ heading: "a", values: series }] }))], "the format"],
  ["toLatex", [wrapped], "orThrow"],
])("%s names a wrong kind of argument (%#)", (name, operands, message) => {
  const call = () => ok(b[name](...operands));
  expect(call).toThrow(b.BSeriesError);
  expect(call).toThrow(message);
});

test("values become numbers and JSON", () => {
  expect([Number(x("1/8")), Number(x("sqrt(2)"))]).toEqual([0.125, Math.SQRT2]);
  expect(() => Number(x("a/2"))).toThrow("a has no value");
  expect(JSON.stringify([x("1/8"), ok(b.parseTree("[*]"))])).toBe('["1/8","[•]"]');
});

test("a value that is undefined is not given", () => {
  expect(`${ok(b.withValues("a + c", { a: 1, c: undefined }))}`).toBe("c + 1");
});
