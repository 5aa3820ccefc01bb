// Compiles the LaTeX output with pdflatex, and fails if anything sticks out of the page.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { awkwardMethod, bseries, run, save, scratch } from "./support.js";

function compile(source) {
  save("table.tex", source);
  try {
    run("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "table.tex");
  } catch (error) {
    assert.fail(error.stdout?.slice(-1500) ?? error.message);
  }
  const log = readFileSync(join(scratch, "table.log"), "latin1");
  return {
    overfull: log.match(/^Overfull .*/gm) ?? [],
    pages: Number(/\((\d+) pages?,/.exec(log)[1]),
    text: run("pdftotext", "table.pdf", "-"),
  };
}

const everyColumn =
  "order,index,picture,bracket,levels,colours,symmetry,density,labellings,differential,indices,condition";

for (const [line, leastPages] of [
  ["lagrangian five-point --order 8", 4],
  ["lagrangian numerov --order 8 --collapse --energy", 1],
  [`series rk4 gauss-2 --compare --order 5 --columns ${everyColumn}`, 2],
  ["trees --order 3 --colours 3", 2],
  ["series gauss-2 --order 5 --digits 200", 1],
  ["wave --order 4 --lagrangian --full", 10],
  ["design explicit-3-stage --order 3", 1],
  ["trees --conditions nystrom --order 5", 1],
  ["stability quinlan-tremaine", 1],
  ["analyse lambert-watson", 1],
  ["scheme box", 1],
  ["scheme lax-wendroff --order 4", 1],
  ["scheme midpoint --order 4", 1],
  ["scheme five-point --full", 1],
  ["methods", 1],
]) {
  const { overfull, pages } = compile(bseries(`${line} --format latex --document`));
  assert.deepEqual(overfull, [], line);
  assert.ok(pages >= leastPages, `${line} has ${pages} pages`);
  console.log(`${line}: ${pages} pages`);
}

const named = compile(bseries(`series ${awkwardMethod} --order 2 --format latex --document`));
assert.ok(named.text.includes(String.raw`<b>50% & $x_1^2$ #3</b> \undefined{ ~`), named.text);

// A fragment needs no more than its first line names, even on the narrow page of a plain article.
const fragment = bseries("lagrangian five-point --format latex");
const article = (body) =>
  String.raw`\documentclass{article}${/\\usepackage.*/.exec(fragment)[0]}\begin{document}${body}\end{document}`;
assert.deepEqual(compile(article(`\n${fragment}`)).overfull, []);
const captioned = compile(
  article(`\n${bseries("lagrangian numerov -n 4 -f latex --label tab:numerov")}`),
);
assert.deepEqual(captioned.overfull, []);
assert.match(captioned.text, /Table 1: Modified Lagrangian of numerov/);
assert.equal(compile(article(`\\noindent\\mbox{${"wide ".repeat(40)}}`)).overfull.length, 1);
