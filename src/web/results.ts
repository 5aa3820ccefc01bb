/** The parts of the page that show what the worker found. */

import type { Format } from "../render/tables/formats.js";
import { button, download, make, svgAddress, typesetBlock } from "./dom.js";
import type { Job, Page } from "./messages.js";

function tools(...children: readonly (Node | string)[]): HTMLElement {
  return make("div", { className: "tools" }, ...children);
}

const exports: readonly (readonly [label: string, format: Format, isDownload: boolean])[] = [
  ["Copy LaTeX", "latex", false],
  ["Copy Markdown", "markdown", false],
  ["Copy CSV", "csv", false],
  ["Download CSV", "csv", true],
  ["Download SVG", "svg", true],
];

/** A page of a table. Its buttons need the worker, and have the class `asks`. */
export function pageBlock(
  { table, page, pages, rows, html }: Page,
  ask: (job: Job) => void,
): HTMLElement {
  const block = Object.assign(typesetBlock(html), { id: `table-${table}` });
  const asking = (label: string, job: Job): HTMLElement =>
    Object.assign(
      button(label, () => {
        ask(job);
      }),
      { className: "asks" },
    );
  const turns = [
    ["First", 0],
    ["Previous", page - 1],
    ["Next", page + 1],
    ["Last", pages - 1],
  ] as const;
  const pager = (): HTMLElement =>
    tools(
      `${rows}`,
      ...turns.flatMap(([label, to]) =>
        to === page || to < 0 || to === pages
          ? []
          : [asking(`${label} page`, { kind: "page", table, page: to })],
      ),
    );
  if (pages > 1) block.querySelector("table")?.before(pager());
  if (pages > 1) block.append(pager());
  if (rows) {
    block.append(
      tools(
        ...exports.map(([label, format, isDownload]) =>
          asking(label, { kind: "export", table, format, isDownload }),
        ),
      ),
    );
  }
  return block;
}

export function figureBlock(name: string, svg: string): HTMLElement {
  const { documentElement } = new DOMParser().parseFromString(svg, "image/svg+xml");
  const alt = documentElement.getAttribute("aria-label") ?? name;
  const save = button("Download SVG", () => {
    download(`${name}.svg`, svg);
  });
  return make("figure", {}, make("img", { src: svgAddress(svg), alt }), tools(save));
}

export function codeBlock(
  title: string,
  code: string,
  onCopy: (text: string) => void,
): HTMLElement {
  const copy = button(`Copy ${title.replace(/^The /, "the ")}`, () => {
    onCopy(code);
  });
  return make("div", {}, make("h2", {}, title), make("pre", { tabIndex: 0 }, code), tools(copy));
}

export function messageBlock(
  message: string,
  kind: "error" | "warning",
  ...more: readonly Node[]
): HTMLElement {
  return make(
    "div",
    { className: kind, role: kind === "error" ? "alert" : null },
    make("p", {}, kind === "error" ? "" : "Warning: ", message),
    ...more,
  );
}
