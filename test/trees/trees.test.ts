import fc from "fast-check";
import { Set } from "immutable";
import { describe, expect, test } from "vitest";
import * as b from "../../src/index.js";
import * as kit from "../../src/testing/index.js";
import { expectError, fixture, ok, tree } from "../support/helpers.js";

const reference = fixture("b-series.json");
const upTo = (n: number) => Array.from({ length: n }, (_, i) => i + 1);
const chain = (n: number) => tree(upTo(n));
const parse = (text: string) => ok(b.parseTree(text));
const coloured = kit.arbitraryRootedTree({ vertices: 30, colours: 3 });

describe("counts", () => {
  test.each(reference.tree_counts)("rooted trees in $colours colours", ({ colours, counts }) => {
    counts.forEach((count: string, i: number) => {
      expect(`${ok(b.countTrees("rooted", i + 1, { colours }))}`).toBe(count);
      if (Number(count) > 5000) return;
      const trees = ok(b.rootedTrees(i + 1, { colours }));
      expect([trees.size, trees.toSet().size]).toEqual([Number(count), Number(count)]);
      expect(trees.sort(b.treeOrd.compare).equals(trees)).toBe(true);
    });
  });

  test.each([
    ["nystrom", b.nystromTrees, 1, [1, 1, 1, 2, 3, 6, 10, 20, 36, 72]],
    ["lagrangian", b.lagrangianTrees, 2, [2, 4, 10, 27, 82, 269, 939]],
    ["free", b.freeTrees, 1, [1, 1, 1, 2, 3, 6, 11, 23, 47]],
  ] as const)("%s trees", (kind, list, stride, counts) => {
    const orders = counts.map((_, i) => stride * (i + 1));
    expect(orders.map((n) => Number(ok(b.countTrees(kind, n))))).toEqual(counts);
    expect(orders.map((n) => Set<object>(ok<Iterable<object>>(list(n))).size)).toEqual(counts);
  });

  test("forests are the trees of the next order without their root", () => {
    expect([0, 1, 2, 3].map((n) => ok(b.forests(n, { colours: 2 })).size)).toEqual([1, 2, 7, 26]);
    expect(`${ok(b.forests(3)).join(" | ")}`).toBe("• • • | [•] • | [•,•] | [[•]]");
  });

  test("labelled trees number n^(n−1) with a root and n^(n−2) without", () => {
    const labelled = (trees: Iterable<{ symmetry: bigint }>) =>
      [...trees].reduce((sum, t) => sum + 40320n / t.symmetry, 0n);
    expect(labelled(ok(b.rootedTrees(8)))).toBe(8n ** 7n);
    expect(labelled(ok(b.freeTrees(8)))).toBe(8n ** 6n);
  });

  test("too high an order is refused with the number of trees", () => {
    expectError(b.rootedTrees(20), "limit", "20,247,374 trees");
    expectError(b.rootedTrees(5, { maxTrees: 10 }), "limit", "17 trees");
    expectError(b.rootedTrees(1e9), "limit", "far more than");
    expectError(b.rootedTrees(2.5), "invalid-input", "whole number");
  });
});

describe("functions on trees", () => {
  test("σ, γ and α are the reference values", () => {
    for (const row of [...reference.tree_functions, ...reference.coloured_tree_functions]) {
      const t = tree(row.tree, row.colours);
      expect([t.symmetry, t.density, b.labellings(t)].map(String)).toEqual([
        row.sigma,
        row.gamma,
        row.alpha,
      ]);
    }
  });

  test("the density of a long chain does not overflow", () => {
    expect(chain(23).density).toBe(25852016738884976640000n);
  });

  test("grafting", () => {
    expect(`${b.butcherProduct(parse("[•]"), parse("[∘]"))}`).toBe("[[∘],•]");
    expect(b.graftings(parse("∘"), parse("[•,•]")).join(" ")).toBe("[∘,•,•] [[∘],•] [[∘],•]");
  });

  test("all rootings are one free tree, each as often as the symmetries say", () => {
    fc.assert(
      fc.property(kit.arbitraryRootedTree({ vertices: 9, colours: 2 }), (t) => {
        const [free, rootings] = [b.freeTree(t), b.rerootings(t)];
        expect(rootings.map((r) => r.colour)).toEqual(b.toLevels(t).colours);
        for (const r of rootings) {
          expect(b.freeTree(r).equals(free)).toBe(true);
          expect(r.symmetry * BigInt(rootings.filter((s) => s.equals(r)).length)).toBe(
            free.symmetry,
          );
        }
      }),
    );
  });

  test("random Nyström and Lagrangian trees are among those listed for their order", () => {
    fc.assert(
      fc.property(kit.arbitraryNystromTree(), (t) =>
        ok(b.nystromTrees(b.nystromOrder(t))).includes(t),
      ),
    );
    fc.assert(
      fc.property(kit.arbitraryLagrangianTree(), (u) =>
        ok(b.lagrangianTrees(b.lagrangianOrder(u))).includes(u),
      ),
    );
  });
});

describe("canonical form", () => {
  test("coloured siblings are unordered", () => {
    expect(Set([tree([1, 2, 2], [0, 0, 1]), tree([1, 2, 2], [0, 1, 0])]).size).toBe(1);
    expect(tree([1, 2], [0, 1]).equals(tree([1, 2], [1, 0]))).toBe(false);
  });

  test("siblings are sorted at every depth", () => {
    const t = tree([1, 2, 3, 3, 4, 2, 3, 4, 3]);
    expect(t.equals(tree([1, 2, 3, 4, 3, 2, 3, 4, 3]))).toBe(true);
    expect(t.symmetry).toBe(2n);
  });

  test("the root may have any level", () => {
    expect(
      Set(
        [
          [0, 1, 1],
          [1, 2, 2],
          [5, 6, 6],
        ].map((levels) => tree(levels)),
      ).size,
    ).toBe(1);
    fc.assert(
      fc.property(coloured, fc.integer({ min: -9, max: 9 }), (t, shift) => {
        const { levels, colours } = b.toLevels(t);
        const moved = tree(
          levels.map((level) => level + shift),
          [...colours],
        );
        return moved.equals(t) && moved.hashCode() === t.hashCode();
      }),
    );
  });

  test("trees collected from an iterator stay distinct", () => {
    const collected = [...ok(b.rootedTrees(4))];
    ok(b.rootedTrees(5));
    expect(collected.join(" ")).toBe("[•,•,•] [[•],•] [[•,•]] [[[•]]]");
  });

  test.each([[[1, 1]], [[1, 3]], [[1, 0]], [[1, 2.5]]])("%j is refused at position 2", (levels) => {
    expect(expectError(b.fromLevels(levels), "invalid-input", "position 2").position).toBe(2);
  });

  test("the largest tree that is accepted fits the stack", () => {
    const longest = chain(b.limits.vertices);
    expect(parse(`${longest}`).equals(longest)).toBe(true);
    expect(b.toLevels(longest).levels).toHaveLength(b.limits.vertices);
    expect(b.primeNotation(longest)).toHaveLength(2 * b.limits.vertices - 1);
    expectError(b.parseTree("[".repeat(50_000)), "limit", "vertices");
  });
});

describe("notation", () => {
  test("brackets read back", () => {
    fc.assert(fc.property(coloured, (t) => parse(`${t}`).equals(t)));
    expect(`${parse("[[], v, [o *]_2]")}`).toBe("[[∘,•]_2,∘,•]");
  });

  test.each([
    ["[[]", 4],
    ["[a]", 2],
    ["[]]", 3],
    ["[,]", 2],
  ])("%s is refused at position %i", (text, position) => {
    expect(expectError(b.parseTree(text), "syntax").position).toBe(position);
  });

  test("elementary differentials", () => {
    const both = (t: b.RootedTree | b.FreeTree, reading?: b.Reading) => [
      b.primeNotation(t, { reading }),
      b.indexNotation(t, { reading }),
    ];
    expect(both(parse("[[•],•]"))).toEqual(["f''(f'f, f)", "f^i_jk f^j_l f^l f^k"]);
    expect(both(parse("[[∘],•]_1"))).toEqual(["g''(f'g, f)", "g^i_jk f^j_l g^l f^k"]);
    expect(both(parse("[∘,•]"), "nystrom")).toEqual(["f''(y', f)", "f^i_jk y'^j f^k"]);
    expect(both(b.freeTree(parse("[[∘,∘]]")))).toEqual(["W'''(y', y', ∇W)", "W_ijk y'_i y'_j W_k"]);
  });

  test("a tree of 30 vertices has 30 distinct indices", () => {
    const indices = b.indexNotation(chain(30)).match(/i\d+/g) ?? [];
    expect([indices.length, Set(indices).size]).toEqual([59, 30]);
  });
});

test("a range of orders lists each in turn", () => {
  for (const list of [b.rootedTrees, b.freeTrees, b.forests, b.nystromTrees]) {
    const each = [2, 3, 4].flatMap((order) => [...ok<Iterable<unknown>>(list(order))]);
    expect([...ok<Iterable<unknown>>(list(4, { from: 2 }))].join(" ")).toBe(each.join(" "));
  }
  expect(ok(b.lagrangianTrees(6, { from: 0 })).size).toBe(16);
});
