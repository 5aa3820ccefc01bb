/** Real solutions of small polynomial systems, by eliminating one symbol after another and splitting into cases where a divisor may vanish. */

import { fromPolynomial, symbol } from "../../algebra/algebraic/rational-function.js";
import {
  asFraction,
  type Exact,
  meaningOf,
  symbolsOf,
  vanishes,
  variablesOf,
} from "../../algebra/polynomials/exact.js";
import { squareFreeFactors } from "../../algebra/polynomials/gcd.js";
import { divide, negate, product } from "../../algebra/rings/ring.js";
import { horner, longDivision } from "../../algebra/rings/univariate.js";
import { complexParts, exactRing as E, substitution } from "../../algebra/values/exact-ring.js";
import { rootsOf } from "../../algebra/values/roots.js";
import { powersOf } from "../../algebra/values/terms.js";
import { largest, total } from "../../core/arrays.js";
import { orNothing } from "../../core/errors.js";
import { essence } from "./conditions.js";

/** One case: the symbols that are solved for, in terms of the others, where none of `excluded` vanishes. */
export interface Case {
  readonly values: ReadonlyMap<string, Exact>;
  readonly excluded: readonly Exact[];
}

/** Beyond these the elimination gives up, since its formulas tend to double in length with each step. */
const [mostSteps, mostWork, longest, highestDegree] = [150, 40_000, 2500, 8];

const sizeOf = (x: Exact): number => asFraction(x).numerator.size;
const isNumber = (x: Exact): boolean => symbolsOf([x]).length === 0;

/** The polynomial without repeated factors, or those that are known not to vanish. */
function reduced(x: Exact, excluded: readonly Exact[]): Exact {
  if (isNumber(x) || !variablesOf(x).every((v) => meaningOf(v).kind === "symbol")) {
    return essence(x);
  }
  const distinct = squareFreeFactors(asFraction(x).numerator).map(({ base }) =>
    fromPolynomial(base),
  );
  return excluded.reduce((own, other) => essence(divide(E, own, other)), product(E, distinct));
}

/** All real solutions, with the generic case first, or some of them if `isComplete` is false. The symbols to `keep` are solved for last. */
export function solveTriangular(
  equations: readonly Exact[],
  keep: readonly string[],
): { cases: Case[]; isComplete: boolean } {
  let [steps, work, isComplete] = [0, 0, true];
  const giveUp = (): Case[] => ((isComplete = false), []);

  function putting(
    name: string,
    value: Exact,
    rest: readonly Exact[],
    { values, excluded }: Case,
  ): Case[] {
    const put = substitution(new Map([[name, value]]));
    const others = excluded.map((x) => essence(put(x)));
    if (others.some(vanishes)) return [];
    const all = new Map([...[...values].map(([key, x]) => [key, put(x)] as const), [name, value]]);
    return solve(rest.map(put), { values: all, excluded: others.filter((x) => !isNumber(x)) });
  }

  function solve(given: readonly Exact[], known: Case): Case[] {
    const open = given.filter((x) => !vanishes(x));
    if (open.length === 0) {
      // Each factor is listed once, and the short ones go first, to split the others.
      const excluded = known.excluded
        .toSorted((a, b) => sizeOf(a) - sizeOf(b))
        .reduce<Exact[]>((all, x) => [...all, reduced(x, all)], []);
      return [{ ...known, excluded: excluded.filter((x) => !isNumber(x)) }];
    }
    const lengths = open.map((x) => `${x}`.length);
    work += total(lengths);
    if (++steps > mostSteps || work > mostWork || largest(lengths) > longest) return giveUp();
    const system = open.map((x) => reduced(x, known.excluded));
    if (system.some(isNumber)) return [];
    const choices = system.flatMap((x) =>
      symbolsOf([x]).flatMap((name) => {
        const powers = powersOf(x, name);
        const [degree, lead] = [powers.length - 1, powers[powers.length - 1]];
        const others = system.filter((own) => own !== x);
        const isAlone = symbolsOf([x]).length === 1;
        const lowers = others.some((own) => powersOf(own, name).length > degree);
        const cost =
          (degree === 1 ? 0 : isAlone ? 1e4 : 1e5 * degree) +
          (keep.includes(name) && !isAlone ? 1e3 : 0) +
          (isNumber(lead)
            ? 0
            : 10 * sizeOf(lead) +
              20 * symbolsOf([lead]).filter((own) => !keep.includes(own)).length) +
          sizeOf(x);
        return degree === 1 || (degree > 1 && (isAlone || lowers))
          ? [{ x, name, powers, degree, lead, others, isAlone, cost }]
          : [];
      }),
    );
    const best = choices.sort((a, b) => a.cost - b.cost).at(0);
    if (best === undefined) return giveUp();
    const { x, name, powers, degree, lead, others, isAlone } = best;
    const isHard =
      degree > highestDegree ||
      (!isAlone && symbolsOf(system).length > 2) ||
      `${x}`.includes("RootOf");
    if (degree > 1 && isHard) return giveUp();
    if (isAlone && degree > 1) {
      const found = orNothing(() => rootsOf(powers));
      if (found === undefined || found.unsolved.length > 0) return giveUp();
      return found.roots
        .filter(({ value }) => vanishes(complexParts(value)[1]))
        .flatMap(({ value }) => putting(name, value, others, known));
    }
    const divisor = reduced(lead, known.excluded);
    const generic = isNumber(lead)
      ? known
      : { ...known, excluded: [...known.excluded, reduced(lead, [])] };
    const remainder = (own: Exact): Exact =>
      horner(E, longDivision(E, powersOf(own, name), powers).remainder, symbol(name));
    const usual =
      degree === 1
        ? putting(name, divide(E, negate(E, powers[0]), lead), others, generic)
        : solve([x, ...others.map(remainder)], generic);
    return isNumber(divisor)
      ? usual
      : [
          ...usual,
          ...solve([divisor, horner(E, powers.slice(0, -1), symbol(name)), ...others], known),
        ];
  }

  const cases = solve(equations, { values: new Map(), excluded: [] });
  return { cases, isComplete };
}
