/** The library, by task. Bundlers take this entry, which has no side effects. */

export * from "./api/values.js";
export * from "./api/trees.js";
export * from "./api/series.js";
export * from "./api/problems.js";
export * from "./api/methods.js";
export * from "./api/analysis.js";
export * from "./api/design.js";
export * from "./api/long-runs.js";
export * from "./api/lagrangian.js";
export * from "./api/jets.js";
export * from "./api/numerics.js";
