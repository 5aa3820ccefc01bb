import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as b from "../../src/index.js";
import * as kit from "../../src/testing/index.js";
import { calculus } from "../support/coordinates.js";
import { expectError, method, ok, tree, x } from "../support/helpers.js";

const { exactRing: E } = b;
const series = (name: string, order: number) => ok(b.seriesOf(method(name), { order }));
const expand = (s: b.Series<b.Exact>, problem: b.Problem) => [
  ...ok(b.expandSeries(s, problem)).values(),
];
const equation = (text: string) => ok(b.differentialEquation(text));

describe.each([1, 2])("against Taylor expansion in %i colours", (colours) => {
  const order = 4;
  const { rungeKutta, flow, equal, at } = calculus(["x", "y"], order);
  const field = kit.arbitraryVectorField({ colours, degree: 3, terms: 3 });
  const tableaux = fc.array(
    kit.arbitraryTableau({ stages: 2 }).filter((t) => t.b.length === 2),
    { minLength: colours, maxLength: colours },
  );
  const seriesOf = (parts: b.Tableau[]) =>
    ok(b.seriesOf(ok(b.partitionedRungeKutta({ parts })), { order }));
  const few = { numRuns: 6 };

  test("composition", () => {
    fc.assert(
      fc.property(field, tableaux, tableaux, (problem, p, q) =>
        equal(
          expand(ok(b.compose(seriesOf(p), seriesOf(q))), problem),
          rungeKutta(q, problem.parts, rungeKutta(p, problem.parts)),
        ),
      ),
      few,
    );
  });

  test("the modified equation", () => {
    fc.assert(
      fc.property(field, tableaux, (problem, p) =>
        equal(flow(expand(b.logarithm(seriesOf(p)), problem)), rungeKutta(p, problem.parts)),
      ),
      few,
    );
  });

  test("a function along a method", () => {
    fc.assert(
      fc.property(field, tableaux, kit.arbitraryPolynomial(), (problem, p, g) =>
        equal(
          [ok(b.expandSSeries(b.sSeries(seriesOf(p)), g, problem))],
          [at([g], rungeKutta(p, problem.parts))],
        ),
      ),
      few,
    );
  });
});

test("the Taylor oracle tells two methods apart", () => {
  const { rungeKutta, equal } = calculus(["y"], 3);
  const problem = equation("y' = y^2");
  const heun = rungeKutta([method("heun") as b.RungeKuttaMethod], problem.parts);
  expect(["heun", "ralston"].map((name) => equal(expand(series(name, 3), problem), heun))).toEqual([
    true,
    false,
  ]);
});

test("the empty tree contributes y", () => {
  expect(`${expand(series("avf", 3), equation("y' = -y"))}`).toBe("y,-y,y/2,-y/4");
});

test("elementary differentials, as formulas and at a point", () => {
  const pendulum = equation("q'' = -g*sin(q)");
  const differential = (point = {}) =>
    ok(b.elementaryDifferential("[∘,∘]", pendulum, point)).get("q_dot") ?? E.zero;
  expect(`${differential()}`).toBe("g*q_dot^2*sin(q)");
  expect(`${ok(b.toDecimal(differential({ q: "pi/6", "q'": 3, g: 2 }), 10))}`).toBe("9");
  const floats = ok(b.seriesOf(method("rk4"), { order: 2, ring: b.floatRing }));
  expect(
    ok(b.expandSeries(floats, equation("y' = exp(y)/sqrt(1 + y)"), { y: 0 })).get("y"),
  ).toEqual([0, expect.closeTo(1), expect.closeTo(0.25)]);
});

test("problems that do not fit are refused", () => {
  expectError(b.differentialEquation("y = 1"), "syntax", "such as");
  expectError(b.differentialEquation("y' = 1; y' = 2"), "invalid-input", "twice");
  expectError(b.differentialEquation("y'' = z; z' = y"), "invalid-input", "mixed");
  expectError(b.differentialEquation("y' = (1"), "syntax", "the equation of y");
  expectError(
    b.expandSeries(series("strang", 2), equation("x' = y; y' = z; z' = x")),
    "mismatch",
    "|",
  );
  expectError(b.expandSeries(series("numerov", 2), equation("y'' = -y'")), "mismatch", "no y'");
  expectError(
    b.expandSeries(series("rk4", 2), equation("y' = k*y"), { kk: 1 }),
    "unknown-name",
    '"k"',
  );
});

describe("modified Hamiltonians", () => {
  const variables = ["q1", "q2", "p1", "p2"];
  const [potential, kinetic] = ["(q1^2 + q2^2)/2 + q1^2*q2 - q2^3/3", "(p1^2 + p2^2)/2"];
  const general = `${potential} + ${kinetic} + p1^2*q2*q1`;
  const fieldOf = (h: string) => ({
    q: ["p1", "p2"].map((p, i) => `q${i + 1}' = ${b.differentiate(x(h), p)}`).join(";"),
    p: ["q1", "q2"].map((q, i) => `p${i + 1}' = -(${b.differentiate(x(h), q)})`).join(";"),
  });

  /** H along one step, minus H, through one order beyond H's. */
  function drift(
    name: string,
    structure: b.Structure,
    hamiltonian: string | string[],
    order: number,
    stepper = name,
  ) {
    const modified = ok(b.modifiedHamiltonian(series(name, order), { structure }));
    const h = ok(
      b.expandHamiltonian(modified, {
        hamiltonian,
        positions: ["q1", "q2"],
        momenta: ["p1", "p2"],
      }),
    );
    const parts = [hamiltonian].flat().map(fieldOf);
    const text =
      structure === "partitioned"
        ? `${parts[0].p} | ${parts[0].q}`
        : parts.map(({ q, p }) => `${q}; ${p}`).join("|");
    const problem = equation(text);
    const step = ok(b.expandSeries(series(stepper, order), problem));
    const { ring, at } = calculus(variables, order);
    const point = variables.map((v) => step.get(v) ?? []);
    return ring.show(ring.sub(at(h, point), h));
  }

  test.each([
    ["stormer-verlet-pair", "separable", [potential, kinetic], 5],
    ["stormer-verlet-pair", "partitioned", general, 4],
    ["symplectic-euler", "partitioned", general, 4],
    ["implicit-midpoint", "plain", general, 5],
    ["strang", "additive", [general, "p1*q2^2"], 4],
  ] as const)("%s conserves its own (%s)", (name, structure, hamiltonian, order) => {
    expect(drift(name, structure, [hamiltonian].flat(), order)).toBe(`O(h^${order + 1})`);
  });

  test("another method does not conserve it", () => {
    expect(drift("implicit-midpoint", "plain", general, 3, "rk4")).toMatch(/\*h\^3 /);
  });

  test("Störmer-Verlet's is the textbook one", () => {
    expect(`${ok(b.modifiedHamiltonian(series("strang", 3), { structure: "separable" }))}`).toBe(
      "H0 + H1 + 1/12 h^2 H0''(g, g) + 1/24 h^2 H0'(g'f) + O(h^3)",
    );
  });

  test("there is none for a method that is not symplectic", () => {
    expectError(b.modifiedHamiltonian(series("rk4", 5)), "does-not-exist", "only through order 4");
  });
});

describe("geometric properties", () => {
  test("symplectic Euler is symplectic as a partitioned method, but not as an additive one", () => {
    const order = (structure: b.Structure) =>
      ok(b.symplecticityOrder(series("symplectic-euler", 4), { structure }));
    expect([order("partitioned"), order("additive")]).toEqual([
      { order: 4, atLeast: true },
      { order: 1, atLeast: false },
    ]);
    expectError(b.symplecticityOrder(series("rk4", 3), { structure: "partitioned" }), "mismatch");
  });

  test("symplecticity is a(u ∘ v) + a(v ∘ u) = a(u) a(v), and symmetry is equality with the adjoint", () => {
    const tableau = fc.oneof(
      kit.arbitraryTableau(),
      kit.arbitraryTableau({ kind: "symplectic" }),
      fc.constantFrom(method("heun"), method("rk4")),
    );
    fc.assert(
      fc.property(tableau, (m) => {
        const a = ok(b.seriesOf(m, { order: 5 }));
        const trees = [...a.terms.keys()];
        const pairs = trees.flatMap((u) =>
          trees.filter((v) => u.order + v.order <= 5).map((v) => [u, v]),
        );
        const failing = pairs.filter(
          ([u, v]) =>
            !E.equals(
              E.add(a.coefficient(b.butcherProduct(u, v)), a.coefficient(b.butcherProduct(v, u))),
              E.mul(a.coefficient(u), a.coefficient(v)),
            ),
        );
        expect(ok(b.symplecticityOrder(a)).order).toBe(
          Math.min(5, ...failing.map(([u, v]) => u.order + v.order - 1)),
        );
        const adjoint = b.adjoint(a);
        const uneven = trees.filter((t) => !E.equals(a.coefficient(t), adjoint.coefficient(t)));
        expect(ok(b.symmetryOrder(a)).order).toBe(Math.min(5, ...uneven.map((t) => t.order - 1)));
      }),
    );
  });

  test("any conjugate of a symplectic method is found to be one", () => {
    fc.assert(
      fc.property(
        kit.arbitraryTableau({ kind: "symplectic" }),
        kit.arbitraryMap({ order: 6 }),
        (m, change) => {
          const hidden = ok(b.conjugate(ok(b.seriesOf(m, { order: 6 })), change));
          expect(ok(b.conjugateSymplecticityOrder(hidden))).toEqual({ order: 6, atLeast: true });
        },
      ),
      { numRuns: 10 },
    );
  });

  test.each([
    [2, true],
    [1, false],
  ])("energy with %i on [[•,•]]: %s", (last, preserved) => {
    const values = new Map([
      ["•", 1],
      [`${tree([1, 2, 3, 2])}`, 1],
      [`${tree([1, 2, 3, 3])}`, last],
    ]);
    const field = ok(b.seriesFromFunction("field", (t) => values.get(`${t}`) ?? 0, { order: 5 }));
    expect(ok(b.energyPreservationOrder(field)).atLeast).toBe(preserved);
  });

  test("the average vector field method preserves energy in every structure", () => {
    const split = ok(b.withColours(series("avf", 5), 2));
    for (const structure of ["partitioned", "separable", "additive"] as const) {
      expect(ok(b.energyPreservationOrder(split, { structure })).atLeast).toBe(true);
    }
  });

  test("a Nyström method is symplectic just if its coefficients say so", () => {
    const withWeight = (bBar: string) =>
      ok(
        b.seriesOf(ok(b.rungeKuttaNystrom({ c: ["1/3"], A: [[0]], b: [1], bBar: [bBar] })), {
          order: 7,
        }),
      );
    expect(["2/3", "1/2"].map((bBar) => ok(b.symplecticityOrder(withWeight(bBar))).order)).toEqual([
      7, 1,
    ]);
  });
});
