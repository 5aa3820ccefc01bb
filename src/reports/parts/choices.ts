/** How reports show the conditions on a family, and the figures of merit of its members. */

import { canonicalName } from "../../algebra/formula/tokens.js";
import { type Choice, type ChoiceOptions, scanFamily } from "../../analysis/design/choose.js";
import type { OrderCondition } from "../../analysis/design/conditions.js";
import { type Figure, isBetterLarge } from "../../analysis/design/merit.js";
import { largest, total } from "../../core/arrays.js";
import { fail, quote } from "../../core/errors.js";
import { type Method, parametersOf } from "../../methods/kinds/table.js";
import { drawPlot, type Point } from "../../render/plots/plot.js";
import {
  type Cell,
  formula,
  type Paragraph,
  prose,
  simpleTable,
  type Table,
  text,
} from "../../render/tables/cell.js";
import { pairsOf } from "./input.js";
import type { Findings } from "./report.js";

const figureNames: Readonly<Record<Figure, string>> = {
  "error-norm": "error norm",
  "error-constant": "size of the error constant",
  "real-interval": "real interval",
  "imaginary-interval": "imaginary interval",
  periodicity: "interval of periodicity",
  kappa: "size of κ",
};

export function rangesOf(typed: readonly string[] = []): NonNullable<ChoiceOptions["ranges"]> {
  const pairs = Object.entries(pairsOf("--range", typed)).map(([name, ends]) => {
    const [from, to, ...rest] = ends.split("..");
    return from && to && rest.length === 0
      ? ([canonicalName(name), [from, to]] as const)
      : fail("syntax", `--range expects two ends, as in ${name}=0..1, but found ${quote(ends)}`);
  });
  return Object.fromEntries(pairs);
}

function figureCell(figure?: number): Cell {
  if (figure === undefined) return text("no zero-stable method");
  return figure === Infinity ? text("unbounded") : formula(Number(figure.toPrecision(7)));
}

/** As elsewhere, JSON has null for an unbounded length. */
export function scanFindings(
  name: string,
  family: Method,
  options: ChoiceOptions,
  full?: boolean,
): Findings {
  const scan = scanFamily(family, options);
  const [free] = parametersOf(family);
  const label = figureNames[options.figure];
  const title = `The ${label} of ${name} at order ${options.order}`;
  const rows = scan
    .filter((_, k) => full === true || k % 10 === 0)
    .map(({ values, figure }) => [formula(values[free]), figureCell(figure)]);
  const notes = full
    ? []
    : [prose`These are ${`${rows.length}`} of ${`${scan.length}`} values; --full lists all.`];
  const points = scan.map(({ values, figure }): Point => [Number(values[free]), figure ?? NaN]);
  const sizes = points.map(([, y]) => y).filter((y) => y > 0 && y < Infinity);
  const isLogarithmic = !isBetterLarge(options.figure) && largest(sizes) > 30 * Math.min(...sizes);
  return {
    tables: () => [simpleTable(title, [free, label], rows, notes)],
    json: () => ({ scan }),
    plots: () => ({
      scan: drawPlot({
        title,
        xLabel: free,
        yLabel: label,
        isLogarithmic,
        curves: [{ label: "", colour: 0, points }],
      }),
    }),
  };
}

export function optimumNote({ figure }: Choice, kind: Figure, isSearch: boolean): Paragraph {
  const extreme = isBetterLarge(kind) ? "maximum" : "minimum";
  const caveat = isSearch
    ? `This is a local ${extreme}, and a better member may exist.`
    : "No other solution that was found does better.";
  return prose`The ${figureNames[kind]} of this member is ${figureCell(figure)}. ${caveat}`;
}

export function fitsScreen(conditions: readonly OrderCondition[]): boolean {
  return (
    conditions.length <= 16 && total(conditions.map(({ formula: own }) => `${own}`.length)) < 900
  );
}

export function conditionTable(title: string, conditions: readonly OrderCondition[]): Table {
  const rows = conditions.map(({ order, property, formula: own }) => [
    text([property, order || !property ? order : ""].join(" ").trim()),
    formula(own),
  ]);
  return simpleTable(title, ["order", "must vanish"], rows);
}
