/** Checks of a scheme's analysis by other routes: its symbol, the calculus of trees, and Noether's identity. */

import { imaginaryUnit } from "../../algebra/algebraic/elementary.js";
import {
  coefficientsIn,
  fromPolynomial,
  symbol,
} from "../../algebra/algebraic/rational-function.js";
import { seeded } from "../../algebra/algebraic/slopes.js";
import {
  asFraction,
  type Exact,
  isRational,
  meaningOf,
  symbolsOf,
  vanishes,
  variablesOf,
} from "../../algebra/polynomials/exact.js";
import { homomorphism } from "../../algebra/polynomials/homomorphism.js";
import { variable } from "../../algebra/polynomials/variable.js";
import { characteristicPolynomial, transposed } from "../../algebra/rings/matrix.js";
import { powerSeriesRing } from "../../algebra/rings/power-series.js";
import { rational } from "../../algebra/rings/rational.js";
import {
  applyFunction,
  divide,
  dot,
  negate,
  power,
  product,
  ratio,
  type Ring,
  sum,
} from "../../algebra/rings/ring.js";
import { horner, longDivision, trimmed } from "../../algebra/rings/univariate.js";
import { type Check, checkOf } from "../../algebra/values/check.js";
import { endomorphism, exactRing as E } from "../../algebra/values/exact-ring.js";
import { termsIn } from "../../algebra/values/terms.js";
import { range, total } from "../../core/arrays.js";
import { orNothing } from "../../core/errors.js";
import { factorial } from "../../core/integers.js";
import { limits } from "../../core/limits.js";
import { multistepMethod } from "../../methods/kinds/multistep.js";
import { modifiedEquation } from "../../methods/series.js";
import { residualsOf } from "../jets/checks.js";
import { type InH, padded } from "../jets/in-h.js";
import type { Reduction } from "../jets/on-shell.js";
import { evolutionOf, expandOnEvolution } from "../jets/on-trees.js";
import type { JetSpace } from "../jets/space.js";
import type { Sample } from "../jets/stencil.js";
import { variation } from "../jets/variation.js";
import { type DispersionRelation, isLinear } from "./dispersion.js";
import type { OnGrid } from "./grid.js";
import type { ModifiedEquations } from "./modified.js";

/** The determinant of the scheme's own symbol must vanish on the dispersion relation. Other symbols get seeded values. */
export function symbolCheck(
  { stencil, equations }: OnGrid,
  relation: DispersionRelation,
): Check | undefined {
  const { space, steps, small, sampleOf } = stencil;
  if (!isLinear(space, equations, sampleOf)) return undefined;
  const order = relation.expansion.length - 1;
  const number = (name: string): Exact =>
    name === relation.frequency ? symbol(name) : rational(Math.ceil(50 + 99 * seeded(name)()), 97);
  const inSteps = (ring: Ring<InH>): ((x: Exact) => InH) =>
    homomorphism(ring, (name) => (small.has(name) ? [E.zero, number(name)] : [number(name)]));
  const [above, below] = (["numerator", "denominator"] as const).map((side) =>
    equations.map((x) => fromPolynomial(asFraction(x)[side])),
  );
  if (
    above.some((x) => variablesOf(x).some((v) => meaningOf(v).kind !== "symbol" && !v.isAlgebraic))
  ) {
    return undefined;
  }
  const exact = powerSeriesRing(E, Infinity);
  const withRoots = (ring: Ring<InH>): Ring<InH> => ({
    ...ring,
    apply: (name, [x]) => [applyFunction(E, name, x)],
  });
  const poles = below.map((x) => inSteps(withRoots(exact))(x).findIndex((a) => !vanishes(a)));
  const rates = [negate(E, symbol(relation.frequency)), ...relation.waveNumbers.map(number)].map(
    (x) => E.mul(imaginaryUnit(), x),
  );
  const matrix = above.map((x, i) => {
    const ring = withRoots(powerSeriesRing(E, order + poles[i]));
    const image = inSteps(ring);
    const terms = termsIn(x, sampleOf).flatMap(({ coefficient, monomial }) =>
      stencil.samplesIn([monomial]).map(({ component, orders, shift }) => {
        const phase = dot(
          ring,
          rates.map((rate) => [rate]),
          shift.map((s, axis) => image(E.mul(s, steps[axis]))),
        );
        const wave = horner(
          ring,
          range(0, order + poles[i] + 1).map((k) => ratio(ring, 1n, factorial(k))),
          phase,
        );
        return {
          component,
          value: product(ring, [
            image(coefficient),
            wave,
            ...orders.map((k, axis) => [power(E, rates[axis], k)]),
          ]),
        };
      }),
    );
    return space.fields.map((_, j) =>
      sum(
        ring,
        terms.flatMap(({ component, value }) => (component === j ? [value] : [])),
      ).slice(poles[i]),
    );
  });
  const ring = powerSeriesRing(E, order);
  const inFrequency = (series: InH): readonly InH[] =>
    transposed(
      series.map((x) =>
        padded(
          coefficientsIn(asFraction(x).numerator, variable(relation.frequency)).map(fromPolynomial),
          4 * limits.jetOrder,
        ),
      ),
    );
  const given = relation.expansion.map(endomorphism(number));
  const divisor = inFrequency(
    ring.sub([power(E, symbol(relation.frequency), relation.power)], given),
  ).slice(0, relation.power + 1);
  const { remainder } = longDivision(
    ring,
    trimmed(ring, inFrequency(characteristicPolynomial(ring, matrix)[0])),
    divisor,
  );
  return checkOf(
    "symbol",
    order,
    remainder.flatMap((series, k) => residualsOf(`${relation.frequency}^${k}`, series)),
  );
}

/** Without truncation between the trees, their work grows steeply with the degree. */
const deepestOnTrees = 2;

/**
 * If the scheme is an explicit multistep formula in time on a stencil in space, that formula's
 * modified equation on trees, written out on the stencil, must be the reduced equation.
 */
export function treeCheck(
  { stencil, equations }: OnGrid,
  { derivatives, solved }: Reduction,
): Check | undefined {
  const {
    space,
    steps: [h],
  } = stencil;
  const [derivative, order] = [
    derivatives[0].orders[0],
    Math.min(solved[0].length - 1, deepestOnTrees),
  ];
  if (
    vanishes(h) ||
    ![1, 2].includes(derivative) ||
    symbolsOf(equations).includes(space.independent[0])
  ) {
    return undefined;
  }
  const scale = power(E, h, derivative);
  const parts = equations.map((x, i) => {
    const later = stencil
      .samplesIn([x])
      .filter(({ shift, orders }) => !vanishes(shift[0]) || orders[0] > 0);
    const isOwn = ({ component, orders, shift }: Sample): boolean =>
      component === i && total(orders) === 0 && shift.slice(1).every(vanishes);
    const weights = later.map((sample) =>
      E.mul(
        scale,
        stencil.varying((other) =>
          `${stencil.symbolOf(other)}` === `${stencil.symbolOf(sample)}` ? E.one : undefined,
        )(x),
      ),
    );
    if (later.length === 0 || !later.every(isOwn) || !weights.every(isRational)) return undefined;
    const now = stencil.symbolOf({ ...later[0], shift: later[0].shift.map(() => E.zero) });
    const difference = dot(
      E,
      weights,
      later.map((sample) => E.sub(stencil.symbolOf(sample), now)),
    );
    const rho = [
      ...later.map(({ shift }, k) => ({ shift: shift[0], weight: weights[k] })),
      { shift: 0, weight: negate(E, sum(E, weights)) },
    ];
    return {
      rho,
      force: orNothing(() => sum(E, stencil.expand(E.sub(divide(E, difference, scale), x), order))),
    };
  });
  const [rho, force] = [parts[0]?.rho ?? [], parts.flatMap((part) => part?.force ?? [])];
  const method = orNothing(() => multistepMethod({ derivative, rho, sigma: [1] }));
  if (
    !method ||
    force.length < parts.length ||
    parts.some((part) => JSON.stringify(part?.rho) !== JSON.stringify(rho))
  ) {
    return undefined;
  }
  const onTrees = [
    ...expandOnEvolution(
      modifiedEquation(method, { order: order + 1 }),
      evolutionOf(space, derivative, force),
    ).values(),
  ];
  const residuals = onTrees.slice(-solved.length).flatMap((series, i) =>
    residualsOf(
      space.nameOf(derivatives[i]),
      stencil.expand(horner(E, series, h), order).map((term, k) => E.sub(term, solved[i][k])),
    ),
  );
  return checkOf("trees", order, residuals);
}

/** The Euler expression of the Lagrangian must be the modified equation, and each law must follow from that equation. */
export function identityChecks(
  space: JetSpace,
  { equations, lagrangian, conservationLaws }: ModifiedEquations,
): Check[] {
  const byDegree = transposed(equations.map(({ expansion }) => expansion));
  const order = byDegree.length - 1;
  const varied = lagrangian?.expansion.flatMap((term, k) =>
    variation(space, term).euler.map((x, i) => ({
      order: k,
      where: `equation ${i + 1}`,
      value: E.sub(x, byDegree[k][i]),
    })),
  );
  const conserved = conservationLaws.flatMap(({ name, characteristic, currents }) =>
    residualsOf(
      name,
      byDegree.map((own, k) =>
        E.sub(
          sum(
            E,
            currents.map(({ expansion }, axis) => space.derivative(expansion[k], axis)),
          ),
          dot(E, characteristic, own),
        ),
      ),
    ),
  );
  return [
    ...(varied ? [checkOf("variation", order, varied)] : []),
    ...(conserved.length > 0 ? [checkOf("conservation", order, conserved)] : []),
  ];
}
