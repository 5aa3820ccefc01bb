import { type Coefficient, toExact } from "../../algebra/expression/read.js";
import { tokenise } from "../../algebra/expression/tokens.js";
import { unlessZero } from "../../algebra/numbers/approximate.js";
import { readDecimal } from "../../algebra/numbers/decimal.js";
import { Application, type Exact, symbolsOf, variablesOf } from "../../algebra/numbers/exact.js";
import { exactRing as E } from "../../algebra/numbers/exact-ring.js";
import { at, fail, quote } from "../../core/errors.js";
import { limits, requireWithin } from "../../core/limits.js";
import type { Described } from "./method.js";

/** Numbers outside ℚ and its square roots, such as 2^(1/3), are kept to this many digits. */
const workingDigits = 50;

/**
 * The decimal places of a numeral that looks rounded: it has three digits or more, and is no short
 * fraction. So 0.333 counts, while 0.15, 0.001, 0.3125 and 0.10000 are taken at their word.
 */
function roundedPlaces(numeral: string): number[] {
  const [mantissa, exponent = "0"] = numeral.toLowerCase().split("e");
  const { numerator, denominator } = readDecimal(numeral);
  const significant = mantissa.replace(".", "").replace(/^0+|0+$/g, "").length;
  if (significant < 3 || denominator < 1000n || numerator === 1n) return [];
  return [(mantissa.split(".").at(1) ?? "").length - Number(exponent)];
}

/** What programs write in place of a value. Some of it would pass for a formula in symbols. */
export function isMissing(text: string): boolean {
  return /^([-+−]?(nan|inf|infinity)|n\/a|na|null|none|#.*)$/i.test(text.trim());
}

export function requireValue(input: Coefficient): void {
  if (typeof input === "string" && isMissing(input)) {
    fail("invalid-input", `${quote(input)} stands for a missing value; give a number`);
  }
}

/** Reads the entries of one method, and notes how finely they were rounded. */
export class Entries {
  readonly #places: number[] = [];

  /** Notes the decimals in a formula that is read elsewhere. */
  note(input: Coefficient): void {
    if (typeof input !== "string" && typeof input !== "number") return;
    const numerals = tokenise(String(input)).filter((token) => token.kind === "number");
    for (const { text } of numerals) this.#places.push(...roundedPlaces(text));
  }

  /** Keeps to the values whose equality can be decided. */
  decidable(value: Exact): Exact {
    const other = variablesOf(value).find(
      (v) => v instanceof Application && v.primeSquare === undefined,
    );
    if (other === undefined) return value;
    if (symbolsOf([value]).length > 0) {
      fail(
        "invalid-input",
        `${other.name} cannot be handled exactly; name it by a symbol of its own`,
      );
    }
    const rounded = unlessZero(value, workingDigits);
    if (rounded === undefined) return E.zero;
    this.#places.push(workingDigits - 1 - rounded.e);
    return readDecimal(rounded.toString());
  }

  one(place: string, input: Coefficient): Exact {
    return at(place, () => {
      requireValue(input);
      const value = toExact(input);
      this.note(input);
      return this.decidable(value);
    });
  }

  list(place: string, inputs: readonly Coefficient[], length = inputs.length): Exact[] {
    requireList(place, inputs);
    requireWithin(`the length of ${place}`, inputs.length, limits.stages);
    if (inputs.length !== length) {
      fail(
        "invalid-input",
        `${place} has ${inputs.length} entries, but there are ${length} stages`,
      );
    }
    return inputs.map((input, i) => this.one(`${place}, entry ${i + 1}`, input));
  }

  /** The coarsest entry decides, but one far shorter than most is taken to be exact. */
  describe(name: string, ...inner: readonly Described[]): Described {
    const sorted = this.#places.toSorted((a, b) => a - b);
    const places = sorted.find((count) => count >= sorted[sorted.length >> 1] - 3);
    const own = places === undefined ? 0 : Number(`1e${-Math.min(places, 300)}`);
    const rounding = Math.max(own, ...inner.map((method) => method.rounding ?? 0));
    return rounding === 0 ? { name } : { name, rounding };
  }
}

export function requireList(place: string, list: readonly unknown[]): void {
  const given: unknown = list;
  if (!Array.isArray(given) || given.length === 0) {
    fail("invalid-input", `${place} must be a list with at least one entry`);
  }
}
