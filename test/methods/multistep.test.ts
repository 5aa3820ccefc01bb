import fc from "fast-check";
import { expect, test } from "vitest";
import * as b from "../../src/index.js";
import { calculus, modifiedSystem } from "../support/coordinates.js";
import { expectError, expectSame, fixture, method, ok, tree, x } from "../support/helpers.js";
import { multistep, properties } from "../support/multistep.js";

test("lists, polynomials and shifts are one method", () => {
  const shifts = (weights: b.Coefficient[]) =>
    weights.map((weight, i) => ({ shift: i - 1, weight }));
  for (const m of [
    multistep([1, -2, 1], ["1/12", "5/6", "1/12"]),
    multistep("(ζ-1)**2/ζ", "(ζ + 10 + 1/ζ)/12"),
    multistep(shifts([12, -24, 12]), shifts([1, 10, 1])),
  ]) {
    expect(`${ok(b.nuSeries(ok(m), { order: 8 }))}`).toBe(
      `${ok(b.nuSeries(method("numerov"), { order: 8 }))}`,
    );
  }
});

test("zero-stability is the root condition", () => {
  const factors = fc.constantFrom(
    ...["z", "2z - 1", "3z + 2", "4z^2 + 2z + 3", "z - 1/√2"].map((text) => ({
      text,
      place: "inside",
    })),
    ...["z + 1", "z^2 + 1", "z^2 - z + 1", "z^2 + √2z + 1"].map((text) => ({
      text,
      place: "on",
    })),
    ...["z - 2", "1000z + 1001", "2z^2 + z + 3"].map((text) => ({ text, place: "outside" })),
  );
  fc.assert(
    fc.property(fc.array(factors, { maxLength: 5 }), fc.constantFrom(1, 2), (chosen, r) => {
      const rho = [`(z - 1)^${r}`, ...chosen.map(({ text }) => `(${text})`)].join("*");
      const stable = chosen.every(
        (f) =>
          f.place === "inside" || (f.place === "on" && chosen.filter((g) => g === f).length <= r),
      );
      expect(properties(ok(multistep(rho, "1", r))).zeroStable).toBe(stable);
    }),
    { numRuns: 300 },
  );
});

test.each(fixture("multistep.json").firstOrder)(
  "the modified equation of $name",
  ({ name, method: input, order, modifiedEquation }) => {
    const found = ok(b.modifiedEquation(ok(b.multistepMethod(input)), { order }));
    for (const term of modifiedEquation) {
      expect(`${found.coefficient(tree(term.levels))}`).toBe(term.coefficient);
    }
    expect(found.terms.count((value) => `${value}` !== "0")).toBe(modifiedEquation.length);
    expectSame(ok(b.modifiedEquation(method(name), { order })), found);
  },
);

test("the modified equation of a method that is not symmetric holds in coordinates", () => {
  const m = ok(multistep("(z - 1)^2 (3z - 1)", "z^3 + 2z"));
  const potential = x("x^2*y + y^4/4");
  const { variables, field } = modifiedSystem(
    ok(b.nuSeries(m, { order: 4 })),
    potential,
    ["x", "y"],
    4,
  );
  const found = ok(
    b.expandSeries(
      ok(b.modifiedEquation(m, { order: 5 })),
      ok(b.potentialProblem(potential, ["x", "y"])),
    ),
  );
  expect(calculus(variables, 4).equal([...found.values()], field)).toBe(true);
});

test("the underlying one-step method solves a partitioned multistep formula", () => {
  const parts = [method("adams-bashforth-2"), method("bdf-2")] as b.MultistepMethod[];
  const problem = ok(b.differentialEquation("p' = p*(2 - q); q' = q*(p - 1)"));
  const step = [
    ...ok(
      b.expandSeries(ok(b.seriesOf(ok(b.partitionedMultistep({ parts })), { order: 4 })), problem),
    ).values(),
  ];
  const { ring, at, timesH } = calculus(["p", "q"], 4);
  const points = [[[x("p")], [x("q")]], step, step.map((g) => at(g, step))];
  const apply = (terms: b.ShiftSum, g: b.Exact) =>
    terms
      .map(({ shift, weight }) => ring.mul([weight], at([g], points[Number(`${shift}`)])))
      .reduce(ring.add);
  const defect = (m: b.MultistepMethod, c: number) =>
    ring.show(ring.sub(apply(m.rho, x("pq"[c])), timesH(apply(m.sigma, problem.parts[0][c]))));
  expect(parts.map(defect)).toEqual(["O(h^5)", "O(h^5)"]);
  expect(defect(parts[1], 0)).not.toBe("O(h^5)");
});

test("bad ones are refused with the cause", () => {
  const stencil = b.fivePointStencil();
  expectError(b.withParameters(stencil, { c: -1 }), "degenerate", "ν_0 = c^2 - 1 vanishes");
  expectError(b.withParameters(stencil, { dt: 0 }), "division-by-zero", /dt = 0 .* step/);
  expectError(b.withParameters(stencil, { dtt: 1 }), "unknown-name", 'nearest is "dt"');
  expectError(b.withParameters(stencil, { dt: "1/" }), "syntax", /^dt: .* position 3/);
  expectError(b.withParameters(method("generic"), { nu_0: 0 }), "degenerate");
  expectError(b.rescaleStep(stencil, 0), "division-by-zero", "step");
  expectError(multistep([1, -2, 2], [0, 1]), "inconsistent-method", "ρ(1) is 1");
  expectError(multistep([-1, 1], [0, 1]), "inconsistent-method", "ρ'(1) is 1");
  expectError(multistep([1, -2, 1], [1, -1]), "inconsistent-method", "σ(1) = 0");
  expectError(multistep("(z - 1)^3", "z"), "degenerate");
  expectError(multistep("1/(z - 1)", "z"), "invalid-input", "rho: ");
  expectError(multistep("(z - 1)^2", "b (z + 1)"), "syntax", "write * for a product");
  expectError(multistep("(z - 1)^2", "z", 3), "invalid-input", "1 or 2");
  expectError(multistep("(z - 1)^5000", "z"), "limit");
});
