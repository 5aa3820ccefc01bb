import { describe, expect, test } from "vitest";
import * as b from "../../src/index.js";
import { stiffGrowth } from "../../src/analysis/stability/additive.js";
import { writeMethod } from "../../src/render/index.js";
import { bseries, json, output, saved } from "../support/command.js";
import { expectError, method, ok } from "../support/helpers.js";

const read = (file) => ok(b.readMethod(JSON.stringify(file)));
const design = (family, order) => ok(b.designMethod(family, { order }));
const composition = (steps) => ({ kind: "composition", method: "strang", steps: steps.split(" ") });
const texts = (values) => Object.values(values).map(String);

describe("families", () => {
  test("six symmetric steps have three linear conditions for order 6", () => {
    const sigma = [0, "s1", "s2", "s3", "s2", "s1", 0];
    const found = design(
      read({ kind: "multistep", derivative: 2, rho: [1, -1, 0, 0, 0, -1, 1], sigma }),
      6,
    );
    expect(found.conditions.map(({ order }) => order)).toEqual([1, 3, 5]);
    expect(found.solutions.map(({ values }) => texts(values))).toEqual([
      ["67/48", "-1/6", "61/24"],
    ]);
  });

  test("the triple jump is the one real solution of its two conditions", async () => {
    const { conditions, solutions, isComplete } = await json(
      "design -n 4",
      saved(JSON.stringify(composition("g m g"))),
    );
    expect(conditions.map(({ formula }) => formula)).toEqual(["2*g + m - 1", "2*g^3 + m^3"]);
    expect([solutions.length, isComplete]).toEqual([1, true]);
    expect(Number(solutions[0].values.g)).toBeCloseTo(1 / (2 - Math.cbrt(2)), 14);
  });

  test.each([
    ["explicit-3-stage", 3, 3, { c_2: "1/2", c_3: 1 }, "kutta-3"],
    ["explicit-4-stage", 4, 4, { c_2: "1/3", c_3: "2/3" }, "three-eighths"],
  ])(
    "%s has a family in its nodes, and Kutta's special cases",
    (name, order, count, nodes, member) => {
      const { solutions, isComplete } = design(method(name), order);
      expect([solutions.length, isComplete, solutions[0].free]).toEqual([
        count,
        true,
        ["c_2", "c_3"],
      ]);
      const found = ok(b.withParameters(solutions[0].method, nodes));
      expect(JSON.stringify(found, ["A", "b"])).toBe(JSON.stringify(method(member), ["A", "b"]));
    },
  );

  test("each denominator of a family is among its excluded cases", () => {
    const [{ excluded }] = design(method("explicit-4-stage"), 4).solutions;
    const point = { c_2: "1/4", c_3: "4/5" };
    expect(excluded.map((x) => `${ok(b.evaluate(b.exactRing, x, point))}`)).toContain("0");
  });

  test("a search finds Yoshida's method of order 6, and does not claim to be complete", () => {
    const { solutions, isComplete } = design(read(composition("a b c m c b a")), 6);
    expect(isComplete).toBe(false);
    expect(solutions.map(({ values }) => Number(values.a))).toContainEqual(
      expect.closeTo(0.78451361047756, 12),
    );
  });

  test("no solution is said only with a proof", async () => {
    expect(design(method("explicit-3-stage"), 4)).toMatchObject({
      solutions: [],
      isComplete: true,
    });
    expect(design(read(composition("g m g")), 6)).toMatchObject({
      solutions: [],
      isComplete: true,
    });
    expect((await bseries("design explicit-2-stage -n 3")).code).toBe(1);
    expectError(b.designMethod(method("rk4"), { order: 4 }), "mismatch", "no symbols");
  });
});

test.each([
  ["ssprk-3", 1, false],
  ["heun", 1, false],
  ["rk4", 0, false],
  ["implicit-midpoint", 2, true],
  ["trapezoidal", 2, false],
  ["implicit-euler", null, true],
  ["gauss-3", 0, true],
  ["radau-iia-3", 0, true],
  ["gauss-8", 0, true],
  ["gauss-1", 2, true],
  ["lobatto-iiia-5", 0, false],
  ["lobatto-iiic-5", 0, true],
])(
  "%s has the SSP coefficient %s, and its algebraic stability is %s",
  async (name, ssp, algebraic) => {
    expect(await json(`stability ${name}`)).toMatchObject({
      sspCoefficient: ssp,
      algebraicallyStable: algebraic,
    });
  },
);

describe("properties as conditions", () => {
  const solve = (family, options) => ok(b.designMethod(family, options));
  const analysed = ({ method: own }) => ok(b.analyse(own));

  test("two symmetric, symplectic stages of order 4 are Gauss's, in either order", () => {
    const found = solve(method("implicit-2-stage"), {
      order: 4,
      symmetric: true,
      symplectic: true,
    });
    expect(found.conditions.filter((own) => !own.property).map((own) => own.order)).toEqual([1, 3]);
    expect(found.solutions.map(analysed)).toMatchObject(
      Array(2).fill({ order: 4, symmetric: true, symplectic: true }),
    );
  });

  test.each([
    [
      {
        kind: "nystrom",
        A: [
          [0, 0],
          ["a", 0],
        ],
        b: ["p", "q"],
        bBar: ["r", "s"],
        c: [0, "t"],
      },
    ],
    [
      {
        kind: "partitioned",
        parts: [
          {
            A: [
              ["a", 0],
              ["d", 0],
            ],
            b: ["p", "q"],
          },
          {
            A: [
              [0, 0],
              ["e", "f"],
            ],
            b: ["r", "s"],
          },
        ],
      },
    ],
    [{ kind: "splitting", flows: [0, 1, 0].map((colour, k) => ({ colour, step: "pqr"[k] })) }],
  ])("symmetric and symplectic entries give Verlet's method: %j", (file) => {
    const { solutions } = solve(read(file), { order: 2, symmetric: true, symplectic: true });
    expect(solutions.map(analysed)).toMatchObject([
      { order: 2, symmetric: true, symplectic: true },
    ]);
  });

  test("an effective order is one after a change of variables", () => {
    const [{ method: family, free }] = solve(method("explicit-4-stage"), {
      order: 3,
      effectiveOrder: 4,
    }).solutions;
    const member = ok(
      b.withParameters(family, Object.fromEntries(free.map((name, k) => [name, `${k + 1}/7`]))),
    );
    expect(ok(b.analyse(member)).order).toBe(3);
    expect(ok(b.conjugacy(member, { to: "exact", order: 5 })).order).toBe(4);
  });

  test("a property without known conditions is refused, and a barrier is a proof", () => {
    expectError(
      b.designMethod(method("robert-asselin"), { order: 1, symplectic: true }),
      "mismatch",
      "symplectic",
    );
    expect(solve(method("explicit-5-stage"), { order: 5 })).toMatchObject({
      isComplete: true,
      solutions: [],
    });
  });

  test("analyse shows the short set", async () => {
    expect(await output("analyse -n 4", saved(JSON.stringify(composition("g m g"))))).toMatch(
      /1 +2\*g \+ m - 1\n3 +2\*g\^3 \+ m\^3\n$/,
    );
  });

  test("a solution is saved, with given nodes, and the system is written for others", async () => {
    const file = saved(await output("design explicit-3-stage -n 3 --set c_2=1/2,c_3=1 --to json"));
    expect(await json("convert", file)).toMatchObject({ b: ["1/6", "2/3", "1/6"] });
    expect(await output("design explicit-2-stage -n 2 --to sympy")).toContain("2*a_2_1*b_2 - 1");
    expect(await output("design explicit-2-stage -n 2 --to mathematica")).toContain(
      "2*Subscript[a, 2, 1]*Subscript[b, 2] - 1 == 0",
    );
    expect((await bseries("design explicit-2-stage -n 2 --set c_7=1")).code).toBe(2);
  });
});

describe("refining", () => {
  const rounded = (name, places, change = (x) => x) => {
    const { A, b: weights } = method(name);
    const cut = (row) =>
      row.map((x) => (Number.isInteger(Number(x)) ? `${x}` : Number(x).toFixed(places)));
    return read(change({ kind: "runge-kutta", A: A.map(cut), b: cut(weights) }));
  };
  /** The largest residual of the digits taken as exact fractions. */
  const residual = (file, order) => {
    const exact = (x) => (Array.isArray(x) ? x.map(exact) : `${ok(b.exact(x))}`);
    const own = read({ kind: "runge-kutta", A: exact(file.A), b: exact(file.b) });
    return Math.max(
      ...[...ok(b.orderConditions(own, { order })).values()].map((x) => Math.abs(Number(x))),
    );
  };

  test("Dormand and Prince's method at 10 decimals gets 40 digits, and keeps its zeros", async () => {
    const given = JSON.parse(ok(writeMethod(rounded("dormand-prince", 10), "json")));
    const found = await json("design -n 5 --digits 40", saved(JSON.stringify(given)));
    expect(residual(given, 5)).toBeGreaterThan(1e-12);
    expect(residual(found.method, 5)).toBeLessThan(1e-38);
    expect(found.largestMove).toBeLessThan(1e-10);
    expect([found.method.b[1], found.method.A[1][0]]).toEqual(["0", "1/5"]);
  });

  test("Gauss's method comes back, and a palindrome stays one", () => {
    const { method: gauss } = ok(b.refineMethod(rounded("gauss-3", 8), { order: 6, digits: 30 }));
    expect(`${gauss.b[0]}`).toBe("0.277777777777777777777777777778");
    const steps = texts(ok(b.refineMethod(method("yoshida-6"), { order: 6 })).method.steps);
    expect(steps).toEqual(steps.toReversed());
    expect(steps[0]).toMatch(/^0.78451361047755726381\d{14}$/);
  });

  test("embedded weights keep their order", () => {
    const { method: pair } = ok(b.refineMethod(method("tsitouras-5"), { order: 5, digits: 25 }));
    expect(ok(b.analyse(pair, { order: 6, tolerance: 1e-22 }))).toMatchObject({
      order: 5,
      embedded: [{ order: 4 }],
    });
  });

  test("a typo is refused", () => {
    const typo = (file) => ({ ...file, b: file.b.with(0, "0.0911458433") });
    const slipped = rounded("dormand-prince", 10, typo);
    expectError(b.refineMethod(slipped, { order: 5 }), "does-not-exist", "mistyped");
    expect(ok(b.refineMethod(slipped, { order: 5, tolerance: 1e-4 })).largestMove).toBeGreaterThan(
      1e-9,
    );

    expectError(b.refineMethod(method("rk4"), { order: 4 }), "mismatch", "none");
  });
});

describe("choosing", () => {
  const family = (name, order) => design(method(name), order).solutions[0].method;

  test("the least error norm of two stages is Ralston's", async () => {
    const { solutions, optimum } = await json("design explicit-2-stage -n 2 --optimise error-norm");
    expect(solutions[0].values).toEqual({ a_2_1: "2/3", b_1: "1/4", b_2: "3/4" });
    expect(optimum.figure).toBeCloseTo(1 / 6, 12);
  });

  test("the longest real interval of two stages is Chebyshev's 8, and a range is kept", () => {
    const two = read({ kind: "runge-kutta", A: [["a"]], b: [0, 1] });
    const best = (ranges) =>
      ok(b.optimiseFamily(two, { figure: "real-interval", order: 1, ranges }));
    expect([`${best().values.a}`, best().figure]).toEqual(["1/8", 8]);
    expect(best({ a: ["1/4", 1] }).figure).toBe(4);
  });

  test("a scan of σ = 1 + g(z − 2 + 1/z) has the known constants and intervals", () => {
    const three = read({
      kind: "multistep",
      derivative: 2,
      rho: [1, -2, 1],
      sigma: ["g", "1 - 2*g", "g"],
    });
    const scan = (figure) =>
      ok(b.scanFamily(three, { figure, order: 2, ranges: { g: [0, "1/3"] } })).map(
        (own) => own.figure,
      );
    const [errors, intervals] = [scan("error-constant"), scan("periodicity")];
    expect([errors[0], errors[50], intervals[0], intervals[50], intervals[200]]).toEqual([
      1 / 12,
      0,
      4,
      6,
      Infinity,
    ]);
    // For Störmer's method μ = (z/2)²/sinh²(z/2) = 1 − z²/12 + z⁴/240 − z⁶/6048 + z⁸/172800, so κ = 0.
    expect(scan("kappa")[0]).toBe(0);
    const { obstruction } = ok(b.modifiedLagrangian(method("lambert-watson"), { order: 8 }));
    const { figure } = ok(
      b.optimiseFamily(method("lambert-watson"), { figure: "kappa", order: 4 }),
    );
    expect(figure).toBe(Math.abs(Number(obstruction.conditions.first().value)));
    expectError(
      b.scanFamily(family("explicit-3-stage", 3), { figure: "error-norm", order: 3 }),
      "mismatch",
      "one free symbol",
    );
  });
});

describe("tables of conditions", () => {
  const listed = (kind, order) => ok(b.conditionsOfKind(kind, { order }));

  test.each([
    ["runge-kutta", [1, 1, 2, 4, 9, 20]],
    ["partitioned", [2, 4, 14, 52, 214]],
    ["separable", [2, 2, 4, 8, 18, 40]],
    ["nystrom", [1, 1, 2, 3, 6, 10]],
    ["symplectic", [1, 0, 1, 1, 3, 4]],
    ["splitting", [2, 1, 2, 3, 6, 9]],
    ["composition", [1, 0, 1, 1, 2, 2]],
  ])("%s has the published numbers", async (kind, counts) => {
    const found = await json(`trees --conditions ${kind} --count -n ${counts.length}`);
    const all = listed(kind, counts.length);
    expect(found.counts.map(({ count }) => count)).toEqual(counts);
    expect(counts.map((_, k) => all.filter(({ order }) => order === k + 1).length)).toEqual(counts);
  });

  /** Sums a printed condition over all its indices, in doubles. */
  function summed(text, entries, size) {
    const [sign, ...words] = text.split(" ");
    const factors = words.map((word) => /^(.+)_([a-z]+)(?:\^(\d+))?$/u.exec(word));
    const letters = [...new Set(factors.flatMap(([, , indices]) => [...indices]))];
    const over = (at) => {
      if (at.length < letters.length) {
        return Array.from({ length: size }, (_, k) => over([...at, k])).reduce((p, q) => p + q);
      }
      const isOrdered = sign.includes("′");
      if (isOrdered && at.some((k, i) => k < at[i - 1])) return 0;
      const share = isOrdered ? at.reduce((own, k, i) => own / (i + 1 - at.indexOf(k)), 1) : 1;
      const value = ([, name, indices, n = 1]) =>
        Number([...indices].reduce((own, i) => own[at[letters.indexOf(i)]], entries[name])) ** n;
      return factors.reduce((own, factor) => own * value(factor), share);
    };
    return over([]);
  }
  const sums = (A) => A.map((row) => row.reduce((p, q) => p + Number(q), 0));
  const tableau = ({ A, b: weights, c = sums(A) }) => ({ a: A, b: weights, c });
  const pair = () => {
    const [plain, hatted] = method("lobatto-pair-3").parts.map(tableau);
    return { ...plain, â: hatted.a, b̂: hatted.b, ĉ: hatted.c };
  };
  const stages = () => {
    const steps = [...method("blanes-moan-4").flows.map(({ step }) => Number(step)), 0];
    const [a, weights] = [0, 1].map((side) => steps.filter((_, k) => k % 2 === side));
    return { a, b: weights, c: a.map((_, k) => sums([a.slice(0, k + 1)])[0]) };
  };

  test.each([
    ["nystrom", 4, () => tableau(method("nystrom-4"))],
    ["partitioned", 4, pair],
    ["separable", 4, pair],
    ["symplectic", 4, () => tableau(method("gauss-2"))],
    ["splitting", 4, stages],
    ["composition", 6, () => ({ γ: method("yoshida-6").steps })],
  ])(
    "a known method meets the printed conditions of %s through order %d, and no further",
    (kind, order, make) => {
      const entries = make();
      const size = Object.values(entries)[0].length;
      const all = listed(kind, order + 1).filter(
        ({ sum }) => kind !== "composition" || !sum.includes("≤m"),
      );
      const failing = all.filter(
        ({ sum, value }) => Math.abs(summed(sum, entries, size) - Number(value)) > 1e-11,
      );
      expect(Math.min(...failing.map((own) => own.order))).toBe(order + 1);
    },
  );
});

test("an additive pair has R(z₁, z₂), and an explicit region", async () => {
  const euler = {
    kind: "partitioned",
    parts: [
      {
        A: [
          [0, 0],
          [1, 0],
        ],
        b: [1, 0],
      },
      {
        A: [
          [0, 0],
          [0, 1],
        ],
        b: [0, 1],
      },
    ],
  };
  const { additiveFunction } = await json("stability", saved(JSON.stringify(euler)));
  expect(`${ok(b.evaluate(b.exactRing, additiveFunction, { z_1: 2, z_2: 7 }))}`).toBe("-1/2");
  // Forward with backward Euler is stable for every stiff part just on the disc |1 + z| ≤ 1.
  const growth = stiffGrowth(ok(b.stability(read(euler))).additiveFunction);
  expect([growth(-1, 0.99) < 0, growth(-1, 1.01) < 0, growth(-2.1, 0) < 0]).toEqual([
    true,
    false,
    false,
  ]);
});
