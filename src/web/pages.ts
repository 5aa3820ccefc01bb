/** The tables of a result in pages, and as files, with the same names for their shared factors everywhere. */

import { mapMatrix } from "../algebra/rings/matrix.js";
import { readable } from "../core/limits.js";
import { type Paragraph, type Table, text, textOf } from "../render/tables/cell.js";
import { type Format, render } from "../render/tables/formats.js";
import { tableAsHtml } from "../render/tables/html.js";
import { withSharedFactors } from "../render/tables/shared-factors.js";
import type { Page } from "./messages.js";

/** More than this would stall the page while it is laid out. */
const [mostCharacters, mostRows] = [20_000, 100];

/** The places at which the pages of a table start. */
function pageStarts({ rows }: Table): number[] {
  const starts = [0];
  let used = 0;
  rows.forEach((row, i) => {
    const { length } = textOf(row);
    const isFull =
      used > 0 && (used + length > mostCharacters || i - starts[starts.length - 1] === mostRows);
    if (isFull) starts.push(i);
    used = length + (isFull ? 0 : used);
  });
  return starts;
}

const isDefinition = (line: Paragraph): boolean => line.at(0)?.kind === "formula";

export class Pages {
  readonly #named: readonly Table[];

  /** `reword` is applied to the words around each table. */
  constructor(
    private readonly tables: readonly Table[],
    isExpanded: boolean,
    private readonly reword: (words: string) => string,
  ) {
    this.#named = isExpanded ? tables : withSharedFactors(tables);
  }

  /** Some rows of a table, with the definitions of just the factors that they use, wherever those first stood. */
  #part(index: number, from: number, to?: number): Table {
    const table = this.#named[index];
    const rows = table.rows.slice(from, to);
    const used = new Set(
      rows.flatMap((row) => row.flatMap((cell) => cell.text.match(/\b\w_\d+/g) ?? [])),
    );
    const all = this.#named.flatMap(({ definitions = [] }) => definitions.filter(isDefinition));
    const remarks = table.definitions?.filter((line) => !isDefinition(line)) ?? [];
    return {
      ...table,
      rows,
      definitions: [...all.filter(([name]) => used.has(name.text)), ...remarks],
    };
  }

  page(index: number, page: number): Page {
    const { rows, columns } = this.#named[index];
    const starts = pageStarts(this.#named[index]);
    const [from, to = rows.length] = starts.slice(page);
    const part = this.#part(index, from, to);
    const [notes, definitions] = [part.notes, part.definitions ?? []].map((lines) =>
      mapMatrix(lines, (cell) => (cell.kind === "text" ? text(this.reword(cell.text)) : cell)),
    );
    return {
      table: index,
      page,
      pages: starts.length,
      rows:
        columns.length > 0
          ? `Rows ${readable(from + 1)} to ${readable(to)} of ${readable(rows.length)}`
          : undefined,
      html: tableAsHtml({ ...part, notes, definitions }),
    };
  }

  firstPages(): Page[] {
    return this.tables.map((_, index) => this.page(index, 0));
  }

  /** CSV has no room for definitions, and so has its formulas written out. */
  file(index: number, format: Format): string {
    return render(format === "csv" ? this.tables[index] : this.#part(index, 0), format, {
      expanded: true,
    });
  }
}
