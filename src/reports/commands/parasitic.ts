/** The report of `bseries parasitic`: the roots, equations and starting values of the components. */

import { isNegligible } from "../../algebra/values/exact-ring.js";
import { isRounded } from "../../algebra/values/rounded.js";
import { behaviourOf } from "../../analysis/parasitic/behaviour.js";
import { parasiticCheck } from "../../analysis/parasitic/check.js";
import {
  expandParasitic,
  leafName,
  type ParasiticExpansion,
} from "../../analysis/parasitic/concrete.js";
import {
  type Component,
  parasiticEquations,
  type ParasiticOptions,
  sizeOfTerm,
} from "../../analysis/parasitic/equations.js";
import { parasiticGrowth } from "../../analysis/parasitic/growth.js";
import type { Leaf } from "../../analysis/parasitic/trees.js";
import { range, total } from "../../core/arrays.js";
import {
  type Cell,
  formula,
  notation,
  type Paragraph,
  pictureCell,
  prose,
  simpleTable,
  type Table,
} from "../../render/tables/cell.js";
import { primeNotation } from "../../trees/differential-notation.js";
import { coloured } from "../../trees/family.js";
import { toLevels } from "../../trees/notation.js";
import { rootedTree, type RootedTree } from "../../trees/rooted.js";
import type { OptionsOf } from "../parts/commands.js";
import { componentSummary, namesOfLeaf } from "../parts/components.js";
import { methodOf, readInputs } from "../parts/input.js";
import {
  checksTable,
  complexAsJson,
  failureOf,
  problemCell,
  readableCell,
} from "../parts/parts.js";
import { withColouring } from "../parts/problem.js";
import { type Context, type Findings, reporting } from "../parts/report.js";
import { rootsAsJson } from "../parts/roots.js";

export type ParasiticReportOptions = OptionsOf<"parasitic">;

function find(options: ParasiticReportOptions, context: Context): Findings {
  const { order = 2, degree, startOrder, maxTrees, digits } = options;
  const starters = options.start === undefined || options.start === "exact" ? [] : [options.start];
  const { subjects, problem, point } = readInputs([options.method, ...starters], options, context);
  const method = methodOf(subjects[0]);
  const starter =
    subjects.slice(1).map(methodOf).at(0) ?? (options.start === undefined ? undefined : "exact");
  const request: ParasiticOptions = { order, degree, start: starter, startOrder, maxTrees };
  const equations = parasiticEquations(method, request);
  const { roots, leaves, components, start, colours = 1 } = equations;
  const namesOf = (leaf: Leaf): [plain: string, latex: string] => namesOfLeaf(leaf, colours);
  const leafCell = (leaf: Leaf): Cell => notation(...namesOf(leaf));
  const growths = problem && parasiticGrowth(method, problem, point);
  if (!problem) {
    context.expectRows(total([...components, ...(start ?? [])].map(({ terms }) => terms.size)));
  }
  const checks = options.checks === false ? [] : [parasiticCheck(method, equations)];
  const expansion = problem && expandParasitic(equations, problem, point);
  const startedBy = start && (subjects.at(1)?.name ?? "exact");
  const fields = range(0, colours).map((colour) => primeNotation(rootedTree([], colour)));
  const names = [...fields, ...leaves.map((leaf) => namesOf(leaf)[0])];
  const latexNames = [...fields, ...leaves.map((leaf) => `{${namesOf(leaf)[1]}}`)];
  const differential = (tree: RootedTree): Cell =>
    notation(
      primeNotation(tree, { names }),
      primeNotation(tree, { names: latexNames, latex: true }),
    );
  // A component that is no root's is known by its frequency alone.
  const subjectOf = (k: number): Leaf => ({ root: k, derivative: components[k].derivative });

  /** A table of sums on trees or, if they are `written` out on a problem, of their formulas. */
  function termTable(
    title: string,
    sums: readonly (Leaf & Pick<Component, "terms">)[],
    written: ParasiticExpansion["components"] | undefined,
    notes: readonly Paragraph[],
  ): Table {
    const rows = sums.flatMap(({ terms, ...leaf }, k) => {
      const power = (exponent: number): Cell => formula(`h^${exponent - leaf.derivative}`);
      if (!written) {
        return [...terms].map(([tree, value]) => [
          leafCell(leaf),
          power(sizeOfTerm(equations, tree).order),
          pictureCell(tree),
          formula(tree.symmetry),
          differential(tree),
          readableCell(value, digits),
        ]);
      }
      return [...written[k]].flatMap(([variable, series]) => {
        const name = formula(leafName(leaf.root < colours ? { ...leaf, root: 0 } : leaf, variable));
        return series.flatMap((value, j) =>
          isNegligible(value) ? [] : [[name, power(j), problemCell(value, digits)]],
        );
      });
    });
    const ofTrees = written ? [] : ["tree", "σ", "differential"];
    return simpleTable(title, ["of", "power", ...ofTrees, "coefficient"], rows, notes);
  }

  function tables(): Table[] {
    const reading = expansion
      ? prose`In the component zk, a variable y is called zk_y.`
      : prose`Each is the sum of power · coefficient/σ · differential.`;
    const driven = range(roots.length, components.length).map((k) => {
      const [name, frequency] = [
        leafCell(subjectOf(k)),
        readableCell(components[k].frequency, digits),
      ];
      const { colour } = components[k];
      return prose`${name} has the frequency ${frequency}${colour === undefined ? "" : ` in colour ${colour}`}, which is no root, and so is fixed by the others.`;
    });
    const legend = leaves.map((leaf, k) => [
      pictureCell(rootedTree([], k + colours)),
      leafCell(leaf),
    ]);
    const main = termTable(
      `Equations through order ${order} in h and degree ${equations.degree}`,
      components.map(({ terms }, k) => ({ ...subjectOf(k), terms })),
      expansion?.components,
      [reading, ...driven],
    );
    const front = [componentSummary(subjects[0], equations, growths, options)];
    const meanings = {
      formula: "the sum of the components solves the multistep formula, in coordinates",
    };
    // Whoever names an order, a degree or a start has asked for the equations.
    const isAsked = [options.full, options.order, degree, options.start].some(
      (own) => own !== undefined && own !== false,
    );
    if (!isAsked && main.rows.length > 6) {
      const more = prose`--full lists the ${`${main.rows.length}`} terms of their equations, and the exact roots.`;
      return [
        { ...front[0], definitions: [more] },
        ...(failureOf(checks) ? checksTable(checks, meanings) : []),
      ];
    }
    if (!expansion && leaves.length > 0) {
      front.push(simpleTable("Leaves", ["leaf", "stands for"], legend));
    }
    // CSV holds only the first table.
    const all = options.format === "csv" ? [main, ...front] : [...front, main];
    if (start) {
      const notes = [prose`They are taken at the initial values, and y has y_0 besides.`];
      all.push(
        termTable(`Values at t = 0, started by ${startedBy}`, start, expansion?.start, notes),
      );
    }
    return [...all, ...checksTable(checks, meanings)];
  }

  function json(): object {
    const complex = complexAsJson();
    const termsOf = (terms: Component["terms"]): object[] =>
      [...terms].map(([tree, value]) => ({
        ...sizeOfTerm(equations, tree),
        ...toLevels(tree),
        tree: `${tree}`,
        differential: primeNotation(tree, { names }),
        coefficient: isRounded(value) ? `${value}` : value.toJSON(),
        value: complex(value),
      }));
    return {
      name: subjects[0].name,
      ...equations,
      roots: rootsAsJson(roots).map((root, k) => ({
        ...root,
        behaviour: k >= colours ? behaviourOf(equations, k) : undefined,
        onProblem: growths?.[k],
      })),
      components: components.map(({ frequency, colour, derivative, terms }, k) => ({
        frequency: complex(frequency),
        colour,
        derivative,
        terms: termsOf(terms),
        expansion: expansion?.components[k],
      })),
      startedBy,
      start: start?.map(({ terms, ...leaf }, k) => ({
        ...leaf,
        terms: termsOf(terms),
        expansion: expansion?.start[k],
      })),
      checks,
    };
  }
  return withColouring({ tables, json, failure: failureOf(checks) }, coloured(colours), problem);
}

/** `bseries parasitic`: the equations of the smooth and the parasitic components of a multistep method. */
export const parasiticReport = /* @__PURE__ */ reporting("parasitic", find);
