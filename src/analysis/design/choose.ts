/** Scans or optimises a figure of merit over the symbols of a family. */

import { sign } from "../../algebra/algebraic/approximate.js";
import { seeded } from "../../algebra/algebraic/slopes.js";
import { type Coefficient, toExact } from "../../algebra/formula/read.js";
import { canonicalName } from "../../algebra/formula/tokens.js";
import { type Exact, isRational } from "../../algebra/polynomials/exact.js";
import { type Rational, rational, toDouble } from "../../algebra/rings/rational.js";
import { rationalRing as Q, times } from "../../algebra/rings/ring.js";
import { unlessUndecided } from "../../algebra/rings/verdict.js";
import { exactRing as E, substitution } from "../../algebra/values/exact-ring.js";
import { range } from "../../core/arrays.js";
import { fail, requireInteger, requireThat } from "../../core/errors.js";
import { requireWithin } from "../../core/limits.js";
import { oneOf } from "../../core/names.js";
import { reportProgress } from "../../core/progress.js";
import { type Method, parametersOf } from "../../methods/kinds/table.js";
import { withParameters } from "../../methods/parameters.js";
import { isZeroStable } from "../stability/stability.js";
import { type FamilyMember, memberWith } from "./family.js";
import { type Figure, figureOf, figures, isBetterLarge } from "./merit.js";
import { byCost, simplexSearch, type Trial } from "./simplex.js";

export interface ChoiceOptions {
  readonly figure: Figure;
  /** The order that all members have. */
  readonly order: number;
  /** The ends between which each symbol stays. A search that has none starts between −2 and 2. */
  readonly ranges?: Readonly<Record<string, readonly [from: Coefficient, to: Coefficient]>>;
}

export interface Choice {
  /** Fractions, so that the member has its order exactly. */
  readonly values: Readonly<Record<string, Exact>>;
  /** Absent where the values give no method, or one that is not zero-stable. */
  readonly figure?: number;
}

const [samples, searches, scanIntervals, mostSymbols] = [60, 3, 200, 8];

function rangesOf(method: Method, options: ChoiceOptions): Map<string, Rational[]> {
  oneOf("figure of merit", options.figure, figures);
  requireInteger("the order", options.order, 1);
  return new Map(
    Object.entries(options.ranges ?? {}).map(([typed, ends]) => {
      const name = oneOf("free symbol", canonicalName(typed), parametersOf(method));
      requireThat(
        Array.isArray(ends) && Object.keys(ends).length === 2,
        `two ends for ${name}`,
        ends,
      );
      const [from, to] = ends.map((end) => toExact(end));
      if (!isRational(from) || !isRational(to) || sign(E.sub(to, from)) <= 0) {
        return fail(
          "invalid-input",
          `the range of ${name} must go from one fraction to a larger one`,
        );
      }
      return [name, [from, to]];
    }),
  );
}

function choiceAt(
  method: Method,
  point: readonly Exact[],
  { figure, order }: ChoiceOptions,
): Choice {
  const values = Object.fromEntries(parametersOf(method).map((name, i) => [name, point[i]]));
  const member = memberWith(method, values);
  const own =
    member &&
    unlessUndecided(() => (isZeroStable(member) ? figureOf(member, figure, order) : undefined));
  return { values, figure: own };
}

/** The figure at 201 evenly spaced values of the one symbol of a family. */
export function scanFamily(method: Method, options: ChoiceOptions): Choice[] {
  const [names, ranges] = [parametersOf(method), rangesOf(method, options)];
  if (names.length !== 1) {
    fail(
      "mismatch",
      `a scan needs one free symbol, and there ${names.length > 1 ? `are ${names.join(", ")}; give values to the others` : "is none"}`,
    );
  }
  const [from, to] =
    ranges.get(names[0]) ?? fail("invalid-input", `a scan needs a range, as in ${names[0]}=0..1`);
  return range(0, scanIntervals + 1).map((k) => {
    reportProgress("scanning", k, scanIntervals);
    return choiceAt(method, [Q.add(from, times(Q, Q.sub(to, from), k, scanIntervals))], options);
  });
}

/** The first convergent of x's continued fraction that lies within a distance of it. */
function fractionNear(x: number, distance: number): Rational {
  let [rest, p, q, before, below] = [x, 1, 0, 0, 1];
  for (;;) {
    const whole = Math.floor(rest);
    [rest, p, q, before, below] = [1 / (rest - whole), whole * p + before, whole * q + below, p, q];
    if (Math.abs(x - p / q) <= distance * Math.max(1, Math.abs(x))) return rational(p, q);
  }
}

function costOf({ figure: value }: Choice, figure: Figure): number {
  return value === undefined ? Infinity : isBetterLarge(figure) ? -value : value;
}

/** A local optimum, from the best of some seeded samples. Its values are the shortest fractions that do as well. */
export function optimiseFamily(method: Method, options: ChoiceOptions): Choice {
  const [names, ranges] = [parametersOf(method), rangesOf(method, options)];
  requireWithin("the number of free symbols", names.length, mostSymbols);
  if (names.length === 0) return choiceAt(method, [], options);
  const ends = names.map((name) => ranges.get(name)?.map(toDouble));
  const near = (point: readonly number[], distance: number): Choice => {
    const fractions = point.map((x) => fractionNear(Math.max(-1e6, Math.min(1e6, x)), distance));
    const isInside = fractions
      .map(toDouble)
      .every((x, i) => !(x < (ends[i]?.[0] ?? x) || x > (ends[i]?.[1] ?? x)));
    return isInside ? choiceAt(method, fractions, options) : { values: {} };
  };
  const costAt = (point: readonly number[]): number => costOf(near(point, 1e-10), options.figure);

  const boxes = ends.map((own) => own ?? [-2, 2]);
  const random = seeded("samples");
  // Good entries are mostly small, so where no range is given, some samples are too.
  const starts = range(0, samples * names.length).map((k): Trial => {
    reportProgress("sampling the family", k, samples * names.length);
    const point = boxes.map(
      ([from, to], i) => (from + (to - from) * random()) / (ends[i] ? 1 : 3 ** (k % 3)),
    );
    return { point, cost: costAt(point) };
  });
  const widths = boxes.map(([from, to]) => (to - from) / 50);
  const [best] = starts
    .sort(byCost)
    .slice(0, searches)
    .map(({ point }) => simplexSearch(costAt, point, widths))
    .sort(byCost);
  const margin = Number.isFinite(best.cost) ? 1e-9 * Math.abs(best.cost) : 0;
  for (const places of range(1, 10)) {
    const short = near(best.point, 10 ** -places);
    if (short.figure !== undefined && costOf(short, options.figure) <= best.cost + margin) {
      return short;
    }
  }
  return near(best.point, 1e-10);
}

/** The best member among the solutions of a design, each with the ranges of its own free symbols. */
export function bestMember(
  solutions: readonly FamilyMember[],
  options: ChoiceOptions,
): { member: FamilyMember; choice: Choice } {
  const ranges = Object.entries(options.ranges ?? {});
  for (const [name] of ranges) {
    oneOf("free symbol", name, [...new Set(solutions.flatMap(({ free }) => free))]);
  }
  // A special case has fixed some symbols, perhaps outside their ranges.
  const candidates = solutions
    .filter(({ free }) => ranges.every(([name]) => free.includes(name)))
    .flatMap((solution) => {
      const choice = optimiseFamily(solution.method, options);
      return choice.figure === undefined
        ? []
        : [{ solution, choice, cost: costOf(choice, options.figure) }];
    });
  const { solution, choice } =
    candidates.sort(byCost).at(0) ??
    fail(
      "no-convergence",
      "the search met no zero-stable member; give ranges in which there is one",
    );
  const put = substitution(new Map(Object.entries(choice.values)));
  const values = {
    ...choice.values,
    ...Object.fromEntries(Object.entries(solution.values).map(([name, x]) => [name, put(x)])),
  };
  return {
    member: {
      values,
      free: [],
      excluded: [],
      method: withParameters(solution.method, choice.values),
    },
    choice,
  };
}
