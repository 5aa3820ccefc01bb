/** The starting method, best order and G-symplecticity of a general linear method. */

import { type Exact, mayBeComplex, symbolsOf } from "../../algebra/polynomials/exact.js";
import {
  applyMatrix,
  characteristicPolynomial,
  eliminate,
  identityMatrix,
  isSolvable,
  type Matrix,
  transposed,
} from "../../algebra/rings/matrix.js";
import { dot, negate, sum } from "../../algebra/rings/ring.js";
import { trimmed } from "../../algebra/rings/univariate.js";
import { unlessUndecided } from "../../algebra/rings/verdict.js";
import { decidingRing, shortRing } from "../../algebra/values/deciding.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { commonFactor, isPlainRational, quotient } from "../../algebra/values/square-free.js";
import { memoise, range } from "../../core/arrays.js";
import { fail, requireInteger } from "../../core/errors.js";
import { limits } from "../../core/limits.js";
import { entriesIn } from "../../methods/entries/kind.js";
import { preconsistencyVector, startOn } from "../../methods/kinds/general-linear.js";
import { kindOf, type Method, parametersOf } from "../../methods/kinds/table.js";
import type { LinearStep } from "../../methods/stages/amplification.js";
import { operator, type Vector } from "../../methods/stages/stages.js";
import type { TestedOrder, ToleranceOption } from "../../series/accuracy.js";
import { type OrderOptions, tableFor } from "../../series/construct.js";
import { logarithm } from "../../series/flow.js";
import { conjugacyOf, orderAlone } from "../../series/geometry/conjugacy.js";
import type { Series } from "../../series/series.js";
import { coloured, orderWithin } from "../../trees/family.js";
import { requireRoomFor } from "../../trees/table.js";
import { sourceOfMethod } from "../accuracy/sources.js";
import { stabilityPolynomial } from "../stability/characteristic.js";
import { type CharacteristicRoot, eigenvaluesOf } from "../stability/roots.js";
import { isZeroStable } from "../stability/stability.js";

/** A field is absent if symbols or digits leave it open. */
export interface GeneralLinearProperties {
  /** The effective order of the underlying one-step method, which is the order after the best start. */
  readonly bestOrder: TestedOrder;
  /** The starting method S, through `order`: one series for each value, the first being y itself. */
  readonly start: readonly Series<Exact>[];
  /** Whether the powers of V are bounded. */
  readonly zeroStable?: boolean;
  /** Those of V, with their growth parameters. */
  readonly eigenvalues?: readonly CharacteristicRoot[];
  /** Whether G = VᵀGV, DU = BᵀGV and DA + AᵀD = BᵀGB for a diagonal D and a symmetric G with uᵀGu = 1. */
  readonly gSymplectic?: boolean;
}

/**
 * Rows that span all on which a G with G = VᵀGV can depend: the left invariant space of the eigenvalues whose
 * reciprocals are eigenvalues too. That is mostly far smaller than the whole.
 */
function supportOfForms(V: Matrix<Exact>): Matrix<Exact> {
  const unit = identityMatrix(E, V.length);
  if (!V.flat().every(isPlainRational)) return unit;
  const whole = characteristicPolynomial(E, V);
  const paired = commonFactor(whole, trimmed(E, whole.toReversed()));
  const others = whole.reduce((own) => quotient(own, commonFactor(own, paired)), whole);
  const dimension = whole.length - others.length;
  // Each row of the polynomial `others` of V lies in that space.
  const columns = operator(E, transposed(V));
  let basis: Matrix<Exact> = [];
  for (const start of unit) {
    if (basis.length === dimension) break;
    const row = others.reduceRight(
      (own, a) => columns(own).map((x, j) => E.add(x, E.mul(a, start[j]))),
      start.map(() => E.zero),
    );
    const { rows, pivots } = eliminate(E, [...basis, row], V.length, "reduced");
    basis = rows.slice(0, pivots.length);
  }
  return basis;
}

function isGSymplectic(method: LinearStep): boolean {
  const { A, U, B, V } = method;
  const ring = decidingRing("whether the method is G-symplectic");
  const support = supportOfForms(V);
  const [[u], unit, v, b] = [
    [preconsistencyVector(method)],
    identityMatrix(E, V.length),
    transposed(V),
    transposed(B),
  ].map((own) => own.map((vector) => applyMatrix(E, support, vector)));
  const pairs = memoise((n: number) =>
    range(0, n).flatMap((i) => range(0, i + 1).map((j) => [i, j])),
  );
  /** xᵀGy, as factors of the entries of G on its support. */
  const form = (x: Vector<Exact>, y: Vector<Exact>): Exact[] =>
    pairs(support.length).map(([k, l]) =>
      k === l ? ring.mul(x[k], y[k]) : dot(ring, [x[k], x[l]], [y[l], y[k]]),
    );
  const minus = (x: Vector<Exact>, y: Vector<Exact>): Exact[] =>
    x.map((own, k) => ring.sub(own, y[k]));
  /** Minus a sum of multiples of entries of D, as factors of all its entries. */
  const ofD = (...terms: (readonly [number, Exact])[]): Exact[] =>
    A.map((_, k) => {
      const own = terms.filter(([i]) => i === k).map(([, x]) => x);
      return negate(E, sum(ring, own));
    });

  return isSolvable(ring, [
    [...form(u, u), ...ofD(), E.one],
    ...pairs(V.length).map(([i, j]) => [
      ...minus(form(v[i], v[j]), form(unit[i], unit[j])),
      ...ofD(),
      E.zero,
    ]),
    ...b.flatMap((column, i) =>
      v.map((other, j) => [...form(column, other), ...ofD([i, U[i][j]]), E.zero]),
    ),
    ...pairs(A.length).map(([i, j]) => [
      ...form(b[i], b[j]),
      ...ofD([i, A[i][j]], [j, A[j][i]]),
      E.zero,
    ]),
  ]);
}

function matricesOf(method: Method): LinearStep {
  return (
    kindOf(method).linearStep?.(method) ??
    fail("mismatch", `${method.name} is not a general linear method`)
  );
}

export function startingMethod(method: Method, options: OrderOptions): Series<Exact>[] {
  return startOn(matricesOf(method), tableFor(options));
}

/** Unless told how far to go, the search for the best start stops at about this many trees. */
const treesForStart = 10_000;

type Options = Partial<OrderOptions> & ToleranceOption;

/** The search starts past `known`, an order that the method has as it stands, and ends at the first that no start attains. */
export function bestOrderOf(method: Method, options: Options, known = 0): TestedOrder {
  const { tolerance } = options;
  const highest = options.order ?? orderWithin(coloured(1), treesForStart);
  const { through } = sourceOfMethod(method, options);
  for (let order = Math.min(known + 1, highest); known < highest; order++) {
    requireRoomFor(coloured(1), order, options, limits.fittedTrees);
    const best = conjugacyOf(logarithm(through(order)), {
      target: "exact",
      structure: "plain",
      tolerance,
      isOrderOnly: true,
    });
    if (!best.atLeast || best.undecided || order === highest) return orderAlone(best);
  }
  return { order: highest, atLeast: true };
}

export function generalLinearProperties(
  method: Method,
  options: Partial<OrderOptions> & ToleranceOption = {},
): GeneralLinearProperties {
  matricesOf(method);
  if (options.order !== undefined) requireInteger("the order", options.order, 1);
  const bestOrder = bestOrderOf(method, options);
  const order =
    options.order ?? Math.min(orderWithin(coloured(1), treesForStart), bestOrder.order + 1);
  return {
    bestOrder,
    start: startingMethod(method, { ...options, order }),
    ...propertiesOfMatrices(method),
  };
}

export function propertiesOfMatrices(
  method: Method,
): Omit<GeneralLinearProperties, "bestOrder" | "start"> {
  const step = matricesOf(method);
  const isReal =
    parametersOf(method).length === 0 && !entriesIn(kindOf(method), method).some(mayBeComplex);
  const hasNumericV = symbolsOf(step.V.flat()).length === 0;
  return {
    zeroStable: hasNumericV ? unlessUndecided(() => isZeroStable(method)) : undefined,
    eigenvalues: unlessUndecided(() => eigenvaluesOf(stabilityPolynomial(method, shortRing)).roots),
    gSymplectic: isReal ? unlessUndecided(() => isGSymplectic(step)) : undefined,
  };
}
