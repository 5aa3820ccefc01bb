/** `released/` holds what release 0.1.0 offered, read and printed. It is never made again. */
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { bseries } from "../support/command.js";
import { namesIn } from "../support/surface.js";

const folder = "test/package/released/";
const runs = readFileSync(`${folder}runs.jsonl`, "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

test("every export and flag of the release is still there", () => {
  const now = new Set(namesIn("test/package/surface.txt"));
  expect(namesIn(`${folder}surface.txt`).filter((name) => !now.has(name))).toEqual([]);
});

/** How large an inferred tolerance is, and how many decimals are known, may be corrected. Checks may be added. */
const withoutEstimates = (json) =>
  JSON.parse(JSON.stringify(json), (key, value) =>
    key === "tolerance" && typeof value === "number"
      ? expect.any(Number)
      : key === "decimal" && json.tolerance
        ? expect.any(String)
        : key === "checks"
          ? expect.arrayContaining(value)
          : value,
  );

test.each(runs)("$line gives every field that it gave", async ({ line, code, json }) => {
  const found = await bseries(`${line.replace("./", `./${folder}`)} -f json`);
  expect(found.code).toBe(code);
  expect(JSON.parse(found.out.replaceAll(folder, ""))).toMatchObject(withoutEstimates(json));
});
