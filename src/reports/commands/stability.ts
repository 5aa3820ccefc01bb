/** The report of `bseries stability`: verdicts, intervals, roots and plots. */

import { polynomialFormula } from "../../algebra/algebraic/algebraic.js";
import { exactFormula, isExact, symbol } from "../../algebra/algebraic/rational-function.js";
import { type Exact, vanishes } from "../../algebra/polynomials/exact.js";
import {
  type Formula,
  fractionOf,
  isNumeral,
  plainText,
  sumOf,
} from "../../algebra/polynomials/formula.js";
import { forPython } from "../../algebra/polynomials/python.js";
import { horner, type Univariate } from "../../algebra/rings/univariate.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { centreOf, formulaOf, isRounded } from "../../algebra/values/rounded.js";
import type { Interval } from "../../analysis/stability/characteristic.js";
import { type Stability, stability } from "../../analysis/stability/stability.js";
import { filled, keysOf } from "../../core/arrays.js";
import { orNothing } from "../../core/errors.js";
import { oneOf } from "../../core/names.js";
import { requireList } from "../../methods/entries/entries.js";
import {
  coloursOf,
  type Method,
  multistepParts,
  polynomialsOf,
} from "../../methods/kinds/table.js";
import {
  type NamedStability,
  plotStability,
  stabilityPlots,
} from "../../render/plots/stability-plots.js";
import {
  type Cell,
  formula,
  notation,
  type Paragraph,
  paragraph,
  prose,
  simpleTable,
  type Table,
  text,
} from "../../render/tables/cell.js";
import type { CommonOptions, OptionsOf } from "../parts/commands.js";
import { methodOf, readInputs, toleranceOf } from "../parts/input.js";
import { digitsDoNotTell, notesTable, readableCell, yesOrNo } from "../parts/parts.js";
import { type Context, type Findings, isForPrograms, reporting } from "../parts/report.js";
import { bandTable, rootsAsJson, rootTable, spacingNotes } from "../parts/roots.js";

export type StabilityReportOptions = OptionsOf<"stability">;

/** R as a formula, from the constant term up. A symbol of the method may have taken the name z. */
function functionFormula(
  { stabilityFunction: R, symbols }: Stability,
  written?: (x: Exact) => Formula,
): Formula | undefined {
  const z = symbols.includes("z") ? "z_" : "z";
  if (!R) return undefined;
  const side = (p: Univariate<Exact>): Formula => sumOf(polynomialFormula(p, z, written));
  if (R.denominator.length === 1) return side(R.numerator);
  return fractionOf([side(R.numerator)], [side(R.denominator)]);
}

/** R(z_1, z_2) as a formula, if the method is a pair of tableaux. */
function additiveFormula(
  { additiveFunction: R, symbols }: Stability,
  written: (x: Exact) => Formula,
): Formula | undefined {
  if (!R) return undefined;
  const names = ["z_1", "z_2"].map((name) =>
    symbol(symbols.some((own) => /^z_?[12]$/.test(own)) ? `z${name}` : name),
  );
  const [above, below] = [R.numerator, R.denominator].map((side) =>
    written(
      horner(
        E,
        side.map((row) => horner(E, row, names[1])),
        names[0],
      ),
    ),
  );
  return isNumeral(below, "1") ? above : fractionOf([above], [below]);
}

const questions = {
  zeroStable: "zero-stable",
  aStable: "A-stable",
  lStable: "L-stable",
  angle: "angle of A(α)-stability",
  realInterval: "real interval",
  imaginaryInterval: "imaginary interval",
  periodicity: "interval of periodicity",
  phaseLag: "phase lag",
  sspCoefficient: "SSP coefficient",
  algebraicallyStable: "algebraically stable",
} as const;

function answerCell(
  found: Stability,
  key: keyof typeof questions,
  digits?: number,
): Cell | undefined {
  const answer = found[key];
  if (found.undecided.includes(key)) return text(digitsDoNotTell);
  if (answer === undefined) return undefined;
  if (typeof answer === "boolean") return yesOrNo(answer);
  if (answer === "unbounded") return text(answer);
  if (isExact(answer)) {
    const cell = readableCell(answer, digits);
    if (key === "sspCoefficient") return formula(Number(answer));
    return key === "angle" ? text(`${cell.text}°`) : cell;
  }
  const terms = [...filled(answer.order + 1, E.zero), answer.constant];
  return formula(sumOf(polynomialFormula(terms, "H", (x) => formulaOf(x, digits ?? 10))));
}

const oscillatorNote = prose`On y'' = -ω²y, with H = ωh, intervals are ranges of H².`;
const colourNote = text(" In two colours, colour 0 moves y'.");

function notesOn({ name, stability: found }: NamedStability): Paragraph[] {
  const notes = (found.unsolved ?? []).map((factor) => {
    const written = formula(sumOf(polynomialFormula(factor, "z").reverse()));
    return prose`ρ has the factor ${written}, whose roots depend on the symbols.`;
  });
  if (found.polynomial.flat().some(isRounded)) {
    notes.unshift(
      prose`${name} has rounded or approximate entries, so its verdicts hold as far as the digits go.`,
    );
  }
  const open = found.symbols.join(", ");
  if (open) {
    notes.push(
      prose`For the verdicts and intervals of ${name}, give values to ${open} with --set.`,
    );
  }
  return notes;
}

/** The roots of ρ, or the eigenvalues of V, for a method that has either. */
function rootTables(
  method: Method,
  { name, stability: found }: NamedStability,
  options: CommonOptions,
): Table[] {
  const part = multistepParts(method).at(0);
  const title = `${part ? "Roots of ρ" : "Eigenvalues of V"} for ${name}`;
  const notes = part ? spacingNotes(polynomialsOf(part).spacing) : [];
  if (found.roots) return [{ ...rootTable(title, found.roots, options), notes }];
  const doubt = prose`Whether roots coincide, ${digitsDoNotTell}.`;
  return found.undecided.includes("roots") ? [notesTable(title, doubt)] : [];
}

function asJson({ name, stability: found }: NamedStability): object {
  // JSON has null for an unbounded length, so one beyond the range of doubles must stay a number.
  const length = (interval?: Interval): number | null | undefined =>
    interval === "unbounded"
      ? null
      : interval &&
        Math.min(
          Number.MAX_VALUE,
          Number(centreOf(interval)) || Number(!vanishes(interval)) * Number.MIN_VALUE,
        );
  const [R, additive] = [functionFormula, additiveFormula].map((own) =>
    own(found, (x) => exactFormula(centreOf(x))),
  );
  return {
    name,
    ...found,
    polynomial: undefined,
    additiveFunction: additive && forPython(plainText(additive)),
    stabilityFunction: R && forPython(plainText(R)),
    roots: found.roots && rootsAsJson(found.roots),
    unsolved: found.unsolved?.length ? found.unsolved : undefined,
    angle: length(found.angle),
    realInterval: length(found.realInterval),
    imaginaryInterval: length(found.imaginaryInterval),
    periodicity: length(found.periodicity),
    sspCoefficient: length(found.sspCoefficient),
    orbitBands: found.orbitBands?.map(({ from, to }) => [from, to]),
    orbitResonances: found.orbitBands,
  };
}

function find(options: StabilityReportOptions, context: Context): Findings {
  requireList("methods", options.methods);
  const { digits } = options;
  const kind =
    options.plotKind === undefined
      ? undefined
      : oneOf("kind of plot", options.plotKind, stabilityPlots);
  const all = readInputs(options.methods, options, context).subjects.map((subject) => ({
    name: subject.name,
    stability: stability(methodOf(subject), { tolerance: toleranceOf(options) }),
    method: methodOf(subject),
  }));
  const row = (key: keyof typeof questions): Cell[][] => {
    const cells = all.map(({ stability }) => answerCell(stability, key, digits));
    return cells.some(Boolean)
      ? [[text(questions[key]), ...cells.map((own) => own ?? text(""))]]
      : [];
  };
  function tables(): Table[] {
    const notes = all.flatMap(({ name, stability }) => {
      const [R, additive] = [functionFormula, additiveFormula].map((own) =>
        own(stability, (x) => formulaOf(x, digits ?? 10)),
      );
      const owner = all.length > 1 ? `${name}: ` : "";
      if (additive) {
        return [
          paragraph(owner, "As an additive pair, ", notation("R(z_1, z_2) = "), formula(additive)),
        ];
      }
      return R ? [paragraph(owner, notation("R(z) = "), formula(R))] : [];
    });
    if (all.some(({ stability }) => stability.equation === "oscillator")) {
      notes.push(
        all.some(({ method }) => coloursOf(method) === 2)
          ? [...oscillatorNote, colourNote]
          : oscillatorNote,
      );
    }
    const names = all.map(({ name }) => name);
    const headings = ["property", ...(all.length > 1 ? names : ["value"])];
    const title = `Linear stability of ${names.join(", ")}`;
    return [
      simpleTable(title, headings, keysOf(questions).flatMap(row), [
        ...notes,
        ...all.flatMap(notesOn),
      ]),
      ...all.flatMap(({ name, stability: { orbitBands: bands } }) =>
        bands && !isForPrograms(options) ? [bandTable(name, bands)] : [],
      ),
      ...all.flatMap((own) => rootTables(own.method, own, options)),
    ];
  }
  function plots(): Record<string, string> {
    const [first, ...others] = kind ? [kind] : stabilityPlots;
    const drawn = { [first]: plotStability(first, all) };
    // The other kinds are drawn only where they apply.
    for (const other of others) orNothing(() => (drawn[other] = plotStability(other, all)));
    return drawn;
  }
  const json = (): object => (all.length === 1 ? asJson(all[0]) : { methods: all.map(asJson) });
  return { tables, json, plots };
}

/** `bseries stability`: linear stability of one method, or of several side by side, with plots. */
export const stabilityReport = /* @__PURE__ */ reporting("stability", find);
