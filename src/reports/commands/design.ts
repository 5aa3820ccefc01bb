/** The report of `bseries design`: the members of a family that have an order, or a rounded method with more digits. */

import { approximate } from "../../algebra/algebraic/approximate.js";
import { toBig } from "../../algebra/algebraic/decimal.js";
import { symbol } from "../../algebra/algebraic/rational-function.js";
import { type Exact, isRational, symbolsOf, vanishes } from "../../algebra/polynomials/exact.js";
import { type Formula, numeral } from "../../algebra/polynomials/formula.js";
import { factoredFormula, isRounded } from "../../algebra/values/rounded.js";
import { entryProperties } from "../../analysis/accuracy/structure.js";
import { bestMember } from "../../analysis/design/choose.js";
import type { Requirements } from "../../analysis/design/conditions.js";
import {
  designMethod,
  type FamilyDesign,
  inNodes,
  systemOf,
} from "../../analysis/design/family.js";
import { figures } from "../../analysis/design/merit.js";
import { refineMethod } from "../../analysis/design/refine.js";
import { fail } from "../../core/errors.js";
import { oneOf } from "../../core/names.js";
import { placeOf } from "../../methods/entries/entries.js";
import { entriesIn } from "../../methods/entries/kind.js";
import { asRungeKutta, kindOf, type Method, parametersOf } from "../../methods/kinds/table.js";
import { languages } from "../../render/formulas/languages.js";
import { entryCell, methodAsJson, writeMethod } from "../../render/method.js";
import { algebraSystems, writeSystem } from "../../render/systems.js";
import {
  formula,
  type Paragraph,
  paragraph,
  prose,
  simpleTable,
  type Table,
  text,
  textOf,
} from "../../render/tables/cell.js";
import { valueCell } from "../../render/tables/tree-table.js";
import {
  conditionTable,
  fitsScreen,
  optimumNote,
  rangesOf,
  scanFindings,
} from "../parts/choices.js";
import { commands, type OptionsOf } from "../parts/commands.js";
import { load, methodOf, pick, readInputs, toleranceOf } from "../parts/input.js";
import { flagOf } from "../parts/options.js";
import { Context, type Findings, reporting } from "../parts/report.js";

export type DesignReportOptions = OptionsOf<"design">;

/** What is asked for, as in "order 4 and symmetric entries". */
function inWords({ order, effectiveOrder, ...others }: Requirements): string {
  const properties = entryProperties.filter((property) => others[property]).join(", ");
  return [
    `order ${order}`,
    effectiveOrder && `effective order ${effectiveOrder}`,
    properties && `${properties} entries`,
  ]
    .filter(Boolean)
    .join(" and ");
}

function verdictOn(
  { solutions: { length }, isComplete, isNumerical, barrier }: FamilyDesign,
  wanted: Requirements,
): string {
  if (isNumerical) {
    return `A numerical search found ${length === 1 ? "this real solution" : `${length} real solutions`}, and there may be others.`;
  }
  if (length > 0) {
    return `There ${length === 1 ? "is 1 real solution" : `are ${length} real solutions`}${isComplete ? "" : ", and there may be others"}.`;
  }
  return isComplete
    ? `No member with real values has ${inWords(wanted)}.${barrier ? ` ${barrier}` : ""}`
    : "It is not known whether these conditions have a real solution: they are beyond the solver. --to writes them for singular, sympy or mathematica.";
}

function refinementFindings(
  method: Method,
  order: number,
  options: DesignReportOptions,
  context: Context,
): Findings {
  const unused = (
    ["symmetric", "symplectic", "effectiveOrder", "optimise", "scan", "range", "solution"] as const
  ).find((key) => options[key]);
  if (unused) {
    fail(
      "mismatch",
      `--${flagOf(unused, commands.design.options[unused])} needs a family, and ${method.name} has no symbols`,
    );
  }
  const found = refineMethod(method, {
    order,
    digits: options.digits,
    tolerance: toleranceOf(options),
  });
  const { digits, largestMove, movedMost, rounding, embeddedOrders } = found;
  if (asRungeKutta(method)?.bDense) {
    context.warn("the dense output is not refined, and is left out");
  }
  const embedded =
    embeddedOrders.length > 0
      ? `, with embedded weights of order ${embeddedOrders.join(" and ")}`
      : "";
  const notes = [
    prose`The conditions of order ${`${order}`} now hold to ${`${digits}`} digits${embedded}.`,
    prose`The largest move is ${largestMove.toExponential(1)}, at ${movedMost}, where the digits left ${rounding.toExponential()} open.`,
    ...(options.full ? [] : [prose`--to json writes the method, and --full lists its entries.`]),
  ];
  const entries = options.full
    ? entriesIn(kindOf(method), found.method).filter((x) => !vanishes(x))
    : [];
  const rows = entries.map((x) => [text(placeOf(x, found.method)), valueCell(x, digits)]);
  return {
    tables: () => [
      simpleTable(
        `${method.name}, refined`,
        rows.length > 0 ? ["entry", "value"] : [],
        rows,
        notes,
      ),
    ],
    json: () => ({
      name: method.name,
      ...found,
      method: methodAsJson(
        found.method,
        (x) => entryCell(x, isRounded(x) ? digits : undefined).text,
      ),
    }),
    code:
      options.to && writeMethod(found.method, oneOf("language", options.to, languages), { digits }),
  };
}

function solutionFindings(
  name: string,
  found: FamilyDesign,
  wanted: Requirements,
  verdict: Paragraph,
  options: DesignReportOptions,
): Findings {
  const { digits, full } = options;
  const shown = (x: Exact): Exact | Formula => {
    if (symbolsOf([x]).length > 0) return factoredFormula(x);
    const isLong = digits !== undefined || found.isNumerical === true || `${x}`.includes("RootOf");
    return isLong && !vanishes(x) ? numeral(toBig(approximate(x, digits ?? 20)).toString()) : x;
  };
  function tables(): Table[] {
    const blocks = found.solutions.map(({ values, free, excluded }, k) =>
      [
        ...Object.entries(values).map(([own, x]) => [formula(symbol(own)), formula(shown(x))]),
        ...(free.length > 0 ? [[text("free"), text(free.join(", "))]] : []),
        ...excluded.map((x) => [text("not 0"), formula(factoredFormula(x))]),
      ].map((cells, row) => [text(row === 0 ? (options.solution ?? k + 1) : ""), ...cells]),
    );
    const listed = full || blocks.flat().length <= 16 ? blocks : blocks.slice(0, 1);
    const isShown = full === true || fitsScreen(found.conditions);
    const rest = [
      ...(listed.length < blocks.length ? ["the other solutions"] : []),
      ...(isShown ? [] : [`the ${found.conditions.length} conditions`]),
    ];
    const notes = [
      rest.length > 0 ? paragraph(...verdict, ` --full lists ${rest.join(" and ")}.`) : verdict,
    ];
    return [
      simpleTable(
        `Members of ${name} with ${inWords(wanted)}`,
        blocks.length > 0 ? ["solution", "symbol", "value"] : [],
        listed.flat(),
        notes,
      ),
      ...(found.conditions.length > 0 && isShown
        ? [conditionTable("Conditions", found.conditions)]
        : []),
    ];
  }
  const solutions = found.solutions.map(({ values, free, excluded }) => ({
    values: Object.fromEntries(
      Object.entries(values).map(([own, x]) => [
        own,
        symbolsOf([x]).length > 0 || (isRational(x) && !found.isNumerical)
          ? x
          : formula(shown(x)).text,
      ]),
    ),
    free,
    excluded,
  }));
  const isRefuted = found.isComplete && solutions.length === 0;
  return {
    tables,
    json: () => ({ name, ...found, solutions }),
    failure: isRefuted ? `no member has ${inWords(wanted)}` : undefined,
  };
}

function find(options: DesignReportOptions, context: Context): Findings {
  const { symmetric, symplectic, effectiveOrder, digits, solution, optimise, scan } = options;
  const order =
    options.order ??
    (effectiveOrder === undefined
      ? fail("invalid-input", "design needs the --order that is wanted")
      : 1);
  const to =
    options.to === undefined
      ? undefined
      : oneOf("language", options.to.toLowerCase(), [...languages, ...algebraSystems]);
  const loaded = methodOf(load(options.method, options, new Context()));
  const { nodes: nodeNames } = inNodes(loaded);
  const { subjects, settings } = readInputs([options.method], options, context, nodeNames);
  // The symbols are the unknowns here, and need no remark.
  context.undefinedSymbols.clear();
  const [{ name }] = subjects;
  const method = { ...methodOf(subjects[0]), name };
  if (parametersOf(method).length === 0 && (method.rounding ?? options.tolerance) !== undefined) {
    return refinementFindings(method, order, options, context);
  }

  if (options.tolerance !== undefined) {
    fail("mismatch", `--tolerance is for refining, and ${name} has symbols`);
  }
  const wanted = { order, symmetric, symplectic, effectiveOrder };
  const [figure, nodes] = [optimise ?? scan, pick(settings, nodeNames)];
  if (optimise !== undefined && scan !== undefined) {
    fail("invalid-input", "give --optimise or --scan, not both");
  }
  if (figure === undefined && options.range?.length) {
    fail("invalid-input", "--range goes with --optimise or --scan");
  }
  if (scan !== undefined && to) {
    fail("invalid-input", "a scan has no one method to write; leave out --to");
  }
  const choosing =
    figure === undefined
      ? undefined
      : {
          figure: oneOf("figure of merit", figure, figures),
          order,
          ranges: rangesOf(options.range),
        };
  const system = algebraSystems.find((own) => own === to);
  if (system) {
    if (choosing ?? solution) {
      fail("invalid-input", `--to ${system} writes the conditions, and chooses no solution`);
    }
    const { equations, conditions } = systemOf(method, { ...wanted, nodes });
    return {
      tables: () => [conditionTable("Conditions", conditions)],
      json: () => ({ name, conditions }),
      code: writeSystem(equations, parametersOf(method), system),
    };
  }

  const all = designMethod(method, { ...wanted, digits, nodes });
  const verdict = paragraph(verdictOn(all, wanted));
  if (all.solutions.length === 0) {
    return to
      ? fail("does-not-exist", textOf(verdict))
      : solutionFindings(name, all, wanted, verdict, options);
  }
  if (solution !== undefined && !(solution >= 1 && solution <= all.solutions.length)) {
    fail(
      "invalid-input",
      `--solution must be from 1 to ${all.solutions.length}, but is ${solution}`,
    );
  }
  const taken = solution === undefined ? all.solutions : [all.solutions[solution - 1]];
  if (choosing && scan !== undefined) {
    const own = scanFindings(name, taken[0].method, choosing, options.full);
    return {
      ...own,
      json: () => ({
        ...solutionFindings(name, all, wanted, verdict, options).json(),
        ...own.json(),
      }),
    };
  }
  const best = choosing && bestMember(taken, choosing);
  const solutions = best ? [best.member] : taken;
  const answer = best
    ? optimumNote(best.choice, choosing.figure, Object.keys(best.choice.values).length > 0)
    : verdict;
  const own = solutionFindings(name, { ...all, solutions }, wanted, answer, options);
  if (to && solutions.length > 1) {
    context.warn(`this is solution 1 of ${solutions.length}; --solution takes another`);
  }
  return {
    ...own,
    json: () => ({ ...own.json(), optimum: best && { name: choosing.figure, ...best.choice } }),
    code:
      to &&
      writeMethod(
        { ...solutions[0].method, name: `${name} of order ${order}` },
        oneOf("language", to, languages),
        { digits },
      ),
  };
}

/** `bseries design`: the conditions for a family to have an order and their real solutions, or a rounded method refined. */
export const designReport = /* @__PURE__ */ reporting("design", find);
