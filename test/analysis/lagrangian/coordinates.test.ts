import fc from "fast-check";
import { expect, test } from "vitest";
import * as b from "../../../src/index.js";
import * as kit from "../../../src/testing/index.js";
import { calculus, modifiedSystem } from "../../support/coordinates.js";
import { method, ok, x } from "../../support/helpers.js";

const positions = ["x", "y"];
const henonHeiles = x("-(x^2 + y^2)/2 - x^2*y + y^3/3");
const stencil = ok(b.withParameters(b.fivePointStencil(), { c: 2, dt: 1, dx: 1 }));

/** The first order at which the Euler-Lagrange equation fails along the modified equation. */
function firstFailure(
  m: b.LinearMultistep,
  potential: b.Exact,
  lagrangian: b.TreeSumInput,
  change?: b.MapSeries<b.Exact>,
) {
  const { order } = lagrangian;
  const { variables, field } = modifiedSystem(
    ok(b.nuSeries(m, { order })),
    potential,
    positions,
    order,
  );
  const { ring, partial, along, at } = calculus(variables, order);
  const L = ok(b.expandTreeSum(lagrangian, { potential, variables: positions }));
  const moved = change && ok(b.expandSeries(change, ok(b.potentialProblem(potential, positions))));
  const q = positions.map((name) => moved?.get(name) ?? [x(name)]);
  const point = [...q, ...q.map((component) => along(field, component))];
  const defects = positions.map((name) =>
    ring.sub(at(partial(L, name), point), along(field, at(partial(L, `${name}_dot`), point))),
  );
  return Math.min(
    ...defects.flatMap((defect) => defect.flatMap((value, k) => (`${value}` === "0" ? [] : [k]))),
  );
}

test("through order 6 the Euler-Lagrange equation holds on polynomial potentials", () => {
  fc.assert(
    fc.property(
      kit.arbitrarySymmetricMultistep(),
      kit.arbitraryPotential({ degree: 5, terms: 3 }),
      (m, potential) => {
        expect(firstFailure(m, potential, ok(b.modifiedLagrangian(m, { order: 6 })))).toBe(
          Infinity,
        );
      },
    ),
    { numRuns: 6 },
  );
  expect(
    firstFailure(stencil, x("x^6*y + x*y^2"), ok(b.modifiedLagrangian(stencil, { order: 6 }))),
  ).toBe(Infinity);
});

test("on Hénon-Heiles, order 8 fails without the change of variables and holds with it", () => {
  const lagrangian = ok(b.modifiedLagrangian(stencil, { order: 10 }));
  if (lagrangian.variables !== "modified") throw new Error("expected an obstruction");
  expect(firstFailure(stencil, henonHeiles, lagrangian)).toBe(8);
  expect(
    firstFailure(
      stencil,
      henonHeiles,
      ok(b.modifiedLagrangian(stencil, { order: 8, scalar: true })),
    ),
  ).toBe(8);
  expect(firstFailure(stencil, henonHeiles, lagrangian, lagrangian.changeOfVariables)).toBe(
    Infinity,
  );
});

test("at order 16, where terms quadratic in the change of variables enter, it still holds", () => {
  const lagrangian = ok(b.modifiedLagrangian(stencil, { order: 16 }));
  if (lagrangian.variables !== "modified") throw new Error("expected an obstruction");
  const { changeOfVariables, inverseChangeOfVariables } = lagrangian;
  expect(firstFailure(stencil, x("x^2*y"), lagrangian, changeOfVariables)).toBe(Infinity);
  const thereAndBack = ok(b.compose(changeOfVariables, inverseChangeOfVariables));
  expect(thereAndBack.terms.every((value) => `${value}` === "0")).toBe(true);
});

test("a Lagrangian along a map is the Lagrangian at its image", () => {
  const lagrangian = ok(b.modifiedLagrangian(method("lambert-watson"), { order: 4 }));
  const system = { potential: x("x^3*y^2 + y^3"), variables: positions };
  const problem = ok(b.potentialProblem(system.potential, positions));
  const { at, equal } = calculus(problem.variables, 4);
  fc.assert(
    fc.property(kit.arbitraryMap({ order: 4, colours: "second-order" }), (map) =>
      equal(
        [ok(b.expandTreeSum(ok(b.evaluateAlong(lagrangian, map)), system))],
        [
          at(ok(b.expandTreeSum(lagrangian, system)), [
            ...ok(b.expandSeries(map, problem)).values(),
          ]),
        ],
      ),
    ),
    { numRuns: 5 },
  );
});

test("the energy is constant along the underlying one-step method", () => {
  const energy = ok(b.modifiedEnergy(stencil, { order: 8 }));
  expect(`${ok(b.evaluateAlong(energy, ok(b.seriesOf(stencil, { order: 8 }))))}`).toBe(`${energy}`);
  expect(
    `${ok(b.evaluateAlong(energy, ok(b.seriesOf(method("numerov"), { order: 8 }))))}`,
  ).not.toBe(`${energy}`);
});
