/** Which parasitic components grow on a given problem, and how fast. */

import { inComplexDoubles } from "../../algebra/algebraic/approximate.js";
import { complexFloats, modulus } from "../../algebra/algebraic/float.js";
import { symbol } from "../../algebra/algebraic/rational-function.js";
import { differentiate } from "../../algebra/formula/differentiate.js";
import { type Bindings, evaluation } from "../../algebra/formula/evaluate.js";
import { timeAmong } from "../../algebra/formula/tokens.js";
import { type Exact, symbolsOf } from "../../algebra/polynomials/exact.js";
import type { Complex } from "../../algebra/rings/complex.js";
import { characteristicPolynomial, mapMatrix, type Matrix } from "../../algebra/rings/matrix.js";
import { type PowerSeries, powerSeriesRing } from "../../algebra/rings/power-series.js";
import { applyFunction, divide, negate, sum, times } from "../../algebra/rings/ring.js";
import { horner } from "../../algebra/rings/univariate.js";
import { exactRing as E, isNegligible } from "../../algebra/values/exact-ring.js";
import { type Root, rootsOf } from "../../algebra/values/roots.js";
import { largest, range } from "../../core/arrays.js";
import type { Method } from "../../methods/kinds/table.js";
import { aroundRoot } from "../../methods/multistep/moments.js";
import type { Polynomials } from "../../methods/multistep/polynomials.js";
import type { Problem } from "../../problems/problem.js";
import { coloursOfUnknowns, unknownsOf } from "./concrete.js";
import { formulasOf, rootsOfFormulas } from "./equations.js";

/** To first order in its amplitude, a component's size goes as exp(rate · h^power · t). */
export interface Growth {
  readonly verdict: "grows" | "decays" | "steady" | "undecided";
  readonly rate?: number;
  readonly power?: number;
  /** Set if f' changes along the solution, and only its trace is known: the true rate is at least this. */
  readonly isLowerBound?: true;
  /** Set if f' changes along the solution, and was taken at the given point. */
  readonly isFrozen?: true;
  /** The variables and symbols on which an undecided verdict depends. */
  readonly dependsOn?: readonly string[];
}

/** The expansion in h goes this far before a component counts as steady. */
const terms = 12;

type Rate = Required<Pick<Growth, "rate" | "power">>;

function eigenvaluesInDoubles(matrix: Matrix<Exact>): Complex<number>[] {
  return rootsOf(characteristicPolynomial(E, matrix)).roots.map(({ value }) =>
    inComplexDoubles()(value),
  );
}

/**
 * On an eigenvector of f', the root moves to ζ exp(x), where x^m = h^r λ μ_ζ(x). Each of the m branches is
 * a series in v = h^(r/m), and its first term with a real part gives the rate.
 */
function ratesOfBranches(
  formula: Polynomials,
  { value, multiplicity }: Root,
  lambda: Complex<number>,
  noise: number,
): Rate[] {
  const [ring, near] = [powerSeriesRing(complexFloats, terms), inComplexDoubles()];
  const [rho, sigma] = [formula.rho, formula.sigma].map((p) =>
    aroundRoot(
      complexFloats,
      p.map(near),
      near(value),
      near(formula.spacing),
      terms + multiplicity,
    ),
  );
  const mu = ring.mul([lambda], divide(ring, sigma, rho.slice(multiplicity)));
  const leading = mu.at(0) ?? complexFloats.zero;
  if (modulus(leading) <= noise * modulus(lambda)) return [{ rate: 0, power: 0 }];
  // Newton's iteration gives the square root of a series.
  const root =
    multiplicity === 1
      ? mu
      : range(0, 5).reduce<PowerSeries<Complex<number>>>(
          (own) => times(ring, ring.add(own, divide(ring, mu, own)), 1, 2),
          [applyFunction(complexFloats, "sqrt", leading)],
        );
  return (multiplicity === 1 ? [root] : [root, negate(ring, root)]).map((branch) => {
    const x = range(0, terms).reduce<PowerSeries<Complex<number>>>(
      (own) =>
        [
          complexFloats.zero,
          ...horner(
            ring,
            branch.map((a) => [a]),
            own,
          ),
        ].slice(0, terms + 1),
      [],
    );
    const sizes = x.map((a, k) => modulus(a) ** (1 / Math.max(1, k)));
    const first = x.findIndex(
      ([re], k) => k > 0 && Math.abs(re) > noise * largest(sizes.slice(0, k + 1)) ** k,
    );
    return first < 0
      ? { rate: 0, power: 0 }
      : { rate: x[first][0], power: (first * formula.derivative) / multiplicity - 1 };
  });
}

/** As h falls, the growth of lowest power wins, and the decay of highest power lasts. */
function fastest(rates: readonly Rate[]): Growth {
  const growing = rates
    .filter(({ rate }) => rate > 0)
    .sort((a, b) => a.power - b.power || b.rate - a.rate);
  if (growing.length > 0) return { verdict: "grows", ...growing[0] };
  if (rates.some(({ rate }) => rate === 0)) return { verdict: "steady" };
  return {
    verdict: "decays",
    ...rates.toSorted((a, b) => b.power - a.power || b.rate - a.rate)[0],
  };
}

/**
 * The growth of each root's component, for small h. A root has none if it is 1, is off the unit circle,
 * or is repeated too often, since the problem then makes no difference.
 */
export function parasiticGrowth(
  method: Method,
  problem: Problem,
  point: Bindings = {},
): (Growth | undefined)[] {
  const formulas = formulasOf(method);
  const [roots, { derivative }] = [rootsOfFormulas(formulas), formulas[0]];
  const unknowns = unknownsOf(problem, derivative, formulas.length);
  const colours = coloursOfUnknowns(unknowns);
  // A time is known exactly, and has no component of its own.
  const places = range(0, colours.length).filter(
    (i) =>
      unknowns.names[i] !== timeAmong(unknowns.names, []) ||
      !E.equals(derivative === 1 ? unknowns.force[i] : unknowns.velocity[i], E.one),
  );
  const along = unknowns.force.map((f) => unknowns.names.map((name) => differentiate(f, name)));
  const atPoint = mapMatrix(
    along,
    evaluation(E, point, symbolsOf([...unknowns.force, ...problem.variables.map(symbol)])),
  );
  const noise = 1e-11 + 100 * (method.rounding ?? 0);

  return roots.map((root, k): Growth | undefined => {
    if (k < formulas.length || root.place !== "on" || root.multiplicity > derivative) {
      return undefined;
    }
    const sharing = formulas.map((_, c) =>
      roots.find(({ value, colour = 0 }) => colour === c && isNegligible(E.sub(value, root.value))),
    );
    const own = places.filter((i) => sharing[colours[i]]);
    const blockOf = (matrix: Matrix<Exact>): Matrix<Exact> =>
      own.map((i) => own.map((j) => matrix[i][j]));
    const block = blockOf(atPoint);
    const scaled = block.map((row, i) =>
      row.map((x) => E.mul(sharing[colours[own[i]]]?.growth ?? E.zero, x)),
    );
    const weights = formulas.flatMap(({ rho, sigma }) => [...rho, ...sigma]);
    const open = symbolsOf([...block.flat(), ...weights]);
    if (
      open.length > 0 ||
      sharing.some((other) => other && (!other.growth || other.multiplicity !== root.multiplicity))
    ) {
      // By Liouville's formula, the mean of the rates is that of the diagonal.
      const trace = sum(
        E,
        scaled.map((row, i) => row[i]),
      );
      const [mean] =
        root.multiplicity === 1 && symbolsOf([trace]).length === 0
          ? inComplexDoubles()(trace)
          : [0];
      return mean > noise
        ? { verdict: "grows", rate: mean / own.length, power: derivative - 1, isLowerBound: true }
        : { verdict: "undecided", dependsOn: open };
    }
    const rates =
      formulas.length === 1
        ? eigenvaluesInDoubles(block).flatMap((lambda) =>
            ratesOfBranches(formulas[0], root, lambda, noise),
          )
        : eigenvaluesInDoubles(scaled).map((z) => ({
            rate: Math.abs(z[0]) > noise * modulus(z) ? z[0] : 0,
            power: 0,
          }));
    const isFrozen = symbolsOf(blockOf(along).flat()).some((name) =>
      problem.variables.includes(name),
    );
    return own.length === 0 ? undefined : { ...fastest(rates), ...(isFrozen && { isFrozen }) };
  });
}
