import type { OrderedMap } from "immutable";
import { type Exact, isRational } from "../../algebra/numbers/exact.js";
import { exactRing as E } from "../../algebra/numbers/exact-ring.js";
import { rational } from "../../algebra/structures/rational.js";
import { negligible } from "../../algebra/structures/ring.js";
import {
  attempt,
  orThrow,
  requireInteger,
  requireOptions,
  type Result,
} from "../../core/errors.js";
import {
  inferredTolerance,
  isLinearMultistep,
  type Method,
  requireMethod,
} from "../../methods/kinds/method.js";
import { coloursOf, seriesOf } from "../../methods/series.js";
import { orderOfAccuracy, type TestedOrder, type ToleranceOption } from "../../series/accuracy.js";
import { exactFlowValues, familyOf, truncate } from "../../series/construct.js";
import { logarithm } from "../../series/flow.js";
import {
  conjugateSymplecticityOrder,
  energyPreservationOrder,
  symmetryOrder,
  symplecticityOrder,
} from "../../series/geometry/properties.js";
import { type Structure, structuresOf } from "../../series/geometry/structure.js";
import { like, type MapSeries, Series } from "../../series/series.js";
import { orderWithin } from "../../trees/family.js";
import type { RootedTree } from "../../trees/rooted.js";
import { requireRoomFor, type SizeOptions } from "../../trees/table.js";
import { type MultistepProperties, multistepProperties } from "./multistep-properties.js";

export interface AnalysisOptions extends ToleranceOption, SizeOptions {
  /** How far to test. Unless given, as far as is quick, and two orders past the order of accuracy. */
  readonly order?: number;
}

export type ByStructure = Readonly<Partial<Record<Structure, TestedOrder>>>;

export interface Geometry {
  readonly symmetry: TestedOrder;
  readonly symplecticity: ByStructure;
  readonly energyPreservation: ByStructure;
  /** For consistent methods in one colour. */
  readonly conjugateSymplecticity?: TestedOrder;
}

export interface Analysis extends TestedOrder {
  /**
   * Decided for multistep methods. For others it says that no test failed through two orders past
   * the order of accuracy, and it is absent if the tests stopped before: see `geometry`.
   */
  readonly symmetric?: boolean;
  /** Likewise: as an additive method for a splitting, and otherwise in the first structure of `geometry`. Absent where `geometry` is. */
  readonly symplectic?: boolean;
  readonly tolerance?: { readonly value: number; readonly inferred: boolean };
  /** a(t) − 1/γ(t) on the trees that fail first. Absent for second-order multistep methods. */
  readonly residuals?: OrderedMap<RootedTree, Exact>;
  /** Of the series, or of the underlying one-step method. Absent where `residuals` is. */
  readonly geometry?: Geometry;
  /** One entry for a multistep method, and one for each part of a partitioned one. */
  readonly multistep: readonly MultistepProperties[];
}

/** Unless told how far to test, the searches stop at about this many trees. */
const treesForGeometry = 1_300;
const treesForAccuracy = 60_000;

const guardDigits = 20;

/** Products of long decimals have thousands of digits. Those far below the tolerance decide nothing. */
function shortening(tolerance = 0): (value: Exact) => Exact {
  if (tolerance === 0) return (value) => value;
  const unit = 10n ** BigInt(guardDigits + Math.max(0, Math.ceil(-Math.log10(tolerance))));
  return (value) =>
    isRational(value) && value.denominator > unit
      ? rational((value.numerator * unit) / value.denominator, unit)
      : value;
}

function geometryOf(
  map: MapSeries<Exact>,
  accuracy: number,
  tolerance: number | undefined,
  earlier?: Geometry,
): Geometry {
  // Dropping residuals keeps the logarithm sparse. It magnifies them, so they must be tiny.
  const { table } = map;
  const shorten = shortening(tolerance);
  const isTiny = negligible(E, (tolerance ?? 0) / 1000);
  const values = exactFlowValues(E, table).map((exact, i) => {
    const value = shorten(map.values[i]);
    return table.orderOf[i] <= accuracy && isTiny(E.sub(value, exact)) ? exact : value;
  });
  const field = logarithm(like(map, table, values));
  const unlessSettled = (
    known: TestedOrder | undefined,
    test: typeof symplecticityOrder,
    structure?: Structure,
  ): TestedOrder =>
    known?.atLeast === false ? known : orThrow(test(field, { structure, tolerance }));
  const byStructure = (
    known: ByStructure | undefined,
    test: typeof symplecticityOrder,
  ): ByStructure =>
    Object.fromEntries(
      structuresOf(map.family).map((structure) => [
        structure,
        unlessSettled(known?.[structure], test, structure),
      ]),
    );
  const symplecticity = byStructure(earlier?.symplecticity, symplecticityOrder);
  const conjugate = (plain: TestedOrder): TestedOrder =>
    plain.atLeast
      ? plain
      : unlessSettled(earlier?.conjugateSymplecticity, conjugateSymplecticityOrder);
  return {
    symmetry: unlessSettled(earlier?.symmetry, symmetryOrder),
    symplecticity,
    energyPreservation: byStructure(earlier?.energyPreservation, energyPreservationOrder),
    conjugateSymplecticity:
      symplecticity.plain && accuracy > 0 ? conjugate(symplecticity.plain) : undefined,
  };
}

function isSettled({
  symmetry,
  symplecticity,
  energyPreservation,
  conjugateSymplecticity,
}: Geometry): boolean {
  const orders = [
    symmetry,
    ...Object.values(symplecticity),
    ...Object.values(energyPreservation),
    conjugateSymplecticity,
  ];
  return orders.every((tested) => !tested?.atLeast);
}

/** Deepens the series an order at a time, since each order costs more than all before it. */
function analyseSeries(
  subject: Method | MapSeries<Exact>,
  options: AnalysisOptions,
): TestedOrder & { residuals: OrderedMap<RootedTree, Exact>; geometry: Geometry } {
  const isSeries = subject instanceof Series;
  const family = isSeries ? subject.family : familyOf(coloursOf(subject));
  if (options.order !== undefined) requireRoomFor(family, options.order, options);
  const ceiling = options.order ?? (isSeries ? subject.order : undefined);
  const through = (order: number): MapSeries<Exact> =>
    orThrow(
      isSeries
        ? truncate(subject, order)
        : seriesOf(subject, { maxTrees: options.maxTrees, order }),
    );

  const highest = ceiling ?? orderWithin(family, treesForAccuracy);
  let map = through(Math.min(1, highest));
  let accuracy = orThrow(orderOfAccuracy(map, options));
  while (accuracy.atLeast && map.order < highest) {
    map = through(map.order + 1);
    accuracy = orThrow(orderOfAccuracy(map, options));
  }

  const deepest =
    ceiling ??
    Math.max(orderWithin(family, treesForGeometry), Math.min(accuracy.order + 2, highest));
  let geometry = geometryOf(map, accuracy.order, options.tolerance);
  while (!isSettled(geometry) && map.order < deepest) {
    map = through(map.order + 1);
    geometry = geometryOf(map, accuracy.order, options.tolerance, geometry);
  }
  return { ...accuracy, geometry };
}

/** A splitting is meant for H = Σ H_c. Other methods have the most usual structure of their colours. */
export function structureOf(method: Method): Structure | undefined {
  if (method.kind === "composition") return structureOf(method.method);
  return method.kind === "splitting" ? "additive" : undefined;
}

/**
 * Order, symmetry and whatever else applies to a method or to the series of one. If entries are
 * rounded decimals and no tolerance is given, one is inferred from their digits.
 */
export function analyse(
  subject: Method | MapSeries<Exact>,
  options: AnalysisOptions = {},
): Result<Analysis> {
  return attempt(() => {
    const method = subject instanceof Series ? undefined : requireMethod(subject);
    requireOptions(options);
    const value =
      options.tolerance ??
      (subject instanceof Series ? subject.ring.tolerance : inferredTolerance(subject));
    negligible(E, value);
    if (options.order !== undefined) requireInteger("the order", options.order, 1);
    const tolerance = value ? { value, inferred: options.tolerance === undefined } : undefined;
    const parts =
      method?.kind === "partitioned-multistep"
        ? method.parts
        : method && isLinearMultistep(method)
          ? [method]
          : [];
    const multistep = parts.map((part) => multistepProperties(part, value));
    const isEven = multistep.every((part) => part.firstOddTerm === undefined);
    if (parts.at(0)?.derivative === 2) {
      return { order: multistep[0].order, atLeast: false, symmetric: isEven, tolerance, multistep };
    }
    const found = analyseSeries(subject, { ...options, tolerance: value });
    // Through its own order every method is symmetric and symplectic, since the exact flow is.
    const holds = ({ order, atLeast }: TestedOrder): boolean | undefined =>
      atLeast && order < found.order + 2 ? undefined : atLeast;
    const symmetric = multistep.length > 0 ? isEven : holds(found.geometry.symmetry);
    const { symplecticity } = found.geometry;
    const own = method && structureOf(method);
    const symplectic = holds((own && symplecticity[own]) ?? Object.values(symplecticity)[0]);
    return { ...found, symmetric, symplectic, tolerance, multistep };
  });
}
