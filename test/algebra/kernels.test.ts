/** Each fast representation against the plain arithmetic that it stands for. */
import fc from "fast-check";
import Fraction from "fraction.js";
import { assert, describe, expect, test } from "vitest";
import { asFraction } from "../../src/algebra/polynomials/exact.js";
import {
  factorsToShow,
  polynomialGcd,
  polynomialLcm,
  squareFreeFactors,
  withoutCommonFactor,
} from "../../src/algebra/polynomials/gcd.js";
import {
  monomial,
  partialDerivative,
  type Polynomial,
  polynomialRing as P,
  primitivePart,
  quotientIfExact,
  scalePolynomial,
  sumPolynomials,
} from "../../src/algebra/polynomials/polynomial.js";
import { collect, renamed } from "../../src/algebra/polynomials/regrouping.js";
import { variable } from "../../src/algebra/polynomials/variable.js";
import { overPowersOf } from "../../src/algebra/rings/rational.js";
import { mappedRow, rowsOver } from "../../src/algebra/rings/rows.js";
import { type Exact, exactRing as E, rational } from "../../src/index.js";
import { arbitraryRational } from "../../src/testing/index.js";
import { x } from "../support/helpers.js";

type Listed = [exponents: number[], coefficient: Fraction][];

const variables = ["a", "b", "c", "d"].map((name) => variable(name));
const letters = variables.map((v) => monomial([v], [1]));

function gathered(terms: Listed) {
  const sums = new Map<string, Fraction>();
  for (const [exponents, value] of terms) {
    sums.set(`${exponents}`, value.add(sums.get(`${exponents}`) ?? 0));
  }
  return [...sums]
    .filter(([, value]) => !value.equals(0))
    .map(([key, value]) => `${key}: ${value.toFraction()}`)
    .sort();
}

const times = (p: Listed, q: Listed): Listed =>
  p.flatMap(([m, u]) => q.map(([n, v]): Listed[0] => [m.map((k, i) => k + n[i]), u.mul(v)]));

const built = (terms: Listed) =>
  sumPolynomials(
    terms.map(([exponents, { s, n, d }]) =>
      scalePolynomial(monomial(variables, exponents), rational(s * n, d)),
    ),
  );

const listed = (p: Polynomial): Listed =>
  p.terms.map(({ powers, coefficient }) => {
    const exponents = [0, 0, 0, 0];
    for (let i = 0; i < powers.length; i += 2) {
      exponents["abcd".indexOf(p.variables[powers[i]].name)] = powers[i + 1];
    }
    return [exponents, new Fraction(p.content.numerator * coefficient, p.content.denominator)];
  });

/** The same terms, in the one form that every route to them must give. */
function expectTerms(found: Polynomial, expected: Listed) {
  expect(gathered(listed(found))).toEqual(gathered(expected));
  expect(found).toEqual(built(expected));
}

const withExponents = (...choices: number[]): fc.Arbitrary<Listed> =>
  fc.array(
    fc.tuple(
      fc.array(fc.constantFrom(...choices), { minLength: 4, maxLength: 4 }),
      fc
        .tuple(fc.integer({ min: -4, max: 4 }), fc.integer({ min: 1, max: 3 }))
        .map(([n, d]) => new Fraction(n, d)),
    ),
    { maxLength: 6 },
  );

const isPacked = (p: Polynomial) => "units" in p.body;

test("four exponents of 13 bits fit into a double, and their squares do not", () => {
  const p = monomial(variables, [8191, 8191, 8191, 8191]);
  expect([p, P.mul(p, p)].map(isPacked)).toEqual([true, false]);
  expect(quotientIfExact(P.mul(p, p), p)).toEqual(p);
});

describe.each([
  ["small", withExponents(0, 0, 1, 2, 3)],
  ["at the edge of a double", withExponents(0, 1, 4095, 4096, 8191, 8192)],
  ["beyond a double", withExponents(0, 1, 2 ** 20, 2 ** 20 + 1)],
])("polynomials whose exponents are %s", (_, terms) => {
  const holds = (check: (p: Listed, q: Listed, r: Listed) => void) =>
    fc.assert(fc.property(terms, terms, terms, check), { numRuns: 100 });

  test("add and multiply term by term", () =>
    holds((p, q, r) => {
      expectTerms(P.add(built(p), built(q)), [...p, ...q]);
      expectTerms(P.sub(built([...p, ...q]), built(q)), p);
      assert(P.dot);
      expectTerms(P.dot([p, q].map(built), [q, r].map(built)), [...times(p, q), ...times(q, r)]);
    }));

  test("divide their multiples, and not those plus one", () =>
    holds((p, q) => {
      fc.pre(built(q).variables.length > 0);
      const quotient = quotientIfExact(built(times(p, q)), built(q));
      assert(quotient);
      expectTerms(quotient, p);
      expect(quotientIfExact(P.add(built(times(p, q)), P.one), built(q))).toBeUndefined();
    }));

  test("have the derivatives of their terms", () =>
    holds((p) =>
      variables.forEach((v, i) =>
        expectTerms(
          partialDerivative(built(p), v),
          p.flatMap(([m, u]): Listed => (m[i] ? [[m.with(i, m[i] - 1), u.mul(m[i])]] : [])),
        ),
      ),
    ));

  test("are the sum of their collected parts", () =>
    holds((p) => {
      const parts = [...collect(built(p), [variables[3], variables[1]])];
      expect(new Set(parts.map(({ exponents }) => `${exponents}`)).size).toBe(parts.length);
      const whole = parts.flatMap(({ exponents: [d, b], coefficient }) =>
        listed(coefficient).map(([m, u]): Listed[0] => {
          expect([m[1], m[3]]).toEqual([0, 0]);
          return [[m[0], b, m[2], d], u];
        }),
      );
      expect(gathered(whole)).toEqual(gathered(p));
    }));

  test("take new names for their variables, or zero, where they are packed", () =>
    holds((p) => {
      const images = { a: variables[3], b: variables[0], c: undefined, d: variables[0] };
      const own = built(p);
      const found = renamed(
        own,
        own.variables.map(({ name }) => images[name as keyof typeof images]),
        () => 0n,
      );
      expect(found !== undefined).toBe(isPacked(own));
      const expected = p.flatMap(([[a, b, c, d], u]): Listed => (c ? [] : [[[b + d, 0, 0, a], u]]));
      if (found) expectTerms(found, expected);
    }));
});

test("a borrow between the digits of a packed monomial is not taken for a quotient", () => {
  const [a, b] = letters;
  expect(quotientIfExact(P.add(P.mul(a, a), b), b)).toBeUndefined();
  expect(quotientIfExact(P.sub(P.mul(a, b), P.one), P.sub(b, P.one))).toBeUndefined();
});

test("a planted common factor is cancelled, and no more", () => {
  const [a, b, c] = letters;
  const inTwo = withExponents(0, 1, 2).map((p) =>
    built(p.map(([m, u]) => [[m[0], m[1], 0, 0], u])),
  );
  fc.assert(
    fc.property(inTwo, inTwo, inTwo, (common, below, other) => {
      fc.pre(common.size > 0 && below.size > 0);
      // Coprime to `below`, since one of its coefficients in c is 1.
      const above = P.add(P.mul(other, P.add(a, b)), c);
      const [p, q] = [above, below].map((own) => primitivePart(P.mul(own, common)));
      expect(withoutCommonFactor(p, q)).toEqual([above, below].map(primitivePart));
      expect(polynomialLcm(p, q)).toEqual(primitivePart(P.mul(p, below)));
    }),
  );
});

test("fractions over powers of one base come in lowest terms", () => {
  const smooth = fc
    .array(fc.constantFrom(2n, 3n, 5n, 7n, 1009n, 1013n), { maxLength: 9 })
    .map((primes) => primes.reduce((m, p) => m * p, 1n));
  fc.assert(
    fc.property(smooth, smooth, fc.bigInt(-9n, 9n), fc.nat(5), (base, n, factor, k) => {
      const expected = new Fraction(n * factor, base ** BigInt(k)).toFraction();
      expect(`${overPowersOf(base)(n * factor, k)}`).toBe(expected);
    }),
    { numRuns: 200 },
  );
});

describe.each([
  ["fractions", arbitraryRational()],
  ["fractions and symbols", fc.oneof(arbitraryRational(), fc.constantFrom(x("a"), x("sqrt(2)")))],
])("rows of %s", (_, entry: fc.Arbitrary<Exact>) => {
  const rows = rowsOver(E);
  const list = fc.array(fc.oneof(fc.constant(E.zero), entry, entry), { maxLength: 4 });
  const entries = (at: (k: number) => Exact) => Array.from({ length: 8 }, (_, k) => at(k));
  const at = (values: readonly Exact[], k: number) => values[k] ?? E.zero;
  const sum = (term: (k: number) => Exact) => entries(term).reduce(E.add);

  test("agree with their entries, taken one by one", () =>
    fc.assert(
      fc.property(list, list, list, entry, (u, v, w, weight) => {
        const [p, q, r] = [u, v, w].map(rows.of);
        const expectRow = (row: typeof p, expected: (k: number) => Exact) =>
          expect(`${entries((k) => at(rows.entries(row), k))}`).toBe(`${entries(expected)}`);
        expectRow(rows.add(p, q), (k) => E.add(at(u, k), at(v, k)));
        expectRow(rows.sub(p, q), (k) => E.sub(at(u, k), at(v, k)));
        expectRow(rows.mul(p, q), (k) => sum((j) => E.mul(at(u, j), at(v, k - j))));
        expectRow(rows.shifted(p), (k) => at(u, k - 1));
        expectRow(rows.combination([weight, E.one], [p, q]), (k) =>
          E.add(E.mul(weight, at(u, k)), at(v, k)),
        );
        expectRow(mappedRow(rows, p, [q, r, r, q]), (k) =>
          sum((j) => E.mul(at(u, j), at([v, w, w, v][j] ?? [], k))),
        );
        expect(`${rows.paired(p, q)}`).toBe(`${sum((k) => E.mul(at(u, k), at(v, k)))}`);
        expect(rows.equals(rows.sub(p, p), rows.zero)).toBe(true);
        expect(rows.equals(rows.add(p, rows.one), p)).toBe(false);
      }),
      { numRuns: 150 },
    ));
});

describe("in many variables", () => {
  const of = (formula: string) => primitivePart(asFraction(x(formula)).numerator);

  test.each(["1", "c^2 - 1", "(c^2 - 1)^2*(p^2 - c^2*q^2)", "p*q + t*u*w + 1", "(p - q)*w + 1"])(
    "the common factor %s is found",
    (common) => {
      // Each is irreducible, being linear in w with coprime coefficients.
      const [one, other] = ["w*c^14*p^4*q^4 + r^4*s^3*t^2*u^2*v^2", "w*(r*s*t*u*v)^3 + (c*p*q)^9"];
      const [a, b] = [one, other].map((own) => of(`(${own})*(${common})`));
      expect(polynomialGcd(a, b)).toEqual(of(common));
    },
  );

  test("a common factor is found whatever number makes its leading coefficient vanish", () => {
    const cofactors = ["p + r*s", "p*r + s"].map(of);
    for (let k = 0; k <= 512; k++) {
      const common = of(`(q - ${k})*p + 1`);
      const [a, b] = cofactors.map((own) => P.mul(own, common));
      expect(polynomialGcd(a, b)).toEqual(common);
    }
  });

  test("sums of a thousand symbols are found coprime", () => {
    const sum = (weight: (i: number) => number) =>
      of(Array.from({ length: 1000 }, (_, i) => `${weight(i)}*x${i}`).join("+"));
    const [ones, rising] = [sum(() => 1), sum((i) => i + 1)];
    expect(polynomialGcd(ones, rising)).toEqual(P.one);
  });

  test("a high power of a long sum is recognised", () => {
    const sum = "p + q + r + s + t + u";
    expect(squareFreeFactors(of(`(${sum})^7`))).toEqual([{ base: of(sum), exponent: 7 }]);
  });

  test("what is too large to factor is printed whole", () => {
    const large = of("(a*b*c*d)^40 + 3*(a*b)^39*c + 5*c^2*d^3 + 1");
    const square = P.mul(large, large);
    expect(() => squareFreeFactors(square)).toThrow("too large to cancel");
    expect(factorsToShow(square)).toEqual([{ base: square, exponent: 1 }]);
  });
});
