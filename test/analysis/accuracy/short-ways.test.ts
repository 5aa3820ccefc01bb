/** Each short way against the long one, which works on all trees, or on all pivots. */
import { describe, expect, test } from "vitest";
import { sourceOfMethod } from "../../../src/analysis/accuracy/sources.js";
import { stabilityPolynomial } from "../../../src/analysis/stability/characteristic.js";
import { intervalByCrossings } from "../../../src/analysis/stability/crossings.js";
import * as b from "../../../src/index.js";
import { hamiltonianConditions } from "../../../src/series/geometry/properties.js";
import { method, ok } from "../../support/helpers.js";

const symmetricM = ok(
  b.continuousStage({
    M: [
      [4, -6],
      [-6, 12],
    ],
  }),
);
const named = (own) => (typeof own === "string" ? method(own) : own);

describe("analyse", () => {
  test.each([
    "gauss-4",
    "radau-ia-4",
    "lobatto-iiic-4",
    "bdf-4",
    "milne-simpson",
    "adams-pec-3",
    "adams-pece-4",
    symmetricM,
  ])("the reduced trees of %s give its series", (own) => {
    const [short, long] = [
      sourceOfMethod(named(own), {}).through(8),
      ok(b.seriesOf(named(own), { order: 8 })),
    ];
    expect(short.values.map(String)).toEqual(long.values.map(String));
  });

  // A series has no kind, and so is analysed the long way.
  test.each([
    ["gauss-4", 10],
    ["lobatto-iiia-4", 10],
    ["lobatto-iiib-5", 10],
    ["lobatto-iiic-4", 10],
    ["radau-iia-5", 10],
    ["bdf-4", 10],
    ["adams-bashforth-9", 10],
    ["leapfrog", 10],
    ["adams-pece-5", 10],
    ["ruth-3", 5],
    ["strang", 5],
    [symmetricM, 10],
  ])("what is known of %s holds on all trees", (own, order) => {
    const found = [named(own), ok(b.seriesOf(named(own), { order }))].map((subject) =>
      ok(b.analyse(subject, { order })),
    );
    const [short, long] = found.map((each) =>
      JSON.stringify([each.order, each.atLeast, each.errorNorm, each.geometry]),
    );
    expect(short).toBe(long);
  });

  test("the words see a slip in a composition of order 8, and the reduced trees one in a tableau", () => {
    const steps = method("yoshida-8").steps.map((x, k) =>
      (Number(x) + ([1e-7, -1e-7][k] ?? 0)).toPrecision(15),
    );
    const slipped = ok(b.compositionMethod({ method: method("strang"), steps }));
    expect([method("yoshida-8"), slipped].map((own) => ok(b.analyse(own)).order)).toEqual([8, 2]);
    expect(["gauss-7", "radau-iia-6"].map((name) => ok(b.analyse(method(name))))).toMatchObject([
      { order: 14, atLeast: true },
      { order: 11, atLeast: false },
    ]);
  });

  test("the conditions of a Hamiltonian field are the same by numbers as by trees", () => {
    const { table } = ok(b.seriesOf(method("rk4"), { order: 8 }));
    const [plain, additive] = ["plain", "additive"].map((structure) =>
      [...hamiltonianConditions(table, 8, structure)].join(";"),
    );
    expect(plain).toBe(additive);
  });
});

test.each([
  "adams-bashforth-3",
  "adams-bashforth-8",
  "adams-moulton-2",
  "adams-moulton-7",
  "bdf-2",
  "bdf-5",
  "bdf-7",
  "stormer-5",
  "cowell-6",
  "leapfrog",
  "milne-simpson",
  "numerov",
  "lambert-watson",
  "quinlan-tremaine",
])("the crossings of %s give the intervals that the pivots do", (name) => {
  const { realInterval, imaginaryInterval } = ok(b.stability(method(name)));
  const phi = stabilityPolynomial(method(name), b.exactRing);
  [realInterval, imaginaryInterval].forEach((long, axis) => {
    const short = intervalByCrossings(phi, axis === 1);
    if (long === "unbounded") expect(short).toBe(long);
    else if (long !== undefined) expect(Number(short)).toBeCloseTo(Number(long), 13);
  });
});

describe("a formula of many steps", () => {
  const asked = (derivative, rho, sigma) =>
    ok(b.stability(ok(b.multistepMethod({ derivative, rho, sigma }))));

  // With w = exp(iθ), the first has H² = (cos 7θ − cos 8θ)·2/15, and the second that with 6.5 and 7.5 over 7 cos(θ/2).
  const firstTurn = (locus) => {
    const turns = Array.from({ length: 400_000 }, (_, k) => locus((k * Math.PI) / 400_000));
    return Math.min(...turns.filter((z, k) => z > 0 && z > turns[k - 1] && z >= turns[k + 1]));
  };

  test("that is symmetric is periodic until its boundary locus first turns back", () => {
    const even = asked(2, "(z - 1)*(z^15 - 1)", "15*z^8");
    const turn = firstTurn((t) => ((Math.cos(7 * t) - Math.cos(8 * t)) * 2) / 15);
    expect(Number(even.periodicity)).toBeCloseTo(turn, 9);
    const odd = asked(2, "(z - 1)*(z^14 - 1)", "7*z^7*(z + 1)");
    const shared = (t) => (Math.cos(6.5 * t) - Math.cos(7.5 * t)) / (7 * Math.cos(t / 2));
    expect(Number(odd.periodicity)).toBeCloseTo(firstTurn(shared), 9);
    expect(asked(2, "(z - 1)*(z^15 - 1)*(z - 2)", "15*z^8*(z - 2)").realInterval).toEqual(
      b.exactRing.zero,
    );
  });

  // The weights of the explicit symmetric formula of order 16, whose ρ is (z − 1)(z^15 − 1).
  const family = {
    derivative: 2,
    rho: "(z - 1)*(z^15 - 1)",
    sigma: [0, ..."abcdefghgfedcba"].map((own) => own && `s_${own}`).concat(0),
  };
  const highest = () => {
    const [{ values }] = ok(b.designMethod(ok(b.multistepMethod(family)), { order: 16 })).solutions;
    return family.sigma.map((own) => (own ? values[own] : 0));
  };

  test("fails on an orbit only while the steps are too large for its short interval", () => {
    const { periodicity, orbitBands } = asked(2, family.rho, highest());
    const fewest = (2 * Math.PI) / Math.sqrt(Number(periodicity));
    expect(orbitBands.at(-1).to / fewest).toBeGreaterThan(1);
    expect(orbitBands.at(-1).to / fewest).toBeLessThan(1.5);
  });

  test("that is rounded cannot tell an interval that may be empty", () => {
    const rho = "z^21*(z - 1)";
    const sigma = (first, second) => [first, ...Array(20).fill(0), second, 0];
    const exact = asked(1, rho, sigma("1/30", "29/30"));
    const rounded = asked(1, rho, sigma("0.03333333333333333", "0.96666666666666667"));
    expect(exact.imaginaryInterval).toEqual(b.exactRing.zero);
    expect(rounded.undecided).toContain("imaginaryInterval");
    expect(Number(rounded.realInterval)).toBeCloseTo(Number(exact.realInterval), 12);
  });

  test("has the same answers from sixteen digits", () => {
    const exact = asked(2, family.rho, highest());
    const rounded = asked(
      2,
      family.rho,
      highest().map((x) => x && Number(x).toExponential(15)),
    );
    expect(Number(rounded.periodicity) / Number(exact.periodicity)).toBeCloseTo(1, 10);
    expect(rounded.phaseLag.order).toBe(exact.phaseLag.order);
    expect(Number(rounded.phaseLag.constant) / Number(exact.phaseLag.constant)).toBeCloseTo(1, 4);
  });
});
