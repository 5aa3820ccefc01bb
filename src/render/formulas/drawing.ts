/** Draws trees in SVG, and arranges drawings in rows, stacks and documents. */

import { largest } from "../../core/arrays.js";
import type { RootedTree } from "../../trees/rooted.js";
import { escapeXml } from "./escape.js";

/** SVG elements with their top left corner at the origin. */
export interface Drawing {
  readonly width: number;
  readonly height: number;
  readonly content: string;
}

const radius = 3.2;
const margin = radius + 1.3;
const spacing = { across: 11, up: 12 };

/** These stay apart for colour-blind readers. */
const palette = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];

/** The ink of a curve or a vertex. Past the palette, hues turn by the golden angle and so never repeat. */
export function inkOf(colour: number): string {
  return (
    palette.at(colour) ??
    `hsl(${Math.round(colour * 137.508 + 160) % 360}, 65%, ${colour % 2 === 0 ? 30 : 48}%)`
  );
}

export function rounded(x: number): string {
  return `${Math.round(x * 10) / 10}`;
}

interface Vertex {
  readonly x: number;
  readonly y: number;
  readonly colour: number;
  readonly children: readonly Vertex[];
}

/** The vertices, root first. Leaves stand side by side from `left` on, and each other one midway below its children. */
function placedVertices({ colour, children }: RootedTree, left: number, y: number): Vertex[] {
  let next = left;
  const branches = children.map((child) => {
    const branch = placedVertices(child, next, y + spacing.up);
    next = largest(branch.map(({ x }) => x)) + spacing.across;
    return branch;
  });
  const roots = branches.map(([root]) => root);
  const x = roots.length === 0 ? left : (roots[0].x + roots[roots.length - 1].x) / 2;
  return [{ x, y, colour, children: roots }, ...branches.flat()];
}

/** Black vertices are black and white ones white, whatever the background. Edges and rims take the ink. */
export function drawTree(tree: RootedTree): Drawing {
  const nodes = placedVertices(tree, 0, 0);
  const width = largest(nodes.map(({ x }) => x)) + 2 * margin;
  const height = largest(nodes.map(({ y }) => y)) + 2 * margin;
  const point = (x: number, y: number): string[] => [
    rounded(x + margin),
    rounded(height - margin - y),
  ];

  // Edges stop at the rims.
  const edges = nodes
    .flatMap((source) => source.children.map((target) => ({ source, target })))
    .map(({ source, target }) => {
      const scale = radius / Math.hypot(target.x - source.x, target.y - source.y);
      const [dx, dy] = [(target.x - source.x) * scale, (target.y - source.y) * scale];
      return `M${point(source.x + dx, source.y + dy).join(" ")}L${point(target.x - dx, target.y - dy).join(" ")}`;
    });
  const circles = nodes.map(({ x, y, colour }) => {
    const fill = ["#000", "#fff"].at(colour) ?? inkOf(colour - 2);
    const [cx, cy] = point(x, y);
    return `<circle cx="${cx}" cy="${cy}" r="${radius}" fill="${fill}"/>`;
  });
  return {
    width,
    height,
    content: `<g stroke="currentColor"><path d="${edges.join("")}"/>${circles.join("")}</g>`,
  };
}

export const fontSize = 14;

function placed({ content }: Drawing, x: number, y: number): string {
  return `<g transform="translate(${rounded(x)} ${rounded(y)})">${content}</g>`;
}

/** A picture for use inside HTML, which takes the colour of the text around it. */
export function inlineSvg({ width, height, content }: Drawing, label: string): string {
  const [w, h] = [rounded(width), rounded(height)];
  const size = `width="${w}" height="${h}" viewBox="0 0 ${w} ${h}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} role="img" aria-label="${escapeXml(label)}">${content}</svg>`;
}

/** The drawing as an SVG file. It is black on white, so that it reads on a dark page too. */
export function svgDocument(drawing: Drawing, label: string, padding = 8): string {
  const font = `font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="${fontSize}"`;
  const paper = '<rect width="100%" height="100%" fill="#fff"/>';
  const content = `${paper}<g color="#000" ${font}>\n${placed(drawing, padding, padding)}\n</g>`;
  return `${inlineSvg({ width: drawing.width + 2 * padding, height: drawing.height + 2 * padding, content }, label)}\n`;
}

export function stacked(drawings: readonly Drawing[], gap: number): Drawing {
  let top = 0;
  const parts = drawings.map((drawing) => {
    const part = placed(drawing, 0, top);
    top += drawing.height + gap;
    return part;
  });
  const width = largest(drawings.map((drawing) => drawing.width));
  return { width, height: Math.max(0, top - gap), content: parts.join("\n") };
}

/** Sets drawings side by side, centred on one line. Each takes its own width, unless widths are given. */
export function inRow(
  drawings: readonly Drawing[],
  gap: number,
  widths = drawings.map((d) => d.width),
): Drawing {
  const height = Math.max(0, ...drawings.map((drawing) => drawing.height));
  let left = 0;
  const parts = drawings.map((drawing, j) => {
    const part = placed(drawing, left, (height - drawing.height) / 2);
    left += widths[j] + gap;
    return part;
  });
  return { width: Math.max(0, left - gap), height, content: parts.join("") };
}
