/** A Lagrangian in positions and velocities alone, and the canonical form of the continuous system. */

import { symbol } from "../../algebra/algebraic/rational-function.js";
import { differentiate } from "../../algebra/formula/differentiate.js";
import { readNames, velocityName } from "../../algebra/formula/tokens.js";
import { type Exact, symbolsOf, vanishes } from "../../algebra/polynomials/exact.js";
import { applyMatrix } from "../../algebra/rings/matrix.js";
import { powerSeriesRing } from "../../algebra/rings/power-series.js";
import { dot, times } from "../../algebra/rings/ring.js";
import { exactRing as E, substitution } from "../../algebra/values/exact-ring.js";
import { termsIn } from "../../algebra/values/terms.js";
import { filled, range } from "../../core/arrays.js";
import { fail } from "../../core/errors.js";
import { requireA } from "../../core/options.js";
import { reportProgress } from "../../core/progress.js";
import { highestDerivative, requireLagrangian, type SeriesLagrangian } from "./calculus.js";
import { expandAll, expansion, type InH, padded } from "./in-h.js";
import type { Reduction } from "./on-shell.js";
import {
  inverseMass,
  onPhaseSpace,
  partial,
  type PhaseSpaceForm,
  reductionOf,
} from "./reduction.js";
import { JetSpace, sumOfTerms } from "./space.js";
import { degreeInJets } from "./variation.js";

/** A Lagrangian in positions and velocities alone. In modified variables, they keep their names. */
export type FirstOrderLagrangian =
  | { readonly variables: "original"; readonly lagrangian: SeriesLagrangian }
  | {
      readonly variables: "modified";
      readonly lagrangian: SeriesLagrangian;
      /** The first power of h at which ω has a dy' ∧ dy' term. */
      readonly obstructedAt: number;
      /** q, and then q', as series in (y, y'). */
      readonly changeOfVariables: readonly InH[];
      /** y, and then y', as series in (q, q'). */
      readonly inverseChangeOfVariables: readonly InH[];
    };

/** G = ∫₀¹ y'·R(y, s y') ds: each term of y'·R is divided by its degree in y'. */
function fibrePotential(vertical: readonly Exact[], velocities: readonly string[]): Exact {
  const space = new JetSpace(velocities);
  return sumOfTerms(termsIn(dot(E, vertical, velocities.map(symbol)), space.jetOf), (x) =>
    times(
      E,
      x,
      1,
      degreeInJets(space, x) ||
        fail(
          "invalid-input",
          "a first-order Lagrangian can be found only where the momenta are polynomials in the velocities",
        ),
    ),
  );
}

/** Series in z, at the image of a map of z. */
function composedWith(
  map: readonly InH[],
  coordinates: readonly string[],
  order: number,
): (series: InH) => InH {
  const expand = expansion((name) => {
    const image = coordinates.includes(name) ? map[coordinates.indexOf(name)] : undefined;
    return image?.slice(1).some((term) => !vanishes(term))
      ? (through) => padded(image, through)
      : undefined;
  });
  return (series) => expandAll(expand, series, order);
}

/** The inverse of z + δ(z), where δ starts at h^lowest: each round of Z − δ gains so many orders. */
function inverseOf(
  map: readonly InH[],
  coordinates: readonly string[],
  lowest: number,
  order: number,
): InH[] {
  const ring = powerSeriesRing(E, order);
  return range(0, Math.floor(order / lowest)).reduce<InH[]>(
    (guess) => {
      const atGuess = composedWith(guess, coordinates, order);
      return map.map(([own, ...offset]) => ring.sub([own], atGuess([E.zero, ...offset])));
    },
    coordinates.map((name) => [symbol(name)]),
  );
}

export function firstOrderLagrangian(given: SeriesLagrangian): FirstOrderLagrangian {
  const [reduction, space] = [reductionOf(given), new JetSpace(given.variables)];
  return firstOrderFrom(onPhaseSpace(space, given.terms, reduction), reduction);
}

/** The first-order Lagrangian of an equation of second order, from its one-form and its energy. */
export function firstOrderFrom(
  system: PhaseSpaceForm,
  { inverse, rate }: Reduction,
): FirstOrderLagrangian {
  const { coordinates } = system;
  const [variables, velocities] = [
    coordinates.slice(0, inverse.length),
    coordinates.slice(inverse.length),
  ];
  const order = system.hamiltonian.length - 1;
  const positions = variables.map((name) => filled(order + 1, E.zero).with(0, symbol(name)));
  let { oneForm, hamiltonian } = system;
  let change:
    { obstructedAt: number; changeOfVariables: InH[]; inverseChangeOfVariables: InH[] } | undefined;

  const withoutExactPart = (k: number): Exact[] => {
    const g = fibrePotential(
      oneForm.slice(variables.length).map((series) => series[k]),
      velocities,
    );
    return coordinates.map((name, a) => E.sub(oneForm[a][k], differentiate(g, name)));
  };
  const terms = range(0, order + 1).map((k) => {
    reportProgress("finding a first-order Lagrangian", k, order + 1);
    const vertical = withoutExactPart(k).slice(variables.length);
    if (!vertical.every(vanishes)) {
      applyMatrix(E, inverse, vertical).forEach((term, i) => (positions[i][k] = term));
      const obstructedAt = change?.obstructedAt ?? k;
      const forwards = [
        ...positions.map((q) => [...q]),
        ...positions.map((q) => range(0, order + 1).map(rate((j) => q[j]))),
      ];
      const backwards = inverseOf(forwards, coordinates, obstructedAt, order);
      const pullBack = composedWith(backwards, coordinates, order);
      const form = system.oneForm.map(pullBack);
      oneForm = coordinates.map((name) =>
        padded(
          dot(
            powerSeriesRing(E, order),
            form,
            backwards.map((z) => partial(z, name)),
          ),
          order,
        ),
      );
      hamiltonian = pullBack(system.hamiltonian);
      change = { obstructedAt, changeOfVariables: forwards, inverseChangeOfVariables: backwards };
    }
    return E.sub(
      dot(E, withoutExactPart(k).slice(0, variables.length), velocities.map(symbol)),
      hamiltonian[k],
    );
  });
  const lagrangian = { variables, terms };
  return change
    ? { variables: "modified", lagrangian, ...change }
    : { variables: "original", lagrangian };
}

/** The continuous system in Darboux variables, where the positions keep their names. */
export interface CanonicalForm {
  /** p = ∂L_0/∂y', in (y, y'). */
  readonly momenta: readonly Exact[];
  /** y', in (y, p). */
  readonly velocities: readonly Exact[];
  /** In (y, p). */
  readonly hamiltonian: Exact;
}

export function canonicalForm(
  lagrangian: SeriesLagrangian,
  names: readonly string[],
): CanonicalForm {
  const {
    variables,
    terms: [leading],
  } = requireLagrangian(lagrangian);
  requireA("list", "the names of the momenta", names);
  const p = readNames([...symbolsOf([leading]), ...names])
    .slice(-names.length)
    .map(symbol);
  if (p.length !== variables.length) {
    fail("mismatch", "there must be as many momenta as variables");
  }
  const inverse = inverseMass(lagrangian);
  if (
    highestDerivative([leading], variables) > 1 ||
    highestDerivative(inverse.flat(), variables) > 0
  ) {
    fail(
      "invalid-input",
      "the h^0 term must be quadratic in the velocities, and free of higher derivatives",
    );
  }
  const withVelocities = (values: readonly Exact[]): ((x: Exact) => Exact) =>
    substitution(new Map(variables.map((name, i) => [velocityName(name), values[i]])));
  const momenta = variables.map((name) => differentiate(leading, velocityName(name)));
  const atRest = withVelocities(variables.map(() => E.zero));
  const velocities = applyMatrix(
    E,
    inverse,
    momenta.map((own, i) => E.sub(p[i], atRest(own))),
  );
  return {
    momenta,
    velocities,
    hamiltonian: E.sub(dot(E, p, velocities), withVelocities(velocities)(leading)),
  };
}
