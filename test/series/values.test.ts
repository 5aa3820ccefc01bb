import { inspect } from "node:util";
import * as Either from "fp-ts/lib/Either.js";
import { pipe } from "fp-ts/lib/function.js";
import { concatAll } from "fp-ts/lib/Monoid.js";
import { reverse } from "fp-ts/lib/Ord.js";
import * as Arrays from "fp-ts/lib/ReadonlyArray.js";
import katex from "katex";
import { describe, expect, test } from "vitest";
import * as b from "../../src/index.js";
import { render, toLatex, toSvg, treeTable } from "../../src/render/index.js";
import { checkIntegrator } from "../../src/testing/index.js";
import { expectError, expectSame, method, ok, x } from "../support/helpers.js";
import { rk4 } from "../support/integrators.js";

const [order, midpoint] = [{ order: 4 }, method("implicit-midpoint")];
const series = ok(b.seriesOf(midpoint, order));
const tree = ok(b.parseTree("[*,[*]]"));

test("what is handed out cannot be overwritten", () => {
  const lagrangian = ok(b.modifiedLagrangian(method("numerov"), order));
  const { A, b: weights } = midpoint as b.RungeKuttaMethod;
  const values = [
    tree,
    tree.children,
    b.freeTree(tree),
    b.forest([tree]),
    midpoint,
    A,
    A[0],
    A[0][0],
    weights,
    b.fivePointStencil().rho[0],
    series,
    b.inverse(series),
    series.coefficient("[*]"),
    lagrangian,
    lagrangian.terms.first(),
    x("a/2"),
    ok(b.analyse(midpoint, order)),
    b.experiments.stepping,
  ];
  expect(values.filter((value) => !Object.isFrozen(value))).toEqual([]);
  expect(series.terms).toBe(series.terms);
});

test("collections print as mathematics", () => {
  expect(inspect(ok(b.rootedTrees(3)))).toBe("[ [•,•], [[•]] ]");
  expect(inspect(ok(b.truncate(series, 2)).terms)).toBe("Map(2) { • => 1, [•] => 1/2 }");
  const others = [
    b.analyse(method("heun")),
    b.orderConditions(midpoint, order),
    b.forest([tree]).trees,
    ok(b.coproduct(tree)).terms,
    b.sSeries(series).terms,
    ok(b.modifiedHamiltonian(series)).terms,
    ok(b.modifiedLagrangian(method("lambert-watson"), { order: 8 })).obstruction,
  ];
  expect(inspect(others, { depth: 9 })).not.toMatch(/_root|_map|__ownerID|_tail/);
});

test("the instances work with fp-ts's own combinators, and results in its pipe", () => {
  expectSame(
    concatAll(ok(b.butcherGroup(order)))([series, series, series]),
    ok(b.power(series, 3)),
  );
  expect(
    Arrays.getShow(b.treeOrd).show(Arrays.sort(reverse(b.treeOrd))([...ok(b.rootedTrees(3))])),
  ).toBe("[[[•]], [•,•]]");
  expect(Arrays.uniq(b.seriesEq())([series, b.adjoint(series), b.inverse(series)])).toHaveLength(2);
  expect(
    pipe(
      b.catalogueMethod("rk4"),
      Either.flatMap(b.analyse),
      Either.map((found) => found.order),
    ),
  ).toEqual(Either.right(4));
});

describe("methods and series stand in for one another", () => {
  const problem = ok(b.differentialEquation("y' = y^2"));
  const field = b.logarithm(series);
  test.each([
    ...[
      "inverse",
      "adjoint",
      "logarithm",
      "sSeries",
      "orderOfAccuracy",
      "symmetryOrder",
      "symplecticityOrder",
      "energyPreservationOrder",
      "conjugateSymplecticityOrder",
      "modifiedHamiltonian",
      "modifyingIntegrator",
      "seriesOf",
      "modifiedEquation",
      "orderConditions",
    ].map((name) => [name, (m) => b[name](m, order)]),
    ...["compose", "conjugate", "add", "subtract"].map((name) => [
      name,
      (m) => b[name](m, m, order),
    ]),
    ...["power", "changeStep", "withColours"].map((name) => [name, (m) => b[name](m, 2, order)]),
    ["truncate", (m) => b.truncate(m, 2)],
    ["substitute", (m) => b.substitute(field, m, order)],
    ["expandSeries", (m) => b.expandSeries(m, problem, {}, order)],
    ["toLatex", (m) => toLatex(m, order)],
    [
      "treeTable",
      (m) => render(ok(treeTable({ ...order, columns: [{ heading: "a", values: m }] })), "text"),
    ],
    [
      "compositionMethod",
      (m) => b.seriesOf(ok(b.compositionMethod({ method: m, steps: ["1/3", "2/3"] })), order),
    ],
  ])("in %s", (_, call) => {
    expect(call(series)._tag).not.toBe("Left");
    expect(inspect(call({ ...midpoint }), { depth: 9 })).toBe(inspect(call(series), { depth: 9 }));
  });

  test("in a claim, but a method needs its order", () => {
    const passes = (claimed) => ok(checkIntegrator(rk4(), { method: claimed })).passed;
    expect([passes(ok(b.seriesOf(method("rk4"), order))), passes(series)]).toEqual([true, false]);
    expectError(b.orderOfAccuracy(midpoint), "invalid-input", "needs an order");
  });
});

test("S-series are typeset and tabulated", () => {
  const operator = b.sSeries(midpoint, { order: 2 });
  expect(toLatex(operator)).toBe(
    String.raw`F(\emptyset) + h\,F({\bullet}) + \frac{1}{2} h^{2}\,F({\bullet}\,{\bullet}) + \frac{1}{2} h^{2}\,F([{\bullet}])`,
  );
  expect(katex.renderToString(toLatex(operator)) + toSvg(operator)).toMatch(/<math.*<svg/s);
  const table = ok(
    treeTable({
      columns: ["order", "symmetry", "differential", { heading: "α", values: operator }],
    }),
  );
  expect(ok(render(table, "csv")).split("\n").slice(1)).toEqual([
    "0,1,φ,1",
    "1,1,φ'(f),1",
    `2,2,"φ''(f, f)",1`,
    "2,1,φ'(f'f),1/2",
    "",
  ]);
});

test("a sum keeps its brackets as a coefficient in LaTeX", () => {
  expect(toLatex(ok(b.rungeKutta({ A: [[0]], b: ["a + 1"] })), { order: 1 })).toMatch(
    "y + (a + 1) h",
  );
});

test("a differential is data: its notations and its value are folds", () => {
  const nystrom = b.differentialOf(ok(b.parseTree("[*,o]")), { reading: "nystrom" });
  expect(nystrom).toMatchObject({
    kind: "force",
    operands: [{ kind: "velocity" }, { kind: "force", operands: [] }],
  });
  expect([b.primeNotation(nystrom), b.indexNotation(nystrom)]).toEqual([
    "f''(y', f)",
    "f^i_jk y'^j f^k",
  ]);
  const count = (_, operands) => operands.reduce((sum, n) => sum + n, 1);
  expect(
    b.foldDifferential(b.differentialOf(tree), {
      velocity: count,
      field: count,
      force: count,
      scalar: count,
    }),
  ).toBe(4);
  // f''(y', f) for f = y³ is 6y · y' · y³.
  expect(
    `${ok(b.elementaryDifferential(nystrom, ok(b.differentialEquation("y'' = y^3")))).get("y")}`,
  ).toBe("6*y^4*y_dot");
});
