import { orThrow } from "../core/errors.js";
import { convergenceStudy } from "../numerics/convergence.js";
import { formula, paragraph, simpleTable, text } from "../render/cell.js";
import type { Command } from "./command.js";
import { splitList } from "./input.js";
import { methodOnPotential, type ModelOptions } from "./simulate.js";

const convergence: Command<ModelOptions & { readonly steps?: string }> = (
  [operand],
  options,
  context,
) => {
  const { method, ...system } = methodOnPotential(operand, options, context);
  const steps = options.steps === undefined ? undefined : splitList(options.steps);
  const defects = orThrow(
    convergenceStudy(method, {
      ...system,
      order: options.order ?? 6,
      steps,
      digits: options.digits,
    }),
  );
  const rows = defects.map(({ order, step, defect, slope }) => [
    formula(order),
    formula(step),
    defect ? formula(defect.toExponential(3)) : text("below round-off"),
    slope === undefined ? text("") : formula(slope.toFixed(2)),
  ]);
  const notes = [
    paragraph(
      "The defect in the multistep formula of a solution of the modified equation, truncated at each order.",
    ),
  ];
  return {
    tables: () => [
      simpleTable(`Convergence for ${method.name}`, ["order", "h", "defect", "slope"], rows, notes),
    ],
    json: () => ({ name: method.name, defects }),
  };
};

export default convergence;
