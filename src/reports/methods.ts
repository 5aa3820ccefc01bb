import { groupBy } from "../core/arrays.js";
import type { Result } from "../core/errors.js";
import { catalogue } from "../methods/catalogue.js";
import { simpleTable, text } from "../render/cell.js";
import { type CommonOptions, type Findings, type Report, reporting } from "./report.js";

function find(): Findings {
  const entries = [...catalogue].map(([name, description]) => ({ name, description }));
  // A numbered family takes one row.
  const rows = [...groupBy(entries, ({ name }) => name.replace(/\d+/, "K"))].flatMap(
    ([pattern, members]) =>
      members.length > 3
        ? [
            [
              text(pattern),
              text(
                `${members[0].description.replace(/\d+/, "K")}, K = ${[members[0], members[members.length - 1]].map(({ name }) => /\d+/.exec(name)?.[0]).join(" to ")}`,
              ),
            ],
          ]
        : members.map(({ name, description }) => [text(name), text(description)]),
  );
  return {
    tables: () => [simpleTable(undefined, ["name", "method"], rows)],
    json: () => ({ methods: entries }),
  };
}

/** `bseries methods`: the catalogue. */
export function methodsReport(options: CommonOptions = {}): Result<Report> {
  return reporting(options, {}, find);
}
