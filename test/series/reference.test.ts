import { describe, expect, test } from "vitest";
import * as b from "../../src/index.js";
import { expectSame, fixture, method, ok, tree, x } from "../support/helpers.js";

const reference = fixture("b-series.json");
const { exactRing: E } = b;

function named(name: string): b.Method {
  if (name === "avf") return method(name);
  const pair = reference.additive_methods.find((entry) => entry.method === name);
  if (!pair) return ok(b.rungeKutta(reference.tableaux[name]));
  return ok(b.partitionedRungeKutta({ parts: pair.A.map((A, c) => ({ A, b: pair.b[c] })) }));
}

const series = (name: string, order: number) => ok(b.seriesOf(named(name), { order }));
const routes = {
  bseries: series,
  modified_equation: (name: string, order: number) =>
    ok(b.modifiedEquation(named(name), { order })),
  modifying_integrator: (name: string, order: number) =>
    ok(b.modifyingIntegrator(series(name, order))),
};

function expectCoefficients(found: b.Series<b.Exact>, coefficients) {
  const values = coefficients.map(
    (row) =>
      `${row.tree.length === 0 ? found.constant : found.coefficient(tree(row.tree, row.colours))}`,
  );
  expect(values).toEqual(coefficients.map((row) => row.value));
  expect(found.terms.size + 1).toBe(coefficients.length);
}

function composed(names: string[], order: number, step = "1") {
  return names
    .map((name) => ok(b.changeStep(series(name, order), step)))
    .reduce((p, q) => ok(b.compose(p, q)));
}

describe.each(Object.keys(routes))("%s", (route) => {
  const cases = [
    ...reference[route],
    ...reference.coloured_series.filter((c) => c.series === route),
  ];
  test.each(cases)("of $method", ({ method, order, coefficients }) => {
    expectCoefficients(routes[route](method, order), coefficients);
  });
});

test.each([...reference.compositions, ...reference.coloured_series].filter((c) => c.first))(
  "$first, then $second",
  ({ first, second, order, step_scale, coefficients }) => {
    expectCoefficients(composed([first, second], order, step_scale), coefficients);
  },
);

test("Butcher's method of effective order 5", () => {
  const { sequence, step_scale, order_of_accuracy } = reference.compositions.find(
    (c) => c.sequence,
  );
  expect(ok(b.orderOfAccuracy(composed(sequence, 6, step_scale)))).toMatchObject({
    order: order_of_accuracy,
    atLeast: false,
  });
});

test.each(reference.substitutions)(
  "$inner_field, in $outer",
  ({ inner_field, outer, order, coefficients }) => {
    const field = ok(
      b.subtract(series(inner_field.split(" ")[0], order), ok(b.butcherGroup({ order })).empty),
    );
    expectCoefficients(ok(b.substitute(field, series(outer, order))), coefficients);
  },
);

test.each(reference.checksums)(
  "the sum over the $series through order $order",
  ({ series: what, order, sum }) => {
    const route = what.startsWith("modified")
      ? routes.modified_equation
      : routes.modifying_integrator;
    const found = what.startsWith("rk4")
      ? composed(["rk4", "rk4"], order)
      : route("explicit_midpoint", order);
    expect(`${[...found.terms.values()].reduce(E.add)}`).toBe(sum);
  },
);

test("edge cases", () => {
  const [largest, modified, modifying] = reference.edge_cases;
  expect(`${routes.modified_equation("dormand_prince5", 8).coefficient(largest.tree)}`).toBe(
    largest.value,
  );
  const inconsistent = ok(b.seriesOf(ok(b.rungeKutta({ A: [[0]], b: [2] })), { order: 3 }));
  expectCoefficients(b.logarithm(inconsistent), modified.coefficients);
  expectCoefficients(ok(b.modifyingIntegrator(inconsistent)), modifying.coefficients);
});

test.each([
  ...reference.orders,
  ...reference.additive_methods.map((entry) => ({
    method: entry.method,
    order: entry.order_of_accuracy,
  })),
  { method: "avf", order: reference.other_methods.avf.order },
])("$method has order $order", ({ method, order }) => {
  expect(ok(b.orderOfAccuracy(series(method, order + 1)))).toMatchObject({ order, atLeast: false });
});

describe.each([
  ["symplecticity_order", b.symplecticityOrder],
  ["energy_preservation_order", b.energyPreservationOrder],
  ["conjugate_symplecticity_order", b.conjugateSymplecticityOrder],
])("%s", (key, orderOf) => {
  test.each(reference[key].cases)("of $method", ({ method, order, at_least }) => {
    const found = ok(orderOf(series(method, at_least ?? order + 2)));
    expect(found).toEqual({ order: order ?? at_least, atLeast: order === undefined });
  });
});

test.each(reference.lotka_volterra.cases)(
  "Lotka-Volterra under $method",
  ({ method, by_power_of_h }) => {
    const problem = ok(b.differentialEquation(reference.lotka_volterra.ode.replace("p(", "p*(")));
    const found = ok(b.expandSeries(routes.modified_equation(method, 4), problem));
    for (const name of ["p", "q"]) {
      expect(`${found.get(name)}`).toBe(`${by_power_of_h[name].map(x)}`);
    }
  },
);

describe.each([
  ["bck_coproduct", b.coproduct],
  ["bck_antipode", b.antipode],
  ["cem_coproduct", b.substitutionCoproduct],
  ["cem_antipode", b.substitutionAntipode],
])("%s", (key, operation) => {
  const forest = (trees) =>
    b.forest(
      trees.filter((t) => (t.tree ?? t).length > 0).map((t) => tree(t.tree ?? t, t.colours)),
    );
  test.each(reference.hopf[key])("of $tree", ({ tree: levels, colours, terms }) => {
    const expected = terms.map((term) => {
      const right = term.trunk ?? term.skeleton;
      return `${term.coefficient} ${forest(term.forest ?? term.pieces)}${right ? ` ⊗ ${forest([right])}` : ""}`;
    });
    const found = [
      ...ok<b.FormalSum<b.Forest | b.Tensor>>(operation(tree(levels, colours))).terms,
    ].map(([basis, n]) => `${n} ${basis}`);
    expect(found.sort()).toEqual(expected.sort());
  });
});

test.each([
  ["explicit_midpoint", "explicit-midpoint"],
  ["rk4", "rk4"],
  ["rk38", "three-eighths"],
  ["ssprk33", "ssprk-3"],
  ["ralston2", "ralston"],
  ["cash_karp", "cash-karp"],
  ["dormand_prince5", "dormand-prince"],
  ["lobatto_IIIA3", "lobatto-iiia-3"],
  ["lobatto_IIIB3", "lobatto-iiib-3"],
  ["symplectic_euler", "symplectic-euler"],
])("the reference's %s is the catalogue's %s", (theirs, ours) => {
  expectSame(ok(b.seriesOf(method(ours), { order: 6 })), series(theirs, 6));
});
