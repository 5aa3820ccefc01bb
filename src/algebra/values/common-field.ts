/** Chooses the fastest ring in which to compute with some given algebraic numbers. */

import { largest } from "../../core/arrays.js";
import { fail } from "../../core/errors.js";
import { bitLength, lcm } from "../../core/integers.js";
import { magnitude } from "../algebraic/approximate.js";
import { type Exact, meaningOf, symbolsOf, variablesOf } from "../polynomials/exact.js";
import { unite, type Variable } from "../polynomials/variable.js";
import { type Complex, complexRing } from "../rings/complex.js";
import { overOneDenominator } from "../rings/rational.js";
import type { Ring } from "../rings/ring.js";
import { cyclotomicPolynomial } from "../rings/univariate.js";
import { allOf, decided, judgeIn } from "../rings/verdict.js";
import { type Cyclotomic, cyclotomicRing, fromCyclotomic, toCyclotomic } from "./cyclotomic.js";
import { shortRing } from "./deciding.js";
import { exactRing as E, fromComplex, isNegligible } from "./exact-ring.js";
import { decimalParts } from "./roots.js";
import { isRounded } from "./rounded.js";

/** A ring that holds some given numbers, and the ways into and out of it. */
export interface CommonField<A> {
  readonly ring: Ring<A>;
  readonly from: (x: Exact) => A;
  readonly to: (a: A) => Exact;
  /** Equality, as far as the digits go. */
  readonly coincide: (a: A, b: A) => boolean;
}

const cyclotomics: CommonField<Cyclotomic> = {
  ring: cyclotomicRing,
  from: (x) => toCyclotomic(x) ?? fail("mismatch", `${x} is no root of unity`),
  to: fromCyclotomic,
  coincide: cyclotomicRing.equals,
};

const exacts: CommonField<Exact> = {
  ring: E,
  from: (x) => x,
  to: (x) => x,
  coincide: (a, b) => isNegligible(E.sub(a, b)),
};

const decimals: CommonField<Complex<Exact>> = {
  ring: /* @__PURE__ */ complexRing(shortRing),
  from: decimalParts,
  to: ([re, im]) => (isNegligible(re) && isNegligible(im) ? E.zero : fromComplex([re, im])),
  coincide(a, b) {
    const outcome = allOf([0, 1], (k) =>
      judgeIn(E)(E.sub(a[k], b[k]), Math.hypot(...a.map(magnitude))),
    );
    return decided(outcome, "whether a product of roots is a root");
  },
};

/** Past this degree over ℚ, exact results would be too long to be of use. */
const largestDegree = 48;

/** A quotient in such a root has thousands of digits in each of its terms, and takes seconds. */
function isUnwieldy(v: Variable): boolean {
  const meaning = meaningOf(v);
  if (meaning.kind !== "algebraic" || "unity" in meaning.root.place) return false;
  const { numerators } = overOneDenominator(meaning.root.polynomial);
  return numerators.length > 13 && numerators.length * largest(numerators.map(bitLength)) > 600;
}

/**
 * Computes with roots and coefficients in the quickest ring that holds them: roots of unity, or
 * exact values, or complex decimals where one small extension will not do. `meeting` is the most
 * roots that are ever multiplied together.
 */
export function inCommonField<R>(
  roots: readonly Exact[],
  coefficients: readonly Exact[],
  use: <A>(field: CommonField<A>) => R,
  meeting = 1,
): R {
  const all = [...roots, ...coefficients];
  if (symbolsOf(all).length > 0) return use(exacts);
  if (all.some(isRounded)) return use(decimals);
  const unity = all.map(toCyclotomic);
  if (unity.every((x) => x !== undefined)) {
    const order = Number(unity.map((x) => BigInt(x.order)).reduce(lcm));
    const isSmall = (): boolean =>
      order < 10 * largestDegree && cyclotomicPolynomial(order).length <= largestDegree + 1;
    return meeting <= 1 || isSmall() ? use(cyclotomics) : use(decimals);
  }
  const variables = all.map(variablesOf).reduce(unite);
  const isSmall = variables.length <= 3 && variables.every((v) => v.primeSquare !== undefined);
  return (meeting <= 1 && !variables.some(isUnwieldy)) || isSmall ? use(exacts) : use(decimals);
}
