/** Lengthens the rounded entries of a method, by the smallest move that makes its order conditions hold. */

import { approximate, magnitude, sign } from "../../algebra/algebraic/approximate.js";
import { readDecimal, requirePrecision } from "../../algebra/algebraic/decimal.js";
import { toExponential } from "../../algebra/algebraic/digits.js";
import { fixedRing } from "../../algebra/values/fixed.js";
import { spreadsInBound } from "../../algebra/algebraic/slopes.js";
import {
  type Exact,
  isRational,
  mayBeComplex,
  symbolsOf,
  vanishes,
} from "../../algebra/polynomials/exact.js";
import { homomorphism } from "../../algebra/polynomials/homomorphism.js";
import { mapMatrix } from "../../algebra/rings/matrix.js";
import { judgeIn, largestBound, roughly } from "../../algebra/rings/verdict.js";
import { exactRing as E, isNegligible } from "../../algebra/values/exact-ring.js";
import { centreOf, isRounded, roundedAt } from "../../algebra/values/rounded.js";
import { groupBy, largest } from "../../core/arrays.js";
import { fail, requireInteger } from "../../core/errors.js";
import { abs, bitLength } from "../../core/integers.js";
import { requireWithin } from "../../core/limits.js";
import { reportProgress } from "../../core/progress.js";
import { described, placeOf } from "../../methods/entries/entries.js";
import { withWeights } from "../../methods/entries/further-weights.js";
import { requireMethod } from "../../methods/entries/kind.js";
import { asRungeKutta, kindOf, type Method } from "../../methods/kinds/table.js";
import { withTolerance } from "../../methods/parameters.js";
import { seriesOf } from "../../methods/series.js";
import { orderOfAccuracy, type ToleranceOption } from "../../series/accuracy.js";
import {
  entryProperties,
  propertyConditions,
  simplifyingAssumptions,
} from "../accuracy/structure.js";
import { naturalConditions } from "./conditions.js";
import { meets } from "./family.js";
import { dampedMove } from "./search.js";

export interface RefinementOptions extends ToleranceOption {
  readonly order: number;
  /** Significant digits. Unless given there are 34, as in quadruple precision. */
  readonly digits?: number;
}

export interface Refinement {
  readonly order: number;
  readonly digits: number;
  /** The orders that its embedded weights have kept. */
  readonly embeddedOrders: readonly number[];
  /** It has no dense output, since that is not refined. */
  readonly method: Method;
  readonly largestMove: number;
  /** The place of the entry that moved most, as in `A[2,1]`. */
  readonly movedMost: string;
  /** A unit in the last place that was given of that entry. */
  readonly rounding: number;
}

type Residuals = (method: Method) => ReadonlyMap<string, Exact>;

/** `mapEntries`, with the embedded weights too. */
function mapAllEntries(method: Method, image: (entry: Exact) => Exact): Method {
  const mapped = kindOf(method).mapEntries(method, image);
  if (mapped.kind !== "runge-kutta") return mapped;
  return { ...mapped, bDense: undefined, bHat: mapped.bHat && mapMatrix(mapped.bHat, image) };
}

function embeddedIn(method: Method): Method[] {
  const tableau = asRungeKutta(method);
  return tableau?.bHat?.map((weights) => ({ ...tableau, ...withWeights(tableau, weights) })) ?? [];
}

/** Entries of one size move together, which keeps zeros, equal entries and mirrored signs. */
function sizeOf(entry: Exact): string {
  return centreOf(entry).toJSON().replace(/^-/, "");
}

/** How far an entry may be from its true value: a unit in its last place. */
function slackOf(entry: Exact): number {
  return largestBound(E, [entry]) / spreadsInBound;
}

/** 0.2 or 0.075 among long decimals is most likely meant as it stands. */
function isShort(entry: Exact): boolean {
  return isRational(entry) && Number(entry.denominator) ** 2 * slackOf(entry) < 0.01;
}

/** A step takes the cube of this many operations on long numbers. */
const mostEntries = 300;

/** A condition that fails to fall by this factor in so many steps has no solution nearby. */
const [patience, leastGain] = [6, 4n];

/**
 * Gauss and Newton's method on the sizes of the entries that `moves` selects, in units of their rounding.
 * It gives the new value of each entry, or nothing if it does not converge.
 */
function converged(
  method: Method,
  moving: readonly Exact[],
  residuals: Residuals,
  digits: number,
): ((entry: Exact) => Exact) | undefined {
  const goal = Math.ceil(Math.log2(10) * (digits + 8));
  const ring = fixedRing(3 * goal);
  const image = homomorphism(ring, () => undefined);
  const groups = [...groupBy(moving, sizeOf).values()];
  requireWithin("the number of different rounded entries", groups.length, mostEntries);
  const places = new Map(groups.flatMap((group, k) => group.map((entry) => [entry, k] as const)));
  const slacks = groups.map((group) => Math.min(...group.map(slackOf)));
  const scales = slacks.map((own) =>
    BigInt(Math.round(Math.min(40, Math.log2(largest(slacks) / own)))),
  );
  const entryAt =
    (sizes: readonly bigint[]) =>
    (entry: Exact): Exact => {
      const k = places.get(entry);
      return k === undefined ? centreOf(entry) : ring.exactly(BigInt(sign(entry)) * sizes[k]);
    };
  const at = (sizes: readonly bigint[]): ReadonlyMap<string, Exact> =>
    residuals(mapAllEntries(method, entryAt(sizes)));

  let sizes = groups.map(([entry]) => abs(image(centreOf(entry))));
  const norms: bigint[] = [];
  for (let step = 0; ; step++) {
    const here = at(sizes);
    const norm = [...here.values()].reduce((most, x) => most + abs(image(x)), 0n);
    if (norm <= ring.one >> BigInt(goal)) return entryAt(sizes);
    if (groups.length === 0 || (step >= patience && norm * leastGain > norms[step - patience])) {
      return undefined;
    }
    norms.push(norm);
    // Differences over a shift of half the working length are as good as derivatives.
    const half = BigInt(Math.ceil(1.5 * goal));
    const beside = sizes.map((size, k) => {
      reportProgress(`refining, step ${step + 1}`, k, sizes.length);
      return at(sizes.with(k, size + (ring.one >> half)));
    });
    const keys = [...new Set([here, ...beside].flatMap((own) => [...own.keys()]))];
    const [values, ...shifted] = [here, ...beside].map((own) =>
      keys.map((key) => image(own.get(key) ?? E.zero)),
    );
    const columns = shifted.map((column, k) =>
      column.map((x, i) => ((x - values[i]) << half) >> scales[k]),
    );
    // A damping of |F|^(3/2) ignores conditions that depend on others, and still follows those that vanish to second order.
    const damping = (norm >> BigInt(Math.max(0, 3 * goal - bitLength(norm)) >> 1)) >> 20n;
    const move = dampedMove(ring, values, columns, damping);
    sizes = sizes.map((size, k) => size - (move[k] >> scales[k]));
  }
}

/** The formulas that a method may meet by design, though its order does not ask for them. */
function possibleDesign(method: Method, order: number): Exact[] {
  return [
    ...entryProperties.flatMap((property) => propertyConditions(method, property) ?? []),
    ...(kindOf(method).tableaux?.(method) ?? []).flatMap((part) =>
      simplifyingAssumptions(part, order),
    ),
  ];
}

/**
 * Many published methods lie where their conditions are singular, and the iteration would crawl there.
 * So it first holds the short decimals and all that the digits already meet by design, and then less.
 */
export function refineMethod(given: Method, options: RefinementOptions): Refinement {
  const method = withTolerance(requireMethod(given), options.tolerance);
  const { order, digits = 34 } = options;
  requirePrecision(digits);
  requireInteger("the order", order, 1);
  const entries: Exact[] = [];
  mapAllEntries(method, (entry) => entries[entries.push(entry) - 1]);
  const rounded = entries.filter(isRounded);
  if (symbolsOf(entries).length > 0 || rounded.length === 0 || entries.some(mayBeComplex)) {
    fail(
      "mismatch",
      `only real, rounded entries can be refined, and ${method.name} has ${rounded.length === 0 ? "none" : "others"}`,
    );
  }
  const advice = `an entry is mistyped, which analyse --expect-order ${order} may find; or the last digits are wrong, and a --tolerance allows for that`;
  if (
    ![...naturalConditions(method, order).values()].every(({ formula }) => isNegligible(formula))
  ) {
    fail(
      "does-not-exist",
      `${method.name} misses order ${order} by more than its rounding. If it should have that order, ${advice}`,
    );
  }

  const embeddedOrders = embeddedIn(method).map(
    (own) => orderOfAccuracy(seriesOf(own, { order })).order,
  );
  const isHeld = possibleDesign(method, order).map((x) => judgeIn(E)(x, 0.01) === "holds");
  const ofOrder: Residuals = (own) =>
    new Map(
      [own, ...embeddedIn(own)].flatMap((each, k) =>
        [...naturalConditions(each, [order, ...embeddedOrders][k])].map(
          ([key, { formula }]) => [`${k} ${key}`, formula] as const,
        ),
      ),
    );
  const ofDesign: Residuals = (own) =>
    new Map([
      ...ofOrder(own),
      ...possibleDesign(own, order).flatMap((x, k) =>
        isHeld[k] ? [[`design ${k}`, x] as const] : [],
      ),
    ]);
  const long = rounded.filter((entry) => !isShort(entry));
  const attempts: [Exact[], Residuals][] = [[long, ofDesign]];
  if (long.length < rounded.length) attempts.push([rounded, ofDesign]);
  if (possibleDesign(method, order).some((x, k) => isHeld[k] && !vanishes(x))) {
    attempts.push([rounded, ofOrder]);
  }
  let excess: string | undefined;
  for (const [moving, residuals] of attempts) {
    const valueOf = converged(method, moving, residuals, Math.max(20, digits));
    if (valueOf === undefined) continue;
    const moves = rounded.map((entry) => ({
      largestMove: magnitude(E.sub(valueOf(entry), centreOf(entry))),
      movedMost: placeOf(entry, method),
      rounding: slackOf(entry),
    }));
    const [most] = moves.sort((a, b) => b.largestMove - a.largestMove);
    const tooFar = moves.find(
      ({ largestMove, rounding }) => largestMove > spreadsInBound * rounding,
    );
    if (tooFar) {
      excess = `${tooFar.movedMost} would move by ${tooFar.largestMove.toExponential(1)}, and its rounding is ${roughly(tooFar.rounding).toExponential()}`;
      continue;
    }
    const written = mapAllEntries(method, (entry) => {
      if (!moving.includes(entry)) return centreOf(entry);
      const near = approximate(valueOf(entry), digits);
      return roundedAt(readDecimal(toExponential(near)), near.exponent + 1 - digits, sizeOf(entry));
    });
    const refined = described(kindOf(method), {
      ...written,
      rounding: undefined,
      warnings: undefined,
    });
    if (meets(refined, { order })) {
      return {
        order,
        digits,
        embeddedOrders,
        method: refined,
        ...most,
        rounding: roughly(most.rounding),
      };
    }
  }
  return excess
    ? fail("does-not-exist", `for order ${order} in ${method.name}, ${excess}. So ${advice}`)
    : fail(
        "no-convergence",
        `the iteration from ${method.name} does not converge, so it is not known whether a method of order ${order} lies within its rounding`,
      );
}
