/** The report of `bseries invariants`: modified invariants, and what obstructs them. */

import type { Bindings } from "../../algebra/formula/evaluate.js";
import { type Exact, symbolsOf } from "../../algebra/polynomials/exact.js";
import type { PowerSeries } from "../../algebra/rings/power-series.js";
import { isNegligible } from "../../algebra/values/exact-ring.js";
import {
  classOfProblem,
  firstIntegral,
  onProblemOfClass,
} from "../../analysis/conservation/concrete.js";
import {
  classFor,
  familyOfSubject,
  type MethodOrSeries,
} from "../../analysis/conservation/field.js";
import {
  type ModifiedInvariant,
  modifiedInvariant,
} from "../../analysis/conservation/invariants.js";
import { groupBy, keysOf } from "../../core/arrays.js";
import { at, fail } from "../../core/errors.js";
import { oneOf } from "../../core/names.js";
import type { Problem } from "../../problems/problem.js";
import { prose, simpleTable, type Table, text } from "../../render/tables/cell.js";
import { classesOf, type ProblemClass, problemClasses } from "../../series/geometry/structure.js";
import type { OptionsOf } from "../parts/commands.js";
import { digitsFor, noteVariables, readInputs } from "../parts/input.js";
import { digitsDoNotTell, expansionTable, scalarTable, termsAsJson } from "../parts/parts.js";
import { withColouring } from "../parts/problem.js";
import { type Context, type Findings, reporting } from "../parts/report.js";

export type InvariantsReportOptions = OptionsOf<"invariants">;

/** A modified invariant and, if a problem is given, its expansion there. */
interface WrittenInvariant {
  readonly invariant: ModifiedInvariant;
  readonly expansion?: PowerSeries<Exact>;
}

export function classOption(typed?: string): ProblemClass | undefined {
  return typed === undefined ? undefined : oneOf("structure", typed, problemClasses);
}

/** The energy of a Hamiltonian problem and the given Q, each in the narrowest class that the problem allows. */
export function invariantsOn(
  subject: MethodOrSeries,
  problem: Problem,
  point: Bindings,
  options: Omit<InvariantsReportOptions, "method">,
): Required<WrittenInvariant>[] {
  const { order = 4, maxTrees, quadratic: typed } = options;
  const quadratic =
    typed === undefined ? [] : [at("--quadratic", () => firstIntegral(typed, problem))];
  return [...(problem.hamiltonian ? [undefined] : []), ...quadratic].map((integral) => {
    const structure =
      classOption(options.structure) ?? classOfProblem(familyOfSubject(subject), problem, integral);
    const quantity = integral ? "quadratic" : "energy";
    const invariant = modifiedInvariant(subject, { order, maxTrees, structure, quantity });
    return { invariant, expansion: onProblemOfClass(invariant, problem, point, integral) };
  });
}

const titles = { energy: "Modified energy", quadratic: "Modified quadratic invariant" };

const kineticLegend = prose`H0 is the potential and H1 the kinetic energy; f is the force and g the velocity.`;

function existence({ order, obstruction }: ModifiedInvariant): string {
  if (!obstruction) return `exists through h^${order}`;
  const { power, terms, undecided } = obstruction;
  if (undecided) {
    return `exists through h^${order}; whether it does at h^${power}, ${digitsDoNotTell}`;
  }
  const proviso =
    symbolsOf([...terms.values()]).length > 0 ? ", unless the obstruction vanishes" : "";
  return `stops: no term in h^${power} serves all such problems${proviso}`;
}

function tablesOf(
  name: string,
  written: WrittenInvariant,
  digits?: number,
  full?: boolean,
): Table[] {
  const { invariant, expansion } = written;
  const { quantity, structure, reading, terms, obstruction } = invariant;
  const title = `${titles[quantity]} of ${name}${structure === "plain" ? "" : ` (${structure})`}`;

  const legend = structure === "quadratic-kinetic" && quantity === "energy" ? [kineticLegend] : [];
  const notes = full ? [prose`It ${existence(invariant)}.`] : [];
  const main = expansion
    ? { ...expansionTable(title, [[quantity === "energy" ? "H" : "Q", expansion]], digits), notes }
    : scalarTable(title, terms, reading, 1, [...notes, ...legend], digits);
  // An invariant without corrections needs no table.
  const isPlain =
    terms.every((_, tree) => tree.order === 1) || expansion?.slice(1).every(isNegligible);
  const own = full || (!isPlain && (expansion ?? main.rows.length <= 40)) ? [main] : [];
  const isInSymbols = obstruction && symbolsOf([...obstruction.terms.values()]).length > 0;
  if (
    !obstruction ||
    obstruction.undecided ||
    !(full || (isInSymbols && obstruction.terms.size <= 6))
  ) {
    return own;
  }
  const meaning = [prose`This is left of its derivative in time.`];
  return [...own, scalarTable("Obstruction", obstruction.terms, reading, 2, meaning, digits)];
}

function asJson({ invariant, expansion }: WrittenInvariant, digits?: number): object {
  const { structure, reading, terms, order, obstruction } = invariant;
  return {
    structure,
    order,
    terms: termsAsJson(terms, reading, digits),
    expansion,
    obstruction: obstruction && {
      ...obstruction,
      terms: termsAsJson(obstruction.terms, reading, digits),
    },
  };
}

function find(options: InvariantsReportOptions, context: Context): Findings {
  const { order = 4, maxTrees, quadratic } = options;
  const { subjects, problem, point } = readInputs([options.method], options, context);
  const [{ name, value }] = subjects;
  const [family, digits] = [familyOfSubject(value), digitsFor(subjects, options)];
  if (!problem && quadratic !== undefined) {
    fail("invalid-input", "--quadratic needs a problem that conserves it");
  }
  if (problem && !problem.hamiltonian && quadratic === undefined) {
    fail("invalid-input", "--ode has no energy: give --quadratic, or --hamiltonian or --potential");
  }
  noteVariables(subjects[0], context, problem);
  const first = classFor(value, classOption(options.structure));
  const classes =
    options.structure === undefined ? [...new Set([first, ...classesOf(family)])] : [first];
  const all: WrittenInvariant[] = problem
    ? invariantsOn(value, problem, point, options)
    : classes.flatMap((structure) =>
        keysOf(titles).map((quantity) => ({
          invariant: modifiedInvariant(value, { order, maxTrees, structure, quantity }),
        })),
      );
  const byQuantity = (found: readonly WrittenInvariant[]): object =>
    Object.fromEntries(found.map((own) => [own.invariant.quantity, asJson(own, digits)]));
  const structures = [...groupBy(all, ({ invariant }) => invariant.structure)];
  function tables(): Table[] {
    const rows = all.map(({ invariant }) => {
      const isPlain =
        invariant.terms.every((_, tree) => tree.order === 1) && !invariant.obstruction;
      const verdict = existence(invariant) + (isPlain ? ", and needs no correction" : "");
      return [
        text(invariant.quantity),
        text(invariant.structure === "plain" ? "all" : invariant.structure),
        text(verdict),
      ];
    });
    const more = options.full
      ? []
      : [prose`--full lists all terms, and what obstructs further ones.`];
    const summary = {
      ...simpleTable(`Modified invariants of ${name}`, ["invariant", "problems", "verdict"], rows),
      definitions: more,
    };
    const details = (options.full ? all : all.slice(0, 2)).flatMap((own) =>
      tablesOf(name, own, digits, options.full),
    );
    return options.full ? details : [summary, ...details];
  }
  const json = (): object => ({
    name,
    ...byQuantity(all.slice(0, 2)),
    structures:
      all.length > 2
        ? Object.fromEntries(structures.map(([key, found]) => [key, byQuantity(found)]))
        : undefined,
  });
  return withColouring({ tables, json }, family, problem);
}

/** `bseries invariants`: the modified energy and quadratic invariants, on trees or on a problem. */
export const invariantsReport = /* @__PURE__ */ reporting("invariants", find);
