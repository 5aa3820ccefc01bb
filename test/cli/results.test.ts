import { describe, expect, test } from "vitest";
import * as b from "../../src/index.js";
import { bseries, json, output } from "../support/command.js";
import { fixture, fixturePath, method, ok, tree, x } from "../support/helpers.js";

const coefficientOn = (terms, levels: number[], colours?: number[]) =>
  terms.find((term) => tree(term.levels, term.colours).equals(tree(levels, colours)))?.coefficient;
const passed = ({ checks }) => checks.map((check) => check.passed);

describe("trees", () => {
  test.each([
    ["rooted", [1, 1, 2, 4]],
    ["bicoloured", [2, 4, 14, 52]],
    ["nystrom", [1, 1, 1, 2]],
    ["lagrangian", [0, 2, 0, 4]],
  ])("%s", async (kind, counts) => {
    const { trees } = await json(`trees --kind ${kind} --order 4`);
    expect([1, 2, 3, 4].map((n) => trees.filter(({ order }) => order === n).length)).toEqual(
      counts,
    );
    expect(Object.keys(trees[0])).toEqual(
      expect.arrayContaining(["levels", "colours", "symmetry"]),
    );
    const counted = await json(`trees --kind ${kind} --order 4 --count`);
    expect(counted.counts.map(({ count }) => count)).toEqual(counts.filter(Boolean));
  });

  test("the user picks the columns", async () => {
    expect(await output("trees -n 3 --columns bracket,sigma,gamma -f csv")).toBe(
      'brackets,σ,γ\n•,1,1\n[•],1,2\n"[•,•]",2,3\n[[•]],1,6\n',
    );
    expect(await output("trees -n 30 --count")).toMatch(/30 +354426847597/);
  });
});

describe("lagrangian", () => {
  test("the sixteen coefficients, with their checks", async () => {
    const found = await json("lagrangian five-point");
    expect(found).toMatchObject({ variables: "original", changeOfVariables: [] });
    expect([found.terms.length, found.energy.length, passed(found)]).toEqual([
      16,
      16,
      [true, true, true],
    ]);
    const expected = ok(b.modifiedLagrangian(b.fivePointStencil(), { order: 6 }));
    for (const { order, index, levels, colours, coefficient } of found.terms) {
      expect(`${expected.coefficient(order, index)}`).toBe(coefficient);
      expect(`${expected.coefficient(tree(levels, colours))}`).toBe(coefficient);
    }
  });

  test("modified variables are announced before the coefficients", async () => {
    const line = "lagrangian five-point --order 8 --set c=2,dt=1,dx=1";
    expect(await output(`${line} --energy`)).toMatch(
      /In modified variables.*coefficient.*Change of variables.*Modified energy/s,
    );
    const found = await json(line);
    expect([found.variables, found.changeOfVariables.length]).toEqual(["modified", 10]);
    expect(await bseries(`${line} --original`)).toMatchObject({
      code: 1,
      out: "",
      error: expect.stringMatching("order 8"),
    });
    expect(await json(`${line} --scalar`)).toMatchObject({ variables: "original", scalar: true });
    expect(await output("lagrangian generic --order 8 --no-checks")).toMatch(
      /8 +mu_4\^2 - 3\*mu_0\*mu_8/,
    );
  });

  test("a replaced coefficient fails the checks", async () => {
    const { code, out, error } = await bseries("lagrangian stormer-verlet --replace 4,1=1/720");
    expect([code, error]).toEqual([1, expect.stringMatching("nonlinear check failed at order 4")]);
    expect(out).toMatch("FAILED at order 4");
  });

  test("collapsed, and on a potential", async () => {
    expect(await output("lagrangian stormer-verlet -n 2 --collapse")).toMatch(
      /W'\^2 +1\/24\n.*W'' y'\^2 +1\/12/,
    );
    const line = "lagrangian stormer-verlet -n 2 --potential k*y^2/2 --variables y";
    expect((await json(line)).expansion[2]).toBe(`${x("k^2*y^2/24 + k*y'^2/12")}`);
    expect(await output(`${line} --set k=12,y=0,y'=1`)).toMatch(/h\^2 +1\n/);
  });
});

describe("series and modified", () => {
  test("methods compose, left first", async () => {
    const bushy = async (line: string) => coefficientOn((await json(line)).terms, [1, 2, 2]);
    expect(await bushy("series explicit-euler explicit-midpoint -n 3")).toBe("9/4");
    expect(await bushy("series explicit-midpoint explicit-euler -n 3")).toBe("5/4");
    expect(await bushy("series euler euler --steps a,1-a --set a=1/2")).toBe("1/8");
    expect(await bushy("series euler --adjoint")).toBe("1");
    expect(await bushy("series euler --inverse")).toBe("-1");
    expect(await bushy("series euler lie-trotter --colours 2 -n 3")).toBe("7/3");
    expect(await output("series euler heun --compare -n 2 --columns order -f csv")).toBe(
      "order,explicit-euler,heun\n1,1,1\n2,0,1/2\n",
    );
  });

  test("modified equations, integrators and Hamiltonians", async () => {
    const on = async (line: string, levels: number[], colours?: number[]) =>
      coefficientOn((await json(`modified ${line}`)).terms, levels, colours);
    expect(await on("explicit-euler", [1, 2])).toBe("-1/2");
    expect(await on("explicit-euler --modifying", [1, 2])).toBe("1/2");
    expect(await on("stormer-verlet -n 2", [1, 2, 2], [0, 1, 1])).toBe("-1/6");
    expect(await on("implicit-midpoint -n 3 --hamiltonian", [1, 2, 2])).toBe("-1/24");
    expect(await output("modified symplectic-euler -n 2 --hamiltonian separable")).toMatch(
      "H0'(g)",
    );
    expect(await output("modified numerov")).toMatch(/f\^\(4\)\(y', y', y', y'\) +1\/10/);
    expect((await bseries("modified rk4 -n 5 --hamiltonian")).code).toBe(1);
  });

  test("on a differential equation", async () => {
    const ode = ["--ode", "p' = p*(2 - q); q' = q*(p - 1)"];
    const { expansion } = await json("modified explicit-euler --order 2", ...ode);
    expect(expansion.p[1]).toBe(`${x("-(p*(2 - q)^2 - p*q*(p - 1))/2")}`);
    expect(await output("series heun -n 2 --ode y'=y --set y=4")).toMatch(/h\^2 +2\n/);
  });
});

describe("analyse", () => {
  test("one-step methods", async () => {
    expect(await json("analyse gauss-2 -n 6")).toMatchObject({
      order: 4,
      symmetric: true,
      symplectic: true,
    });
    expect(await json("analyse rk4")).toMatchObject({ symmetric: false, symplectic: false });
    expect(await json("analyse rk4 -n 5")).toMatchObject({
      symmetric: null,
      symmetry: { order: 5, atLeast: true },
    });
    expect(await output("analyse implicit-midpoint -n 4")).toMatch(/symplecticity +at least 4/);
    expect(await output("analyse heun")).toMatch(/fail at order 3.*\[\[•\]\] +6 +-1\/6/s);
    const { conditions } = await json("analyse explicit-2-stage --conditions -n 2");
    expect(conditions.map((term) => term.coefficient)).toEqual([
      "b_1 + b_2 - 1",
      "(2*a_2_1*b_2 - 1)/2",
    ]);
  });

  test("multistep methods", async () => {
    expect(await json("analyse numerov")).toMatchObject({
      order: 4,
      errorConstant: "-1/240",
      zeroStable: true,
    });
    expect(await output("analyse bdf-7 -n 2")).toMatch(/symmetric +no.*zero-stable +no/s);
    expect(await output("analyse five-point")).toMatch("ν_0 = c^2 - 1, not 1");
  });

  test("a tolerance is inferred, announced, and can be set", async () => {
    expect(await output("analyse triple-jump -n 5")).toMatch(/inferred from the digits.*order +4/s);
    expect(await output("analyse triple-jump -n 5 --tolerance 0")).toMatch("give a --tolerance");
    expect((await json("analyse heun -n 3 --tolerance 1/5")).atLeast).toBe(true);
  });

  test("files are methods too", async () => {
    const found = await json(
      "analyse",
      fixturePath("methods/two-stage-family.json"),
      "--set",
      "a=2/3",
    );
    expect(found).toMatchObject({ order: 2, symmetric: false });
  });
});

describe("wave and experiments", () => {
  test("a reference case", async () => {
    const { alpha, c, dt, dx, V, phi, phidot, orders } = fixture("rotating-wave.json").cases[0];
    const line = `wave --order 2 --set alpha=${alpha},c=${c},dt=${dt},dx=${dx} --at ${[...phi, ...phidot]}`;
    const found = await json(line, "--potential", V);
    const { H: hamiltonian, I_rot: invariant, ...rest } = orders.h2;
    expect(found.orders[1]).toEqual({ order: 2, hamiltonian, invariant, ...rest });
    expect(passed(found)).toEqual([true, true, true, true, true]);
    expect(await output(line, "--potential", V)).toMatch(hamiltonian);
  });

  test("the first-order Lagrangian says which variables it is in", async () => {
    expect(await output("wave --lagrangian --format latex")).toMatch("In modified variables");
    expect(await output("wave --lagrangian --order 4")).toMatch("In modified variables");
    expect(await output("wave --lagrangian --set dx=c*dt")).toMatch("In the original variables");
  });

  test("simulate, with a preset, with changes to it and with one's own method", async () => {
    const { drift } = await json("simulate stepping --end 12");
    expect(drift.map(({ order }) => order)).toEqual([0, 2, 4]);
    expect(drift[2].invariant).toBeLessThan(drift[0].invariant / 1000);
    const linear =
      "simulate amplitude --set alpha=0,c=0,k=1 --potential k*s --start 1,0,0,1 --end pi --step pi/8";
    expect(await output(linear)).toMatch("phi1 = -1,");
    const own = await json("simulate --method numerov --potential -y^2/2 --start 1,0 --end 3");
    expect(own.last.state[0]).toBeCloseTo(Math.cos(3), 6);
  });

  test("convergence", async () => {
    const line = "convergence stormer-verlet --potential y^3 --start 1,1 -n 2 --steps 1/100,1/200";
    expect(await output(line)).toMatch(/0 +1\/200 +\S+ +2\.00\n.*2 +1\/200 +\S+ +4\.00/s);
  });
});

test("methods lists the catalogue", async () => {
  const { methods } = await json("methods");
  expect(methods.map(({ name }) => method(name).name)).toEqual([...b.catalogue.keys()]);
  expect(await output("methods")).toMatch(/bdf-K .*K = 1 to 12/);
});
