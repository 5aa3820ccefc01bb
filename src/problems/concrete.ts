import { Map as ValueMap, OrderedMap } from "immutable";
import { differentiate } from "../algebra/expression/differentiate.js";
import { type Bindings, evaluation } from "../algebra/expression/evaluate.js";
import { type Coefficient, toExact } from "../algebra/expression/read.js";
import { readNames, requireAutonomous } from "../algebra/expression/tokens.js";
import { type Exact, symbolsOf, vanishes } from "../algebra/numbers/exact.js";
import { exactRing as E } from "../algebra/numbers/exact-ring.js";
import { symbol } from "../algebra/numbers/rational-function.js";
import type { PowerSeries } from "../algebra/structures/power-series.js";
import { dot, isZero, type Ring, sum, times } from "../algebra/structures/ring.js";
import { groupBy, largest, range } from "../core/arrays.js";
import { at, attempt, fail, requireThat, type Result } from "../core/errors.js";
import { requireOptions } from "../core/options.js";
import { ModifiedHamiltonian } from "../series/geometry/hamiltonian.js";
import { type AnyMethod, type OrderOptions, toSeries } from "../series/of-method.js";
import { requireSSeries, type SSeries } from "../series/s-series.js";
import { isField, requireSeries, type Series } from "../series/series.js";
import {
  type Differential,
  type DifferentialAlgebra,
  differentialOf,
  foldDifferential,
  isDifferential,
} from "../trees/differentials.js";
import { coloured, secondOrder } from "../trees/family.js";
import { toTree, type TreeLike } from "../trees/notation.js";
import { black, type RootedTree, white } from "../trees/rooted.js";
import {
  canonicalEquations,
  type Problem,
  requireApart,
  requireProblem,
  splitFor,
  wholeField,
} from "./problem.js";

/** g^(k)(v_1, …, v_k), as a function of the vectors. */
type Multilinear<A> = (vectors: readonly (readonly A[])[]) => A;

export interface Differentials<A> {
  readonly value: (x: Exact) => A;
  /** F(t), by component. */
  readonly vector: (tree: RootedTree) => readonly A[];
  /** g^(k)(F(t_1), …, F(t_k)), as a function of the trees. */
  readonly applyTo: (g: Exact) => (trees: readonly RootedTree[]) => A;
  readonly algebra: DifferentialAlgebra<readonly A[]>;
}

/**
 * Elementary differentials of a problem. Only the partial derivatives of the formulas are found
 * symbolically; they are evaluated at the point before anything is multiplied.
 */
export function differentials<A>(
  ring: Ring<A>,
  { variables, parts }: Problem,
  point: Bindings<A>,
  otherFormulas: readonly Exact[] = [],
): Differentials<A> {
  const symbols = symbolsOf([...variables.map(symbol), ...parts.flat(), ...otherFormulas]);
  const value = evaluation(ring, point, symbols);

  function derivativesOf(g: Exact): Multilinear<A> {
    // Keyed by the sorted list of the variables of differentiation.
    const formulas = new Map([["", g]]);
    const values = new Map<string, A>();
    const formula = (by: readonly number[]): Exact => {
      const known =
        formulas.get(by.join()) ?? differentiate(formula(by.slice(1)), variables[by[0]]);
      formulas.set(by.join(), known);
      return known;
    };
    const valueAt = (by: readonly number[]): A => {
      const known = values.get(by.join()) ?? value(formula(by));
      values.set(by.join(), known);
      return known;
    };
    return (operands) => {
      let terms: { by: readonly number[]; factor: A }[] = [{ by: [], factor: ring.one }];
      for (const operand of operands) {
        const longer = terms.flatMap(({ by, factor }) =>
          operand.map((component, j) => ({
            by: [...by, j].sort((a, b) => a - b),
            factor,
            component,
          })),
        );
        const live = longer.filter(
          ({ by, component }) => !isZero(ring, component) && !vanishes(formula(by)),
        );
        terms = [...groupBy(live, ({ by }) => by.join()).values()].map((group) => ({
          by: group[0].by,
          factor: dot(
            ring,
            group.map((t) => t.factor),
            group.map((t) => t.component),
          ),
        }));
      }
      return dot(
        ring,
        terms.map((t) => t.factor),
        terms.map((t) => valueAt(t.by)),
      );
    };
  }

  const components = parts.map((part) => part.map(derivativesOf));
  const field = (colour: number, operands: readonly (readonly A[])[]): A[] =>
    components[colour].map((f) => f(operands));
  // In y'' = f(y), a differential stands in the components of the positions.
  const algebra: Differentials<A>["algebra"] = {
    field: ({ colour }, operands) => field(colour, operands),
    velocity: () => field(white, []),
    force: (_, operands) => field(white, [field(black, operands)]),
    scalar: ({ name }) =>
      fail(
        "mismatch",
        `a problem has no ${name}; see expandTreeSum, expandHamiltonian and expandSSeries`,
      ),
  };
  const vectors = ValueMap<RootedTree, readonly A[]>().asMutable();
  function vector(tree: RootedTree): readonly A[] {
    const known = vectors.get(tree) ?? field(tree.colour, tree.children.map(vector));
    vectors.set(tree, known);
    return known;
  }
  const applyTo: Differentials<A>["applyTo"] = (g) => {
    const derivatives = derivativesOf(g);
    return (trees) => derivatives(trees.map(vector));
  };
  return { value, vector, applyTo, algebra };
}

export interface Summand<A> {
  readonly power: number;
  readonly coefficient: A;
  /** Called only where the coefficient is not zero. */
  readonly value: () => A;
}

/** Σ h^power · coefficient · value, through a power of h. */
export function byPowers<A>(
  ring: Ring<A>,
  highest: number,
  summands: readonly Summand<A>[],
): PowerSeries<A> {
  const groups = groupBy(
    summands.filter((s) => !isZero(ring, s.coefficient)),
    (s) => s.power,
  );
  return range(0, highest + 1).map((power) => {
    const group = groups.get(power) ?? [];
    return dot(
      ring,
      group.map((s) => s.coefficient),
      group.map((s) => s.value()),
    );
  });
}

/** F(t) for each variable, as a formula, or at a point as far as that gives values. */
export function elementaryDifferential(
  written: TreeLike | Differential,
  problem: Problem,
  point: Bindings = {},
): Result<OrderedMap<string, Exact>> {
  return attempt(() => {
    const differential = isDifferential(written) ? written : differentialOf(toTree(written));
    // The number of colours that it needs, with none for a second-order equation.
    const needed = foldDifferential<number>(differential, {
      field: ({ colour }, operands) => largest([colour + 1, ...operands]),
      velocity: () => 0,
      force: () => 0,
      scalar: () => 1,
    });
    const family =
      needed === 0 ? secondOrder : coloured(Math.max(requireProblem(problem).parts.length, needed));
    const vector = foldDifferential(
      differential,
      differentials(E, splitFor(family, problem), point).algebra,
    );
    return OrderedMap(problem.variables.map((name, i) => [name, vector[i]]));
  });
}

/**
 * The series on a problem, by variable and by power of h. A map gives the next value of each
 * variable. A field is divided by h, and so gives the right side of its differential equation.
 */
export function expandSeries(
  series: AnyMethod,
  problem: Problem,
  point: Bindings<Exact>,
  options: OrderOptions,
): Result<OrderedMap<string, PowerSeries<Exact>>>;
export function expandSeries<A>(
  series: Series<A>,
  problem: Problem,
  point?: Bindings<NoInfer<A>>,
): Result<OrderedMap<string, PowerSeries<A>>>;
export function expandSeries<A>(
  given: Series<A> | AnyMethod,
  problem: Problem,
  point: Bindings<NoInfer<A>> = {},
  options?: OrderOptions,
): Result<OrderedMap<string, PowerSeries<A>>> {
  return attempt(() => {
    const series = toSeries(given, options);

    const { ring } = requireSeries(series);
    const { value, vector } = differentials(ring, splitFor(series.family, problem), point);
    requireApart(series.values, problem.variables);
    const terms = [...series.terms];
    const expansion = (name: string, i: number): PowerSeries<A> =>
      byPowers(ring, series.order, [
        { power: 0, coefficient: series.constant, value: () => value(symbol(name)) },
        ...terms.map(([tree, a]) => ({
          power: tree.order,
          coefficient: times(ring, a, 1n, tree.symmetry),
          value: () => vector(tree)[i],
        })),
      ]).slice(isField(series) ? 1 : 0);
    return OrderedMap(problem.variables.map((name, i) => [name, expansion(name, i)]));
  });
}

/** The S-series applied to a function of the problem's variables, by power of h. */
export function expandSSeries<A>(
  series: SSeries<A>,
  formula: Coefficient,
  problem: Problem,
  point: Bindings<NoInfer<A>> = {},
): Result<PowerSeries<A>> {
  return attempt(() => {
    requireSSeries(series);
    requireProblem(problem);
    const { ring } = series;
    const g = at("the function", () => toExact(formula, { variables: problem.variables }));
    requireAutonomous(symbolsOf([g]), problem.variables);
    requireApart([...series.terms.values()], problem.variables);
    const operand = differentials(ring, splitFor(series.family, problem), point, [g]).applyTo(g);
    const summands = [...series.terms].map(([trees, alpha]) => ({
      power: trees.order,
      coefficient: times(ring, alpha, 1n, trees.symmetry),
      value: () => operand(trees.members),
    }));
    return byPowers(ring, series.order, summands);
  });
}

export interface HamiltonianSystem {
  /** H, or its part for each colour. A separable H is given as [H_0(q), H_1(p)]. */
  readonly hamiltonian: Coefficient | readonly Coefficient[];
  readonly positions: readonly string[];
  readonly momenta: readonly string[];
}

/** The modified Hamiltonian of p' = −∂H/∂q, q' = ∂H/∂p, by power of h. */
export function expandHamiltonian<A>(
  modified: ModifiedHamiltonian<A>,
  system: HamiltonianSystem,
  point: Bindings<NoInfer<A>> = {},
): Result<PowerSeries<A>> {
  return attempt(() => {
    requireThat(
      modified instanceof ModifiedHamiltonian,
      "a result of modifiedHamiltonian",
      modified,
    );
    requireOptions(system, { hamiltonian: "any", positions: "list!", momenta: "list!" });
    const { ring, structure, colours } = modified;
    const variables = readNames([...system.positions, ...system.momenta]);
    const count = system.positions.length;
    if (variables.length !== 2 * count) {
      fail("mismatch", "there must be as many momenta as positions");
    }
    const [q, p] = [variables.slice(0, count), variables.slice(count)];
    const given = [system.hamiltonian].flat().map((h) => at("H", () => toExact(h, { variables })));
    requireAutonomous(symbolsOf(given), variables);
    requireApart([...modified.terms.values()], variables);
    const isSplit = modified.reading === "split-hamiltonian";
    if (isSplit && given.length !== colours) {
      fail("mismatch", `the ${structure} structure needs H as a list of ${colours} parts`);
    }
    const mixes = (h: Exact): boolean =>
      [q, p].every((half) => symbolsOf([h]).some((s) => half.includes(s)));
    if (structure === "separable" && given.some(mixes)) {
      fail(
        "mismatch",
        "each part of a separable H may depend on positions or on momenta, not on both",
      );
    }
    const energies = isSplit ? given : [sum(E, given)];
    const fields = energies.map((h) => canonicalEquations(h, q, p));
    const parts = structure === "partitioned" ? fields[0] : fields.map(wholeField);
    const { applyTo } = differentials(
      ring,
      { variables, parts, isSecondOrder: false },
      point,
      energies,
    );
    const operands = energies.map(applyTo);
    const summands = [...modified.terms].map(([tree, coefficient]) => ({
      power: tree.order - 1,
      coefficient,
      value: () => operands[tree.colour](tree.children),
    }));
    return byPowers(ring, modified.order - 1, summands);
  });
}
