/** Writes parasitic equations out on a concrete problem. */

import { OrderedMap } from "immutable";
import { symbol } from "../../algebra/algebraic/rational-function.js";
import type { Bindings } from "../../algebra/formula/evaluate.js";
import { type Exact, symbolsOf, vanishes } from "../../algebra/polynomials/exact.js";
import type { Matrix } from "../../algebra/rings/matrix.js";
import type { PowerSeries } from "../../algebra/rings/power-series.js";
import { type Ring, times } from "../../algebra/rings/ring.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { largest } from "../../core/arrays.js";
import { fail, requireKeys } from "../../core/errors.js";
import { byPowers } from "../../problems/concrete.js";
import { differentials } from "../../problems/differentials.js";
import { type Problem, requireApart, splitFor, wholeField } from "../../problems/problem.js";
import { coloured, secondOrder } from "../../trees/family.js";
import { type Component, type ParasiticEquations, sizeOfTerm } from "./equations.js";
import type { Leaf } from "./trees.js";

/** A problem as a multistep method sees it: y^(r) = f(y), in the unknowns y alone. */
interface Unknowns {
  readonly names: readonly string[];
  readonly force: readonly Exact[];
  /** The force in each colour of the method. */
  readonly parts: Matrix<Exact>;
  /** y', for a second-order equation. */
  readonly velocity: readonly Exact[];
}

export function unknownsOf(given: Problem, derivative: number, colours = 1): Unknowns {
  const { variables, parts } = splitFor(derivative === 2 ? secondOrder : coloured(colours), given);
  if (derivative === 1) {
    const shared = variables.find((_, i) => parts.filter((part) => !vanishes(part[i])).length > 1);
    if (shared) {
      fail(
        "mismatch",
        `a partitioned multistep method needs each variable in one part, and ${shared} is in more`,
      );
    }
    return { names: variables, force: wholeField(parts), parts, velocity: [] };
  }
  // A time comes last, and is a position without a force.
  const count = Math.floor(variables.length / 2);
  const positions = <A>(all: readonly A[]): A[] => all.toSpliced(count, count);
  return {
    names: positions(variables),
    force: parts[0].slice(count),
    parts: [parts[0].slice(count)],
    velocity: positions(parts[1]),
  };
}

/** The colour of each unknown. One that never moves goes with the first. */
export function coloursOfUnknowns({ names, parts }: Unknowns): number[] {
  return names.map((_, i) =>
    Math.max(
      0,
      parts.findIndex((part) => !vanishes(part[i])),
    ),
  );
}

/** The symbol for one coordinate of a leaf: `z1_y` in the component of the second root, and `y` in the smooth one. */
export function leafName({ root, derivative }: Leaf, variable: string): string {
  return (root === 0 ? variable : `z${root}_${variable}`) + "_dot".repeat(derivative);
}

/** Σ h^|τ| a(τ)/σ(τ) F(τ) for each unknown, by powers of h, with the leaves at the point. */
export function expansionsOn<A>(
  ring: Ring<A>,
  equations: ParasiticEquations,
  unknowns: Unknowns,
  point: Bindings<A>,
  image: (coefficient: Exact) => A,
): (terms: Component["terms"]) => PowerSeries<A>[] {
  const { names, parts, velocity } = unknowns;
  const colours = coloursOfUnknowns(unknowns);
  const leaves = equations.leaves.map((leaf) =>
    leaf.root === 0 && leaf.derivative === 1 && velocity.length > 0
      ? velocity
      : names.map((name, i) =>
          colours[i] === (equations.roots[leaf.root].colour ?? 0)
            ? symbol(leafName(leaf, name))
            : E.zero,
        ),
  );
  const withLeaves = { variables: names, parts: [...parts, ...leaves], isSecondOrder: false };
  const { vector } = differentials(ring, withLeaves, point);
  return (terms) => {
    const summands = [...terms].map(([tree, a]) => ({
      tree,
      power: sizeOfTerm(equations, tree).order,
      coefficient: times(ring, image(a), 1n, tree.symmetry),
    }));
    const highest = largest(summands.map(({ power }) => power));
    return names.map((_, i) => {
      const own = summands.map((summand) => ({ ...summand, value: () => vector(summand.tree)[i] }));
      return byPowers(ring, highest, own);
    });
  };
}

/** Each entry is h^m z^(m) for a component, or h^j z^(j)(0) for an amplitude, by variable and by power of h. */
export type ParasiticExpansion = Readonly<
  Record<"components" | "start", readonly OrderedMap<string, PowerSeries<Exact>>[]>
>;

export function expandParasitic(
  equations: ParasiticEquations,
  problem: Problem,
  point: Bindings = {},
): ParasiticExpansion {
  requireKeys(["components", "leaves"], "a result of parasiticEquations", equations);
  const unknowns = unknownsOf(problem, equations.derivative, equations.colours);
  const { names, force } = unknowns;
  const coefficients = equations.components.flatMap(({ terms }) => [...terms.values()]);
  requireApart(coefficients, problem.variables);
  const taken = [...names, ...symbolsOf(force)].find((name) => /^z\d+_/.test(name));
  if (taken) fail("mismatch", `names like ${taken} stand for parasitic components; rename it`);
  const expand = expansionsOn(E, equations, unknowns, point, (a) => a);
  const named = ({ terms }: Pick<Component, "terms">): OrderedMap<string, PowerSeries<Exact>> =>
    OrderedMap(expand(terms).map((series, i) => [names[i], series]));
  return {
    components: equations.components.map(named),
    start: equations.start?.map(named) ?? [],
  };
}
