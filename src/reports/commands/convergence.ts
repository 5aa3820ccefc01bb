/** The report of `bseries convergence`: a table of defects by order and step. */

import { convergenceStudy } from "../../numerics/convergence.js";
import { formula, prose, simpleTable, text } from "../../render/tables/cell.js";
import type { OptionsOf } from "../parts/commands.js";
import { splitList } from "../parts/lists.js";
import { withoutRepeats } from "../parts/parts.js";
import { type Context, type Findings, reporting } from "../parts/report.js";
import { methodOnPotential } from "./simulate.js";

export type ConvergenceReportOptions = OptionsOf<"convergence">;

function find(options: ConvergenceReportOptions, context: Context): Findings {
  const { method, ...system } = methodOnPotential(options.method, options, context);
  const steps = options.steps === undefined ? undefined : splitList(options.steps);
  const { order = 6, digits } = options;
  const defects = convergenceStudy(method, { ...system, order, steps, digits });
  const rows = defects.map(({ order, step, defect, slope }) => [
    formula(order),
    formula(step),
    defect ? formula(defect.toExponential(3)) : text("below round-off"),
    slope === undefined ? text("") : formula(slope.toFixed(2)),
  ]);
  const notes = [
    prose`The defect in the multistep formula of a solution of the modified equation, truncated at each order.`,
  ];
  return {
    tables: () => [
      withoutRepeats(
        simpleTable(
          `Convergence for ${method.name}`,
          ["order", "h", "defect", "slope"],
          rows,
          notes,
        ),
        options,
      ),
    ],
    json: () => ({ name: method.name, defects }),
  };
}

/** `bseries convergence`: how the defect of the modified equation falls with h. */
export const convergenceReport = /* @__PURE__ */ reporting("convergence", find);
