/** `Kind`: the questions that the library may ask of a method, whatever its kind. */

import type { Exact } from "../../algebra/polynomials/exact.js";
import type { Ring } from "../../algebra/rings/ring.js";
import { requireKeys } from "../../core/errors.js";
import type { Colours } from "../../series/construct.js";
import type { Flow } from "../../series/geometry/lyndon.js";
import type { Structure } from "../../series/geometry/structure.js";
import type { FieldSeries, MapSeries } from "../../series/series.js";
import type { Amplification, LinearStep } from "../stages/amplification.js";
import type { Expansion } from "../stages/expansion.js";
import type { StageAlgebra, Tableau } from "../stages/stages.js";
import type { Stepper, System } from "../stages/stepping.js";
import type { Form } from "./form.js";

/** What all methods share. */
export interface Described {
  readonly name: string;
  /** Present if entries are rounded or approximate: the most by which one may be off. */
  readonly rounding?: number;
  /** What looked wrong in the definition, but did not stop it. */
  readonly warnings?: readonly string[];
}

export interface Named {
  readonly name?: string;
}

export type Settings = ReadonlyMap<string, Exact>;

/** The part of a `Kind` that gives a method its series. It stands apart, so that a program which only composes series bundles no more. */
export interface OnTrees<M> {
  /** The trees that its series runs over. */
  readonly colours: (method: M) => Colours;
  /** Its series in the form that it comes in: a map, or a field whose flow is the map. */
  readonly series: <A>(method: M, expansion: Expansion<A>) => MapSeries<A> | FieldSeries<A>;
}

/** All that the library needs to know of one kind of method. */
export interface Kind<M> {
  readonly onTrees: OnTrees<M>;
  /** The ways in which a file may give it. Of several, the one that lacks the fewest keys is taken. */
  readonly forms: readonly Form<M>[];
  /** The method with each of its numbers and formulas replaced. */
  readonly mapEntries: (method: M, image: (entry: Exact) => Exact) => M;
  /** Its step on the linear test problem. A multistep method has ρ and σ for that. */
  readonly amplification?: (method: M, ring: Ring<Exact>) => Amplification;
  /** Its step in doubles. A multistep method has ρ and σ for that too. */
  readonly stepper?: (method: M, system: System) => Stepper;
  /** The algebra of its stage values, if it has one tableau or something like one. */
  readonly stages?: (method: M) => StageAlgebra<Exact>;
  /** The same, if its stages are polynomials, of which no stage order is reported. */
  readonly polynomialStages?: (method: M) => StageAlgebra<Exact>;
  /** Its Butcher tableau to so many digits, if it has one whose exact entries would be unwieldy. */
  readonly tableau?: (method: M, digits: number) => Tableau;
  /** Its tableau for each colour, if it is given by those. */
  readonly tableaux?: (method: M) => readonly Tableau[];
  /** Its matrices, if it carries several values from step to step. */
  readonly linearStep?: (method: M) => LinearStep;
  /** The exact flows that it is made of, if it is. */
  readonly flows?: (method: M) => readonly Flow[] | undefined;
  /** How many steps of the innermost method one step takes, if it is a composition. */
  readonly innerSteps?: (method: M) => number;
  /** The Hamiltonians that it is meant for, if not the most usual ones for its colours. */
  readonly structure?: (method: M) => Structure | undefined;
  /** What is left to do once symbols have been given values, such as checking them. */
  readonly afterSetting?: (method: M, values: Settings) => M;
  /** The symbols that may be given values, besides those in its entries. */
  readonly furtherSymbols?: () => readonly string[];
}

/** All numbers and formulas of a method, in the order in which `mapEntries` meets them. */
export function entriesIn<M>(kind: Kind<M>, method: M): Exact[] {
  const entries: Exact[] = [];
  kind.mapEntries(method, (entry) => entries[entries.push(entry) - 1]);
  return entries;
}

export function withWarnings<M extends Described>(method: M, further: readonly string[]): M {
  const warnings = [...further, ...(method.warnings ?? [])];
  return warnings.length === 0 ? method : { ...method, warnings };
}

export function requireMethod<M extends Described>(method: M): M {
  requireKeys(["kind", "name"], "a method, such as catalogueMethod gives", method);
  return method;
}
