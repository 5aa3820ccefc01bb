// Opens the HTML and SVG output in Chromium, and runs a bundle of the library there.
import assert from "node:assert/strict";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { awkwardMethod, awkwardName, bseries, root, run, save, scratch } from "./support.js";

const flags = [
  "--headless",
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--window-size=1000,800",
  `--user-data-dir=${join(scratch, "profile")}`,
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];

/** The value of an expression on the page, once it has been laid out. */
function evaluate(html, expression, ...more) {
  const report = `<script>document.title = encodeURIComponent(JSON.stringify(${expression}))</script>`;
  const page = `file://${join(scratch, save("page.html", html + report))}`;
  const dom = run("chromium", ...flags, ...more, "--dump-dom", page);
  return JSON.parse(decodeURIComponent(/<title>(.*?)<\/title>/.exec(dom)[1]));
}

const layout = `{
  trees: [...document.querySelectorAll("td svg")].filter((svg) => svg.getBBox().height > 0).length,
  fractions: document.querySelectorAll("mfrac").length,
  errors: document.querySelectorAll(".katex-error, merror").length,
  overflows: [...document.querySelectorAll("section")].some((s) => s.scrollWidth > s.clientWidth),
  ink: getComputedStyle(document.querySelector("td circle") ?? document.body).stroke,
  text: getComputedStyle(document.body).color,
}`;

const table = bseries("lagrangian five-point --format html");
assert.doesNotMatch(table, /<script|<link|\bsrc=|url\(|@import/);
for (const [scheme, colour] of [
  [1, "rgb(0, 0, 0)"],
  [0, "rgb(255, 255, 255)"],
]) {
  const found = evaluate(table, layout, `--blink-settings=preferredColorScheme=${scheme}`);
  const expected = { trees: 16, fractions: 16, errors: 0, overflows: false };
  assert.deepEqual(found, { ...expected, ink: colour, text: colour });
}

const long = evaluate(bseries("wave --order 4 --lagrangian --format html"), layout);
assert.deepEqual([long.errors, long.overflows], [0, false]);
assert.equal(
  evaluate(table.replace("<td>", '<td style="min-width: 99em">'), layout).overflows,
  true,
);

const named = bseries(`series ${awkwardMethod} --format html`);
assert.equal(
  evaluate(named, 'document.querySelector("h2").textContent'),
  `Series of ${awkwardName}`,
);

for (const line of ["lagrangian five-point", `series ${awkwardMethod}`]) {
  const fits = `(() => {
    const parsed = new DOMParser().parseFromString(source.value, "image/svg+xml").documentElement;
    const svg = document.body.appendChild(parsed);
    const { x, y, width, height } = svg.getBBox();
    return x >= 0 && y >= 0 && width < svg.width.baseVal.value + 1 && height < svg.height.baseVal.value + 1;
  })()`;
  const svg = bseries(`${line} --format svg`).replaceAll("&", "&amp;");
  assert.equal(
    evaluate(`<meta charset="utf-8"><textarea id="source">${svg}</textarea>`, fits),
    true,
  );
}

const contents = `
  import { analyse, fivePointStencil, modifiedLagrangian, orThrow, readMethod } from "./dist/index.js";
  import { render, treeTable } from "./dist/render/index.js";
  const values = orThrow(modifiedLagrangian(fivePointStencil(), { order: 4 }));
  const table = orThrow(treeTable({ columns: ["picture", { heading: "a", values }] }));
  globalThis.results = [
    String(values.coefficient(2, 2)),
    orThrow(render(table, "html")).split("<svg").length - 1,
    orThrow(analyse(orThrow(readMethod("0;0;0\\n1;1;0\\n;0,5;0,5")))).order,
  ];`;
const outfile = join(scratch, "bundle.js");
buildSync({ stdin: { contents, resolveDir: root }, bundle: true, platform: "browser", outfile });
assert.deepEqual(evaluate('<meta charset="utf-8"><script src="bundle.js"></script>', "results"), [
  "(c^4*dt^2 - dx^2)/(12*(c^2 - 1))",
  6,
  2,
]);
console.log("HTML, SVG and the bundle work in Chromium");
