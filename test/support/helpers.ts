import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { catalogueMethod, exact, fromLevels, orThrow, seriesEq } from "../../src/index.js";
import type { Coefficient, Exact, Result, Series } from "../../src/index.js";
import type { Law } from "../../src/testing/index.js";

export const ok = orThrow;
export const x = (formula: Coefficient) => orThrow(exact(formula));
export const method = (name: string) => orThrow(catalogueMethod(name));
export const tree = (levels: number[], colours?: number[]) => orThrow(fromLevels(levels, colours));

export const fixturePath = (name: string) => `${import.meta.dirname}/../fixtures/${name}`;
export const fixture = (name: string) => JSON.parse(readFileSync(fixturePath(name), "utf8"));

export function expectError(result: Result<unknown>, kind: string, message: string | RegExp = "") {
  if (result._tag === "Right") throw new Error(`expected a ${kind} error, but got ${result.right}`);
  expect(result.left.message).toMatch(message);
  expect(result.left.kind).toBe(kind);
  return result.left;
}

export function expectSame(found: Series<Exact>, expected: Series<Exact>) {
  expect(`${found}`).toBe(`${expected}`);
  expect(seriesEq<Exact>().equals(found, expected)).toBe(true);
}

export function testLaws(laws: Law[], numRuns = 40) {
  for (const law of laws) test(law.name, () => law.assert({ numRuns }));
}
