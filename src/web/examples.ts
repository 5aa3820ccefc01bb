/** The examples at the head of the page. */

import type { Choice } from "./state.js";

export const examples: Readonly<Record<string, Choice>> = {
  "The paper's sixteen coefficients": {
    command: "lagrangian",
    methods: ["five-point"],
    values: {},
  },
  "A PDE scheme": {
    command: "scheme",
    methods: ["(u[n+1,j] - u[n,j])/dt + a*(u[n,j] - u[n,j-1])/dx = 0"],
    values: {},
  },
  "Find the typo": {
    command: "analyse",
    methods: [
      "A = [0   0   0 0\n     1/2 0   0 0\n     0   1/3 0 0\n     0   0   1 0];\nb = [1 2 2 1]/6;",
    ],
    values: { "expect-order": "4" },
  },
  "Stability regions": {
    command: "stability",
    methods: ["rk4", "dormand-prince", "adams-bashforth-3"],
    values: { "plot-kind": "region" },
  },
  "Design a method": { command: "design", methods: ["explicit-3-stage"], values: { order: "3" } },
  "A Kepler orbit": {
    command: "simulate",
    methods: ["lambert-watson"],
    values: { preset: "kepler" },
  },
};
