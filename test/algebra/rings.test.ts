import { inspect } from "node:util";
import fc from "fast-check";
import Fraction from "fraction.js";
import { describe, expect, test } from "vitest";
import { gcd } from "../../src/core/integers.js";
import * as b from "../../src/index.js";
import {
  arbitraryPolynomial,
  arbitraryRational,
  fieldLaws,
  ringLaws,
} from "../../src/testing/index.js";
import { expectError, ok, testLaws, x } from "../support/helpers.js";

const { exactRing: E, rationalRing: Q } = b;
const polynomial = arbitraryPolynomial({ variables: ["a", "b", "c"] });
const nonZero = polynomial.filter((p) => !E.equals(p, E.zero));
const quotient = fc.tuple(polynomial, nonZero).map(([p, q]) => x(`(${p})/(${q})`));
const surd = polynomial.map((p) =>
  ok(b.withValues(p, { a: "sqrt(2)", b: "sqrt(6)", c: "sqrt(15)" })),
);

describe("rationals", () => {
  testLaws(fieldLaws(Q, arbitraryRational({ size: 1000 })));

  test("agree with fraction.js", () => {
    const pair = fc.tuple(fc.bigInt(-(2n ** 300n), 2n ** 300n), fc.bigInt(1n, 2n ** 300n));
    fc.assert(
      fc.property(pair, pair, ([m, d], [n, e]) => {
        for (const operation of ["add", "sub", "mul"] as const) {
          const expected = new Fraction(m, d)[operation](new Fraction(n, e)).toFraction();
          expect(`${Q[operation](b.rational(m, d), b.rational(n, e))}`).toBe(expected);
        }
      }),
    );
  });

  test("the gcd of long integers is Euclid's", () => {
    const euclid = (m: bigint, n: bigint): bigint => (n === 0n ? m : euclid(n, m % n));
    const long = fc
      .integer({ min: 1, max: 1500 })
      .chain((bits) => fc.bigInt(0n, 2n ** BigInt(bits)));
    fc.assert(
      fc.property(long, long, long, (m, n, k) => gcd(-m * k, n * k) === euclid(m * k, n * k)),
      { numRuns: 300 },
    );
  });

  test("become doubles where both halves overflow", () => {
    expect(b.floatRing.fromRational(b.rational(10n ** 400n + 1n, 4n * 10n ** 400n))).toBe(0.25);
    expect(b.floatRing.fromRational(b.rational(-(10n ** 200n), 1n))).toBe(-1e200);
  });
});

describe("polynomials", () => {
  testLaws(
    ringLaws(
      b.polynomialRing,
      polynomial.map((p) => ok(b.evaluate(b.polynomialRing, p))),
    ),
  );

  test("expand a product of 1,771 terms", () => {
    const expanded = x("(1 + a + b + c)^20");
    expect(`${expanded}`.split(" + ")).toHaveLength(1771);
    expect(`${ok(b.withValues(expanded, { a: 1, b: 2, c: 3 }))}`).toBe(`${7n ** 20n}`);
  });
});

describe("rational functions", () => {
  testLaws(fieldLaws(E, quotient), 20);

  test("cancel a hidden factor", () => {
    fc.assert(
      fc.property(polynomial, nonZero, nonZero, (p, q, r) => {
        expect(`${x(`(${E.mul(p, r)})/(${E.mul(q, r)})`)}`).toBe(`${x(`(${p})/(${q})`)}`);
      }),
      { numRuns: 150 },
    );
  });

  test("read back from both printed forms", () => {
    const repeated = fc.tuple(quotient, nonZero).map(([p, q]) => x(`(${p})/(${q})^2`));
    fc.assert(
      fc.property(fc.oneof(repeated, surd), (r) =>
        [`${r}`, b.showFactored(r)].every((text) => E.equals(x(text), r)),
      ),
    );
  });

  test.each([
    ["(dx^2 - c^4*dt^2)/(-24*c^4 + 48*c^2 - 24)", "(c^4*dt^2 - dx^2)/(24*(c^2 - 1)^2)"],
    ["1/(c - 1)/(c + 1)", "1/(c^2 - 1)"],
    ["2/dx^2 - 2/dt^2", "2*(dt^2 - dx^2)/(dt^2*dx^2)"],
    ["1/(a*b + a + b + 1)", "1/((b + 1)*(a + 1))"],
    ["1 - a", "1 - a"],
    ["-a/2", "-a/2"],
    ["nu_10 + nu_2", "nu_2 + nu_10"],
    ["1/4 - sqrt(3)/6", "(3 - 2*sqrt(3))/12"],
  ])("print %s as %s", (typed, printed) => {
    expect(inspect(x(typed))).toBe(printed);
  });
});

describe("square roots", () => {
  testLaws(fieldLaws(E, surd), 20);

  test.each([
    ["sqrt(6)*sqrt(10)", "2*sqrt(15)"],
    ["sqrt(3/5)", "sqrt(15)/5"],
    ["1/(1 + sqrt(2))", "sqrt(2) - 1"],
    ["sqrt(1000003^2*4)", "2000006"],
    ["sqrt(a + 1)^3/(a + 1)", "sqrt(a + 1)"],
  ])("%s is %s", (typed, printed) => {
    expect(`${x(typed)}`).toBe(printed);
  });

  test("are of numbers that can be factored", () => {
    expectError(b.exact("sqrt(1000003*1000033)"), "limit", "decimal");
  });
});

describe("power series", () => {
  const ring = b.powerSeriesRing(Q, 4);
  testLaws(ringLaws(ring, fc.array(arbitraryRational(), { maxLength: 5 })));

  test("invert 1 − h − h² to the Fibonacci numbers, but not h", () => {
    const inverse = ring.invert([1, -1, -1].map((n) => b.rational(n)));
    expect(ring.show(inverse ?? [])).toBe("1 + h + 2*h^2 + 3*h^3 + 5*h^4 + O(h^5)");
    expect(ring.invert([Q.zero, Q.one])).toBeUndefined();
  });
});

describe("decimals", () => {
  test.each([
    ["1e-30/3", 5, "3.3333e-31"],
    ["2/3", 3, "0.667"],
    ["sqrt(2)", 40, "1.41421356237309504880168872420969807857"],
    ["pi", 40, "3.141592653589793238462643383279502884197"],
    ["exp(1)", 30, "2.71828182845904523536028747135"],
    ["log(10)", 30, "2.30258509299404568401799145468"],
    ["sin(10)", 25, "-0.5440211108893698134047477"],
    ["cos(1/2)", 25, "0.8775825618903727161162816"],
    ["(sqrt(2) - 1)^60", 6, "1.08009e-23"],
  ])("%s to %i digits", (formula, digits, expected) => {
    expect(`${ok(b.toDecimal(formula, digits))}`).toBe(expected);
  });

  test("need values for symbols", () => {
    expectError(b.toDecimal("a + 1", 5), "invalid-input", "a has no value");
  });
});

describe("linear systems", () => {
  const row = fc.array(fc.tuple(fc.nat(4), arbitraryRational()), { maxLength: 4 });

  test("recover a planted solution, or one as good", () => {
    fc.assert(
      fc.property(
        fc.array(row, { maxLength: 9 }),
        fc.array(polynomial, { minLength: 5, maxLength: 5 }),
        (rows, planted) => {
          const apply = (terms: (typeof rows)[0], to: readonly b.Exact[]) =>
            terms.reduce((sum, [i, a]) => E.add(sum, E.mul(a, to[i])), E.zero);
          const equations = rows.map((terms) => ({ terms, value: apply(terms, planted) }));
          const { values, free } = b.solveLinearSystem(E, equations, 5);
          for (const { terms, value } of equations) {
            expect(`${apply(terms, values)}`).toBe(`${value}`);
          }
          if (free.length === 0) expect(`${values}`).toBe(`${planted}`);
        },
      ),
    );
  });

  test("show the residual of an inconsistent system", () => {
    const equations = ["a", "b"].map((value) => ({
      terms: [[0, Q.one] as const],
      value: x(value),
    }));
    const { residuals, free } = b.solveLinearSystem(E, equations, 2);
    expect(residuals.map(String).sort()).toEqual(["0", "a - b"]);
    expect(free).toEqual([1]);
  });
});
