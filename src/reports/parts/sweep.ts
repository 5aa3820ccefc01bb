/** What `simulate --sweep` reports: the step sizes at which a run goes wrong. */

import { floatRing } from "../../algebra/algebraic/float.js";
import { element } from "../../algebra/formula/evaluate.js";
import { at, fail } from "../../core/errors.js";
import { readable } from "../../core/limits.js";
import { type StepSweep, type Sweep, sweepSteps } from "../../numerics/sweep.js";
import { plotSweep } from "../../render/plots/run-plots.js";
import {
  type Cell,
  formula,
  paragraph,
  prose,
  simpleTable,
  text,
} from "../../render/tables/cell.js";
import type { OptionsOf } from "./commands.js";
import type { Findings } from "./report.js";
import { bandsInWords, shortly } from "./roots.js";

type SweepRun = Sweep["runs"][number];

/** A run stands out if it fails, or if its error is this many times that of some run with longer steps. */
const standsOut = 30;

/** The stretches of neighbouring runs that stand out. */
function peaksOf(runs: readonly SweepRun[]): SweepRun[][] {
  const peaks: SweepRun[][] = [[]];
  let least = Infinity;
  for (const run of runs) {
    const { error = Infinity } = run;
    least = Math.min(least, Math.max(error, 1e-13));
    if (error >= standsOut * least) peaks[peaks.length - 1].push(run);
    else peaks.push([]);
  }
  return peaks.filter(({ length }) => length > 0);
}

function errorCell({ error }: SweepRun): Cell {
  return error === undefined ? text("the run fails") : formula(error.toExponential(2));
}

export function sweepFindings(
  name: string,
  run: Omit<StepSweep, "from" | "to">,
  options: OptionsOf<"simulate">,
): Findings {
  const { runs: count, orbits, period, differences, full } = options;
  const [from, to = from, ...rest] = (options.sweep ?? "")
    .split("..")
    .map((end) => at("--sweep", () => element(floatRing, end)));
  if (rest.length > 0) {
    fail("syntax", "--sweep expects the fewest and the most steps per orbit, as in 40..80");
  }
  const sweep = sweepSteps({
    ...run,
    from,
    to,
    runs: count ?? (from === to ? 1 : undefined),
    orbits,
    period,
    differences,
  });
  const { runs, watched } = sweep;
  const bands = sweep.bands?.filter((band) => band.from <= to && band.to >= from);
  const steps = (own: SweepRun): string => shortly(own.stepsPerOrbit, 5);
  const worstOf = (own: readonly SweepRun[]): SweepRun =>
    own.reduce((a, b) => ((b.error ?? Infinity) > (a.error ?? Infinity) ? b : a));
  const peaks = peaksOf(runs);
  const worst = worstOf(runs);
  const notes = [
    ...(runs.length > 1
      ? [
          prose`The worst of ${`${runs.length}`} runs has ${steps(worst)} steps per orbit: ${errorCell(worst)}.`,
        ]
      : []),
    ...(peaks.length > 0
      ? [
          paragraph(
            `Runs stand out at ${peaks.map((own) => [...new Set([own[0], own[own.length - 1]].map(steps))].join(" to ")).join(", ")} steps per orbit.`,
          ),
        ]
      : []),
    ...(bands
      ? [
          paragraph(
            `On a circular Kepler orbit, the predicted bands in this range are: ${bandsInWords(bands) || "none"}.`,
          ),
        ]
      : []),
    prose`Each run has ${readable(sweep.orbits)} orbits of period ${shortly(sweep.period)}. A narrow band may lie between two runs, or need longer to show.`,
  ];
  const highest = new Set(peaks.map(worstOf).slice(0, 8));
  const shown = runs.filter(
    (own, k) =>
      full === true ||
      highest.has(own) ||
      k % Math.ceil(runs.length / 5) === 0 ||
      k === runs.length - 1,
  );
  const table = simpleTable(
    `Largest change of the ${watched} with ${name}`,
    ["steps per orbit", "change"],
    shown.map((own) => [formula(steps(own)), errorCell(own)]),
    notes,
  );
  return {
    tables: () => [
      { ...table, definitions: shown.length < runs.length ? [prose`--full lists all runs.`] : [] },
    ],
    json: () => ({
      name,
      ...sweep,
      bands: undefined,
      orbitBands: sweep.bands?.map((band) => [band.from, band.to]),
    }),
    plots: () => ({ sweep: plotSweep(sweep) }),
  };
}
