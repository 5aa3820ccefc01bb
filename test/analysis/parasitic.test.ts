import { describe, expect, test } from "vitest";
import * as b from "../../src/index.js";
import { bseries, json, output } from "../support/command.js";
import { expectError, fixture, method, ok, tree, x } from "../support/helpers.js";

const multistep = (derivative, rho, sigma) => ok(b.multistepMethod({ derivative, rho, sigma }));
const near = (value) => {
  const { re, im } = ok(b.realAndImaginary(value));
  return { re: Number(re), im: Number(im) };
};
const distance = (a, c) => Math.hypot(a.re - c.re, a.im - c.im);

test.each(fixture("parasitic.json"))("$name through h^$order has the reference terms", (known) => {
  const { order, degree, startedBy, startOrder } = known;
  const start = startedBy && (startedBy === "exact" ? "exact" : method(startedBy));
  const found = ok(
    b.parasiticEquations(ok(b.multistepMethod(known.method)), { order, degree, start, startOrder }),
  );
  const ours = known.roots.map((root) =>
    found.roots.findIndex(({ value }) => distance(near(value), root) < 1e-12),
  );
  const isLeaf = (leaf) => (own) =>
    own.root === ours[leaf.root] && own.derivative === leaf.derivative;
  const colours = [0, ...known.leaves.map((leaf) => 1 + found.leaves.findIndex(isLeaf(leaf)))];
  const expectTerms = (own, terms) => {
    expect(own.terms.size).toBe(terms.length);
    for (const term of terms) {
      const value = own.terms.get(
        tree(
          term.levels,
          term.colours.map((c) => colours[c]),
        ),
      );
      expect(distance(near(value), term.value)).toBeLessThan(1e-12);
    }
  };
  known.roots.forEach((root, k) =>
    expect(distance(near(found.roots[ours[k]].growth), root.growth)).toBeLessThan(1e-12),
  );
  expect(found.components).toHaveLength(known.components.length);
  for (const { frequency, terms } of known.components) {
    expectTerms(
      found.components.find((own) => distance(near(own.frequency), frequency) < 1e-12),
      terms,
    );
  }
  for (const amplitude of known.start ?? []) {
    expectTerms(found.start.find(isLeaf(amplitude)), amplitude.terms);
  }
});

describe("the check in coordinates", () => {
  const cases = {
    "roots of unity": method("lambert-watson"),
    "a double parasitic root": multistep(2, "(z^2 - 1)^2", "4z^2"),
    "a triple root": multistep(1, "(z - 1)*(z + 1)^3", "8z^2"),
    "the roots 1/2 and 1/4": multistep(1, "(z - 1)*(z - 1/2)*(z - 1/4)", "3z/8"),
    "square roots": method("bdf-3"),
    "the roots of a cubic": method("bdf-4"),
    "a symbol": multistep(1, "(z - 1)*(z - a)", "(1 - a)*z"),
    "rounded weights": multistep(1, [-1, 0, 1], [0.33333333, 1.33333333, 0.33333333]),
    "fractional shifts": ok(
      b.withParameters(method("five-point"), { c: 2, dt: "3/20", dx: "1/10" }),
    ),
  };
  test.each(Object.entries(cases))("passes with %s, and fails if a term is changed", (_, own) => {
    const equations = ok(b.parasiticEquations(own, { order: 2, degree: 2 }));
    expect(ok(b.parasiticCheck(own, equations)).passed).toBe(true);
    const { terms } = equations.components[1];
    const wrong = terms.update(terms.keySeq().first(), (value) =>
      b.exactRing.mul(value, x("1.001")),
    );
    const components = equations.components.with(1, { ...equations.components[1], terms: wrong });
    expect(ok(b.parasiticCheck(own, { ...equations, components })).passed).toBe(false);
  });

  test("sees a slip in any single term", () => {
    const own = method("lambert-watson");
    const equations = ok(b.parasiticEquations(own, { order: 3, degree: 2 }));
    equations.components.forEach((component, k) => {
      for (const key of component.terms.keys()) {
        const components = equations.components.with(k, {
          ...component,
          terms: component.terms.delete(key),
        });
        expect(ok(b.parasiticCheck(own, { ...equations, components })).passed).toBe(false);
      }
    });
  });
});

test("at degree 0 the equation is the modified equation, on a grid too", () => {
  const stencil = ok(b.withParameters(method("five-point"), { c: 2, dt: "3/20", dx: "1/10" }));
  const [{ terms }] = ok(b.parasiticEquations(stencil, { order: 4, degree: 0 })).components;
  const smooth = ok(b.modifiedAcceleration(stencil, { order: 4 })).filter(
    (value) => `${value}` !== "0",
  );
  expect(terms.map(String).toMap().equals(smooth.map(String).toMap())).toBe(true);
});

test("resonances are exact, also among the roots of a quartic", () => {
  const found = (rho) =>
    ok(b.parasiticEquations(multistep(1, `(z - 1)*${rho}`, "z"), { order: 0, degree: 2 }))
      .resonances;
  expect(found("(z - 1/2)*(z - 1/4)")).toEqual([{ factors: [1, 1], root: 2 }]);
  expect(found("(z - 1/2)*(z - 1/4 - 1/10^25)")).toEqual([]);
  expect(found("(3z^4 + z^3 + z^2 + z + 3)").map(({ root }) => root)).toEqual([0, 0]);
});

describe("in a real run", () => {
  const problem = ok(b.differentialEquation("y' = y^2/4 - y"));
  const at = (own, order, step, starter, end = 1) =>
    ok(
      b.simulateMethod({ method: own, problem, start: [1], step, end, order, degree: 2, starter }),
    );

  test.each([0, 2])(
    "the error of the predicted growth through h^%i falls at the next even order",
    (order) => {
      const error = (step) => {
        const { history } = at(method("leapfrog"), order, step, method("explicit-euler"), 5)
          .components[0];
        const [early, late] = [2, 3].map((t) => history.find(({ time }) => time === t));
        return Math.abs(late.predicted / early.predicted / (late.measured / early.measured) - 1);
      };
      expect(Math.log2(error("1/10") / error("1/20"))).toBeGreaterThan(order + 1.5);
    },
  );

  test.each(["adams-bashforth-3", "bdf-2"])(
    "%s goes on from the predicted y(0), after its transient",
    (name) => {
      const own = method(name);
      const equations = ok(
        b.parasiticEquations(own, { order: 0, start: method("explicit-euler"), startOrder: 4 }),
      );
      const shift = ok(b.expandParasitic(equations, problem, { y: 1 })).start[0].get("y");
      const field = ok(b.expandSeries(ok(b.modifiedEquation(own, { order: 6 })), problem)).values();
      const terms = [...field];
      const error = (n) => {
        const y = shift.reduce((sum, c, k) => sum + Number(c) / n ** k, 1);
        const smooth = b.accurateSolution(
          ok(b.compile(terms, { variables: ["y"], h: `1/${n}` })),
          [y],
          1,
        );
        smooth.next();
        return Math.abs(
          smooth.next().value[0] - at(own, 0, `1/${n}`, method("explicit-euler")).last.state[0],
        );
      };
      expect(Math.log2(error(40) / error(80))).toBeCloseTo(5, 0);
    },
  );

  test("the presets show growth, and its absence", async () => {
    const growth = (await json("simulate parasitic-growth")).components[0].history;
    expect(growth.at(-1).measured / growth[0].measured).toBeGreaterThan(100);
    expect(growth.at(-1).predicted / growth.at(-1).measured).toBeCloseTo(1, 1);
    const bounded = (await json("simulate parasitic-bounded --end 200")).components[0].history;
    for (const { measured, predicted } of bounded) {
      expect([measured / 3.37e-7, predicted / measured]).toEqual([
        expect.closeTo(1, 1),
        expect.closeTo(1, 2),
      ]);
    }
  });
});

test("the summary says what grows", async () => {
  expect(await output("parasitic leapfrog --degree 2")).toMatch(
    /z1 grows where perturbations[^]*z1 z1 drives y/,
  );
  expect(await output("parasitic bdf-7 --order 0")).toMatch("however small h is");
  expect(
    (await json("parasitic quinlan-tremaine --order 1")).roots
      .slice(1)
      .map((root) => root.behaviour),
  ).toEqual(Array(6).fill("neutral"));
});

test("what has no parasitic equations is refused with the cause", async () => {
  const refusal = (own, options = {}) => b.parasiticEquations(own, { order: 2, ...options });
  expectError(refusal(method("rk4")), "mismatch", "a linear multistep formula");
  expectError(refusal(method("five-point")), "mismatch", "no polynomial ρ");
  expectError(
    refusal(multistep(1, "(z - 1)*(z^3 + a*z + 1)", "z")),
    "invalid-input",
    "need values for a",
  );
  expectError(refusal(method("quinlan-tremaine"), { order: 30, degree: 9 }), "limit", "trees");
  expectError(refusal(method("leapfrog"), { start: method("strang") }), "mismatch", "cannot start");
  expect((await bseries("simulate --method leapfrog --start 1 --ode y'=a*y")).error).toMatch(
    "numbers for a",
  );
});
