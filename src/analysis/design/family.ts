/** The members of a family of methods that have a given order. */

import { requirePrecision } from "../../algebra/algebraic/decimal.js";
import { symbol } from "../../algebra/algebraic/rational-function.js";
import { type Bindings, readBindings } from "../../algebra/formula/evaluate.js";
import { toExact } from "../../algebra/formula/read.js";
import {
  type Exact,
  mayBeComplex,
  meaningOf,
  symbolsOf,
  symbolsUnder,
  vanishes,
  variablesOf,
} from "../../algebra/polynomials/exact.js";
import { sum } from "../../algebra/rings/ring.js";
import { exactRing as E, isNegligible, substitution } from "../../algebra/values/exact-ring.js";
import { total } from "../../core/arrays.js";
import { fail, orNothing, recovering, requireInteger } from "../../core/errors.js";
import { requireMethod } from "../../methods/entries/kind.js";
import {
  asRungeKutta,
  isLinearMultistep,
  type Method,
  nuOf,
  parametersOf,
} from "../../methods/kinds/table.js";
import { withParameters } from "../../methods/parameters.js";
import { orderConditions } from "../../methods/series.js";
import { entryProperties, propertyConditions } from "../accuracy/structure.js";
import { conjugacy } from "../conservation/conjugacy.js";
import { designConditions, essence, type OrderCondition, type Requirements } from "./conditions.js";
import { searchSolutions } from "./search.js";
import { solveTriangular } from "./triangular.js";

export interface DesignOptions extends Requirements {
  /** Values for the nodes c_i of a tableau, which are not among its own symbols. */
  readonly nodes?: Bindings;
  /** The decimals of solutions that only a numerical search finds. There are 20 at least. */
  readonly digits?: number;
}

export interface FamilyMember {
  /** The family's symbols that are not free, in terms of those that are. */
  readonly values: Readonly<Record<string, Exact>>;
  /** Some may be new: c_i is the sum of row i of a tableau. */
  readonly free: readonly string[];
  /** None of these may vanish. */
  readonly excluded: readonly Exact[];
  readonly method: Method;
}

export interface FamilyDesign {
  readonly order: number;
  readonly conditions: readonly OrderCondition[];
  /** The real solutions, with the generic one first if it is found. Each has passed the order conditions on all trees. */
  readonly solutions: readonly FamilyMember[];
  /** Whether these are all. If it is true and there are none, that is proved. */
  readonly isComplete: boolean;
  /** Whether the values are decimals from a search. They may then be points of a continuum. */
  readonly isNumerical?: boolean;
  /** The theorem by which there is no solution, if that is the proof. */
  readonly barrier?: string;
}

/** The numerical search takes too long in more symbols than these, or on longer formulas. */
const [mostSearched, longestSearched] = [30, 40_000];

/** The conditions on a tableau are linear in its weights once the nodes are known, so a node replaces the first symbol of its row. */
export function inNodes(method: Method): {
  values: Map<string, Exact>;
  nodes: string[];
  sums: Exact[];
} {
  const rows = method.kind === "runge-kutta" ? method.A : [];
  const entries = method.kind === "runge-kutta" ? [...method.A.flat(), ...method.b] : [];
  const replaced = rows.flatMap(([first, ...rest], i) => {
    const [name, node] = [`${first}`, `c_${i + 1}`];
    const isOwn = entries.filter((x) => symbolsOf([x]).includes(name)).length === 1;
    return isOwn && rows.length > 2 && !parametersOf(method).includes(node)
      ? [{ name, node, rowSum: sum(E, rows[i]), value: E.sub(symbol(node), sum(E, rest)) }]
      : [];
  });
  return {
    values: new Map(replaced.map(({ name, value }) => [name, value])),
    nodes: replaced.map(({ node }) => node),
    sums: replaced.map(({ rowSum }) => rowSum),
  };
}

/** The member with these values, unless they make an entry's denominator vanish, or σ(1). Those solve only the numerators. */
export function memberWith(method: Method, values: Bindings): Method | undefined {
  return recovering(
    () => withParameters(method, values),
    (error) =>
      ["division-by-zero", "degenerate"].includes(error.kind)
        ? undefined
        : fail(error.kind, error.message),
  );
}

/** The ordinary tests on all trees, which know nothing of the conditions that were left out. */
export function meets(method: Method, wanted: Requirements): boolean {
  const { order, effectiveOrder } = wanted;
  const residuals = isLinearMultistep(method)
    ? nuOf(method, order - 1).map((x, k) => (k === 0 ? E.sub(x, E.one) : x))
    : [...orderConditions(method, { order }).values()];
  return (
    residuals.every(isNegligible) &&
    entryProperties.every(
      (own) => !wanted[own] || propertyConditions(method, own)?.every(isNegligible) !== false,
    ) &&
    (!effectiveOrder ||
      conjugacy(method, { to: "exact", order: effectiveOrder }).order >= effectiveOrder)
  );
}

/** @see Hairer, Nørsett and Wanner, Solving Ordinary Differential Equations I, section II.5 */
function barrierTo(method: Method, order: number): string | undefined {
  const { A } = asRungeKutta(method) ?? { A: [] };
  const isExplicit = A.every((row, i) => row.slice(i).every(vanishes));
  const needed = isExplicit
    ? order + [5, 7, 8].filter((least) => order >= least).length
    : Math.ceil(order / 2);
  if (A.length === 0 || A.length >= needed) return undefined;
  return isExplicit
    ? `By Butcher's barriers, an explicit method of order ${order} has at least ${needed} stages.`
    : `No quadrature rule of order ${order} has fewer than ${needed} nodes.`;
}

function requireFamily(method: Method): void {
  if (parametersOf(requireMethod(method)).length === 0) {
    fail("mismatch", `${method.name} has no symbols to solve for; analyse gives its order`);
  }
  if (method.rounding !== undefined) {
    fail(
      "mismatch",
      `${method.name} has both symbols and rounded entries; write those entries as fractions`,
    );
  }
}

/** The conditions, and all that must vanish: those and the given nodes. */
export function systemOf(
  method: Method,
  options: DesignOptions,
): { conditions: OrderCondition[]; equations: Exact[] } {
  const { order, effectiveOrder } = options;
  requireInteger("the order", order, 1);
  if (effectiveOrder !== undefined) requireInteger("the effective order", effectiveOrder, order);
  requireFamily(method);
  const conditions = designConditions(method, options);
  const { nodes, sums } = inNodes(method);
  const fixed = [...readBindings(E, options.nodes ?? {}, nodes)].map(([node, x]) =>
    essence(E.sub(sums[nodes.indexOf(node)], x)),
  );
  return { conditions, equations: [...fixed, ...conditions.map(({ formula }) => formula)] };
}

export function designMethod(method: Method, options: DesignOptions): FamilyDesign {
  const { order, digits = 20 } = options;
  requirePrecision(digits);
  requireInteger("the order", order, 1);
  requireFamily(method);
  const barrier = barrierTo(method, order);
  if (barrier) {
    const conditions =
      order > 6 ? undefined : orNothing(() => systemOf(method, options).conditions);
    return { order, conditions: conditions ?? [], solutions: [], isComplete: true, barrier };
  }
  const { conditions, equations: system } = systemOf(method, options);
  const symbols = parametersOf(method);
  const isPolynomial = (x: Exact): boolean =>
    variablesOf(x).every((v) => meaningOf(v).kind === "symbol" || symbolsUnder(v).length === 0);
  if (!conditions.every(({ formula }) => isPolynomial(formula))) {
    return { order, conditions, solutions: [], isComplete: false };
  }
  const { values: renamed, nodes } = inNodes(method);
  const rename = substitution(renamed);
  const asMember = (values: Bindings, own: Omit<FamilyMember, "method">): FamilyMember[] => {
    const member = memberWith(method, values);
    return member ? [{ ...own, method: member }] : [];
  };
  const { cases, isComplete } = solveTriangular(system.map(rename), nodes);
  const exact = cases.flatMap(({ values: found, excluded }) => {
    const all = symbols.map((name) => [name, substitution(found)(rename(symbol(name)))] as const);
    const values = Object.fromEntries(all.filter(([name, x]) => `${x}` !== name));
    return asMember(values, { values, free: symbolsOf(all.map(([, x]) => x)), excluded });
  });
  const solutions = exact
    .filter((own) => meets(own.method, options))
    .sort((a, b) => b.free.length - a.free.length);
  const isSearchable =
    symbols.length <= mostSearched &&
    !system.some(mayBeComplex) &&
    total(system.map((x) => `${x}`.length)) <= longestSearched;
  if (solutions.length > 0 || isComplete || !isSearchable) {
    return {
      order,
      conditions,
      solutions,
      isComplete: isComplete && solutions.length === exact.length,
    };
  }
  const near = searchSolutions(system, symbols, Math.max(20, digits))
    .flatMap((decimals) => {
      const values = Object.fromEntries(symbols.map((name) => [name, toExact(decimals[name])]));
      return asMember(decimals, { values, free: [], excluded: [] });
    })
    .filter((own) => meets(own.method, options));
  return { order, conditions, solutions: near, isComplete, isNumerical: near.length > 0 };
}
