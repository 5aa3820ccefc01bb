/** Three checks of a Lagrangian against its multistep formula: on all trees, on the oscillator, and by its energy. */

import { type Exact, vanishes } from "../../algebra/polynomials/exact.js";
import { type PowerSeries, powerSeriesRing } from "../../algebra/rings/power-series.js";
import { divide, dot, negate, powers, sum, times } from "../../algebra/rings/ring.js";
import { type Check, checkOf, type Residual } from "../../algebra/values/check.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { filled, groupBy, memoise } from "../../core/arrays.js";
import { fail } from "../../core/errors.js";
import { factorial } from "../../core/integers.js";
import type { LinearMultistep, Method } from "../../methods/kinds/table.js";
import {
  type FieldSeries,
  type MapSeries,
  requireKnown,
  requireSeries,
} from "../../series/series.js";
import { primeNotation, primeNotationIn } from "../../trees/differential-notation.js";
import { secondOrder } from "../../trees/family.js";
import { lagrangianOrder } from "../../trees/lagrangian.js";
import { toNystrom, whiteCount } from "../../trees/nystrom.js";
import { white } from "../../trees/rooted.js";
import { type SizeOptions, TreeTable } from "../../trees/table.js";
import { evaluateAlong } from "./along.js";
import { accelerationAtShifts, momentsOf } from "./at-shifts.js";
import { energyDrift } from "./conservation.js";
import { modifiedEnergy, requireSecondOrder } from "./energy.js";
import { eulerLagrangeDefects } from "./euler-lagrange.js";
import { forFit } from "./fit.js";
import { scalarMonomial, showMonomial } from "./scalar.js";
import { type ReadSum, readSum, type TreeSum, type TreeSumInput } from "./tree-sum.js";

/** A Lagrangian to judge: a result of `modifiedLagrangian`, or one's own. */
export interface Candidate extends TreeSumInput {
  /** Whether it is claimed for dimension 1 only. */
  readonly scalar?: boolean;
  /** (y, y') ↦ (q, q'), if it is a Lagrangian in q. It must reach one order beyond `order`. */
  readonly changeOfVariables?: MapSeries<Exact>;
}

function readCandidate(candidate: Candidate): ReadSum {
  const lagrangian = readSum(candidate);
  if (vanishes(lagrangian.kinetic)) fail("degenerate", "the Lagrangian has no kinetic term");
  if (candidate.changeOfVariables) {
    requireKnown(candidate.order + 1, requireSeries(candidate.changeOfVariables).order);
  }
  return lagrangian;
}

/** In dimension 1, trees that give the same product of derivatives only have to cancel together. */
function gathered(residuals: readonly Residual[]): Residual[] {
  return [...groupBy(residuals, ({ where }) => where).values()].map((group) => {
    const values = group.map(({ value }) => value);
    return { ...group[0], value: sum(E, values) };
  });
}

/** What the checks compare a Lagrangian with. A caller that runs several computes each part only once. */
export interface Reference {
  readonly method: LinearMultistep;
  readonly options: SizeOptions;
  readonly energy: (order: number) => TreeSum;
  /** y'' through h^order, from the formula at its shifts. */
  readonly acceleration: (order: number) => FieldSeries<Exact>;
}

export function referenceFor(given: Method, options: SizeOptions): Reference {
  const method = requireSecondOrder(given);
  return {
    method,
    options,
    energy: memoise((order) => modifiedEnergy(method, { ...options, order })),
    acceleration: memoise((order) =>
      accelerationAtShifts(method, new TreeTable(secondOrder, order + 1, options)),
    ),
  };
}

export function nonlinearCheck(
  method: Method,
  candidate: Candidate,
  options: SizeOptions = {},
): Check {
  return nonlinearCheckWith(referenceFor(method, forFit(options)), candidate);
}

/**
 * The flow of L solves the formula just if the formula's own y'' solves L's equation. On the first
 * trees where it does not, the defect of the formula is ν_0 times the error in y''.
 */
export function nonlinearCheckWith(reference: Reference, candidate: Candidate): Check {
  const lagrangian = readCandidate(candidate);
  const equation = reference.acceleration(lagrangian.order);
  const { table } = equation;
  const { rho } = momentsOf(reference.method, 2);
  const factors = [times(E, rho[2], 1, 2), E.one];
  const defects = eulerLagrangeDefects(lagrangian, equation, candidate.changeOfVariables).map(
    (value, i) => E.mul(value, factors[table.colour[i]]),
  );
  const residuals = defects.flatMap((value, i) => {
    if (vanishes(value)) return [];
    const tree = toNystrom(table.tree(i));
    const where = candidate.scalar
      ? showMonomial(scalarMonomial(tree, true))
      : primeNotation(tree, { reading: "nystrom" });
    const place = table.colour[i] === white ? `${where} in y'` : where;
    return [
      { order: table.orderOf[i] - 1, where: place, value: times(E, value, 1n, tree.symmetry) },
    ];
  });
  const consistency = ["y", "y'"].map((where, k) => ({ order: 0, where, value: rho[k] }));
  return checkOf("nonlinear", lagrangian.order, [...consistency, ...gathered(residuals)]);
}

export function linearCheck(method: Method, candidate: Candidate): Check {
  const { order, kinetic, potential, terms } = readCandidate(candidate);
  // Series in x = −(ωh)². Only chains survive, as x^k y'² or as x^k W'².
  const highest = Math.floor(order / 2);
  const ring = powerSeriesRing(E, highest + 1);
  const [mass, stiffness] = [kinetic, potential].map((first) =>
    filled(highest + 1, E.zero).with(0, first),
  );
  const residuals: Residual[] = [];
  for (const { tree, coefficient } of terms) {
    const { derivatives, velocityPower } = scalarMonomial(tree.rooted, false);
    // A chain with one white end is a multiple of y y', which is a total derivative.
    if (derivatives.some((k) => k > 2) || velocityPower === 1) continue;
    const [part, k] = [velocityPower === 2 ? mass : stiffness, lagrangianOrder(tree) / 2];
    part[k] = E.add(part[k], times(E, coefficient, 2));
  }
  const zSquared = [E.zero, ...divide(ring, stiffness, mass)];
  // ζ^s = Σ (s z)^k/k! for z = iΩh, and ρ(ζ) is a multiple of z².
  const moments = momentsOf(requireSecondOrder(method), order + 2);
  const exponential = (of: readonly Exact[]): Exact[] =>
    of.map((moment, k) => times(E, moment, 1n, factorial(k)));
  const [rho, sigma] = [exponential(moments.rho).slice(2), exponential(moments.sigma).slice(0, -2)];
  for (const parity of [0, 1]) {
    const at = (series: PowerSeries<Exact>): PowerSeries<Exact> => {
      const part = series.filter((_, k) => k % 2 === parity).map((value) => [value]);
      return dot(ring, part, powers(ring, zSquared, part.length).slice(0, part.length));
    };
    const defect = ring.sub(ring.mul(zSquared, at(rho)), [E.zero, ...at(sigma)]);
    defect.slice(1).forEach((value, k) => {
      const power = 2 * k + parity;
      const where = `(ωh)^${2 * k + 2}${parity === 1 ? " iΩh" : ""}`;
      if (power <= order) {
        residuals.push({ order: power, where, value: k % 2 === 0 ? negate(E, value) : value });
      }
    });
  }
  return checkOf("linear", order, residuals);
}

export function energyCheck(
  method: Method,
  candidate: Candidate,
  options: SizeOptions = {},
): Check {
  return energyCheckWith(referenceFor(method, options), candidate);
}

export function energyCheckWith(reference: Reference, candidate: Candidate): Check {
  const { order, kinetic, potential, terms } = readCandidate(candidate);
  const energy = reference.energy(order);
  const legendre = {
    order,
    kinetic,
    potential: negate(E, potential),
    terms: terms.map(({ tree, coefficient }) => ({
      tree,
      coefficient: times(E, coefficient, whiteCount(tree.rooted) - 1),
    })),
  };
  const change = candidate.changeOfVariables;
  const found = change ? readSum(evaluateAlong(legendre, change, reference.options)) : legendre;
  const expected = energy.terms.map((term) => ({
    ...term,
    coefficient: negate(E, term.coefficient),
  }));
  const written = primeNotationIn("lagrangian");
  const residuals = [...found.terms, ...expected].map(({ tree, coefficient }) => ({
    order: lagrangianOrder(tree),
    where: candidate.scalar
      ? showMonomial(scalarMonomial(tree.rooted, false))
      : written(tree.rooted),
    value: coefficient,
  }));
  return checkOf("energy", order, [
    { order: 0, where: "|y'|^2/2", value: E.sub(kinetic, energy.kinetic) },
    { order: 0, where: "W", value: E.sub(E.one, potential) },
    ...gathered(residuals),
    ...energyDrift(found, reference.acceleration(order)),
  ]);
}
