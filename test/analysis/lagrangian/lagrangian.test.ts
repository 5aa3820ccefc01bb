import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as b from "../../../src/index.js";
import * as kit from "../../../src/testing/index.js";
import { expectError, fixture, method, ok, testLaws, tree, x } from "../../support/helpers.js";
import { checks, fit, numeric, passed, repaired, stencil } from "../../support/lagrangians.js";

const reference = fixture("multistep.json");
const { exactRing: E } = b;

function changed(lagrangian: b.TreeSum, place: number, change: (old: b.Exact) => b.Exact) {
  return {
    ...lagrangian,
    terms: lagrangian.terms.map((term, i) =>
      i === place ? { ...term, coefficient: change(term.coefficient) } : term,
    ),
  };
}

describe("the paper's sixteen coefficients", () => {
  const { where, terms } = reference.fivePointClosedForms;
  const lagrangian = fit(stencil, 6);

  test.each(terms)("a_($order,$index)", ({ order, index, levels, colours, coefficient }) => {
    const expected = `${ok(b.withValues(coefficient, where))}`;
    expect(`${lagrangian.coefficient(order, index)}`).toBe(expected);
    expect(
      lagrangian.terms
        .find((term) => term.order === order && term.index === index)
        ?.tree.equals(b.freeTree(tree(levels, colours))),
    ).toBe(true);
    expect(`${lagrangian.coefficient(tree(levels, colours))}`).toBe(expected);
  });

  test("are all there is, and pass the checks in symbols", () => {
    expect([lagrangian.terms.size, lagrangian.variables]).toEqual([16, "original"]);
    expect(passed(stencil, lagrangian)).toEqual([true, true, true]);
    expect(() => lagrangian.coefficient(8, 1)).toThrow("ends at order 6");
    expect(() => lagrangian.coefficient(4, 5)).toThrow("has 4 terms");
  });

  test("follow from the paper's characteristic functions, once the step is rescaled", () => {
    const [ratio, offset] = ["c^2*dt^2/dx^2", "dx/(2*c*dt)"];
    const rho = `4c^2 - 4*${ratio}*τ^(1/2 - ${offset}) + 8(${ratio} - c^2)τ^(1/2) - 4*${ratio}*τ^(1/2 + ${offset}) + 4c^2 τ`;
    const printed = ok(b.multistepMethod({ derivative: 2, rho, sigma: "sqrt(τ)" }));
    expect(`${fit(ok(b.rescaleStep(printed, "2*c*dt")), 6)}`).toBe(`${lagrangian}`);
    expect(`${fit(printed, 6)}`).not.toBe(`${lagrangian}`);
  });

  test.each([
    ["a_(4,1)", 2, "b1/m^3", 4],
    ["a_(2,1)", 0, "(c^4*dt^2 - dx^2)/(24*m)", 2],
  ])("the %s in print is rejected", (_, place, printed, order) => {
    const candidate = changed(lagrangian, place, () => ok(b.withValues(printed, where)));
    expect(ok(b.nonlinearCheck(stencil, candidate))).toMatchObject({
      passed: false,
      failure: { order },
    });
  });
});

describe.each(reference.secondOrder)("$name through order $order", (expected) => {
  const m = expected.parameters
    ? ok(b.withParameters(stencil, expected.parameters))
    : ok(b.multistepMethod(expected.method));
  const { order } = expected;
  const listed = (entries: Iterable<readonly [object, unknown]>) =>
    [...entries]
      .map(([t, value]) => `${t} ${value}`)
      .filter((line) => !line.endsWith(" 0"))
      .sort();
  const rooted = (terms) =>
    listed(terms.map((term) => [tree(term.levels, term.colours), term.coefficient]));
  const free = (terms) =>
    listed(terms.map((term) => [b.freeTree(tree(term.levels, term.colours)), term.coefficient]));
  const ours = (sum: b.TreeSum) => listed(sum.terms.map((term) => [term.tree, term.coefficient]));

  test("ν, the acceleration and the energy", () => {
    expect(ok(b.nuSeries(m, { order })).map(String)).toEqual(expected.nu);
    expect(listed(ok(b.modifiedAcceleration(m, { order })))).toEqual(rooted(expected.acceleration));
    expect(ours(ok(b.modifiedEnergy(m, { order })))).toEqual(free(expected.energy));
  });

  test("the Lagrangian and its change of variables", () => {
    const lagrangian = fit(m, order);
    expect(ours(lagrangian)).toEqual(free(expected.lagrangian));
    const change =
      lagrangian.variables === "modified"
        ? ok(b.nystromTerms(lagrangian.changeOfVariables, "position"))
        : [];
    expect(listed(change)).toEqual(rooted(expected.changeOfVariables));
    if (expected.method) expect(`${fit(method(expected.name), order)}`).toBe(`${lagrangian}`);
  });

  test("the scalar Lagrangian", () => {
    const lagrangian = fit(m, order, { scalar: true });
    expect(ours(lagrangian)).toEqual(free(expected.scalarLagrangian));
    expect(passed(m, lagrangian)).toEqual([true, true, true]);
  });
});

describe("random symmetric methods", () => {
  describe.each([
    [6, 20],
    [8, 8],
    [10, 3],
  ])("through order %i", (order, runs) => {
    testLaws(kit.lagrangianLaws({ order }), runs);
  });

  test("through order 6 the fit is the energy over whites − 1", () => {
    fc.assert(
      fc.property(kit.arbitrarySymmetricMultistep(), (m) => {
        const energy = ok(b.modifiedEnergy(m, { order: 6 }));
        for (const { tree: u, coefficient } of fit(m, 6).terms) {
          const whites = b.toLevels(u.rooted).colours.filter((colour) => colour === 1).length;
          expect(`${E.mul(coefficient, x(whites - 1))}`).toBe(`${energy.coefficient(u)}`);
        }
      }),
    );
  });
});

describe("the checks can fail", () => {
  const lagrangian = repaired(numeric, 8);

  test("changing any one coefficient fails at its order", () => {
    lagrangian.terms.forEach((term, place) => {
      const candidate = changed(lagrangian, place, (old) => E.add(old, x("1e-30")));
      const failure = { passed: false, failure: { order: term.order } };
      expect(ok(b.nonlinearCheck(numeric, candidate))).toMatchObject(failure);
      expect(ok(b.energyCheck(numeric, candidate))).toMatchObject(failure);
      const isChain = b
        .rerootings(term.tree.rooted)
        .every((rooting) => rooting.children.length <= 2);
      expect(ok(b.linearCheck(numeric, candidate))).toMatchObject(
        isChain ? failure : { passed: true },
      );
    });
  });

  test("without the change of variables, or with its inverse", () => {
    for (const changeOfVariables of [undefined, lagrangian.inverseChangeOfVariables]) {
      expect(ok(b.nonlinearCheck(numeric, { ...lagrangian, changeOfVariables }))).toMatchObject({
        failure: { order: 8 },
      });
    }
  });

  test("the scalar Lagrangian fails in higher dimension", () => {
    expect(
      ok(b.nonlinearCheck(numeric, { ...fit(numeric, 8, { scalar: true }), scalar: false })),
    ).toMatchObject({ failure: { order: 8 } });
  });

  test("a Lagrangian written by hand is judged, against any method", () => {
    const terms = [
      { tree: "[*]", coefficient: "1/24" },
      { tree: "[o,o]", coefficient: "1/12" },
    ];
    expect(passed(method("stormer-verlet"), { order: 2, kinetic: 1, terms })).toEqual([
      true,
      true,
      true,
    ]);
    expect(passed(method("numerov"), { order: 2, kinetic: 1, terms })).toEqual([
      false,
      false,
      false,
    ]);
    expect(passed(method("stormer-verlet"), { order: 0, kinetic: 2, terms: [] })).toEqual([
      false,
      false,
      false,
    ]);
    const lopsided = ok(b.multistepMethod({ derivative: 2, rho: [1, -2, 1], sigma: [1] }));
    for (const check of checks.slice(0, 2)) {
      expect(ok(check(lopsided, { order: 2, kinetic: 1, terms }))).toMatchObject({
        failure: { order: 1 },
      });
    }
    expectError(
      b.nonlinearCheck(numeric, {
        order: 2,
        kinetic: 3,
        terms: [{ tree: "[[*]_1]", coefficient: 1 }],
      }),
      "invalid-input",
      "term 1",
    );
  });
});

test("the scalar Lagrangian collapses to products", () => {
  const terms = b.collapseToScalar(fit(method("stormer-verlet"), 6, { scalar: true }));
  const lagrangian = terms.map(
    (t) =>
      `(${t.coefficient})*h^${t.order}*${t.derivatives.map((k) => `exp(y)*${2 ** k}`).join("*")}*y'^${t.velocityPower}`,
  );
  const expanded = ok(
    b.expandTreeSum(fit(method("stormer-verlet"), 6), { potential: "exp(2y)", variables: ["y"] }),
  );
  const expected = expanded.map((value, k) => (k === 0 ? 0 : `(${value})*h^${k}`)).join("+");
  expect(`${x(lagrangian.join("+").replaceAll("exp(y)", "exp(2y)"))}`).toBe(`${x(expected)}`);
  expect(terms.size).toBeLessThan(16);
});

test("only symmetric methods for y'' = f(y) have a Lagrangian", () => {
  const lopsided = ok(
    b.multistepMethod({ derivative: 2, rho: "(z - 1)^2 z", sigma: "(14z^3 - 5z^2 + 4z - 1)/12" }),
  );
  expectError(b.modifiedLagrangian(lopsided, { order: 2 }), "not-symmetric", /ν_\d+ = /);
  expectError(
    b.modifiedLagrangian(ok(b.multistepMethod({ derivative: 2, rho: [1, -2, 1], sigma: [1] })), {
      order: 2,
    }),
    "not-symmetric",
    "ν_1 = 1",
  );
  expectError(b.modifiedLagrangian(method("rk4"), { order: 2 }), "mismatch");
  expectError(b.modifiedLagrangian(stencil, { order: -2 }), "invalid-input");
  expectError(b.modifiedLagrangian(stencil, { order: 60 }), "limit");
});
