/** Integration by parts on a jet space: the Euler operator, its boundary terms, and short forms of densities. */

import { unspecified } from "../../algebra/algebraic/elementary.js";
import { symbol } from "../../algebra/algebraic/rational-function.js";
import { differentiate } from "../../algebra/formula/differentiate.js";
import {
  type Exact,
  isRational,
  meaningOf,
  symbolsOf,
  vanishes,
  variablesOf,
} from "../../algebra/polynomials/exact.js";
import type { Variable } from "../../algebra/polynomials/variable.js";
import { applyFunction, divide, dot, sum, times } from "../../algebra/rings/ring.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { type Term, termsIn } from "../../algebra/values/terms.js";
import { groupBy } from "../../core/arrays.js";
import { orNothing } from "../../core/errors.js";
import { compareJets, type Jet, type JetSpace, raisedJet, sumOfTerms } from "./space.js";

/** The factor of δ(jet) in the boundary term along an axis. */
export interface Momentum {
  readonly axis: number;
  readonly jet: Jet;
  readonly value: Exact;
}

/** δL = Σ_fields euler · δu + Σ_momenta D_axis (value · δ(jet)). */
export function variation(
  space: JetSpace,
  density: Exact,
): { euler: Exact[]; momenta: Momentum[] } {
  const pending = space
    .jetsIn([density])
    .map((jet) => ({ jet, value: differentiate(density, space.nameOf(jet)) }));
  const [euler, momenta]: [Exact[], Momentum[]] = [space.fields.map(() => E.zero), []];
  for (let highest = pending.pop(); highest; highest = pending.pop()) {
    const { value } = highest;
    const axis = highest.jet.orders.findLastIndex((k) => k > 0);
    if (axis < 0) {
      euler[highest.jet.component] = value;
      continue;
    }
    const jet = raisedJet(highest.jet, axis, -1);
    momenta.push({ axis, jet, value });
    const place = pending.findLastIndex((other) => compareJets(other.jet, jet) <= 0);
    const isThere = place >= 0 && compareJets(pending[place].jet, jet) === 0;
    const rest = E.sub(isThere ? pending[place].value : E.zero, space.derivative(value, axis));
    pending.splice(isThere ? place : place + 1, Number(isThere), { jet, value: rest });
  }
  return { euler, momenta };
}

/** The boundary term along each axis, for the variation δu = characteristic. */
export function boundaryTerms(
  space: JetSpace,
  momenta: readonly Momentum[],
  direction: (jet: Jet) => Exact,
): Exact[] {
  return space.axes.map((axis) => {
    const own = momenta.filter((momentum) => momentum.axis === axis);
    return dot(
      E,
      own.map(({ value }) => value),
      own.map(({ jet }) => direction(jet)),
    );
  });
}

/** The degree of a product of jets, if it is one. Other symbols count as constants. */
export function degreeInJets(space: JetSpace, x: Exact): number | undefined {
  const degree = divide(E, space.varying((jet) => space.symbolOf(jet))(x), x);
  return isRational(degree) && degree.numerator >= 0n ? Number(degree) : undefined;
}

/** Functions whose derivative in one of their arguments is this value. */
function primitivesOf(v: Variable): Exact[] {
  const meaning = meaningOf(v);
  if (meaning.kind === "unspecified") {
    const { callee, arguments: values, derivatives } = meaning;
    return derivatives.flatMap((k, i) =>
      k > 0 ? [unspecified(callee, values, derivatives.with(i, k - 1))] : [],
    );
  }
  if (meaning.kind !== "elementary") return [];
  const { callee, argument } = meaning;
  return [applyFunction(E, callee === "sin" ? "cos" : callee === "cos" ? "sin" : callee, argument)];
}

/** An antiderivative of a product in one symbol, if the product is a power or comes from the chain rule. */
export function antiderivative(x: Exact, name: string): Exact | undefined {
  const candidates = [E.mul(x, symbol(name)), ...variablesOf(x).flatMap(primitivesOf)];
  for (const candidate of candidates) {
    const factor = orNothing(() => divide(E, x, differentiate(candidate, name)));
    if (factor && !symbolsOf([factor]).includes(name)) return E.mul(factor, candidate);
  }
  return undefined;
}

/** A density as `rest` + Σ D_i currents_i. */
export interface Parted {
  readonly rest: Exact;
  readonly currents: readonly Exact[];
}

/** The axis and the G for which taking D G from a monomial removes its highest jet and brings none as high. */
function lowering(
  space: JetSpace,
  x: Exact,
  axes: readonly number[],
): { axis: number; flux: Exact } | undefined {
  const top = space.jetsIn([x]).at(-1);
  if (top === undefined) return undefined;
  const slope = differentiate(x, space.nameOf(top));
  for (const axis of axes.filter((own) => top.orders[own] > 0)) {
    const isHighest = space
      .jetsIn([slope])
      .every((jet) => compareJets(raisedJet(jet, axis), top) <= 0);
    const flux = isHighest && antiderivative(slope, space.nameOf(raisedJet(top, axis, -1)));
    if (flux) return { axis, flux };
  }
  return undefined;
}

/** Integrates by parts along the axes for as long as that lowers the highest derivative of a term. */
export function byParts(space: JetSpace, density: Exact, axes = space.axes): Parted {
  const currents = space.axes.map(() => E.zero);
  let rest = E.zero;
  for (let open = density; !vanishes(open);) {
    const terms = termsIn(open, space.jetOf).map((term) => ({
      ...term,
      step: lowering(space, term.monomial, axes),
    }));
    const kept = sumOfTerms(terms.filter(({ step }) => !step));
    [rest, open] = [E.add(rest, kept), E.sub(open, kept)];
    for (const axis of axes) {
      const flux = sumOfTerms(
        terms.flatMap(({ coefficient, step }) =>
          step?.axis === axis ? [{ coefficient, monomial: step.flux }] : [],
        ),
      );
      currents[axis] = E.add(currents[axis], flux);
      open = E.sub(open, space.derivative(flux, axis));
    }
  }
  return { rest, currents };
}

/** The currents of a polynomial in jets whose Euler expression vanishes, by Euler's theorem on homogeneous functions. */
function currentsOfNull(space: JetSpace, density: Exact): Exact[] | undefined {
  const terms = termsIn(density, space.jetOf);
  if (!terms.every(({ monomial }) => degreeInJets(space, monomial))) return undefined;
  const averaged = sumOfTerms(terms, (x) => times(E, x, 1, degreeInJets(space, x)));
  const { euler, momenta } = variation(space, averaged);
  return euler.every(vanishes)
    ? boundaryTerms(space, momenta, (jet) => space.symbolOf(jet))
    : undefined;
}

/** The currents whose divergence is the density, if they can be found. */
export function asDivergence(space: JetSpace, density: Exact): Exact[] | undefined {
  const { rest, currents } = byParts(space, density);
  return currentsOfNull(space, rest)?.map((further, axis) => E.add(currents[axis], further));
}

/** `byParts`, with products such as u_tt u_xx and u_tx² joined, which differ by a divergence. */
export function shortForm(space: JetSpace, density: Exact): Parted {
  const { rest, currents } = byParts(space, density);
  const terms = termsIn(rest, space.jetOf).filter(
    ({ monomial }) => degreeInJets(space, monomial) === 2,
  );
  const kindOf = ({ monomial }: Term): string => {
    const [first, second = first] = space.jetsIn([monomial]);
    return [
      [first.component, second.component].sort(),
      first.orders.map((k, i) => k + second.orders[i]),
    ].join(" ");
  };
  const differences = [...groupBy(terms, kindOf).values()].flatMap((alike) => {
    const [model, ...others] = alike.sort(
      (a, b) => space.jetsIn([a.monomial]).length - space.jetsIn([b.monomial]).length,
    );
    return others.flatMap(({ coefficient, monomial }) =>
      [E.sub, E.add]
        .map((combine) => E.mul(coefficient, combine(monomial, model.monomial)))
        .filter((difference) => currentsOfNull(space, difference)),
    );
  });
  const joined = currentsOfNull(space, sum(E, differences)) ?? [];
  return {
    rest: E.sub(rest, sum(E, differences)),
    currents: currents.map((x, axis) => E.add(x, joined[axis])),
  };
}
