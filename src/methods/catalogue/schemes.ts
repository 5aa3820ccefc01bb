/** The classical finite difference schemes, each with its source. */

import { bare, unknownName } from "../../core/names.js";
import type { Scheme } from "../schemes/scheme.js";

const inSpaceTime = { independent: ["t", "x"], steps: ["dt", "dx"], fields: ["u"] };
const equation = (formula: string): Scheme => ({ ...inSpaceTime, equations: [formula] });
const inTime = (lagrangian: string): Scheme => ({
  independent: ["t"],
  steps: ["h"],
  fields: ["q"],
  functions: ["U"],
  lagrangian,
});
const fivePoint = (u: string): string =>
  `(${u}(1,0) - ${u})^2/(2*dt^2) - (${u}(0,1) - ${u})^2/(2*dx^2)`;
const second = (step: number): string => `u(${step},1) - 2*u(${step},0) + u(${step},-1)`;

const schemes: Readonly<Record<string, Scheme>> = {
  // Courant, Isaacson and Rees, Communications on Pure and Applied Mathematics 5, 1952.
  upwind: equation("(u(1,0) - u)/dt + a*(u - u(0,-1))/dx"),
  // Lax, Communications on Pure and Applied Mathematics 7, 1954.
  "lax-friedrichs": equation("(u(1,0) - (u(0,1) + u(0,-1))/2)/dt + a*(u(0,1) - u(0,-1))/(2*dx)"),
  // Lax and Wendroff, Communications on Pure and Applied Mathematics 13, 1960.
  "lax-wendroff": equation(
    `(u(1,0) - u)/dt + a*(u(0,1) - u(0,-1))/(2*dx) - a^2*dt*(${second(0)})/(2*dx^2)`,
  ),
  // Crank and Nicolson, Proceedings of the Cambridge Philosophical Society 43, 1947.
  "crank-nicolson": equation(`(u(1,0) - u)/dt - a*(${second(1)} + ${second(0)})/(2*dx^2)`),
  // Yee, IEEE Transactions on Antennas and Propagation 14, 1966.
  yee: {
    ...inSpaceTime,
    fields: ["E", "B"],
    equations: [
      "(E(1/2,0) - E(-1/2,0))/dt + (B(0,1/2) - B(0,-1/2))/dx",
      "(B(1/2,0) - B(-1/2,0))/dt + (E(0,1/2) - E(0,-1/2))/dx",
    ],
  },
  // Zabusky and Kruskal, Physical Review Letters 15, 1965, with their δ = 1.
  "zabusky-kruskal": equation(
    "(u(1,0) - u(-1,0))/(2*dt) + (u(0,1) + u + u(0,-1))*(u(0,1) - u(0,-1))/(6*dx) + (u(0,2) - 2*u(0,1) + 2*u(0,-1) - u(0,-2))/(2*dx^3)",
  ),
  // The rest are the midpoint rule in each cell, or the rectangle rule, for the Lagrangians of
  // McLachlan and Offen, doi:10.3934/jgm.2022014.
  box: {
    ...inSpaceTime,
    functions: ["W"],
    lagrangian:
      "(u(1,0) + u(1,1) - u - u(0,1))^2/(8*dt^2) - (u(0,1) + u(1,1) - u - u(1,0))^2/(8*dx^2) + W((u + u(1,0) + u(0,1) + u(1,1))/4)",
  },
  "five-point": { ...inSpaceTime, functions: ["W"], lagrangian: `${fivePoint("u")} + W(u)` },
  "five-point-pair": {
    ...inSpaceTime,
    fields: ["u", "v"],
    functions: ["V"],
    lagrangian: `${fivePoint("u")} + ${fivePoint("v")} + V(u^2 + v^2)/2`,
  },
  midpoint: inTime("(q(1) - q)^2/(2*h^2) - U((q + q(1))/2)"),
  "stormer-verlet": inTime("(q(1) - q)^2/(2*h^2) - (U(q) + U(q(1)))/2"),
};

export const schemeNames = /* @__PURE__ */ Object.keys(schemes);

/** A scheme by name. Letter case, accents, spaces and dashes do not matter. */
export function catalogueScheme(typed: string): Scheme {
  const name =
    schemeNames.find((known) => bare(known) === bare(typed)) ??
    unknownName("scheme", typed, schemeNames);
  return { name, ...schemes[name] };
}
