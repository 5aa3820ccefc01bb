/** Order, geometric properties and linear stability. */

import * as analysis from "../analysis/accuracy/analysis.js";
import * as mending from "../analysis/accuracy/suspects.js";
import * as generalLinear from "../analysis/conservation/general-linear.js";
import * as linearStability from "../analysis/stability/stability.js";
import * as accuracy from "../series/accuracy.js";
import * as conjugacy from "../series/geometry/conjugacy.js";
import * as hamiltonian from "../series/geometry/hamiltonian.js";
import * as properties from "../series/geometry/properties.js";
import type { Exact } from "../algebra/polynomials/exact.js";
import type { Stability } from "../analysis/stability/stability.js";
import { attempt, type Result } from "../core/errors.js";
import { requireOptions, type Shape } from "../core/options.js";
import type { Method } from "../methods/kinds/table.js";
import type { TestedOrder, ToleranceOption } from "../series/accuracy.js";
import type { OrderOptions } from "../series/construct.js";
import type { ModifiedHamiltonian } from "../series/geometry/hamiltonian.js";
import type { StructureOptions } from "../series/geometry/properties.js";
import type { MapSeries, Series, SeriesKind } from "../series/series.js";
import { sizeShape } from "../trees/table.js";
import { type AnyMethod, asResult, toSeries } from "./surface.js";

export type { Analysis, AnalysisOptions } from "../analysis/accuracy/analysis.js";
export type { Design, EmbeddedAccuracy } from "../analysis/accuracy/design.js";
export type { ByStructure, Geometry } from "../analysis/accuracy/geometry.js";
export type { MultistepProperties, NuTerm } from "../analysis/accuracy/multistep-properties.js";
export type { Suspect } from "../analysis/accuracy/suspects-on-trees.js";
export type { GeneralLinearProperties } from "../analysis/conservation/general-linear.js";
export type { Interval } from "../analysis/stability/characteristic.js";
export type { PhaseLag } from "../analysis/stability/phase-lag.js";
export type { CharacteristicRoot } from "../analysis/stability/roots.js";
export type { Stability } from "../analysis/stability/stability.js";
export type { Accuracy, TestedOrder, ToleranceOption } from "../series/accuracy.js";
export type { Target } from "../series/geometry/conjugacy.js";
export type { ModifiedHamiltonian } from "../series/geometry/hamiltonian.js";
export type { InvariantObstruction } from "../series/geometry/invariants.js";
export type { Bracket, BracketTerm } from "../series/geometry/lyndon.js";
export type { StructureOptions } from "../series/geometry/properties.js";
export type { Structure, ProblemClass } from "../series/geometry/structure.js";

const sizeAndTolerance: Shape = { ...sizeShape, tolerance: "number" };

/**
 * Order, symmetry and whatever else applies to a method or to the series of one. With rounded
 * entries each verdict is right as far as the digits go, or says that they do not tell.
 *
 * @example
 * ```ts
 * const { order, symplectic } = orThrow(analyse(orThrow(catalogueMethod("gauss-2"))));
 * console.log(order, symplectic); // → 4 true
 * ```
 */
export const analyse = /* @__PURE__ */ asResult(analysis.analyse, null, sizeAndTolerance);

/**
 * Each single entry whose change would give the method an order that it misses, with the value that it needs, best first.
 *
 * @example
 * ```ts
 * const mistyped = orThrow(rungeKutta({ A: [[], ["1/3"]], b: [0, 1] }));
 * console.log(orThrow(suspects(mistyped, { order: 2 }))[0].value); // → 1/2
 * ```
 */
export const suspects = /* @__PURE__ */ asResult(mending.suspects, null, sizeAndTolerance);

/**
 * Linear stability, on y' = λy for a method in one colour, and otherwise on y'' = −ω²y. Verdicts
 * and intervals are decided by the Schur-Cohn test in exact arithmetic, and not by sampling. With a
 * `tolerance`, each entry that is no whole number is known to within that, and 0 takes the digits as exact.
 *
 * @see Hairer and Wanner, Solving Ordinary Differential Equations II, doi:10.1007/978-3-642-05221-7
 *
 * @example
 * ```ts
 * const { aStable, imaginaryInterval } = orThrow(stability(orThrow(catalogueMethod("rk4"))));
 * console.log(aStable, imaginaryInterval); // → false 2*sqrt(2)
 * ```
 */
export function stability(method: Method): Result<Stability>;
// eslint-disable-next-line @typescript-eslint/unified-signatures -- With one signature, `methods.map(stability)` would not compile.
export function stability(method: Method, options: ToleranceOption): Result<Stability>;
export function stability(method: Method, given: ToleranceOption | number = {}): Result<Stability> {
  const options = typeof given === "number" ? {} : given;
  return asResult(linearStability.stability, null, { tolerance: "number" })(method, options);
}

/**
 * What a general linear method has beyond its underlying one-step method, through an order. Unless
 * that is given, it rises until no start attains it, or until there are about 10,000 trees.
 */
export const generalLinearProperties = /* @__PURE__ */ asResult(
  generalLinear.generalLinearProperties,
  null,
  sizeAndTolerance,
);

/** Checks the options of a test, and gives the series that it is to be run on. */
function tested<A, Kind extends SeriesKind>(
  subject: Series<A, Kind> | AnyMethod,
  options: Partial<OrderOptions>,
): Series<A, Kind> {
  requireOptions(options, { tolerance: "number", structure: "text" });
  return toSeries(subject, options);
}

/** The largest p with a(t) = 1/γ(t) for all trees with at most p vertices. */
export function orderOfAccuracy<A = Exact>(
  given: MapSeries<A> | AnyMethod,
  options: ToleranceOption & Partial<OrderOptions> = {},
): Result<accuracy.Accuracy<A>> {
  return attempt(() => accuracy.orderOfAccuracy(tested(given, options), options));
}

/** The public form of a test of a series, which takes a method too. */
function testing<Options extends ToleranceOption>(
  test: <A>(series: Series<A>, options: Options | undefined) => TestedOrder,
): <A = Exact>(
  subject: Series<A> | AnyMethod,
  options?: Options & Partial<OrderOptions>,
) => Result<TestedOrder> {
  return (subject, options) =>
    attempt(() => test(tested(subject, options === undefined ? {} : options), options));
}

/** The largest p such that a map, or the flow of a field, equals its adjoint through order p. */
export const symmetryOrder = /* @__PURE__ */ testing(properties.symmetryOrder);

/**
 * The largest p such that the series is symplectic through order p. In one colour that means
 * a(u ∘ v) + a(v ∘ u) = a(u) a(v) for |u| + |v| ≤ p.
 *
 * @see Hairer, Lubich and Wanner, Geometric Numerical Integration, chapter VI
 */
export const symplecticityOrder = /* @__PURE__ */ testing(properties.symplecticityOrder);

/**
 * The largest p such that one step changes H by O(h^(p+1)), for every H of the structure.
 *
 * @see Chartier, Faou and Murua, An algebraic approach to invariant preserving integrators, 2006
 */
export const energyPreservationOrder = /* @__PURE__ */ testing(properties.energyPreservationOrder);

/**
 * The largest p such that some B-series conjugates the method to one that is symplectic through
 * order p. `conjugacy` gives the change of variables too, and works in colours.
 *
 * @see Hairer, Lubich and Wanner, Geometric Numerical Integration, chapter VI
 */
export const conjugateSymplecticityOrder = /* @__PURE__ */ testing(
  conjugacy.conjugateSymplecticityOrder,
);

/**
 * The Hamiltonian of the modified equation of a symplectic map, or of a field: c(u) = b(u)/|Aut u|.
 *
 * @see Hairer, Lubich and Wanner, Geometric Numerical Integration, chapter IX
 */
export function modifiedHamiltonian<A = Exact>(
  series: Series<A> | AnyMethod,
  options: StructureOptions & Partial<OrderOptions> = {},
): Result<ModifiedHamiltonian<A>> {
  return attempt(() => hamiltonian.modifiedHamiltonian(tested(series, options), options));
}
