import { fail } from "../core/errors.js";
import { integerSquareRoot } from "../core/integers.js";
import { type Exact, exactRing, fromVariable, isRational, vanishes } from "./exact.js";
import { type Rational, rational } from "./rational.js";
import { divide, type ElementaryFunction, product } from "./ring.js";
import { variable } from "./variable.js";

const largestTrialDivisor = 100_000n;

function unevaluated(callee: ElementaryFunction, argument: Exact): Exact {
  return fromVariable(variable(`${callee}(${argument})`, { kind: "elementary", callee, argument }));
}

/** √n over the roots of primes, which are independent: that is what makes equality exact. */
function rootOfInteger(n: bigint): Exact {
  const factors: Exact[] = [];
  let rest = n;
  for (let p = 2n; p * p <= rest; p += p === 2n ? 1n : 2n) {
    if (p > largestTrialDivisor) {
      const root = integerSquareRoot(rest);
      if (root * root !== rest) {
        fail("limit", "the number under the root has too large a factor; give a decimal instead");
      }
      return product(exactRing, [...factors, rational(root)]);
    }
    for (; rest % (p * p) === 0n; rest /= p * p) factors.push(rational(p));
    if (rest % p === 0n) {
      factors.push(unevaluated("sqrt", rational(p)));
      rest /= p;
    }
  }
  if (rest > 1n) factors.push(unevaluated("sqrt", rational(rest)));
  return product(exactRing, factors);
}

function atRational(name: ElementaryFunction, x: Rational): Exact | undefined {
  if (name === "sqrt" ? x.numerator < 0n : name === "log" && x.numerator <= 0n) {
    fail("invalid-input", `${name}(${x}) is not a real number`);
  }
  if (vanishes(x)) return name === "exp" || name === "cos" ? exactRing.one : x;
  if (name === "sqrt") {
    return divide(exactRing, rootOfInteger(x.numerator), rootOfInteger(x.denominator));
  }
  return name === "log" && x.numerator === x.denominator ? exactRing.zero : undefined;
}

/** The exact value of an elementary function, which is mostly a new indeterminate. */
export function elementary(name: ElementaryFunction, x: Exact): Exact {
  return (isRational(x) ? atRational(name, x) : undefined) ?? unevaluated(name, x);
}

/**
 * A derivative of a function that is left open. It prints as `V(s)`, `V_2(s)` for the second
 * derivative, and `W_1_0(x, y)` for ∂W/∂x.
 */
export function unspecified(
  callee: string,
  values: readonly Exact[],
  derivatives: readonly number[] = values.map(() => 0),
): Exact {
  const name = derivatives.some((k) => k > 0) ? [callee, ...derivatives].join("_") : callee;
  const meaning = { kind: "unspecified", callee, derivatives, arguments: values } as const;
  return fromVariable(variable(`${name}(${values.join(", ")})`, meaning));
}
