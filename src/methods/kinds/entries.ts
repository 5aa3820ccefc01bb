import { type Coefficient, type Leaves, toExact } from "../../algebra/expression/read.js";
import { decimalPart } from "../../algebra/numbers/approximate.js";
import { readDecimal } from "../../algebra/numbers/decimal.js";
import { exactRing as E, fromComplex } from "../../algebra/numbers/exact-ring.js";
import {
  Application,
  type Exact,
  isRational,
  mayBeComplex,
  symbolsOf,
  variablesOf,
} from "../../algebra/numbers/exact.js";
import { isRounded, roundedAt, withSlopes } from "../../algebra/numbers/rounded.js";
import { spreadsInBound } from "../../algebra/numbers/slopes.js";
import { type Rational, toDouble } from "../../algebra/structures/rational.js";
import { largestBound, ringOfValues, roughly } from "../../algebra/structures/verdict.js";
import { at, caught, fail, mapAll, quote } from "../../core/errors.js";
import { limits, requireWithin } from "../../core/limits.js";
import { isSettled, orderOfAccuracyOrThrow } from "../../series/accuracy.js";
import { familyOf, tableFor } from "../../series/construct.js";
import { acceptKind, type AnyMethod } from "../../series/of-method.js";
import { mapSeries } from "../../series/series.js";
import { orderWithin } from "../../trees/family.js";
import { TreeTable } from "../../trees/table.js";
import { asMap, type Described, entriesIn, type Kind } from "./kind.js";
import {
  asExact,
  isLongFraction,
  type Numeral,
  type Precision,
  precisionsOf,
} from "./precision.js";

/** Numbers that are written with exp and log, as 2^(1/3) is, are kept to this many digits. */
const workingDigits = 50;

/** What programs write in place of a value. Some of it would pass for a formula in symbols. */
export function isMissing(text: string): boolean {
  return /^([-+−]?(nan|inf|infinity)|n\/a|na|null|none|#.*)$/i.test(text.trim());
}

export function requireValue(input: Coefficient): void {
  if (typeof input === "string" && isMissing(input)) {
    fail("invalid-input", `${quote(input)} stands for a missing value; give a number`);
  }
}

/** Formulas for names that the entries use, as a file may define them. */
export type Constants = ReadonlyMap<string, string>;

/** Reads the entries of one method, each with the rounding that a `Precision` gives it. */
export class Entries {
  readonly numerals: Numeral[] = [];
  hasLongFraction = false;
  #count = 0;

  readonly #constants = new Map<string, Exact>();

  constructor(
    private readonly precision: Precision,
    private readonly constants?: Constants,
  ) {}

  #rounded(value: Rational, place: number | undefined): Exact {
    if (place === undefined) return value;

    return roundedAt(value, place, `${this.#count++} ${toDouble(value)}`);
  }

  readonly leaves: Leaves = {
    numeral: (text, value) => {
      this.numerals.push({ text, value });
      return this.#rounded(value, this.precision.ofNumeral({ text, value }));
    },
    name: (name) => {
      const formula = this.constants?.get(name);
      if (formula !== undefined && !this.#constants.has(name)) {
        this.#constants.set(name, this.one(name, formula));
      }
      return this.#constants.get(name);
    },
  };

  /** Keeps to the values whose equality can be decided, and rounds other numbers. */
  decidable(value: Exact): Exact {
    if (isRational(value)) {
      if (isRounded(value) || !isLongFraction(value)) return value;
      this.hasLongFraction = true;
      return this.#rounded(value, this.precision.ofFraction(value));
    }
    const other = variablesOf(value).find((v) => v instanceof Application && !v.isAlgebraic);
    if (other === undefined) return value;
    if (symbolsOf([value]).length > 0) {
      fail(
        "invalid-input",
        `${other.name} cannot be handled exactly; name it by a symbol of its own`,
      );
    }
    const [re, im] = (["re", "im"] as const).map((part) => {
      const near =
        part === "re" || mayBeComplex(value) ? decimalPart(value, part, workingDigits) : undefined;
      return near
        ? this.#rounded(readDecimal(near.toString()), near.e + 1 - workingDigits)
        : E.zero;
    });
    const rounded = fromComplex([re, im]);
    return value.slopes ? withSlopes(rounded, value.slopes) : rounded;
  }

  one(place: string, input: Coefficient): Exact {
    return at(place, () => {
      requireValue(input);
      return this.decidable(toExact(input, {}, this.leaves));
    });
  }

  list(place: string, inputs: readonly Coefficient[], length?: number): Exact[] {
    requireList(place, inputs);
    requireWithin(`the length of ${place}`, inputs.length, limits.stages);
    if (length !== undefined && inputs.length !== length) {
      fail(
        "invalid-input",
        `${place} has ${inputs.length} entries, but there are ${length} stages`,
      );
    }
    return mapAll(inputs, (input, i) => this.one(`${place}, entry ${i + 1}`, input));
  }

  /** A matrix in full, with as many rows and columns as the rest of the method asks for. */
  matrix(
    name: string,
    rows: readonly (readonly Coefficient[])[],
    height: number,
    width: number,
    reason: string,
  ): Exact[][] {
    requireList(name, rows);
    requireWithin(`the number of rows of ${name}`, rows.length, limits.stages);
    if (rows.length !== height) {
      fail("invalid-input", `${name} has ${rows.length} rows, but needs ${height}: ${reason}`);
    }
    return mapAll(rows, (row, i) => {
      const own = this.list(`row ${i + 1} of ${name}`, row);
      return own.length === width
        ? own
        : fail(
            "invalid-input",
            `row ${i + 1} of ${name} has ${own.length} entries, but needs ${width}: ${reason}`,
          );
    });
  }
}

/**
 * Builds something from entries, with their rounding. Where the digits can be taken in several
 * ways, the order conditions choose: a looser way is taken only if it meets more of them.
 */
export function withRounding<A>(
  build: (entries: Entries) => A,
  reach: (result: A) => number = () => Infinity,
  constants?: Constants,
): A {
  const survey = new Entries(asExact, constants);
  const exact = build(survey);
  const [strictest, ...looser] = precisionsOf(survey.numerals, survey.hasLongFraction);
  const isRounded = survey.numerals.some((numeral) => strictest.ofNumeral(numeral) !== undefined);
  let best = isRounded ? build(new Entries(strictest, constants)) : exact;
  let furthest = looser.length > 0 ? reach(best) : Infinity;
  for (const precision of looser) {
    if (furthest === Infinity) break;
    const other = build(new Entries(precision, constants));
    const own = reach(other);
    if (own > furthest) [best, furthest] = [other, own];
  }
  return best;
}

/** Approximations show in the first conditions, so few trees need be tried. */
const treesTried = 100;

/** The order of a method as far as that can choose between ways to take its digits, and else ∞. */
export function reachOf<M>(kind: Kind<M>, method: M): number {
  if (symbolsOf(entriesIn(kind, method)).length > 0) return Infinity;
  const family = familyOf(kind.colours(method));
  const table = new TreeTable(family, orderWithin(family, treesTried));
  // Taken too strictly, the digits may make a method inconsistent, and then it has no series.
  const series = caught(() => asMap(kind.series(method, { ring: E, table, image: (x) => x })));
  if (series._tag === "Left") return -1;
  const tested = orderOfAccuracyOrThrow(series.right);
  return isSettled(tested) ? (tested.atMost ?? tested.order) : Infinity;
}

/** The last step of every constructor. It sets `rounding`, and lets functions on series take the method. */
export function described<M extends Described & AnyMethod>(kind: Kind<M>, method: M): M {
  acceptKind(method, (own, options) => {
    const table = tableFor({ ...options, colours: kind.colours(own) });
    const { values } = asMap(kind.series(own, { ring: E, table, image: (x) => x }));
    return mapSeries(ringOfValues(E, values), table, values);
  });
  const spread = largestBound(E, entriesIn(kind, method).filter(isRounded)) / spreadsInBound;
  return spread > 0 ? { ...method, rounding: roughly(spread) } : method;
}

/** A method of a kind, built from entries with their rounding. */
export function fromEntries<M extends Described & AnyMethod>(
  kind: Kind<M>,
  build: (entries: Entries) => M,
  constants?: Constants,
): M {
  return described(
    kind,
    withRounding(build, (method) => reachOf(kind, method), constants),
  );
}

export function requireList(place: string, list: readonly unknown[]): void {
  const given: unknown = list;
  if (!Array.isArray(given) || given.length === 0) {
    fail("invalid-input", `${place} must be a list with at least one entry`);
  }
}
