/** The products of the roots of ρ: the law that each obeys, and the resonances among them. */

import type { Exact } from "../../algebra/polynomials/exact.js";
import { type PowerSeries, powerSeriesRing } from "../../algebra/rings/power-series.js";
import { divide } from "../../algebra/rings/ring.js";
import type { CommonField } from "../../algebra/values/common-field.js";
import { memoise, once, range } from "../../core/arrays.js";
import { stillWorking } from "../../core/progress.js";
import type { FlowLaw } from "../../methods/multistep/flow.js";
import { aroundRoot } from "../../methods/multistep/moments.js";
import type { Polynomials } from "../../methods/multistep/polynomials.js";
import type { CharacteristicRoot } from "../stability/roots.js";

/** A product ζ of roots of ρ. Equal products are the same object. */
export interface Frequency<A> {
  readonly value: A;
  /** For each colour: its multiplicity m in ρ, which is 0 if it is no root, and μ_ζ(x) = x^m σ(ζe^x)/ρ(ζe^x). */
  readonly inColour: readonly { readonly multiplicity: number; readonly law: () => FlowLaw<A> }[];
}

export interface ColouredRoot extends CharacteristicRoot {
  /** In a partitioned method, the colour whose ρ has this root. */
  readonly colour?: number;
}

export interface Frequencies<A> {
  readonly ofRoots: readonly Frequency<A>[];
  readonly times: (a: Frequency<A>, b: Frequency<A>) => Frequency<A>;
}

/** The group that the non-zero roots generate, with laws that serve polynomials through a degree. */
export function frequenciesOf<A>(
  { ring, from, coincide }: CommonField<A>,
  formulas: readonly Polynomials[],
  roots: readonly ColouredRoot[],
  degree: number,
): Frequencies<A> {
  const lawOf = (
    { rho, sigma, spacing }: Polynomials,
    value: A,
    multiplicity: number,
  ): FlowLaw<A> => {
    const around = (p: readonly Exact[], order: number): PowerSeries<A> =>
      aroundRoot(ring, p.map(from), value, from(spacing), order);
    const below = around(rho, degree + multiplicity).slice(multiplicity);
    const mu = divide(powerSeriesRing(ring, degree), around(sigma, degree), below);
    return { mu: below.map((_, k) => mu.at(k) ?? ring.zero), integrations: multiplicity };
  };
  const frequency = (value: A, own: readonly ColouredRoot[]): Frequency<A> => ({
    value,
    inColour: formulas.map((formula, c) => {
      const multiplicity = own.find(({ colour = 0 }) => colour === c)?.multiplicity ?? 0;
      return { multiplicity, law: once(() => lawOf(formula, value, multiplicity)) };
    }),
  });
  // Roots of one colour differ, but two colours may share one.
  const values = roots.map(({ value }) => from(value));
  const firsts = roots.map(({ colour }, k) =>
    roots.findIndex(
      (other, j) => j === k || (other.colour !== colour && coincide(values[j], values[k])),
    ),
  );
  const ofFirst = memoise((first: number) =>
    frequency(
      values[first],
      roots.filter((_, k) => firsts[k] === first),
    ),
  );
  const ofRoots = firsts.map(ofFirst);
  const known = [...new Set(ofRoots)];
  const productOf = memoise((a: Frequency<A>) =>
    memoise((b: Frequency<A>) => {
      const value = ring.mul(a.value, b.value);
      stillWorking();
      return (
        known.find((other) => coincide(other.value, value)) ??
        known[known.push(frequency(value, [])) - 1]
      );
    }),
  );
  return {
    ofRoots,
    times: (a, b) => (a === ofRoots[0] ? b : b === ofRoots[0] ? a : productOf(a)(b)),
  };
}

/** Roots other than 1 whose product is a root again. */
export interface Resonance {
  /** Places in the list of roots, with repetition. */
  readonly factors: readonly number[];
  readonly root: number;
}

/** The resonances through a degree, without those that hold a smaller one with the product 1. */
export function resonancesOf<A>({ ofRoots, times }: Frequencies<A>, degree: number): Resonance[] {
  const extended = (
    factors: readonly number[],
    whole: Frequency<A>,
    parts: readonly Frequency<A>[],
  ): Resonance[] => {
    const own =
      factors.length > 1 && ofRoots.includes(whole)
        ? [{ factors, root: ofRoots.indexOf(whole) }]
        : [];
    if (factors.length >= degree || (factors.length > 0 && whole === ofRoots[0])) return own;
    const longer = range(factors.at(-1) ?? ofRoots[0].inColour.length, ofRoots.length).flatMap(
      (k) => {
        const further = parts.map((part) => times(part, ofRoots[k]));
        // The last of the partial products is the whole.
        return further.slice(0, -1).includes(ofRoots[0])
          ? []
          : extended([...factors, k], further[further.length - 1], [...parts, ...further]);
      },
    );
    return [...own, ...longer];
  };
  return extended([], ofRoots[0], [ofRoots[0]]).sort((a, b) => a.factors.length - b.factors.length);
}
