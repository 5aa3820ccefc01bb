/** Writes tables as HTML, with formulas in MathML and trees in inline SVG. */

import katex from "katex";
import { type Cell, mapRows, type Paragraph, type Table } from "./cell.js";
import { drawTree, inlineSvg } from "../formulas/drawing.js";
import { escapeXml } from "../formulas/escape.js";

const style = `
:root { color-scheme: light dark; }
body { margin: 2rem auto; padding: 0 1rem; max-width: 68rem; font: 1rem/1.5 Georgia, serif; overflow-wrap: break-word; }
h2 { font-size: 1.2rem; margin: 2rem 0 0.5rem; }
p { margin: 0.3rem 0; }
section { overflow-x: auto; }
table { border-collapse: collapse; margin-top: 1rem; border-block: 1.5px solid; }
th { border-bottom: 1px solid; }
th, td { padding: 0.4rem 0.8rem; text-align: left; }
tr + tr td { border-top: 1px solid #8884; }
td:has(svg) { text-align: center; }
svg { vertical-align: middle; }
math { font-family: "Latin Modern Math", "STIX Two Math", "Cambria Math", math; font-size: 1.1em; margin-block: 0.15em; }
.dot { font-size: 0.55em; padding-bottom: 0.25em; }
`;

/** The accent of a derivative in time is faint, and some fonts set it on the letter. */
const dot = '<mtext class="dot">•</mtext>';

const longestUnbroken = 36;

/** MathML needs no fonts or scripts. It never breaks a line, so each piece is set on its own. */
function cellAsHtml(cell: Cell, prefix = ""): string {
  if (cell.kind === "text") return escapeXml(cell.text);
  if (cell.kind === "picture") return inlineSvg(drawTree(cell.tree), cell.text);
  const options = { output: "mathml", strict: false, throwOnError: false } as const;
  const pieces = cell.text.length > longestUnbroken ? cell.latex() : [cell.latex().join("")];
  // Mathematical fonts raise their primes already, and the empty group makes a leading sign binary.
  return pieces
    .map((piece, i) => prefix + (i > 0 ? "{}" : "") + piece.replaceAll("'", "\\text{′}"))
    .map((piece) => katex.renderToString(piece, options))
    .join("<wbr>")
    .replaceAll("<mo>˙</mo>", dot);
}

function paragraphAsHtml(cells: Paragraph): string {
  return `<p>${cells.map((cell) => cellAsHtml(cell)).join("")}</p>`;
}

/** Not every screen reader takes MathML for the name of a column, and a single letter does not need it. */
function inTable(cell: Cell, tag: string): string {
  const isLetter = tag === "th" && cell.kind === "formula" && /^\p{Letter}$/u.test(cell.text);
  return `<${tag}>${isLetter ? `<i>${cell.text}</i>` : cellAsHtml(cell, "\\displaystyle ")}</${tag}>`;
}

export function tableAsHtml(table: Table): string {
  const line = (row: readonly Cell[], tag: string): string =>
    `<tr>${row.map((cell) => inTable(cell, tag)).join("")}</tr>`;
  const [head, ...body] = mapRows(table, (row, i) => line(row, i === 0 ? "th" : "td"));
  return [
    "<section>",
    ...(table.title ? [`<h2>${escapeXml(table.title)}</h2>`] : []),
    ...table.notes.map(paragraphAsHtml),
    ...(head ? [`<table><thead>${head}</thead><tbody>`, body.join("\n"), "</tbody></table>"] : []),
    ...(table.definitions ?? []).map(paragraphAsHtml),
    "</section>",
  ].join("\n");
}

/** One file that needs no network, and follows the reader's light or dark setting. */
export function tablesAsHtml(tables: readonly Table[]): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeXml(tables.at(0)?.title ?? "Table")}</title>
<style>${style}</style>
</head>
<body>
${tables.map(tableAsHtml).join("\n")}
</body>
</html>
`;
}
