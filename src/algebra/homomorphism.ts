import type Big from "big.js";
import { memoise } from "../core/arrays.js";
import { fail } from "../core/errors.js";
import { decimals, requirePrecision } from "./decimal.js";
import { unspecified } from "./elementary.js";
import { type Exact, exactRing, isRational, symbolsOf } from "./exact.js";
import { isConstant, type Polynomial } from "./polynomial.js";
import { rational, rationalRing, toDouble } from "./rational.js";
import { applyFunction, divide, dot, power, product, ratio, type Ring } from "./ring.js";
import { height } from "./terms.js";
import type { Meaning, Variable } from "./variable.js";

export type Unspecified = Extract<Meaning, { kind: "unspecified" }>;

/**
 * The ring homomorphism that sends symbols, and unspecified functions, where the callbacks say.
 * It remembers the monomials that it has met, so one serves best for many values.
 */
export function homomorphism<A>(
  ring: Ring<A>,
  valueOfSymbol: (name: string) => A | undefined,
  valueOfCall: (call: Unspecified, values: readonly A[]) => A = ({ callee }) =>
    fail("invalid-input", `the function ${callee} has no formula`),
): (x: Exact) => A {
  const powersOf = new Map<string, (exponent: number) => A>();
  const monomials = new Map<string, A>();

  function variableValue({ name, meaning }: Variable): A {
    if (meaning.kind === "elementary") {
      return applyFunction(ring, meaning.callee, image(meaning.argument));
    }
    if (meaning.kind === "unspecified") return valueOfCall(meaning, meaning.arguments.map(image));
    const value = valueOfSymbol(name) ?? ring.symbol?.(name);
    return value ?? fail("invalid-input", `the symbol ${name} has no value`);
  }

  function variablePowers(v: Variable): (exponent: number) => A {
    const known = powersOf.get(v.key);
    if (known) return known;
    const value = variableValue(v);
    const raise = memoise((exponent: number) => power(ring, value, exponent));
    powersOf.set(v.key, raise);
    return raise;
  }

  function polynomialImage({ content, variables, terms }: Polynomial): A {
    const raise = variables.map(variablePowers);
    const names = variables.map((v) => v.key).join();
    const values = terms.map(({ exponents }) => {
      const key = `${names} ${exponents.join()}`;
      const value =
        monomials.get(key) ??
        product(
          ring,
          exponents.flatMap((k, i) => (k > 0 ? [raise[i](k)] : [])),
        );
      monomials.set(key, value);
      return value;
    });
    const coefficients = terms.map((t) => ratio(ring, t.coefficient));
    return ring.mul(ring.fromRational(content), dot(ring, coefficients, values));
  }

  function image(x: Exact): A {
    if (isRational(x)) return ring.fromRational(x);
    const above = polynomialImage(x.numerator);
    return isConstant(x.denominator) ? above : divide(ring, above, polynomialImage(x.denominator));
  }
  return image;
}

/** Puts values for some symbols, all at once, and leaves the rest. */
export function substitution(values: ReadonlyMap<string, Exact>): (x: Exact) => Exact {
  return homomorphism(
    exactRing,
    (name) => values.get(name),
    ({ callee, derivatives }, operands) => unspecified(callee, operands, derivatives),
  );
}

/** A value without symbols, rounded to a number of significant digits. */
export function approximate(x: Exact, digits: number): Big {
  requirePrecision(digits);
  if (isRational(x)) return decimals(digits).fromRational(x);
  // Cancellation can eat any fixed number of guard digits, so they double until two runs agree.
  let previous: Big | undefined;
  for (let guard = 10; guard <= 640; guard *= 2) {
    const value = homomorphism(decimals(digits + guard), () => undefined)(x).prec(digits);
    if (previous?.eq(value) && !value.eq(0)) return value;
    previous = value;
  }
  return previous?.eq(0) ? previous : fail("no-convergence", `${x} cannot be told from zero`);
}

/** −1, 0 or 1, for a value without symbols. */
export function sign(x: Exact): number {
  if (!isRational(x)) return approximate(x, 3).cmp(0);
  return x.numerator < 0n ? -1 : x.numerator > 0n ? 1 : 0;
}

/** |x| for a number; with symbols, the largest coefficient above over the largest below. */
export function magnitude(x: Exact): number {
  if (isRational(x)) return Math.abs(toDouble(x));
  if (symbolsOf([x]).length === 0) return approximate(x, 6).abs().toNumber();
  const heights = rational(height(x.numerator.terms), height(x.denominator.terms));
  return magnitude(rationalRing.mul(x.numerator.content, heights));
}
