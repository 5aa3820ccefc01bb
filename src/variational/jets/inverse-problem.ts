/** Whether equations are Euler-Lagrange equations as they stand, and a Lagrangian for those that are. */

import { magnitude } from "../../algebra/algebraic/approximate.js";
import { symbol } from "../../algebra/algebraic/rational-function.js";
import {
  type Exact,
  isRational,
  meaningOf,
  vanishes,
  variablesOf,
} from "../../algebra/polynomials/exact.js";
import { solveLinearSystem } from "../../algebra/rings/linear-system.js";
import { dot, times } from "../../algebra/rings/ring.js";
import { allOf, type Verdict } from "../../algebra/rings/verdict.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { typicalValue } from "../../algebra/values/known-digits.js";
import { type Term, termsIn } from "../../algebra/values/terms.js";
import { groupBy } from "../../core/arrays.js";
import { JetSpace, sumOfTerms } from "./space.js";
import { antiderivative, degreeInJets, variation } from "./variation.js";

/**
 * Whether a formula vanishes. Identities such as sin² + cos² = 1 are not known to exact values, so one
 * with elementary functions that vanishes at a typical point is left undecided.
 */
export function vanishing(x: Exact): Verdict {
  if (vanishes(x)) return "holds";
  const isElementary = variablesOf(x).some(
    (v) => meaningOf(v).kind === "elementary" && !v.isAlgebraic,
  );
  return isElementary && Math.abs(typicalValue(x)) < 1e-10 * magnitude(x) ? "undecided" : "fails";
}

/** Helmholtz's condition: the linearisation equals its adjoint. Equation i belongs to field i. */
export function selfAdjointness(
  { fields, independent }: JetSpace,
  equations: readonly Exact[],
): Verdict {
  const further = fields.map((_, i) => `#${i}`);
  const [space, direction] = [
    new JetSpace([...fields, ...further], independent),
    further.map(symbol),
  ];
  const linearised = space.prolonged([...direction, ...further.map(() => E.zero)]);
  const adjoint = variation(space, dot(E, direction, equations)).euler;
  return allOf(equations.entries(), ([i, x]) => vanishing(E.sub(linearised(x), adjoint[i])));
}

/** The combination of the candidates whose Euler expressions are the equations, if there is one. */
function fitted(
  space: JetSpace,
  candidates: readonly Exact[],
  equations: readonly Exact[],
): Exact | undefined {
  const keyed = (all: readonly Exact[]): { key: string; coefficient: Exact }[] =>
    all.flatMap((x, i) =>
      termsIn(x, space.jetOf).map(({ coefficient, monomial }) => ({
        key: `${i} ${monomial}`,
        coefficient,
      })),
    );
  const entries = [
    ...keyed(equations).map((entry) => ({ ...entry, unknown: -1 })),
    ...candidates.flatMap((x, unknown) =>
      keyed(variation(space, x).euler).map((entry) => ({ ...entry, unknown })),
    ),
  ];
  const rows = [...groupBy(entries, ({ key }) => key).values()].map((row) => ({
    terms: row.flatMap(({ unknown, coefficient }) =>
      unknown >= 0 && isRational(coefficient) ? [[unknown, coefficient] as const] : [],
    ),
    value: row[0].unknown < 0 ? row[0].coefficient : E.zero,
  }));
  const found = dot(E, solveLinearSystem(E, rows, candidates.length).values, candidates);
  return variation(space, found).euler.every((x, i) => E.equals(x, equations[i]))
    ? found
    : undefined;
}

/**
 * A Lagrangian of self-adjoint equations. For polynomials it is ∫₀¹ u·E(su) ds. That integral has no
 * closed form for other terms, so those are fitted from their antiderivatives, which may fail.
 */
export function lagrangianOf(space: JetSpace, equations: readonly Exact[]): Exact | undefined {
  const degreeOf = ({ monomial }: Term): number | undefined => degreeInJets(space, monomial);
  const terms = equations.map((x) => termsIn(x, space.jetOf));
  const integrals = terms.map((own) =>
    sumOfTerms(
      own.filter((term) => degreeOf(term) !== undefined),
      (x) => times(E, x, 1, 1 + (degreeInJets(space, x) ?? 0)),
    ),
  );
  const others = terms.map((own) => own.filter((term) => degreeOf(term) === undefined));
  const candidates = others.flatMap((own, i) =>
    own.flatMap(({ monomial }) => antiderivative(monomial, space.fields[i]) ?? []),
  );
  const rest = fitted(
    space,
    candidates,
    others.map((own) => sumOfTerms(own)),
  );
  return rest && E.add(rest, dot(E, space.fields.map(symbol), integrals));
}
