/** The dispersion relation of a reduced equation that is linear with constant coefficients. */

import { imaginaryUnit } from "../../algebra/algebraic/elementary.js";
import { symbol } from "../../algebra/algebraic/rational-function.js";
import { type Exact, symbolsOf, vanishes } from "../../algebra/polynomials/exact.js";
import { characteristicPolynomial } from "../../algebra/rings/matrix.js";
import { powerSeriesRing } from "../../algebra/rings/power-series.js";
import { negate, power, product } from "../../algebra/rings/ring.js";
import { horner } from "../../algebra/rings/univariate.js";
import { complexParts, exactRing as E } from "../../algebra/values/exact-ring.js";
import { type Term, termsIn } from "../../algebra/values/terms.js";
import { range } from "../../core/arrays.js";
import { type InH, padded } from "../jets/in-h.js";
import type { Reduction } from "../jets/on-shell.js";
import { compareJets, type JetSpace, raisedJet } from "../jets/space.js";
import type { InSteps } from "./laws.js";

/** Waves exp(i(k·x − ωt)) have ω^power = expansion. Other symbols are taken to be real. */
export interface DispersionRelation extends InSteps {
  /** The symbols for ω, and for the wave number along each axis of space. */
  readonly frequency: string;
  readonly waveNumbers: readonly string[];
  readonly power: number;
  /**
   * The first part of positive degree that is imaginary, divided by i, and the first that is real.
   * Each is absent if there is none, or if the expansion has lower powers of ω.
   */
  readonly dissipation?: { readonly degree: number; readonly value: Exact };
  readonly dispersion?: { readonly degree: number; readonly value: Exact };
}

/** Whether each formula is a sum of the symbols that `isOuter` picks, with factors that are constants. */
export function isLinear(
  space: JetSpace,
  formulas: readonly Exact[],
  isOuter: (name: string) => unknown,
): boolean {
  const isSymbol = ({ monomial }: Term): boolean => Boolean(isOuter(`${monomial}`));
  const isExplicit = symbolsOf(formulas).some((name) => space.independent.includes(name));
  return !isExplicit && formulas.every((x) => termsIn(x, isOuter).every(isSymbol));
}

export function dispersionRelation(
  space: JetSpace,
  { derivatives, solved }: Reduction,
): DispersionRelation | undefined {
  const states = derivatives.flatMap(({ component, orders }) =>
    range(0, orders[0]).map((k) => space.jet(component, k)),
  );
  if (
    !space.hasTime ||
    derivatives.some(({ orders }) => orders[0] === 0) ||
    !isLinear(space, solved.flat(), space.jetOf)
  ) {
    return undefined;
  }
  const taken = [...symbolsOf(solved.flat()), ...space.fields];
  const free = (name: string): string => (taken.includes(name) ? free(`${name}0`) : name);
  const letters = space.independent.slice(1);
  const waveNumbers = letters.map((letter) =>
    free(letters.length > 1 ? `k_${letter}` : taken.includes("k") ? "kappa" : "k"),
  );
  const [frequency, i, order] = [free("omega"), imaginaryUnit(), solved[0].length - 1];

  // The matrix that gives i ∂_t of the fields and their lower time derivatives has the eigenvalues ω.
  const matrix = states.map((row) =>
    states.map((column): InH => {
      const next = raisedJet(row, 0);
      if (compareJets(next, derivatives[row.component]) < 0) {
        return compareJets(next, column) === 0 ? [i] : [];
      }
      const onWave = space.varying(({ component, orders: [inTime, ...inSpace] }) =>
        component === column.component && inTime === column.orders[0]
          ? product(E, [
              i,
              ...inSpace.map((k, axis) => power(E, E.mul(i, symbol(waveNumbers[axis])), k)),
            ])
          : undefined,
      );
      return solved[row.component].map(onWave);
    }),
  );
  const ring = powerSeriesRing(E, order);
  const lower = characteristicPolynomial(ring, matrix).slice(0, -1);
  const expansion = padded(negate(ring, horner(ring, lower, [symbol(frequency)])), order);
  const first = (part: 0 | 1): DispersionRelation["dispersion"] =>
    expansion
      .map((term, degree) => ({ degree, value: complexParts(term)[part] }))
      .find(({ degree, value }) => degree > 0 && !vanishes(value));
  return {
    frequency,
    waveNumbers,
    power: states.length,
    expansion,
    ...(!symbolsOf(expansion).includes(frequency) && {
      dissipation: first(1),
      dispersion: first(0),
    }),
  };
}
