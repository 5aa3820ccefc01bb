import { vanishes } from "../../algebra/numbers/exact.js";
import { log2 } from "../../algebra/numbers/slopes.js";
import { type Rational, rational } from "../../algebra/structures/rational.js";

/** What the numerals of one method say about how finely its entries are known. */

export interface Numeral {
  readonly text: string;
  readonly value: Rational;
}

interface Digits {
  /** The powers of ten of the first and the last digit. */
  readonly first: number;
  readonly last: number;
  readonly isDecimal: boolean;
  readonly looksRounded: boolean;
}

/** 0.333, 0.2928 and 1.352 look rounded. 0.15, 0.001, 0.3125 and 0.10000 are too simple for that. */
function digitsOf({ text, value: { numerator, denominator } }: Numeral): Digits {
  const [mantissa, exponent = "0"] = text.toLowerCase().split("e");
  const last = Number(exponent) - (mantissa.split(".").at(1) ?? "").length;
  const written = mantissa.replace(/^[-0.]+|\./g, "");
  const needed = written.replace(/0+$/, "");
  const cancels = /(25|75)$/.test(needed) || denominator === 1n;
  return {
    first: last + written.length - 1,
    last,
    isDecimal: mantissa.includes(".") || last < 0,
    looksRounded:
      numerator !== 1n &&
      ((needed.length >= 3 && denominator >= 1000n) || (needed.length >= 4 && !cancels)),
  };
}

/** One way to take a method's numerals: each gives the power of ten by which it may be off, if at all. */
export interface Precision {
  readonly ofNumeral: (numeral: Numeral) => number | undefined;
  readonly ofFraction: (value: Rational) => number | undefined;
}

export const asExact: Precision = { ofNumeral: () => undefined, ofFraction: () => undefined };

/** A fraction with a denominator q this long may be an approximation, and is then good to about 1/q². */
export function isLongFraction({ denominator }: Rational): boolean {
  return denominator >= 100_000n;
}

const decimalPlace = (x: Rational): number => log2(x) * Math.log10(2);
const doublePrecision = Math.log10(Number.EPSILON / 2);

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/**
 * The ways to take the numerals, the strictest first. Once one decimal looks rounded all may be, and
 * a short one is taken to have lost its trailing zeros. The later ways allow that it is coarser than
 * the rest, that long decimals were printed from doubles, or that long fractions are approximations.
 */
export function precisionsOf(numerals: readonly Numeral[], hasLongFraction: boolean): Precision[] {
  const rounded = numerals.map(digitsOf).filter(({ looksRounded }) => looksRounded);
  const places = median(rounded.map(({ last }) => -last));
  const length = median(rounded.map(({ first, last }) => first - last + 1));
  // Whether places or significant digits were fixed, the coarser of the two is the one in force.
  const usualPlace = ({ first }: Digits): number => Math.max(-places, first - length + 1);
  const isFarShorter = (digits: Digits): boolean =>
    digits.looksRounded && digits.last > usualPlace(digits) + 1;

  const decimals =
    (isMixed: boolean, isFromDoubles: boolean) =>
    (numeral: Numeral): number | undefined => {
      const digits = digitsOf(numeral);
      if (rounded.length === 0 || !digits.isDecimal || vanishes(numeral.value)) return undefined;
      const usual = usualPlace(digits);
      if (numeral.value.denominator === 1n && digits.last > usual) return undefined;
      // One digit short may be either: half a place covers both.
      const allowed = isFarShorter(digits)
        ? isMixed
          ? Infinity
          : usual
        : usual + (digits.looksRounded ? 0.5 : 0);
      return Math.max(
        Math.min(digits.last, allowed),
        isFromDoubles ? decimalPlace(numeral.value) + doublePrecision : -Infinity,
      );
    };
  const fractions =
    (floor: number) =>
    (value: Rational): number | undefined =>
      isLongFraction(value)
        ? Math.max(-2 * decimalPlace(rational(value.denominator)), decimalPlace(value) + floor)
        : undefined;

  const strictest = { ...asExact, ofNumeral: decimals(false, length === 16 || length === 17) };
  return [
    strictest,
    ...(length > 17 && length <= 25 ? [{ ...asExact, ofNumeral: decimals(false, true) }] : []),
    ...(hasLongFraction ? [-Infinity, -20, doublePrecision, -13] : []).map((floor) => ({
      ...strictest,
      ofFraction: fractions(floor),
    })),
    ...(rounded.some(isFarShorter)
      ? [{ ...asExact, ofNumeral: decimals(true, length <= 25) }]
      : []),
  ];
}
