import { scaleLinear, scaleLog } from "d3-scale";
import { line } from "d3-shape";
import { range } from "../core/arrays.js";
import { requireKeys } from "../core/errors.js";
import type { Simulation } from "../numerics/simulate.js";
import { palette, rounded, svgDocument } from "./drawing.js";
import { escapeXml } from "./escape.js";

type Point = readonly [x: number, y: number];

interface Curve {
  readonly label: string;
  readonly points: readonly Point[];
  readonly colour: number;
  readonly isDashed?: boolean;
}

interface Plot {
  readonly title: string;
  readonly xLabel: string;
  readonly yLabel: string;
  readonly curves: readonly Curve[];
  readonly isLogarithmic?: boolean;
}

const frame = { left: 78, right: 548, top: 30, bottom: 330 };
const size = { width: 690, height: 376 };

/** Below this, an axis would be rounded to powers of ten that doubles do not hold. */
const smallest = 1e-300;

/** The range of the values, widened if they are all the same. */
function extent(
  values: readonly number[],
  widen: (x: number) => [number, number],
): [number, number] {
  const [least, most] = [
    values.reduce((a, b) => Math.min(a, b), Infinity),
    values.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
  return most - least > smallest ? [least, most] : widen(values.at(0) ?? 1);
}

function label(x: number, y: number, anchor: string, content: string, extra = ""): string {
  return `<text x="${rounded(x)}" y="${rounded(y)}" text-anchor="${anchor}"${extra}>${escapeXml(content)}</text>`;
}

function drawPlot({ title, xLabel, yLabel, curves, isLogarithmic }: Plot): string {
  const isShown = ([, y]: Point): boolean => !isLogarithmic || y > smallest;
  const points = curves.flatMap((curve) => curve.points).filter(isShown);
  const around = (value: number): [number, number] => [value - 1, value + 1];
  const x = scaleLinear(
    extent(
      points.map((point) => point[0]),
      around,
    ),
    [frame.left, frame.right],
  ).nice();
  const heights = points.map((point) => point[1]);
  const y = isLogarithmic
    ? scaleLog(
        extent(heights, (value) => [value / 10, value * 10]),
        [frame.bottom, frame.top],
      ).nice()
    : scaleLinear(extent(heights, around), [frame.bottom, frame.top]).nice();
  const [low, high] = y.domain().map((value) => Math.round(Math.log10(value)));
  const yTicks = isLogarithmic
    ? range(low, high + 1)
        .filter((e) => e % Math.ceil((high - low) / 10) === 0)
        .map((e) => [10 ** e, `1e${e}`] as const)
    : y.ticks(6).map((value) => [value, y.tickFormat(6, "~g")(value)] as const);

  const path = line<Point>()
    .defined(isShown)
    .x((point) => x(point[0]))
    .y((point) => y(point[1]))
    .digits(1);
  const stroke = ({ colour, isDashed }: Curve): string =>
    `fill="none" stroke="${palette[colour % palette.length]}" stroke-width="1.2"${isDashed ? ' stroke-dasharray="5 3"' : ""}`;
  const middle = { x: (frame.left + frame.right) / 2, y: (frame.top + frame.bottom) / 2 };
  const content = [
    '<g font-family="Helvetica, Arial, DejaVu Sans, sans-serif" font-size="13">',
    ...x
      .ticks(6)
      .map(
        (value) =>
          `<path d="M${rounded(x(value))} ${frame.top}V${frame.bottom}" stroke="#e4e4e4"/>${label(x(value), frame.bottom + 18, "middle", x.tickFormat(6)(value))}`,
      ),
    ...yTicks.map(
      ([value, text]) =>
        `<path d="M${frame.left} ${rounded(y(value))}H${frame.right}" stroke="#e4e4e4"/>${label(frame.left - 6, y(value) + 4, "end", text)}`,
    ),
    `<path d="M${frame.left} ${frame.top}H${frame.right}V${frame.bottom}H${frame.left}Z" fill="none" stroke="#000"/>`,
    ...curves.map((curve, i) => {
      const level = frame.top + 12 + 20 * i;
      const key = `<path d="M${frame.right + 12} ${level}h22" ${stroke(curve)}/>${label(frame.right + 40, level + 4, "start", curve.label)}`;
      return `<path d="${path(curve.points) ?? ""}" ${stroke(curve)}/>${key}`;
    }),
    label(middle.x, 16, "middle", title, ' font-weight="bold"'),
    label(middle.x, frame.bottom + 40, "middle", xLabel),
    label(-middle.y, 12, "middle", yLabel, ' transform="rotate(-90)"'),
    "</g>",
  ].join("\n");
  return svgDocument({ ...size, content }, title);
}

export interface SimulationPlots {
  readonly amplitude: string;
  readonly phasePortrait: string;
  readonly drift: string;
}

/** Three SVG pictures. The first two show the opening of a long run, where single waves can be told apart. */
export function plotSimulation(simulation: Simulation): SimulationPlots {
  requireKeys(["opening", "history"], "a result of simulate", simulation);
  const { variables, opening, history, drift } = simulation;
  const names = variables.map((name) => name.replace(/^phi/, "φ"));
  const span = `ξ ≤ ${Number(opening[opening.length - 1].xi.toPrecision(3))}`;
  const plane = names.length > 1 ? names : [names[0], `${names[0]}'`];
  const driftCurves = (quantity: "hamiltonian" | "invariant", letter: string): Curve[] =>
    drift.flatMap(({ order, [quantity]: total }, k) => {
      const points = history.map((stretch): Point => [stretch.xi, stretch.drift[k][quantity] ?? 0]);
      return total === undefined
        ? []
        : [
            {
              label: `${letter}, order ${order}`,
              points,
              colour: k,
              isDashed: quantity === "invariant",
            },
          ];
    });
  return {
    amplitude: drawPlot({
      title: `Amplitude, ${span}`,
      xLabel: "ξ",
      yLabel: names.join(", "),
      curves: names.map((name, i) => ({
        label: name,
        colour: i,
        points: opening.map(({ xi, state }) => [xi, state[i]]),
      })),
    }),
    phasePortrait: drawPlot({
      title: "Phase portrait",
      xLabel: plane[0],
      yLabel: plane[1],
      curves: [
        { label: span, colour: 0, points: opening.map(({ state }) => [state[0], state[1]]) },
      ],
    }),
    drift: drawPlot({
      title: "Drift by truncation order",
      xLabel: "ξ",
      yLabel: "distance from the starting value",
      curves: [...driftCurves("hamiltonian", "H"), ...driftCurves("invariant", "I_rot")],
      isLogarithmic: true,
    }),
  };
}
