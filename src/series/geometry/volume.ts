/**
 * The preservation of volume, as linear conditions on the modified field.
 *
 * @see Chartier and Murua, Preserving first integrals and volume forms of additively split systems, 2007
 */

import { rational } from "../../algebra/rings/rational.js";
import { groupBy } from "../../core/arrays.js";
import { mayAdopt } from "../../trees/family.js";
import { black, type RootedTree, rootedTree } from "../../trees/rooted.js";
import type { TreeTable } from "../../trees/table.js";
import type { FieldCondition } from "./properties.js";
import { matters, type Structure } from "./structure.js";

/** A vertex on a path, with its children that are not on it. */
interface Bead {
  readonly colour: number;
  readonly others: readonly RootedTree[];
}

function pathsFrom({ colour, children }: RootedTree): Bead[][] {
  const further = children.flatMap((child, i) =>
    pathsFrom(child).map((path) => [{ colour, others: children.toSpliced(i, 1) }, ...path]),
  );
  return [[{ colour, others: children }], ...further];
}

/**
 * The divergence of F(t) has a term for each vertex, in which the path from the root to that vertex is
 * closed to a cycle. A cycle of one vertex holds div f and vanishes; the sum on each other one must.
 */
export function volumeConditions(
  table: TreeTable,
  order: number,
  structure: Structure,
): FieldCondition[] {
  const terms = table.ofOrder(order).flatMap((i) => {
    const tree = table.tree(i);
    return (matters(structure, tree) ? pathsFrom(tree) : []).flatMap((path) => {
      const [first, last] = [path[0], path[path.length - 1]];
      const canClose =
        mayAdopt(table.family, last.colour, first.colour, last.others.length === 0) &&
        (structure !== "separable" || first.colour !== last.colour);
      if (!canClose || (path.length === 1 && structure !== "partitioned")) return [];
      // In a partitioned system only the sum of the two divergences vanishes.
      const [beads, side] =
        path.length === 1 ? [[{ ...first, colour: black }], 1 - 2 * first.colour] : [path, 1];
      const names = beads.map(({ colour, others }) => `${rootedTree(others, colour)}`);
      const [cycle] = names
        .map((_, k) => [...names.slice(k), ...names.slice(0, k)].join(" "))
        .sort();
      return [{ cycle, term: [i, rational(side, tree.symmetry)] as const }];
    });
  });
  return [...groupBy(terms, ({ cycle }) => cycle).values()].map((own) =>
    own.map(({ term }) => term),
  );
}
