import { Undecided } from "../../algebra/numbers/deciding.js";
import { exactRing as E } from "../../algebra/numbers/exact-ring.js";
import { type Exact, mayBeComplex } from "../../algebra/numbers/exact.js";
import { modulus } from "../../algebra/numbers/float.js";
import { centreOf, isRounded, roundedAt, slopesOf } from "../../algebra/numbers/rounded.js";
import { multipleOf } from "../../algebra/numbers/slopes.js";
import { mapMatrix } from "../../algebra/structures/matrix.js";
import { rational } from "../../algebra/structures/rational.js";
import { negate, rationalRing as Q } from "../../algebra/structures/ring.js";
import { largest, range } from "../../core/arrays.js";
import {
  locusAt,
  numericPolynomial,
  type NumericPolynomial,
  type StabilityPolynomial,
} from "./characteristic.js";
import { stableAlong } from "./intervals.js";

const samples = 1024;
const degreesPerRadian = 180 / Math.PI;

/** The least |arg(−z)| on the boundary locus, in degrees. */
function angleOfLocus(phi: NumericPolynomial): number {
  // Close to 0 and to ∞, round-off would decide the direction.
  const angleAt = (theta: number): number =>
    Math.min(
      Math.PI / 2,
      ...locusAt(phi, theta)
        .filter((z) => Math.abs(Math.log10(modulus(z))) < 7)
        .map(([re, im]) => Math.abs(Math.atan2(im, -re))),
    );
  const spacing = (2 * Math.PI) / samples;
  const angles = range(0, samples).map((k) => angleAt((k + 0.5) * spacing));
  const refined = angles.map((angle, k) => {
    if (
      angle === Math.PI / 2 ||
      angle > angles[(k + 1) % samples] ||
      angle > angles[(k + samples - 1) % samples]
    ) {
      return angle;
    }
    let [low, high, least] = [(k - 0.5) * spacing, (k + 1.5) * spacing, angle];
    while (high - low > 1e-11) {
      const [left, right] = [(2 * low + high) / 3, (low + 2 * high) / 3];
      const [atLeft, atRight] = [angleAt(left), angleAt(right)];
      [low, high] = atLeft < atRight ? [low, right] : [left, high];
      least = Math.min(least, atLeft, atRight);
    }
    return least;
  });
  return Math.min(...refined) * degreesPerRadian;
}

/** An exact method is proved stable on the rays this far inside the angle, in degrees. */
const slack = 1e-5;

/**
 * The α of A(α)-stability, for a method that is stable on the whole negative axis. Next to every
 * point of the boundary locus lie unstable ones, so α is the least angle of the locus.
 */
export function stabilityAngle(phi: StabilityPolynomial): Exact {
  const angle = angleOfLocus(numericPolynomial(phi));
  if (angle < slack) return E.zero;
  const withError = (error: number): Exact =>
    roundedAt(multipleOf(angle, Q.one), Math.ceil(Math.log10(error)), "angle");
  if (phi.flat().some(isRounded)) {
    const moved = range(0, 4).map((k) =>
      angleOfLocus(
        numericPolynomial(mapMatrix(phi, (a) => E.add(centreOf(a), slopesOf(a)?.[k] ?? E.zero))),
      ),
    );
    return withError(largest([1e-10, ...moved.map((other) => 2 * Math.abs(other - angle))]));
  }
  const inside = (angle - slack) / degreesPerRadian;
  const [re, im] = [-Math.cos(inside), Math.sin(inside)].map((part) =>
    rational(Math.round(part * 2 ** 28)),
  );
  const sides = phi.flat().some(mayBeComplex) ? [im, negate(Q, im)] : [im];
  if (sides.some((side) => stableAlong(phi, [re, side]) !== "unbounded")) {
    throw new Undecided("the angle");
  }
  return withError(1e-10);
}
