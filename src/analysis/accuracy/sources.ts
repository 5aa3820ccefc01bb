/** Where `analyse` gets a method's series, and what its kind knows that spares most of the trees. */

import { type Exact, vanishes } from "../../algebra/polynomials/exact.js";
import { matrixOf } from "../../algebra/rings/matrix.js";
import { rational } from "../../algebra/rings/rational.js";
import { exactRing as E, isNegligible } from "../../algebra/values/exact-ring.js";
import { memoise } from "../../core/arrays.js";
import {
  characteristic,
  coloursOf,
  isLinearMultistep,
  kindOf,
  mapOn,
  type Method,
  parametersOf,
} from "../../methods/kinds/table.js";
import { seriesOf } from "../../methods/series.js";
import { exactlyOn } from "../../methods/stages/expansion.js";
import { type StageAlgebra, stageSeries } from "../../methods/stages/stages.js";
import type { ToleranceOption } from "../../series/accuracy.js";
import { exactFlowValues, familyOf } from "../../series/construct.js";
import type { Structure } from "../../series/geometry/structure.js";
import type { MapSeries } from "../../series/series.js";
import type { TreeFamily } from "../../trees/family.js";
import { type SizeOptions, TreeTable } from "../../trees/table.js";
import { stageOrderOf } from "./design.js";
import { highestReduced, type Reduction, reduction } from "./reduced-trees.js";
import { lawOfFormula, lawOfMatrices, smoothAlgebra } from "./smooth-stages.js";
import { propertyConditions } from "./structure.js";

/** An order condition: what is left of it, and the size of what it compares. */
export interface Screened {
  readonly order: number;
  readonly residual: Exact;
  readonly size: number;
}

export interface Source {
  readonly family: TreeFamily;
  readonly through: (order: number) => MapSeries<Exact>;
  /** The series on the chains alone. */
  readonly onChains?: (order: number) => MapSeries<Exact>;
  /** Few conditions that hold through an order just if those on all trees do, if the method has such. */
  readonly screen?: (order: number) => readonly Screened[] | undefined;
  /** The orders through which properties are known to hold. */
  readonly known?: () => Known;
}

export interface Known {
  readonly isSymmetric?: boolean;
  readonly preservesEnergy?: boolean;
  readonly symplecticIn?: readonly Structure[];
  /** The order of conjugate symplecticity is at least this, or is that of symmetry. */
  readonly conjugate?: number | "as symmetry";
}

/** Below this order all trees are quicker than any short way. */
const leastShortened = 7;

/** Coarser entries go the long way, on which each verdict has its own bound. */
const isFine = ({ rounding = 0 }: Method): boolean => rounding < 1e-9;

/** The series from an algebra of stages, by the reduced trees where its stage order is above 1. */
export function stagesSource(
  algebraThrough: (order: number) => StageAlgebra<Exact>,
  longWay: Source,
  { maxTrees }: SizeOptions,
  isAlways = false,
): Source {
  const reduced = memoise((order: number): Reduction | null => {
    if (order < (isAlways ? 1 : leastShortened) || order > highestReduced) return null;
    const table = new TreeTable(longWay.family, order, { maxTrees });
    const algebra = algebraThrough(order);
    const stageOrder = Math.max(1, stageOrderOf(algebra, order));
    return stageOrder > 1 || isAlways ? reduction(algebra, stageOrder, table) : null;
  });
  return {
    ...longWay,
    through: (order) => reduced(order)?.series() ?? longWay.through(order),
    onChains: isAlways
      ? (order) => stageSeries(exactlyOn(chainsOf(longWay.family, order)), algebraThrough(order))
      : longWay.onChains,
    screen(order) {
      // With a low stage order few trees are spared, and the order may be far lower than this one.
      const own = 3 * stageOrderOf(algebraThrough(order), order) >= order ? reduced(order) : null;
      return own?.weights.map((weight, k) => ({
        order: own.orders[k],
        residual: E.sub(weight, rational(1, own.densities[k])),
        size: 1 / own.densities[k],
      }));
    },
  };
}

function chainsOf({ colours }: TreeFamily, order: number): TreeTable {
  return new TreeTable({ kind: "coloured", colours, isLinear: true }, order);
}

/**
 * A symmetric multistep method is conjugate to a symplectic one, by Chartier, Faou and Murua (2006), and any
 * other agrees with such a one as far as it is symmetric. Lobatto IIIA is so through 2s, by Hairer and Zbinden (2013).
 */
function knownOf(method: Method): Known {
  const holds = (formulas?: readonly Exact[]): boolean =>
    formulas?.every((x) => vanishes(x) || (isFine(method) && isNegligible(x))) ?? false;
  if (method.kind === "collocation") {
    const isLobatto = method.family === "lobatto-iiia" || method.family === "lobatto-iiib";
    const isGauss = method.family === "gauss";
    return {
      isSymmetric: isGauss || isLobatto,
      symplecticIn: isGauss ? ["plain"] : [],
      conjugate: method.family === "lobatto-iiia" ? 2 * method.stages : 0,
    };
  }
  if (method.kind === "continuous-stage") {
    const { M } = method;
    return {
      preservesEnergy: holds(
        matrixOf(M.length, M.length, (i, j) => E.sub(M[i][j], M[j][i])).flat(),
      ),
    };
  }
  const isSplitting = kindOf(method).flows?.(method) !== undefined;
  const isSymplectic = coloursOf(method) === 1 && holds(propertyConditions(method, "symplectic"));
  return {
    isSymmetric: holds(propertyConditions(method, "symmetric")),
    symplecticIn: isSplitting ? ["additive", "separable"] : isSymplectic ? ["plain"] : [],
    conjugate: isLinearMultistep(method) ? "as symmetry" : 0,
  };
}

/** Under a tolerance of the user's, only the trees themselves can say what holds. */
export function sourceOfMethod(method: Method, options: SizeOptions & ToleranceOption): Source {
  const [kind, family, { maxTrees }] = [kindOf(method), familyOf(coloursOf(method)), options];
  const onChains = (order: number): MapSeries<Exact> => mapOn(method, chainsOf(family, order));
  const longWay: Source = {
    family,
    through: (order) => seriesOf(method, { maxTrees, order }),
    onChains: family.colours === 1 ? onChains : undefined,
  };
  if (options.tolerance !== undefined || parametersOf(method).length > 0) return longWay;
  const source = { ...longWay, known: () => knownOf(method) };
  if (!isFine(method)) return source;
  if (kind.flows?.(method)) {
    // The chains are the words, and a product of flows is fixed by those.
    const screen = (order: number): Screened[] => {
      const { table, values } = onChains(order);
      return exactFlowValues(E, table).map((exact, i) => ({
        order: table.orderOf[i],
        residual: E.sub(values[i], exact),
        size: Number(exact),
      }));
    };
    return { ...source, screen };
  }
  const matrices = kind.linearStep?.(method);
  if (matrices) {
    const law = memoise((order: number) => lawOfMatrices(matrices, order));
    // The law is found for few lengths, since each takes a solve with V.
    const algebra = (order: number): StageAlgebra<Exact> =>
      smoothAlgebra(law(order <= 4 ? 4 : Math.max(order, 14)), order);
    return stagesSource(algebra, source, options, matrices.V.length > 2 * matrices.A.length);
  }
  if (isLinearMultistep(method) && method.derivative === 1) {
    return stagesSource(
      (order) => smoothAlgebra(lawOfFormula(characteristic(method, order)), order),
      source,
      options,
    );
  }
  const own = ((kind.rungeKutta ?? kind.tableau) ? kind.stages : kind.polynomialStages)?.(method);
  return own ? stagesSource(() => own, source, options) : source;
}
