/** At high orders, composition and inversion go through the logarithm. */
import { expect, test } from "vitest";
import * as b from "../../src/index.js";
import { ok } from "../support/helpers.js";

const order = 14;
const inDoubles = (A: number[][], weights: number[]) =>
  ok(b.seriesOf(ok(b.rungeKutta({ A, b: weights })), { order, ring: b.floatRing }));

function distance(u: b.Series<number>, v: b.Series<number>) {
  return ok(b.subtract(u, v)).terms.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

test("they agree with the tableaux of the composed and of the inverse method", () => {
  const [first, second] = [inDoubles([[0.25]], [0.5]), inDoubles([[0.5]], [0.25])];
  const both = inDoubles([[0.25], [0.5, 0.5]], [0.5, 0.25]);
  expect(distance(ok(b.compose(first, second)), both)).toBeLessThan(1e-13);
  expect(distance(inDoubles([[0.5], [0.25, 0.25]], [0.25, 0.5]), both)).toBeGreaterThan(0.01);
  expect(distance(b.inverse(second), inDoubles([[0.25]], [-0.25]))).toBeLessThan(1e-13);
});

test("a map that starts at a high order has few stumps, which give the same inverse", () => {
  const coefficient = (tree: b.RootedTree) => (tree.order < 5 ? 0 : 1 / tree.order);
  const change = ok(b.seriesFromFunction("map", coefficient, { order, ring: b.floatRing }));
  const backwards = b.flow(ok(b.scale(b.logarithm(change), -1)));
  expect(distance(b.inverse(change), backwards)).toBeLessThan(1e-11);
  expect(distance(change, backwards)).toBeGreaterThan(0.01);
});
