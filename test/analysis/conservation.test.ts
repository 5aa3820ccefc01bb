import { describe, expect, test } from "vitest";
import * as b from "../../src/index.js";
import { bseries, json, output } from "../support/command.js";
import { calculus } from "../support/coordinates.js";
import { expectError, expectSame, method, ok, x } from "../support/helpers.js";

const E = b.exactRing;
const system = (hamiltonian, positions = ["q"], momenta = ["p"]) =>
  ok(b.hamiltonianProblem({ hamiltonian, positions, momenta }));
const plane = (hamiltonian) => system(hamiltonian, ["q1", "q2"], ["p1", "p2"]);
const momentum = "q1*p2 - q2*p1";
const problems = {
  general: plane("(p1^2 + p2^2)*(1 + q1^2 + q2^2)/2 + q1*p1 + q2*p2"),
  separable: plane("(p1^2 + p2^2)^2/4 + (q1^2 + q2^2)^2/4"),
  mechanical: plane("(p1^2 + p2^2)/2 + (q1^2 + q2^2)^2/4"),
  additive: plane(["(p1^2 + p2^2 + q1^2 + q2^2)^2/4", "(q1*p1 + q2*p2)^2 + p1^2 + p2^2"]),
};
const multistep = (derivative, rho, sigma) => ok(b.multistepMethod({ derivative, rho, sigma }));
const pair = ok(b.partitionedMultistep({ parts: [method("leapfrog"), method("adams-moulton-1")] }));
const fieldOf = (own, problem, order) => [
  ...ok(b.expandSeries(ok(b.modifiedEquation(own, { order: order + 1 })), problem)).values(),
];

describe("a modified invariant has no derivative along the modified equation", () => {
  test.each([
    ["trapezoidal", "plain", "general", 4, method("trapezoidal")],
    ["leapfrog", "plain", "general", 2, method("leapfrog")],
    ["symplectic Euler", "partitioned", "general", 2, method("symplectic-euler")],
    ["Strang", "additive", "additive", 2, method("strang")],
    ["Ruth", "separable", "separable", 3, method("ruth-3")],
    ["Strang", "quadratic-kinetic", "mechanical", 4, method("strang")],
    ["a partitioned multistep pair", "quadratic-kinetic", "mechanical", 2, pair],
    ["Numerov", "quadratic-kinetic", "mechanical", 6, method("numerov")],
    [
      "a method with the mass 2",
      "quadratic-kinetic",
      "mechanical",
      4,
      multistep(2, "2(z - 1)^2", "z"),
    ],
  ])("%s, %s", (_, structure, name, order, own) => {
    const problem = problems[name];
    const { along, ring } = calculus(problem.variables, order);
    const field = fieldOf(own, problem, order);
    for (const [quantity, quadratic] of [["energy"], ["quadratic", momentum]]) {
      const invariant = ok(b.modifiedInvariant(own, { order, structure, quantity }));
      expect(invariant.obstruction).toBeUndefined();
      const series = ok(b.expandInvariant(invariant, problem, { quadratic }));
      expect(ring.equals(along(field, series), [])).toBe(true);
      if (quantity === "energy") {
        expect(ring.equals(along(field, series.slice(0, 1)), [])).toBe(false);
      }
    }
  });

  test.each([
    ["heun", "plain", "energy"],
    ["kutta-3", "plain", "quadratic"],
    ["nystrom-4", "quadratic-kinetic", "quadratic"],
    ["pair", "partitioned", "quadratic"],
    ["pair", "separable", "energy"],
  ])("or just its obstruction: %s, %s, %s", (name, structure, quantity) => {
    const own = name === "pair" ? pair : method(name);
    const problem =
      problems[
        { separable: "separable", "quadratic-kinetic": "mechanical" }[structure] ?? "general"
      ];
    const invariant = ok(b.modifiedInvariant(own, { order: 5, structure, quantity }));
    const { power, terms } = invariant.obstruction;
    const quadratic = quantity === "energy" ? undefined : momentum;
    const series = ok(b.expandInvariant(invariant, problem, { quadratic }));
    // The solver's best terms at that power are not reported, so the obstruction is seen below it.
    const { along, ring } = calculus(problem.variables, power);
    const rate = along(fieldOf(own, problem, power), series);
    expect(ring.equals(rate.slice(0, power), [])).toBe(true);
    expect([`${rate[power]}` === "0", terms.isEmpty()]).toEqual([false, false]);
  });
});

test("the first obstructions are the known ones", () => {
  const power = (name, options) =>
    ok(b.modifiedInvariant(method(name), { order: 6, ...options })).obstruction?.power;
  expect(
    ["explicit-euler", "rk4", "bdf-2", "gauss-2", "average-vector-field"].map((name) =>
      power(name),
    ),
  ).toEqual([1, 4, 3, undefined, undefined]);
  expect(power("symplectic-euler", { structure: "additive", order: 3 })).toBe(1);
  expect(
    ok(b.modifiedInvariant(method("gauss-2"), { order: 6, quantity: "quadratic" })).terms.size,
  ).toBe(1);
  expectError(b.modifiedInvariant(method("rk4"), { order: 30 }), "limit", "trees");
});

test("symmetric multistep methods have the closed forms", () => {
  const order = 4;
  const problem = problems.mechanical;
  const { along, ring, timesH } = calculus(problem.variables, order);
  const sum = (terms) => terms.reduce(ring.add, []);
  const cross = (u, v, i, j) => ring.sub(ring.mul(u[i], v[j]), ring.mul(u[j], v[i]));
  function closed(own, term) {
    const [field, nu] = [fieldOf(own, problem, order), ok(b.nuSeries(own, { order }))];
    const y = [problem.variables.map((name) => [x(name)])];
    while (y.length < order + 2) y.push(y.at(-1).map((g) => along(field, g)));
    const signed = (k, from, to, of) =>
      sum(
        Array.from({ length: to - from + 1 }, (_, n) =>
          ring.mul([x((-1) ** (from + n))], of(y, from + n)),
        ),
      );
    return sum(
      [0, 2, 4].map((k) =>
        timesH(
          ring.mul(
            [nu[k]],
            term(k, (from, to, of) => signed(k, from, to, of)),
          ),
          k,
        ),
      ),
    );
  }
  const ours = (own, quadratic) =>
    ok(
      b.expandInvariant(
        ok(b.modifiedInvariant(own, { order, quantity: quadratic ? "quadratic" : "energy" })),
        problem,
        { quadratic },
      ),
    );
  const milne = multistep(1, "z^2 - 1", "(z^2 + 5z + 1)*2/7");
  const omega = (u, v) => ring.add(cross(u, v, 0, 2), cross(u, v, 1, 3));
  const correction = closed(milne, (k, signed) =>
    signed(1, k / 2, (y, i) => omega(y[i], y[k + 1 - i])),
  );
  expect(ring.equals(ours(milne), ring.sub([problem.hamiltonian.reduce(E.add)], correction))).toBe(
    true,
  );
  const bilinear = (u, v) => ring.sub(ring.mul(u[0], v[3]), ring.mul(u[1], v[2]));
  expect(
    ring.equals(
      ours(milne, momentum),
      closed(milne, (k, signed) => signed(0, k, (y, i) => bilinear(y[i], y[k - i]))),
    ),
  ).toBe(true);
  const second = method("lambert-watson");
  expect(
    ring.equals(
      ours(second, momentum),
      closed(second, (k, signed) => signed(0, k / 2, (y, i) => cross(y[i], y[k + 1 - i], 0, 1))),
    ),
  ).toBe(true);
});

describe("conjugacy", () => {
  const butcher = ok(
    b.rungeKutta({
      A: [[], ["1/5"], [0, "2/5"], ["3/16", 0, "5/16"], ["1/4", 0, "-5/4", 2]],
      b: ["1/6", 0, 0, "2/3", "1/6"],
    }),
  );
  test.each([
    [4, method("rk4")],
    [2, method("trapezoidal")],
    [2, method("lie-trotter")],
    [5, butcher],
    [2, method("stormer-verlet")],
  ])("to the flow has the effective order %i", (expected, own) => {
    const { order, change, residuals } = ok(b.conjugacy(own, { to: "exact", order: 6 }));
    expect([order, residuals.isEmpty()]).toEqual([expected, false]);
    const [chi, step] = [ok(b.truncate(change, order)), ok(b.seriesOf(own, { order }))];
    const flow = ok(
      b.exactFlow({
        order,
        colours: chi.family.kind === "coloured" ? chi.family.colours : "second-order",
      }),
    );
    expectSame(ok(b.compose(chi, step)), ok(b.compose(flow, chi)));
  });

  test.each([
    ["trapezoidal", 8],
    ["leapfrog", 7],
    ["lambert-watson", 9],
    ["lobatto-iiia-3", 6],
  ])("takes %s to a symplectic map through order %i", (name, expected) => {
    const { order, change, hamiltonian } = ok(
      b.conjugacy(method(name), {
        to: "symplectic",
        order: name === "lobatto-iiia-3" ? 7 : expected,
      }),
    );
    const step = ok(b.seriesOf(method(name), { order }));
    const target = ok(b.conjugate(step, b.inverse(change)));
    expect([order, ok(b.symplecticityOrder(target)).order]).toEqual([expected, expected]);
    expect(ok(b.symplecticityOrder(step)).order).toBeLessThan(expected);
    expect(`${hamiltonian}`).toBe(`${ok(b.modifiedHamiltonian(target))}`);
  });

  test("has the known numbers of conditions, which Butcher's method meets", () => {
    const { residuals } = ok(
      b.conjugacy(method("explicit-5-stage"), { to: "exact", order: 5, conditions: true }),
    );
    expect([
      ...residuals
        .keySeq()
        .countBy((tree) => tree.order)
        .values(),
    ]).toEqual([1, 1, 1, 2, 5]);
    const valuesOf = ({ A, b: weights }) =>
      Object.fromEntries(
        [0, 1, 2, 3, 4].flatMap((i) => [
          [`b_${i + 1}`, weights[i] ?? 0],
          ...[0, 1, 2, 3].map((j) => [`a_${i + 1}_${j + 1}`, A[i]?.[j] ?? 0]),
        ]),
      );
    const holds = (own) =>
      residuals.every((condition) => `${ok(b.withValues(condition, valuesOf(own)))}` === "0");
    expect([holds(butcher), holds(method("rk4"))]).toEqual([true, false]);
  });

  test("moves the positions just where the Lagrangian needs its repair", () => {
    const multiples = ["stormer-verlet", "numerov", "lambert-watson"].map((name) => {
      const { change } = ok(b.conjugacy(method(name), { to: "symplectic", order: 9 }));
      const moved = ok(b.nystromTerms(change, "position")).filter((value) => `${value}` !== "0");
      expect([...new Set(moved.keySeq().map(b.nystromOrder))]).toEqual(
        name === "lambert-watson" ? [8] : [],
      );
      return ok(b.modifiedLagrangian(method(name), { order: 8 })).variables;
    });
    expect(multiples).toEqual(["original", "original", "modified"]);
  });
});

describe("brackets", () => {
  const inTrees = (own, order, options = {}) => {
    const colours = options.quadraticKinetic
      ? "second-order"
      : ok(b.seriesOf(own, { order: 1 })).family.colours;
    const single = (c) =>
      ok(
        b.seriesFromFunction("field", (tree) => Number(tree.order === 1 && tree.colour === c), {
          order,
          colours,
        }),
      );
    const value = (bracket) =>
      Array.isArray(bracket) ? ok(b.commutator(...bracket.map(value))) : single(bracket);
    const terms = ok(b.modifiedBrackets(own, { order, ...options })).map(
      ({ bracket, coefficient }) => ok(b.scale(value(bracket), coefficient)),
    );
    expectSame(
      terms.reduce((sum, term) => ok(b.add(sum, term))),
      ok(b.withColours(ok(b.modifiedEquation(own, { order })), colours)),
    );
  };
  test("give the modified equation on coloured trees", () => {
    inTrees(method("ruth-3"), 6);
    inTrees(method("lie-trotter"), 8, { quadraticKinetic: true });
    inTrees(
      ok(
        b.splittingMethod({ flows: [2, 0, 1, 0].map((colour, i) => ({ colour, step: `s_${i}` })) }),
      ),
      4,
    );
    inTrees(
      ok(
        b.compositionMethod({
          method: method("lie-trotter"),
          steps: ["1/3", "2/3"],
          alternate: true,
        }),
      ),
      5,
    );
  });

  test("have the published numbers of terms for a quadratic kinetic energy", () => {
    const terms = ok(b.modifiedBrackets(method("ruth-3"), { order: 9, quadraticKinetic: true }));
    expect([4, 5, 6, 7, 8, 9].map((n) => terms.filter(({ order }) => order === n).length)).toEqual([
      2, 4, 5, 10, 14, 25,
    ]);
  });

  test("give the modified Hamiltonian in Poisson brackets", async () => {
    const poisson = (u, v) =>
      E.sub(
        E.mul(b.differentiate(u, "q"), b.differentiate(v, "p")),
        E.mul(b.differentiate(u, "p"), b.differentiate(v, "q")),
      );
    const value = (bracket) =>
      Array.isArray(bracket) ? poisson(...bracket.map(value)) : x(["q^3", "p^4"][bracket]);
    const { brackets } = await json("modified lie-trotter --brackets --hamiltonian");
    const { expansion } = await json("modified lie-trotter --hamiltonian q^3+p^4");
    const byOrder = [1, 2, 3, 4].map((n) =>
      brackets
        .filter(({ order }) => order === n)
        .map((term) => E.mul(x(term.coefficient), value(term.bracket)))
        .reduce(E.add),
    );
    expect(byOrder.map(String)).toEqual(expansion);
    expect((await bseries("modified rk4 --brackets")).error).toMatch("need a splitting");
  });
});

describe("problems as people write them", () => {
  test("unspecified functions come out with primes", async () => {
    expect(await output("modified strang --hamiltonian --potential U(q) --order 3")).toMatch(
      "U''(q)",
    );
    expect(await output("modified explicit-euler --order 2 --ode y'=f(y)")).toMatch(
      "-f(y)*f'(y)/2",
    );
    expect(await output("modified symplectic-euler --order 2 --hamiltonian H(q,p)")).toMatch(
      "H_p(q, p)*H_q(q, p)",
    );
    expect((await bseries("modified heun --ode y'=sinn(y)")).error).toMatch(
      'unknown function "sinn"',
    );
  });

  test("the report says which equation got which colour, and the user can choose", async () => {
    const line = "series symplectic-euler --order 2 --ode u'=v;v'=-u";
    expect(await output(line)).toMatch("Colour 0 moves u. Colour 1 moves v.");
    expect((await json(line, "--partition", "v|u")).expansion).toEqual({
      u: ["u", "v", "-u"],
      v: ["v", "-u", "0"],
    });
  });

  test.each([
    ["rk4 --hamiltonian p^2+q^4 --quadratic p^2+q^2", "does not conserve"],
    ["rk4 --hamiltonian p^2+q^4 --quadratic p^2+q^4", "not quadratic"],
    ["strang --hamiltonian p^2+q^2 --quadratic p^2+q^2", "bilinear"],
    ["numerov --potential -q^2/2 --quadratic q^2+q'^2", "bilinear"],
    ["rk4 --hamiltonian x^2+y^2", "--variables"],
    ["strang --hamiltonian p^2*q^2 --structure separable", "its own part of H"],
  ])("invariants %s is refused", async (line, cause) => {
    expect(await bseries(`invariants ${line}`)).toMatchObject({
      code: 2,
      error: expect.stringContaining(cause),
    });
  });
});

test.each(["trapezoidal", "strang", "lobatto-pair-3", "leapfrog", "numerov", "triple-jump"])(
  "a run of %s keeps the higher truncations better",
  async (name) => {
    const { drift } = await json(
      `simulate --method ${name} --hamiltonian p^2/2-cos(q) --start 1,0 --step 0.05 --end 10 --order 4`,
    );
    expect(drift.at(-1).largest).toBeLessThan(drift[0].largest / 20);
  },
);

test("the Kepler preset watches energy and angular momentum", async () => {
  const { drift } = await json("simulate kepler --end 10 --order 4");
  expect(drift.map(({ quantity, order }) => `${quantity}${order}`)).toEqual([
    "H0",
    "H4",
    "Q0",
    "Q4",
  ]);
  for (const k of [0, 2]) expect(drift[k + 1].largest).toBeLessThan(drift[k].largest / 10);
});
