import { createRequire } from "node:module";
import type { KatexOptions } from "katex";
import { once } from "../core/arrays.js";

interface Typesetter {
  readonly renderToString: (latex: string, options: KatexOptions) => string;
}

const loaded = once(() => createRequire(import.meta.url)("katex") as Typesetter);

/** Stands for KaTeX in the command line, where only HTML should wait for it to load. */
const katex: Typesetter = {
  renderToString: (latex, options) => loaded().renderToString(latex, options),
};

export default katex;
