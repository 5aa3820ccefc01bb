import { magnitude } from "../../algebra/numbers/approximate.js";
import { type Exact, symbolsOf } from "../../algebra/numbers/exact.js";
import { exactRing as E } from "../../algebra/numbers/exact-ring.js";
import { requireKeys } from "../../core/errors.js";

/** What all methods share. */
export interface Described {
  readonly name: string;
  /** Present if entries were rounded decimals: the size of a unit in their last place. */
  readonly rounding?: number;
  /** What looked wrong in the definition, but did not stop it. */
  readonly warnings?: readonly string[];
}

export interface Tableau {
  readonly A: readonly (readonly Exact[])[];
  readonly b: readonly Exact[];
}

export interface RungeKuttaMethod extends Described, Tableau {
  readonly kind: "runge-kutta";
}

/** One tableau for each colour. Partitioned and additive methods have the same series. */
export interface PartitionedMethod extends Described {
  readonly kind: "partitioned";
  readonly parts: readonly Tableau[];
}

/** Y_i = y + c_i h v + h² Σ A_ij f(Y_j), y_1 = y + h v + h² Σ bBar_i f(Y_i), v_1 = v + h Σ b_i f(Y_i). */
export interface NystromMethod extends Described, Tableau {
  readonly kind: "nystrom";
  readonly c: readonly Exact[];
  readonly bBar: readonly Exact[];
}

/** Exact flows of single parts of the field, from first to last. */
export interface SplittingMethod extends Described {
  readonly kind: "splitting";
  readonly flows: readonly { readonly colour: number; readonly step: Exact }[];
}

/** Steps of one method, from first to last. With `alternate`, every second is of its adjoint. */
export interface CompositionMethod extends Described {
  readonly kind: "composition";
  readonly method: Method;
  readonly steps: readonly Exact[];
  readonly alternate: boolean;
}

/** y_1 = y + h ∫₀¹ f((1 − s) y + s y_1) ds. */
export interface AverageVectorFieldMethod extends Described {
  readonly kind: "average-vector-field";
}

/** Σ weight · E^shift, where E advances time by h. Shifts are distinct, and no weight is zero. */
export type ShiftSum = readonly { readonly shift: Exact; readonly weight: Exact }[];

/** ρ(E) y = h^r σ(E) f(y), where r is `derivative`. */
export interface MultistepMethod extends Described {
  readonly kind: "multistep";
  readonly derivative: 1 | 2;
  readonly rho: ShiftSum;
  readonly sigma: ShiftSum;
}

/** One first-order multistep method for each colour. */
export interface PartitionedMultistepMethod extends Described {
  readonly kind: "partitioned-multistep";
  readonly parts: readonly MultistepMethod[];
}

/** Any symmetric method for y'' = f(y), known only by ν(z) = nu_0 + nu_2 z² + nu_4 z⁴ + … */
export interface GenericMethod extends Described {
  readonly kind: "generic";
  readonly derivative: 2;
  /** The nu_k that have been given values. */
  readonly values: ReadonlyMap<string, Exact>;
}

export type LinearMultistep = MultistepMethod | GenericMethod;

export type Method =
  | RungeKuttaMethod
  | PartitionedMethod
  | NystromMethod
  | SplittingMethod
  | CompositionMethod
  | AverageVectorFieldMethod
  | PartitionedMultistepMethod
  | LinearMultistep;

export function requireMethod<M extends Method>(method: M): M {
  requireKeys(["kind", "name"], "a method, such as catalogueMethod gives", method);
  return method;
}

export function isLinearMultistep(method: Method): method is LinearMultistep {
  const { kind } = requireMethod(method);
  return kind === "multistep" || kind === "generic";
}

/** All the numbers and formulas that define a method. */
export function entriesOf(method: Method): readonly Exact[] {
  const ofTableau = ({ A, b }: Tableau): Exact[] => [...A.flat(), ...b];
  switch (method.kind) {
    case "runge-kutta":
      return ofTableau(method);
    case "partitioned":
      return method.parts.flatMap(ofTableau);
    case "nystrom":
      return [...ofTableau(method), ...method.c, ...method.bBar];
    case "splitting":
      return method.flows.map((flow) => flow.step);
    case "composition":
      return [...entriesOf(method.method), ...method.steps];
    case "average-vector-field":
      return [E.one];
    case "multistep":
      return [...method.rho, ...method.sigma].flatMap(({ shift, weight }) => [shift, weight]);
    case "partitioned-multistep":
      return method.parts.flatMap(entriesOf);
    case "generic":
      return [...method.values.values()];
  }
}

/** The names of the symbols in a method's entries. */
export function parametersOf(method: Method): string[] {
  return symbolsOf(entriesOf(method));
}

/**
 * What rounding can do to a residual: a unit in the last place, times the largest entry and the
 * square root of the number of entries. Long products can do more, so a bound below 1e-10 grows by
 * up to four digits. It is rounded up to one digit.
 */
export function inferredTolerance(method: Method): number | undefined {
  if (method.rounding === undefined) return undefined;
  const sizes = entriesOf(method).map(magnitude);
  const least =
    method.rounding * Math.sqrt(sizes.length) * sizes.reduce((a, b) => Math.max(a, b), 1);
  const bound = Math.max(least, Math.min(1e4 * least, 1e-10));
  const exponent = Math.floor(Math.log10(bound));
  return Number(`${Math.ceil(bound / 10 ** exponent)}e${exponent}`);
}
