import { describe, expect, test } from "vitest";
import * as b from "../../../src/index.js";
import { method, ok } from "../../support/helpers.js";
import { multistep } from "../../support/multistep.js";
import {
  fromCatalogue,
  published,
  roundedMultistep,
  roundedTableau,
  roundings,
} from "../../support/rounded.js";

const lengths = [4, 5, 6, 7, 8, 11, 13, 16];
const tableaux = [
  ...published,
  ...Object.entries({
    rk4: 4,
    "dormand-prince": 5,
    "cash-karp": 5,
    "radau-iia-3": 5,
    "gauss-3": 6,
  }).map(([name, order]) => fromCatalogue(name, order)),
];

const mirrored = (half: number[], divisor = 1) =>
  [...half, ...half.toReversed().slice(1)].map((weight) => `${weight}/${divisor}`);
/** Quinlan and Tremaine 1990. */
const twelveStep = ok(
  multistep(
    mirrored([1, -2, 2, -1, 0, 0, 0]),
    mirrored([0, 90987349, -229596838, 812627169, -1628539944, 2714971338, -3041896548], 53222400),
  ),
);
const formulas = [
  ...[3, 6, 9, 12].map((k) => [`adams-bashforth-${k}`, k, true, false]),
  ...[4, 8, 11, 12].map((k) => [`adams-moulton-${k}`, k + 1, true, false]),
  ...[3, 5, 6, 7, 12].map((k) => [`bdf-${k}`, k, k < 7, false]),
  ["numerov", 4, true, true],
  ["quinlan-tremaine", 8, true, true],
  ["twelve-step", 12, true, true],
];

describe.each(Object.entries(roundings))("rounded to %s", (kind, rounder) => {
  test.each(tableaux)("$source has its order, or at least a lower one", (tableau) => {
    // Eight significant digits of an entry in the hundreds are only five decimals.
    const largest = Math.max(
      ...tableau.A.flat().map((entry) => Math.abs(Number(ok(b.exact(entry))))),
    );
    const enough = kind === "decimals" || largest < 100 ? 8 : 11;
    for (const digits of lengths) {
      const series = ok(
        b.seriesOf(roundedTableau(tableau, rounder(digits)), { order: tableau.order + 1 }),
      );
      const { order, atLeast, undecided, atMost = Infinity } = ok(b.orderOfAccuracy(series));
      if (digits >= enough || !atLeast) {
        expect([digits, order, atLeast]).toEqual([digits, tableau.order, false]);
      } else {
        expect([digits, undecided, order <= tableau.order, atMost >= tableau.order]).toEqual([
          digits,
          true,
          true,
          true,
        ]);
      }
    }
  });

  test.each(formulas)("%s has order %i", (name, order, zeroStable, symmetric) => {
    const exact = name === "twelve-step" ? twelveStep : method(name);
    for (const digits of lengths) {
      const found = ok(b.analyse(roundedMultistep(exact, rounder(digits)), { order: 1 }));
      const [{ undecided, ...part }] = found.multistep;
      expect({ digits, undecided, ...part, symmetric: found.symmetric }).toMatchObject({
        digits,
        undecided: undefined,
        order,
        zeroStable,
        symmetric,
      });
    }
  });
});

test.each(lengths)("a slip of a hundred units in decimal %i is seen", (digits) => {
  const slip = (entry: b.Coefficient) =>
    ok(b.toDecimal(`${entry} + 1e${2 - digits}`, 40)).toFixed(digits);
  const round = roundings.decimals(digits);
  const { A, b: weights } = fromCatalogue("dormand-prince", 5);
  const tableau = {
    A: A.map((row, i) => row.map((entry, j) => (i === 3 && j === 1 ? slip(entry) : round(entry)))),
    b: weights.map(round),
  };
  expect(ok(b.analyse(ok(b.rungeKutta(tableau))))).toMatchObject({ order: 1, atLeast: false });

  const { rho, sigma } = method("adams-bashforth-6") as b.MultistepMethod;
  const slipped = multistep(
    rho,
    sigma.map(({ weight }, j) => (j === 2 ? slip : round)(weight)),
    1,
  );
  expect(ok(b.analyse(ok(slipped)))).toMatchObject({ order: 0, atLeast: false });
});
