import fc from "fast-check";
import { expect, test } from "vitest";
import * as b from "../../src/index.js";
import { output } from "../support/command.js";
import { expectError, ok, x } from "../support/helpers.js";

const decimal = (formula: b.Coefficient, digits = 5) => `${ok(b.toDecimal(formula, digits))}`;

test.each([
  ["log(1+1e-60)*1e60+1", "2"],
  ["log(1+1e-900)*1e900+1", "2"],
  ["1/(1-cos(1e-8))", "20000000000000000"],
  ["(exp(1e-40) - 1 - 1e-40)*1e80", "0.5"],
  ["(sin(1e-30) - 1e-30)*1e90", "-0.16667"],
  ["sqrt(1 + exp(-300)) - 1", "2.5741e-131"],
  ["exp(-5000)", "3.3697e-2172"],
  ["exp(pi*sqrt(163)) - 262537412640768744", "-7.4993e-13"],
  ["log(exp(1)) + 1", "2"],
])("%s is %s, whatever cancels", (formula, expected) => {
  expect(decimal(formula)).toBe(expected);
});

test("functions agree with doubles", () => {
  const names = fc.constantFrom("exp", "log", "sin", "cos", "tan", "tanh");
  fc.assert(
    fc.property(names, fc.integer({ min: 1, max: 9999 }), (name, n) => {
      expect(Number(decimal(`${name}(${n}/37)`, 16)) / Math[name](n / 37)).toBeCloseTo(1, 9);
    }),
  );
});

test("sine and cosine are exact at multiples of 30° and 45°", () => {
  for (let k = -24; k <= 24; k++) {
    for (const name of ["sin", "cos"]) {
      const value = x(`${name}(${k}*pi/12)`);
      expect(`${value}`.includes("pi")).toBe(k % 2 !== 0 && k % 3 !== 0);
      expect(Number(value)).toBeCloseTo(Math[name]((k * Math.PI) / 12), 13);
    }
  }
});

test("a zero in disguise is zero in a method and in a table, and is no divisor", async () => {
  const zero = "cos(2*pi/7) + cos(4*pi/7) + cos(6*pi/7) + 1/2";
  expect(
    `${
      ok(
        b.rungeKutta({
          A: [
            ["cos(pi/2)", zero],
            [0, 0],
          ],
          b: [1, 0],
        }),
      ).A[0]
    }`,
  ).toBe("0,0");
  expect(
    await output("series explicit-euler -n 1 --ode q'=sin(q) --set q=pi --digits 5"),
  ).not.toMatch("h^1");
  expectError(b.toDecimal(`1/(${zero})`, 5), "no-convergence", "told from zero");
});

test("size costs no more than itself", () => {
  const nested = "tan(".repeat(26) + "y" + ")".repeat(26);
  const [value, slope] = [x(nested), b.differentiate(x(nested), "y")].map((f) =>
    ok(b.evaluate(b.floatRing, f, { y: 0.1 })),
  );
  const steps = Array.from({ length: 26 }).reduce<number[]>(
    ([y, rate]) => [Math.tan(y), rate / Math.cos(y) ** 2],
    [0.1, 1],
  );
  expect(value).toBeCloseTo(steps[0], 12);
  expect(slope).toBeCloseTo(steps[1], 10);
  const sum = Array.from({ length: 10_000 }, (_, k) => `a${k}`).join(" + ");
  expect(`${x(sum)}`).toBe(sum);
});
