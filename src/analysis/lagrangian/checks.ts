/** Three checks of a Lagrangian against its multistep formula: on all trees, on the oscillator, and by its energy. */

import { type Exact, vanishes } from "../../algebra/polynomials/exact.js";
import { type PowerSeries, powerSeriesRing } from "../../algebra/rings/power-series.js";
import { divide, dot, negate, powers, sum, times } from "../../algebra/rings/ring.js";
import { type Row, rowsOver } from "../../algebra/rings/rows.js";
import { type Check, checkOf, type Residual } from "../../algebra/values/check.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { filled, groupBy } from "../../core/arrays.js";
import { fail } from "../../core/errors.js";
import { factorial } from "../../core/integers.js";
import type { Method } from "../../methods/kinds/table.js";
import { conjugate, inverse } from "../../series/composition.js";
import { visitFlow } from "../../series/flow.js";
import { type MapSeries, requireKnown, requireSeries } from "../../series/series.js";
import { primeNotation, primeNotationIn } from "../../trees/differential-notation.js";
import { secondOrder } from "../../trees/family.js";
import { lagrangianOrder } from "../../trees/lagrangian.js";
import { toNystrom, whiteCount } from "../../trees/nystrom.js";
import { black, white } from "../../trees/rooted.js";
import { type SizeOptions, TreeTable } from "../../trees/table.js";
import { evaluateAlong } from "./along.js";
import { momentsOf } from "./at-shifts.js";
import { energyDrift } from "./conservation.js";
import { modifiedEnergy, requireSecondOrder } from "./energy.js";
import { equationOfMotion } from "./euler-lagrange.js";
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

export function nonlinearCheck(
  given: Method,
  candidate: Candidate,
  options: SizeOptions = {},
): Check {
  const lagrangian = readCandidate(candidate);
  const method = requireSecondOrder(given);
  const table = new TreeTable(secondOrder, lagrangian.order + 1, forFit(options));
  const motion = equationOfMotion(lagrangian, table);
  const change = candidate.changeOfVariables;
  const field = change ? conjugate(motion, inverse(change)) : motion;

  const rows = rowsOver(E);
  const { rho, sigma } = momentsOf(method, table.order + 1);
  // The position is the integral of the velocity, so there t^k becomes t^(k+1)/(k + 1).
  const left = rows.of(rho.slice(1).map((moment, k) => times(E, moment, 1, k + 1)));
  const right = rows.of(sigma);
  // A white root is the equation y' = v, which a wrong change of variables would break.
  const defects = field.values.with(white, E.sub(field.values[white], E.one));
  // The force on a tree is the product of its children's positions. Only the parts of larger trees are kept.
  const kept: Row<Exact>[] = [];
  visitFlow(rows, field, (i, polynomial) => {
    const [t, b] = [table.trunk[i], table.branch[i]];
    const own =
      table.colour[i] === white ? polynomial : t < 0 ? rows.one : rows.mul(kept[t], kept[b]);
    if (table.orderOf[i] < table.order) kept.push(own);
    if (table.colour[i] === black) {
      defects[i] = E.sub(rows.paired(polynomial, left), rows.paired(own, right));
    }
  });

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
  const energyThrough = (order: number): TreeSum => modifiedEnergy(method, { ...options, order });
  return energyCheckWith(energyThrough, method, candidate, options);
}

/** `energyCheck` for a caller that needs the method's energy too, and so computes it only once. */
export function energyCheckWith(
  energyThrough: (order: number) => TreeSum,
  method: Method,
  candidate: Candidate,
  options: SizeOptions,
): Check {
  const { order, kinetic, potential, terms } = readCandidate(candidate);
  const energy = energyThrough(order);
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
  const found = change ? readSum(evaluateAlong(legendre, change, options)) : legendre;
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
    ...energyDrift(requireSecondOrder(method), found, options),
  ]);
}
