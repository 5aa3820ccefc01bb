/** The modified equation of each component ζ^n z(nh) of the solution of a multistep formula. */

import { OrderedMap } from "immutable";
import { type Exact, symbolsOf, vanishes } from "../../algebra/polynomials/exact.js";
import { univariateRing } from "../../algebra/rings/univariate.js";
import { type CommonField, inCommonField } from "../../algebra/values/common-field.js";
import { exactRing as E, isNegligible } from "../../algebra/values/exact-ring.js";
import { isPlainRational } from "../../algebra/values/square-free.js";
import { filled, largest, memoise, range, total } from "../../core/arrays.js";
import { fail, requireInteger } from "../../core/errors.js";
import { limits, readable, requireWithin } from "../../core/limits.js";
import { reportProgress } from "../../core/progress.js";
import {
  type Method,
  multistepParts,
  polynomialsOf,
  withShifts,
} from "../../methods/kinds/table.js";
import { flowRecursion } from "../../methods/multistep/flow.js";
import { centred, massOf } from "../../methods/multistep/moments.js";
import type { Polynomials } from "../../methods/multistep/polynomials.js";
import { type RootedTree, vertices } from "../../trees/rooted.js";
import type { SizeOptions } from "../../trees/table.js";
import { characteristicRoots } from "../stability/roots.js";
import {
  type ColouredRoot,
  type Frequencies,
  frequenciesOf,
  type Frequency,
  type Resonance,
  resonancesOf,
} from "./frequencies.js";
import { type Amplitude, amplitudesOf, type Starter, startingValues } from "./start.js";
import {
  asRootedTrees,
  type Bounds,
  countSprouts,
  type Leaf,
  overSprouts,
  type Sprout,
  sprouts,
  withParts,
} from "./trees.js";

export interface ParasiticOptions extends SizeOptions {
  /** The highest power of h. */
  readonly order: number;
  /** The most parasitic factors in a term: 1, unless given. */
  readonly degree?: number;
  /** Where the starting values come from. */
  readonly start?: Starter;
  /** The highest power of h in the amplitudes: `order` and the order of the equation, unless given. */
  readonly startOrder?: number;
}

/** z^(m) = Σ h^(|τ|−m) a(τ)/σ(τ) F(τ), for the part ζ^n z(nh) of y_n. With m = 0 that is no differential equation. */
export interface Component {
  /** ζ, a product of roots. */
  readonly frequency: Exact;
  /** In a partitioned method, the colour of the variables that it has. */
  readonly colour?: number;
  /** m, the multiplicity of ζ in ρ. */
  readonly derivative: number;
  /** The a(τ) that are not zero. */
  readonly terms: OrderedMap<RootedTree, Exact>;
}

export interface ParasiticEquations {
  /** r in y^(r) = f(y), which is the order of a black vertex. */
  readonly derivative: number;
  readonly order: number;
  readonly degree: number;
  /** The values y_n lie this many steps h apart. It is 1 if the shifts are whole. */
  readonly spacing: Exact;
  /** The roots of ρ other than 0, with 1 first. In a partitioned method, the 1 of each colour comes first. */
  readonly roots: readonly ColouredRoot[];
  /** Present for a partitioned method: the number of colours of f, which those of the leaves follow. */
  readonly colours?: number;
  /** The multiplicity of the root 0, whose transient ends after finitely many steps. */
  readonly zeroRoots: number;
  /** Colour k stands for `leaves[k - 1]`, or for `leaves[k - colours]`. */
  readonly leaves: readonly Leaf[];
  /** The components of the roots come first, in the order of `roots`. */
  readonly components: readonly Component[];
  readonly resonances: readonly Resonance[];
  readonly start?: readonly Amplitude[];
}

/** |τ| and the degree of a tree. */
export function sizeOfTerm(
  {
    derivative,
    leaves,
    colours = 1,
  }: Pick<ParasiticEquations, "derivative" | "leaves" | "colours">,
  tree: RootedTree,
): { order: number; degree: number } {
  const own = vertices(tree).map(({ colour }) =>
    colour < colours ? { root: 0, derivative } : leaves[colour - colours],
  );
  return {
    order: total(own.map((leaf) => leaf.derivative)),
    degree: own.filter(({ root }) => root >= colours).length,
  };
}

function componentsOf<A>(
  { ring, to }: CommonField<A>,
  { ofRoots, times }: Frequencies<A>,
  roots: readonly ColouredRoot[],
  bounds: Bounds,
  order: number,
): Component[] {
  const { colours, leaves } = bounds;
  const all = sprouts(bounds);
  const frequencyOf = overSprouts(
    ({ colour }) => ofRoots[colour < colours ? 0 : leaves[colour - colours].root],
    times,
  );
  const isWanted = (sprout: Sprout): boolean =>
    sprout.colour < colours &&
    sprout.order - frequencyOf(sprout).inColour[sprout.colour].multiplicity <= order;

  const grown = withParts(all, all.filter(isWanted));
  const flows = flowRecursion(ring, grown, (i) => {
    const sprout = grown.members[i];
    return sprout.colour < colours
      ? frequencyOf(sprout).inColour[sprout.colour].law()
      : { mu: [ring.one], integrations: sprout.order };
  });
  const treeOf = asRootedTrees();
  const found: { zeta: Frequency<A>; colour: number; terms: [RootedTree, Exact][] }[] = [];
  const termsOf = memoise((zeta: Frequency<A>) =>
    memoise((colour: number) => found[found.push({ zeta, colour, terms: [] }) - 1].terms),
  );
  roots.forEach(({ colour = 0 }, k) => termsOf(ofRoots[k])(colour));
  grown.members.forEach((sprout, i) => {
    reportProgress("collecting the terms", i, grown.size);
    if (!isWanted(sprout)) return;
    const zeta = frequencyOf(sprout);
    const value = to(flows[i][zeta.inColour[sprout.colour].multiplicity]);
    if (!isNegligible(value)) termsOf(zeta)(sprout.colour).push([treeOf(sprout), value]);
  });
  return found.map(({ zeta, colour, terms }) => ({
    frequency: ofRoots.includes(zeta) ? roots[ofRoots.indexOf(zeta)].value : to(zeta.value),
    ...(colours > 1 && { colour }),
    derivative: zeta.inColour[colour].multiplicity,
    terms: OrderedMap(terms),
  }));
}

function requireRoom(bounds: Bounds, maxTrees: number): void {
  requireInteger("maxTrees", maxTrees, 1);
  const enough = 1e6 * maxTrees;
  const count = countSprouts(bounds, enough);
  if (count > maxTrees) {
    fail(
      "limit",
      `these equations need ${count < enough ? "" : "more than "}${readable(count)} trees, and the limit is ${readable(maxTrees)}; lower the order or the degree, or raise the limit with maxTrees (--max-trees)`,
    );
  }
}

/** ρ and σ of each colour, on one grid. A shorter formula gets roots 0, as it does when it is stepped. */
export function formulasOf(method: Method): Polynomials[] {
  const all = multistepParts(method).map(polynomialsOf);
  if (all.length === 0) {
    fail(
      "mismatch",
      `parasitic equations are those of a linear multistep formula, or of one for each colour, and ${method.name} is none`,
    );
  }
  if (all.some(({ spacing }) => !E.equals(spacing, all[0].spacing))) {
    fail("mismatch", "the parts of the method step on different grids");
  }
  const longest = largest(all.map(({ rho }) => rho.length));
  const padded = (p: readonly Exact[]): Exact[] => [...filled(longest - p.length, E.zero), ...p];
  return all.map((own) => ({ ...own, rho: padded(own.rho), sigma: padded(own.sigma) }));
}

/** The roots other than 0, with the 1 of each colour first. */
export function rootsOfFormulas(formulas: readonly Polynomials[]): ColouredRoot[] {
  const byColour = formulas.map((formula, colour) => {
    const { roots, unsolved } = characteristicRoots(formula);
    if (unsolved.length > 0) {
      const factors = unsolved.map(({ factor }) => univariateRing(E).show(factor)).join(" and ");
      const symbols = symbolsOf(unsolved.flatMap(({ factor }) => factor)).join(", ");
      fail("invalid-input", `the roots of ${factors}, a factor of ρ, need values for ${symbols}`);
    }
    return roots
      .filter(({ value }) => !vanishes(value))
      .map((root) => (formulas.length > 1 ? { ...root, colour } : root));
  });
  return [...byColour.map(([first]) => first), ...byColour.flatMap((own) => own.slice(1))];
}

export function parasiticEquations(method: Method, options: ParasiticOptions): ParasiticEquations {
  const formulas = formulasOf(method);
  const [{ spacing, derivative }, colours] = [formulas[0], formulas.length];
  const { order, degree = 1, start, maxTrees = limits.parasiticTrees } = options;
  const { startOrder = order + derivative } = options;
  for (const [name, size] of Object.entries({ order, degree, "order of the start": startOrder })) {
    requireInteger(`the ${name}`, size, 0);
    requireWithin(`the ${name}`, size, limits.vertices / 3);
  }
  if (start === undefined && options.startOrder !== undefined) {
    fail("invalid-input", "an order of the start needs a start: exact, or a method");
  }
  const roots = rootsOfFormulas(formulas);
  const leaves = roots.flatMap(({ multiplicity }, root) =>
    range(root < colours ? 1 : 0, multiplicity).map((j) => ({ root, derivative: j })),
  );
  const bounds = {
    colours,
    derivative,
    leaves,
    degree: roots.length > colours ? degree : 0,
    order: order + largest(roots.map((root) => root.multiplicity)),
  };
  requireRoom(bounds, maxTrees);
  const mass = massOf(
    centred(withShifts(multistepParts(method)[0]) ?? fail("mismatch", "the method has no ρ")),
  );
  const size = { order: startOrder, maxTrees: Math.ceil(maxTrees / 10) };
  const values = start === undefined ? undefined : startingValues(start, formulas, mass, size);
  const longest =
    Math.max(bounds.order, values ? startOrder : 0) *
    Math.ceil((bounds.order - order) / derivative);
  const found = inCommonField(
    roots.map(({ value }) => value),
    [
      spacing,
      ...formulas.flatMap(({ rho, sigma }) => [...rho, ...sigma]),
      ...(values?.entries.filter((x) => !isPlainRational(x)) ?? []),
    ],
    (field) => {
      const frequencies = frequenciesOf(field, formulas, roots, longest);
      return {
        components: componentsOf(field, frequencies, roots, bounds, order),
        resonances: resonancesOf(frequencies, degree),
        start: values && amplitudesOf(field, frequencies, formulas, roots, values.at, startOrder),
      };
    },
    values ? Infinity : degree,
  );
  const zeroRoots = largest(formulas.map(({ rho }) => rho.findIndex((a) => !vanishes(a))));
  return {
    derivative,
    order,
    degree,
    spacing,
    roots,
    zeroRoots,
    ...(colours > 1 && { colours }),
    leaves,
    ...found,
  };
}
