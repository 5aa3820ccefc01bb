import { black, type RootedTree, white } from "../trees/rooted.js";
import { type Cell, columnLengths, fitWidths, gridOf, type Table } from "./cell.js";
import { escapeLatex } from "./escape.js";

const packages = "\\usepackage{amsmath,booktabs,forest,xltabular}";

const treeStyle = `\\forestset{bseries/.style={for tree={grow'=north, circle, draw, inner sep=0pt, minimum size=3.6pt,
  l=8pt, l sep=3pt, s sep=3.5pt}, begin draw/.code={\\begin{tikzpicture}[baseline={([yshift=-.5ex]current bounding box.center)}]}}}`;

const fills = ["blue", "red", "green", "magenta", "orange", "cyan"];

/** About what fits across a page of an article in small type. */
const charactersPerLine = 85;

function inForest({ colour, children }: RootedTree): string {
  const fill =
    colour === black ? "black" : colour === white ? "white" : fills[(colour - 2) % fills.length];
  return `[,fill=${fill}${children.map(inForest).join("")}]`;
}

function cellAsLatex(cell: Cell, prefix = ""): string {
  if (cell.kind === "text") return escapeLatex(cell.text);
  if (cell.kind === "picture") return `\\Forest{bseries ${inForest(cell.tree)}}`;
  // A source line must stay within TeX's buffer, however long the formula is.
  return `$${prefix}${cell.latex().join("\\allowbreak\n  ")}$`;
}

function naturalWidths(table: Table): number[] {
  return columnLengths(table).map((length, j) =>
    table.rows.at(0)?.[j].kind === "picture" ? 10 : length,
  );
}

function tableAsLatex(table: Table): string[] {
  const above = [
    ...(table.title ? [`\\textbf{${escapeLatex(table.title)}}`] : []),
    ...table.notes.map((note) => note.map((cell) => cellAsLatex(cell)).join("")),
  ].map((line) => `\\par\\noindent ${line}\\par\\nopagebreak`);
  if (table.columns.length === 0) return ["\\medskip", ...above];

  const natural = naturalWidths(table);
  const allowed = fitWidths(natural, charactersPerLine - 2 * natural.length, 12);
  const wrapping = allowed.filter((width, j) => width < natural[j]);
  const columns = natural.map((width, j) => {
    if (allowed[j] < width)
      return ">{\\raggedright\\arraybackslash\\lineskiplimit=2pt\\lineskip=3pt}X";
    return table.rows.at(0)?.[j].kind === "picture" ? "c" : "l";
  });
  const environment = wrapping.length > 0 ? "xltabular" : "longtable";
  const [head, ...body] = gridOf(table).map(
    (row) => `${row.map((cell) => cellAsLatex(cell, "\\displaystyle ")).join(" & ")} \\\\`,
  );
  return [
    "\\medskip",
    ...above,
    `{\\small\\begin{${environment}}${wrapping.length > 0 ? "{\\linewidth}" : ""}{@{}${columns.join("")}@{}}`,
    `\\toprule\n${head}\n\\midrule\n\\endhead\n\\bottomrule\n\\endfoot`,
    body.join("\\addlinespace\n"),
    `\\end{${environment}}}`,
  ];
}

/** Tables that break across pages, as a fragment to `\input` or as a whole document. */
export function tablesAsLatex(tables: readonly Table[], isDocument: boolean): string {
  const body = [
    "\\begingroup\\raggedright",
    treeStyle,
    ...tables.flatMap(tableAsLatex),
    "\\endgroup",
  ];
  if (!isDocument) return `% Needs ${packages}\n${body.join("\n")}\n`;
  const isWide = tables.some((table) => table.columns.length > 7);
  return [
    "\\documentclass{article}",
    "\\usepackage[T1]{fontenc}",
    "\\usepackage{lmodern}",
    `\\usepackage[a4paper,margin=2cm${isWide ? ",landscape" : ""}]{geometry}`,
    packages,
    "\\begin{document}",
    ...body,
    "\\end{document}\n",
  ].join("\n");
}
