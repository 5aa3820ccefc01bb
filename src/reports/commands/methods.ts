/** The report of `bseries methods`, which lists the catalogue. */

import type { Result } from "../../core/errors.js";
import { catalogue } from "../../methods/catalogue/catalogue.js";
import { listings } from "../../methods/catalogue/shelves.js";
import { simpleTable, text } from "../../render/tables/cell.js";
import type { CommonOptions } from "../parts/commands.js";
import { type Findings, type Report, reporting } from "../parts/report.js";

function find(): Findings {
  const entries = [...catalogue].map(([name, description]) => ({ name, description }));
  const rows = listings().map(({ name, description, numbers }) => [
    text(name),
    text(description + (numbers ? `, K = ${numbers.join(" to ")}` : "")),
  ]);
  return {
    tables: () => [simpleTable(undefined, ["name", "method"], rows)],
    json: () => ({ methods: entries }),
  };
}

/** `bseries methods`: the catalogue. */
export function methodsReport(options: CommonOptions = {}): Result<Report> {
  return reporting("methods", find)(options);
}
