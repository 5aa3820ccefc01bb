/** Cells, tables and pieces of JSON that several commands share. */

import type { OrderedMap } from "immutable";
import { inComplexDoubles } from "../../algebra/algebraic/approximate.js";
import { type Exact, meaningOf, symbolsOf, variablesOf } from "../../algebra/polynomials/exact.js";
import type { PowerSeries } from "../../algebra/rings/power-series.js";
import type { Check } from "../../algebra/values/check.js";
import { isNegligible } from "../../algebra/values/exact-ring.js";
import { formulaOf, isRounded } from "../../algebra/values/rounded.js";
import { groupBy } from "../../core/arrays.js";
import { withPrimes } from "../../render/formulas/derivatives.js";
import {
  type Cell,
  formula,
  notation,
  type Paragraph,
  paragraph,
  pictureCell,
  prose,
  simpleTable,
  type Table,
  text,
} from "../../render/tables/cell.js";
import { type AnyTree, type ColumnName, orderOf, rootedOf } from "../../render/tables/columns.js";
import {
  type CoefficientColumn,
  treeTable,
  type TreeTableOptions,
  valueCell,
} from "../../render/tables/tree-table.js";
import type { TestedOrder } from "../../series/accuracy.js";
import { primeNotation, primeNotationIn } from "../../trees/differential-notation.js";
import type { Reading } from "../../trees/differentials.js";
import { toLevels } from "../../trees/notation.js";
import type { RootedTree } from "../../trees/rooted.js";
import type { CommonOptions } from "./commands.js";
import { columnsOf } from "./lists.js";
import type { Findings } from "./report.js";

export interface TableRequest extends Omit<TreeTableOptions, "columns"> {
  /** The columns that are shown unless `--columns` chooses others. */
  readonly usual: readonly ColumnName[];
  readonly coefficients?: readonly CoefficientColumn[];
  readonly notes?: readonly Paragraph[];
}

export function tableOfTrees(
  { usual, coefficients = [], notes = [], ...rest }: TableRequest,
  options: CommonOptions,
): Table {
  const chosen = options.columns === undefined ? usual : columnsOf(options.columns);
  const table = treeTable({
    digits: options.digits,
    ...rest,
    columns: [...chosen, ...coefficients],
  });
  return { ...table, notes: [...notes, ...table.notes] };
}

/** A table that has only a title and paragraphs. */
export function notesTable(title: string, ...notes: readonly Paragraph[]): Table {
  return simpleTable(title, [], [], notes);
}

/** Gives the function that writes a tree in JSON, together with any further fields. */
export function treesAsJson(reading: Reading): (tree: AnyTree, ...further: object[]) => object {
  const differential = primeNotationIn(reading);
  return (tree, ...further) => {
    const rooted = rootedOf(tree);
    const { levels, colours } = toLevels(rooted);
    const own = {
      order: orderOf(tree, reading),
      levels,
      colours,
      tree: rooted.toString(),
      differential: differential(rooted),
    };
    for (const fields of further) Object.assign(own, fields);
    return own;
  };
}

export function termsAsJson(
  terms: Iterable<readonly [RootedTree, Exact]>,
  reading: Reading,
  digits?: number,
): object[] {
  const asJson = treesAsJson(reading);
  return Array.from(terms, ([tree, value]) => asJson(tree, coefficientAsJson(value, digits)));
}

/** A coefficient in JSON: always its exact value, and a decimal too if it is rounded or digits are asked for. */
export function coefficientAsJson(value: Exact, digits?: number): object {
  return {
    coefficient: value.toJSON(),
    decimal: digits === undefined && !isRounded(value) ? undefined : valueCell(value, digits).text,
  };
}

export function withoutZeros<Key>(terms: OrderedMap<Key, Exact>): OrderedMap<Key, Exact> {
  return terms.filterNot(isNegligible);
}

/** A formula on a problem, which may hold derivatives of unspecified functions. */
export function problemCell(value: Exact, digits?: number): Cell {
  const hasCalls = variablesOf(value).some((v) => meaningOf(v).kind === "unspecified");
  return hasCalls ? formula(withPrimes(formulaOf(value, digits))) : valueCell(value, digits);
}

/** Formulas by power of h, with the powers that vanish left out of the table. */
export function expansionTable(
  title: string,
  expansion: Iterable<readonly [string, PowerSeries<Exact>]>,
  digits?: number,
): Table {
  const rows = [...expansion].flatMap(([name, series]) =>
    series.flatMap((value, k): Cell[][] =>
      k > 0 && isNegligible(value)
        ? []
        : [[formula(name), formula(`h^${k}`), problemCell(value, digits)]],
    ),
  );
  return simpleTable(title, ["of", "power", "coefficient"], rows);
}

/** A report with its table replaced by the expansion on a problem. JSON gets both. */
export function onProblem(
  report: Findings,
  title: string,
  expansion: Iterable<readonly [string, PowerSeries<Exact>]>,
  digits?: number,
): Findings {
  return {
    tables: () => [expansionTable(title, expansion, digits)],
    json: () => ({ ...report.json(), expansion: Object.fromEntries(expansion) }),
  };
}

function outcome(check: Check): Paragraph {
  if (check.passed) return paragraph(`passed through order ${check.order}`);
  if (check.reason) return paragraph(`undecided: ${check.reason}`);
  const { order, where, value } = check.failure;
  return paragraph(`FAILED at order ${order}: ${where} has the residual `, formula(value));
}

export function checksTable(
  checks: readonly Check[],
  meanings: Readonly<Record<string, string>>,
): Table[] {
  const lines = checks.map((check) => [
    text(`${check.name} (${meanings[check.name]}): `),
    ...outcome(check),
  ]);
  return checks.length === 0 ? [] : [notesTable("Checks", ...lines)];
}

export function failureOf(checks: readonly Check[]): string | undefined {
  const failures = checks
    .filter((check) => !check.passed)
    .map(
      ({ name, reason, failure }) =>
        `the ${name} check ${reason ? "is undecided" : "failed"} at order ${failure.order}`,
    );
  return failures.join("; ") || undefined;
}

export const digitsDoNotTell = "the digits do not tell";

/** "yes" or "no", or the reason why the question is open. */
export function yesOrNo(answer: boolean | undefined, reason = digitsDoNotTell): Cell {
  return text(answer === undefined ? reason : answer ? "yes" : "no");
}

/** Values as complex numbers in JSON, with the exact string beside the parts where there is one. */
export function complexAsJson(): (x: Exact) => object {
  const near = inComplexDoubles();
  return (x) => {
    const [re, im] = symbolsOf([x]).length > 0 ? [] : near(x);
    return { re, im, exact: isRounded(x) ? undefined : x.toJSON() };
  };
}

const longestExact = 44;

/** A cell with the exact value if that is short enough to read, and otherwise with a decimal. */
export function readableCell(x: Exact, digits?: number): Cell {
  return valueCell(x, digits ?? (isRounded(x) || `${x}`.length > longestExact ? 10 : undefined));
}

/** A table of scalar differentials with their plain factors. A tree t has the power h^(|t| − shift). */
export function scalarTable(
  title: string,
  terms: OrderedMap<RootedTree, Exact>,
  reading: Reading,
  shift: number,
  notes: readonly Paragraph[],
  digits?: number,
): Table {
  const rows = [...terms].map(([tree, value]) => [
    formula(`h^${tree.order - shift}`),
    pictureCell(tree),
    notation(
      primeNotation(tree, { reading }).replace("φ", "Q"),
      primeNotation(tree, { reading, latex: true }).replace("\\phi", "Q"),
    ),
    valueCell(value, digits),
  ]);
  return simpleTable(title, ["power", "tree", "differential", "coefficient"], rows, notes);
}

export function orderCell({ order, atLeast, undecided, atMost }: TestedOrder): Cell {
  if (!undecided) return text(atLeast ? `at least ${order}` : order);
  return text(
    `at least ${order}${atMost === undefined ? "" : ` and at most ${atMost}`}: ${digitsDoNotTell}`,
  );
}

/** The rows without those that differ from an earlier one only in their first cell, which is an order. */
export function withoutRepeats(table: Table, { full }: CommonOptions): Table {
  const rows = [
    ...groupBy(table.rows, (row) =>
      row
        .slice(1)
        .map((cell) => cell.text)
        .join(),
    ).values(),
  ].map(([first]) => first);
  if (full || rows.length === table.rows.length) return table;
  return {
    ...table,
    rows,
    notes: [...table.notes, prose`An order that changes nothing is left out.`],
  };
}
