/** The conditions for a family of methods to have an order, in the basis that suits its kind and without those that plainly follow. */

import { fromPolynomial } from "../../algebra/algebraic/rational-function.js";
import {
  asFraction,
  type Exact,
  isRational,
  symbolsOf,
  vanishes,
} from "../../algebra/polynomials/exact.js";
import {
  type Polynomial,
  primitivePart,
  quotientIfExact,
} from "../../algebra/polynomials/polynomial.js";
import { divide, negate, sum } from "../../algebra/rings/ring.js";
import { exactRing as E, substitution } from "../../algebra/values/exact-ring.js";
import { extendBasis } from "../../algebra/values/span.js";
import { powersOf } from "../../algebra/values/terms.js";
import { range, total } from "../../core/arrays.js";
import { fail, orNothing } from "../../core/errors.js";
import { limits, requireWithin } from "../../core/limits.js";
import { reportProgress } from "../../core/progress.js";
import {
  coloursOf,
  kindOf,
  type Method,
  multistepParts,
  withShifts,
} from "../../methods/kinds/table.js";
import { centred, conditionTerms } from "../../methods/multistep/moments.js";
import { orderConditions } from "../../methods/series.js";
import { entryProperties, type EntryProperty, propertyConditions } from "../accuracy/structure.js";
import { modifiedBrackets } from "../conservation/brackets.js";
import { conjugacy } from "../conservation/conjugacy.js";
import { conditionsOfKind } from "./tables.js";

/** Longer conditions than these are beyond the solver, and slow even to sort out. */
const mostTerms = 20_000;

/** What a method is asked to be. */
export interface Requirements {
  readonly order: number;
  /** Stage i is to mirror stage s + 1 − i, and likewise flows, steps and shifts. */
  readonly symmetric?: boolean;
  /** The entries are to meet the algebraic conditions of symplecticity. */
  readonly symplectic?: boolean;
  /** The order after a change of variables. */
  readonly effectiveOrder?: number;
}

/** A polynomial in the family's symbols that must vanish for this order and all higher ones. A condition for a `property` has the order 0. */
export interface OrderCondition {
  readonly order: number;
  readonly formula: Exact;
  readonly property?: EntryProperty | "effective order";
}

/** Moments for a multistep formula, Lyndon words for a product of flows, and trees for all else. Each has a key of its own. */
export function naturalConditions(method: Method, order: number): Map<string, OrderCondition> {
  const formulas = multistepParts(method)
    .flatMap((part) => withShifts(part) ?? [])
    .map(centred);
  if (formulas.length > 0) {
    requireWithin("the order", order, limits.steps);
    const atOrder = (k: number): [string, OrderCondition][] =>
      formulas.flatMap((own, colour) =>
        (k === 0 ? range(0, own.derivative) : [k + own.derivative - 1]).map(
          (q): [string, OrderCondition] => [
            `moment ${q} of colour ${colour}`,
            { order: k, formula: sum(E, conditionTerms(own, q, E.one)) },
          ],
        ),
      );
    return new Map(range(0, order + 1).flatMap(atOrder));
  }
  const brackets = kindOf(method).flows && orNothing(() => modifiedBrackets(method, { order }));
  const onTrees = orderConditions(method, { order: brackets ? 1 : order });
  return new Map([
    ...[...onTrees].map(([tree, formula]) => [`${tree}`, { order: tree.order, formula }] as const),
    ...(brackets ?? [])
      .filter((term) => term.order > 1)
      .map(
        (term) =>
          [
            `word ${JSON.stringify(term.bracket)}`,
            { order: term.order, formula: term.coefficient },
          ] as const,
      ),
  ]);
}

/** The properties come first, since they make many conditions of order follow from others. */
function allConditions(method: Method, wanted: Requirements): OrderCondition[] {
  const { order, effectiveOrder } = wanted;
  const ofProperties = entryProperties.flatMap((property) => {
    if (!wanted[property]) return [];
    const formulas =
      propertyConditions(method, property) ??
      fail(
        "mismatch",
        `no conditions on the entries of ${method.name} are known that would make it ${property}`,
      );
    return formulas.map((formula) => ({ order: 0, formula, property }));
  });
  const has = (property: EntryProperty): boolean =>
    wanted[property] === true || propertyConditions(method, property)?.every(vanishes) === true;
  const isSymmetric = has("symmetric");
  const free =
    coloursOf(method) === 1 && has("symplectic")
      ? new Set(conditionsOfKind("symplectic", { order }).map(({ tree }) => `${tree}`))
      : undefined;
  const ofOrder = [...naturalConditions(method, order)].flatMap(([key, own]) =>
    (isSymmetric && own.order > 0 && own.order % 2 === 0) || free?.has(key) === false ? [] : [own],
  );
  const left =
    effectiveOrder && conjugacy(method, { to: "exact", order: effectiveOrder, conditions: true });
  const ofChange = [...(left ? left.residuals : [])].map(([tree, formula]): OrderCondition => ({
    order: tree.order,
    formula,
    property: "effective order",
  }));
  return [...ofProperties, ...ofOrder, ...ofChange];
}

/** The numerator, without a rational factor. */
export function essence(x: Exact): Exact {
  return vanishes(x) ? x : fromPolynomial(primitivePart(asFraction(x).numerator));
}

/** The substitution that makes x vanish, if x is linear in a symbol with a rational slope. */
function solving(x: Exact): ((other: Exact) => Exact) | undefined {
  for (const name of symbolsOf([x])) {
    const powers = powersOf(x, name);
    const [constant, slope] = powers;
    if (powers.length === 2 && isRational(slope)) {
      return substitution(new Map([[name, divide(E, negate(E, constant), slope)]]));
    }
  }
  return undefined;
}

/**
 * Leaves out each condition that is a multiple of an earlier one, or a rational combination of them,
 * once those that give a symbol outright are put in. Others may still follow in subtler ways.
 */
export function designConditions(method: Method, wanted: Requirements): OrderCondition[] {
  const all = allConditions(method, wanted).filter(({ formula }) => !vanishes(formula));
  requireWithin(
    "the length of the conditions, in terms,",
    total(all.map(({ formula }) => asFraction(formula).numerator.size)),
    mostTerms,
  );
  const solved: ((x: Exact) => Exact)[] = [];
  let earlier: Exact[] = [];
  let basis: Polynomial[] = [];
  return all.flatMap((condition, k) => {
    reportProgress("sorting out the conditions", k, all.length);
    const rest = essence(solved.reduce((own, put) => put(own), condition.formula));
    const isMultiple = (other: Exact): unknown =>
      quotientIfExact(asFraction(rest).numerator, asFraction(other).numerator);
    if (vanishes(rest) || earlier.some(isMultiple) || extendBasis(basis, [rest]).length === 0) {
      return [];
    }
    earlier.push(rest);
    requireWithin("the number of conditions", earlier.length + solved.length, limits.conditions);
    const put = solving(rest);
    if (put) {
      solved.push(put);
      earlier = earlier.map((x) => essence(put(x))).filter((x) => !vanishes(x));
      basis = extendBasis([], earlier);
    }
    return [{ ...condition, formula: essence(condition.formula) }];
  });
}
