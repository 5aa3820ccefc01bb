/** The report of `bseries trees`, which lists or counts the trees of one kind. */

import { exactFormula } from "../../algebra/algebraic/rational-function.js";
import {
  type ConditionKind,
  conditionKinds,
  conditionsOfKind,
  countConditions,
  type GeneralCondition,
} from "../../analysis/design/tables.js";
import { evenOrders } from "../../analysis/lagrangian/tree-sum.js";
import { range } from "../../core/arrays.js";
import { fail, type Result } from "../../core/errors.js";
import { limits, requireWithin } from "../../core/limits.js";
import { oneOf } from "../../core/names.js";
import { formulaToLatex } from "../../render/formulas/latex-formula.js";
import {
  type Cell,
  formula,
  notation,
  paragraph,
  simpleTable,
  type Table,
  text,
} from "../../render/tables/cell.js";
import type { AnyTree } from "../../render/tables/columns.js";
import { lagrangianTrees, nystromTrees, rootedTrees } from "../../trees/enumerate.js";
import { countTrees } from "../../trees/family.js";
import { RootedTree } from "../../trees/rooted.js";
import type { OptionsOf } from "../parts/commands.js";
import { tableOfTrees, treesAsJson } from "../parts/parts.js";
import { type Context, type Findings, type Report, reporting } from "../parts/report.js";

export type TreesReportOptions = OptionsOf<"trees">;

/** A count for JSON: a string if it would lose digits as a number. */
function integer(n: bigint): number | string {
  return n <= Number.MAX_SAFE_INTEGER ? Number(n) : `${n}`;
}

function countFindings(
  title: string,
  orders: readonly number[],
  countOf: (order: number) => bigint,
): Findings {
  const counts = orders.map((order) => ({ order, count: countOf(order) }));
  const rows = counts.map((row) => [formula(row.order), formula(row.count)]);
  return {
    tables: () => [simpleTable(title, ["order", "count"], rows)],
    json: () => ({ counts: counts.map((row) => ({ ...row, count: integer(row.count) })) }),
  };
}

const orderedSums = "In Σ′, a term is divided by m! for each m indices that are equal.";

/** What each kind is called, and how its conditions are read. */
const conventions: Readonly<Record<ConditionKind, readonly [name: string, note: string]>> = {
  "runge-kutta": ["Runge-Kutta methods", "Each node c is the sum of its row of A."],
  partitioned: [
    "partitioned Runge-Kutta methods",
    "A hat marks the tableau of colour 1. Each node c is the sum of its row.",
  ],
  separable: [
    "partitioned methods on separable problems",
    "A hat marks the tableau of colour 1. Each node c is the sum of its row.",
  ],
  nystrom: [
    "Nyström methods for y'' = f(y)",
    "The weights of the position are b(1 − c), which makes their conditions follow.",
  ],
  symplectic: [
    "symplectic Runge-Kutta methods",
    "Each tree stands for all its rootings, and superfluous trees need no condition.",
  ],
  splitting: [
    "splittings in two parts",
    `Stage i is the flow of A (colour 0) over a_i and then that of B over b_i, and c_i = a_1 + … + a_i. ${orderedSums}`,
  ],
  composition: [
    "compositions of a symmetric method of order 2",
    `Step i has the length γ_i h. Colour k is the letter 2k + 1. ${orderedSums}`,
  ],
};

function conditionFindings(typed: string, options: TreesReportOptions, context: Context): Findings {
  const { order = 4, maxTrees } = options;
  const kind = oneOf("kind of condition", typed.toLowerCase().replace("ö", "o"), conditionKinds);
  if ((options.kind ?? "rooted") !== "rooted" || options.colours !== undefined) {
    fail(
      "invalid-input",
      "--conditions chooses its own trees, and does not go with --kind or --colours",
    );
  }
  requireWithin("the order", order, limits.vertices);
  const [name, note] = conventions[kind];
  const title = `Order conditions of ${name} through order ${order}`;
  const orders = range(1, order + 1);
  const counted = countFindings(title, orders, (n) => countConditions(kind, n));
  if (options.count) return counted;
  context.expectRows(orders.reduce((sum, n) => sum + countConditions(kind, n), 0n));
  const all = conditionsOfKind(kind, { order, maxTrees });
  const equation = ({ sum, latex, value }: GeneralCondition): Cell =>
    notation(`${sum} = ${value}`, `${latex} = ${formulaToLatex(exactFormula(value)).join("")}`);
  const hasWords = all.some(({ word }) => word);
  const tables = (): Table[] => {
    const reading = kind === "nystrom" ? kind : "field";
    const trees = tableOfTrees(
      { trees: all.map(({ tree }) => tree), reading, usual: ["picture"] },
      options,
    );
    const own = simpleTable(
      title,
      ["order", ...(hasWords ? ["word"] : []), "condition"],
      [],
      [paragraph(note)],
    );
    const others = trees.columns.flatMap(({ key }, j) =>
      key === "order" || key === "condition" ? [] : [j],
    );
    const rows = all.map((row, i) => [
      formula(row.order),
      ...others.map((j) => trees.rows[i][j]),
      ...(row.word ? [text(row.word)] : []),
      equation(row),
    ]);
    return [
      {
        ...own,
        columns: own.columns.toSpliced(1, 0, ...others.map((j) => trees.columns[j])),
        rows,
      },
    ];
  };
  const conditions = (): object[] =>
    all.map((own) => ({
      order: own.order,
      tree: `${own.tree}`,
      word: own.word,
      sum: own.sum,
      value: own.value,
    }));
  return { tables, json: () => ({ ...counted.json(), conditions: conditions() }) };
}

function find(options: TreesReportOptions, context: Context): Findings {
  if (options.conditions !== undefined) {
    return conditionFindings(options.conditions, options, context);
  }
  const typed = (options.kind ?? "rooted").replace("ö", "o").replace("color", "colour");
  const chosen = oneOf("kind of tree", typed, ["rooted", "bicoloured", "nystrom", "lagrangian"]);
  const kind = chosen === "bicoloured" ? "rooted" : chosen;
  if (options.colours !== undefined && chosen !== "rooted") {
    fail("invalid-input", "--colours goes with --kind rooted");
  }
  const { order = 4, colours = chosen === "bicoloured" ? 2 : 1, maxTrees } = options;

  const name = chosen[0].toUpperCase() + chosen.slice(1).replace("strom", "ström");
  const title = `${name} trees${options.colours ? ` in ${colours} colours` : ""} through order ${order}`;

  const orders = (): number[] => (kind === "lagrangian" ? evenOrders(order) : range(1, order + 1));
  const countOf = (n: number): bigint => countTrees(kind, n, { colours });
  if (options.count) {
    requireWithin("the order", order, limits.vertices);
    return countFindings(title, orders(), countOf);
  }
  if (order <= limits.vertices) {
    context.expectRows(orders().reduce((sum, n) => sum + countOf(n), 0n));
  }
  const lists = { rooted: rootedTrees, nystrom: nystromTrees, lagrangian: lagrangianTrees };
  const all: AnyTree[] = [...lists[kind](order, { from: 1, colours, maxTrees })];
  const reading = kind === "rooted" ? "field" : kind;
  const asJson = treesAsJson(reading);
  const usual =
    kind === "lagrangian"
      ? (["order", "index", "picture", "symmetry", "differential", "indices"] as const)
      : (["order", "picture", "symmetry", "density", "differential"] as const);
  return {
    tables: () => [tableOfTrees({ title, trees: all, reading, usual }, options)],
    json: () => ({
      trees: all.map((tree) =>
        asJson(tree, {
          symmetry: integer(tree.symmetry),
          density:
            kind === "rooted" && tree instanceof RootedTree ? integer(tree.density) : undefined,
        }),
      ),
    }),
  };
}

/** `bseries trees`: a list of trees, or their numbers. */
export function treesReport(options: TreesReportOptions = {}): Result<Report> {
  return reporting("trees", find)(options);
}
