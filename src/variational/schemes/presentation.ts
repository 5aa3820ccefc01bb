/** The arrangement of a formula on jets that a paper would choose: like terms together, and factors of the steps pulled out. */

import { magnitude, sign } from "../../algebra/algebraic/approximate.js";
import { exactFormula, fromPolynomial } from "../../algebra/algebraic/rational-function.js";
import {
  asFraction,
  type Exact,
  isRational,
  symbolsOf,
  vanishes,
} from "../../algebra/polynomials/exact.js";
import {
  type Formula,
  fractionOf,
  isNumeral,
  negatedIf,
  numeral,
  plainText,
  raised,
  sumOf,
} from "../../algebra/polynomials/formula.js";
import { type Factor, factorsToShow } from "../../algebra/polynomials/gcd.js";
import { type Polynomial, quotientIfExact } from "../../algebra/polynomials/polynomial.js";
import type { Rational } from "../../algebra/rings/rational.js";
import { divide, power, times } from "../../algebra/rings/ring.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { type Term, termsIn } from "../../algebra/values/terms.js";
import { groupBy } from "../../core/arrays.js";
import { sumOfTerms } from "../jets/space.js";

/** A product of formulas, of which some are quotients or negative. */
export function productOf(factors: readonly Formula[]): Formula {
  const sizes = factors.map((part) => (part.kind === "negative" ? part.operand : part));
  const parts = sizes.flatMap((part) => (part.kind === "product" ? part.parts : [part]));
  const above = parts.filter((part) => part.kind !== "reciprocal" && !isNumeral(part, "1"));
  const below = parts.flatMap((part) => (part.kind === "reciprocal" ? [part.operand] : []));
  const isNegative = factors.filter(({ kind }) => kind === "negative").length % 2 === 1;
  return negatedIf(isNegative, fractionOf(above, below));
}

/** A sum whose parts may be sums, with one that is positive first. */
function flatSum(all: readonly Formula[]): Formula {
  const spread = (part: Formula): readonly Formula[] =>
    part.kind === "sum"
      ? part.parts
      : part.kind === "negative" && part.operand.kind === "sum"
        ? part.operand.parts.map((own) => productOf([numeral(-1), own]))
        : [part];
  const parts = all.flatMap(spread);
  const first = Math.max(
    0,
    parts.findIndex(({ kind }) => kind !== "negative"),
  );
  return sumOf([...parts.slice(first, first + 1), ...parts.toSpliced(first, 1)]);
}

/**
 * Arranges the parts of one series. `isOuter` picks the symbols that make up terms, such as jets.
 * A factor that was met before is pulled out again, though it divides a product that is square-free.
 * Factors are kept unless that makes a formula more than `patience` times as long as it is without.
 */
export function arranging(
  steps: readonly string[],
  isOuter: (name: string) => unknown,
  patience = 1.2,
): (x: Exact) => Formula {
  const known: Polynomial[] = [];
  const isStep = (name: string): boolean => steps.includes(name);

  /** dx − a·dt is dx (1 − a·dt/dx): the one term that has steps alone is taken out. */
  function factorOf(base: Polynomial): { outside: Exact; inside: Formula } {
    const terms = termsIn(fromPolynomial(base), () => true).map((term) => ({
      ...term,
      isPure: symbolsOf([term.monomial]).every(isStep),
    }));
    const pure = terms.filter(({ isPure }) => isPure);
    const outside =
      pure.length === 1 ? times(E, pure[0].monomial, sign(pure[0].coefficient)) : E.one;
    const parts = [...pure, ...terms.filter(({ isPure }) => !isPure).reverse()];
    return {
      outside,
      inside: flatSum(parts.map((term) => exactFormula(divide(E, sumOfTerms([term]), outside)))),
    };
  }

  function bracketsOf(whole: Polynomial): Factor[] {
    let rest = whole;
    const found = known.map((base) => {
      let exponent = 0;
      for (let own = quotientIfExact(rest, base); own; own = quotientIfExact(rest, base)) {
        [rest, exponent] = [own, exponent + 1];
      }
      return { base, exponent };
    });
    const further = factorsToShow(rest).filter(({ base }) => base.size > 1);
    known.push(...further.map(({ base }) => base));
    return [...found.filter(({ exponent }) => exponent > 0), ...further];
  }

  function factored(x: Exact): Formula {
    const { numerator, denominator } = asFraction(x);
    const sums = [
      ...bracketsOf(numerator),
      ...bracketsOf(denominator).map(({ base, exponent }) => ({ base, exponent: -exponent })),
    ].map((own) => ({ ...own, ...factorOf(own.base) }));
    const left = sums.reduce(
      (own, { base, exponent, outside }) =>
        E.mul(own, power(E, divide(E, outside, fromPolynomial(base)), exponent)),
      x,
    );
    return productOf([
      exactFormula(left, true),
      ...sums.map(({ inside, exponent }): Formula =>
        exponent > 0
          ? raised(inside, exponent)
          : {
              kind: "product",
              parts: [{ kind: "reciprocal", operand: raised(inside, -exponent) }],
            },
      ),
    ]);
  }

  /** The terms whose coefficients differ only by numbers go in one bracket. */
  function gathered(terms: readonly Term[]): Formula {
    const contentOf = ({ coefficient }: Term): Rational =>
      asFraction(coefficient).numerator.content;
    const groups = groupBy(terms, (term) => `${divide(E, term.coefficient, contentOf(term))}`);
    return flatSum(
      [...groups.values()].map((group) => {
        const inner = sumOfTerms(group.map((term) => ({ ...term, coefficient: contentOf(term) })));
        const { content } = asFraction(inner).numerator;
        const coefficient = E.mul(content, divide(E, group[0].coefficient, contentOf(group[0])));
        // A number stays with each term, as in u_t²/2 − W.
        if (isRational(coefficient) && group.some((term) => magnitude(term.coefficient) >= 1)) {
          return flatSum(group.map((term) => exactFormula(sumOfTerms([term]))));
        }
        return productOf([
          factored(coefficient),
          exactFormula(
            divide(E, inner, content),
            group.length > 1 && steps.length > 0 && !isRational(coefficient),
          ),
        ]);
      }),
    );
  }

  return (x) => {
    if (vanishes(x)) return numeral(0);
    if (symbolsOf([fromPolynomial(asFraction(x).denominator)]).some((name) => isOuter(name))) {
      return exactFormula(x, true);
    }
    const terms = termsIn(x, isOuter);
    const bySteps = terms.flatMap(({ coefficient, monomial }) =>
      termsIn(coefficient, () => true).map((own) => ({ coefficient: sumOfTerms([own]), monomial })),
    );
    const [withFactors, expanded] = [gathered(terms), gathered(bySteps)];
    return plainText(withFactors).length <= patience * plainText(expanded).length
      ? withFactors
      : expanded;
  };
}
