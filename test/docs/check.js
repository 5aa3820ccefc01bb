// Follows the README and the docs as a reader would, and compares what is printed with what they
// show. docs/architecture.md says how to write each kind of block.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, delimiter, dirname, join, resolve } from "node:path";
import { anchorsOf, commandsOf, matches, outputOf, readPage } from "./page.js";

const root = resolve(import.meta.dirname, "../..");
const scratch = fs.mkdtempSync(join(tmpdir(), "bseries-"));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));
const [clone, project] = [join(scratch, "bseries"), join(scratch, "project")];
const env = {
  ...process.env,
  PATH: [join(project, "node_modules/.bin"), process.env.PATH].join(delimiter),
};

function report(place, problem) {
  console.error(`${place}: ${problem}\n`);
  process.exitCode = 1;
}

function run(place, cwd, { command, shown = "…\n", status = 0 }) {
  const script = `exec 2>&1\n${command}`;
  const result = spawnSync("bash", ["-eo", "pipefail", "-c", script], {
    cwd,
    env,
    encoding: "utf8",
    maxBuffer: 1e8,
  });
  const printed = result.stdout.replace(/(?<=.)$/, "\n");
  if (result.status !== status) report(place, `${command}\nexits ${result.status}:\n${printed}`);
  else if (!matches(shown, printed)) report(place, `${command}\nprints\n${printed}not\n${shown}`);
}

function checkLinks(name, { prose }) {
  for (const [, text, target] of prose.matchAll(/\[([^[\]]*)\]\((?!https:)([^\s()]+)\)/g)) {
    const [file, anchor] = target.split("#");
    const path = join(root, file ? join(dirname(name), file) : name);
    if (!fs.existsSync(path)) report(name, `there is no ${file}`);
    else if (anchor && !anchorsOf(readPage(path)).includes(anchor)) report(name, `no ${target}`);
    else if (file.endsWith(".test.ts") && !fs.readFileSync(path, "utf8").includes(text)) {
      report(name, `${file} has no test "${text}"`);
    }
  }
}

/** The README installs the package in the project, and each other page has a folder inside it. */
function checkBlocks(name, { blocks }) {
  const folder = name === "README.md" ? project : join(project, basename(name, ".md"));
  fs.mkdirSync(folder, { recursive: true });
  let program = "";
  for (const block of blocks) {
    const { language, title, body } = block;
    const place = `${name}:${block.line}`;
    if (title) fs.writeFileSync(join(folder, title), body);
    else if (language === "ts") program += body;
    else if (language === "sh") {
      // `.ci/run` has just run the tests on a clean checkout.
      const command = body.replace(/^npm ci && npm test$/m, "");
      run(place, clone, { command, shown: outputOf(body) || undefined });
    } else if (language === "console") for (const c of commandsOf(block)) run(place, folder, c);
    else if (language !== "math") report(place, `a block in "${language}" cannot be checked`);
  }
  return { name, folder, program };
}

/** The compiler runs once for all pages, since it also checks the package's declarations. */
function checkPrograms(pages) {
  for (const { folder, program } of pages) fs.writeFileSync(join(folder, "page.ts"), program);
  const tools = join(root, "node_modules");
  const options = `--strict --module nodenext --types node --typeRoots "${tools}/@types"`;
  run("tsc", project, { command: `"${tools}/.bin/tsc" ${options} page.ts */page.ts` });
  for (const { name, folder, program } of pages) {
    run(name, folder, { command: "node page.js", shown: outputOf(program) });
  }
}

function filesOf(folder) {
  const { stdout } = spawnSync("git", ["ls-files", "-co", "--exclude-standard", folder], {
    cwd: root,
    encoding: "utf8",
  });
  return stdout.split("\n").filter((file) => file && fs.existsSync(join(root, file)));
}

/** The examples in the comments of the source, as one more program. */
function examples() {
  const blocks = filesOf("src").flatMap((file) =>
    [
      ...fs.readFileSync(join(root, file), "utf8").matchAll(/@example\n \* ```ts\n([^]*?) \* ```/g),
    ].map(([, body]) => ({ language: "ts", body: `{\n${body.replace(/^ \*/gm, "")}}\n` })),
  );
  assert.ok(blocks.length > 0);
  const words = new Set(blocks.flatMap(({ body }) => body.match(/\w+(?=\()/g)));
  const surface = fs.readFileSync(join(root, "test/package/surface.txt"), "utf8").split("\n\n");
  const imports = surface
    .filter((part) => part.startsWith("bseries"))
    .map((part) => {
      const [entry, ...names] = part.split(/\s+/);
      return {
        language: "ts",
        body: `import { ${names.filter((name) => words.has(name))} } from "${entry}";\n`,
      };
    });
  console.log(`src: ${blocks.length} examples`);
  return checkBlocks("examples.md", { blocks: [...imports, ...blocks] });
}

assert.ok(matches("a …\n…\nc\n", "a b\n\nb\nc\n") && !matches("a …\n", "a b\nc\n"));

// The clone lacks the figures, so the documented commands have to make them.
const figures = filesOf("docs/figures");
for (const file of filesOf(".")) {
  if (!figures.includes(file)) fs.cpSync(join(root, file), join(clone, file));
}
fs.mkdirSync(join(clone, "docs/figures"), { recursive: true });
fs.mkdirSync(project);
fs.writeFileSync(join(project, "package.json"), '{ "type": "module", "private": true }');

const names = ["README.md", ...filesOf("docs").filter((file) => file.endsWith(".md"))];
const pages = names.map((name) => {
  const page = readPage(join(root, name));
  console.log(`${name}: ${page.blocks.length} blocks`);
  checkLinks(name, page);
  return checkBlocks(name, page);
});
checkPrograms([...pages, examples()]);
for (const file of figures) {
  const [kept, made] = [root, clone].map((folder) => join(folder, file));
  if (!fs.existsSync(made) || !fs.readFileSync(made).equals(fs.readFileSync(kept))) {
    report(file, "the documented command does not make this figure");
  }
}
