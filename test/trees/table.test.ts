/** What the kernels find by the numbers of trees, against the trees themselves. */
import { expect, test } from "vitest";
import * as b from "../../src/index.js";
import { coloured, secondOrder } from "../../src/trees/family.js";
import { blackRootings, nystromTreesOf } from "../../src/trees/lagrangian.js";
import { toNystrom } from "../../src/trees/nystrom.js";
import { TreeTable } from "../../src/trees/table.js";

const indices = (table: TreeTable) => Array.from({ length: table.size }, (_, i) => i);
const names = (trees: b.RootedTree[]) => trees.map(String).sort();

test.each([
  [coloured(1), 9],
  [coloured(3), 4],
  [secondOrder, 10],
])("symmetries of the family %j", (family, order) => {
  const table = new TreeTable(family, order);
  expect(indices(table).map((i) => table.symmetry(i))).toEqual(
    indices(table).map((i) => table.tree(i).symmetry),
  );
});

test("the rootings at black vertices", () => {
  const table = new TreeTable(secondOrder, 11);
  const nystromTree = nystromTreesOf(table);
  for (const i of indices(table).filter((own) => table.colour[own] === b.black)) {
    const tree = toNystrom(table.tree(i));
    expect(`${nystromTree(i)}`).toBe(`${tree}`);
    expect(names(blackRootings(table, i).map(nystromTree))).toEqual(
      names(b.rerootings(tree).filter(({ colour }) => colour === b.black)),
    );
  }
});

test("the trees of linear problems are the chains", () => {
  const table = new TreeTable({ kind: "coloured", colours: 1, isLinear: true }, 4);
  expect(indices(table).map((i) => `${table.tree(i)}`)).toEqual(["•", "[•]", "[[•]]", "[[[•]]]"]);
});
