import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as b from "../../src/index.js";
import * as kit from "../../src/testing/index.js";
import { expectError, method, ok, x } from "../support/helpers.js";

const { amplitude, invariant, stepping } = b.experiments;
const pendulum = { potential: "cos(y)", variables: ["y"] };
const own = (name: string, changes: Partial<b.Experiment> = {}, h = "1/10"): b.Experiment => ({
  model: { method: method(name), ...pendulum, h },
  order: 4,
  integrator: "multistep",
  end: 20,
  start: [1, 0],
  ...changes,
});
const energyDrift = (experiment: b.Experiment) =>
  ok(b.simulate(experiment)).drift.map((row) => row.hamiltonian);

function expectWithin(found: readonly (number | undefined)[], expected: number[], share: number) {
  expect(found).toHaveLength(expected.length);
  expected.forEach((value, i) => expect(Math.abs(found[i] / value - 1)).toBeLessThan(share));
}

describe("compiled formulas", () => {
  test("agree with exact evaluation", () => {
    const [p, q] = [kit.arbitraryPolynomial(), kit.arbitraryRational()];
    fc.assert(
      fc.property(p, p, q, q, (f, g, u, v) => {
        const formula = `sin(${f})*cos(y)/(1 + (${g})^2) - sqrt(2 + x^2)*log(3 + y^2) + exp(x)*pi`;
        const fast = ok(b.compile([formula], { variables: ["x", "y"] }));
        const exact = ok(b.toDecimal(ok(b.withValues(formula, { x: u, y: v })), 20));
        const point = [u, v].map((value) => ok(b.evaluate(b.floatRing, value)));
        expect(fast(point)[0]).toBeCloseTo(exact.toNumber(), 9);
      }),
      { numRuns: 10 },
    );
  });

  test("sum a series, and differentiate a function that was left open", () => {
    const V = { variables: ["s"], formula: "-exp(-(s - k)^2)" };
    const terms = ["V(y^2)", "V_1(y^2)", "y"].map((text) =>
      ok(b.exact(text, { functions: ["V"] })),
    );
    const options = { variables: ["y"], functions: { V }, values: { k: 1 }, h: "1/2" };
    const [bump, at] = [
      Math.exp(-9),
      (order: number) => ok(b.compile([terms], { ...options, order }))([2])[0],
    ];
    expectWithin([0, 1, 2].map(at), [-bump, 2 * bump, 2 * bump + 0.5], 1e-14);
    expectError(b.compile([terms], { ...options, order: 3 }), "truncation");
    expectError(b.compile([terms], { variables: ["y"] }), "invalid-input", "V has no formula");
    expectError(b.compile(["a*y"], { variables: ["y"] }), "invalid-input", "a has no value");
  });
});

describe("integrators", () => {
  const oneStep =
    (integrator: typeof b.midpointSolution): kit.Step =>
    (f, y, h) => {
      const [, next] = integrator(f, y, h);
      return next;
    };

  test("the midpoint rule is that method, and the accurate integrator is not", () => {
    const claim = { method: method("implicit-midpoint") };
    kit.assertIntegrator(oneStep(b.midpointSolution), claim);
    expect(() => kit.assertIntegrator(oneStep(b.accurateSolution), claim)).toThrow("[•,•]");
  });

  test("the accurate integrator takes long steps to round-off", () => {
    kit.assertIntegrator(oneStep(b.accurateSolution), { order: 7 });
    const [, [cos, sin]] = b.accurateSolution(([u, v]) => [-v, u], [1, 0], 25);
    expect(Math.hypot(cos - Math.cos(25), sin - Math.sin(25))).toBeLessThan(1e-12);
  });
});

describe("the paper's experiments", () => {
  test("amplitude", () => {
    const { xi, state } = ok(b.simulate(amplitude)).last;
    expect(xi).toBe(10);
    expect(Math.hypot(state[0] - 0.955286438, state[1] - 0.646266456)).toBeLessThan(1e-8);
  });

  test("the midpoint rule keeps I_rot to round-off, but not H", () => {
    const [drift] = ok(b.simulate(invariant)).drift;
    expect(drift.invariant).toBeLessThan(2e-15);
    expect(drift.hamiltonian).toBeGreaterThan(1e-8);
  });

  test("the modified system, on a tenth of the interval", () => {
    const { drift } = ok(b.simulate({ ...b.experiments["modified-system"], end: 400 }));
    const found = drift.flatMap((row) => [row.hamiltonian, row.invariant]);
    expectWithin(found, [4.65e-2, 1.19e-2, 1.79e-3, 1.87e-4], 0.3);
  });

  test("stepping the functional equation", () => {
    const found = ok(b.simulate(stepping)).drift.flatMap((row) => [row.hamiltonian, row.invariant]);
    expectWithin(found, [9.39e-6, 2.66e-5, 2.81e-7, 5.1e-7, 6.21e-9, 9.88e-9], 0.01);
  });
});

describe("one's own method", () => {
  test("Störmer-Verlet is stepped as its formula says", () => {
    const y: number[] = [];
    ok(b.simulate(own("stormer-verlet"), ({ state }) => y.push(state[0])));
    const defects = y
      .slice(2)
      .map((next, n) => next - 2 * y[n + 1] + y[n] + Math.sin(y[n + 1]) / 100);
    expect(defects.length).toBeGreaterThan(190);
    expect(Math.max(...defects.map(Math.abs))).toBeLessThan(1e-15);
  });

  test("halving h divides the drift at order N by 2^(N+2)", () => {
    const [coarse, fine] = ["1/10", "1/20"].map((h) => energyDrift(own("stormer-verlet", {}, h)));
    expectWithin(
      coarse.map((drift, k) => drift / fine[k]),
      [4, 16, 64],
      0.1,
    );
  });

  test("all three integrators follow the same solution of an implicit method", () => {
    const ends = (["multistep", "accurate", "midpoint"] as const).map(
      (integrator) =>
        ok(b.simulate(own("numerov", { integrator, end: 2, step: "0.001" }))).last.state[0],
    );
    expectWithin(ends.slice(1), [ends[0], ends[0]], 1e-6);
  });

  test("a start in Darboux variables has the momenta ν_0 y', and h is the step", () => {
    const heavy = ok(b.multistepMethod({ derivative: 2, rho: [3, -6, 3], sigma: [0, 1] }));
    const model = { method: heavy, potential: "-y^2/2", variables: ["y"] };
    const run = (more) =>
      ok(
        b.simulate({ model, order: 0, step: "1/4", start: [1, 6], darboux: true, end: 1, ...more }),
      );
    expect(run({ integrator: "accurate" }).opening[0].state).toEqual([1, 2]);
    expect(run({ integrator: "multistep" }).opening.map(({ xi }) => xi)).toEqual([0.5, 0.75, 1]);
  });

  test("a long run keeps a bounded number of samples", () => {
    const { opening, history } = ok(b.simulate(own("stormer-verlet", { end: 2000, order: 0 })));
    expect([opening.length, history.length]).toEqual([5000, 200]);
  });
});

describe("a run that cannot go on says where and why", () => {
  const withParameters = (parameters) => ({
    ...stepping,
    order: 0,
    model: { ...stepping.model, parameters: { ...stepping.model.parameters, ...parameters } },
  });

  test("the ratio c·dt/dx must be a simple fraction", () => {
    expectError(
      b.simulate(withParameters({ dx: "0.1" })),
      "invalid-input",
      /c\*dt\/dx = 3\*pi\/8 is rational/,
    );
    expectError(b.simulate(withParameters({ c: "0.7853", dx: "0.1" })), "limit", "simple fraction");
  });

  test.each(["multistep", "accurate", "midpoint"] as const)("blow-up under %s", (integrator) => {
    const model = {
      method: method("stormer-verlet"),
      potential: "y^4",
      variables: ["y"],
      h: "0.01",
    };
    const result = b.simulate({
      model,
      order: 0,
      integrator,
      step: "0.01",
      end: 10,
      start: [1, 1],
    });
    expect(expectError(result, "no-convergence", /at ξ = 0\.\d+; .*try/).message).not.toMatch(
      "NaN",
    );
  });

  test("leaving the domain of the potential", () => {
    const model = {
      method: method("stormer-verlet"),
      potential: "sqrt(y)",
      variables: ["y"],
      h: "0.1",
    };
    expectError(
      b.simulate(own("numerov", { model, order: 0, start: [1, -3] })),
      "no-convergence",
      "domain",
    );
  });

  test("bad input", () => {
    expectError(b.simulate(own("numerov", { start: [1] })), "invalid-input", "1 velocities");
    expectError(b.simulate(own("numerov", { end: -1 })), "invalid-input", "the end");
    expectError(b.simulate(own("numerov", { end: 1e12 })), "limit", "steps");
    expectError(b.simulate(own("five-point")), "invalid-input", "c, dt, dx");
    expectError(b.simulate(own("rk4")), "mismatch");
  });
});

describe("convergence in long decimals", () => {
  const study = { potential: "-y^2/2 + y^3/3", variables: ["y"], start: ["1/2", "1/3"] };

  test("the defect falls as h^(N+2) for N up to 10", () => {
    const defects = ok(b.convergenceStudy(method("stormer-verlet"), { ...study, order: 10 }));
    const finest = defects.filter(({ step }) => `${step}` === "1/1000");
    expectWithin(
      finest.map(({ slope }) => slope),
      [2, 4, 6, 8, 10, 12],
      1e-3,
    );
    expect(finest[5].defect.lt("1e-36")).toBe(true);
  });

  test("on an oscillator it has its closed form", () => {
    const options = {
      potential: "-y^2/2",
      variables: ["y"],
      start: [1, 0],
      order: 0,
      steps: ["1/10"],
    };
    const [{ defect }] = ok(b.convergenceStudy(method("stormer-verlet"), options));
    expect(`${defect}`).toBe(`${ok(b.toDecimal(x("200*(cos(1/10) - 1) + 1"), 6))}`);
  });

  test("too few digits give no figure, and a potential that is no polynomial is refused", () => {
    const short = ok(b.convergenceStudy(method("numerov"), { ...study, order: 4, digits: 16 }));
    expect(short.at(-1).defect).toBeUndefined();
    const refused = b.convergenceStudy(method("numerov"), { ...study, ...pendulum, order: 0 });
    expectError(refused, "invalid-input", "polynomial");
  });
});
