/** The report of `bseries simulate`. The experiments are here, and plain runs are in `run.ts`. */

import { toExact } from "../../algebra/formula/read.js";
import { symbolsOf } from "../../algebra/polynomials/exact.js";
import { substitution } from "../../algebra/values/exact-ring.js";
import type { Potential } from "../../analysis/lagrangian/along.js";
import { keysOf } from "../../core/arrays.js";
import { at, fail, type Result } from "../../core/errors.js";
import { oneOf } from "../../core/names.js";
import { isSecondOrderMultistep, type Method } from "../../methods/kinds/table.js";
import { experiments } from "../../numerics/presets.js";
import { type Experiment, integrators, simulate } from "../../numerics/simulate.js";
import { plotSimulation } from "../../render/plots/run-plots.js";
import { formula, paragraph, simpleTable } from "../../render/tables/cell.js";
import { phaseSpace } from "../../variational/jets/calculus.js";
import { waveParameters } from "../../variational/waves/rotating.js";
import type { ModelOptions } from "../parts/commands.js";
import { load, methodOf, pick, readInputs } from "../parts/input.js";
import { splitList } from "../parts/lists.js";
import type { MethodSource } from "../parts/options.js";
import { withoutRepeats } from "../parts/parts.js";
import { variablesOfPotential } from "../parts/problem.js";
import { Context, type Findings, isForPrograms, type Report, reporting } from "../parts/report.js";
import { differenceNotes, runFindings, type RunOptions, runPresets, sizeCell } from "./run.js";
import { waveSettings } from "./wave.js";

export type SimulateReportOptions = RunOptions;

/** Reads a method with its potential and its start. Symbols that `--set` gives values are no variables. */
export function methodOnPotential(
  operand: MethodSource,
  options: ModelOptions,
  context: Context,
): Potential & { method: Method; start: string[] } {
  if (options.potential === undefined || options.start === undefined) {
    fail(
      "invalid-input",
      "a method needs --potential W, and --start with the positions and then the velocities",
    );
  }
  const written = at("--potential", () => toExact(options.potential ?? ""));
  const { subjects, settings } = readInputs(
    [operand],
    { ...options, potential: undefined, variables: undefined },
    context,
    symbolsOf([written]),
  );
  const potential = substitution(settings)(written);
  const variables = variablesOfPotential(`${potential}`, options.variables);
  return { method: methodOf(subjects[0]), potential, variables, start: splitList(options.start) };
}

function preset(name: string, options: SimulateReportOptions): Experiment {
  const experiment = experiments[oneOf("preset", name, keysOf(experiments))];
  const { potential, settings } = waveSettings(
    options,
    options.potential ?? experiment.model.potential,
  );
  const parameters = { ...experiment.model.parameters, ...pick(settings, waveParameters) };
  const model = { potential: potential ?? experiment.model.potential, parameters };
  // The preset's start may be in momenta, while one that is typed has velocities unless it says so.
  return options.start === undefined
    ? { ...experiment, model }
    : { ...experiment, model, start: splitList(options.start), darboux: false };
}

const onlyForRuns = [
  "ode",
  "hamiltonian",
  "quadratic",
  "partition",
  "starter",
  "degree",
  "sweep",
] as const;
const problemKeys = ["ode", "potential", "hamiltonian", "quadratic"];

/**
 * Chooses between an experiment, which may solve the modified equation too, and a plain run.
 * Experiments are the paper's presets, and second-order multistep methods on a potential.
 */
function find(given: SimulateReportOptions, context: Context): Findings {
  const name =
    given.preset && oneOf("preset", given.preset, [...keysOf(experiments), ...keysOf(runPresets)]);
  const typed = Object.entries(given).filter(([, value]) => value !== undefined);
  const hasProblem = [given.ode, given.potential, given.hamiltonian].some(Boolean);
  const own = name && Object.hasOwn(runPresets, name) ? runPresets[name] : undefined;
  // A problem that is typed replaces the whole problem of a preset.
  const kept = Object.entries(own ?? {}).filter(
    ([key]) => !(hasProblem && problemKeys.includes(key)),
  );
  const options: SimulateReportOptions = Object.fromEntries([...kept, ...typed]);
  const isSweep = options.sweep !== undefined;
  const stray = (
    isSweep
      ? (["step", "end", "degree", "order", "onTrajectory"] as const)
      : (["runs", "orbits", "period", "energy"] as const)
  ).find((key) => given[key] !== undefined);
  if (stray) {
    fail(
      "invalid-input",
      `--${stray.replace("onT", "t")} ${isSweep ? "does not go" : "goes only"} with --sweep`,
    );
  }
  const isRun =
    own !== undefined ||
    onlyForRuns.some((key) => options[key] !== undefined) ||
    (options.method !== undefined &&
      !isSecondOrderMultistep(methodOf(load(options.method, options, new Context()))));
  if (own && !isForPrograms(options)) context.notes.add(settingsInWords(options));
  if (!isRun) return experimentFindings(options, context);
  if (name && !own) fail("invalid-input", `the preset ${name} has its own equation and method`);
  const other = (["integrator", "darboux"] as const).find(
    (key) => options[key] !== undefined && options[key] !== "multistep",
  );
  if (other) {
    fail(
      "invalid-input",
      `--${other} goes only with the wave, or with a multistep method for y'' = f(y) on a --potential`,
    );
  }
  return runFindings(options, context);
}

/** What a preset comes to, with the options that were typed over it. */
function settingsInWords(options: SimulateReportOptions): string {
  const { method = "", starter, ode, potential, hamiltonian, start, step, end } = options;
  const problem =
    ode ?? (potential === undefined ? `H = ${hamiltonian}` : `the potential ${potential}`);
  const span = options.sweep === undefined ? `, with the step ${step} to t = ${end}` : "";
  return `The preset runs ${nameOf(method)} on ${problem}, from (${start})${span}${starter ? `, started by ${nameOf(starter)}` : ""}.`;
}

function nameOf(source: MethodSource): string {
  if (typeof source === "string") return source;
  return "file" in source ? source.file : "name" in source ? source.name : "the series";
}

function experimentFindings(options: SimulateReportOptions, context: Context): Findings {
  const { method, onTrajectory } = options;
  const name = nameOf(method ?? options.preset ?? "stepping");
  if (method !== undefined && options.preset !== undefined) {
    fail("invalid-input", "give a preset or --method, not both");
  }
  const ownExperiment = (operand: MethodSource): Experiment => {
    const { start, ...model } = methodOnPotential(operand, options, context);
    return { model, order: 4, integrator: "multistep", end: 100, start };
  };
  const base = method === undefined ? preset(name, options) : ownExperiment(method);
  const experiment: Experiment = {
    ...base,
    order: options.order ?? base.order,
    integrator: oneOf("integrator", options.integrator ?? base.integrator, integrators),
    step: options.step ?? base.step,
    end: options.end ?? base.end,
    darboux: options.darboux ?? base.darboux,
    differences:
      options.differences ?? (options.order === undefined ? base.differences : undefined),
  };
  if (method === undefined && options.step !== undefined && experiment.integrator === "multistep") {
    fail(
      "invalid-input",
      "the stencil's step follows from c, dt and dx; give those with --set, or choose another --integrator",
    );
  }
  let isFirst = true;
  const result = simulate(experiment, (sample, { variables, orders }) => {
    const { xi, state, hamiltonian, invariant = [] } = sample;
    if (isFirst) {
      const quantities = [
        ...orders.map((k) => `H_${k}`),
        ...invariant.map((_, i) => `I_${orders[i]}`),
      ];
      onTrajectory?.(`${["xi", ...phaseSpace(variables), ...quantities].join()}\n`);
    }
    isFirst = false;
    onTrajectory?.(`${[xi, ...state, ...hamiltonian, ...invariant].join()}\n`);
  });

  const { variables, last } = result;
  const position = variables
    .map((variable, i) => `${variable} = ${Number(last.state[i].toPrecision(9))}`)
    .join(", ");
  const end = Number(last.xi.toPrecision(6));
  const notes = [paragraph(`Integrator: ${experiment.integrator}. At ξ = ${end}: ${position}.`)];
  const { model } = experiment;
  if (!("method" in model) && !isForPrograms(options)) {
    const values = Object.entries(model.parameters).map(([key, value]) => `${key} = ${value}`);
    notes.unshift(
      paragraph(
        `The preset runs the rotating wave with V = ${model.potential} and ${values.join(", ")}, from (${experiment.start.join(", ")}).`,
      ),
    );
  }
  const quantities = (["hamiltonian", "invariant"] as const).filter(
    (key) => result.drift[0][key] !== undefined,
  );
  const drifts = result.drift.flatMap((row, k) =>
    quantities.map(
      (key) =>
        [`the ${key} at order ${row.order}`, row[key], result.fromDifferences?.[k][key]] as const,
    ),
  );
  notes.push(...differenceNotes(drifts));
  const rows = result.drift.map((row) => [
    formula(row.order),
    ...quantities.map((key) => sizeCell(row[key])),
  ]);
  const headings = ["order", ...quantities];
  return {
    tables: () => [
      withoutRepeats(
        simpleTable(`Largest drift from the starting value: ${name}`, headings, rows, notes),
        options,
      ),
    ],
    json: () => ({
      name,
      variables: phaseSpace(variables),
      last: { xi: last.xi, state: last.state },
      drift: result.drift,
      fromDifferences: result.fromDifferences,
    }),
    plots() {
      const { amplitude, phasePortrait, drift } = plotSimulation(result);
      return { drift, amplitude, "phase-portrait": phasePortrait };
    },
  };
}

/** `bseries simulate`: the drift of the modified quantities along a numerical solution, with plots. */
export function simulateReport(options: SimulateReportOptions = {}): Result<Report> {
  return reporting("simulate", find, { onTrajectory: "function" })(options);
}
