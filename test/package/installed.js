// Installs the package as users do, from its tarball and from git, and runs it in plain Node.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

const root = resolve(import.meta.dirname, "../..");
const scratch = mkdtempSync(join(tmpdir(), "bseries-"));
const run = (cwd, command, ...words) => execFileSync(command, words, { cwd, encoding: "utf8" });

function install(name, source) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "type": "module", "private": true }');
  run(folder, "npm", "install", "--no-audit", "--no-fund", source);
  const program = `
    import { fivePointStencil, modifiedLagrangian, orThrow } from "bseries";
    import { toLatex } from "bseries/render";
    console.log(toLatex(orThrow(modifiedLagrangian(fivePointStencil(), { order: 2 })).kinetic));`;
  assert.equal(run(folder, "node", "--input-type=module", "-e", program), "c^{2} - 1\n");
  assert.match(
    run(folder, "npx", "--no", "bseries", "lagrangian", "numerov"),
    /passed through order 6/,
  );
  console.log(`installed from ${name}`);
  return folder;
}

try {
  const tarball = run(root, "npm", "pack", "--pack-destination", scratch).trim().split("\n").at(-1);
  install("tarball", join(scratch, tarball));
  install("git", `git+file://${root}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
