/** Writes elementary differentials, with primes or with indices, and elementary weights. */

import { groupBy, memoise, total } from "../core/arrays.js";
import { requireOptions } from "../core/options.js";
import {
  type Differential,
  type DifferentialAlgebra,
  differentialOf,
  differentialsIn,
  foldDifferential,
  folded,
  isDifferential,
  type Reading,
} from "./differentials.js";
import type { FreeTree } from "./free.js";
import { type RootedTree, white } from "./rooted.js";

export interface NotationOptions {
  /** Unless given, `field` for a rooted tree and `lagrangian` for a free one. */
  readonly reading?: Reading;
  readonly latex?: boolean;
  /** @internal What to call the field of each colour in `primeNotation`. */
  readonly names?: readonly string[];
}

type Derivative = Exclude<Differential, { kind: "velocity" }>;

function letterOf(derivative: Derivative, latex = false): string {
  const numbered = (letter: string, n: number): string =>
    latex ? `{${letter}_{${n}}}` : `${letter}${n}`;
  if (derivative.kind === "force") return derivative.isGradient ? "W" : "f";
  if (derivative.kind === "field") {
    return "fg".at(derivative.colour) ?? numbered("f", derivative.colour);
  }
  const { name, part } = derivative;
  return part !== undefined ? numbered(name, part) : latex && name === "φ" ? "\\phi" : name;
}

/** An algebra that treats all derivatives alike. */
function alike<A>(
  velocity: A,
  derivative: (own: Derivative, operands: readonly A[]) => A,
): DifferentialAlgebra<A> {
  return { velocity: () => velocity, field: derivative, force: derivative, scalar: derivative };
}

function written<A>(
  given: RootedTree | FreeTree | Differential,
  options: NotationOptions,
  algebra: DifferentialAlgebra<A>,
): A {
  requireOptions(options, { reading: "text", latex: "boolean" });
  return foldDifferential(isDifferential(given) ? given : differentialOf(given, options), algebra);
}

function primes(options: NotationOptions): DifferentialAlgebra<string> {
  return alike("y'", (own, operands) => {
    const { length: k } = operands;
    const isGradient = own.kind === "force" && own.isGradient;
    const gradient = isGradient ? (options.latex ? "\\nabla " : "∇") : "";
    const marks = k <= 3 ? "'".repeat(k) : options.latex ? `^{(${k})}` : `^(${k})`;
    const isBare = k === 0 || (k === 1 && !isGradient && own.kind !== "scalar");
    const name = own.kind === "field" ? options.names?.[own.colour] : undefined;
    const applied = isBare ? operands.join("") : `(${operands.join(", ")})`;
    return gradient + (name ?? letterOf(own, options.latex)) + marks + applied;
  });
}

/** The elementary differential with primes, such as `f''(f'f, f)` or `W'''(y', y', ∇W)`. */
export function primeNotation(
  tree: RootedTree | FreeTree | Differential,
  options: NotationOptions = {},
): string {
  return written(tree, options, primes(options));
}

/** `primeNotation` for the trees of a table. It writes a child that they share once. */
export function primeNotationIn(reading: Reading): (tree: RootedTree) => string {
  const [read, algebra] = [differentialsIn(reading), primes({})];
  const operand: (own: Differential) => string = memoise((own) => folded(own, algebra, operand));
  return (tree) => folded(read(tree), algebra, operand);
}

const indexLetters = "ijklmnpqrsuvwxyz";

interface Indices {
  readonly fresh: () => string;
  readonly script: (mark: "^" | "_", indices: readonly string[]) => string;
}

/** Where letters would run out, the indices are i1, i2, … */
export function indicesFor(count: number, latex = false): Indices {
  const lettered = count <= indexLetters.length;
  let used = 0;
  return {
    fresh() {
      used++;
      return lettered ? indexLetters[used - 1] : latex ? `i_{${used}}` : `i${used}`;
    },
    script(mark, indices) {
      const joined = indices.join(lettered ? "" : ",");
      return joined === "" ? "" : latex || !lettered ? `${mark}{${joined}}` : mark + joined;
    },
  };
}

/** The elementary differential with summed indices, such as `f^i_jk f^j f^k` or `W_ij y'_i y'_j`. */
export function indexNotation(
  tree: RootedTree | FreeTree | Differential,
  options: NotationOptions = {},
): string {
  const counting = alike(1, (_, operands) => 1 + total(operands));
  const count = written(tree, options, counting);
  const { fresh, script } = indicesFor(count, options.latex);
  // Each part is told its own index, and whether that is written below, as all are under W.
  type Factors = (own: () => string[], isLower: boolean) => string[];
  const speed = options.latex ? "\\dot{y}" : "y'";
  const velocity: Factors = (own, isLower) => [speed + script(isLower ? "_" : "^", own())];
  const factors = alike<Factors>(velocity, (derivative, operands) => (own) => {
    const letter = letterOf(derivative, options.latex);
    const upper = derivative.kind === "scalar" ? [] : own();
    const lower = operands.map(() => fresh());
    const factor =
      letter === "W"
        ? letter + script("_", [...upper, ...lower])
        : letter + script("^", upper) + script("_", lower);
    return [factor, ...operands.flatMap((operand, i) => operand(() => [lower[i]], letter === "W"))];
  });
  return written(tree, options, factors)(() => [fresh()], false).join(" ");
}

/** The weight of a Runge-Kutta method, such as `Σ b_i a_ij c_j^2`. Colour c > 0 is marked `^[c]`. */
export function elementaryWeight(
  tree: RootedTree,
  { latex }: { readonly latex?: boolean } = {},
): string {
  return weightIn(tree, latex);
}

/** The same with a hat for colour 1, or for a Nyström tree, in which only the white leaves are nodes. */
export function weightIn(tree: RootedTree, latex?: boolean, style?: "hats" | "nystrom"): string {
  const { fresh, script } = indicesFor(tree.order, latex);
  const marked = (letter: string, colour: number): string => {
    if (colour === 0 || style === "nystrom") return letter;
    if (style === "hats") return latex ? `\\hat{${letter}}` : `${letter}\u0302`.normalize();
    return letter + script("^", [`[${colour}]`]);
  };
  const entry = (letter: string, { colour }: RootedTree, ...indices: string[]): string =>
    marked(letter, colour) + script("_", indices);
  const isNode = ({ order, colour }: RootedTree): boolean =>
    style === "nystrom" ? colour === white : order === 1;
  const below = (vertex: RootedTree, stage: string): string[] => {
    const groups = [...groupBy(vertex.children.filter(isNode), (leaf) => leaf.colour).values()];
    const nodes = groups.map(({ 0: leaf, length }) => {
      const node = entry("c", leaf, stage);
      if (length === 1) return node;
      return (leaf.colour === 0 || style ? node : `(${node})`) + script("^", [`${length}`]);
    });
    const deeper = vertex.children
      .filter((child) => !isNode(child))
      .flatMap((child) => {
        const next = fresh();
        return [entry("a", child, stage, next), ...below(child, next)];
      });
    return [...nodes, ...deeper];
  };
  const first = fresh();
  const sign = latex ? "\\textstyle\\sum" : "Σ";
  return [sign, entry("b", tree, first), ...below(tree, first)].join(" ");
}
