/** Nelder and Mead's search for a local minimum. It needs no derivatives, which the lengths of intervals lack. */

import { total } from "../../core/arrays.js";
import { reportProgress } from "../../core/progress.js";

export interface Trial {
  readonly point: readonly number[];
  readonly cost: number;
}

/** Costs may be infinite, so their difference would not do. */
export function byCost(a: Pick<Trial, "cost">, b: Pick<Trial, "cost">): number {
  return a.cost < b.cost ? -1 : Number(a.cost > b.cost);
}

export function simplexSearch(
  costAt: (point: readonly number[]) => number,
  start: readonly number[],
  widths: readonly number[],
): Trial {
  const tried = (point: readonly number[]): Trial => ({ point, cost: costAt(point) });
  const between = (from: readonly number[], to: readonly number[], share: number): Trial =>
    tried(from.map((x, i) => x + share * (to[i] - x)));
  let corners = [start, ...widths.map((width, i) => start.with(i, start[i] + width))].map(tried);
  const steps = 120 * start.length;
  for (let step = 0; ; step++) {
    reportProgress("searching for the best member", step, steps);
    corners.sort(byCost);
    const [best, others, worst] = [corners[0], corners.slice(0, -1), corners[start.length]];
    const isTight = corners.every(({ point }) =>
      point.every((x, i) => Math.abs(x - best.point[i]) < 1e-9),
    );
    if (isTight || step === steps || best.cost === -Infinity) return best;
    const centre = start.map((_, i) => total(others.map(({ point }) => point[i])) / others.length);
    const mirrored = between(centre, worst.point, -1);
    const next =
      mirrored.cost < best.cost
        ? [mirrored, between(centre, worst.point, -2)].reduce((a, b) => (b.cost < a.cost ? b : a))
        : mirrored.cost < others[others.length - 1].cost
          ? mirrored
          : between(centre, worst.point, mirrored.cost < worst.cost ? -0.5 : 0.5);
    corners =
      next.cost < worst.cost
        ? [...others, next]
        : [best, ...corners.slice(1).map(({ point }) => between(best.point, point, 0.5))];
  }
}
