/** The filters that measure each parasitic component in a window of computed values. */

import { complexFloats, floatRing as F } from "../algebra/algebraic/float.js";
import { type Complex, conjugated } from "../algebra/rings/complex.js";
import { divide, dot, power } from "../algebra/rings/ring.js";
import { range } from "../core/arrays.js";

type Signal = readonly Complex<number>[];

const conjugate = (z: Complex<number>): Complex<number> => conjugated(F, z);
const inner = (u: Signal, v: Signal): Complex<number> => dot(complexFloats, u.map(conjugate), v);

/** What is left of a signal beside orthogonal ones. The second pass mends the round-off of the first. */
function beside(basis: readonly Signal[], signal: Signal): Signal {
  return [...basis, ...basis].reduce((rest, u) => {
    const share = divide(complexFloats, inner(u, rest), inner(u, u));
    return rest.map((z, n) => complexFloats.sub(z, complexFloats.mul(share, u[n])));
  }, signal);
}

/** The smooth part is by far the largest, so it is followed more closely. */
const termsOfSmooth = 14;
const termsOfParasitic = 4;

/**
 * For each root but the first, which is 1: the weights that give the part ζ^n z(nh) at the middle
 * of a window of values. They fit Σ ζ^n · polynomial(n) by least squares, tapered to the ends.
 * A `coarse` filter has the same window and fewer terms, so that the two differ by about its error.
 */
export function separatingWeights(roots: readonly Complex<number>[], coarse = false): Signal[] {
  const reach = termsOfSmooth + termsOfParasitic * (roots.length - 1);
  const taper = range(-reach, reach + 1).map((n) => Math.cos((Math.PI * n) / (2 * reach + 2)) ** 2);
  const waves = roots.map((zeta, k) =>
    range(0, (k === 0 ? termsOfSmooth : termsOfParasitic) - Number(coarse) * (k === 0 ? 2 : 1)).map(
      (j) =>
        taper.map((weight, place) => {
          const x = place / reach - 1;
          // All but the constant vanish at the middle. Chebyshev's polynomials keep them far from parallel.
          return complexFloats.mul(power(complexFloats, zeta, place - reach), [
            weight * (j === 0 ? 1 : x * Math.cos((j - 1) * Math.acos(x))),
            0,
          ]);
        }),
    ),
  );
  return waves.slice(1).map(([constant]) => {
    const others = waves
      .flat()
      .filter((wave) => wave !== constant)
      .reduce<Signal[]>((basis, wave) => [...basis, beside(basis, wave)], []);
    const own = beside(others, constant);
    const [length] = inner(own, own);
    return own.map(([re, im], place) => [
      (re * taper[place]) / length,
      (-im * taper[place]) / length,
    ]);
  });
}
