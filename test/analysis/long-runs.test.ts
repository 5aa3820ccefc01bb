import { describe, expect, test } from "vitest";
import { complexFloats } from "../../src/algebra/algebraic/float.js";
import * as b from "../../src/index.js";
import { json, output, saved } from "../support/command.js";
import * as complex from "../support/complex.js";
import { expectError, method, ok } from "../support/helpers.js";

const ode = (text) => ok(b.differentialEquation(text));
const kepler = ok(
  b.hamiltonianProblem({
    hamiltonian: "(p1^2 + p2^2)/2 - 1/sqrt(q1^2 + q2^2)",
    positions: ["q1", "q2"],
    momenta: ["p1", "p2"],
  }),
);
const pairFile = JSON.stringify({
  kind: "partitioned-multistep",
  parts: [
    { rho: "(z - 1)*(z^2 + 1)*(z^2 + z + 1)", sigma: "(9*z + 3*z^2 + 3*z^3 + 9*z^4)/4" },
    {
      rho: "(z - 1)*(z^2 - z + 1)*(z^2 + 3*z/2 + 1)",
      sigma: "(101*z - 17*z^2 - 17*z^3 + 101*z^4)/48",
    },
  ],
});
const pair = ok(b.readMethod(pairFile));

describe("step sizes that fail", () => {
  const errors = (name, from, to, runs, orbits) =>
    ok(
      b.sweepSteps({
        method: method(name),
        problem: kepler,
        start: [1, 0, 0, 1],
        from,
        to,
        runs,
        orbits,
      }),
    ).runs.map(({ error }) => error ?? Infinity);

  test("Quinlan and Tremaine's method has the published band, from its roots at 72° and 60°", async () => {
    const { orbitBands, orbitResonances } = await json("stability quinlan-tremaine");
    expect(orbitBands).toEqual([
      [10, 13.746],
      [59.184, 60.375],
    ]);
    expect(orbitResonances[1].roots.map((turns) => Math.round(1 / turns))).toEqual([5, 6]);
    expect(await output("parasitic quinlan-tremaine")).toContain(
      "59.184 to 60.375 steps per orbit",
    );
  });

  test("runs go wrong inside the bands and not beside them", () => {
    expect(errors("quinlan-tremaine", 59, 61, 3, 640).map((error) => error > 0.13)).toEqual([
      false,
      true,
      false,
    ]);
    expect(ok(b.stability(method("quinlan-tremaine-12"))).orbitBands).toMatchObject([
      { from: 10, to: 36.698 },
    ]);
    expect(errors("quinlan-tremaine-12", 36.5, 36.9, 2, 300).map((error) => error > 1e-3)).toEqual([
      true,
      false,
    ]);
  });

  test("only symmetric methods have bands, and one that is not zero-stable fails everywhere", async () => {
    expect((await json("stability numerov")).orbitBands).toEqual([]);
    expect((await json("stability stormer-4")).orbitBands).toBeUndefined();
    const unstable = {
      kind: "multistep",
      derivative: 2,
      rho: "(z - 1)^2*(z^2 + 3*z + 1)",
      sigma: "5*z^2",
    };
    expect((await json("stability", saved(JSON.stringify(unstable)))).orbitBands).toEqual([
      [10, null],
    ]);
  });

  test("a sweep finds the period of an eccentric orbit, or asks for it", () => {
    const run = { method: method("rk4"), problem: kepler, from: 50, to: 50, runs: 1, orbits: 1 };
    expect(ok(b.sweepSteps({ ...run, start: [0.2, 0, 0, 3] })).period).toBeCloseTo(2 * Math.PI, 9);
    expectError(
      b.sweepSteps({ ...run, problem: ode("y' = 1"), start: [0] }),
      "invalid-input",
      "period",
    );
  });
});

describe("measurements", () => {
  const run = (problem, options = {}) =>
    ok(
      b.simulateMethod({
        method: method("quinlan-tremaine"),
        problem,
        start: [1, 0],
        step: 0.1,
        end: 12,
        order: 2,
        ...options,
      }),
    );

  test("amplitudes on the oscillator are those of the closed form", () => {
    // The recurrence has the roots exp(±iθ) with ρ + h²σ = 0, and y_n = cos(nh) at the first eight steps.
    const { rho, sigma } = method("quinlan-tremaine");
    const side = (terms, theta) =>
      terms.reduce(
        (sum, { shift, weight }) => sum + Number(weight) * Math.cos((Number(shift) - 4) * theta),
        0,
      );
    const solved = (near) => {
      let [low, high] = [near - 0.02, near + 0.02];
      const value = (theta) => side(rho, theta) + 0.01 * side(sigma, theta);
      for (let k = 0; k < 60; k++) {
        [low, high] =
          value(low) * value((low + high) / 2) > 0
            ? [(low + high) / 2, high]
            : [low, (low + high) / 2];
      }
      return low;
    };
    const angles = [0.1, Math.PI / 3, 0.4 * Math.PI, 0.8 * Math.PI]
      .map(solved)
      .flatMap((theta) => [theta, -theta]);
    const roots = angles.map((theta) => [Math.cos(theta), Math.sin(theta)]);
    // Each other root is filtered out in turn, which leaves one number.
    const sizes = roots.map((root, k) => {
      const less = (x, y) => complex.add(x, complex.neg(y));
      const filtered = (values, z) =>
        values
          .slice(1)
          .map((next, n) => complex.div(less(next, complex.mul(z, values[n])), less(root, z)));
      const start = roots.map((_, n) => [Math.cos(n / 10), 0]);
      return complex.abs(roots.toSpliced(k, 1).reduce(filtered, start)[0]);
    });

    const { components } = run(ode("y'' = -y"));
    for (const k of [0, 2]) {
      const [{ measured, resolution }] = components[k].history;
      expect(measured / sizes[k + 2]).toBeCloseTo(1, 1);
      expect(resolution).toBeLessThan(measured / 3);
    }
  });

  test("what cannot be told from the smooth solution is said to be below the resolution", async () => {
    const line =
      "simulate --method quinlan-tremaine --potential cos(q) --start 1,0 --end 12 --starter exact";
    expect(await output(line)).toMatch(/±60° .* below the resolution/);
  });

  test("a drift that is the error of the differences is marked, and falls with their order", async () => {
    const line =
      "simulate --method quinlan-tremaine --hamiltonian p^2/2-cos(q) --start 1,0 --end 10";
    const [[usual], [finer]] = [
      (await json(line)).drift,
      (await json(`${line} --differences 14`)).drift,
    ];
    expect(usual.fromDifferences).toBeGreaterThan(usual.largest / 2);
    expect(finer.fromDifferences).toBeLessThan(finer.largest / 10);
    expect(await output(line)).toContain("mostly the error of the differences");
  });
});

describe("growth on a problem", () => {
  const growth = (own, text, point?) =>
    ok(b.parasiticGrowth(typeof own === "string" ? method(own) : own, ode(text), point));
  const measuredRate = (own, text, start, step, end) => {
    const { components } = ok(
      b.simulateMethod({
        method: own,
        problem: ode(text),
        start,
        step,
        end,
        order: 1,
        starter: method("explicit-euler"),
      }),
    );
    const [first, last] = [0, -1].map((k) => components[0].history.at(k));
    return Math.log(last.measured / first.measured) / (last.time - first.time);
  };

  test("the verdict follows the sign of f', and a run has that rate", () => {
    expect(growth("milne-simpson", "y' = -y")[1]).toMatchObject({
      verdict: "grows",
      rate: expect.closeTo(1 / 3, 12),
      power: 0,
    });
    expect(growth("milne-simpson", "y' = y")[1]).toMatchObject({
      verdict: "decays",
      rate: expect.closeTo(-1 / 3, 12),
    });
    expect(growth("milne-simpson", "y' = z; z' = -y")[1]).toEqual({ verdict: "steady" });
    expect(measuredRate(method("milne-simpson"), "y' = -y", [1], 0.05, 10)).toBeCloseTo(1 / 3, 2);
  });

  test("growth that shows only at the next power of h is found", () => {
    const skew = ok(b.multistepMethod({ derivative: 1, rho: "z^2 - 1", sigma: "(z + 3)/2" }));
    const { verdict, rate, power } = growth(skew, "y' = z; z' = -y")[1];
    expect([verdict, power]).toEqual([rate > 0 ? "grows" : "decays", 1]);
    expect(measuredRate(skew, "y' = z; z' = -y", [1, 0], 0.02, 20) / (0.02 * rate)).toBeCloseTo(
      1,
      1,
    );
  });

  test("where f' changes, it takes a point or a trace, or cannot tell", () => {
    expect(growth("leapfrog", "y' = -y^3")[1]).toEqual({ verdict: "undecided", dependsOn: ["y"] });
    expect(growth("leapfrog", "y' = -y^3", { y: 1 })[1]).toMatchObject({ rate: 3, isFrozen: true });
    expect(growth("leapfrog", "q' = p; p' = -sin(q) - p/5")[1]).toMatchObject({
      verdict: "grows",
      rate: 0.1,
      isLowerBound: true,
    });
  });

  test("a root of one colour feels that colour's block alone", () => {
    const [problem, rate] = ["p' = q/5 + p/2 | q' = -p", 3 / 8];
    expect(
      growth(pair, problem)
        .slice(2, 7)
        .map(({ verdict }) => verdict),
    ).toEqual(["grows", "grows", "decays", "decays", "steady"]);
    expect(growth(pair, problem)[2].rate).toBe(rate);
    expect(measuredRate(pair, problem, [1, 0], 0.02, 6)).toBeCloseTo(rate, 2);
  });
});

describe("partitioned multistep methods", () => {
  test("the growth parameters and the rate of the root i are those of the characteristic determinant", async () => {
    const { roots, components } = await json(
      "parasitic -n 1",
      saved(pairFile),
      "--ode",
      "p' = c*q + d*p | q' = a*q + b*p",
    );
    expect(
      roots.filter((_, k) => k % 2 === 0).map(({ colour, growth }) => [colour, growth.exact]),
    ).toEqual([
      [0, "1"],
      [0, "3/4"],
      [0, "-5/4"],
      [1, "17/120"],
      [1, "-77/120"],
    ]);
    const rate = ["0", "3*d/4*z2_p", "-sqrt(-1)*(59*b*c/48 + 9*d^2/4)*z2_p"].map((x) =>
      ok(b.exact(x)).toJSON(),
    );
    expect(components[2].expansion.p).toEqual(rate);
  });

  test.each([
    [
      [
        ["z^2 - 1", "2*z"],
        ["z^2 - 1", "(z^2 + 4*z + 1)/3"],
      ],
    ],
    [
      [
        ["z^2 - 1", "2*z"],
        ["z^3 - z^2", "(23*z^2 - 16*z + 5)/12"],
        ["z^3 - 1", "3*z*(z + 1)/2"],
      ],
    ],
  ])("the equations of %j solve the formulas, and wrong ones do not", (parts) => {
    const own = ok(
      b.readMethod(
        JSON.stringify({
          kind: "partitioned-multistep",
          parts: parts.map(([rho, sigma]) => ({ rho, sigma })),
        }),
      ),
    );
    const equations = ok(b.parasiticEquations(own, { order: 1, degree: 2 }));
    expect(ok(b.parasiticCheck(own, equations)).passed).toBe(true);
    const components = equations.components.map((each, k) =>
      k === parts.length ? { ...each, terms: each.terms.skip(1) } : each,
    );
    expect(ok(b.parasiticCheck(own, { ...equations, components })).passed).toBe(false);
  });

  test("the amplitudes that a start excites are those of a run", () => {
    const [problem, starter, h] = [ode("p' = -sin(q) | q' = p"), method("explicit-euler"), 0.01];
    const equations = ok(b.parasiticEquations(pair, { order: 0, start: starter, startOrder: 3 }));
    const { start } = ok(b.expandParasitic(equations, problem, { p: "1/2", q: 1 }));
    const { components } = ok(
      b.simulateMethod({
        method: pair,
        problem,
        start: [0.5, 1],
        step: h,
        end: 1,
        order: 0,
        starter,
      }),
    );
    for (const k of [2, 4, 6, 8]) {
      const terms = start[k]
        .get(k < 6 ? "p" : "q")
        .map((x, j) => complex.mul(ok(b.evaluate(complexFloats, x)), [h ** j, 0]));
      expect(components[k - 2].history[0].measured / complex.abs(complex.sum(terms))).toBeCloseTo(
        1,
        1,
      );
    }
  });

  test("the modified energy drifts far less than the energy along a run", async () => {
    const { drift } = await json(
      "simulate --hamiltonian p^2/2-cos(q) --start 1,0 --step 0.05 --end 20 --method",
      saved(pairFile),
    );
    expect(drift.map(({ order }) => order)).toEqual([0, 4]);
    expect(drift[1].largest).toBeLessThan(drift[0].largest / 30);
  });
});

test("a report says each thing once, and --full gives the rest", async () => {
  const [short, long] = [await output("stability bdf-3"), await output("stability bdf-3 --full")];
  expect(short).toMatch(/0.4264014 +±41.73751°/);
  expect([short, long].map((text) => text.includes("sqrt(-39)"))).toEqual([false, true]);
  for (const line of [
    "parasitic quinlan-tremaine",
    "invariants gauss-2",
    "wave",
    "analyse yoshida-6",
  ]) {
    expect((await output(line)).split("\n").length).toBeLessThan(40);
  }
});
