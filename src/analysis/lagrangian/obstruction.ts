/** The conditions on μ under which a tree Lagrangian exists in the original variables. */

import { List } from "immutable";
import { magnitude } from "../../algebra/algebraic/approximate.js";
import { fromPolynomial } from "../../algebra/algebraic/rational-function.js";
import { asFraction, type Exact } from "../../algebra/polynomials/exact.js";
import { type Polynomial, primitivePart } from "../../algebra/polynomials/polynomial.js";
import { divide } from "../../algebra/rings/ring.js";
import { allOf, judgeIn } from "../../algebra/rings/verdict.js";
import { exactRing as E, isNegligible, substitution } from "../../algebra/values/exact-ring.js";
import { showFactored } from "../../algebra/values/rounded.js";
import { extendBasis, reducedBy } from "../../algebra/values/span.js";
import { largest, range } from "../../core/arrays.js";
import { BSeriesError, requireInteger } from "../../core/errors.js";
import { factorial } from "../../core/integers.js";
import { handedOut } from "../../core/printable.js";
import { characteristic, type LinearMultistep, withShifts } from "../../methods/kinds/table.js";
import { muSymbol } from "../../methods/multistep/flow.js";
import { centred, muFrom } from "../../methods/multistep/moments.js";
import type { OrderOptions } from "../../series/construct.js";
import { secondOrder } from "../../trees/family.js";
import { TreeTable } from "../../trees/table.js";
import { fitAnsatz, forFit } from "./fit.js";
import { evenOrders } from "./tree-sum.js";

/** A polynomial in mu_0, mu_2, … that must vanish for a tree Lagrangian in the original variables. */
export interface LagrangianCondition {
  readonly order: number;
  readonly condition: Exact;
}

export interface Obstruction {
  /** The first order at which the ansatz has no solution in the original variables. */
  readonly order: number;
  /** The conditions that arise at that order, each with its value for the method. */
  readonly conditions: List<LagrangianCondition & { readonly value: Exact }>;
  /** Present if the digits of rounded entries do not tell whether they hold. Modified variables serve either way. */
  readonly undecided?: true;
}

export function describeObstruction({ order, conditions, undecided }: Obstruction): string {
  if (undecided) {
    return `the digits do not tell whether a tree Lagrangian in the original variables exists at order ${order}`;
  }
  const failing = conditions.filter(({ value }) => !isNegligible(value));
  const values = failing.map(({ condition, value }) => `${condition} = ${showFactored(value)}`);
  return `no tree Lagrangian in the original variables exists at order ${order}: ${values.join(" and ")}, which is not 0`;
}

/** The error of kind `obstructed`. */
export class ObstructionError extends BSeriesError {
  /** @internal */
  constructor(readonly obstruction: Obstruction) {
    const advice = "Allow modified variables, lower the order, or ask for the scalar Lagrangian";
    super("obstructed", `${describeObstruction(obstruction)}. ${advice}`);
  }
}

export function lagrangianConditions(options: OrderOptions): List<LagrangianCondition> {
  requireInteger("the order", options.order, 0);
  const table = new TreeTable(secondOrder, options.order + 1, forFit(options));
  const mu = range(0, options.order + 1).map((k) =>
    k === 0 ? E.one : k % 2 === 0 ? muSymbol(k) : E.zero,
  );
  const unscale = substitution(
    new Map(mu.map((_, k) => [`${muSymbol(k)}`, divide(E, muSymbol(k), muSymbol(0))])),
  );
  const spans = new Map<number, Polynomial[]>();
  const conditions: LagrangianCondition[] = [];
  for (const { order, chi } of fitAnsatz(table, mu)) {
    const span: Polynomial[] = [];
    for (const k of evenOrders(order)) {
      const multiples = spans.get(order - k)?.map((p) => E.mul(mu[k], fromPolynomial(p)));
      extendBasis(span, multiples ?? []);
    }
    const added = extendBasis(span, chi);
    added.forEach((p, i) => {
      const simplest = primitivePart(reducedBy(p, added.slice(i + 1)));
      const { numerator } = asFraction(unscale(fromPolynomial(simplest)));
      conditions.push({ order, condition: fromPolynomial(numerator) });
    });
    spans.set(order, span);
  }
  return List(conditions);
}

/** What a condition of this order comes to for a method that has no reason to meet it. */
function usualSize(method: LinearMultistep, order: number): number {
  const formula = withShifts(method);
  const reach = formula ? largest(centred(formula).rho.map(({ shift }) => magnitude(shift))) : 1;
  return Math.min(1, reach) ** order / Number(factorial(order));
}

/** The obstruction at an order, unless the method meets the conditions there within its rounding. */
export function obstructionAt(
  method: LinearMultistep,
  options: OrderOptions,
): Obstruction | undefined {
  const { order } = options;
  const mu = muFrom(characteristic(method, order));
  const valuesOf = (values: readonly Exact[]): ((x: Exact) => Exact) =>
    substitution(new Map(values.map((value, k) => [`${muSymbol(k)}`, value])));
  const [put, putScaled] = [valuesOf(mu), valuesOf(mu.map((value) => divide(E, value, mu[0])))];
  const found = lagrangianConditions(options).filter((own) => own.order === order);
  const conditions = found.map((own) => ({ ...own, value: put(own.condition) }));
  const outcome = allOf(found, ({ condition }) =>
    judgeIn(E)(putScaled(condition), usualSize(method, order)),
  );
  if (outcome === "holds" && method.rounding !== undefined) return undefined;
  return handedOut({ order, conditions, ...(outcome === "undecided" && { undecided: true }) });
}
