/** How reports show the roots of ρ, and the step sizes at which they resonate. */

import { inComplexDoubles } from "../../algebra/algebraic/approximate.js";
import { type Exact, symbolsOf } from "../../algebra/polynomials/exact.js";
import { negate } from "../../algebra/rings/ring.js";
import { largestBound } from "../../algebra/rings/verdict.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { isRounded } from "../../algebra/values/rounded.js";
import type { ColouredRoot } from "../../analysis/parasitic/frequencies.js";
import type { OrbitBand } from "../../analysis/stability/orbit.js";
import { groupBy, range } from "../../core/arrays.js";
import {
  type Cell,
  formula,
  type Paragraph,
  paragraph,
  prose,
  simpleTable,
  type Table,
  text,
} from "../../render/tables/cell.js";
import type { CommonOptions } from "./commands.js";
import { complexAsJson, readableCell } from "./parts.js";

/** A decimal for reading, of seven digits unless more are asked for. */
export function shortly(x: number, digits = 7): string {
  return `${Number(x.toPrecision(Math.min(15, digits)))}`;
}

/** The places of the roots, in groups: a root with its conjugate, or a root alone. */
export function conjugatePairs(roots: readonly ColouredRoot[]): number[][] {
  const near = inComplexDoubles();
  const keyOf = (k: number): string => {
    const { value, growth = E.zero, multiplicity, colour } = roots[k];
    if (symbolsOf([value, growth]).length > 0) return `${k}`;
    const side = Math.sign(near(value)[1]);
    const [root, parameter] = [value, growth].map((x) =>
      [near(x)[0], side * near(x)[1]].map((part) => shortly(part, 10)),
    );
    return side === 0 ? `${k}` : [root, parameter, multiplicity, colour].join();
  };
  return [...groupBy(range(0, roots.length), keyOf).values()];
}

/**
 * The roots with their multiplicities and growth parameters. Complex ones have a modulus and an angle, and
 * one row for each conjugate pair, unless the table is to be `full`. `nameOf` gives a first column.
 */
export function rootTable(
  title: string,
  roots: readonly ColouredRoot[],
  { digits, full }: CommonOptions,
  nameOf?: (places: readonly number[]) => Cell,
): Table {
  const near = inComplexDoubles();
  const values = roots.flatMap(({ value, growth = E.zero }) => [value, growth]);
  const isPolar =
    !full &&
    symbolsOf(values).length === 0 &&
    (digits ?? 0) <= 15 &&
    roots.some(({ value }) => near(value)[1] !== 0);
  const shown = (value: Exact): number =>
    Math.min(
      digits ?? 7,
      isRounded(value)
        ? Math.max(1, Math.floor(-Math.log10(largestBound(E, [value]) / 3)))
        : Infinity,
    );
  const polar = (value: Exact, isPair: boolean): Cell[] => {
    const [re, im] = near(value);
    const angle = shortly((180 * Math.atan2(im, re)) / Math.PI, shown(value));
    return [
      im === 0
        ? readableCell(re < 0 ? negate(E, value) : value, digits)
        : formula(shortly(Math.hypot(re, im), shown(value))),
      text(`${isPair ? "±" : ""}${angle}°`),
    ];
  };
  const parameter = (value: Exact, isPair: boolean): Cell => {
    const [re, im] = isPolar ? near(value) : [0, 0];
    if (im === 0) return readableCell(value, digits);
    const side = (isPair ? "±∓" : "+-")[Number(im < 0)];
    const size = `${shortly(Math.abs(im), shown(value))}i`;
    return text(
      Math.abs(re) < 1e-30 ? side + size : `${shortly(re, shown(value))} ${side} ${size}`,
    );
  };
  const rows = (isPolar ? conjugatePairs(roots) : roots.map((_, k) => [k])).map((places) => {
    const [{ value, multiplicity, growth, place, colour }, isPair] = [
      roots[places[0]],
      places.length > 1,
    ];
    return [
      ...(nameOf ? [nameOf(places)] : []),
      ...(colour === undefined ? [] : [formula(colour)]),
      ...(isPolar ? polar(value, isPair) : [readableCell(value, digits)]),
      formula(multiplicity),
      text(place ?? "not known"),
      growth ? parameter(growth, isPair) : text(""),
    ];
  });
  const front = [nameOf && "component", roots[0].colour !== undefined && "colour"].filter(
    (own) => typeof own === "string",
  );
  return simpleTable(
    title,
    [
      ...front,
      ...(isPolar ? ["modulus", "angle"] : ["root"]),
      "multiplicity",
      "unit circle",
      "growth parameter",
    ],
    rows,
  );
}

export function rootsAsJson(roots: readonly ColouredRoot[]): object[] {
  const asJson = complexAsJson();
  return roots.map(({ value, multiplicity, growth, place, colour }) => ({
    ...asJson(value),
    colour,
    multiplicity,
    growth: growth && asJson(growth),
    place,
  }));
}

export function spacingNotes(spacing: Exact): Paragraph[] {
  if (E.equals(spacing, E.one)) return [];
  const consequence = "so ρ is a polynomial in the shift by that many steps h";
  return [prose`The shifts are multiples of ${formula(spacing)}, ${consequence}.`];
}

/** The bands as ranges, as in "10 to 11.2 and 59.184 to 60.375". */
export function bandsInWords(bands: readonly OrbitBand[]): string {
  const ranges = bands.map(({ from, to }) =>
    to === Infinity ? `${from} upwards` : `${from} to ${to}`,
  );
  return [ranges.slice(0, -1).join(", "), ...ranges.slice(-1)].filter(Boolean).join(" and ");
}

export function bandTable(name: string, bands: readonly OrbitBand[]): Table {
  const rows = bands.map((band) => [
    text(bandsInWords([band])),
    text(band.growth < 1e6 ? shortly(band.growth, 5) : "over 1e6"),
    text(
      band.roots?.map((turns) => `${shortly(360 * turns, 5)}°`).join(" and ") ?? "no single pair",
    ),
  ]);
  const note = `${bands.length > 0 ? "These are all" : "There are none"} from 10 steps per orbit upwards. An eccentric orbit may have more: try simulate --sweep.`;
  const headings =
    rows.length > 0 ? ["steps per orbit", "growth in an orbit", "roots that resonate"] : [];
  return simpleTable(`Steps at which ${name} fails on a circular Kepler orbit`, headings, rows, [
    paragraph(note),
  ]);
}
