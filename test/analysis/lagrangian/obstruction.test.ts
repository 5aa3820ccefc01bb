import { expect, test } from "vitest";
import * as b from "../../../src/index.js";
import { expectError, expectSame, method, ok, x } from "../../support/helpers.js";
import { fit, numeric, passed, repaired, stencil } from "../../support/lagrangians.js";

const { exactRing: E } = b;

test("the solver derives the conditions on μ", () => {
  expect(
    ok(b.lagrangianConditions({ order: 10 }))
      .map(({ order, condition }) => `${order}: ${condition}`)
      .toArray(),
  ).toEqual(["8: mu_4^2 - 3*mu_0*mu_8", "10: 3*mu_4*mu_6 - 11*mu_0*mu_10"]);
});

test("a method built to meet the first condition, or both, needs no change until the next", () => {
  const withMu = (mu10: string) => {
    const mu = [2, 0, 1, 0, 3, 0, 5, 0, "3/2", 0, mu10].map(x);
    const nu = b.powerSeriesRing(E, 10).invert(mu) ?? [];
    return ok(
      b.withParameters(
        method("generic"),
        Object.fromEntries([0, 2, 4, 6, 8, 10].map((k) => [`nu_${k}`, nu[k]])),
      ),
    );
  };
  expect(repaired(withMu("1"), 10).obstruction.order).toBe(10);
  expect(fit(withMu("45/22"), 10).variables).toBe("original");
});

test("for the stencil in symbols it is κ", () => {
  const K =
    "(108c^8 + 64c^6 + 3c^4) dt^4 - (39c^6 + 272c^4 + 39c^2) dt^2 dx^2 + (3c^4 + 64c^2 + 108) dx^4";
  const lagrangian = repaired(stencil, 8);
  expect(`${lagrangian.obstruction.conditions.first()?.value}`).toBe(
    `${x(`-c^2*(c^2 dt^2 - dx^2)^2 (${K})/(1814400 (c^2 - 1)^6)`)}`,
  );
  expect(passed(stencil, lagrangian)).toEqual([true, true, true]);
  expect(`${lagrangian}`).toMatch(/^In modified variables/);
});

test("it vanishes in symbols where dx = c·dt", () => {
  expect(fit(ok(b.withParameters(stencil, { dx: "c*dt" })), 10).variables).toBe("original");
});

test("the generic method passes the checks in its symbols", () => {
  expect(passed(method("generic"), repaired(method("generic"), 10))).toEqual([true, true, true]);
});

test.each(["stormer-verlet", "numerov"])("%s needs no change through order 12", (name) => {
  expect(
    ok(b.nonlinearCheck(method(name), fit(method(name), 12, { variables: "original" }))).passed,
  ).toBe(true);
});

test("the original variables can be demanded", () => {
  const error = expectError(
    b.modifiedLagrangian(numeric, { order: 10, variables: "original" }),
    "obstructed",
    "at order 8",
  );
  expect(error instanceof b.ObstructionError && error.obstruction.order).toBe(8);
});

test("the change of variables has its inverse", () => {
  const { changeOfVariables, inverseChangeOfVariables } = repaired(numeric, 10);
  expectSame(
    ok(b.compose(changeOfVariables, inverseChangeOfVariables)),
    ok(b.butcherGroup({ order: 11, colours: "second-order" })).empty,
  );
});
