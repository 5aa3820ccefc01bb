import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as b from "../../src/index.js";
import * as kit from "../../src/testing/index.js";
import { expectError, expectSame, method, ok, testLaws, tree, x } from "../support/helpers.js";
import {
  composeBySubtrees,
  solveByPartitions,
  substituteByPartitions,
} from "../support/textbook.js";

const { exactRing: E } = b;
const series = (name: string, order: number) => ok(b.seriesOf(method(name), { order }));
const of = (s: b.Series<b.Exact>) => (t: b.RootedTree) => s.coefficient(t);

describe.each([
  { colours: 1, order: 6 },
  { colours: 2, order: 4 },
  { colours: 3, order: 4 },
])("in $colours colours", (options) => {
  const [map, field] = [kit.arbitraryMap(options), kit.arbitraryField(options)];
  const byTree = <Kind extends "map" | "field">(kind: Kind, rule: (t: b.RootedTree) => b.Exact) =>
    ok(b.seriesFromFunction(kind, rule, options));
  const few = { numRuns: 5 };

  testLaws([...kit.groupLaws(options), ...kit.substitutionLaws(options)], 6);
  testLaws(kit.hopfLaws({ colours: options.colours }), 15);

  test("composition is the sum over subtrees", () => {
    fc.assert(
      fc.property(map, map, (p, q) =>
        expectSame(
          ok(b.compose(p, q)),
          byTree("map", (t) => composeBySubtrees(of(p), of(q), t)),
        ),
      ),
      few,
    );
  });

  test("substitution is the sum over partitions, also where the outer series is sparse", () => {
    const sparse = fc
      .tuple(map, fc.nat(6))
      .map(([a, salt]) =>
        byTree("map", (t) => (Math.abs(t.hashCode()) % 7 === salt ? a.coefficient(t) : E.zero)),
      );
    for (const outer of [map, sparse]) {
      fc.assert(
        fc.property(field, outer, (p, q) =>
          expectSame(
            ok(b.substitute(p, q)),
            byTree("map", (t) => substituteByPartitions(of(p), of(q), t)),
          ),
        ),
        few,
      );
    }
  });

  test("the logarithm and the modifying integrator solve the sums over partitions", () => {
    const exact = ok(b.exactFlow(options));
    const trees = [...exact.terms.keys()];
    fc.assert(
      fc.property(map, (given) => {
        const a = byTree("map", (t) => (t.order === 1 ? E.one : given.coefficient(t)));
        expectSame(b.logarithm(a), byTree("field", solveByPartitions(of(exact), of(a), trees)));
        expectSame(
          ok(b.modifyingIntegrator(a)),
          byTree("field", solveByPartitions(of(a), of(exact), trees)),
        );
      }),
      few,
    );
  });

  test("powers, whole and fractional", () => {
    fc.assert(
      fc.property(map, (a) => {
        const root = ok(b.power(a, "1/2"));
        expectSame(ok(b.compose(root, root)), a);
        expectSame(ok(b.power(a, -1)), b.inverse(a));
      }),
      few,
    );
  });

  test("commutators give the Baker-Campbell-Hausdorff series", () => {
    const third = { ...options, order: 3 };
    fc.assert(
      fc.property(kit.arbitraryField(third), kit.arbitraryField(third), (p, q) => {
        const bracket = ok(b.commutator(p, q));
        const terms = [
          p,
          q,
          ok(b.scale(bracket, "1/2")),
          ok(b.scale(ok(b.commutator(ok(b.subtract(p, q)), bracket)), "1/12")),
        ];
        expectSame(
          b.logarithm(ok(b.compose(b.flow(p), b.flow(q)))),
          terms.reduce((s, t) => ok(b.add(s, t))),
        );
      }),
      few,
    );
  });

  test("S-series multiply as maps compose, and act alike in both forms", () => {
    const third = { ...options, order: 3 };
    fc.assert(
      fc.property(kit.arbitraryMap(third), kit.arbitraryMap(third), (p, q) => {
        const product = ok(b.multiplySSeries(b.sSeries(p), b.sSeries(q)));
        expect(`${product}`).toBe(`${b.sSeries(ok(b.compose(p, q)))}`);
        const listed = ok(b.sSeriesFromFunction((trees) => b.sSeries(p).coefficient(trees), third));
        expectSame(ok(b.applySSeries(listed, q)), ok(b.applySSeries(b.sSeries(p), q)));
      }),
      few,
    );
  });

  test("a saved series loads again", () => {
    fc.assert(
      fc.property(fc.oneof(map, field), (s) => expectSame(ok(b.loadSeries(b.saveSeries(s))), s)),
      few,
    );
  });
});

describe("on the trees of a second-order equation", () => {
  testLaws(kit.groupLaws({ colours: "second-order", order: 6 }), 5);

  test("composition is that of all bicoloured trees, restricted", () => {
    const map = kit.arbitraryMap({ colours: 2, order: 5 });
    const restricted = (a: b.MapSeries<b.Exact>) => ok(b.withColours(a, "second-order"));
    fc.assert(
      fc.property(map, map, (p, q) =>
        expectSame(ok(b.compose(restricted(p), restricted(q))), restricted(ok(b.compose(p, q)))),
      ),
      { numRuns: 3 },
    );
  });
});

describe("conventions", () => {
  test("the left argument is applied first", () => {
    const [euler, midpoint] = [series("explicit-euler", 3), series("explicit-midpoint", 3)];
    expect(`${ok(b.compose(euler, midpoint)).coefficient([1, 2, 2])}`).toBe("9/4");
    expect(`${ok(b.compose(midpoint, euler)).coefficient([1, 2, 2])}`).toBe("5/4");
    const { concat } = ok(b.butcherGroup({ order: 3 }));
    expect(`${concat(euler, midpoint).coefficient([1, 2, 2])}`).toBe("9/4");
  });

  test("a(t) is stored, and a(t)/σ(t) is printed", () => {
    const exact = ok(b.exactFlow({ order: 3 }));
    expect(`${exact.coefficient([1, 2, 2])}`).toBe("1/3");
    expect(`${exact}`).toBe(
      "y + h F(•) + 1/2 h^2 F([•]) + 1/6 h^3 F([•,•]) + 1/6 h^3 F([[•]]) + O(h^4)",
    );
  });

  test("mixed truncations give the lower, beyond which nothing is known", () => {
    const error = ok(b.subtract(series("implicit-midpoint", 3), ok(b.exactFlow({ order: 5 }))));
    expect([error.order, error.kind]).toEqual([3, "field"]);
    expect(() => error.coefficient([1, 2, 3, 4])).toThrow("ends at order 3");
    expectError(b.truncate(error, 4), "truncation");
  });

  test("a splitting applies colour 0 first", () => {
    const trotter = series("lie-trotter", 2);
    expect(
      [
        [1, 0],
        [0, 1],
      ].map((colours) => `${trotter.coefficient(tree([1, 2], colours))}`),
    ).toEqual(["1", "0"]);
  });

  test("steps may be symbols", () => {
    const exact = ok(b.exactFlow({ order: 4 }));
    expectSame(
      ok(b.compose(ok(b.changeStep(exact, "θ")), ok(b.changeStep(exact, "1 - θ")))),
      exact,
    );
    expectSame(ok(b.power(exact, "n")), ok(b.changeStep(exact, "n")));
  });

  test("the adjoint of explicit Euler is implicit Euler, and the midpoint rule is conjugate to the trapezoidal", () => {
    expectSame(b.adjoint(series("explicit-euler", 5)), series("implicit-euler", 5));
    const half = ok(b.changeStep(series("explicit-euler", 5), "1/2"));
    expectSame(ok(b.conjugate(series("trapezoidal", 5), half)), series("implicit-midpoint", 5));
  });

  test("formal sums print", () => {
    expect(`${ok(b.coproduct("[•,•]"))}`).toBe("[•,•] ⊗ ∅ + • • ⊗ • + 2 • ⊗ [•] + ∅ ⊗ [•,•]");
    expect(`${ok(b.grossmanLarson("∘", "[•]"))}`).toBe("[•] ∘ + [∘,•] + [[∘]]");
  });
});

describe("other rings", () => {
  test("floats and decimals approximate the exact coefficients", () => {
    const exact = ok(b.modifiedEquation(method("gauss-2"), { order: 5 }));
    const floats = ok(b.modifiedEquation(method("gauss-2"), { order: 5, ring: b.floatRing }));
    const decimals = ok(
      b.modifiedEquation(method("gauss-2"), { order: 5, ring: b.decimalRing(30) }),
    );
    for (const [t, value] of exact.terms) {
      expect(floats.coefficient(t)).toBeCloseTo(ok(b.evaluate(b.floatRing, value)), 14);
      expect(
        decimals
          .coefficient(t)
          .minus(ok(b.toDecimal(value, 30)))
          .abs()
          .lt(1e-28),
      ).toBe(true);
    }
  });

  test("dual numbers differentiate a family", () => {
    const ring = b.powerSeriesRing(E, 1, "e");
    const family = ok(b.rungeKutta({ A: [[], ["1/(2*a)"]], b: ["1 - a", "a"] }));
    const found = ok(b.seriesOf(family, { order: 3, ring, values: { a: [E.one, E.one] } }));
    expect(ring.show(found.coefficient([1, 2, 2]))).toBe("1/4 - 1/4*e + O(e^2)");
  });
});

describe("refusals", () => {
  const rk4 = series("rk4", 3);

  test("mixed colours, rings and kinds", () => {
    expectError(
      b.compose(rk4, series("strang", 3)),
      "mismatch",
      "one colour and the other trees in 2",
    );
    expectError(
      b.compose(rk4, ok(b.exactFlow({ order: 3, ring: b.floatRing })) as never),
      "mismatch",
      "floats",
    );
    expectError(b.compose(b.logarithm(rk4) as never, rk4), "mismatch", "must be a map");
    expectError(b.substitute(rk4 as never, rk4), "mismatch", "must be a field");
    expectError(b.withColours(series("strang", 2), 3), "mismatch");
    expectError(b.modifyingIntegrator(series("nystrom-4", 3)), "mismatch", "first-order");
    expect(() => rk4.coefficient("[∘]")).toThrow("not among trees in one colour");
  });

  test("a method that ignores f has no modifying integrator", () => {
    expectError(b.modifyingIntegrator(ok(b.changeStep(rk4, 0))), "does-not-exist");
  });

  test("a damaged saved series", () => {
    const saved = JSON.parse(b.saveSeries(rk4));
    const load = (changes: object) => b.loadSeries(JSON.stringify({ ...saved, ...changes }));
    expectError(load({ version: 2 }), "invalid-input", "upgrade");
    expectError(load({ terms: saved.terms.slice(1) }), "invalid-input", "3 terms");
    expectError(load({ terms: [...saved.terms, saved.terms[0]] }), "invalid-input", "twice");
    expectError(load({ order: 2 }), "mismatch", "through order 2");
  });

  test("huge formal sums", () => {
    expectError(b.grossmanLarson(b.forest(Array(12).fill(tree([1]))), "[[[•]]]"), "limit");
  });
});

test("version 1 of the saved form opens, with roots and symbols", () => {
  const text = `{"kind":"series","version":1,"colours":"second-order","order":1,"constant":"1","terms":[
    {"levels":[1],"colours":[0],"coefficient":"sqrt(3)/a"},{"levels":[1],"colours":[1],"coefficient":"1"}]}`;
  const loaded = ok(b.loadSeries(text));
  expect(E.equals(loaded.coefficient("•"), x("√3/a"))).toBe(true);
  expect(b.saveSeries(loaded)).toBe(text.replace(/\s/g, ""));
});
