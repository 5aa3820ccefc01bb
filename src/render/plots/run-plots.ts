/** The plots of a numerical run: its solution, phase portrait, drift and parasitic components. */

import { inComplexDoubles } from "../../algebra/algebraic/approximate.js";
import { complexFloats } from "../../algebra/algebraic/float.js";
import type { Matrix } from "../../algebra/rings/matrix.js";
import { largest } from "../../core/arrays.js";
import { requireKeys } from "../../core/errors.js";
import type { Run } from "../../numerics/run.js";
import type { Simulation } from "../../numerics/simulate.js";
import type { Sweep } from "../../numerics/sweep.js";
import { type Curve, drawPlot, type Point } from "./plot.js";

export interface SimulationPlots {
  readonly amplitude: string;
  readonly phasePortrait: string;
  readonly drift: string;
}

function driftPlot(xLabel: string, curves: readonly Curve[]): string {
  const [title, yLabel] = ["Drift by truncation order", "distance from the starting value"];
  return drawPlot({ title, xLabel, yLabel, curves, isLogarithmic: true });
}

/** Each variable against the time. A row holds a time and then the state. */
function solutionPlot(
  title: string,
  xLabel: string,
  names: readonly string[],
  rows: Matrix<number>,
): string {
  const curves = names.map((label, i): Curve => ({
    label,
    colour: i,
    points: rows.map((row) => [row[0], row[i + 1]]),
  }));
  return drawPlot({ title, xLabel, yLabel: names.join(", "), curves });
}

function phasePortrait(
  [xLabel, yLabel]: readonly string[],
  label: string,
  rows: Matrix<number>,
): string {
  const points = rows.map(([, x, y]): Point => [x, y]);
  return drawPlot({
    title: "Phase portrait",
    xLabel,
    yLabel,
    curves: [{ label, colour: 0, points }],
  });
}

/** Three SVG pictures. The first two show the opening of a long run, where single waves can be told apart. */
export function plotSimulation(simulation: Simulation): SimulationPlots {
  requireKeys(["opening", "history"], "a result of simulate", simulation);
  const { variables, opening, history, drift } = simulation;
  const names = variables.map((name) => name.replace(/^phi/, "φ"));
  const span = `ξ ≤ ${Number(opening[opening.length - 1].xi.toPrecision(3))}`;
  const rows = opening.map(({ xi, state }) => [xi, ...state]);
  const driftCurves = (quantity: "hamiltonian" | "invariant", letter: string): Curve[] =>
    drift.flatMap(({ order, [quantity]: total }, k) => {
      const points = history.map((stretch): Point => [stretch.xi, stretch.drift[k][quantity] ?? 0]);
      const [label, isDashed] = [`${letter}, order ${order}`, quantity === "invariant"];
      return total === undefined ? [] : [{ label, points, colour: k, isDashed }];
    });
  return {
    amplitude: solutionPlot(`Amplitude, ${span}`, "ξ", names, rows),
    phasePortrait: phasePortrait([...names, `${names[0]}'`], span, rows),
    drift: driftPlot("ξ", [
      ...driftCurves("hamiltonian", "H"),
      ...driftCurves("invariant", "I_rot"),
    ]),
  };
}

/** The measured and the predicted amplitude of each parasitic component. */
function componentPlot(components: Run["components"]): string {
  const curves = components.flatMap(({ root, history }, colour) => {
    const [re, im] = inComplexDoubles()(root).map((part) => Number(part.toFixed(2)));
    return (["measured", "predicted"] as const).map((key): Curve => ({
      label: `${key}, ζ = ${complexFloats.show([re, im]).replace("*", "")}`,
      colour,
      style: key === "measured" ? "broad" : undefined,
      points: history.map((sample) => [
        sample.time,
        key === "measured" && sample.measured < sample.resolution ? NaN : (sample[key] ?? NaN),
      ]),
    }));
  });
  const title = "Parasitic components";
  return drawPlot({ title, xLabel: "t", yLabel: "amplitude", curves, isLogarithmic: true });
}

/** The pictures of a run, by name. `components` and `drift` are there if the run has any. */
export function plotRun({ variables, opening, components, drift }: Run): Record<string, string> {
  const orders = [...new Set(drift.map(({ order }) => order))];
  const drifts = drift.map(({ quantity, order, history }): Curve => ({
    label: `${quantity}, order ${order}`,
    colour: orders.indexOf(order),
    isDashed: quantity !== drift[0].quantity,
    points: history.map((stretch) => [stretch.time, stretch.drift]),
  }));
  // Conjugate roots have components of the same length.
  const shown = components.filter(({ root }) => inComplexDoubles()(root)[1] >= 0);
  const rows = opening.map(({ time, state }) => [time, ...state]);
  return {
    ...(shown.length > 0 && { components: componentPlot(shown) }),
    ...(drifts.length > 0 && { drift: driftPlot("t", drifts) }),
    amplitude: solutionPlot("Solution", "t", variables, rows),
    ...(variables.length > 1 && { "phase-portrait": phasePortrait(variables, "", rows) }),
  };
}

/** The error of each run against its steps per orbit, over the bands that are predicted for a circular orbit. */
export function plotSweep({ runs, bands = [], orbits, watched }: Sweep): string {
  const points = runs.map(({ stepsPerOrbit, error }): Point => [stepsPerOrbit, error ?? NaN]);
  const errors = points.map(([, y]) => y).filter((y) => y > 0);
  const [low, high] = [Math.min(1, ...errors), 2 * (largest(errors) || 1)];
  const [left, right] = [points[0][0], points[points.length - 1][0]];
  const shaded = bands
    .filter(({ from, to }) => from < right && to > left)
    .flatMap(({ from, to }): Point[] => {
      const [a, b] = [Math.max(from, left), Math.min(to, right)];
      return [
        [a, low],
        [a, high],
        [b, high],
        [b, low],
        [a, low],
        [NaN, NaN],
      ];
    });
  const curves: Curve[] = [
    { label: "predicted band", colour: 1, style: "area", points: shaded },
    { label: "largest error", colour: 0, points },
    {
      label: "run fails",
      colour: 3,
      style: "dots",
      points: points.flatMap(([x, y]): Point[] => (Number.isNaN(y) ? [[x, high]] : [])),
    },
  ];
  return drawPlot({
    title: `Over ${orbits} orbits`,
    xLabel: "steps per orbit",
    yLabel: `change of the ${watched}`,
    isLogarithmic: true,
    curves: curves.filter((own) => own.points.length > 0),
  });
}
