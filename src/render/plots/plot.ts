/** Draws curves in SVG, with axes, a grid and a legend. */

import { scaleLinear, scaleLog } from "d3-scale";
import { line } from "d3-shape";
import { largest, range } from "../../core/arrays.js";
import { inkOf, rounded, svgDocument } from "../formulas/drawing.js";
import { escapeXml } from "../formulas/escape.js";

export type Point = readonly [x: number, y: number];

export interface Curve {
  readonly label: string;
  readonly points: readonly Point[];
  readonly colour: number;
  readonly isDashed?: boolean;
  /** A line, unless given. An area is closed and shaded, and a curve with no label has no key. */
  readonly style?: "dots" | "area" | "broad" | "thick";
}

interface Plot {
  readonly title: string;
  readonly xLabel: string;
  readonly yLabel: string;
  readonly curves: readonly Curve[];
  readonly isLogarithmic?: boolean;
  /** For the complex plane: the part to show, which is widened until both axes have one scale. */
  readonly window?: Window;
}

export type Window = Readonly<Record<"left" | "right" | "bottom" | "top", number>>;

const frame = { left: 78, right: 548, top: 30, bottom: 330 };
const [across, down] = [frame.right - frame.left, frame.bottom - frame.top];
const size = { width: 690, height: 376 };

/** Below this, an axis would be rounded to powers of ten that doubles do not hold. */
const smallest = 1e-300;

/** The least and the greatest of the values, moved apart if they are all the same. */
function extent(values: readonly number[], isLogarithmic = false): [number, number] {
  const least = values.reduce((a, b) => Math.min(a, b), Infinity);
  const most = values.reduce((a, b) => Math.max(a, b), -Infinity);
  if (most - least > smallest) return [least, most];
  const only = values.at(0) ?? 1;
  return isLogarithmic ? [only / 10, only * 10] : [only - 1, only + 1];
}

/** The window, widened about its middle to the shape of the frame. */
export function filling({ left, right, bottom, top }: Window): Window {
  const unit = Math.max((right - left) / across, (top - bottom) / down) / 2;
  const [x, y] = [(left + right) / 2, (bottom + top) / 2];
  return {
    left: x - unit * across,
    right: x + unit * across,
    bottom: y - unit * down,
    top: y + unit * down,
  };
}

function label(x: number, y: number, anchor: string, content: string, extra = ""): string {
  return `<text x="${rounded(x)}" y="${rounded(y)}" text-anchor="${anchor}"${extra}>${escapeXml(content)}</text>`;
}

const pens = {
  line: 'stroke-width="1.2"',
  area: 'stroke-width="1.2"',
  dots: 'stroke-width="6" stroke-linecap="round"',
  broad: 'stroke-width="5" stroke-opacity="0.35"',
  thick: 'stroke-width="3" stroke-opacity="0.7"',
};

function stroke({ colour, isDashed, style }: Curve): string {
  const ink = inkOf(colour);
  const fill =
    style === "area" ? `fill="${ink}" fill-opacity="0.16" fill-rule="evenodd"` : 'fill="none"';
  return `${fill} stroke="${ink}" ${pens[style ?? "line"]}${isDashed ? ' stroke-dasharray="5 3"' : ""}`;
}

export function drawPlot({ title, xLabel, yLabel, curves, isLogarithmic, window }: Plot): string {
  const isShown = ([, y]: Point): boolean => Number.isFinite(y) && (!isLogarithmic || y > smallest);
  const points = curves.flatMap((curve) => curve.points).filter(isShown);
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const x = scaleLinear(extent(xs), [frame.left, frame.right]).nice();
  const y = isLogarithmic
    ? scaleLog(extent(ys, true), [frame.bottom, frame.top]).nice()
    : scaleLinear(extent(ys), [frame.bottom, frame.top]).nice();
  if (window) {
    const { left, right, bottom, top } = filling(window);
    x.domain([left, right]);
    y.domain([bottom, top]);
  }
  const [low, high] = y.domain().map((value) => Math.round(Math.log10(value)));
  const yTicks = isLogarithmic
    ? range(low, high + 1)
        .filter((e) => e % Math.ceil((high - low) / 10) === 0)
        .map((e) => [10 ** e, `1e${e}`] as const)
    : y
        .ticks(6)
        .map((value) => [value, `${Number(value.toPrecision(12))}`.replace("-", "−")] as const);

  const path = line<Point>()
    .defined(isShown)
    .x((point) => x(point[0]))
    .y((point) => y(point[1]))
    .digits(1);
  const drawn = (curve: Curve): string => {
    const strokes = curve.style === "dots" ? curve.points.map((point) => [point]) : [curve.points];
    return `<path d="${strokes.map((own) => path(own) ?? "").join("")}" ${stroke(curve)}/>`;
  };
  const keys = curves.filter((curve) => curve.label !== "");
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
    // An inner picture clips what leaves the frame.
    `<svg x="${frame.left}" y="${frame.top}" width="${across}" height="${down}" viewBox="${frame.left} ${frame.top} ${across} ${down}">`,
    ...curves.map(drawn),
    "</svg>",
    ...keys.map((curve, i) => {
      const level = frame.top + 12 + 20 * i;
      const mark =
        curve.style === "dots" ? "m11 0z" : curve.style === "area" ? "m0 -5h22v10h-22z" : "h22";
      return `<path d="M${frame.right + 12} ${level}${mark}" ${stroke(curve)}/>${label(frame.right + 40, level + 4, "start", curve.label)}`;
    }),
    label(middle.x, 16, "middle", title, ' font-weight="bold"'),
    label(middle.x, frame.bottom + 40, "middle", xLabel),
    label(-middle.y, 12, "middle", yLabel, ' transform="rotate(-90)"'),
    "</g>",
  ].join("\n");
  const width = Math.max(
    size.width,
    frame.right + 44 + 7.5 * largest(keys.map((key) => key.label.length)),
  );
  return svgDocument(
    { width, height: Math.max(size.height, frame.top + 20 * keys.length), content },
    title,
  );
}
