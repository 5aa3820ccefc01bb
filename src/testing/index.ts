export * from "./arbitraries.js";
export * from "./integrator.js";
export * from "./laws.js";
