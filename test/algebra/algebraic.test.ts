import fc from "fast-check";
import { expect, test } from "vitest";
import * as b from "../../src/index.js";
import { expectError, fixture, ok, x } from "../support/helpers.js";

const E = b.exactRing;
const roots = (p) => ok(b.polynomialRoots(p));

test("roots are exact, and multiply back to the polynomial", () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: -4, max: 4 }), { minLength: 1, maxLength: 3 }),
      (lower) => {
        const ring = b.powerSeriesRing(E, 3);
        const factors = roots([...lower, 1]).flatMap(({ value, multiplicity }) =>
          Array(multiplicity).fill([E.sub(E.zero, value), E.one]),
        );
        expect(ring.equals(factors.reduce(ring.mul), [...lower, 1].map(x))).toBe(true);
      },
    ),
    { numRuns: 30 },
  );
});

test("roots of unity print as such, and all roots read back", () => {
  const found = roots([1, 1, 1, 1, 1]).map(({ value }) => value);
  expect(`${found[0]}`).toBe("exp(2*pi*sqrt(-1)/5)");
  for (const value of [...found, ...roots([-1, -1, 0, 1]).map((root) => root.value)]) {
    expect(E.equals(x(`${value}`), value)).toBe(true);
  }
});

test("equality is exact across ways of writing", () => {
  expect(E.equals(x("sqrt(5 + 2*sqrt(6))"), x("sqrt(2) + sqrt(3)"))).toBe(true);
  expect(E.equals(x("sqrt(5 + 2*sqrt(6))"), x("sqrt(2) + sqrt(3) + 1/10^80"))).toBe(false);
  expect(`${x("RootOf(z^3 - 2, 0)^3")}`).toBe("2");
  expect(`${ok(b.realAndImaginary("1/(1 + sqrt(-3))")).im}`).toBe("-sqrt(3)/4");
});

test("decimals have any length", () => {
  expect(`${ok(b.toDecimal("RootOf(z^3 - z - 1, 0)", 30))}`).toBe(
    "1.32471795724474602596090885448",
  );
  expectError(b.toDecimal("sqrt(-2)", 5), "invalid-input", "not a real number");
  expectError(b.exact("RootOf(z^2 - 2, 2)"), "invalid-input", "from 0 to 1");
});

test("methods may have nested radicals and complex steps", () => {
  expect(
    ok(b.analyse(ok(b.rungeKutta(fixture("methods/gauss-4-radicals.json"))), { order: 9 })).order,
  ).toBe(8);
  const steps = ["1/2 + sqrt(-3)/6", "1/2 - sqrt(-3)/6"];
  expect(
    ok(b.analyse(ok(b.compositionMethod({ method: ok(b.catalogueMethod("strang")), steps }))))
      .order,
  ).toBe(3);
});
