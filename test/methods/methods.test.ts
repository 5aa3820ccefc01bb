import { describe, expect, test } from "vitest";
import * as b from "../../src/index.js";
import { expectError, expectSame, method, ok } from "../support/helpers.js";
import { multistep, properties } from "../support/multistep.js";

describe("the catalogue", () => {
  const orders = {
    1: "explicit-euler implicit-euler symplectic-euler lie-trotter robert-asselin",
    2: "five-point stormer-verlet generic explicit-midpoint implicit-midpoint trapezoidal heun ralston stormer-verlet-pair strang average-vector-field leapfrog",
    3: "kutta-3 ssprk-3 radau-iia-2 ruth-3 bogacki-shampine knoth-wolke",
    4: "numerov lambert-watson rk4 three-eighths gauss-2 lobatto-iiia-3 lobatto-iiib-3 lobatto-pair-3 nystrom-4 triple-jump suzuki-4 blanes-moan-4 milne-simpson",
    5: "cash-karp dormand-prince radau-iia-3 fehlberg tsitouras-5",
    6: "gauss-3 yoshida-6 blanes-moan-6",
    8: "quinlan-tremaine dop853 yoshida-8",
    10: "quinlan-tremaine-10",
    12: "quinlan-tremaine-12",
  };
  const known = new Map(
    Object.entries(orders).flatMap(([order, names]) =>
      names.split(" ").map((name) => [name, Number(order)]),
    ),
  );
  const symmetric =
    /five|verlet|numerov|lambert|quinlan|generic|implicit-midpoint|trapezoidal|moulton-1$|gauss|lobatto-(pair|iii[ab])|suzuki|yoshida|blanes|milne|stormer-2$|cowell-[23]$|strang|triple|average|leapfrog/;

  test.each([...b.catalogue.keys()].filter((name) => !name.endsWith("stage")))(
    "%s has its order and symmetry",
    (name) => {
      const steps = Number(name.split("-").at(-1));
      const ofFamily = [
        [/moulton|pec/, steps + 1],
        [/gauss/, 2 * steps],
        [/radau/, 2 * steps - 1],
        [/lobatto/, 2 * steps - 2],
        [/cowell/, Math.max(4, steps + 1)],
        [/./, steps],
      ].find(([pattern]) => pattern.test(name));
      const order = known.get(name) ?? ofFamily[1];
      const own = method(name);
      if (order > 7 && own.kind !== "multistep") {
        // Trees of higher orders are too many. The tests of kinds and of brackets go further.
        const tested = Math.min(order, name === "yoshida-8" ? 6 : 8);
        expect(ok(b.orderOfAccuracy(own, { order: tested })).order).toBe(tested);
        return;
      }
      const analysis = ok(
        b.analyse(own, {
          order: Math.min(
            order + 2,
            name.endsWith("-6") && own.kind !== "multistep" && !/pec/.test(name) ? 7 : 8,
          ),
        }),
      );
      expect(analysis.multistep[0]?.order ?? analysis.order).toBe(order);
      expect(analysis.symmetric ?? analysis.geometry.symmetry.atLeast).toBe(symmetric.test(name));
    },
  );

  test("names forgive case and accents, and a wrong one gets a suggestion", () => {
    expect(method("Störmer–Verlet").name).toBe("stormer-verlet");
    expectError(b.catalogueMethod("numerow"), "unknown-name", '"numerov"');
  });

  test.each([
    ["stormer-verlet", "1/12", true],
    ["numerov", "-1/240", true],
    ["lambert-watson", "3/80", true],
    ["quinlan-tremaine", "45767/3628800", true],
    ["adams-bashforth-4", "251/720", true],
    ["adams-moulton-3", "-19/720", true],
    ["bdf-6", "-1/7", true],
    ["bdf-7", "-1/8", false],
    ["five-point", "(c^4*dt^2 - dx^2)/12", undefined],
    ["generic", "nu_2", undefined],
  ])("%s has the error constant %s", (name, constant, zeroStable) => {
    const found = properties(method(name));
    expect([`${found.errorConstant}`, found.zeroStable]).toEqual([constant, zeroStable]);
  });
});

describe("one-step methods", () => {
  test("ragged tableaux are refused", () => {
    expectError(
      b.rungeKutta({ A: [[0, 0], [1]], b: [1, 0] }),
      "invalid-input",
      "row 2 of A has 1 entries",
    );
    expectError(
      b.rungeKutta({
        A: [
          [0, 0],
          [1, 0],
        ],
        b: [1],
      }),
      "invalid-input",
      "2 rows",
    );
    expectError(b.rungeKutta({ A: [["sin(a)"]], b: [1] }), "invalid-input", "row 1 of A, entry 1");
    expectError(
      b.partitionedRungeKutta({
        parts: [
          { A: [[0]], b: [1] },
          { A: [[1]], b: [0, 1] },
        ],
      }),
      "invalid-input",
      "1 and 2",
    );
  });

  test("a method and its adjoint in turn are symmetric", () => {
    const halves = ok(
      b.compositionMethod({
        method: method("explicit-euler"),
        steps: ["1/2", "1/2"],
        alternate: true,
      }),
    );
    expectSame(
      ok(b.seriesOf(halves, { order: 6 })),
      ok(b.seriesOf(method("trapezoidal"), { order: 6 })),
    );
  });

  test("Störmer-Verlet is one method as a pair, as a splitting and as a Nyström method", () => {
    const nystrom = ok(
      b.rungeKuttaNystrom({ c: [0, 1], A: [["1/2"]], bBar: ["1/2", 0], b: ["1/2", "1/2"] }),
    );
    for (const name of ["stormer-verlet-pair", "strang"]) {
      expectSame(
        ok(b.withColours(ok(b.seriesOf(method(name), { order: 6 })), "second-order")),
        ok(b.seriesOf(nystrom, { order: 6 })),
      );
    }
  });

  test("order conditions of an unknown tableau", () => {
    const conditions = ok(b.orderConditions(method("explicit-2-stage"), { order: 3 }));
    expect([...conditions.values()].map(String)).toEqual([
      "b_1 + b_2 - 1",
      "(2*a_2_1*b_2 - 1)/2",
      "(3*a_2_1^2*b_2 - 1)/3",
      "-1/6",
    ]);
  });

  test("parameters reach every kind of method", () => {
    const withSymbol = (a: b.Coefficient) =>
      [
        b.partitionedRungeKutta({
          parts: [
            { A: [[a]], b: [1] },
            { A: [[0]], b: [a] },
          ],
        }),
        b.rungeKuttaNystrom({ c: [a], A: [[a]], b: [a], bBar: [a] }),
        b.splittingMethod({
          flows: [
            { colour: 0, step: a },
            { colour: 2, step: 1 },
          ],
        }),
        b.compositionMethod({ method: ok(b.rungeKutta({ A: [[a]], b: [1] })), steps: [a, 1] }),
        b.partitionedMultistep({ parts: [ok(multistep("z - 1", [a, 1], 1))] }),
      ].map(ok<b.Method>);
    withSymbol("a").forEach((m, i) => {
      expectSame(
        ok(b.seriesOf(ok(b.withParameters(m, { a: "2/7" })), { order: 3 })),
        ok(b.seriesOf(withSymbol("2/7")[i], { order: 3 })),
      );
    });
  });
});

test("a property that held as far as it was tested is reported as at least", () => {
  expect(ok(b.analyse(method("rk4"), { order: 3 }))).toMatchObject({ order: 3, atLeast: true });
  expect(ok(b.analyse(method("implicit-midpoint"))).geometry?.symplecticity.plain).toEqual({
    order: 10,
    atLeast: true,
  });
});
