import { describe, expect, test } from "vitest";
import { checkGeneralLinear, checkIntegrator } from "../../src/testing/index.js";
import * as b from "../../src/index.js";
import { writeMethod } from "../../src/render/index.js";
import { method, ok } from "../support/helpers.js";
import { midpoint, ofTableau, plus, rk4, verlet } from "../support/integrators.js";

const verdict = (step, claim) => ok(checkIntegrator(step, claim));

describe("volume", () => {
  const kickDrift =
    (stale) =>
    (_, y, h, [kick, drift]) => {
      const kicked = plus(y, h, kick(y));
      return plus(kicked, h, drift(stale ? y : kicked));
    };

  test("shears keep it, and a drift from the stale state does not", () => {
    const claim = { preservesVolume: true, colours: 2, separable: true };
    expect([false, true].map((stale) => verdict(kickDrift(stale), claim).verdict)).toEqual([
      "holds",
      "fails",
    ]);
    expect(verdict(verlet(), { preservesVolume: true, colours: "second-order" }).verdict).toBe(
      "holds",
    );
  });

  test("no Runge-Kutta method keeps it past its order", () => {
    expect(
      [midpoint(), rk4()].map((step) => verdict(step, { preservesVolume: true }).tree.order),
    ).toEqual([3, 5]);
  });
});

test("the average vector field method keeps energy, unless its quadrature is too short", () => {
  const averaged = (nodes) => {
    const { A, b: weights } = JSON.parse(
      ok(writeMethod(method(`gauss-${nodes}`), "json", { digits: 17 })),
    );
    const times = A.map((row) => row.reduce((sum, x) => sum + Number(x), 0));
    return (f, y, h) =>
      y.reduce(
        (end) =>
          times.reduce(
            (sum, c, k) => plus(sum, h * Number(weights[k]), f(plus(y, c, plus(end, -1, y)))),
            y,
          ),
        y,
      );
  };
  expect(verdict(averaged(6), { preservesEnergy: true }).verdict).toBe("holds");
  expect(verdict(averaged(2), { preservesEnergy: true }).tree.order).toBe(5);
  expect(verdict(midpoint(), { preservesEnergy: true }).tree.order).toBe(3);
});

test("a designed method has effective order 4 and not 5, and a slip costs it that", () => {
  const [{ method: family, free }] = ok(
    b.designMethod(method("explicit-4-stage"), { order: 3, effectiveOrder: 4 }),
  ).solutions;
  const { A, b: weights } = ok(
    b.withParameters(family, Object.fromEntries(free.map((name, k) => [name, `${k + 2}/5`]))),
  );
  const step = (slip) =>
    ofTableau(
      A.map((row, i) => row.map((x, j) => Number(x) + (i === 3 && j === 2 ? slip : 0))),
      weights.map(Number),
    );
  const claims = [
    [0, 4],
    [0, 5],
    [1e-8, 4],
  ].map(([slip, effectiveOrder]) => verdict(step(slip), { effectiveOrder }).verdict);
  expect(claims).toEqual(["holds", "fails", "fails"]);
  expect(verdict(step(0), { order: 4 }).verdict).toBe("fails");
});

describe("general linear methods", () => {
  const leapfrog = ok(
    b.generalLinear({
      A: [[0]],
      U: [[1, 0]],
      B: [[2], [0]],
      V: [
        [0, 1],
        [1, 0],
      ],
    }),
  );
  const step =
    (slip) =>
    (f, [now, before], h) => [plus(plus(before, 2 * h, f(now)), slip, plus(now, -1, before)), now];
  const back = (f, y, h) => [y, rk4()(f, y, -h)];

  test("a step is its method, and a slip in V fails", () => {
    expect(
      [0, 1e-9].map((slip) => ok(checkGeneralLinear(step(slip), { method: leapfrog })).verdict),
    ).toEqual(["holds", "fails"]);
  });

  test("an order is relative to a start", () => {
    const claims = [
      [2, back],
      [3, back],
      [2, (f, y) => [y, y]],
    ];
    expect(
      claims.map(([order, start]) => ok(checkGeneralLinear(step(0), { order, start })).verdict),
    ).toEqual(["holds", "fails", "fails"]);
  });
});
