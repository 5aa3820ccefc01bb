/** The amplitude with which the starting values excite each parasitic component. */

import { OrderedMap } from "immutable";
import { type Exact, vanishes } from "../../algebra/polynomials/exact.js";
import { applyMatrix, invertMatrix } from "../../algebra/rings/matrix.js";
import { powerSeriesRing } from "../../algebra/rings/power-series.js";
import { rational } from "../../algebra/rings/rational.js";
import { divide, dot, isZero, power, powers, sum, times } from "../../algebra/rings/ring.js";
import { horner } from "../../algebra/rings/univariate.js";
import type { CommonField } from "../../algebra/values/common-field.js";
import { shortRing } from "../../algebra/values/deciding.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { filled, largest, memoise, range } from "../../core/arrays.js";
import { fail } from "../../core/errors.js";
import { factorial } from "../../core/integers.js";
import { reportProgress } from "../../core/progress.js";
import { coloursOf, type Method, multistepParts } from "../../methods/kinds/table.js";
import { type Derivatives, driven, leibniz } from "../../methods/multistep/flow.js";
import type { Polynomials } from "../../methods/multistep/polynomials.js";
import { seriesOf } from "../../methods/series.js";
import { entrywise } from "../../methods/stages/stages.js";
import { exactFlow, familyOf, type OrderOptions, withColours } from "../../series/construct.js";
import { flowInTime, logarithm } from "../../series/flow.js";
import { describeFamily } from "../../trees/family.js";
import { positionTree, whiteCount } from "../../trees/nystrom.js";
import type { RootedTree } from "../../trees/rooted.js";
import type { ColouredRoot, Frequencies, Frequency } from "./frequencies.js";
import { asRootedTrees, type Leaf, type Sprout, sprouts } from "./trees.js";

/** h^j z^(j)(0) = Σ h^|τ| c(τ)/σ(τ) F(τ) at the initial values, with y_0 besides for y itself. */
export interface Amplitude extends Leaf {
  readonly terms: OrderedMap<RootedTree, Exact>;
}

/** A method that is applied again and again, or the exact flow. A multistep method stands for its smooth solution. */
export type Starter = Method | "exact";

/** The coefficient of a tree in the n-th starting value. */
type StartingValues = (tree: RootedTree, n: number) => Exact;

/** The starter is applied to the equation that the method approximates, ν_0 y^(r) = f(y). */
export function startingValues(
  starter: Starter,
  formulas: readonly Polynomials[],
  mass: Exact,
  size: OrderOptions,
): { at: StartingValues; entries: readonly Exact[] } {
  const [method] = formulas;
  const isSecondOrder = method.derivative === 2;
  const colours = isSecondOrder ? "second-order" : formulas.length;
  if (
    starter !== "exact" &&
    coloursOf(starter) !== 1 &&
    coloursOf(starter) !== colours &&
    !(isSecondOrder && familyOf(coloursOf(starter)).colours === 2)
  ) {
    fail(
      "mismatch",
      `${starter.name} cannot start a method for ${isSecondOrder ? "y'' = f(y)" : "y' = f(y)"}: it has ${describeFamily(familyOf(coloursOf(starter)))}`,
    );
  }
  const step =
    starter === "exact"
      ? exactFlow({ ...size, colours })
      : withColours(seriesOf(starter, size), colours, size);
  const inTime = flowInTime(logarithm(step));
  const isSmooth = starter !== "exact" && multistepParts(starter).length > 0;
  const at: StartingValues = (tree, n) => {
    const own = isSecondOrder ? positionTree(tree) : tree;
    if (isSmooth) return horner(E, inTime.coefficient(own), times(E, method.spacing, n));
    const ofMass = power(E, mass, tree.order - (isSecondOrder ? whiteCount(tree) : 0));
    const scale = divide(E, power(E, method.spacing, own.order), ofMass);
    return E.mul(scale, horner(E, inTime.coefficient(own), rational(n)));
  };
  return { at, entries: step.values };
}

/** On one tree: y_n as the formula gives it, and as Σ ζ^n p_ζ(n) from step `settled` on. */
interface Sequence<A> {
  readonly values: readonly Exact[];
  readonly waves: ReadonlyMap<Frequency<A>, Derivatives<A>>;
  readonly settled: number;
}

/**
 * On each smooth tree, y_n is a forced part, from the flow recursion, and a free part that makes up
 * the difference. Each root 0 delays by one step the point from which the two add up to y_n.
 */
export function amplitudesOf<A>(
  { ring, from, to }: CommonField<A>,
  frequencies: Frequencies<A>,
  formulas: readonly Polynomials[],
  roots: readonly ColouredRoot[],
  start: StartingValues,
  order: number,
): Amplitude[] {
  const [method, colours] = [formulas[0], formulas.length];
  const { derivative } = method;
  const steps = method.rho.length - 1;
  const delays = formulas.map(({ rho }) => rho.findIndex((a) => !vanishes(a)));
  if (formulas.some(({ rho }) => vanishes(rho[steps]))) {
    fail(
      "degenerate",
      "σ reaches further than ρ, so the formula cannot be stepped from starting values",
    );
  }
  const { ofRoots } = frequencies;
  const amplitudes = roots.flatMap(({ multiplicity }, root) =>
    range(0, multiplicity).map((j): Leaf => ({ root, derivative: j })),
  );
  const freeIn = formulas.map((_, c) =>
    amplitudes.filter(({ root }) => (roots[root].colour ?? 0) === c),
  );
  const count = steps + largest(delays) * order;
  const [multiply, polynomials] = [leibniz(ring), powerSeriesRing(ring, Infinity)];
  const basis = memoise((zeta: Frequency<A>) =>
    memoise((n: number) => {
      const raised = power(ring, zeta.value, n);
      return powers(ring, from(times(E, method.spacing, n)), order + steps).map((t, j) =>
        ring.mul(raised, times(ring, t, 1n, factorial(j))),
      );
    }),
  );
  const fittings = freeIn.map((free) =>
    memoise((first: number) => {
      const waves = free.map((_, n) =>
        free.map((leaf) => basis(ofRoots[leaf.root])(first + n)[leaf.derivative]),
      );
      return invertMatrix(ring, waves) ?? fail("degenerate", "the roots of ρ cannot be told apart");
    }),
  );

  const productOf = (a: Sequence<A>, b: Sequence<A>): Sequence<A> => {
    const waves = new Map<Frequency<A>, Derivatives<A>>();
    for (const [zeta, p] of a.waves) {
      for (const [eta, q] of b.waves) {
        const both = frequencies.times(zeta, eta);
        waves.set(both, polynomials.add(waves.get(both) ?? [], multiply(p, q)));
      }
    }
    const values = entrywise(shortRing, a.values, b.values);
    return { values, waves, settled: Math.max(a.settled, b.settled) };
  };

  const solved = (
    tree: RootedTree,
    force: Sequence<A>,
  ): Sequence<A> & { excited: Map<Leaf, A> } => {
    // The white leaf of y'' = f(y) is a position too.
    const colour = tree.colour % colours;
    const [{ rho, sigma }, free] = [formulas[colour], freeIn[colour]];
    const values = range(0, steps).map((n) => start(tree, n));
    for (let n = 0; values.length < count; n++) {
      const known = shortRing.sub(
        dot(shortRing, sigma, force.values.slice(n, n + steps + 1)),
        dot(shortRing, rho.slice(0, -1), values.slice(n)),
      );
      values.push(divide(shortRing, known, rho[steps]));
    }
    const settled = force.settled + delays[colour];
    const waves = new Map(
      [...force.waves].map(([zeta, q]) => [zeta, driven(ring, zeta.inColour[colour].law(), q)]),
    );
    const forced = (n: number): A => {
      const parts = [...waves].map(([zeta, p]) => dot(ring, p, basis(zeta)(n)));
      return sum(ring, parts);
    };
    const rest = free.map((_, k) => ring.sub(from(values[settled + k]), forced(settled + k)));
    const sizes = applyMatrix(ring, fittings[colour](settled), rest).map((c) =>
      vanishes(to(c)) ? ring.zero : c,
    );
    free.forEach(({ root, derivative: j }, k) => {
      if (isZero(ring, sizes[k])) return;
      const monomial = [...filled(j, ring.zero), sizes[k]];
      waves.set(ofRoots[root], polynomials.add(waves.get(ofRoots[root]) ?? [], monomial));
    });
    return { values, waves, settled, excited: new Map(free.map((leaf, k) => [leaf, sizes[k]])) };
  };

  const leaves = derivative === 2 ? [{ root: 0, derivative: 1 }] : [];
  const all = sprouts({ colours, derivative, order, degree: 0, leaves });
  const treeOf = asRootedTrees();
  const forceOn: (sprout: Sprout) => Sequence<A> = memoise(({ parts, colour }) =>
    parts
      ? productOf(forceOn(parts[0]), solution(parts[1]))
      : {
          values: filled(count, colour < colours ? E.one : E.zero),
          waves: new Map(colour < colours ? [[ofRoots[0], [ring.one]]] : []),
          settled: 0,
        },
  );
  const solution = memoise((sprout: Sprout) => {
    reportProgress("matching the starting values", sprout.index, all.length);
    return solved(treeOf(sprout), forceOn(sprout));
  });
  return amplitudes.map((leaf) => ({
    ...leaf,
    terms: OrderedMap(
      all.map((sprout) => [treeOf(sprout), to(solution(sprout).excited.get(leaf) ?? ring.zero)]),
    ).filterNot(vanishes),
  }));
}
