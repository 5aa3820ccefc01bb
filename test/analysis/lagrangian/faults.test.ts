import { mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { afterAll, expect, test } from "vitest";
import * as b from "../../../src/index.js";
import { json } from "../../support/command.js";
import { method, ok } from "../../support/helpers.js";

mkdirSync("node_modules/.cache", { recursive: true });
const folder = mkdtempSync(resolve("node_modules/.cache/faults-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** The library, built again with one piece of its source replaced. */
async function withFault(file: string, right: string, wrong: string): Promise<typeof b> {
  const source = readFileSync(`src/${file}`, "utf8");
  expect(source).toContain(right);
  const outfile = join(mkdtempSync(join(folder, "build-")), "index.mjs");
  const setup = (plugin) =>
    plugin.onLoad({ filter: new RegExp(`src/${file}$`) }, () => ({
      contents: source.replace(right, wrong),
      loader: "ts",
    }));
  await build({
    entryPoints: ["src/index.ts"],
    bundle: true,
    format: "esm",
    packages: "external",
    platform: "node",
    outfile,
    plugins: [{ name: "fault", setup }],
  });
  return import(outfile);
}

function failing(library: typeof b, options: b.LagrangianOptions): string[] {
  const m = library.orThrow(
    library.withParameters(library.fivePointStencil(), { c: 2, dt: "1/2", dx: "1/3" }),
  );
  const lagrangian = library.orThrow(library.modifiedLagrangian(m, options));
  const checks = [library.nonlinearCheck, library.linearCheck, library.energyCheck];
  return checks
    .map((check) => library.orThrow(check(m, lagrangian)))
    .flatMap((check) => (check.passed ? [] : [check.name]));
}

const all = ["nonlinear", "linear", "energy"];
const [moments, flow] = ["methods/multistep/moments.ts", "methods/multistep/flow.ts"];
const [energy, lagrangian] = ["analysis/lagrangian/energy.ts", "analysis/lagrangian/lagrangian.ts"];

test.each([
  [
    "4! in the Taylor series of ρ",
    moments,
    "factorial(k)",
    "(k === 4 ? 25n : factorial(k))",
    {},
    all,
  ],
  [
    "the same, in dimension 1",
    moments,
    "factorial(k)",
    "(k === 4 ? 25n : factorial(k))",
    { scalar: true },
    all,
  ],
  ["ν in place of μ", moments, "seriesQuotient(sigma, rho)", "seriesQuotient(rho, sigma)", {}, all],
  ["the scaling of the step", flow, "step ** BigInt(power)", "step ** BigInt(power + 1)", {}, all],
  ["the powers of μ_0", energy, "blacks - 1", "blacks", {}, all],
  [
    "the flow recursion",
    flow,
    "binomial(n, k)",
    "1n",
    { order: 4, scalar: true },
    ["nonlinear", "energy"],
  ],
  [
    "the symmetry of a fitted tree",
    "analysis/lagrangian/fit.ts",
    "1n, tree.symmetry",
    "1n, 1n",
    {},
    all,
  ],
  ["the symmetry in the energy", energy, "1n, term.tree.symmetry", "1n, 1n", { scalar: true }, all],
  ["the Legendre transform", lagrangian, "rooted) - 1", "rooted) + 1", { scalar: true }, all],
  [
    "the change of variables",
    lagrangian,
    "[change, inverse(change)]",
    "[inverse(change), change]",
    { order: 8 },
    ["nonlinear", "energy"],
  ],
])("a fault in %s is caught", async (_, file, right, wrong, options, caught) => {
  expect(failing(b, { order: 6, ...options })).toEqual([]);
  expect(failing(await withFault(file, right, wrong), { order: 6, ...options })).toEqual(caught);
});

test("the fit refuses a solution that does not meet all its equations", async () => {
  const faulty = await withFault("analysis/lagrangian/triangular.ts", "(k + 2)", "(k + 3)");
  expect(() => failing(faulty, { order: 8 })).toThrow("no change of variables at order 8");
});

test("the table holds the Lagrangian that was checked, and two rows exchanged would show", async () => {
  const { order, kinetic, terms } = await json("lagrangian lambert-watson");
  const passes = (rows) =>
    ok(b.nonlinearCheck(method("lambert-watson"), { order, kinetic, terms: rows })).passed;
  const exchanged = terms
    .with(3, { ...terms[3], tree: terms[4].tree })
    .with(4, { ...terms[4], tree: terms[3].tree });
  expect([passes(terms), passes(exchanged)]).toEqual([true, false]);
});

test("the command runs the energy check in dimension 1 too", async () => {
  expect((await json("lagrangian numerov --scalar")).checks.map(({ name }) => name)).toEqual(all);
});
