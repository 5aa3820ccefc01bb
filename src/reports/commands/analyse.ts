/** The report of `bseries analyse`: the properties of methods, and the conditions that they miss. */

import { OrderedMap } from "immutable";
import { magnitude } from "../../algebra/algebraic/approximate.js";
import { type Exact, symbolsOf } from "../../algebra/polynomials/exact.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { analyse, type Analysis } from "../../analysis/accuracy/analysis.js";
import type { ByStructure } from "../../analysis/accuracy/geometry.js";
import type { MultistepProperties } from "../../analysis/accuracy/multistep-properties.js";
import { suspectsOfFormula } from "../../analysis/accuracy/suspects.js";
import { designConditions } from "../../analysis/design/conditions.js";
import { fail, orNothing, recovering, requireInteger } from "../../core/errors.js";
import { requireList } from "../../methods/entries/entries.js";
import { isLinearMultistep, kindOf, type Method, parametersOf } from "../../methods/kinds/table.js";
import { Refused } from "../../methods/multistep/consistency.js";
import { orderConditions } from "../../methods/series.js";
import {
  type Cell,
  formula,
  notation,
  type Paragraph,
  paragraph,
  prose,
  simpleTable,
  type Table,
  text,
} from "../../render/tables/cell.js";
import { valueCell } from "../../render/tables/tree-table.js";
import type { TestedOrder } from "../../series/accuracy.js";
import { Series } from "../../series/series.js";
import { conditionTable, fitsScreen } from "../parts/choices.js";
import type { CommonOptions, OptionsOf } from "../parts/commands.js";
import { generalLinearFindings } from "../parts/general-linear.js";
import { methodOf, readInputs, type Subject, toleranceOf, treesOf } from "../parts/input.js";
import type { MethodSource } from "../parts/options.js";
import {
  digitsDoNotTell,
  notesTable,
  orderCell,
  tableOfTrees,
  termsAsJson,
  yesOrNo,
} from "../parts/parts.js";
import { type Context, type Findings, isForPrograms, reporting } from "../parts/report.js";
import { missedOrder, suspectFindings } from "../parts/suspects.js";
import { requireMap } from "./series.js";

/** It takes `methods`, to be set side by side, or one `method`. */
export type AnalyseReportOptions = Partial<OptionsOf<"analyse">> & {
  readonly method?: MethodSource;
};

const residualsShown = { onScreen: 10, forPrograms: 20 };
const residualNote = prose`A residual is ${notation("a(t) - 1/γ(t)")}.`;
const tinyNote = prose`They are tiny. If the entries are approximations, give a --tolerance above them.`;

/** A property and its value. One without a value does not apply, and gets no row. */
type Property = readonly [name: string, value: Cell | TestedOrder | number | undefined];

function multistepProperties(part: MultistepProperties, digits?: number): Property[] {
  const { mass, errorConstant, firstOddTerm: odd, zeroStable, undecided = [] } = part;
  const reason = undecided.includes("zeroStable")
    ? digitsDoNotTell
    : "not decided: that needs shifts on one grid, and numbers as weights";
  const symmetric = odd
    ? `no: the first odd term of ν is ν_${odd.index} = ${valueCell(odd.value, digits).text}`
    : undecided.includes("symmetry")
      ? digitsDoNotTell
      : "yes";
  return [
    ["ν_0", E.equals(mass, E.one) ? undefined : valueCell(mass, digits)],
    ["error constant", valueCell(errorConstant, digits)],
    ["symmetric", text(symmetric)],
    ["zero-stable", yesOrNo(zeroStable, reason)],
  ];
}

function propertyRows(analysis: Analysis, digits?: number): Cell[][] {
  const { multistep, geometry, firstSameAsLast, embedded = [] } = analysis;
  const norm = (value?: number): Cell | undefined =>
    value === undefined ? undefined : formula(Number(value.toPrecision(7)));
  const byStructure = (name: string, orders: ByStructure = {}): Property[] =>
    Object.entries(orders).map(([key, order]) => [
      key === "plain" ? name : `${name}, ${key}`,
      order,
    ]);
  const properties: Property[] = [
    ["order", analysis],
    ["order on y' = f(t, y), with this c", analysis.nonAutonomous],
    ["order if colour 1 is a quadratic T(p)", analysis.quadraticKinetic],
    ["error norm", norm(analysis.errorNorm)],
    ["stage order", analysis.stageOrder],
    ["first same as last", firstSameAsLast === undefined ? undefined : yesOrNo(firstSameAsLast)],
    ...embedded.flatMap((own, k): Property[] => {
      const name = embedded.length > 1 ? `embedded method ${k + 1}` : "embedded method";
      return [
        [`${name}: order`, own],
        [`${name}: error norm`, norm(own.errorNorm)],
      ];
    }),
    ["order of dense output", analysis.denseOrder],
    ...multistep.flatMap((part, c) => {
      const suffix = multistep.length > 1 ? `, colour ${c}` : "";
      return multistepProperties(part, digits).map(([name, value]): Property => [
        name + suffix,
        value,
      ]);
    }),
    ["order of symmetry", geometry?.symmetry],
    ...byStructure("order of symplecticity", geometry?.symplecticity),
    ["order of conjugate symplecticity", geometry?.conjugateSymplecticity],
    ...byStructure("order of energy preservation", geometry?.energyPreservation),
  ];
  return properties.flatMap(([name, value]) => {
    if (value === undefined) return [];
    const cell =
      typeof value === "number" ? text(value) : "order" in value ? orderCell(value) : value;
    return [[text(name), cell]];
  });
}

function residualTable({ order, residuals }: Analysis, options: CommonOptions): Table[] {
  if (!residuals || residuals.isEmpty()) return [];
  const isNumeric = symbolsOf([...residuals.values()]).length === 0;
  const sized = [...residuals].map((entry) => ({
    entry,
    size: isNumeric ? magnitude(entry[1]) : 0,
  }));
  const count = isForPrograms(options)
    ? residualsShown.forPrograms
    : options.full
      ? Infinity
      : residualsShown.onScreen;
  const shown = OrderedMap(
    sized
      .sort((a, b) => b.size - a.size)
      .slice(0, count)
      .map(({ entry }) => entry),
  );
  const notes = [residualNote];
  if (shown.size < residuals.size) {
    const share = `${isNumeric ? "the largest " : ""}${shown.size} of ${residuals.size}`;
    notes.push(
      prose`These are ${share}; ${isForPrograms(options) ? "JSON has" : "--full lists"} all.`,
    );
  }
  if (isNumeric && shown.every((value) => magnitude(value) < 1e-9)) notes.push(tinyNote);
  const digits = options.digits ?? (shown.some((value) => `${value}`.length > 30) ? 3 : undefined);
  const coefficients = [{ heading: "residual", values: shown }];
  const title = `Conditions that fail at order ${order + 1}`;
  return [
    tableOfTrees(
      { title, notes, digits, reading: "field", usual: ["picture", "density"], coefficients },
      options,
    ),
  ];
}

function conditionsReport(name: string, method: Method, options: CommonOptions): Findings {
  const { order = 4, maxTrees } = options;
  const conditions = orderConditions(method, { order, maxTrees });
  const request = {
    title: `Order conditions of ${name}`,
    notes: [residualNote],
    coefficients: [{ heading: "residual", values: conditions }],
  };
  return {
    tables: () => [
      tableOfTrees({ ...request, reading: "field", usual: ["order", "picture"] }, options),
    ],
    json: () => ({ name, conditions: termsAsJson(conditions, "field", options.digits) }),
  };
}

/** For a family, the short set of conditions for a higher order, in place of one residual for each tree. */
function familyTable(
  { value }: Subject,
  analysis: Analysis,
  options: CommonOptions,
): Table[] | undefined {
  if (
    value instanceof Series ||
    value.rounding !== undefined ||
    options.columns !== undefined ||
    isForPrograms(options)
  ) {
    return undefined;
  }
  const { length } = parametersOf(value);
  if (length === 0 || kindOf(value).furtherSymbols) return undefined;
  const order = options.order ?? Math.max(length > 10 ? 1 : 4, analysis.order + 1);
  const conditions = orNothing(() => designConditions(value, { order }));
  if (!conditions?.length) return undefined;
  const title = `Conditions for order ${order}`;
  const table =
    options.full || fitsScreen(conditions)
      ? { ...conditionTable(title, conditions), notes: [prose`design solves them.`] }
      : notesTable(
          title,
          prose`There are ${`${conditions.length}`}: --full lists them, and design solves them.`,
        );
  return [table, ...(options.full ? residualTable(analysis, options) : [])];
}

function toleranceNote(tolerance: NonNullable<Analysis["tolerance"]>): Paragraph {
  const { value, inferred, residual } = tolerance;
  if (!inferred) return paragraph(`Residuals up to ${value} count as zero.`);
  const counted = residual ? ` Residuals up to ${residual.toExponential()} counted as zero.` : "";
  return paragraph(
    `The entries are rounded or approximate. Each condition has its own bound, inferred from the digits: at most ${value.toExponential()}.${counted} --tolerance sets one bound for all.`,
  );
}

function massNote(mass: Exact): Paragraph {
  const [equation, name] = [notation("ν_0 y'' = f(y)"), notation("ν_0 = ")];
  return prose`The method approximates ${equation} with ${name}${formula(mass)}, not 1. Its order is for that equation.`;
}

function findingsOn(subject: Subject, options: AnalyseReportOptions, context: Context): Findings {
  const { name, value } = subject;
  if (options.conditions) {
    context.expectRows(treesOf(subject, options));
    return conditionsReport(name, methodOf(subject), options);
  }
  const settings = { ...options, tolerance: toleranceOf(options) };
  const analysis = analyse(value instanceof Series ? requireMap(value) : value, settings);
  const { multistep, geometry, residuals, ...summary } = analysis;
  const isMultistep = !(value instanceof Series) && isLinearMultistep(value);
  const notes = analysis.tolerance ? [toleranceNote(analysis.tolerance)] : [];
  const scaled = multistep.find(({ mass }) => !E.equals(mass, E.one));
  if (scaled && isMultistep && value.derivative === 2) notes.push(massNote(scaled.mass));
  const digits = options.digits ?? (analysis.tolerance && 6);
  const multivalue =
    !(value instanceof Series) && kindOf(value).linearStep
      ? generalLinearFindings(value, analysis.order, settings)
      : undefined;
  const missed =
    options.expectOrder === undefined
      ? undefined
      : missedOrder(subject, analysis, options.expectOrder, settings);
  const rows = (): Cell[][] =>
    propertyRows(analysis, digits).toSpliced(1, 0, ...(multivalue?.rows ?? []));
  return {
    tables: () => [
      simpleTable(name, ["property", "value"], rows(), notes),
      ...(missed?.tables() ?? []),
      ...(multivalue?.tables ?? []),
      ...(familyTable(subject, analysis, options) ?? residualTable(analysis, options)),
    ],
    json: () => ({
      name,
      ...summary,
      nonAutonomousOrder: summary.nonAutonomous?.order,
      quadraticKineticOrder: summary.quadraticKinetic?.order,
      // The usual single pair is an object, and the first of several stands for them.
      embedded: summary.embedded?.[0],
      allEmbedded: summary.embedded,
      symmetric: summary.symmetric ?? null,
      ...(isMultistep && { ...multistep[0], order: summary.order, undecided: summary.undecided }),
      parts: multistep.length > 1 || multistep.at(0)?.undecided ? multistep : undefined,
      ...geometry,
      residuals: residuals && termsAsJson(residuals, "field", digits ?? 6),
      ...multivalue?.json,
      ...missed?.json(),
    }),
    failure: missed?.failure,
  };
}

/** One table for several methods, with a column for each, and then the suspects of those that failed. */
function sideBySide(all: readonly Findings[]): Findings {
  const tables = (): Table[] => {
    const own = all.map((found) => found.tables());
    const cells = own.map(
      ([{ rows }]) => new Map(rows.map(([property, value]) => [property.text, value])),
    );
    const rows = [...new Set(cells.flatMap((column) => [...column.keys()]))].map((property) => [
      text(property),
      ...cells.map((column) => column.get(property) ?? text("")),
    ]);
    const notes = own.flatMap(([{ title, notes: lines }]) =>
      lines.map((line) => paragraph(`${title}: `, ...line)),
    );
    const suspected = own.flatMap((list, k) => (all[k].failure === undefined ? [] : [list[1]]));
    return [
      simpleTable(undefined, ["property", ...own.map(([{ title = "" }]) => title)], rows, notes),
      ...suspected,
    ];
  };
  return {
    tables,
    json: () => ({ methods: all.map((found) => found.json()) }),
    failure: all.flatMap(({ failure }) => failure ?? []).join("; ") || undefined,
  };
}

function find(options: AnalyseReportOptions, context: Context): Findings {
  const { expectOrder, conditions } = options;
  const sources = options.methods ?? [options.method ?? fail("invalid-input", "give a method")];
  requireList("methods", sources);
  if (expectOrder !== undefined) requireInteger("the expected order", expectOrder, 1);
  if (conditions && (sources.length > 1 || expectOrder !== undefined)) {
    fail("invalid-input", "--conditions goes with one method, and not with --expect-order");
  }
  if ((options.order ?? Infinity) < (expectOrder ?? 0)) {
    fail("invalid-input", "--order stops the test below --expect-order");
  }
  const inputs = recovering(
    () => readInputs(sources, options, context),
    (error) => {
      // A multistep formula that is too wrong to be a method at all still has suspects.
      if (!(error.cause instanceof Refused) || !expectOrder || sources.length > 1) throw error;
      const found = suspectsOfFormula(error.cause.formula, expectOrder);
      return suspectFindings(error.message, found, { order: 0 });
    },
  );
  if (!("subjects" in inputs)) return inputs;
  const all = inputs.subjects.map((subject) => findingsOn(subject, options, context));
  return all.length === 1 ? all[0] : sideBySide(all);
}

/**
 * `bseries analyse`: order, symmetry, stability and geometric properties.
 *
 * @example
 * ```ts
 * console.log(orThrow(analyseReport({ method: "rk4" })).tables()[0].rows[0][1].text); // → 4
 * ```
 */
export const analyseReport = /* @__PURE__ */ reporting("analyse", find, {
  method: "any",
  methods: "list",
});
