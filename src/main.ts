// The library as Node and Deno load it, with its display for notebooks. Bundlers take `index.ts`, which has no side effects.
import { displayWith } from "./core/printable.js";
import { mediaOf } from "./render/values.js";

export * from "./index.js";

displayWith(mediaOf);
