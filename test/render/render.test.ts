import { parse } from "csv-parse/sync";
import fc from "fast-check";
import katex from "katex";
import { describe, expect, test } from "vitest";
import * as b from "../../src/index.js";
import { plotSimulation, render, toLatex, toSvg, treeTable } from "../../src/render/index.js";
import type { Format, TreeTableOptions } from "../../src/render/index.js";
import * as kit from "../../src/testing/index.js";
import { expectError, method, ok, x } from "../support/helpers.js";

const heun = ok(b.seriesOf(method("heun"), { order: 3 }));
const lagrangian = ok(b.modifiedLagrangian(b.fivePointStencil(), { order: 8 }));
const shown = (options: TreeTableOptions, format: Format, layout = {}) =>
  ok(render(ok(treeTable(options)), format, layout));
const rows = (options: TreeTableOptions) => JSON.parse(shown(options, "json")).rows;
const count = (text: string, pattern: string) => text.split(pattern).length - 1;
const typeset = (latex: string) => katex.renderToString(latex, { strict: "error" });

describe("tables", () => {
  test("every column, on one tree", () => {
    const cells = {
      order: "4",
      index: "1",
      bracket: "[[•],•]",
      levels: "[1, 2, 3, 2]",
      colours: "[0, 0, 0, 0]",
      symmetry: "1",
      density: "8",
      labellings: "3",
      differential: "f''(f'f, f)",
      indices: "f^i_jk f^j_l f^l f^k",
      weight: "Σ b_i c_i a_ij c_j",
      condition: "Σ b_i c_i a_ij c_j = 1/8",
    };
    const columns = Object.keys(cells) as (keyof typeof cells)[];
    expect(rows({ trees: [ok(b.parseTree("[*[*]]"))], columns })).toEqual([Object.values(cells)]);
  });

  test("series stand side by side, exactly or as decimals, and a shorter one leaves blanks", () => {
    const columns = [
      { heading: "exact", values: ok(b.exactFlow({ order: 3 })) },
      { heading: "Heun", values: ok(b.truncate(heun, 2)) },
    ];
    expect(rows({ columns }).flat()).toEqual(["1", "1", "1/2", "1/2", "1/3", "", "1/6", ""]);
    expect(rows({ columns, digits: 3 })[3]).toEqual(["0.167", ""]);
    expect(shown({ columns }, "text")).toMatch("a(t)/σ(t)");
  });

  test("Markdown, LaTeX, SVG and HTML show each tree", () => {
    const table = { columns: ["picture", { heading: "a", values: lagrangian }] } as const;
    const trees = lagrangian.terms.map((term) => term.tree.rooted);
    const whites = trees.flatMap((tree) => b.toLevels(tree).colours).count((c) => c === 1);
    expect(count(shown(table, "markdown"), "| `[")).toBe(trees.size);
    expect(count(shown(table, "latex"), "fill=white")).toBe(whites);
    expect(count(shown(table, "svg"), 'r="3.2" fill="#fff"')).toBe(whites);
    expect(count(shown(table, "html"), 'r="3.2" fill="#fff"')).toBe(whites);
    expect(shown(table, "html")).not.toMatch("katex-error");
    expect(shown(table, "latex")).not.toMatch("documentclass");
    expect(shown(table, "latex", { document: true })).toMatch(
      /^\\documentclass.*\\end\{document\}\n$/s,
    );
  });

  test("wrapped text fits its width and loses nothing", () => {
    const table = { columns: [{ heading: "a", values: lagrangian }] };
    const [narrow, wide] = [shown(table, "text", { width: 50 }), shown(table, "text")];
    expect(Math.max(...narrow.split("\n").map((line) => line.length))).toBeLessThanOrEqual(50);
    const squeezed = (text: string) => text.replace(/--+|\s/g, "");
    expect(squeezed(narrow)).toBe(squeezed(wide));
  });

  test("Nyström trees are not silently read as bicoloured ones", () => {
    const values = ok(b.modifiedAcceleration(method("stormer-verlet"), { order: 2 }));
    const columns = ["differential", { heading: "b", latex: "b(\\tau)", values }] as const;
    expectError(treeTable({ columns }), "invalid-input", '"nystrom"');
    const table = ok(treeTable({ columns, reading: "nystrom" }));
    expect(ok(render(table, "latex", { label: "tab:b" }))).toMatch(
      /\\label\{tab:b\}[^]*b\(\\tau\)[^]*f'y'/,
    );
    expectError(render(table, "latex", { label: "a}b" }), "invalid-input", "label");
  });

  test("a table that makes no sense is refused", () => {
    const trees = ok(b.lagrangianTrees(2));
    expectError(treeTable({ trees, columns: ["density"] }), "mismatch", "free trees");
    expectError(
      treeTable({ trees, columns: ["densty" as "density"] }),
      "unknown-name",
      '"density"',
    );
    expectError(treeTable({ columns: ["order"] }), "invalid-input", "needs trees");
  });
});

describe("users' text stays text", () => {
  const headed = (heading: string) => ({ title: heading, columns: [{ heading, values: heun }] });
  const markup = fc.string({
    unit: fc.constantFrom(..."<>&\"'\\{}$%#_|`=+-@;,\n\t\x1b a"),
    minLength: 1,
  });

  test("it adds no tag to HTML or SVG, no cell to Markdown and no command to LaTeX", () => {
    const structure = (text: string) => [
      ...(["html", "svg"] as const).map((format) => count(shown(headed(text), format), "<")),
      shown(headed(text), "markdown")
        .replace(/\\./g, "")
        .replace(/[^|`<\n]/g, ""),
      shown(headed(text), "latex")
        .replace(/\\text\w+\{\}|\\[#$%&_{}]/g, "")
        .replace(/[^\\{}$%#&\n]/g, ""),
      shown(headed(text), "text").includes("\x1b"),
    ];
    fc.assert(fc.property(markup, (text) => void expect(structure(text)).toEqual(structure("a"))));
  });

  test("no CSV cell is a spreadsheet formula", () => {
    fc.assert(
      fc.property(markup, (text) => {
        const [[heading], ...rest] = parse(shown(headed(text), "csv"));
        expect([rest.length, /(^|;)\s*[=+\-@]/.test(heading)]).toEqual([4, false]);
      }),
    );
  });

  test("negative values stay readable in CSV", () => {
    const values = ok(
      b.seriesFromFunction("map", (t) => (t.order === 1 ? "-1/2" : "-a*b"), { order: 2 }),
    );
    expect(shown({ columns: [{ heading: "=1+1", values }] }, "csv")).toBe("'=1+1\n-1/2\n(-a*b)\n");
  });
});

describe("single values", () => {
  test.each([
    [
      "(c^4*dt^2 - dx^2)/(24*(c^2 - 1)^2)",
      String.raw`\frac{c^{4} \Delta t^{2} - \Delta x^{2}}{24 (c^{2} - 1)^{2}}`,
    ],
    ["-sqrt(3)*alpha/2", String.raw`-\frac{\sqrt{3} \alpha}{2}`],
    ["nu_10*y''^2", String.raw`\nu_{10} \ddot{y}^{2}`],
    ["mass*sin(x)", String.raw`\mathit{mass} \sin(x)`],
  ])("%s in LaTeX", (formula, latex) => {
    expect(toLatex(x(formula))).toBe(latex);
  });

  test("a series shows a(t)/σ(t), and nothing is 0", () => {
    expect(toLatex(heun)).toBe(
      String.raw`y + h\,F({\bullet}) + \frac{1}{2} h^{2}\,F([{\bullet}]) + \frac{1}{4} h^{3}\,F([{\bullet},{\bullet}])`,
    );
    const nothing = ok(b.subtract(heun, heun));
    expect([toLatex(nothing), toSvg(nothing).includes(">0</tspan>")]).toEqual(["0", true]);
  });

  test("KaTeX accepts every kind of value", () => {
    const midpoint = ok(b.seriesOf(method("implicit-midpoint"), { order: 5 }));
    const fixed = [lagrangian, ok(b.coproduct("[*[o]]")), ok(b.modifiedHamiltonian(midpoint))];
    const value = fc.oneof(
      kit.arbitraryPolynomial({
        variables: ["α", "x_1", "dt", "phi2'", "long_name", "a__b", "x'''"],
      }),
      kit.arbitraryFreeTree({ colours: 3 }),
      kit.arbitraryForest({ colours: 3 }),
      kit.arbitraryField({ order: 2, colours: 2 }),
    );
    fc.assert(
      fc.property(value, (v) => void expect(typeset(toLatex(v))).toMatch("<math")),
      { numRuns: 200, examples: fixed.map((v) => [v]) },
    );
    expect(toLatex(lagrangian)).not.toMatch("y'");
  });

  test("a drawn formula has Greek letters, and its scripts off the baseline", () => {
    const runs = [...toSvg(x("alpha_1^2*y'")).matchAll(/<tspan y="(\d+)"[^>]*>([^<]*)/g)];
    expect(runs.map(([, y, text]) => [text, Math.sign(15 - Number(y))])).toEqual([
      ["α", 0],
      ["1", -1],
      ["2", 1],
      ["\u00a0y&#39;", 0],
    ]);
  });

  test("a picture has one circle for each vertex, and no two overlap", () => {
    fc.assert(
      fc.property(kit.arbitraryRootedTree({ vertices: 14, colours: 3 }), (tree) => {
        const found = toSvg(tree).matchAll(/cx="(.+?)" cy="(.+?)" r="(.+?)"/g);
        const circles = [...found].map((match) => match.slice(1).map(Number));
        const touching = circles.flatMap(([u, v, r]) =>
          circles.filter(([p, q]) => Math.hypot(u - p, v - q) < 2 * r),
        );
        expect([circles.length, touching.length]).toEqual([tree.order, tree.order]);
      }),
    );
    expect(Number(/width="(.+?)"/.exec(toSvg(lagrangian))[1])).toBeLessThan(1000);
  });
});

test("plots have labelled axes, a legend and finite points, even of a solution at rest", () => {
  for (const start of [b.experiments.stepping.start, [0, 0, 0, 0]]) {
    const plots = plotSimulation(
      ok(b.simulate({ ...b.experiments.stepping, order: 2, end: 5, start })),
    );
    expect(plots.drift).toMatch(/H, order 0.*H, order 2.*I_rot, order 2.*>ξ<.*starting value/s);
    expect(plots.phasePortrait).toMatch(/>φ1<.*>φ2</s);
    expect(Object.values(plots).join()).not.toMatch(/NaN|Infinity/);
  }
});
