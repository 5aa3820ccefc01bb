import { toDouble } from "../structures/rational.js";
import type { Ring } from "../structures/ring.js";

/** Double precision. The ring laws hold only up to rounding, and tests allow 1e-12. */
export const floatRing: Ring<number> = {
  name: "floats",
  zero: 0,
  one: 1,
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  invert: (a) => (a === 0 ? undefined : 1 / a),
  fromRational: toDouble,
  apply: (name, argument) => Math[name](argument),
  symbol: (name) => (name === "pi" ? Math.PI : undefined),
  magnitude: Math.abs,
  tolerance: 1e-12,
  equals: (a, b) => a === b,
  show: String,
};
