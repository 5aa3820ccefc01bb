import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as b from "../../src/index.js";
import * as kit from "../../src/testing/index.js";
import { expectError, fixture, ok, x } from "../support/helpers.js";
import { canonical, givesBack, isFirstOrder, strings } from "../support/jets.js";

const { closed_forms: forms, cases } = fixture("rotating-wave.json");
const wave = (order: number, parameters = {}, stencil?: "nine-point") =>
  ok(b.rotatingWave({ order, parameters, stencil }));
const deepMap = (value, f) => (Array.isArray(value) ? value.map((v) => deepMap(v, f)) : f(value));

/** The terms at one power of h, laid out as in the reference file. */
function termsAt(found: b.RotatingWave, k: number, evaluation = {}) {
  const value = (series: b.InH) => `${ok(b.evaluateWave(series[k], evaluation))}`;
  return {
    acceleration: found.acceleration.map(value),
    H: value(found.hamiltonian),
    I_rot: value(found.invariant),
    omega: found.omega.map((row) => row.map(value)),
  };
}

describe("in symbols", () => {
  const general = wave(2);
  const known = { phidot1: x("phi1'"), phidot2: x("phi2'") };
  const expand = (formula: string) => ok(b.withValues(formula, known));
  for (const [name, formula] of Object.entries({ ...forms.variables, ...forms.coefficients })) {
    known[name] = expand(formula as string);
  }

  test.each([0, 2])("the closed forms at h^%i", (k) => {
    const { L, ...expected } = forms[`h${k}`];
    for (const [name, found] of Object.entries(termsAt(general, k))) {
      expect(found).toEqual(deepMap(expected[name], (formula) => `${expand(formula)}`));
    }
    if (L) expect(`${ok(b.evaluateWave(general.lagrangian.terms[0]))}`).toBe(`${expand(L)}`);
  });

  test("d_1 to d_4 and b_1 to b_3 can be read off", () => {
    const read = (term: b.Exact) => ok(b.inInvariants(term)).map(String).toObject();
    const [s, v, l, square] = ["d1", "d2", "d3", "d4"].map((name) => `${known[name]}`);
    expect(read(general.hamiltonian[2])).toEqual({ s, v, l, "sigma^2": square });
    const over = (name: string) => `${expand(`${name}/(6*m^2)`)}`;
    expect(read(general.invariant[2])).toEqual({ s: over("b1"), v: over("b2"), l: over("-b3") });
    expectError(b.inInvariants(x("phi1^2")), "does-not-exist", "rotation");
  });

  test("the invariants reproduce the scalar, also where l² has to be eliminated", () => {
    const term = wave(4, { alpha: 1, c: 2, dt: 1, dx: 3 }).hamiltonian[4];
    const sum = [...ok(b.inInvariants(term))].map(([product, factor]) => `(${factor})*${product}`);
    const { r: s, v, sigma, l } = known as Record<string, b.Exact>;
    expect(`${ok(b.withValues(sum.join("+"), { s, v, sigma, l }))}`).toBe(
      `${ok(b.evaluateWave(term))}`,
    );
  });

  test("the canonical Hamiltonian gives Hamilton's equations in Darboux variables", () => {
    const { momenta, velocities, hamiltonian } = general.canonical;
    expect(strings(["p1", "p2"].map((p) => b.differentiate(hamiltonian, p)))).toEqual(
      strings(velocities),
    );
    const inVelocities = ok(b.withValues(hamiltonian, { p1: momenta[0], p2: momenta[1] }));
    expect(`${inVelocities}`).toBe(`${general.hamiltonian[0]}`);
    expect(strings(momenta)).toEqual(
      canonical("(c^2 - 1)*phi1' - alpha*c*phi2", "(c^2 - 1)*phi2' + alpha*c*phi1"),
    );
  });

  test.each(["five-point", "nine-point"] as const)(
    "all checks pass on the %s stencil",
    (stencil) => {
      const checks = ok(b.waveChecks(ok(b.rotatingWave({ order: 4, stencil }))));
      expect(checks.map(({ passed }) => passed)).toEqual([true, true, true, true, true]);
    },
  );

  test("the nine-point cross has order four", () => {
    const { acceleration } = wave(4, {}, "nine-point");
    expect(acceleration[0].map((term) => `${term}` === "0")).toEqual([
      false,
      true,
      true,
      true,
      false,
    ]);
  });

  test("Palais' check tells the stencils apart", () => {
    const check = ok(b.palaisCheck(general.ansatz, wave(2, {}, "nine-point").lagrangian));
    expect(check).toMatchObject({ passed: false, failure: { order: 2 } });
  });
});

test.each(cases)("reference values: $name", ({ alpha, c, dt, dx, V, phi, phidot, orders }) => {
  const powers = Object.keys(orders).map((key) => Number(key.slice(1)));
  const found = wave(Math.max(...powers), { alpha, c, dt, dx });
  for (const k of powers) {
    expect(termsAt(found, k, { potential: V, at: [...phi, ...phidot] })).toEqual(orders[`h${k}`]);
  }
});

describe("the first-order Lagrangian through h⁴", () => {
  test.each([
    ["α = 0", { alpha: 0 }],
    ["c = 0", { c: 0 }],
    ["dx = c·dt", { dx: "c*dt" }],
  ])("for %s is in the original variables", (_, parameters) => {
    const special = wave(4, parameters);
    const found = ok(b.firstOrderLagrangian(special.lagrangian));
    expect(found.variables).toBe("original");
    expect([isFirstOrder(found), givesBack(special, found)]).toEqual([true, true]);
  });

  test("in general is in modified variables", () => {
    const general = wave(4);
    const found = ok(b.firstOrderLagrangian(general.lagrangian));
    expect(found).toMatchObject({ variables: "modified", obstructedAt: 2 });
    if (found.variables !== "modified") return;

    const values = { alpha: "1/3", c: 2, dt: "1/2", dx: "1/5" };
    const concrete = (series: b.InH) =>
      series.map((term) =>
        ok(b.withValues(ok(b.evaluateWave(term, { potential: "s^5 - 2*s^3 + s" })), values)),
      );
    const equation = { ...general, acceleration: general.acceleration.map(concrete) };
    const lagrangian = { ...found.lagrangian, terms: concrete(found.lagrangian.terms) };
    const result = {
      ...found,
      lagrangian,
      changeOfVariables: found.changeOfVariables.map(concrete),
    };
    expect([isFirstOrder(found), givesBack(equation, result)]).toEqual([true, true]);
    expect(givesBack(equation, { variables: "original", lagrangian })).toBe(false);
  });
});

test("for α = 0 the jets and the trees agree through h⁸", () => {
  const variables = ["x", "y"];
  const differences = variables.map(
    (u) => `(${u}(-dt, 0) - ${u})^2/dt^2 - (${u}(0, -dx) - ${u})^2/dx^2`,
  );
  const step = fc.constantFrom("1", "1/2", "2/3");
  fc.assert(
    fc.property(
      kit.arbitraryPotential({ degree: 4, terms: 3 }),
      fc.record({ c: fc.constantFrom("2", "1/2", "-3"), dt: step, dx: step }),
      (potential, values) => {
        const density = b.exact(`(${differences.join(" + ")})/(2*h^2) + ${potential}`, {
          functions: variables,
        });
        const lagrangian = ok(b.withValues(ok(density), values));
        const onJets = ok(
          b.symmetricLagrangian({ lagrangian, variables, speed: values.c, order: 8 }),
        );
        const stencil = ok(b.withParameters(b.fivePointStencil(), values));
        const onTrees = ok(b.modifiedLagrangian(stencil, { order: 8 }));
        const expand = (sum: b.TreeSum) =>
          strings(ok(b.expandTreeSum(sum, { potential, variables })));

        const found = ok(b.firstOrderLagrangian(onJets));
        expect(strings(found.lagrangian.terms)).toEqual(expand(onTrees));
        expect(strings(ok(b.modifiedSystem(onJets)).hamiltonian)).toEqual(
          expand(ok(b.modifiedEnergy(stencil, { order: 8 }))),
        );
        if (found.variables === "original") return;
        if (onTrees.variables === "original") throw new Error("only the jets are obstructed");
        const problem = ok(b.potentialProblem(potential, variables));
        const change = ok(b.expandSeries(onTrees.changeOfVariables, problem)).valueSeq();
        expect(found.changeOfVariables.map(strings)).toEqual(
          [...change].map((q) => strings(q.slice(0, 9))),
        );
      },
    ),
    { numRuns: 6, examples: [[x("-(x^2 + y^2)/2 - x^2*y + y^3/3"), { c: "2", dt: "1", dx: "1" }]] },
  );
});

test("what has no modified system is refused with its cause", () => {
  const refuse = (parameters) => b.rotatingWave({ order: 2, parameters });
  expectError(refuse({ c: -1 }), "degenerate", "c^2 = 1");
  expectError(refuse({ dx: "c*dt", c: 0 }), "division-by-zero", "dx");
  expectError(refuse({ alfa: 1 }), "unknown-name", '"alpha"');
  expectError(b.evaluateWave(x("phi1"), { potential: "x^2" }), "invalid-input", "formula in s");
  expectError(b.evaluateWave(x("phi1"), { at: [1, 2] }), "invalid-input", "four values");

  const generator = [
    [0, 1],
    [-1, 0],
  ];
  const onStencil = (lagrangian: string) =>
    b.symmetricLagrangian({ lagrangian, variables: ["u", "w"], speed: 2, generator, order: 2 });
  const uneven = "((u(1, 0) - u)^2 + 2*(w(1, 0) - w)^2)/h^2";
  expectError(onStencil(uneven), "not-symmetric", "does not preserve the stencil");
  expectError(onStencil("x*(u^2 + w^2)"), "not-symmetric", "depends on x");
});
