import fc from "fast-check";
import { expect, test } from "vitest";
import * as b from "../../src/index.js";
import { expectError, ok, x } from "../support/helpers.js";

test.each([
  ["0.15", "3/20"],
  [".333e-1", "333/10000"],
  ["-(a-1)^2", "-a^2 + 2*a - 1"],
  ["2**3^2", "512"],
  ["2^-1", "1/2"],
  ["10z", "10*z"],
  ["2(a + 1)(a - 1)", "2*a^2 - 2"],
  ["1/2/3", "1/6"],
  ["αβ − Δt²", "alpha*beta - dt^2"],
  ["ν₂ + ν_2 + φ1", "2*nu_2 + phi1"],
  ["2√3·½", "sqrt(3)"],
  ["y'", "y_dot"],
  ["4^(3/2)", "8"],
  ["cosh(a)^2 - sinh(a)^2", "1"],
  ["exp(0) + ln(1) + sin(0)", "1"],
])("%s reads as %s", (typed, printed) => {
  expect(`${x(typed)}`).toBe(printed);
});

test("a JavaScript number means the decimal that it prints as", () => {
  expect([0.1, 1e-7, 12n].map((value) => `${x(value)}`)).toEqual(["1/10", "1/10000000", "12"]);
  expectError(b.exact(NaN), "invalid-input", "finite");
});

test.each([
  ["1 +", 4, "the end"],
  ["(a + b", 7, '")"'],
  ["a $ b", 3, "unexpected"],
  ["1 2", 3, "operator"],
  ["1/2a", 4, "ambiguous"],
  ["2*foo(a)", 3, "unknown function"],
  ["", 1, "expected a number"],
])("%j is refused at position %i", (typed, position, message) => {
  expect(expectError(b.exact(typed), "syntax", message).position).toBe(position);
});

test("λ keeps its letter, since Python reserves its name", () => {
  expect(`${x("lambda*λ + α")}`).toBe("alpha + λ^2");
});

test("division by zero has a position", () => {
  expect(expectError(b.exact("1 + 1/(a - a)"), "division-by-zero").position).toBe(6);
});

test.each([
  ["9^9^9^9", "exponent"],
  ["1e999999999", "digits"],
  ["(a+b+c+d+e+f)^500", "number of terms would be 268,318,178,226"],
  ["(9^9999)^9999", "digits"],
  ["(a^9999)^9999", "degree"],
  [`${"(".repeat(50_000)}1${")".repeat(50_000)}`, "nesting"],
  ["-".repeat(50_000), "nesting"],
])("runaway formula %# meets a limit", (typed, message) => {
  expectError(b.exact(typed), "limit", message);
});

test("a long sum needs no deep stack", () => {
  expect(`${x(Array(50_000).fill("a").join("+"))}`).toBe("50000*a");
});

test("derivatives agree with difference quotients", () => {
  const formula = x("exp(-(s - 1)^2)*sin(s*a)/sqrt(1 + s^2) + log(s)*cos(s) + s^a + tan(s)");
  const at = (f: b.Exact, s: number) => ok(b.evaluate(b.floatRing, f, { s, a: 0.7 }));
  fc.assert(
    fc.property(fc.double({ min: 0.3, max: 1.2, noNaN: true }), (s) => {
      const quotient = (at(formula, s + 1e-6) - at(formula, s - 1e-6)) / 2e-6;
      expect(at(b.differentiate(formula, "s"), s)).toBeCloseTo(quotient, 6);
    }),
  );
});

test("unspecified functions follow the chain rule, and read back", () => {
  const options = { functions: ["V", "W"] };
  const derivative = b.differentiate(ok(b.exact("V(a^2) + W(a, 3a)", options)), "a");
  expect(`${derivative}`).toBe("2*a*V_1(a^2) + 3*W_0_1(a, 3*a) + W_1_0(a, 3*a)");
  expect(b.exactRing.equals(ok(b.exact(`${derivative}`, options)), derivative)).toBe(true);
});

test("values go in all at once", () => {
  expect(`${ok(b.withValues("a/b", { a: "b", b: "a" }))}`).toBe("b/a");
  expectError(b.withValues("1/(c^2 - 1)", { c: -1 }), "division-by-zero");
});
