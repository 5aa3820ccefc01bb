import { limits, requireWithin } from "../../core/limits.js";
import { Printable } from "../../core/printable.js";
import { Rational, rational } from "../structures/rational.js";
import { power, rationalRing as Q, reciprocal, type Ring } from "../structures/ring.js";
import { approximate, magnitude } from "./approximate.js";
import {
  asFraction,
  type Exact,
  type Fraction,
  isRational,
  radicand,
  type RationalFunction,
} from "./exact.js";
import { type Formula, plainText } from "./formula.js";
import { polynomialGcd, squareFreeFactors } from "./gcd.js";
import { quotientFormula } from "./infix.js";
import {
  cofactor,
  collect,
  isConstant,
  monomial,
  type Polynomial,
  polynomialRing as P,
  primitivePart,
  scalePolynomial,
  sumPolynomials,
} from "./polynomial.js";
import { forPython } from "./python.js";
import { exponentAt } from "./terms.js";
import { type Variable, variable } from "./variable.js";

/** The form in which a `RationalFunction` is held. */
export class Quotient extends Printable implements RationalFunction {
  constructor(
    readonly numerator: Polynomial,
    readonly denominator: Polynomial,
  ) {
    super();
  }

  get kind(): "rational-function" {
    return "rational-function";
  }

  /** Plain infix, with the denominator factored. */
  override toString(): string {
    return plainText(exactFormula(this));
  }

  override toJSON(): string {
    return forPython(this.toString());
  }

  [Symbol.toPrimitive](hint: string): number | string {
    return hint === "number" ? approximate(this, 20).toNumber() : this.toString();
  }
}

function coprime(numerator: Polynomial, denominator: Polynomial): Exact {
  if (isConstant(numerator) && isConstant(denominator)) return numerator.content;
  return new Quotient(numerator, denominator);
}

/** The canonical form of a quotient whose denominator is primitive and has no roots. */
function normalise(numerator: Polynomial, denominator: Polynomial): Exact {
  for (const [place, root] of numerator.variables.entries()) {
    const square = radicand(root);
    if (square === undefined || numerator.terms.every((t) => exponentAt(t.powers, place) < 2)) {
      continue;
    }
    const parts = [...collect(numerator, [root])];
    return dot(
      parts.map(({ exponents: [k] }) => power(quotientRing, square, k >> 1)),
      parts.map(({ exponents: [k], coefficient }) =>
        normalise(P.mul(coefficient, monomial([root], [k & 1])), denominator),
      ),
    );
  }
  const common = polynomialGcd(numerator, denominator);
  if (isConstant(common)) return coprime(numerator, denominator);
  return coprime(cofactor(numerator, common), cofactor(denominator, common));
}

export function fromPolynomial(p: Polynomial): Exact {
  return normalise(p, P.one);
}

export function fromVariable(v: Variable): Exact {
  return new Quotient(monomial([v], [1]), P.one);
}

/** The indeterminate with this name. */
export function symbol(name: string): Exact {
  return fromVariable(variable(name));
}

/** Brings all to one denominator and cancels once. */
function sumFractions(fractions: readonly Fraction[]): Exact {
  const groups: { denominator: Polynomial; numerators: Polynomial[] }[] = [];
  for (const { numerator, denominator } of fractions) {
    const group = groups.find((g) => P.equals(g.denominator, denominator));
    if (group) group.numerators.push(numerator);
    else groups.push({ denominator, numerators: [numerator] });
  }
  const common = groups.reduce(
    (multiple, { denominator }) =>
      P.mul(multiple, cofactor(denominator, polynomialGcd(multiple, denominator))),
    P.one,
  );
  const parts = groups.map((g) =>
    P.mul(sumPolynomials(g.numerators), cofactor(common, g.denominator)),
  );
  return normalise(sumPolynomials(parts), common);
}

function multiplyFractions(a: Fraction, b: Fraction): Fraction {
  return {
    numerator: P.mul(a.numerator, b.numerator),
    denominator: P.mul(a.denominator, b.denominator),
  };
}

function add(a: Exact, b: Exact): Exact {
  if (isRational(a) && isRational(b)) return Q.add(a, b);
  if (a === Q.zero || b === Q.zero) return a === Q.zero ? b : a;
  return sumFractions([asFraction(a), asFraction(b)]);
}

function mul(a: Exact, b: Exact): Exact {
  if (isRational(a)) {
    if (isRational(b)) return Q.mul(a, b);
    if (a.numerator === 0n) return a;
    return new Quotient(scalePolynomial(b.numerator, a), b.denominator);
  }
  if (isRational(b)) return mul(b, a);
  const { numerator, denominator } = multiplyFractions(a, b);
  return normalise(numerator, denominator);
}

function dot(a: readonly Exact[], b: readonly Exact[]): Exact {
  if (Q.dot && a.every(isRational) && b.every(isRational)) return Q.dot(a, b);
  const products: Fraction[] = [];
  a.forEach((x, i) => {
    if (x === Q.zero || b[i] === Q.zero) return;
    products.push(multiplyFractions(asFraction(x), asFraction(b[i])));
  });
  return sumFractions(products);
}

function invert(x: Exact): Exact | undefined {
  if (isRational(x)) return Q.invert(x);
  const { numerator, denominator } = x;
  const roots = numerator.variables.filter((v) => radicand(v) !== undefined);
  requireWithin("the number of square roots in a denominator", roots.length, limits.roots);
  // The longest name belongs to a root that lies under no other.
  const root = roots.sort((u, v) => v.name.length - u.name.length).at(0);
  if (root === undefined) {
    const top = scalePolynomial(denominator, reciprocal(Q, numerator.content));
    return coprime(top, primitivePart(numerator));
  }
  const conjugate = fromPolynomial(
    sumPolynomials(
      [...collect(numerator, [root])].map(({ exponents: [k], coefficient }) =>
        P.mul(coefficient, scalePolynomial(monomial([root], [k]), rational(1 - 2 * k))),
      ),
    ),
  );
  const inverseNorm = invert(mul(x, conjugate));
  return inverseNorm && mul(conjugate, inverseNorm);
}

const minusOne = rational(-1);

/** The arithmetic of `exactRing`, without functions and without regard to rounding. */
export const quotientRing: Ring<Exact> = {
  name: "exact numbers",
  zero: Q.zero,
  one: Q.one,
  add,
  sub: (a, b) => (isRational(a) && isRational(b) ? Q.sub(a, b) : add(a, mul(minusOne, b))),
  mul,
  dot,
  invert,
  fromRational: (value) => value,

  symbol,
  magnitude,
  equals: (a, b) =>
    isRational(a)
      ? isRational(b) && Q.equals(a, b)
      : !isRational(b) &&
        P.equals(a.numerator, b.numerator) &&
        P.equals(a.denominator, b.denominator),
  show: String,
};

/** The denominator is factored as far as square-free factors go, and so is the numerator if asked. */
export function exactFormula(x: Exact, isFactored = false): Formula {
  if (isRational(x)) return quotientFormula(x, [], []);
  const above = isFactored ? squareFreeFactors(x.numerator) : [{ base: x.numerator, exponent: 1 }];
  return quotientFormula(x.numerator.content, above, squareFreeFactors(x.denominator));
}

export function isExact(x: unknown): x is Exact {
  return x instanceof Rational || x instanceof Quotient;
}
