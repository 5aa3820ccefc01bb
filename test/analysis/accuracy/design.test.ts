import fc from "fast-check";
import { expect, test } from "vitest";
import * as b from "../../../src/index.js";
import { analyseReport } from "../../../src/reports/index.js";
import { bseries, json, output } from "../../support/command.js";
import { fixturePath, method, ok, x } from "../../support/helpers.js";

const analysed = (name) => ok(b.analyse(method(name)));

test.each([
  ["rk4", 0.01450458, 1, false],
  ["dormand-prince", 0.0003990802, 1, true],
  ["bogacki-shampine", 0.04181109, 1, true],
])("%s has the published error norm", (name, norm, stageOrder, firstSameAsLast) => {
  expect(analysed(name)).toMatchObject({
    errorNorm: expect.closeTo(norm, 8),
    stageOrder,
    firstSameAsLast,
  });
});

test("collocation has the stage order of its stages", () => {
  expect(
    ["gauss-3", "radau-iia-2", "lobatto-iiib-3"].map((name) => analysed(name).stageOrder),
  ).toEqual([3, 2, 1]);
});

test.each([
  ["bogacki-shampine", [2]],
  ["fehlberg", [4]],
  ["cash-karp", [4]],
  ["dopri5", [4]],
  ["tsit5", [4]],
  ["dop853", [5, 3]],
])("%s has its embedded orders", (name, orders) =>
  expect(analysed(name).embedded.map(({ order }) => order)).toEqual(orders),
);

test("dense output has its order for all θ, and loses it by a slip", () => {
  const bDense = ["θ - 3θ^2/2 + 2θ^3/3", "θ^2 - 2θ^3/3", "θ^2 - 2θ^3/3", "-θ^2/2 + 2θ^3/3"];
  const order = (weights) =>
    ok(b.analyse(ok(b.rungeKutta({ ...method("rk4"), bDense: weights })))).denseOrder;
  expect([
    order(bDense),
    order(bDense.with(1, "θ^2 - 2θ^3/3 + θ - θ^2").with(2, "θ^2 - 2θ^3/3 - θ + θ^2")),
  ]).toEqual([3, 2]);
});

test.each([
  ["mistyped-exact", "A[5,3]", /^64448\/6561$/],
  ["mistyped-4", "A[4,2]", /^-3\.733/],
])("the suspect in %s is found", async (name, entry, value) => {
  const { code, out } = await bseries(
    `analyse ${fixturePath(`rounded/${name}.json`)} --expect-order 5 --format json`,
  );
  expect([code, JSON.parse(out).suspects[0]]).toMatchObject([
    1,
    { entry, value: expect.stringMatching(value) },
  ]);
});

test("any one slip is traced to its entry", () => {
  const slips = fc.constantFrom("rk4", "cash-karp", "gauss-2", "radau-iia-3").chain((name) => {
    const { length } = method(name).b;
    return fc.tuple(
      fc.constant(name),
      fc.integer({ min: 1, max: length }),
      fc.nat(length - 1),
      fc.constantFrom("1/1000", "-1/7", "10"),
    );
  });
  fc.assert(
    fc.property(slips, ([name, i, column, slip]) => {
      const { A, b: weights } = method(name);
      const j = column % i;
      const rows = [...A, weights].map((row, k) =>
        k === i ? row.with(j, x(`${row[j]} + ${slip}`)) : row,
      );
      const found = ok(
        b.suspects(ok(b.rungeKutta({ A: rows.slice(0, -1), b: rows.at(-1) })), {
          order: analysed(name).order,
        }),
      );
      const entry = i === A.length ? `b[${j + 1}]` : `A[${i + 1},${j + 1}]`;
      expect(found.map((suspect) => `${suspect.entry} ${suspect.value}`)).toContain(
        `${entry} ${[...A, weights][i][j]}`,
      );
    }),
    { numRuns: 20 },
  );
});

test("c points to one of several suspects, and two slips leave none", () => {
  const tableau = { A: [[], ["1/2"], [-1, 3]], b: ["1/6", "2/3", "1/6"] };
  expect(ok(b.suspects(ok(b.rungeKutta(tableau)), { order: 2 })).length).toBeGreaterThan(2);
  expect(
    ok(b.suspects(ok(b.rungeKutta({ ...tableau, c: [0, "1/2", 1] })), { order: 2 }))[0],
  ).toMatchObject({ entry: expect.stringMatching(/^A\[3/), mendsNode: true });
  expect(
    ok(b.suspects(ok(b.rungeKutta({ ...tableau, b: ["1/5", "2/3", "1/6"] })), { order: 3 })),
  ).toEqual([]);
});

test.each([
  ['[0, 0, -1, 1], "sigma": ["5/12", "-16/12", "32/12", 0]', "sigma[3]", "23/12"],
  ['[0, 0, -1, 1], "sigma": [0.41667, -1.33833, 1.91667, 0]', "sigma[2]", "-1.333"],
  ['["-2/11", "9/11", "-81/11", 1], "sigma": [0, 0, 0, "6/11"]', "rho[3]", "-18/11"],
])("a multistep method with rho = %s has its suspect", (weights, entry, value) => {
  const report = ok(
    analyseReport({
      method: `{"kind": "multistep", "derivative": 1, "rho": ${weights}}`,
      expectOrder: 3,
    }),
  );
  expect([report.failure, report.json().suspects]).toMatchObject([
    expect.stringContaining(entry),
    [{ entry, value: expect.stringContaining(value) }],
  ]);
});

test("an order that is met passes, one that the digits hide does not, and methods stand side by side", async () => {
  expect((await json("analyse rk45 --expect-order 5")).embedded.order).toBe(4);
  expect(
    await bseries(`analyse ${fixturePath("rounded/dormand-prince-4.json")} --expect-order 6`),
  ).toMatchObject({ code: 1 });
  expect(await output("analyse heun rk4 verlet")).toMatch(/^order +2 +4 +2$/m);
});
