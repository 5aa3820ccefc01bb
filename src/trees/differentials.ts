import { groupBy } from "../core/arrays.js";
import { oneOf } from "../core/names.js";
import { requireOptions } from "../core/options.js";
import { FreeTree } from "./free.js";
import { requireTree, type RootedTree, white } from "./rooted.js";

/**
 * What the vertices of a tree stand for.
 * - `field`: the parts f, g, f2, f3, … of a vector field, by colour.
 * - `nystrom`: f in y'' = f(y), with y' for a white leaf.
 * - `lagrangian`: the potential W, with y' for a white leaf.
 * - `hamiltonian`: H at the root, and the parts of its vector field elsewhere.
 * - `split-hamiltonian`: the same, with the part H0, H1, … of H that the root's colour names.
 */
export type Reading = "field" | "nystrom" | "lagrangian" | "hamiltonian" | "split-hamiltonian";

const readings: readonly Reading[] = [
  "field",
  "nystrom",
  "lagrangian",
  "hamiltonian",
  "split-hamiltonian",
];

export interface NotationOptions {
  /** Unless given, `field` for a rooted tree and `lagrangian` for a free one. */
  readonly reading?: Reading;
  readonly latex?: boolean;
}

interface Vocabulary {
  readonly root: RootedTree;
  readonly reading: Reading;
  readonly isScalar: boolean;
  /** The vertex's function; nothing for one that stands for y'. */
  readonly nameOf: (vertex: RootedTree) => string | undefined;
}

function vocabulary(tree: RootedTree | FreeTree, options: NotationOptions): Vocabulary {
  requireOptions(options, { reading: "text", latex: "boolean" });
  if (options.reading !== undefined) oneOf("reading", options.reading, readings);
  const root = tree instanceof FreeTree ? tree.rooted : requireTree(tree);
  const reading = options.reading ?? (tree instanceof FreeTree ? "lagrangian" : "field");
  const numbered = (letter: string, n: number): string =>
    options.latex ? `{${letter}_{${n}}}` : `${letter}${n}`;
  const nameOf = (vertex: RootedTree): string | undefined => {
    if (reading === "nystrom" || reading === "lagrangian") {
      if (vertex.colour === white && vertex.order === 1) return undefined;
      return reading === "nystrom" ? "f" : "W";
    }
    if (vertex === root && reading === "hamiltonian") return "H";
    if (vertex === root && reading === "split-hamiltonian") return numbered("H", vertex.colour);
    return vertex.colour < 2 ? "fg"[vertex.colour] : numbered("f", vertex.colour);
  };
  return { root, reading, nameOf, isScalar: reading !== "field" && reading !== "nystrom" };
}

/** The elementary differential with primes, such as `f''(f'f, f)` or `W'''(y', y', ∇W)`. */
export function primeNotation(tree: RootedTree | FreeTree, options: NotationOptions = {}): string {
  const { root, reading, nameOf, isScalar } = vocabulary(tree, options);
  const write = (vertex: RootedTree): string => {
    const name = nameOf(vertex);
    if (name === undefined) return "y'";
    const k = vertex.children.length;
    const isGradient = reading === "lagrangian" && vertex !== root;
    const gradient = isGradient ? (options.latex ? "\\nabla " : "∇") : "";
    const primes = k <= 3 ? "'".repeat(k) : options.latex ? `^{(${k})}` : `^(${k})`;
    const operands = vertex.children.map(write).join(", ");
    const bare = k === 0 || (k === 1 && !isGradient && !(isScalar && vertex === root));
    return gradient + name + primes + (bare ? operands : `(${operands})`);
  };
  return write(root);
}

const indexLetters = "ijklmnpqrsuvwxyz";

interface Indices {
  readonly fresh: () => string;
  readonly script: (mark: "^" | "_", indices: readonly string[]) => string;
}

/** Where letters would run out, the indices are i1, i2, … */
function indicesFor(count: number, latex = false): Indices {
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
export function indexNotation(tree: RootedTree | FreeTree, options: NotationOptions = {}): string {
  const { root, reading, nameOf, isScalar } = vocabulary(tree, options);
  const { fresh, script } = indicesFor(root.order, options.latex);
  const write = (vertex: RootedTree, own: readonly string[]): string[] => {
    const name = nameOf(vertex) ?? (options.latex ? "\\dot{y}" : "y'");
    const lower = vertex.children.map(() => fresh());
    const factor =
      reading === "lagrangian"
        ? name + script("_", [...own, ...lower])
        : name + script("^", own) + script("_", lower);
    return [factor, ...vertex.children.flatMap((child, i) => write(child, [lower[i]]))];
  };
  return write(root, isScalar ? [] : [fresh()]).join(" ");
}

/** The weight of a Runge-Kutta method, such as `Σ b_i a_ij c_j^2`. Colour c > 0 is marked `^[c]`. */
export function elementaryWeight(
  tree: RootedTree,
  { latex }: { readonly latex?: boolean } = {},
): string {
  const { fresh, script } = indicesFor(tree.order, latex);
  const entry = (letter: string, { colour }: RootedTree, ...indices: string[]): string =>
    letter + script("^", colour === 0 ? [] : [`[${colour}]`]) + script("_", indices);
  const below = (vertex: RootedTree, stage: string): string[] => {
    const leaves = groupBy(
      vertex.children.filter((child) => child.order === 1),
      (leaf) => leaf.colour,
    );
    const nodes = [...leaves.values()].map(({ 0: leaf, length }) => {
      const node = entry("c", leaf, stage);
      return length === 1
        ? node
        : (leaf.colour === 0 ? node : `(${node})`) + script("^", [`${length}`]);
    });
    const deeper = vertex.children
      .filter((child) => child.order > 1)
      .flatMap((child) => {
        const next = fresh();
        return [entry("a", child, stage, next), ...below(child, next)];
      });
    return [...nodes, ...deeper];
  };
  const first = fresh();
  return [latex ? "\\textstyle\\sum" : "Σ", entry("b", tree, first), ...below(tree, first)].join(
    " ",
  );
}
