import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import * as b from "../../src/index.js";
import { render, toLatex, toSvg, treeTable } from "../../src/render/index.js";
import { expectError, fixturePath, method, ok, tree, x } from "../support/helpers.js";

const { limits } = b;
const nested = (depth: number, open: string, inside: string, close: string) =>
  open.repeat(depth) + inside + close.repeat(depth);

describe("past a limit, the refusal says what would be needed", () => {
  test.each(
    [
      ["9^9^9^9", "387,420,489"],
      ["1e999999999", "1,000,000,000"],
      ["(a+b+c+d+e+f)^500", "268,318,178,226"],
      [nested(50_000, "(", "1", ")"), "nesting"],
      ["-".repeat(50_000) + "1", "nesting"],
      ["1+".repeat(limits.formulaLength), "length"],
      ["1/(√2 + √3 + √5 + √7 + √11 + √13 + √17)", "square roots"],
    ].map(([formula, message]) => ({ formula, message, title: formula.slice(0, 20) })),
  )("$title", ({ formula, message }) => {
    expectError(b.exact(formula), "limit", message);
  });

  test("orders, each with the limit of its operation", () => {
    expectError(b.rootedTrees(60), "limit", "about 2.5e25 trees");
    expectError(b.rootedTrees(1e15), "limit", "far more than");
    expectError(b.exactFlow({ order: 4, colours: 64 }), "limit", "45,402,176");
    expectError(b.modifiedLagrangian(method("numerov"), { order: 20 }), "limit", "1,018,913");
    expectError(b.rotatingWave({ order: 60 }), "limit", "the limit is 12");
  });

  test("the caller can move the limit on trees", () => {
    const euler = ok(b.seriesOf(method("explicit-euler"), { order: 5 }));
    expectError(b.modifyingIntegrator(euler, { maxTrees: 16 }), "limit", "17 trees");
    expect(ok(b.modifyingIntegrator(euler, { maxTrees: 17 })).order).toBe(5);
  });

  test("methods, files, trees and digits", () => {
    const ones = Array(limits.stages + 2).fill(1);
    expectError(b.rungeKutta({ A: [ones], b: ones }), "limit", "202");
    expectError(
      b.multistepMethod({ derivative: 1, rho: "(z - 1)^5000", sigma: "1" }),
      "limit",
      "5,000",
    );
    expectError(b.readMethod(new Uint8Array(limits.fileBytes + 1)), "limit", "size of the file");
    expectError(b.readMethod(nested(50_000, "[", "", "]")), "limit", "nesting");
    expectError(b.readMethod("b[99999999] = 1"), "limit", "line 1");
    expectError(b.parseTree(nested(50_000, "[", "", "]")), "limit", "vertices");
    expectError(b.toDecimal("sqrt(2)", 1e9), "limit", "digits");
    expectError(b.antipode(nested(30, "[", "*", "]")), "limit", "1,073,741,824");
    const chains = Array.from({ length: 10 }, (_, n) => ok(b.parseTree(nested(n, "[", "*", "]"))));
    expectError(b.coproduct(b.forest(chains)), "limit", "39,916,800");
    expectError(b.grossmanLarson(b.forest(Array(30).fill(tree([1]))), "[[*]]"), "limit", "terms");
  });
});

describe("at a limit, the stack holds", () => {
  test("the tallest tree", () => {
    const chain = ok(b.parseTree(nested(limits.vertices - 1, "[", "*", "]")));
    expect(ok(b.fromLevels(b.toLevels(chain).levels)).equals(chain)).toBe(true);
    expect(ok(b.parseTree(`${chain}`)).hashCode()).toBe(chain.hashCode());
    expect([b.labellings(chain), b.freeTree(chain).symmetry]).toEqual([1n, 2n]);
    const columns = [
      "picture",
      "bracket",
      "levels",
      "differential",
      "indices",
      "condition",
    ] as const;
    const table = ok(treeTable({ trees: [chain], columns }));
    for (const text of [toLatex(chain), toSvg(chain), ok(render(table, "latex"))]) {
      expect(text.length).toBeGreaterThan(2 * limits.vertices);
    }
    expect(
      `${ok(b.elementaryDifferential(chain, ok(b.differentialEquation("y' = -y")))).first()}`,
    ).toBe("y");
  });

  test("the deepest and the longest formula", () => {
    const deep = x(nested(limits.nesting - 1, "sin(", "y", ")"));
    expect(ok(b.evaluate(b.floatRing, b.differentiate(deep, "y"), { y: 0 }))).toBe(1);
    expect(toLatex(deep).split("\\sin")).toHaveLength(limits.nesting);
    expect(`${x("1+".repeat(200_000) + "0")}`).toBe("200000");
  });
});

describe("any text gives a value or a typed error", () => {
  const soup = (...pieces: string[]) =>
    fc.oneof(
      { weight: 5, arbitrary: fc.string({ unit: fc.constantFrom(...pieces), maxLength: 14 }) },
      { weight: 1, arbitrary: fc.string({ unit: "binary" }) },
    );
  const formulas = soup(
    ..."0 1 2 .5 e 9 x z α' ² ½ √ + - * / ^ ( ) , sqrt( log( exp( tan( pi _".split(" "),
    " ",
  );

  /** Real files, with a few stretches replaced. */
  const samples = [
    ...readdirSync(fixturePath("methods")).map((name) =>
      readFileSync(fixturePath(`methods/${name}`), "utf8"),
    ),
    "k b[k]\n0 .5\n1 .5\nk j A[k,j]\n1 0 1",
    b.saveSeries(ok(b.seriesOf(method("heun"), { order: 2 }))),
  ];
  const edit = fc.tuple(
    fc.nat(600),
    fc.nat(6),
    fc.constantFrom("", ...'[]{}",;|\n\t 0-1x.', "[]", "null"),
  );
  const files = fc
    .tuple(fc.constantFrom(...samples), fc.array(edit, { maxLength: 3 }))
    .map(([sample, edits]) =>
      edits.reduce((text, [at, length, put]) => {
        const start = at % (text.length + 1);
        return text.slice(0, start) + put + text.slice(start + length);
      }, sample),
    );

  test.each<[string, fc.Arbitrary<string>, (text: string) => b.Result<unknown>]>([
    ["formulas", formulas, b.exact],
    ["polynomials", formulas, (sigma) => b.multistepMethod({ derivative: 1, rho: "z - 1", sigma })],
    [
      "equations",
      soup("y'=", "x''=", "x'=", "x", "y", "1", ";", "|", "'", "=", "-"),
      b.differentialEquation,
    ],
    ["trees", soup(..."[[[]]]*o,_1 "), b.parseTree],
    ["method files", files, b.readMethod],
    ["saved series", files, b.loadSeries],
  ])("%s", (_, texts, read) => {
    const results = fc.sample(texts, 1000).map((text) => read(text));
    const errors = results.filter((result) => result._tag === "Left");
    expect(
      errors.filter(
        ({ left }) => !(left instanceof b.BSeriesError) || /undefined|\[object/.test(left.message),
      ),
    ).toEqual([]);
    expect([errors.length > 0, errors.length < results.length]).toEqual([true, true]);
  });
});

describe("progress", () => {
  afterEach(() => vi.restoreAllMocks());
  const slowClock = () => {
    let now = 0;
    vi.spyOn(Date, "now").mockImplementation(() => (now += 60));
  };

  test.each<[string, () => unknown]>([
    ["following the flow", () => b.modifiedEquation(method("heun"), { order: 5 })],
    ["composing", () => b.seriesOf(method("strang"), { order: 3 })],
    ["substituting", () => b.modifyingIntegrator(ok(b.exactFlow({ order: 5 })))],
    ["fitting order 6", () => b.modifiedLagrangian(method("numerov"), { order: 6 })],
    [
      "solving a linear system",
      () => b.conjugacy(method("trapezoidal"), { order: 6, to: "symplectic" }),
    ],
    ["reducing the equation", () => b.rotatingWave({ order: 2 })],
    ["integrating", () => b.simulate({ ...b.experiments.invariant, end: 1 })],
  ])("%s", (task, work) => {
    slowClock();
    const reports: b.Progress[] = [];
    b.withProgress((report) => reports.push(report), work);
    expect(reports.map((report) => report.task)).toContain(task);
    expect(reports.filter(({ done, total }) => !(done >= 0 && done <= total))).toEqual([]);
  });

  test("a listener that throws stops the work, even inside one long formula", () => {
    slowClock();
    const deadline = () => {
      throw new Error("too late");
    };
    expect(() => b.withProgress(deadline, () => b.exact("(a + b + c)^20"))).toThrow("too late");
    expect(b.exact("(a + b + c)^20")._tag).toBe("Right");
  });
});
