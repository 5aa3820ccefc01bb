/** The report of `bseries convert`: a method's coefficients, as a table or as code. */

import { polynomialFormula } from "../../algebra/algebraic/algebraic.js";
import { isExact } from "../../algebra/algebraic/rational-function.js";
import { type Exact, vanishes } from "../../algebra/polynomials/exact.js";
import { type Formula, mapNames, sumOf } from "../../algebra/polynomials/formula.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { typicalValue } from "../../algebra/values/known-digits.js";
import { formulaOf, isRounded } from "../../algebra/values/rounded.js";
import { filled, largest, range } from "../../core/arrays.js";
import { oneOf } from "../../core/names.js";
import type { FlatValue } from "../../formats/code/flat.js";
import {
  asRungeKutta,
  kindOf,
  type Method,
  multistepParts,
  withShifts,
} from "../../methods/kinds/table.js";
import type { ShiftSum } from "../../methods/multistep/shifts.js";
import { languages } from "../../render/formulas/languages.js";
import { fromText } from "../../render/formulas/latex-formula.js";
import { nodesOf } from "../../render/formulas/printed.js";
import {
  asTableau,
  entryCell,
  isArray,
  methodAsJson,
  partsOf,
  writeMethod,
} from "../../render/method.js";
import {
  type Cell,
  formula,
  notation,
  paragraph,
  prose,
  simpleTable,
  type Table,
  text,
} from "../../render/tables/cell.js";
import type { OptionsOf } from "../parts/commands.js";
import { methodOf, readInputs } from "../parts/input.js";
import { notesTable } from "../parts/parts.js";
import { type Context, type Findings, reporting } from "../parts/report.js";

export type ConvertReportOptions = OptionsOf<"convert">;

/** A table whose columns after the first are numbered. Short rows are filled with blanks. */
function numbered(
  title: string,
  corner: string,
  rows: Table["rows"],
  notes?: Table["notes"],
): Table {
  const width = largest(rows.map(({ length }) => length));
  const padded = rows.map((row) => [...row, ...filled(width - row.length, text(""))]);
  return simpleTable(title, [corner, ...range(1, width).map(String)], padded, notes);
}

/** ρ or σ as a sum of powers of z, from the highest down. A shift need not be a whole number. */
function shiftFormula(terms: ShiftSum, digits?: number): Cell {
  const written = (x: Exact): Formula =>
    isRounded(x) || digits !== undefined ? fromText(entryCell(x, digits).text) : formulaOf(x);
  const descending = terms.toSorted((a, b) => typicalValue(b.shift) - typicalValue(a.shift));
  const powers = descending.map(({ shift, weight }) => {
    if (vanishes(shift)) return written(weight);
    const [term] = polynomialFormula([E.zero, weight], "z", written);
    if (E.equals(shift, E.one)) return term;
    return mapNames(term, (base) =>
      base.name === "z" ? { kind: "power", base, exponent: formulaOf(shift) } : base,
    );
  });
  return formula(sumOf(powers));
}

function tablesOf(method: Method, digits?: number, full?: boolean): Table[] {
  const cell = (value: FlatValue): Cell =>
    isExact(value) ? entryCell(value, digits) : text(String(value));
  const labelled = ([name, value]: readonly [string, FlatValue]): Cell[][] => {
    if (!isArray(value)) return [];
    if (!value.every(isArray)) return [[text(name), ...value.map(cell)]];
    return value.map((row, i) => [text(`${name}, row ${i + 1}`), ...row.map(cell)]);
  };
  const parts = partsOf(method);
  const bound = method.rounding?.toExponential();
  const rounding = bound ? [prose`The entries are taken as rounded, by up to ${bound}.`] : [];
  const tableau = asRungeKutta(method);
  if (tableau) {
    const stages = nodesOf(tableau).map((node, i) => [node, ...tableau.A[i]].map(cell));
    const weights = parts.filter(([name]) => name.startsWith("b")).flatMap(labelled);
    return [numbered(method.name, "c", [...stages, ...weights], rounding)];
  }
  const formulas = multistepParts(method).flatMap((part) => withShifts(part) ?? []);
  if (formulas.length > 0) {
    const equation =
      formulas[0].derivative === 1
        ? notation("ρ(E) y = h σ(E) f(y)", "\\rho(E)\\, y = h\\, \\sigma(E) f(y)")
        : notation("ρ(E) y = h^2 σ(E) f(y)", "\\rho(E)\\, y = h^2 \\sigma(E) f(y)");
    const polynomials = formulas.flatMap(({ rho, sigma }) => [
      paragraph(notation("ρ(z) = "), shiftFormula(rho, digits)),
      paragraph(notation("σ(z) = "), shiftFormula(sigma, digits)),
    ]);
    return [
      notesTable(method.name, paragraph(equation), ...polynomials, ...rounding),
      ...(full ? [numbered("Its weights", "part", parts.flatMap(labelled))] : []),
    ];
  }
  const singles = parts.flatMap(([name, value]) =>
    isArray(value) ? [] : [prose`${name}: ${cell(value)}`],
  );
  return [numbered(method.name, "part", parts.flatMap(labelled), [...singles, ...rounding])];
}

function find(options: ConvertReportOptions, context: Context): Findings {
  const [subject] = readInputs([options.method], options, context).subjects;
  const method = { ...methodOf(subject), name: subject.name };
  const { digits, to } = options;
  const language = oneOf("language", to ?? "json", languages);
  const code = writeMethod(method, language, { digits });
  // A collocation method is shown by its tableau, which only decimals can give.
  const shown = digits ?? (kindOf(method).tableau ? 12 : undefined);
  return {
    tables: () => tablesOf(asTableau(method, digits ?? 12) ?? method, shown, options.full),
    json: () => methodAsJson(method, (x) => entryCell(x, digits).text),
    // A method file has no room for the fields that reports add, so JSON is printed as code.
    code: to === undefined && options.format !== "json" ? undefined : code,
  };
}

/** `bseries convert`: how a method was read, or the method in another language. */
export const convertReport = /* @__PURE__ */ reporting("convert", find);
