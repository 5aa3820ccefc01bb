/** The orders to which a map is symmetric, symplectic and preserves energy, read off its logarithm. */

import { type Exact, isRational } from "../../algebra/polynomials/exact.js";
import { rational } from "../../algebra/rings/rational.js";
import { judgeIn, largestBound } from "../../algebra/rings/verdict.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { sharesOf, withShares } from "../../algebra/values/rounded.js";
import { memoise, once } from "../../core/arrays.js";
import { isSettled, type TestedOrder } from "../../series/accuracy.js";
import { exactFlowValues, truncate } from "../../series/construct.js";
import { logarithm } from "../../series/flow.js";
import { conjugateSymplecticityOrder } from "../../series/geometry/conjugacy.js";
import {
  energyPreservationOrder,
  symmetryOrder,
  symplecticityOrder,
} from "../../series/geometry/properties.js";
import { type Structure, structuresOf } from "../../series/geometry/structure.js";
import { type FieldSeries, fieldSeries, like, type MapSeries } from "../../series/series.js";
import type { TreeFamily } from "../../trees/family.js";

export type ByStructure = Readonly<Partial<Record<Structure, TestedOrder>>>;

export interface Geometry {
  readonly symmetry: TestedOrder;
  readonly symplecticity: ByStructure;
  readonly energyPreservation: ByStructure;
  /** For consistent methods in one colour. */
  readonly conjugateSymplecticity?: TestedOrder;
}

type Test = typeof symplecticityOrder;

/** Digits that do not have a property exactly show that by this order, where their products are still short. */
const shallowOrder = 7;

const guardDigits = 20;
/** Products of short decimals stay whole, so that what cancels exactly still does. */
const leastDigits = 60;

/** Cuts off the digits that lie far below the bounds. They decide nothing, and products of long decimals have thousands. */
function shortening(
  { ring, table, values }: MapSeries<Exact>,
  tolerance?: number,
): (value: Exact) => Exact {
  const bound =
    tolerance ?? largestBound(ring, values.slice(0, table.sizeThrough(Math.min(2, table.order))));
  if (!(bound > 0 && bound < Infinity)) return (value) => value;
  const unit = 10n ** BigInt(Math.max(leastDigits, guardDigits + Math.ceil(-Math.log10(bound))));
  return (value) => {
    if (!isRational(value) || value.denominator <= unit) return value;
    const cut = rational((value.numerator * unit) / value.denominator, unit);
    return withShares(cut, sharesOf(value) ?? []);
  };
}

/**
 * The logarithm of a map without the residuals of the conditions that held, which keeps it sparse and
 * its bounds close. It magnifies them, so under a tolerance that the user chose only tiny ones go.
 */
export function cleanLogarithm(
  map: MapSeries<Exact>,
  accuracy: number,
  tolerance?: number,
): FieldSeries<Exact> {
  const { table } = map;
  const judge = judgeIn(E, tolerance && tolerance / 1000);
  const shorten = shortening(map, tolerance);
  const exactValues = exactFlowValues(E, table);
  // The leading error of a map is that of its field.
  if (!tolerance && accuracy > 0 && table.order <= accuracy + 1) {
    const leading = exactValues.map((exact, i) =>
      table.orderOf[i] > accuracy
        ? E.sub(shorten(map.values[i]), exact)
        : table.orderOf[i] === 1
          ? E.one
          : E.zero,
    );
    return fieldSeries(map.ring, table, leading);
  }
  const values = exactValues.map((exact, i) => {
    const isDropped =
      table.orderOf[i] <= accuracy &&
      (!tolerance || judge(E.sub(map.values[i], exact), 0) === "holds");
    return isDropped ? exact : shorten(map.values[i]);
  });
  return logarithm(like(map, table, values));
}

/** The geometric properties of a map of known order. Those that were settled earlier, or are known to hold further, are kept. */
export function geometryOf(
  map: MapSeries<Exact>,
  accuracy: number,
  tolerance?: number,
  earlier?: Partial<Geometry>,
  isConjugateAsSymmetric = false,
): Geometry {
  const field = once(() => cleanLogarithm(map, accuracy, tolerance));
  const untouched = memoise((order: number) => logarithm(truncate(map, order)));
  const unlessSettled = (
    known: TestedOrder | undefined,
    test: Test,
    structure?: Structure,
  ): TestedOrder => {
    if (known && (isSettled(known) || known.order >= map.order)) return known;
    const tested = test(field(), { structure, tolerance });
    if (!tested.undecided || isSettled(tested)) return tested;
    // The digits as they were typed may have the property exactly, as a palindrome has symmetry.
    if (
      map.order > shallowOrder &&
      !test(untouched(shallowOrder), { structure, tolerance: 0 }).atLeast
    ) {
      return tested;
    }
    const typed = test(untouched(map.order), { structure });
    return typed.order > tested.order && !isSettled(typed) ? typed : tested;
  };
  const byStructure = (known: ByStructure | undefined, test: Test): ByStructure =>
    Object.fromEntries(
      structuresOf(map.family).map((own) => [own, unlessSettled(known?.[own], test, own)]),
    );
  const symplecticity = byStructure(earlier?.symplecticity, symplecticityOrder);
  const symmetry = unlessSettled(earlier?.symmetry, symmetryOrder);
  const conjugate = (plain: TestedOrder): TestedOrder => {
    if (!isSettled(plain)) return plain;
    return isConjugateAsSymmetric
      ? symmetry
      : unlessSettled(earlier?.conjugateSymplecticity, conjugateSymplecticityOrder);
  };
  return {
    symmetry,
    symplecticity,
    energyPreservation: byStructure(earlier?.energyPreservation, energyPreservationOrder),
    conjugateSymplecticity:
      symplecticity.plain && accuracy > 0 ? conjugate(symplecticity.plain) : undefined,
  };
}

/** Whether each property is settled, or has been followed through an order. */
export function isFinished(
  { symplecticity, energyPreservation, ...others }: Geometry,
  order: number,
): boolean {
  const { symmetry, conjugateSymplecticity = symmetry } = others;
  const byStructure = [symplecticity, energyPreservation].flatMap((own) => Object.values(own));
  return [symmetry, conjugateSymplecticity, ...byStructure].every(
    (own) => isSettled(own) || own.order >= order,
  );
}

/** The properties of a map that is the exact flow through an order. */
export function geometryOfFlow(family: TreeFamily, order: number): Geometry {
  const holds = { order, atLeast: true };
  const all: ByStructure = Object.fromEntries(structuresOf(family).map((own) => [own, holds]));
  return {
    symmetry: holds,
    symplecticity: all,
    energyPreservation: all,
    conjugateSymplecticity: all.plain,
  };
}

/** The properties in one colour, once a chain of even order has ended symmetry. It ends all others too, since no change of variables alters it. */
export function endedAt(geometry: Geometry, symmetry: TestedOrder): Geometry {
  const ended = (own?: TestedOrder): TestedOrder | undefined =>
    own?.atLeast && !own.undecided && own.order === symmetry.order ? symmetry : own;
  return {
    symmetry,
    symplecticity: { plain: ended(geometry.symplecticity.plain) },
    energyPreservation: { plain: ended(geometry.energyPreservation.plain) },
    conjugateSymplecticity: ended(geometry.conjugateSymplecticity),
  };
}

/** The properties of a symmetric map one order further. Its field has no terms of that even order, so none ends there. */
export function overEvenOrder(geometry: Geometry, order: number): Geometry {
  const further = (own: TestedOrder): TestedOrder =>
    own.atLeast && !own.undecided ? { ...own, order } : own;
  const byStructure = (own: ByStructure): ByStructure =>
    Object.fromEntries(
      Object.entries(own).map(([structure, tested]) => [structure, further(tested)]),
    );
  const { symmetry, symplecticity, energyPreservation, conjugateSymplecticity } = geometry;
  return {
    symmetry: further(symmetry),
    symplecticity: byStructure(symplecticity),
    energyPreservation: byStructure(energyPreservation),
    conjugateSymplecticity: conjugateSymplecticity && further(conjugateSymplecticity),
  };
}
