/** Checks parasitic equations by solving them on a test problem, and putting the result into the formula. */

import { inComplexDoubles } from "../../algebra/algebraic/approximate.js";
import { complexFloats, modulus } from "../../algebra/algebraic/float.js";
import { symbol } from "../../algebra/algebraic/rational-function.js";
import { toExact } from "../../algebra/formula/read.js";
import { type Exact, symbolsOf } from "../../algebra/polynomials/exact.js";
import { homomorphism } from "../../algebra/polynomials/homomorphism.js";
import type { Complex } from "../../algebra/rings/complex.js";
import { type Matrix, matrixOf } from "../../algebra/rings/matrix.js";
import { power } from "../../algebra/rings/ring.js";
import { type Check, checkOf } from "../../algebra/values/check.js";
import { exactRing as E, isNegligible } from "../../algebra/values/exact-ring.js";
import { typicalValue } from "../../algebra/values/known-digits.js";
import { centreOf } from "../../algebra/values/rounded.js";
import { largest, memoise } from "../../core/arrays.js";
import { requireKeys } from "../../core/errors.js";
import { factorial } from "../../core/integers.js";
import { reportProgress } from "../../core/progress.js";
import type { Method } from "../../methods/kinds/table.js";
import type { RootedTree } from "../../trees/rooted.js";
import { formulasOf, type ParasiticEquations, sizeOfTerm } from "./equations.js";

/** A complex double, with the sum of the sizes of all that went into it. */
type Tracked = [re: number, im: number, size: number];

/** The coefficient of h^weight t^time, of a degree in the amplitudes, in the wave ζ^n whose number is `wave`. */
interface Term {
  readonly weight: number;
  readonly time: number;
  readonly degree: number;
  readonly wave: number;
  readonly value: Tracked;
}

type Expansion = readonly Term[];

const tracked = ([re, im]: Complex<number>): Tracked => [re, im, Math.hypot(re, im)];
const timesTracked = (a: Tracked, b: Tracked): Tracked => [
  a[0] * b[0] - a[1] * b[1],
  a[0] * b[1] + a[1] * b[0],
  a[2] * b[2],
];
const scaled = (x: Expansion, factor: Tracked): Term[] =>
  x.map((term) => ({ ...term, value: timesTracked(term.value, factor) }));
const real = (x: number): Tracked => tracked([x, 0]);

/** Adds up like terms, and sorts them by their weight. */
function gathered(terms: Expansion): Expansion {
  const sums = new Map<number, Term>();
  for (const term of terms) {
    const key = ((term.wave * 512 + term.degree) * 512 + term.time) * 512 + term.weight;
    const known = sums.get(key);
    if (known) for (let k = 0; k < 3; k++) known.value[k] += term.value[k];
    else sums.set(key, { ...term, value: [...term.value] });
  }
  return [...sums.values()].sort((a, b) => a.weight - b.weight);
}

/** The test problem is y^(r) = M exp(y), with a variable for each colour and at least two. None of its elementary differentials vanishes. */
const couplingIn = (colours: number): Matrix<number> =>
  matrixOf(Math.max(2, colours), Math.max(2, colours), (i, j) =>
    i === j ? 0.9 - 0.2 * i : 0.3 * (j - i) + 0.1 * j,
  );

const roundOff = 1e-11;

export function parasiticCheck(method: Method, equations: ParasiticEquations): Check {
  const formulas = formulasOf(method);
  requireKeys(["components", "leaves"], "a result of parasiticEquations", equations);
  const { derivative, order, degree, leaves, components, roots, spacing, colours = 1 } = equations;
  const coupling = couplingIn(colours);
  const near = inComplexDoubles();
  const typical = homomorphism(complexFloats, (name) => [typicalValue(symbol(name)), 0] as const);
  const number = (x: Exact): Complex<number> =>
    symbolsOf([x]).length > 0 ? typical(centreOf(x)) : near(x);
  // Rounded weights have their multiple roots and resonances only within the rounding.
  const tolerance = roundOff + 100 * (method.rounding ?? 0);
  const waves = components.map(({ frequency }) => number(frequency));
  // Components of different colours may share a wave.
  const waveOf = components.map(({ frequency, colour }, k) =>
    components.findIndex(
      (other, j) =>
        j === k || (other.colour !== colour && isNegligible(E.sub(other.frequency, frequency))),
    ),
  );
  const isIn = (colour: number | undefined, i: number): boolean => (colour ?? 0) === i % colours;
  const depth = (wave: number, i: number): number =>
    Math.min(
      derivative,
      components.find(({ colour }, k) => waveOf[k] === wave && isIn(colour, i))?.derivative ?? 0,
    );
  const waveTimes = memoise((a: number) =>
    memoise((b: number) => {
      const both = complexFloats.mul(waves[a], waves[b]);
      const gaps = waves.map((wave) => modulus(complexFloats.sub(wave, both)));
      const nearest = gaps.indexOf(Math.min(...gaps));
      return gaps[nearest] <= tolerance * modulus(both) ? nearest : waves.push(both) - 1;
    }),
  );
  // A leaf above the r-th derivative is smaller than its order says only at t = 0, so less can be checked.
  const share = derivative / largest([derivative, ...leaves.map((leaf) => leaf.derivative)]);
  const reach = (wave: number, i: number): number =>
    Math.ceil(share * (order + 1 + depth(wave, i))) - 1;

  function multiplied(x: Expansion, y: Expansion, top: number): Expansion {
    const terms: Term[] = [];
    for (const a of x) {
      for (const b of y) {
        if (a.weight + b.weight > top) break;
        if (a.degree + b.degree > degree) continue;
        terms.push({
          weight: a.weight + b.weight,
          time: a.time + b.time,
          degree: a.degree + b.degree,
          wave: waveTimes(a.wave)(b.wave),
          value: timesTracked(a.value, b.value),
        });
      }
    }
    return gathered(terms);
  }

  /** h^r exp(x), for an x without a constant term. */
  function exponential(x: Expansion, top: number): Expansion {
    const terms: Expansion[] = [
      [{ weight: derivative, time: 0, degree: 0, wave: 0, value: real(1) }],
    ];
    for (let k = 1; terms[k - 1].length > 0; k++) {
      terms.push(scaled(multiplied(terms[k - 1], x, top), real(1 / k)));
    }
    return gathered(terms.flat());
  }

  const coupled = (x: readonly Expansion[]): Expansion[] =>
    coupling.map((row) => gathered(row.flatMap((entry, j) => scaled(x[j], real(entry)))));
  /** The j-th derivative in time, or for j < 0 the integral from 0. */
  const derived = (x: Expansion, j: number): Expansion =>
    x.flatMap((term) => {
      if (term.time < j) return [];
      const factor = real(Number(factorial(term.time)) / Number(factorial(term.time - j)));
      return scaled([{ ...term, time: term.time - j }], factor);
    });
  const initial = (component: number, i: number): Expansion =>
    leaves.flatMap(({ root, derivative: j }, k) => {
      if (root !== component || !isIn(roots[root].colour, i)) return [];
      const value = tracked([Math.cos(2 * k + 3 * i + 1), Math.sin(3 * k + i + 1)]);
      return [{ weight: j, time: j, degree: Number(root >= colours), wave: waveOf[root], value }];
    });
  const factors = components.map(({ terms }) =>
    [...terms].map(([tree, a]) => ({
      tree,
      order: sizeOfTerm(equations, tree).order,
      factor: timesTracked(tracked(number(a)), real(1 / Number(tree.symmetry))),
    })),
  );

  // Each round of Picard's iteration gains r powers of h.
  let z: Expansion[][] = components.map((_, wave) => coupling.map((__, i) => initial(wave, i)));
  for (let top = (order % derivative) + derivative; top <= order + derivative; top += derivative) {
    reportProgress("checking", top, order + derivative + 1);
    const [known, slopes] = [z, coupling.map((_, i) => exponential(z[i % colours][i], top))];
    const differential: (tree: RootedTree) => readonly Expansion[] = memoise(
      ({ colour, children }) =>
        colour < colours
          ? coupled(
              slopes.map((slope, i) =>
                children.reduce((x, child) => multiplied(x, differential(child)[i], top), slope),
              ),
            ).map((x, i) => (isIn(colour, i) ? x : []))
          : known[leaves[colour - colours].root].map((x) =>
              derived(x, leaves[colour - colours].derivative),
            ),
    );
    z = components.map((component, wave) =>
      coupling.map((_, i) => {
        const side = factors[wave].flatMap((term) =>
          share * term.order <= top ? scaled(differential(term.tree)[i], term.factor) : [],
        );
        return gathered([...initial(wave, i), ...derived(gathered(side), -component.derivative)]);
      }),
    );
  }

  const y = coupling.map((_, i) => gathered(z.flatMap((own) => own[i])));
  const f = coupled(y.map((own) => exponential(own, order + derivative)));
  const step = number(spacing)[0];
  const summed = (weights: readonly Exact[], x: Expansion, side: number): Term[] =>
    weights.map(number).flatMap((weight, j) =>
      x.flatMap((term) => {
        const shift = j - (weights.length - 1) / 2;
        const factor = complexFloats.mul(weight, power(complexFloats, waves[term.wave], j));
        const atShift = real(side * (shift * step) ** term.time);
        return scaled([{ ...term, time: 0 }], timesTracked(tracked(factor), atShift));
      }),
    );
  const residuals = y
    .flatMap((own, i) => {
      const { rho, sigma } = formulas[i % colours];
      return gathered([...summed(rho, own, 1), ...summed(sigma, f[i], -1)])
        .filter(
          ({ weight, wave, value: [re, im, size] }) =>
            weight <= reach(wave, i) && !(Math.hypot(re, im) <= tolerance * size),
        )
        .map((term) => ({ ...term, weight: term.weight - depth(term.wave, i) }));
    })
    .map(({ weight, wave, value: [re, im], ...term }) => ({
      order: Math.max(0, weight),
      where: `degree ${term.degree} of the frequency ${components.at(wave)?.frequency ?? complexFloats.show(waves[wave])}`,
      value: toExact((Math.hypot(re, im) || 1).toPrecision(3)),
    }));
  return checkOf("formula", Math.max(0, reach(0, 0) - derivative), residuals);
}
