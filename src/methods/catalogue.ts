import { range } from "../core/arrays.js";
import { asResult, attempt, orThrow, type Result } from "../core/errors.js";
import { unknownName } from "../core/names.js";
import { requireA } from "../core/options.js";
import { handedOut } from "../core/printable.js";
import { adams, backwardDifferentiation, collocation, symplecticPartner } from "./families.js";
import { averageVectorFieldKind } from "./kinds/average-vector-field.js";
import { described } from "./kinds/entries.js";
import { genericSymmetricMethod } from "./kinds/generic.js";
import {
  type MultistepInput,
  type MultistepMethod,
  multistepMethod,
  multistepMethodOrThrow,
} from "./kinds/multistep.js";
import { rungeKuttaNystrom } from "./kinds/nystrom.js";
import { partitionedRungeKutta } from "./kinds/partitioned.js";
import { rungeKutta, unknownTableau } from "./kinds/runge-kutta.js";
import { splittingMethod } from "./kinds/splitting.js";
import { compositionMethod, type Method } from "./kinds/table.js";
import type { Tableau } from "./kinds/tableau.js";

const fivePoint: MultistepInput = {
  name: "five-point",
  derivative: 2,
  rho: "(z^(c*dt) - 2 + z^(-c*dt))/dt^2 - (z^dx - 2 + z^(-dx))/dx^2",
  sigma: "1",
};

/** The five-point stencil for u_tt − u_xx = ∇W(u) on a wave u = y(x − ct), in c, dt and dx. */
export function fivePointStencil(): MultistepMethod {
  return handedOut(multistepMethodOrThrow(fivePoint));
}

const words = (text: string): string[] => text.split(" ");

/** From the weights, and the rows of A below the diagonal. */
function explicit(b: string, ...rows: string[]): Result<Method> {
  return rungeKutta({ A: [[], ...rows.map(words)], b: words(b) });
}

function symplecticPair(positions: Tableau): Result<Method> {
  return partitionedRungeKutta({ parts: [symplecticPartner(positions), positions] });
}

function alternating(steps: string): Result<Method> {
  return splittingMethod({ flows: words(steps).map((step, i) => ({ colour: i % 2, step })) });
}

function secondOrder(rho: string, sigma: string): Result<Method> {
  return multistepMethod({ derivative: 2, rho, sigma });
}

const lobatto3 = ["0", "1/2", "1"];

type Entry = readonly [name: string, description: string, build: () => Result<Method>];

function family(
  pattern: string,
  description: string,
  build: (k: number) => Result<Method>,
): Entry[] {
  return range(1, 13).map((k) => [
    pattern.replace("K", `${k}`),
    description.replace("K", `${k}`),
    () => build(k),
  ]);
}

const named: readonly Entry[] = [
  [
    "five-point",
    "Five-point stencil on a travelling wave, in c, dt and dx",
    () => multistepMethod(fivePoint),
  ],
  [
    "stormer-verlet",
    "Störmer-Verlet as a two-step method for y'' = f(y)",
    () => secondOrder("(z - 1)^2", "z"),
  ],
  [
    "numerov",
    "Numerov's method for y'' = f(y)",
    () => secondOrder("(z - 1)^2", "(z^2 + 10z + 1)/12"),
  ],
  [
    "lambert-watson",
    "Lambert and Watson's symmetric four-step method",
    () => secondOrder("(z - 1)^2 (z^2 + 1)", "(7z^3 - 2z^2 + 7z)/6"),
  ],
  [
    "quinlan-tremaine",
    "Quinlan and Tremaine's symmetric eight-step method",
    () =>
      secondOrder(
        "z^8 - 2z^7 + 2z^6 - z^5 - z^3 + 2z^2 - 2z + 1",
        "(17671(z^7 + z) - 23622(z^6 + z^2) + 61449(z^5 + z^3) - 50516z^4)/12096",
      ),
  ],
  [
    "generic",
    "Any symmetric method for y'' = f(y), in nu_0, nu_2, …",
    () => attempt(genericSymmetricMethod),
  ],
  ["explicit-euler", "Explicit Euler method", () => explicit("1")],
  ["implicit-euler", "Implicit Euler method", () => rungeKutta(collocation(["1"]))],
  ["explicit-midpoint", "Runge's explicit midpoint rule", () => explicit("0 1", "1/2")],
  ["implicit-midpoint", "Implicit midpoint rule", () => rungeKutta(collocation(["1/2"]))],
  ["trapezoidal", "Trapezoidal rule", () => rungeKutta(collocation(["0", "1"]))],
  ["heun", "Heun's explicit trapezoidal rule", () => explicit("1/2 1/2", "1")],
  ["ralston", "Ralston's two-stage method", () => explicit("1/4 3/4", "2/3")],
  ["kutta-3", "Kutta's three-stage method", () => explicit("1/6 2/3 1/6", "1/2", "-1 2")],
  [
    "ssprk-3",
    "Shu and Osher's strong-stability-preserving method",
    () => explicit("1/6 1/6 2/3", "1", "1/4 1/4"),
  ],
  [
    "rk4",
    "The classical Runge-Kutta method",
    () => explicit("1/6 1/3 1/3 1/6", "1/2", "0 1/2", "0 0 1"),
  ],
  [
    "three-eighths",
    "Kutta's 3/8 rule",
    () => explicit("1/8 3/8 3/8 1/8", "1/3", "-1/3 1", "1 -1 1"),
  ],
  [
    "cash-karp",
    "Cash and Karp's pair, with the weights of higher order",
    () =>
      explicit(
        "37/378 0 250/621 125/594 0 512/1771",
        "1/5",
        "3/40 9/40",
        "3/10 -9/10 6/5",
        "-11/54 5/2 -70/27 35/27",
        "1631/55296 175/512 575/13824 44275/110592 253/4096",
      ),
  ],
  [
    "dormand-prince",
    "Dormand and Prince's 5(4) pair, with the weights of higher order",
    () =>
      explicit(
        "35/384 0 500/1113 125/192 -2187/6784 11/84",
        "1/5",
        "3/40 9/40",
        "44/45 -56/15 32/9",
        "19372/6561 -25360/2187 64448/6561 -212/729",
        "9017/3168 -355/33 46732/5247 49/176 -5103/18656",
      ),
  ],
  [
    "gauss-2",
    "Gauss collocation, two stages",
    () => rungeKutta(collocation(["1/2 - √3/6", "1/2 + √3/6"])),
  ],
  [
    "gauss-3",
    "Gauss collocation, three stages",
    () => rungeKutta(collocation(["1/2 - √15/10", "1/2", "1/2 + √15/10"])),
  ],
  ["radau-iia-2", "Radau IIA, two stages", () => rungeKutta(collocation(["1/3", "1"]))],
  [
    "radau-iia-3",
    "Radau IIA, three stages",
    () => rungeKutta(collocation(["(4 - √6)/10", "(4 + √6)/10", "1"])),
  ],
  ["lobatto-iiia-3", "Lobatto IIIA, three stages", () => rungeKutta(collocation(lobatto3))],
  [
    "lobatto-iiib-3",
    "Lobatto IIIB, three stages",
    () => rungeKutta(symplecticPartner(collocation(lobatto3))),
  ],
  [
    "symplectic-euler",
    "Symplectic Euler, implicit in colour 0",
    () => symplecticPair(collocation(["0"])),
  ],
  [
    "stormer-verlet-pair",
    "Störmer-Verlet as a partitioned method, IIIB in colour 0",
    () => symplecticPair(collocation(["0", "1"])),
  ],
  [
    "lobatto-pair-3",
    "Lobatto IIIB in colour 0 with IIIA in colour 1",
    () => symplecticPair(collocation(lobatto3)),
  ],
  [
    "nystrom-4",
    "Nyström's three-stage method for y'' = f(y)",
    () =>
      rungeKuttaNystrom({
        c: lobatto3,
        A: [[], ["1/8"], [0, "1/2"]],
        bBar: words("1/6 1/3 0"),
        b: words("1/6 2/3 1/6"),
      }),
  ],
  ["lie-trotter", "Lie-Trotter splitting, colour 0 first", () => alternating("1 1")],
  ["strang", "Strang splitting, colour 0 outside", () => alternating("1/2 1 1/2")],
  ["ruth-3", "Ruth's splitting", () => alternating("7/24 2/3 3/4 -2/3 -1/24 1")],
  [
    "triple-jump",
    "Triple jump of Strang splitting, with its steps rounded",
    () => {
      const outer = "1/(2 - 2^(1/3))";
      return compositionMethod({
        method: catalogueMethodOrThrow("strang"),
        steps: [outer, `1 - 2*${outer}`, outer],
      });
    },
  ],
  [
    "average-vector-field",
    "Average vector field method",
    () =>
      attempt(() => described(averageVectorFieldKind, { kind: "average-vector-field", name: "" })),
  ],
  [
    "leapfrog",
    "Two-step explicit midpoint rule for y' = f(y)",
    () => multistepMethod({ derivative: 1, rho: "z^2 - 1", sigma: "2z" }),
  ],
];

const entries: readonly Entry[] = [
  ...named,
  ...family("adams-bashforth-K", "Explicit K-step Adams method", (k) =>
    multistepMethod(adams(k, false)),
  ),
  ...family("adams-moulton-K", "Implicit K-step Adams method", (k) =>
    multistepMethod(adams(k, true)),
  ),
  ...family("bdf-K", "K-step backward differentiation formula", (k) =>
    multistepMethod(backwardDifferentiation(k)),
  ),
  ...family("explicit-K-stage", "Unknown explicit K-stage tableau, in a_i_j and b_i", (k) =>
    unknownTableau(k, { explicit: true }),
  ),
  ...family("implicit-K-stage", "Unknown K-stage tableau, in a_i_j and b_i", (k) =>
    unknownTableau(k),
  ),
];

/** The names that `catalogueMethod` knows, each with a line of description. */
export const catalogue: ReadonlyMap<string, string> = new Map(
  entries.map(([name, text]) => [name, text]),
);

const otherNames = new Map([
  ["avf", "average-vector-field"],
  ["euler", "explicit-euler"],
  ["stoermerverlet", "stormer-verlet"],
  ["lambertwatson4", "lambert-watson"],
  ["quinlantremaine8", "quinlan-tremaine"],
]);

function bare(name: string): string {
  return name
    .normalize("NFD")
    .toLowerCase()
    .replace(/[\p{Mark}\p{Dash}\s_]/gu, "");
}

export function catalogueMethodOrThrow(typed: string): Method {
  requireA("text", "the name of a method", typed);
  const wanted = bare(otherNames.get(bare(typed)) ?? typed);
  const [name, , build] =
    entries.find(([known]) => bare(known) === wanted) ??
    unknownName("method", typed, [...catalogue.keys()]);
  return { ...orThrow(build()), name };
}

/**
 * A method by name. Letter case, accents, spaces and dashes do not matter.
 *
 * @example
 * ```ts
 * console.log(orThrow(catalogueMethod("Störmer Verlet")).name); // → stormer-verlet
 * ```
 */
export const catalogueMethod = /* @__PURE__ */ asResult(catalogueMethodOrThrow);
