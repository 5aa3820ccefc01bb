/** The Gauss, Radau and Lobatto methods with any number of stages. */

import { isolatedRoots } from "../../algebra/algebraic/algebraic.js";
import { fixedRing } from "../../algebra/values/fixed.js";
import { vanishes } from "../../algebra/polynomials/exact.js";
import {
  applyMatrix,
  invertMatrix,
  mapMatrix,
  type Matrix,
  matrixOf,
  multiplyMatrices,
  transposed,
} from "../../algebra/rings/matrix.js";
import { powerSeriesRing } from "../../algebra/rings/power-series.js";
import { type Rational, rational } from "../../algebra/rings/rational.js";
import {
  dot,
  nearReal,
  rationalRing as Q,
  reciprocal,
  type Ring,
  times,
} from "../../algebra/rings/ring.js";
import {
  horner,
  longDivision,
  monic,
  type Univariate,
  univariateRing,
} from "../../algebra/rings/univariate.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { filled, range } from "../../core/arrays.js";
import { fail, requireInteger } from "../../core/errors.js";
import { binomial, bitLength } from "../../core/integers.js";
import { asInteger, asText } from "../../core/json.js";
import { limits, requireWithin } from "../../core/limits.js";
import { oneOf } from "../../core/names.js";
import { form } from "../entries/form.js";
import type { Described, Kind, OnTrees } from "../entries/kind.js";
import {
  operator,
  type StageAlgebra,
  stageAmplification,
  stageSeries,
  type Tableau,
  type Vector,
} from "../stages/stages.js";
import { tableauStepper } from "../stages/tableau-step.js";

export const collocationFamilies = [
  "gauss",
  "radau-ia",
  "radau-iia",
  "lobatto-iiia",
  "lobatto-iiib",
  "lobatto-iiic",
] as const;

/**
 * A Runge-Kutta method on the nodes of a Gauss, Radau or Lobatto rule. Stage values are held as
 * polynomials modulo the one whose roots are the nodes, so all is rational though the nodes are not.
 *
 * @see Hairer and Wanner, Solving Ordinary Differential Equations II, section IV.5
 */
export interface CollocationMethod extends Described {
  readonly kind: "collocation";
  readonly family: (typeof collocationFamilies)[number];
  readonly stages: number;
}

type Rule = Pick<CollocationMethod, "family" | "stages">;

function shiftedLegendre(n: number): Univariate<Rational> {
  return range(0, n + 1).map((k) =>
    rational((-1n) ** BigInt(n + k) * binomial(n, k) * binomial(n + k, k)),
  );
}

function nodePolynomial({ family, stages }: Rule): Univariate<Rational> {
  const lower =
    family === "gauss" ? [] : shiftedLegendre(stages - (family.startsWith("radau") ? 1 : 2));
  return monic(
    Q,
    univariateRing(Q)[family === "radau-ia" ? "add" : "sub"](shiftedLegendre(stages), lower),
  );
}

/** In the basis 1, τ, τ², …: the matrix A, the weights b, and τ^k for all k that a product reaches. */
function inMonomials(rule: Rule): {
  A: Matrix<Rational>;
  b: Vector<Rational>;
  reduced: Matrix<Rational>;
} {
  const { family, stages } = rule;
  const [nodes, indices] = [nodePolynomial(rule), range(0, stages)];
  const reduced = range(0, 2 * stages + 1).map((k) => {
    const { remainder } = longDivision(Q, [...filled(k, Q.zero), Q.one], nodes);
    return indices.map((j) => remainder.at(j) ?? Q.zero);
  });
  const b = indices.map((k) => rational(1, k + 1));
  const integrals = indices.map((k) => reduced[k + 1].map((x) => times(Q, x, 1, k + 1)));
  if (family === "radau-ia" || family === "lobatto-iiib") {
    // Butcher's D(s): under the quadrature rule, A is the adjoint of q ↦ ∫ q from τ to 1.
    const moment = (k: number): Rational => dot(Q, b, reduced[k]);
    const gram = matrixOf(stages, stages, (k, l) => moment(k + l));
    const inverse = invertMatrix(Q, gram) ?? fail("degenerate", "the nodes are not distinct");
    const adjoint = matrixOf(stages, stages, (k, l) =>
      times(Q, Q.sub(moment(l), moment(k + l + 1)), 1, k + 1),
    );
    return { A: multiplyMatrices(Q, inverse, adjoint), b, reduced };
  }
  if (family === "lobatto-iiic") {
    // The first column of the tableau is b_1, so the polynomial that vanishes at the other nodes goes to a constant.
    const first = nodes.slice(1);
    const lower = applyMatrix(Q, transposed(integrals.slice(0, -1)), first);
    integrals[stages - 1] = lower.map((x, j) => Q.sub(j === 0 ? dot(Q, b, first) : Q.zero, x));
  }
  return { A: transposed(integrals), b, reduced };
}

function algebraOf<A>(rule: Rule, ring: Ring<A>): StageAlgebra<A> {
  const { stages } = rule;
  const exact = inMonomials(rule);
  const [A, reduced, [b]] = [exact.A, exact.reduced, [exact.b]].map((matrix) =>
    mapMatrix(matrix, ring.fromRational),
  );
  const reduce = operator(ring, transposed(reduced.slice(0, 2 * stages - 1)));
  const moments = applyMatrix(ring, reduced, b);
  const polynomials = powerSeriesRing(ring, Infinity);
  return {
    one: reduced[0],
    times(u, v) {
      const product = polynomials.mul(u, v);
      return reduce([...product, ...filled(2 * stages - product.length, ring.zero)]);
    },
    colours: [{ stage: operator(ring, A), result: (slopes) => dot(ring, b, slopes) }],
    pairedWith(_, u) {
      const weighted = u.map((__, k) => dot(ring, u, moments.slice(k)));
      return (v) => dot(ring, weighted, v);
    },
  };
}

/** The tableau of the rule, in fractions that have at least so many digits right. */
export function collocationTableau(rule: Rule, digits: number): Tableau {
  const { A, b } = inMonomials(rule);
  const places = 10n ** BigInt(digits + 2 * rule.stages + 10);
  const cut = (x: Rational, unit: bigint): Rational =>
    rational(
      (2n * x.numerator * unit + (x.numerator < 0n ? -1n : 1n) * x.denominator) /
        (2n * x.denominator),
      unit,
    );
  const polynomial = nodePolynomial(rule);
  const isClosed = vanishes(polynomial[0]);
  const inner =
    polynomial.length > 2 || !isClosed ? isolatedRoots(polynomial.slice(Number(isClosed))) : [];
  const nodes = [
    ...(isClosed ? [Q.zero] : []),
    ...inner.map((root) => cut(nearReal(root, 8 + bitLength(places)), places)),
  ];
  // Fixed-point arithmetic needs no gcds. Lagrange's polynomials are as large as their divisors are small.
  const ring = fixedRing(bitLength(places) + 12 * rule.stages);
  const [points, coefficients, weights, ...rows] = mapMatrix(
    [nodes, polynomial, b, ...A],
    ring.fromRational,
  );
  const basis = points.map((node) => {
    const { quotient } = longDivision(ring, coefficients, [-node, ring.one]);
    const inverse = reciprocal(ring, horner(ring, quotient, node));
    return quotient.map((a) => ring.mul(a, inverse));
  });
  const unit = 10n ** BigInt(digits + 8);
  const images = basis.map((p) => applyMatrix(ring, rows, p));
  return {
    A: points.map((node) => images.map((p) => cut(ring.exactly(horner(ring, p, node)), unit))),
    b: basis.map((p) => cut(ring.exactly(dot(ring, weights, p)), unit)),
  };
}

export const collocationOnTrees: OnTrees<CollocationMethod> = {
  colours: () => 1,
  series: (method, expansion) => stageSeries(expansion, algebraOf(method, expansion.ring)),
};

export const collocationKind: Kind<CollocationMethod> = {
  onTrees: collocationOnTrees,
  forms: [
    /* @__PURE__ */ form({ family: asText, stages: asInteger }, {}, ({ family, stages }) =>
      collocationOf(family, stages),
    ),
  ],
  mapEntries: (method) => method,
  amplification: (method, ring) => stageAmplification(ring, algebraOf(method, E)),
  stepper: (method, system) => tableauStepper([collocationTableau(method, 17)], system),
  stages: (method) => algebraOf(method, E),
  tableau: collocationTableau,
};

export function collocationOf(typed: string, stages: number): CollocationMethod {
  const family = oneOf("family", typed, collocationFamilies);
  requireInteger(`the number of stages of ${family}`, stages, family.startsWith("lobatto") ? 2 : 1);
  requireWithin("the number of stages", stages, limits.collocationStages);
  return { kind: "collocation", name: `${family}-${stages}`, family, stages };
}
