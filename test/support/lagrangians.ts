import * as b from "../../src/index.js";
import { ok } from "./helpers.js";

export const stencil = b.fivePointStencil();
export const numeric = ok(b.withParameters(stencil, { c: 2, dt: "0.15", dx: "0.1" }));
export const fit = (m: b.Method, order: number, options = {}) =>
  ok(b.modifiedLagrangian(m, { order, ...options }));
export const checks = [b.nonlinearCheck, b.linearCheck, b.energyCheck];
export const passed = (m: b.Method, candidate: b.Candidate) =>
  checks.map((check) => ok(check(m, candidate)).passed);

export function repaired(m: b.Method, order: number) {
  const lagrangian = fit(m, order);
  if (lagrangian.variables !== "modified") throw new Error("expected an obstruction");
  return lagrangian;
}
