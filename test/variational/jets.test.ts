import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as b from "../../src/index.js";
import * as kit from "../../src/testing/index.js";
import { calculus } from "../support/coordinates.js";
import { expectError, ok, x } from "../support/helpers.js";
import { canonical, givesBack, isFirstOrder, strings } from "../support/jets.js";

const E = b.exactRing;
const withFunctions = (text: string) => ok(b.exact(text, { functions: ["U", "V", "W"] }));
const series = (terms: string[], variables = ["y"]) =>
  ok(b.seriesLagrangian(terms, { variables, functions: ["U"] }));
const onJets = kit.arbitraryPolynomial({ variables: ["x", "y", "x'", "y'", "y''"] });

describe("calculus", () => {
  test("the total derivative follows the chain rule", () => {
    const derive = (text: string) => `${b.totalDerivative(withFunctions(text), ["x", "y"])}`;
    expect(derive("V(x^2 + y^2)")).toBe(`${withFunctions("2*V_1(x^2 + y^2)*(x*x' + y*y')")}`);
    expect(derive("W(x, y)")).toBe(`${withFunctions("W_1_0(x, y)*x' + W_0_1(x, y)*y'")}`);
    expect(derive("a*sin(x')/y")).toBe(`${x("a*cos(x')*x''/y - a*sin(x')*y'/y^2")}`);
  });

  test("it is a derivation, and the Euler operator annihilates its values", () => {
    const D = (f: b.Exact) => b.totalDerivative(f, ["x", "y"]);
    fc.assert(
      fc.property(onJets, onJets, (f, g) => {
        expect(`${D(E.mul(f, g))}`).toBe(`${E.add(E.mul(D(f), g), E.mul(f, D(g)))}`);
        expect(strings(b.eulerOperator(D(f), ["x", "y"]))).toEqual(["0", "0"]);
      }),
    );
    expect(strings(b.eulerOperator(x("y''^2/2 + y*y'^2"), ["y"]))).toEqual(
      canonical("y'''' - y'^2 - 2*y*y''"),
    );
  });

  test("Ostrogradsky's Hamiltonian changes at the rate −y'·(Euler-Lagrange expression)", () => {
    fc.assert(
      fc.property(onJets, (L) => {
        const lagrangian = { variables: ["x", "y"], terms: [L] };
        const [[ex], [ey]] = b.highOrderEquation(lagrangian);
        const rate = b.totalDerivative(b.ostrogradsky(lagrangian).hamiltonian[0], ["x", "y"]);
        expect(`${rate}`).toBe(`${x(`-x'*(${ex}) - y'*(${ey})`)}`);
      }),
    );
    const { momenta } = b.ostrogradsky(series(["y'^2/2 + a*y''^2/2"]));
    expect(momenta.map(([[p]]) => `${p}`)).toEqual(canonical("y' - a*y'''", "a*y''"));
  });
});

describe("discrete Lagrangians", () => {
  const options = { variables: ["x", "y"], functions: ["U"], order: 2 };
  const kinetic = "((x(1) - x(0))^2 + (y(1) - y(0))^2)/(2*h^2)";
  const force = "U_1_0(x, y)^2 + U_0_1(x, y)^2";
  const curvature = "U_2_0(x, y)*x'^2 + 2*U_1_1(x, y)*x'*y' + U_0_2(x, y)*y'^2";

  test.each([
    ["the midpoint rule", "U((x(0) + x(1))/2, (y(0) + y(1))/2)", 1],
    ["Störmer-Verlet", "(U(x(0), y(0)) + U(x(1), y(1)))/2", -2],
  ])("%s has its known h² term", (_, potential, factor) => {
    const expected = ["(x'^2 + y'^2)/2 - U(x, y)", "0", `(${force} + ${factor}*(${curvature}))/24`];
    for (const formula of [`${kinetic} - ${potential}`, `h*(${kinetic} - ${potential})`]) {
      const found = ok(b.firstOrderLagrangian(ok(b.discreteLagrangian(formula, options))));
      expect(found.variables).toBe("original");
      expect(strings(found.lagrangian.terms)).toEqual(strings(expected.map(withFunctions)));
    }
  });

  const matrixMethod = {
    variables: ["x", "y"],
    potential: "x^2*y + y^4/4",
    order: 4,
    matrices: [
      [
        ["1/2", "1/3"],
        ["1/3", "0"],
      ],
      [
        ["1/8", "-1/12"],
        ["-1/12", "1/4"],
      ],
    ],
  };

  test("a method with matrix coefficients has its known accelerations and energies", () => {
    const system = ok(b.modifiedSystem(ok(b.matrixMultistepLagrangian(matrixMethod))));
    const at = (terms: b.InH) =>
      terms.map((term) => `${ok(b.withValues(term, { x: 1, y: 2, "x'": 1, "y'": -1 }))}`);
    expect(system.acceleration.map(at)).toEqual([
      ["4", "0", "55/12", "0", "-128237/720"],
      ["9", "0", "-245/6", "0", "192223/360"],
    ]);
    expect(at(system.hamiltonian).slice(0, 3)).toEqual(["-5", "0", "-89/12"]);
    expect([b.hamiltonCheck(system).passed, b.closednessCheck(system).passed]).toEqual([
      true,
      true,
    ]);
  });

  test("its first-order Lagrangian needs modified variables, and the two changes are inverse", () => {
    const lagrangian = ok(b.matrixMultistepLagrangian({ ...matrixMethod, order: 6 }));
    const found = ok(b.firstOrderLagrangian(lagrangian));
    if (found.variables !== "modified") throw new Error("expected modified variables");
    const equation = ok(b.reducedEquation(lagrangian));
    expect([isFirstOrder(found), givesBack(equation, found)]).toEqual([true, true]);
    expect(givesBack(equation, { variables: "original", lagrangian: found.lagrangian })).toBe(
      false,
    );

    const z = ["x", "y", "x_dot", "y_dot"];
    const { at, equal } = calculus(z, 6);
    const roundTrip = found.changeOfVariables.map((q) =>
      at(q, [...found.inverseChangeOfVariables]),
    );
    expect(
      equal(
        roundTrip,
        z.map((name) => [x(name)]),
      ),
    ).toBe(true);
  });

  test("bad input is refused", () => {
    const read = (formula: string, order = 2) =>
      b.discreteLagrangian(formula, { variables: ["y"], order });
    expectError(read("(y(1) - y(0))^2/h^3"), "invalid-input", "no limit as h tends to 0");
    expectError(read("y'^2"), "invalid-input", "shifted values, not derivatives");
    expectError(read("y(h)"), "invalid-input", "in units of h");
    expectError(read("y(1)^2", 60), "limit", "60");
    const skew = [
      [1, 2],
      [3, 4],
    ];
    const withMatrix = (A: number[][]) =>
      b.matrixMultistepLagrangian({ ...matrixMethod, matrices: [A] });
    expectError(withMatrix(skew), "not-symmetric", "A_1");
    expectError(withMatrix([[1]]), "mismatch", "2 rows");
    expectError(b.seriesLagrangian(["h*y"], { variables: ["y"] }), "invalid-input", "power of h");
    expectError(b.seriesLagrangian(["1"], { variables: ["h"] }), "invalid-input", "h cannot");
  });
});

describe("reduction", () => {
  const polar = series(["m*(r'^2 + r^2*a'^2)/2 - U(r)", "0", "r''^2 + r*a''^2"], ["r", "a"]);
  const system = ok(b.modifiedSystem(polar));

  test("the mass matrix may hold parameters and positions", () => {
    expect(strings(system.acceleration.map(([leading]) => leading))).toEqual(
      strings(["r*a'^2 - U_1(r)/m", "-2*r'*a'/r"].map(withFunctions)),
    );
    for (const equation of b.highOrderEquation(polar)) {
      expect(strings(ok(b.reduceQuantity(system, equation)))).toEqual(["0", "0", "0"]);
    }
    expect([b.hamiltonCheck(system).passed, b.closednessCheck(system).passed]).toEqual([
      true,
      true,
    ]);
  });

  test("a linear equation has the frequency that its characteristic equation gives", () => {
    // y'' + w y − e h² y'''' = 0 has y'' = −x y with x + e h² x² = w.
    const { acceleration } = ok(
      b.reducedEquation(series(["y'^2/2 - w*y^2/2", "0", "e*y''^2/2", "0", "0"])),
    );
    expect(strings(acceleration[0])).toEqual(
      canonical("-w*y", "0", "e*w^2*y", "0", "-2*e^2*w^3*y"),
    );
  });

  test("Noether's quantity is conserved, and what is no symmetry is refused", () => {
    const momentum = ok(
      b.reduceQuantity(system, ok(b.noetherQuantity(polar, { generator: [0, 1] }))),
    );
    expect(`${momentum[0]}`).toBe(`${x("m*r^2*a'")}`);
    expect(b.conservationCheck(system, momentum).passed).toBe(true);
    expect(b.conservationCheck(system, [momentum[0]])).toMatchObject({ failure: { order: 2 } });
    expectError(
      b.noetherQuantity(polar, { generator: [1, 0] }),
      "does-not-exist",
      "not a symmetry",
    );
    expectError(b.noetherQuantity(polar, { generator: [1] }), "mismatch");
  });

  test("a symmetry may change the Lagrangian by a total derivative", () => {
    const magnetic = series(["(x'^2 + y'^2)/2 + x*y'"], ["x", "y"]);
    expectError(b.noetherQuantity(magnetic, { generator: [1, 0] }), "does-not-exist", "divergence");
    const found = ok(b.noetherQuantity(magnetic, { generator: [1, 0], divergence: ["y"] }));
    expect(strings(found)).toEqual(canonical("x' - y"));
  });

  test("each check rejects a wrong term, and names its order", () => {
    const spoil = (terms: b.InH, by: string) => terms.with(2, E.add(terms[2], x(by)));
    const hamiltonian = spoil(system.hamiltonian, "r");
    const atOrderTwo = { passed: false, failure: { order: 2 } };
    expect(b.hamiltonCheck({ ...system, hamiltonian })).toMatchObject(atOrderTwo);
    expect(b.conservationCheck(system, hamiltonian)).toMatchObject(atOrderTwo);

    const omega = system.omega.map((row) => [...row]);
    omega[0][1] = spoil(omega[0][1], "r'");
    expect(b.closednessCheck({ ...system, omega })).toMatchObject(atOrderTwo);
    omega[1][0] = spoil(omega[1][0], "-r'");
    expect(b.closednessCheck({ ...system, omega })).toMatchObject({
      failure: { order: 2, where: "dr da dr_dot" },
    });
  });

  test("a degenerate Lagrangian is refused", () => {
    expectError(b.modifiedSystem(series(["(x' + y')^2"], ["x", "y"])), "degenerate", "mass matrix");
    expectError(b.firstOrderLagrangian(series(["y*y'"])), "degenerate");
    expectError(b.reducedEquation(series(["y''^2"])), "invalid-input", "second order");
    expectError(b.canonicalForm(series(["y'^4"]), ["p"]), "invalid-input", "quadratic");
  });
});
