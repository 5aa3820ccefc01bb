import { expect, test } from "vitest";
import { catalogue } from "../../src/methods/catalogue/catalogue.js";
import { shelves } from "../../src/methods/catalogue/shelves.js";
import { orThrow } from "../../src/index.js";
import { inkOf } from "../../src/render/formulas/drawing.js";
import { stabilityReport } from "../../src/reports/index.js";
import { overviewOfMethod } from "../../src/reports/overview.js";
import { fromFragment, toFragment } from "../../src/web/link.js";
import { fitted, reportOptions, withQuestion } from "../../src/web/state.js";
import { inPageWords } from "../../src/web/words.js";

test("a released link gives the options that it gave", () => {
  const { choice, stray } = fromFragment(
    "#command=simulate&preset=kepler&method=numerov&end=20&x=1",
  );
  expect(reportOptions(choice)).toEqual({ method: "numerov", preset: "kepler", end: "20" });
  expect([fromFragment(toFragment(choice)).choice, stray]).toEqual([choice, ["x"]]);
});

test("the input outlasts a question, and a value goes with its symbol", () => {
  const choice = {
    command: "stability",
    methods: ["robert-asselin", "heun"],
    values: { set: "nu=1/10", tolerance: "0" },
  };
  expect(withQuestion(withQuestion(choice, "trees"), "analyse")).toEqual({
    ...choice,
    command: "analyse",
    values: { set: "nu=1/10" },
  });
  expect(fitted(choice, ["analyse"], [], true)).toMatchObject({
    command: "analyse",
    values: { set: undefined },
  });
});

test("the questions suit the method", () => {
  const asks = (name) =>
    ["lagrangian", "parasitic", "design"].filter((own) =>
      overviewOfMethod(name, {}).commands.includes(own),
    );
  expect(["rk4", "bdf-2", "numerov", "explicit-2-stage", "yoshida-6"].map(asks)).toEqual([
    [],
    ["parasitic"],
    ["lagrangian", "parasitic"],
    ["design"],
    ["design"],
  ]);
});

test("the shelves hold the whole catalogue", () => {
  const entries = [...shelves().values()].flat();
  expect(
    entries.reduce((count, { numbers: [from, to] = [0, 0] }) => count + to - from + 1, 0),
  ).toBe(catalogue.size);
  expect(
    shelves()
      .get("Other methods")
      .map(({ name }) => name),
  ).toEqual(["average-vector-field", "knoth-wolke"]);
});

test("flags become labels, and other dashes stay", () => {
  expect(inPageWords("give --set, or a--b, or --nothing")).toBe(
    "give “Values of symbols”, or a--b, or --nothing",
  );
});

test("a region without area is a segment, and no two curves share an ink", () => {
  const { region } = orThrow(
    stabilityReport({ methods: ["heun", "leapfrog", "milne-simpson"], plotKind: "region" }),
  ).plots();
  const heights = [1, 2].map((k) => {
    const [, path] = new RegExp(`<path d="([^"]*)" fill="none" stroke="${inkOf(k)}"`).exec(region);
    const levels = [...path.matchAll(/,([\d.]+)/g)].map(([, y]) => Number(y));
    return Math.max(...levels) - Math.min(...levels);
  });
  expect(heights[1] / heights[0]).toBeCloseTo(Math.sqrt(3), 2);
  expect(new Set(Array.from({ length: 40 }, (_, k) => inkOf(k))).size).toBe(40);
});
