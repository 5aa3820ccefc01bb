/** `released/` holds what each release offered, read and printed, under its commit. It is never made again. */
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { bseries } from "../support/command.js";
import { namesIn } from "../support/surface.js";

describe.each(readdirSync("test/package/released"))("release %s", (commit) => {
  const folder = `test/package/released/${commit}/`;
  const runs = readFileSync(`${folder}runs.jsonl`, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

  test("every export and flag of the release is still there", () => {
    const now = new Set(namesIn("test/package/surface.txt"));
    expect(namesIn(`${folder}surface.txt`).filter((name) => !now.has(name))).toEqual([]);
  });

  /** How large an inferred tolerance is, how many decimals are known, and the round-off of a measurement may be corrected. Checks may be added. */
  const withoutEstimates = (json) =>
    JSON.parse(JSON.stringify(json), (key, value) =>
      key === "tolerance" && typeof value === "number"
        ? expect.any(Number)
        : key === "decimal" && json.tolerance
          ? expect.any(String)
          : key === "measured"
            ? expect.closeTo(value, 13)
            : key === "checks"
              ? expect.arrayContaining(value.map((check) => expect.objectContaining(check)))
              : value,
    );

  test.each(runs)("$line gives every field that it gave", async ({ line, code, json }) => {
    const found = await bseries(`${line.replace("./", `./${folder}`)} -f json`);
    expect(found.code).toBe(code);
    expect(JSON.parse(found.out.replaceAll(folder, ""))).toMatchObject(withoutEstimates(json));
  });
});
