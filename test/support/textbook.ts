/** The sums over subtrees and partitions as books give them: one term for each set of edges. */
import { exactRing as E, rootedTree, toLevels } from "../../src/index.js";
import type { Exact, RootedTree } from "../../src/index.js";

export type Coefficients = (tree: RootedTree) => Exact;

function* edgeSets(tree: RootedTree) {
  const { levels, colours } = toLevels(tree);
  const all = levels.map((_, i) => i);
  const parent = levels.map((level, i) => levels.lastIndexOf(level - 1, i));
  for (let mask = 0; mask < 2 ** (tree.order - 1); mask++) {
    const isCut = (i: number) => i === 0 || ((mask >> (i - 1)) & 1) === 1;
    const top = (i: number): number => (isCut(i) ? i : top(parent[i]));
    const tops = all.filter(isCut);
    const piece = (i: number): RootedTree =>
      rootedTree(all.filter((j) => parent[j] === i && !isCut(j)).map(piece), colours[i]);
    const skeleton = (i: number): RootedTree =>
      rootedTree(tops.filter((j) => j > 0 && top(parent[j]) === i).map(skeleton), colours[i]);
    yield { pieces: tops.map(piece), skeleton: skeleton(0) };
  }
}

const product = (factors: Exact[]) => factors.reduce(E.mul, E.one);

/** For two maps. The cuts that count are those whose skeleton is a star. */
export function composeBySubtrees(first: Coefficients, second: Coefficients, tree: RootedTree) {
  let sum = first(tree);
  for (const { pieces, skeleton } of edgeSets(tree)) {
    if (skeleton.children.some((child) => child.order > 1)) continue;
    sum = E.add(sum, product([second(pieces[0]), ...pieces.slice(1).map(first)]));
  }
  return sum;
}

export function substituteByPartitions(inner: Coefficients, outer: Coefficients, tree: RootedTree) {
  let sum = E.zero;
  for (const { pieces, skeleton } of edgeSets(tree)) {
    sum = E.add(sum, product([outer(skeleton), ...pieces.map(inner)]));
  }
  return sum;
}

/** The field b with substitute(b, outer) = target, for outer(•) = 1 and trees in ascending order. */
export function solveByPartitions(outer: Coefficients, target: Coefficients, trees: RootedTree[]) {
  const known = new Map<string, Exact>();
  const field = (tree: RootedTree) => known.get(`${tree}`) ?? E.zero;
  for (const tree of trees) {
    known.set(`${tree}`, E.sub(target(tree), substituteByPartitions(field, outer, tree)));
  }
  return field;
}
