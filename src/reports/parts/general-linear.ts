/** What `bseries analyse` says of a general linear method beyond its series. */

import { bestOrderOf, propertiesOfMatrices } from "../../analysis/conservation/general-linear.js";
import { type Method, parametersOf } from "../../methods/kinds/table.js";
import { type Cell, type Table, text } from "../../render/tables/cell.js";
import type { ToleranceOption } from "../../series/accuracy.js";
import type { OrderOptions } from "../../series/construct.js";
import type { CommonOptions } from "./commands.js";
import { orderCell, yesOrNo } from "./parts.js";
import { rootsAsJson, rootTable } from "./roots.js";

/** The rows and the fields that `analyse` adds for a general linear method. */
export function generalLinearFindings(
  method: Method,
  order: number,
  options: Partial<OrderOptions> & ToleranceOption & CommonOptions,
): { rows: Cell[][]; tables: Table[]; json: object } {
  const bestOrder = bestOrderOf(method, options, order);
  const { zeroStable, gSymplectic, eigenvalues } = propertiesOfMatrices(method);
  const reason = parametersOf(method).length > 0 ? "not decided: that needs numbers" : undefined;
  return {
    rows: [
      [text("order after the best start"), orderCell(bestOrder)],
      [text("zero-stable"), yesOrNo(zeroStable, reason)],
      [text("G-symplectic"), yesOrNo(gSymplectic, reason)],
    ],
    tables: eigenvalues ? [rootTable("Eigenvalues of V", eigenvalues, options)] : [],
    json: {
      effectiveOrder: bestOrder.order,
      bestOrder,
      zeroStable,
      gSymplectic,
      roots: eigenvalues && rootsAsJson(eigenvalues),
    },
  };
}
