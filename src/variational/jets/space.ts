/** Jet spaces: fields and their derivatives in any number of independent variables, each as a symbol. */

import { symbol } from "../../algebra/algebraic/rational-function.js";
import { derivation } from "../../algebra/formula/differentiate.js";
import { velocityName } from "../../algebra/formula/tokens.js";
import { type Exact, symbolsOf } from "../../algebra/polynomials/exact.js";
import { dot } from "../../algebra/rings/ring.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import type { Term } from "../../algebra/values/terms.js";
import { memoise, range, total } from "../../core/arrays.js";

/** A derivative of a field, by how often it is taken along each axis. Time is axis 0. */
export interface Jet {
  readonly component: number;
  readonly orders: readonly number[];
}

/** The jet with more derivatives along an axis, or with fewer. */
export function raisedJet<Own extends Jet>(jet: Own, axis: number, by = 1): Own {
  return { ...jet, orders: jet.orders.with(axis, jet.orders[axis] + by) };
}

/** A ranking that differentiation keeps: by order, then by the earlier axes, then by field. */
export function compareJets(a: Jet, b: Jet): number {
  const axis = a.orders.findIndex((k, i) => k !== b.orders[i]);
  return (
    total(a.orders) - total(b.orders) ||
    (axis < 0 ? b.component - a.component : a.orders[axis] - b.orders[axis])
  );
}

const dots = new RegExp(`(${velocityName("")})+$`);

export class JetSpace {
  readonly axes: readonly number[];

  /**
   * Derivatives are named by the letters of the independent variables, as in `u_txx`. Without any
   * there is one axis, which has no symbol, and they are `y_dot`, `y_dot_dot`, …
   */
  constructor(
    readonly fields: readonly string[],
    readonly independent: readonly string[] = [],
  ) {
    this.axes = range(0, Math.max(1, independent.length));
  }

  /** Whether axis 0 is a time in truth. Among several variables, x, y and z are coordinates of space. */
  get hasTime(): boolean {
    return this.axes.length === 1 || !"xyz".includes(this.independent[0]);
  }

  /** A field itself, or one of its derivatives in time. */
  jet(component: number, inTime = 0): Jet {
    return { component, orders: this.axes.map((axis) => (axis === 0 ? inTime : 0)) };
  }

  nameOf({ component, orders }: Jet): string {
    const field = this.fields[component];
    if (this.independent.length === 0) return field + velocityName("").repeat(orders[0]);
    const letters = this.independent.map((letter, axis) => letter.repeat(orders[axis])).join("");
    return letters === "" ? field : `${field}_${letters}`;
  }

  symbolOf(jet: Jet): Exact {
    return symbol(this.nameOf(jet));
  }

  /** The jet that a name stands for, whatever the order of its letters. */
  readonly jetOf: (name: string) => Jet | undefined = memoise((name) => {
    const { fields, independent } = this;
    if (fields.includes(name)) return this.jet(fields.indexOf(name));
    const stem = name.replace(independent.length === 0 ? dots : /_[^_]+$/, "");
    const [component, suffix] = [fields.indexOf(stem), name.slice(stem.length)];
    if (component < 0) return undefined;
    if (independent.length === 0) return this.jet(component, suffix.split("_").length - 1);
    const orders = independent.map((letter) => suffix.split(letter).length - 1);
    return total(orders) === suffix.length - 1 ? { component, orders } : undefined;
  });

  /** The jets that occur in the formulas, the highest last. */
  jetsIn(formulas: readonly Exact[]): Jet[] {
    return symbolsOf(formulas)
      .flatMap((name) => this.jetOf(name) ?? [])
      .sort(compareJets);
  }

  /** The derivation that changes each jet as the rule says. */
  varying(rule: (jet: Jet) => Exact | undefined, explicit?: string): (x: Exact) => Exact {
    return derivation((name) => {
      const jet = this.jetOf(name);
      return jet ? rule(jet) : name === explicit ? E.one : undefined;
    });
  }

  readonly #along = memoise((axis: number) =>
    this.varying((jet) => this.symbolOf(raisedJet(jet, axis)), this.independent.at(axis)),
  );

  /** The total derivative D along an axis. */
  derivative(x: Exact, axis = 0): Exact {
    return this.#along(axis)(x);
  }

  /** The jets of the fields when those are given by formulas. Each is found when it is first asked for. */
  jetsOf(formulas: readonly Exact[]): (jet: Jet) => Exact {
    const known = new Map<string, Exact>();
    const valueOf = (jet: Jet): Exact => {
      const [key, axis] = [
        `${jet.component} ${jet.orders.join()}`,
        jet.orders.findLastIndex((k) => k > 0),
      ];
      if (axis < 0) return formulas[jet.component];
      const value = known.get(key) ?? this.derivative(valueOf(raisedJet(jet, axis, -1)), axis);
      known.set(key, value);
      return value;
    };
    return valueOf;
  }

  /** The change of a formula when the fields change by the characteristic: its Fréchet derivative. */
  prolonged(characteristic: readonly Exact[]): (x: Exact) => Exact {
    return this.varying(this.jetsOf(characteristic));
  }
}

/** Σ coefficient · image(monomial). */
export function sumOfTerms(
  terms: readonly Term[],
  image: (monomial: Exact) => Exact = (x) => x,
): Exact {
  return dot(
    E,
    terms.map((term) => term.coefficient),
    terms.map((term) => image(term.monomial)),
  );
}
