/** The tables and the notes of `bseries lagrangian`. */

import type { List, OrderedMap } from "immutable";
import type { Exact } from "../../algebra/polynomials/exact.js";
import { factoredFormula } from "../../algebra/values/rounded.js";
import type { ModifiedLagrangian } from "../../analysis/lagrangian/lagrangian.js";
import type { LagrangianCondition } from "../../analysis/lagrangian/obstruction.js";
import { collapseToScalar, showMonomial } from "../../analysis/lagrangian/scalar.js";
import type { TreeSum } from "../../analysis/lagrangian/tree-sum.js";
import {
  formula,
  notation,
  type Paragraph,
  prose,
  simpleTable,
  type Table,
  text,
} from "../../render/tables/cell.js";
import { valueCell } from "../../render/tables/tree-table.js";
import type { RootedTree } from "../../trees/rooted.js";
import type { CommonOptions } from "./commands.js";
import { tableOfTrees } from "./parts.js";

export function sumTable(
  title: string,
  notes: readonly Paragraph[],
  sum: TreeSum,
  options: CommonOptions & { readonly collapse?: boolean },
): Table {
  if (options.collapse) {
    const rows = [...collapseToScalar(sum)].map((term) => [
      formula(term.order),
      notation(showMonomial(term), showMonomial(term, true)),
      valueCell(term.coefficient, options.digits),
    ]);
    return simpleTable(title, ["order", "product", "coefficient"], rows, notes);
  }
  const coefficients = [{ heading: "coefficient", values: sum }];
  return tableOfTrees(
    { title, notes, usual: ["order", "index", "picture", "differential"], coefficients },
    options,
  );
}

export function heading(name: string, sign: string, sum: TreeSum, letter: string): Paragraph {
  const rest = notation(
    `${name} = ν_0 |y'|^2/2 ${sign} W + Σ h^j ${letter}_(j,k) F_(j,k)`,
    `${name} = \\nu_0 |y'|^2/2 ${sign} W + \\sum h^j ${letter}_{j,k} F_{j,k}`,
  );
  return prose`${rest}, where ${notation("j")} is the order and ${notation("ν_0 = ")}${formula(sum.kinetic)}.`;
}

/** Says whether the Lagrangian is in the original variables and, if it is not, what prevents that. */
export function variablesNotes(lagrangian: ModifiedLagrangian): Paragraph[] {
  if (lagrangian.variables === "original") {
    const scope = lagrangian.scalar ? "in dimension 1 only" : "in any dimension";
    return [prose`In the original variables, ${scope}.`];
  }
  const { order, conditions, undecided } = lagrangian.obstruction;
  const verdict = undecided ? "the digits do not tell whether such a" : "no such";
  return [
    prose`In modified variables: at order ${text(order)} ${verdict} Lagrangian exists in the original ones. It would need`,
    ...conditions.map(
      ({ condition, value }) =>
        prose`${formula(condition)} to vanish, and that is ${formula(factoredFormula(value))}.`,
    ),
    prose`In this table read ${notation("q")} for ${notation("y")}, with the change of variables given below.`,
  ];
}

export function changeTable(values: OrderedMap<RootedTree, Exact>, options: CommonOptions): Table {
  const rule = notation(
    "q = y + Σ h^|t| χ(t)/σ(t) F(t)",
    "q = y + \\sum h^{|t|} \\chi(t)/\\sigma(t)\\, F(t)",
  );
  const force = notation("f = ∇W", "f = \\nabla W");
  return tableOfTrees(
    {
      title: "Change of variables",
      notes: [prose`Coefficients are the ${notation("χ(t)")} in ${rule}, with ${force}.`],
      reading: "nystrom",
      usual: ["order", "picture", "symmetry", "differential"],
      coefficients: [{ heading: "coefficient", values }],
    },
    options,
  );
}

export function conditionsTable(conditions: List<LagrangianCondition>): Table {
  const rows = [...conditions].map(({ order, condition }) => [formula(order), formula(condition)]);
  return simpleTable(
    "Conditions on μ = 1/ν for the original variables",
    ["order", "must vanish"],
    rows,
  );
}
