/** The part of `bseries simulate` that steps any method on any problem. */

import { inComplexDoubles } from "../../algebra/algebraic/approximate.js";
import { toExact } from "../../algebra/formula/read.js";
import { timeAmong } from "../../algebra/formula/tokens.js";
import { mapMatrix } from "../../algebra/rings/matrix.js";
import { roughly } from "../../algebra/rings/verdict.js";
import { substitution } from "../../algebra/values/exact-ring.js";
import { familyOfSubject } from "../../analysis/conservation/field.js";
import { at, fail } from "../../core/errors.js";
import { multistepParts } from "../../methods/kinds/table.js";
import type { Amplitudes } from "../../numerics/amplitudes.js";
import { type Run, simulateMethod } from "../../numerics/run.js";
import { plotRun } from "../../render/plots/run-plots.js";
import {
  type Cell,
  formula,
  type Paragraph,
  prose,
  simpleTable,
  type Table,
  text,
} from "../../render/tables/cell.js";
import type { OptionsOf } from "../parts/commands.js";
import { methodOf, readInputs } from "../parts/input.js";
import { splitList } from "../parts/lists.js";
import { complexAsJson, readableCell } from "../parts/parts.js";
import { withColouring } from "../parts/problem.js";
import type { Context, Findings } from "../parts/report.js";
import { shortly } from "../parts/roots.js";
import { sweepFindings } from "../parts/sweep.js";
import { invariantsOn } from "./invariants.js";

export type RunOptions = OptionsOf<"simulate"> & {
  /** Gets every point as a line of CSV, after a line of headings. */
  readonly onTrajectory?: (line: string) => void;
};

export const runPresets: Readonly<Record<string, RunOptions>> = {
  "parasitic-growth": {
    method: "leapfrog",
    ode: "q' = p; p' = -sin(q) - p/5",
    start: "1,0",
    starter: "explicit-euler",
    step: "0.1",
    end: "50",
    order: 2,
    degree: 3,
  },
  "parasitic-bounded": {
    method: "lambert-watson",
    potential: "cos(q)",
    start: "1,0",
    starter: "explicit-midpoint",
    step: "0.05",
    end: "50000",
    order: 3,
  },
  "kepler-sweep": {
    method: "quinlan-tremaine",
    hamiltonian: "(p1^2 + p2^2)/2 - 1/sqrt(q1^2 + q2^2)",
    start: "1,0,0,1",
    sweep: "40..80",
  },
  kepler: {
    method: "lambert-watson",
    hamiltonian: "(p1^2 + p2^2)/2 - 1/sqrt(q1^2 + q2^2)",
    quadratic: "q1*p2 - q2*p1",
    start: "0.7,0,0,sqrt(13/7)",
    step: "0.04",
    end: "200",
    order: 6,
  },
};

/** A small size, such as a drift, to three digits. */
export function sizeCell(value: number | undefined): Cell {
  return value === undefined ? text("") : formula(value.toExponential(2));
}

/** The note on the drifts, each with its name, of which more than half is the error of the velocities. */
export function differenceNotes(
  drifts: readonly (readonly [name: string, drift?: number, error?: number])[],
): Paragraph[] {
  const names = drifts
    .filter(([, drift = 0, error = 0]) => error > drift / 2)
    .map(([name]) => name);
  const subject =
    names.length === drifts.length ? "This drift" : `The drift of ${names.join(", and of ")}`;
  return names.length > 0
    ? [
        prose`${subject} is mostly the error of the differences that give the velocities; raise --differences.`,
      ]
    : [];
}

/** The first and the last sample of each component, or five of them. Conjugate roots have the same amplitudes. */
function amplitudeTable(components: Run["components"], full?: boolean): Table {
  const rows = components.flatMap(({ root, history }) => {
    const [re, im] = inComplexDoubles()(root);
    const name =
      im === 0 || full
        ? readableCell(root)
        : text(
            `${shortly(Math.hypot(re, im), 4)} at ±${shortly((180 * Math.atan2(im, re)) / Math.PI, 5)}°`,
          );
    const stride = Math.ceil(history.length / (full || components.length <= 2 ? 4 : 1));
    return history
      .filter(
        (_, k) => (full === true || im >= 0) && (k % stride === 0 || k === history.length - 1),
      )
      .map(({ time, measured, resolution, predicted }, k) => [
        k === 0 || full ? name : text(""),
        formula(time),
        measured > resolution
          ? sizeCell(measured)
          : text(`below the resolution, ${roughly(resolution).toExponential()}`),
        sizeCell(predicted),
      ]);
  });
  const isOff = ({
    measured,
    resolution,
    predicted = measured,
  }: Amplitudes["history"][number]): boolean =>
    Math.abs(measured - predicted) > resolution + measured / 3;
  const notes = components.some(({ history }) => history.some(isOff))
    ? [
        prose`The prediction has only the leading terms in h and in the amplitudes, and at this step it is rough.`,
      ]
    : [];
  return simpleTable(
    "Amplitudes of the parasitic components",
    ["root", "t", "measured", "predicted"],
    rows,
    notes,
  );
}

function tablesOf(
  name: string,
  { variables, last, components, drift }: Run,
  full?: boolean,
): Table[] {
  const drifts = drift.map((row) => [
    text(row.quantity),
    formula(row.order),
    sizeCell(row.largest),
  ]);
  const doubts = differenceNotes(
    drift.map((row) => [`${row.quantity} at order ${row.order}`, row.largest, row.fromDifferences]),
  );
  const amplitudes = amplitudeTable(components, full);
  const state = variables.map((variable, i) =>
    [variable, Number(last.state[i].toPrecision(9))].map(formula),
  );
  const isShort = components.length > 0 && amplitudes.rows.length === 0;
  const notes = isShort
    ? [prose`The run is too short to tell its parasitic components apart.`]
    : [];
  return [
    simpleTable(
      "Largest drift from the starting value",
      ["quantity", "order", "drift"],
      drifts,
      doubts,
    ),
    amplitudes,
    simpleTable(`A run of ${name}`, ["variable", `at t = ${last.time}`], state, notes),
  ].filter(({ rows }) => rows.length > 0);
}

export function runFindings(options: RunOptions, context: Context): Findings {
  const { order = 4, degree, onTrajectory, starter: first = "exact" } = options;
  const source = options.method ?? fail("invalid-input", "give a --method to step");
  const named = first === "exact" || first === "smooth" ? [] : [first];
  const { subjects, problem: given, point } = readInputs([source, ...named], options, context);
  if (given === undefined || options.start === undefined) {
    fail(
      "invalid-input",
      "a run needs a problem, and --start with a value for each of its variables",
    );
  }
  const fixed = given.variables.find((name) => name in point);
  if (fixed) fail("invalid-input", `${fixed} is a variable, and so cannot be given a value`);
  const put = substitution(new Map(Object.entries(point)));
  const problem = {
    ...given,
    parts: mapMatrix(given.parts, put),
    hamiltonian: given.hamiltonian?.map(put),
  };
  const [method, other] = [methodOf(subjects[0]), subjects.slice(1).map(methodOf).at(0)];
  const quadratic =
    options.quadratic && `${put(toExact(options.quadratic, { variables: problem.variables }))}`;
  const typed = splitList(options.start);
  // The time starts at 0 unless it is given.
  const start =
    typed.length + 1 === problem.variables.length && timeAmong(problem.variables.slice(-1), [])
      ? [...typed, "0"]
      : typed;
  if (options.sweep !== undefined) {
    const energy =
      options.energy === undefined
        ? quadratic
        : put(
            at("--energy", () => toExact(options.energy ?? "", { variables: problem.variables })),
          );
    const starter =
      options.starter === "smooth" ? method : options.starter === "exact" ? "exact" : other;
    return sweepFindings(subjects[0].name, { method, problem, start, starter, energy }, options);
  }
  const watch = Object.fromEntries(
    invariantsOn(method, problem, {}, { ...options, quadratic }).map(({ invariant, expansion }) => [
      invariant.quantity === "energy" ? "H" : "Q",
      expansion,
    ]),
  );
  // Parasitic components would hide the drift of the higher truncations.
  const isSmooth =
    options.starter === undefined
      ? Object.keys(watch).length > 0 && multistepParts(method).length > 0
      : options.starter === "smooth";
  const starter = isSmooth ? method : options.starter === "exact" ? "exact" : other;
  onTrajectory?.(`${["time", ...problem.variables].join()}\n`);
  const run = simulateMethod(
    {
      method,
      problem,
      start,
      step: options.step ?? "0.1",
      end: options.end ?? 100,
      starter,
      order,
      watch,
      differences: options.differences,
      degree: degree ?? (isSmooth ? 0 : 1),
    },
    onTrajectory &&
      (({ time, state }) => {
        onTrajectory(`${[time, ...state].join()}\n`);
      }),
  );
  const [{ name }] = subjects;
  const { variables, last, components, drift } = run;

  const json = (): object => ({
    name,
    variables,
    last,
    components: components.map(({ root, history }) => ({ root: complexAsJson()(root), history })),
    drift,
  });
  const found = {
    tables: () => tablesOf(name, run, options.full),
    json,
    plots: () => plotRun(run),
  };
  return withColouring(found, familyOfSubject(method), problem);
}
