/** A first look at a user's input: what it was read as, and which commands have an answer for it. */

import { canonicalName } from "../algebra/formula/tokens.js";
import { symbolsOf } from "../algebra/polynomials/exact.js";
import { analyse } from "../analysis/accuracy/analysis.js";
import type { MethodOrSeries } from "../analysis/conservation/field.js";
import { orNothing, orThrow } from "../core/errors.js";
import { catalogue } from "../methods/catalogue/catalogue.js";
import { namesakes } from "../methods/catalogue/shelves.js";
import {
  coloursOf,
  isLinearMultistep,
  isSecondOrderMultistep,
  type Method,
  multistepParts,
  parametersOf,
  withShifts,
} from "../methods/kinds/table.js";
import { settableIn, withParameters } from "../methods/parameters.js";
import { paragraph, prose, type Table, textOf } from "../render/tables/cell.js";
import { familyOf } from "../series/construct.js";
import { Series } from "../series/series.js";
import { convertReport } from "./commands/convert.js";
import { schemeReport } from "./commands/scheme.js";
import { requireMap } from "./commands/series.js";
import type { CommandName, CommonOptions, SchemeSource } from "./parts/commands.js";
import { load, typedSettings } from "./parts/input.js";
import type { MethodSource } from "./parts/options.js";
import { notesTable, orderCell } from "./parts/parts.js";
import { annotated, Context } from "./parts/report.js";

export interface Overview {
  readonly name: string;
  /** The input as mathematics. */
  readonly table: Table;
  /** Its order and main properties in one sentence. That takes an analysis, and so can wait. */
  readonly summary: () => string;
  /** The usual one comes first. */
  readonly commands: readonly CommandName[];
  /** The names that can be given values. */
  readonly symbols: readonly string[];
}

function commandsFor(method: Method): CommandName[] {
  const isFamily = parametersOf(method).length > 0;
  const isSymmetric =
    isSecondOrderMultistep(method) && analyse(method, { order: 1 }).symmetric !== false;
  const isFormal = isLinearMultistep(method) && !withShifts(method);
  const applies: [CommandName, boolean][] = [
    ["lagrangian", isSymmetric],
    ["analyse", true],
    ["stability", !isFormal && familyOf(coloursOf(method)).colours <= 2],
    ["modified", true],
    ["invariants", true],
    ["parasitic", !isFormal && multistepParts(method).length > 0],
    ["design", !isFormal && isFamily !== (method.rounding !== undefined)],
    ["conjugate", true],
    ["simulate", !isFormal],
    ["convergence", isSymmetric && !isFormal],
    ["series", true],
    ["convert", !isFormal],
  ];
  return applies.flatMap(([name, holds]) => (holds ? [name] : []));
}

function summaryOf(subject: MethodOrSeries): string {
  const found = analyse(subject instanceof Series ? requireMap(subject) : subject);
  const { symmetric, symplectic, stageOrder, embedded, multistep } = found;
  const property = (name: string, holds?: boolean): string[] =>
    holds === undefined ? [] : [holds ? name : `not ${name}`];
  const parts = [
    `${subject instanceof Series || parametersOf(subject).length === 0 ? "Order" : "For general values: order"} ${orderCell(found).text}`,
    ...(embedded
      ? [`embedded order ${embedded.map((own) => orderCell(own).text).join(" and ")}`]
      : []),
    ...(stageOrder ? [`stage order ${stageOrder}`] : []),
    ...property("symmetric", symmetric),
    ...(multistep.length === 1
      ? property("zero-stable", multistep[0].zeroStable)
      : property("symplectic", symplectic)),
  ];
  return `${parts.join("; ")}.`;
}

/** `options.set` may have values for other symbols too, which are left out. */
export function overviewOfMethod(source: MethodSource, options: CommonOptions): Overview {
  const { name, value } = load(source, options, new Context());
  if (value instanceof Series) {
    const table = notesTable(name, prose`A saved series through order ${`${value.order}`}.`);
    const own: CommandName[] =
      value.kind === "map"
        ? ["analyse", "series", "modified", "invariants", "conjugate"]
        : ["series", "modified", "invariants", "conjugate"];
    return {
      name,
      table,
      summary: () => (value.kind === "map" ? summaryOf(value) : ""),
      commands: own,
      symbols: symbolsOf(value.values),
    };
  }
  const symbols = settableIn(value);
  const typed = orNothing(() =>
    Object.entries(typedSettings(options)).filter(([key]) => symbols.includes(canonicalName(key))),
  );
  const method = orNothing(() => withParameters(value, Object.fromEntries(typed ?? []))) ?? value;
  const written = orNothing(() => orThrow(convertReport({ method: value })).tables()[0]);
  const table = written ?? notesTable(name, paragraph(catalogue.get(name) ?? ""));
  const namesake = typeof source === "string" ? namesakes.get(name) : undefined;
  return {
    name,
    table: annotated([table], namesake ? [namesake] : [])[0],
    summary: () => summaryOf(method),
    commands: commandsFor(value),
    symbols,
  };
}

export function overviewOfScheme(source: SchemeSource): Overview {
  const tablesOf = (reduction: boolean): readonly Table[] =>
    orThrow(schemeReport({ scheme: source, reduction, checks: false })).tables();
  const [{ notes, rows }] = orNothing(() => tablesOf(true)) ?? tablesOf(false);
  const end = rows.findIndex(([, degree]) => degree.text !== "");
  const formulas = rows.slice(0, end).map(([, , formula]) => [formula]);
  const name = typeof source === "string" ? source : "the scheme";
  const limit = notes.filter((line) => textOf(line).startsWith("It approximates"));
  const summary = /: o(rder .*)/.exec(limit.map(textOf).join())?.[1].replace(/^/, "O") ?? "";
  const symbols = [...formulas, ...notes].flatMap(
    (line) => textOf(line).match(/\p{Letter}\w*/gu) ?? [],
  );
  return {
    name,
    table: notesTable(name, ...formulas, ...limit),
    summary: () => summary,
    commands: ["scheme"],
    symbols,
  };
}
