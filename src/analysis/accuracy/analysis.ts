/** `analyse`: the order of a method or a series, with the other properties that apply to its kind. */

import { OrderedMap } from "immutable";
import { magnitude } from "../../algebra/algebraic/approximate.js";
import type { Exact } from "../../algebra/polynomials/exact.js";
import { sum } from "../../algebra/rings/ring.js";
import {
  judgeIn,
  largestBound,
  requireTolerance,
  ringOfValues,
  roughly,
} from "../../algebra/rings/verdict.js";
import { boundOfSum, exactRing as E } from "../../algebra/values/exact-ring.js";
import { isRounded } from "../../algebra/values/rounded.js";
import { largest } from "../../core/arrays.js";
import { requireInteger } from "../../core/errors.js";
import { partitionedField } from "../../methods/kinds/partitioned-multistep.js";
import {
  asRungeKutta,
  coloursOf,
  kindOf,
  type Method,
  multistepParts,
  structureOf,
  withShifts,
} from "../../methods/kinds/table.js";
import type { Characteristic } from "../../methods/multistep/moments.js";
import { exactlyOn } from "../../methods/stages/expansion.js";
import type { StageAlgebra } from "../../methods/stages/stages.js";
import {
  type Accuracy,
  isSettled,
  orderOfAccuracy,
  type TestedOrder,
  type ToleranceOption,
} from "../../series/accuracy.js";
import { exactFlowValues, truncate } from "../../series/construct.js";
import { flow } from "../../series/flow.js";
import { symmetryOrder } from "../../series/geometry/properties.js";
import type { Structure } from "../../series/geometry/structure.js";
import { type MapSeries, Series } from "../../series/series.js";
import { orderWithin } from "../../trees/family.js";
import type { RootedTree } from "../../trees/rooted.js";
import { requireRoomFor, type SizeOptions, TreeTable } from "../../trees/table.js";
import { type Design, designOf, errorNormOf, stageOrderOf } from "./design.js";
import {
  cleanLogarithm,
  endedAt,
  type Geometry,
  geometryOf,
  geometryOfFlow,
  isFinished,
  overEvenOrder,
} from "./geometry.js";
import {
  multistepAccuracy,
  type MultistepProperties,
  multistepProperties,
  withoutNoise,
} from "./multistep-properties.js";
import { nonAutonomousOrder, quadraticKineticOrder } from "./other-problems.js";
import { lawOfFormula, smoothAlgebra } from "./smooth-stages.js";
import { type Known, type Source, sourceOfMethod, stagesSource } from "./sources.js";

export interface AnalysisOptions extends ToleranceOption, SizeOptions {
  /** How far to test. Unless given, as far as is quick, and two orders past the order of accuracy. */
  readonly order?: number;
}

export interface Analysis extends TestedOrder, Design {
  /** The 2-norm of (a(t) − 1/γ(t))/σ(t) over the trees of `residuals`, if they are numbers. */
  readonly errorNorm?: number;
  /**
   * Decided for multistep methods. For others it says that no test failed through two orders past
   * the order of accuracy, and it is absent if the tests stopped before or the digits do not tell: see `geometry`.
   */
  readonly symmetric?: boolean;
  /** Likewise: as an additive method for a splitting, and otherwise in the first structure of `geometry`. Absent where `geometry` is. */
  readonly symplectic?: boolean;
  /**
   * The tolerance that was given or, `inferred` from rounded entries, the largest bound of an order
   * condition. `residual` is then the largest residual that counted as zero.
   */
  readonly tolerance?: {
    readonly value: number;
    readonly inferred: boolean;
    readonly residual?: number;
  };
  /** a(t) − 1/γ(t) on the trees that fail first. Absent for second-order multistep methods. */
  readonly residuals?: OrderedMap<RootedTree, Exact>;
  /** Of the series, or of the underlying one-step method. Absent where `residuals` is. */
  readonly geometry?: Geometry;
  /** The order on y' = f(t, y), if the nodes c were given and are not the row sums. */
  readonly nonAutonomous?: TestedOrder;
  /** For a splitting in two colours: the order if colour 0 is V(q) and colour 1 a quadratic T(p). */
  readonly quadraticKinetic?: TestedOrder;
  /** One entry for a multistep method, and one for each part of a partitioned one. */
  readonly multistep: readonly MultistepProperties[];
}

/** Unless told how far to test, the searches stop at about this many trees. */
const treesForGeometry = 1_300;
const treesForAccuracy = 60_000;

type Rounding = Pick<Analysis, "tolerance">;

function inferred(bounds: readonly number[], residuals: readonly Exact[]): Rounding {
  const residual = Number(largest(residuals.map(magnitude)).toPrecision(2));
  return { tolerance: { value: roughly(largest(bounds)), inferred: true, residual } };
}

function roundingOfSeries(
  { ring, table, values }: MapSeries<Exact>,
  { order }: TestedOrder,
): Rounding {
  const exact = exactFlowValues(E, table).slice(0, table.sizeThrough(order));
  const tested = values.slice(0, table.sizeThrough(Math.min(order + 1, table.order)));
  const residuals = exact.map((value, i) => E.sub(values[i], value));
  return inferred([largestBound(ring, tested)], residuals);
}

/** The properties that are known to hold through an order, in the form that a test would give them. */
function knownThrough(
  order: number,
  { isSymmetric, preservesEnergy, symplecticIn = [], conjugate = 0 }: Known,
): Partial<Geometry> {
  const holds = { order, atLeast: true };
  return {
    symmetry: isSymmetric ? holds : undefined,
    energyPreservation: preservesEnergy ? { plain: holds } : {},
    symplecticity: Object.fromEntries(symplecticIn.map((structure) => [structure, holds])),
    conjugateSymplecticity: conjugate !== "as symmetry" && conjugate >= order ? holds : undefined,
  };
}

/** Deepens the series an order at a time, since each order costs more than all before it. */
function analyseSeries(
  source: Source,
  options: AnalysisOptions,
): Accuracy<Exact> & Rounding & { geometry: Geometry } {
  const { family, through, onChains, screen } = source;
  const { order: ceiling, tolerance } = options;
  if (ceiling !== undefined) requireRoomFor(family, ceiling, options);
  const few = orderWithin(family, treesForGeometry);
  const [quick, highest] = [ceiling ?? few, ceiling ?? orderWithin(family, treesForAccuracy)];

  let map = through(Math.min(1, highest));
  let accuracy = orderOfAccuracy(map, options);
  while (!isSettled(accuracy) && map.order < (accuracy.undecided ? quick : highest)) {
    const screened = map.order === few - 1 && !accuracy.undecided ? screen?.(highest) : undefined;
    const open = screened?.filter(({ residual, size }) => judgeIn(E)(residual, size) !== "holds");
    if (screened && open?.length === 0) {
      // Through its own order a method has every property of the exact flow.
      const residuals = screened.map(({ residual }) => residual);
      const rounding =
        residuals.some(isRounded) && inferred([largestBound(E, residuals)], residuals);
      return {
        order: highest,
        atLeast: true,
        residuals: OrderedMap(),
        geometry: geometryOfFlow(family, highest),
        ...rounding,
      };
    }
    // Methods of high order mostly have an even one, which the next odd order shows as well.
    const isSkipped = map.order > quick && map.order % 2 === 1 && map.order + 2 <= highest;
    const first = open?.reduce((least, { order }) => Math.min(least, order), highest) ?? 0;
    map = through(Math.max(first, map.order + (isSkipped ? 2 : 1)));
    accuracy = orderOfAccuracy(map, options);
  }
  const deepest = Math.max(quick, Math.min(accuracy.order + 2, highest));
  const known = source.known?.() ?? {};
  const asSymmetry = known.conjugate === "as symmetry";
  let geometry = geometryOf(
    map,
    accuracy.order,
    tolerance,
    knownThrough(deepest, known),
    asSymmetry,
  );
  while (!isFinished(geometry, deepest) && map.order < deepest) {
    if (known.isSymmetric && map.order === deepest - 1 && deepest % 2 === 0) {
      geometry = overEvenOrder(geometry, deepest);
      break;
    }
    // A method of even order is symmetric one order further. That mostly ends on a single chain.
    if (onChains && map.order >= quick && !geometry.symmetry.undecided) {
      const field = cleanLogarithm(onChains(map.order + 1), accuracy.order, tolerance);
      const symmetry = symmetryOrder(field, { tolerance });
      const isNext = !symmetry.atLeast && symmetry.order === geometry.symmetry.order;
      const ended = endedAt(geometry, symmetry);
      if (isNext && isFinished(ended, deepest)) {
        geometry = ended;
        break;
      }
    }
    map = through(map.order + 1);
    geometry = geometryOf(map, accuracy.order, tolerance, geometry, asSymmetry);
  }
  return {
    ...accuracy,
    geometry,
    ...(ringOfValues(map.ring, map.values).tolerance && roundingOfSeries(map, accuracy)),
  };
}

/** Whether a property holds outright. Through its own order every method is symmetric and symplectic, since the exact flow is. */
function verdictOn(property: TestedOrder, accuracy: TestedOrder): boolean | undefined {
  if (isSettled(property)) return false;
  return isSettled(accuracy) && property.order >= (accuracy.atMost ?? accuracy.order) + 2
    ? true
    : undefined;
}

function analyseOneStep(source: Source, options: AnalysisOptions, structure?: Structure): Analysis {
  const found = analyseSeries(source, options);
  const { symmetry, symplecticity } = found.geometry;
  const meant = (structure && symplecticity[structure]) ?? Object.values(symplecticity)[0];
  return {
    ...found,
    symmetric: verdictOn(symmetry, found),
    symplectic: verdictOn(meant, found),
    tolerance: found.tolerance,
    multistep: [],
  };
}

function analyseMethod(method: Method, options: AnalysisOptions): Analysis {
  const { tolerance } = options;
  const own = sourceOfMethod(method, options);
  const { family } = own;
  const parts = multistepParts(method);
  if (parts.length === 0) return analyseOneStep(own, options, structureOf(method));

  // The conditions on ρ and σ are linear, and rounding disturbs them far less than those on trees.
  const accuracies = parts.map((part) => multistepAccuracy(part, tolerance));
  const multistep = parts.map((part, c) => multistepProperties(part, accuracies[c], tolerance));
  const isRounded = method.rounding !== undefined && tolerance === undefined;
  const conditions = accuracies.flatMap((accuracy) => accuracy.conditions);
  const sumOf = (terms: readonly Exact[]): Exact => sum(E, terms);
  const isOpen = multistep.some(({ undecided }) => undecided?.includes("symmetry"));
  const common = {
    symmetric: multistep.some((part) => part.firstOddTerm) ? false : isOpen ? undefined : true,
    tolerance: undefined,
    ...(isRounded && inferred(conditions.map(boundOfSum), conditions.map(sumOf))),
    multistep,
  };
  const [lowest] = accuracies
    .map(({ tested }) => tested)
    .sort((a, b) => a.order - b.order || Number(a.atLeast) - Number(b.atLeast));
  if (parts[0].derivative === 2) return { ...lowest, ...common };
  if (!isRounded) return { ...analyseOneStep(own, options), ...common };

  const cleanedThrough = (order: number): Characteristic[] =>
    parts.flatMap((part, c) => {
      const formula = withShifts(part);
      return formula ? [withoutNoise(formula, multistep[c], order)] : [];
    });
  const longWay: Source = {
    family,
    through: (order) =>
      flow(
        partitionedField(cleanedThrough(order), exactlyOn(new TreeTable(family, order, options))),
      ),
    known: own.known,
  };
  const algebra = (order: number): StageAlgebra<Exact> =>
    smoothAlgebra(lawOfFormula(cleanedThrough(order)[0]), order);
  const cleaned = parts.length === 1 ? stagesSource(algebra, longWay, options, true) : longWay;
  const { undecided, atMost, ...found } = analyseOneStep(cleaned, options);
  const isShort = found.order < lowest.order;
  return { ...found, ...(isShort ? { undecided, atMost } : lowest), ...common };
}

/** The findings that only some kinds of method have, such as the stage order. */
function particularsOf(
  method: Method,
  found: TestedOrder,
  options: AnalysisOptions,
): Partial<Analysis> {
  const [kind, { tolerance }] = [kindOf(method), options];
  const [stages, tableau] = [kind.stages?.(method), asRungeKutta(method)];
  const parts = kind.tableaux?.(method) ?? [];
  return {
    stageOrder: stages && stageOrderOf(stages, found.order, tolerance),
    ...(tableau && designOf(tableau, found.order, tolerance)),
    ...(parts.some(({ c }) => c) && { nonAutonomous: nonAutonomousOrder(parts, found, tolerance) }),
    ...(kind.flows?.(method) &&
      coloursOf(method) === 2 && {
        quadraticKinetic: quadraticKineticOrder(method, found, options),
      }),
  };
}

export function analyse(
  subject: Method | MapSeries<Exact>,
  options: AnalysisOptions = {},
): Analysis {
  const { order, tolerance } = options;
  requireTolerance(tolerance);
  if (order !== undefined) requireInteger("the order", order, 1);
  const own =
    subject instanceof Series
      ? analyseOneStep(
          { family: subject.family, through: (n) => truncate(subject, n) },
          { ...options, order: order ?? subject.order },
        )
      : analyseMethod(subject, options);
  const found = {
    ...own,
    errorNorm: errorNormOf(own.residuals),
    ...(subject instanceof Series ? {} : particularsOf(subject, own, options)),
  };
  if (tolerance === undefined) return found;
  return { ...found, tolerance: tolerance > 0 ? { value: tolerance, inferred: false } : undefined };
}
