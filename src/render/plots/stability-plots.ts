/** The plots of linear stability: regions, boundary loci, order stars and the roots of ρ. */

import { inComplexDoubles } from "../../algebra/algebraic/approximate.js";
import { modulus } from "../../algebra/algebraic/float.js";
import { transposed } from "../../algebra/rings/matrix.js";
import { rational } from "../../algebra/rings/rational.js";
import { trimmed } from "../../algebra/rings/univariate.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { stiffGrowth } from "../../analysis/stability/additive.js";
import { numericPolynomial } from "../../analysis/stability/characteristic.js";
import { boundaryLocus, logarithmicGrowth, stablePart } from "../../analysis/stability/locus.js";
import type { Stability } from "../../analysis/stability/stability.js";
import { groupBy, largest, range } from "../../core/arrays.js";
import { fail } from "../../core/errors.js";
import { outline } from "./contour.js";
import { type Curve, drawPlot, filling, type Point, type Window } from "./plot.js";

export const stabilityPlots = [
  "region",
  "locus",
  "order-star",
  "roots",
  "explicit-region",
] as const;

export interface NamedStability {
  readonly name: string;
  readonly stability: Stability;
}

const angles = range(0, 721).map((k) => (k * Math.PI) / 360);

/** A window that holds the loci. Where a locus runs off to infinity, only its part near the origin counts. */
function windowAround(loci: readonly (readonly Point[])[]): Window {
  const points = loci.flatMap((locus) => {
    const finite = locus.filter(([x]) => Number.isFinite(x));
    const sizes = finite.map(modulus).sort((a, b) => a - b);
    const middle = sizes.at(sizes.length >> 1) ?? 1;
    return finite.some((z) => modulus(z) > 30 * middle)
      ? finite.filter((z) => modulus(z) < 1.5 * middle)
      : finite;
  });
  const [left, right] = [-1, 1].map((side) => largest(points.map(([x]) => side * x)));
  const [bottom, top] = [-1, 1].map((side) => largest(points.map(([, y]) => side * y)));
  const margin = 0.08 * (Math.max(left + right, bottom + top) || 10);
  return filling({
    left: -left - margin,
    right: right + margin,
    bottom: -bottom - margin,
    top: top + margin,
  });
}

/** Whether an outline holds more than a sliver along one line of the grid. */
function hasArea(points: readonly Point[], { left, right }: Window): boolean {
  const spans = [0, 1].map((axis) => {
    const own = points.map((point) => point[axis]).filter(Number.isFinite);
    return Math.max(...own) - Math.min(...own);
  });
  return spans.every((span) => span > (right - left) / 1000);
}

function square(reach: number): Window {
  return { left: -reach, right: reach, bottom: -reach, top: reach };
}

function regionOnOscillator(methods: readonly NamedStability[]): string {
  const ends = methods.map(({ stability }) => Number(stability.realInterval) || 0);
  const end = 1.5 * (largest(ends) || 4);
  const samples = range(1, 601).map((k) => (k * end) / 600);
  const curves = methods.map(({ name, stability }, colour) => {
    const growth = logarithmicGrowth(numericPolynomial(stability.polynomial));
    const points = samples.map((x): Point => [x, Math.min(3, Math.exp(growth(-x, 0)))]);
    return { label: name, colour, points };
  });
  const title = "Growth in one step on y'' = −ω²y";
  return drawPlot({ title, xLabel: "H² = (ωh)²", yLabel: "largest |w|", curves });
}

function rootPlot(methods: readonly NamedStability[]): string {
  const curves = methods.flatMap(({ name, stability }, k) => {
    const roots =
      stability.roots ?? fail("mismatch", `${name} has no ρ whose roots could be drawn`);
    return [...groupBy(roots, ({ multiplicity }) => multiplicity)].map(([m, own], j): Curve => ({
      label: m === 1 ? name : `${name}, ${m}-fold`,
      colour: 1 + 2 * k + j,
      style: "dots",
      points: own.map(({ value }) => inComplexDoubles()(value)),
    }));
  });
  const reach = 1.15 * largest([1, ...curves.flatMap(({ points }) => points.map(modulus))]);
  const circle: Curve = {
    label: "unit circle",
    colour: 0,
    isDashed: true,
    points: angles.map((theta) => [Math.cos(theta), Math.sin(theta)]),
  };
  return drawPlot({
    title: "Roots of ρ",
    xLabel: "Re ζ",
    yLabel: "Im ζ",
    curves: [circle, ...curves],
    window: square(reach),
  });
}

function explicitRegion(methods: readonly NamedStability[]): string {
  const pairs = methods.map(
    ({ name, stability }) =>
      stability.additiveFunction ??
      fail("mismatch", `${name} is no pair of tableaux, so it has no explicit region`),
  );
  const growths = pairs.map(stiffGrowth);
  // The region lies within that of the explicit part alone, whose function is a polynomial.
  const alone = pairs.map(
    ({ numerator, explicitPart }) => (explicitPart === 0 ? transposed(numerator) : numerator)[0],
  );
  const window = windowAround(
    alone.map((p) => boundaryLocus(numericPolynomial([trimmed(E, p), [rational(-1)]]), angles)),
  );
  const curves = methods.map(({ name }, colour): Curve => ({
    label: name,
    colour,
    style: "area",
    points: outline(growths[colour], window),
  }));
  const title = "Explicit part: stable for every stiff part, shaded";
  return drawPlot({ title, xLabel: "Re z", yLabel: "Im z", curves, window });
}

/** Draws one kind of plot, with all the methods in the same picture. */
export function plotStability(
  kind: (typeof stabilityPlots)[number],
  methods: readonly NamedStability[],
): string {
  const open = methods.flatMap(({ stability }) => stability.symbols);
  if (open.length > 0) {
    fail("invalid-input", `a plot needs values for ${[...new Set(open)].join(", ")}`);
  }
  if (kind === "roots") return rootPlot(methods);
  if (kind === "explicit-region") return explicitRegion(methods);
  const oscillating = methods.filter(({ stability }) => stability.equation === "oscillator");
  if (oscillating.length > 0 && oscillating.length < methods.length) {
    fail("mismatch", "methods for y' = f(y) and for oscillators cannot share a plot");
  }
  if (oscillating.length > 0 && kind === "region") return regionOnOscillator(methods);
  if (oscillating.length > 0 && kind === "order-star") {
    fail("mismatch", "an order star needs a method for y' = f(y)");
  }
  const polynomials = methods.map(({ stability }) => numericPolynomial(stability.polynomial));
  const loci = polynomials.map((phi) => boundaryLocus(phi, angles));
  const around = windowAround(loci);
  const window = kind === "order-star" ? filling(square(1.3 * Math.min(around.top, 12))) : around;
  const curves = methods.map(({ name }, colour): Curve => {
    if (kind === "locus") return { label: name, colour, points: loci[colour] };
    const growth = logarithmicGrowth(polynomials[colour]);
    const height =
      kind === "region" ? growth : (x: number, y: number): number => x - growth(x, y) - 1e-9;
    const points = outline(height, window);
    if (kind !== "region" || hasArea(points, window)) {
      return { label: name, colour, style: "area", points };
    }
    const stable = stablePart(polynomials[colour], loci[colour]);
    const isPoint = stable.every((z) => !(modulus(z) > 1e-6));
    return {
      label: name,
      colour,
      style: isPoint ? "dots" : "thick",
      points: isPoint ? stable.filter(([x]) => !Number.isNaN(x)).slice(0, 1) : stable,
    };
  });
  const title = {
    region: "Stability region, shaded",
    locus: "Boundary locus",
    "order-star": "Order star: shaded where |w| > |exp z|",
  }[kind];
  return drawPlot({ title, xLabel: "Re z", yLabel: "Im z", curves, window });
}
