/** Symmetry, symplecticity and Butcher's simplifying assumptions, as formulas in a method's entries that must vanish. */

import { type Exact, symbolsOf } from "../../algebra/polynomials/exact.js";
import { matrixOf, transposed } from "../../algebra/rings/matrix.js";
import { rational } from "../../algebra/rings/rational.js";
import { dot, negate, power, sum, times } from "../../algebra/rings/ring.js";
import { exactRing as E, isNegligible } from "../../algebra/values/exact-ring.js";
import { range } from "../../core/arrays.js";
import { kindOf, type Method, multistepParts, withShifts } from "../../methods/kinds/table.js";
import { centred } from "../../methods/multistep/moments.js";
import type { MultistepFormula, ShiftSum } from "../../methods/multistep/shifts.js";
import { entrywise, operator, type Tableau } from "../../methods/stages/stages.js";
import type { Flow } from "../../series/geometry/lyndon.js";

export const entryProperties = ["symmetric", "symplectic"] as const;
export type EntryProperty = (typeof entryProperties)[number];

function forPairs(size: number, entry: (i: number, j: number) => Exact): Exact[] {
  return matrixOf(size, size, entry).flat();
}

function differences(a: readonly Exact[], b: readonly Exact[]): Exact[] {
  return a.map((x, i) => E.sub(x, b[i]));
}

/** The flows with neighbours of one colour joined. */
function joined(flows: readonly Flow[]): Flow[] {
  return flows.reduce<Flow[]>((all, { colour, step }) => {
    const last = all.at(-1);
    return last?.colour === colour
      ? all.with(-1, { colour, step: E.add(last.step, step) })
      : [...all, { colour, step }];
  }, []);
}

/** The weights of shifts that mirror each other agree, up to the sign (−1)^r in ρ. */
function symmetryOfFormula(formula: MultistepFormula): Exact[] {
  const { derivative, rho, sigma } = centred(formula);
  const mirrored = (terms: ShiftSum, side: number): Exact[] =>
    terms.map(({ shift, weight }) => {
      const other = terms.find((own) => isNegligible(E.add(own.shift, shift)));
      return E.sub(weight, times(E, other?.weight ?? E.zero, side));
    });
  return [...mirrored(rho, (-1) ** derivative), ...mirrored(sigma, 1)];
}

/** The adjoint, with its stages in reverse, has the same entries. */
function symmetryConditions(method: Method): Exact[] | undefined {
  const kind = kindOf(method);
  const formulas = multistepParts(method).flatMap((part) => withShifts(part) ?? []);
  if (formulas.length > 0) {
    const shifts = formulas.flatMap(({ rho, sigma }) =>
      [...rho, ...sigma].map(({ shift }) => shift),
    );
    return symbolsOf(shifts).length > 0 ? undefined : formulas.flatMap(symmetryOfFormula);
  }
  if (method.kind === "composition") {
    const { steps, alternate } = method;
    const inner = alternate && steps.length % 2 === 0 ? [] : symmetryConditions(method.method);
    if (inner) return [...inner, ...differences(steps, steps.toReversed())];
  }
  const flows = joined(kind.flows?.(method) ?? []);
  if (flows.length > 0) {
    const steps = flows.map(({ step }) => step);
    const isMirrored = flows.every(({ colour }, i) => colour === flows.at(-1 - i)?.colour);
    return isMirrored ? differences(steps, steps.toReversed()) : undefined;
  }
  if (method.kind === "nystrom") {
    const { A, b, bBar, c } = method;
    const last = b.length - 1;
    return [
      ...c.map((x, i) => E.sub(E.add(x, c[last - i]), E.one)),
      ...differences(b, b.toReversed()),
      ...differences(bBar, differences(b, bBar).toReversed()),
      ...forPairs(b.length, (i, j) =>
        E.sub(E.add(A[i][j], bBar[last - j]), E.add(A[last - i][last - j], E.mul(c[i], b[j]))),
      ),
    ];
  }
  return kind
    .tableaux?.(method)
    .flatMap(({ A, b }) =>
      forPairs(b.length, (i, j) =>
        E.sub(E.add(A[i][j], A[b.length - 1 - i][b.length - 1 - j]), b[j]),
      ),
    );
}

/** b_i â_ij + b̂_j a_ji = b_i b̂_j and b = b̂, or what those become for a Nyström method. */
function symplecticityConditions(method: Method): Exact[] | undefined {
  if (kindOf(method).flows?.(method)) return [];
  if (method.kind === "composition") return symplecticityConditions(method.method);
  if (method.kind === "nystrom") {
    const { A, b, bBar, c } = method;
    const side = (i: number, j: number): Exact => E.mul(b[i], E.sub(bBar[j], A[i][j]));
    return [
      ...differences(bBar, differences(b, entrywise(E, b, c))),
      ...forPairs(b.length, (i, j) => E.sub(side(i, j), side(j, i))),
    ];
  }
  const parts = kindOf(method).tableaux?.(method);
  if (parts === undefined || parts.length > 2) return undefined;
  const [{ A, b }, other = parts[0]] = parts;
  return [
    ...differences(b, other.b),
    ...forPairs(b.length, (i, j) =>
      dot(E, [b[i], other.b[j], negate(E, b[i])], [other.A[i][j], A[j][i], other.b[j]]),
    ),
  ];
}

/** Conditions that suffice for a property at every order, if the method's kind and pattern have any. */
export function propertyConditions(method: Method, property: EntryProperty): Exact[] | undefined {
  return (property === "symmetric" ? symmetryConditions : symplecticityConditions)(method);
}

/** For each stage: C(k), D(k), and that it drops out of Σ b_i c_i^k A and of Σ b_i c_i^k A². */
export function simplifyingAssumptions({ A, b }: Tableau, order: number): Exact[] {
  const c = A.map((row) => sum(E, row));
  const [stage, back] = [A, transposed(A)].map((matrix) => operator(E, matrix));
  return range(1, order).flatMap((k) => {
    const lower = c.map((x) => power(E, x, k - 1));
    const integral = entrywise(E, lower, c).map((x) => times(E, x, 1, k));
    const column = back(entrywise(E, b, lower));
    const rest = b.map((x, j) => E.mul(x, E.sub(rational(1, k), integral[j])));
    return [
      ...differences(stage(lower), integral),
      ...differences(column, rest),
      ...column,
      ...back(column),
    ];
  });
}
