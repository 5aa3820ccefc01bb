/**
 * The step sizes at which a symmetric method for y'' = f(y) is unstable on a circular Kepler orbit.
 *
 * @see Quinlan, Resonances and instabilities in symmetric multistep methods, arXiv:astro-ph/9901136
 */

import { filled, largest, range, total } from "../../core/arrays.js";
import { reportProgress } from "../../core/progress.js";
import type { Polynomials } from "../../methods/multistep/polynomials.js";

export interface OrbitBand {
  /** In steps per orbit. A band may start at the fewest that are searched, 10, and may have no end. */
  readonly from: number;
  readonly to: number;
  /** The largest factor by which a perturbation grows in one orbit, among 20 samples of the band. */
  readonly growth: number;
  /** The angles θ and θ', in turns, of two roots of ρ that meet the orbit's second harmonic near 2/|θ − θ'| steps. */
  readonly roots?: readonly [number, number];
}

export const fewestStepsPerOrbit = 10;

/** Round-off moves a double root by about a hundredth of this growth in one step. */
const leastGrowth = 1e-6;

/** Aberth's iteration for the roots x of Σ q_m T_m(x), with Clenshaw's sums. It improves the guesses in place. */
function polishRoots(q: readonly number[], re: Float64Array, im: Float64Array): void {
  for (let round = 0, previous = Infinity; round < 200; round++) {
    let [largestStep, furthest] = [0, 0];
    for (let i = 0; i < re.length; i++) {
      const x = re[i];
      const y = im[i];
      // b and c are the last two of Clenshaw's sums, and d and e their derivatives.
      let br = 0,
        bi = 0,
        cr = 0,
        ci = 0,
        dr = 0,
        di = 0,
        er = 0,
        ei = 0;
      for (let m = q.length - 1; m >= 0; m--) {
        const twice = m === 0 ? 1 : 2;
        const slopeRe = twice * (br + x * dr - y * di) - er;
        const slopeIm = twice * (bi + x * di + y * dr) - ei;
        const valueRe = q[m] + twice * (x * br - y * bi) - cr;
        const valueIm = twice * (x * bi + y * br) - ci;
        er = dr;
        ei = di;
        dr = slopeRe;
        di = slopeIm;
        cr = br;
        ci = bi;
        br = valueRe;
        bi = valueIm;
      }
      for (let j = 0; j < re.length; j++) {
        const gapRe = x - re[j];
        const gapIm = y - im[j];
        const square = gapRe * gapRe + gapIm * gapIm || Infinity;
        dr -= (br * gapRe + bi * gapIm) / square;
        di -= (bi * gapRe - br * gapIm) / square;
      }
      const square = dr * dr + di * di || Infinity;
      re[i] -= (br * dr + bi * di) / square;
      im[i] -= (bi * dr - br * di) / square;
      const step = Math.abs(re[i] - x) + Math.abs(im[i] - y);
      largestStep = Math.max(largestStep, step / Math.max(1, Math.abs(x) + Math.abs(y)));
      furthest = Math.max(furthest, Math.abs(im[i]), Math.abs(re[i]) - 1);
    }
    // Small steps that have ceased to shrink are round-off. More of it is harmless once a root lies far from [−1, 1].
    const harmless = round < 10 ? 1e-9 : Math.max(1e-9, Math.min(1, furthest) / 100);
    if (largestStep < 1e-13 || (largestStep < harmless && largestStep >= previous)) return;
    previous = largestStep;
  }
}

/** What perturbations do at one angle ω = 2π/N of the orbit. */
interface Spectrum {
  /** The largest log|ζ|, and the angle of that ζ. */
  readonly growth: number;
  readonly angle: number;
  /** The distances between neighbours among the angles of all ζ, with 0 and π at the ends. */
  readonly gaps: readonly number[];
}

/**
 * Perturbations grow like ζⁿ for the roots of P(wζ) P(ζ/w) − (3H²/2)² σ(wζ) σ(ζ/w), where
 * P = ρ − H²σ/2 and H² = −ρ(w)/σ(w). Without its double root 1, that is a polynomial in x = (ζ + 1/ζ)/2.
 */
function spectra(rho: readonly number[], sigma: readonly number[]): (omega: number) => Spectrum {
  const steps = rho.length - 1;
  const re = Float64Array.from(range(1, steps), (i) => Math.cos((Math.PI * i) / steps));
  const im = new Float64Array(steps - 1);
  return (omega) => {
    // As ρ(1) = 0, the cosines may lose their 1, and with it the cancellation.
    const dip = (p: readonly number[]): number =>
      total(p.map((a, j) => 2 * a * Math.sin(((j - steps / 2) * omega) / 2) ** 2));
    const square = dip(rho) / (total(sigma) - dip(sigma));
    if (!(square > 0 && square < Infinity)) return { growth: Infinity, angle: NaN, gaps: [] };
    const P = rho.map((a, j) => a - (square * sigma[j]) / 2);
    const cosines = rho.map((_, j) => Math.cos(j * omega));
    const q = filled(steps + 2, 0);
    for (let m = steps; m > 0; m--) {
      for (let i = m; i <= steps; i++) {
        const j = steps + m - i;
        q[m - 1] +=
          (P[i] * P[j] - (1.5 * square) ** 2 * sigma[i] * sigma[j]) * cosines[Math.abs(i - j)];
      }
      q[m - 1] += 2 * q[m] - q[m + 1];
    }
    // Guesses on the real axis could never leave it.
    im.forEach((y, i) => (im[i] = y + (i % 2 === 0 ? 1e-4 : -2e-4)));
    polishRoots(q.slice(0, steps).with(0, q[0] / 2), re, im);
    const roots = [...re].map((x, i) => {
      const [above, below] = [Math.hypot(x + 1, im[i]), Math.hypot(x - 1, im[i])];
      return {
        growth: Math.acosh(Math.max(1, (above + below) / 2)),
        angle: Math.acos(Math.max(-1, Math.min(1, (above - below) / 2))),
      };
    });
    const angles = [0, ...roots.map(({ angle }) => angle).sort((a, b) => a - b), Math.PI];
    const worst = roots.reduce((a, b) => (b.growth > a.growth ? b : a), { growth: 0, angle: 0 });
    return { ...worst, gaps: angles.slice(1).map((angle, i) => angle - angles[i]) };
  };
}

/** A band begins where two roots meet, so each gap that a grid shows to be narrowest is followed down by golden sections. */
function sampled(
  spectrumAt: (omega: number) => Spectrum,
  grid: readonly number[],
): [omega: number, isUnstable: boolean][] {
  const found = grid.map(
    (omega, k) => (reportProgress("searching the step sizes", k, grid.length), spectrumAt(omega)),
  );
  const samples = grid.map((omega, k): [number, boolean] => [omega, found[k].growth > leastGrowth]);
  for (const k of range(1, grid.length - 1)) {
    found[k].gaps.forEach((gap, j) => {
      const isNarrowest = gap <= found[k - 1].gaps[j] && gap < found[k + 1].gaps[j];
      if (!isNarrowest || gap > 4 * (grid[k + 1] - grid[k - 1]) || found[k].growth > leastGrowth) {
        return;
      }
      for (let [low, high] = [grid[k - 1], grid[k + 1]]; high - low > leastGrowth / 4;) {
        const inner = [0.382, 0.618].map((share) => low + share * (high - low));
        const [left, right] = inner.map(spectrumAt);
        const unstable = [left, right].findIndex(({ growth }) => growth > leastGrowth);
        if (unstable >= 0) return void samples.push([inner[unstable], true]);
        [low, high] = left.gaps[j] < right.gaps[j] ? [low, inner[1]] : [inner[0], high];
      }
    });
  }
  return samples.sort(([a], [b]) => a - b);
}

/** The bands from 10 steps per orbit upwards, for a zero-stable, symmetric formula with these angles of its roots and this interval of periodicity. */
export function orbitBands(
  formula: Polynomials,
  angles: readonly number[],
  periodicity: number,
): OrbitBand[] {
  const spacing = Number(formula.spacing);
  const spectrumAt = spectra(formula.rho.map(Number), formula.sigma.map(Number));
  const apart = angles
    .flatMap((a) => angles.map((b) => Math.abs(a - b)))
    .filter((gap) => gap > 1e-9);
  // Below an eighth of the least distance between roots, the orbit makes none meet.
  const widest = Math.min(Math.PI / 2, (2 * Math.PI * spacing) / fewestStepsPerOrbit);
  const resonant = Math.min(widest / 20, ...apart.map((gap) => gap / 8));
  // They meet by themselves where the interval of periodicity ends, which can be at far smaller steps.
  const narrowest = Math.min(resonant, (spacing * Math.sqrt(periodicity)) / 4 || Infinity);
  const [count, further] = [
    300 + 20 * angles.length,
    Math.ceil(40 * Math.log2(resonant / narrowest)),
  ];
  const samples = sampled(spectrumAt, [
    ...range(0, further).map((k) => narrowest * (resonant / narrowest) ** (k / further)),
    ...range(0, count + 1).map((k) => resonant + ((widest - resonant) * k) / count),
  ]);
  const edges = samples.flatMap(([omega, isUnstable], k) => {
    if (k === 0) return isUnstable ? [0] : [];
    if (isUnstable === samples[k - 1][1]) return [];
    let [low, high] = [samples[k - 1][0], omega];
    while (high - low > 1e-9 * high) {
      const middle = (low + high) / 2;
      [low, high] =
        spectrumAt(middle).growth > leastGrowth === isUnstable ? [low, middle] : [middle, high];
    }
    return [high];
  });
  const stepsAt = (omega: number): number => Number(((2 * Math.PI * spacing) / omega).toFixed(3));
  const nearest = (angle: number): number => {
    const distance = (other: number): number => Math.abs(Math.sin((other - angle) / 2));
    return angles.reduce((a, b) => (distance(b) < distance(a) ? b : a));
  };
  return range(0, Math.ceil(edges.length / 2))
    .reverse()
    .map((k) => {
      const [low, high = widest] = edges.slice(2 * k);
      const inside = range(0, 20).map((i) =>
        Math.max(narrowest, low + ((high - low) * (i + 0.5)) / 20),
      );
      const growth = largest(
        inside.map((omega) => Math.exp((2 * Math.PI * spectrumAt(omega).growth) / omega)),
      );
      const { angle } = spectrumAt(inside[0]);
      const pair = [angle + inside[0], angle - inside[0]].map(nearest);
      const distance = 2 * Math.asin(Math.abs(Math.sin((pair[0] - pair[1]) / 2)));
      const isResonance = low > 0 && Math.abs(distance - 2 * inside[0]) < inside[0] / 2;
      const [first, second] = pair.map((own) => own / (2 * Math.PI));
      return {
        from: stepsAt(high),
        to: stepsAt(low),
        growth,
        ...(isResonance && { roots: [first, second] as const }),
      };
    });
}
