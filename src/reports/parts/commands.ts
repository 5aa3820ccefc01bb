/** The commands with their options, as data. The reports, the command line and the workbench are all made from it. */

import type { Scheme } from "../../methods/schemes/scheme.js";
import type { Format, RenderOptions } from "../../render/tables/formats.js";
import {
  type MethodSource,
  oneWord,
  type Option,
  option,
  type Options,
  type ValuesOf,
} from "./options.js";

export interface Command {
  readonly description: string;
  /** Its key among the options of the report, and its help. */
  readonly operand?: readonly [key: "method" | "methods" | "preset" | "scheme", help: string];
  readonly options: Options;
}

const source = "a name from `bseries methods`, a file, or - for standard input";
const method = ["method", source] as const;

const order = (help: string): Option<"whole"> => option("whole", "<n>", "Order", help);
const choice = (label: string, help: string): Option<"switch"> => option("switch", "", label, help);
const set = option(
  "repeated",
  "<values>",
  "Values of symbols",
  "values for symbols, as in c=2,dt=0.15",
);
const as = option(
  "text",
  "<roles>",
  "Roles",
  'what the arrays of a program are, as in "kind=rosenbrock, Gamma=G"',
);
const values = {
  set,
  as,
  digits: option("whole", "<n>", "Digits", "show numbers as decimals with n digits"),
};
const maxTrees = option("whole", "<n>", "Most trees", "raise the limit on the number of trees");
const trees = {
  columns: option(
    "text",
    "<names>",
    "Columns",
    "some of: order, index, picture, bracket, levels, colours, symmetry, density, labellings, differential, indices, weight, condition",
  ),
  maxTrees,
};
const potential = {
  potential: option("text", "<W>", "Potential", "expand on y'' = ∇W for a formula W"),
  variables: option(
    "text",
    "<names>",
    "Variables",
    "the variables of W, or the positions and then the momenta of H",
  ),
};
const equations = {
  ode: option(
    "text",
    "<equations>",
    "Equations",
    `expand on equations such as "p' = p*(2 - q); q' = q*(p - 1)"`,
  ),
  ...potential,
  partition: option("text", "<names>", "Partition", 'the variables of each colour, as in "p | q"'),
};
const problem = {
  hamiltonian: option(
    "textOrTrue",
    "<H>",
    "Hamiltonian",
    "expand on Hamilton's equations for a formula H",
  ),
  ...equations,
};
const structure = oneWord(
  "<name>",
  "Structure",
  "",
  "partitioned separable quadratic-kinetic additive",
);
const checks = option("unless", "", "No checks", "leave out the checks");
const tolerance = (help: string): Option<"text"> =>
  option("text", "<t>", "Tolerance", `${help}; 0 is exact`);
const model = {
  order: order("truncate the modified equation after h^n"),
  set,
  as,
  potential: option("text", "<formula>", "Potential", "W for a method, or V in s for the wave"),
  variables: option(
    "text",
    "<names>",
    "Variables",
    "the variables of W, in order (default: alphabetical)",
  ),
  start: option("text", "<values>", "Start", "the positions and then the velocities"),
};

const figureNames = "error-norm error-constant real-interval imaginary-interval periodicity kappa";

export const full = choice("Everything", "show all that the short report leaves out");

/** Every report takes these, though a command has flags only for those that it uses. */
export const commonOptions = { order: order(""), full, ...values, ...trees };

export const expanded = choice("Expanded", "write shared factors out in every row");

/** The presets of `simulate` that step the paper's wave, and those that step a method. */
export const wavePresets = ["amplitude", "invariant", "modified-system", "stepping"];
export const methodPresets = ["kepler", "kepler-sweep", "parasitic-growth", "parasitic-bounded"];

export const commands = {
  trees: {
    description: "list trees",
    options: {
      kind: oneWord("<kind>", "Kind", "", "rooted bicoloured nystrom lagrangian", "rooted"),
      order: order("through this order (default: 4)"),
      colours: option("whole", "<n>", "Colours", "rooted trees in n colours"),
      conditions: oneWord(
        "<kind>",
        "Order conditions",
        "list those of a kind:",
        "runge-kutta partitioned separable nystrom symplectic splitting composition",
      ),
      count: choice("Count", "only count them"),
      ...trees,
    },
  },
  series: {
    description: "the B- or P-series of a method, or of several composed, left first",
    operand: ["methods", source],
    options: {
      order: order("through this order (default: 4)"),
      steps: option(
        "text",
        "<factors>",
        "Steps",
        "the step of each method in units of h, as in 1/3,2/3",
      ),
      colours: option(
        "formula",
        "<n>",
        "Colours",
        "apply to a field with n parts, or to a second-order one: second-order",
      ),
      adjoint: choice("Adjoint", "the adjoint of the result"),
      inverse: choice("Inverse", "the inverse of the result"),
      starting: choice("Starting method", "the starting method of a general linear method"),
      compare: choice("Compare", "set the methods side by side, and do not compose them"),
      ...values,
      ...problem,
      ...trees,
    },
  },
  modified: {
    description: "the modified equation of a method",
    operand: method,
    options: {
      order: order("through this order; for y'' = f(y), through h^n (default: 4)"),
      modifying: choice("Modifying integrator", "the modifying integrator instead"),
      hamiltonian: option(
        "textOrTrue",
        "[structure]",
        "Hamiltonian",
        "the modified Hamiltonian: of a formula H, or plain, partitioned, separable, quadratic-kinetic or additive",
      ),
      brackets: choice(
        "Brackets",
        "for a splitting: in commutators, or with --hamiltonian in Poisson brackets",
      ),
      quadraticKinetic: choice(
        "Quadratic kinetic energy",
        "with --brackets, leave out those that vanish for a quadratic T(p)",
      ),
      ...values,
      ...equations,
      pde: option(
        "text",
        "<equations>",
        "PDE",
        'expand on equations such as "u_t = -u*u_x" or "u_tt = u_xx"',
      ),
      ...trees,
    },
  },
  lagrangian: {
    description: "the modified Lagrangian of a symmetric multistep method, with checks",
    operand: method,
    options: {
      order: order("through h^n (default: 6)"),
      ...values,
      scalar: choice("Scalar", "for dimension 1, in the original variables at every order"),
      collapse: choice(
        "Collapse",
        "with --scalar, as products of derivatives of W and powers of y'",
      ),
      original: choice("Original variables", "fail rather than use modified variables"),
      energy: choice("Energy", "show the modified energy too"),
      replace: option("repeated", "<j,k=value>", "Replace", "check with another value for a_(j,k)"),
      checks,
      ...potential,
      density: option(
        "textOrTrue",
        "[W]",
        "Density",
        'expand on a potential with space derivatives, such as "W(u) - u_x^2/2"',
      ),
      ...trees,
    },
  },
  analyse: {
    description: "order, symmetry, stability and geometric properties",
    operand: ["methods", `${source}; several are set side by side`],
    options: {
      expectOrder: option(
        "whole",
        "<p>",
        "Expected order",
        "exit 1 if the order is lower, and name the entries that would mend it",
      ),
      order: order("test through this order"),
      tolerance: tolerance("count residuals up to t as zero"),
      conditions: choice("Conditions", "list the order conditions through --order (default: 4)"),
      ...values,
      ...trees,
    },
  },
  design: {
    description: "the members of a family that have an order, or more digits for a rounded method",
    operand: method,
    options: {
      order: order("the order that is wanted"),
      symmetric: choice("Symmetric", "ask for symmetric entries too"),
      symplectic: choice("Symplectic", "ask for symplectic entries too"),
      effectiveOrder: option(
        "whole",
        "<p>",
        "Effective order",
        "ask for this order after a change of variables",
      ),
      optimise: oneWord("<figure>", "Optimise", "find a locally best", figureNames),
      scan: oneWord("<figure>", "Scan", "tabulate, over one free symbol, the", figureNames),
      range: option("repeated", "<ranges>", "Ranges", "the ends for free symbols, as in c=0..1"),
      plot: option("file", "<file>", "Plot", "draw the scan in SVG"),
      tolerance: tolerance("for refining, take each entry as known to within t"),
      solution: option("whole", "<k>", "Solution", "take only this solution"),
      to: oneWord(
        "<language>",
        "Write as",
        "write the method or, in the last three, its conditions:",
        "json latex numpy julia matlab c typescript singular sympy mathematica",
      ),
      ...values,
      digits: {
        ...values.digits,
        help: "the digits of decimals (default: 20, and 34 for a refined method)",
      },
    },
  },
  stability: {
    description: "linear stability: verdicts, intervals, roots and plots",
    operand: ["methods", source],
    options: {
      plot: option(
        "file",
        "<file>",
        "Plot",
        "draw the stability region, or the --plot-kind, in SVG",
      ),
      plotKind: oneWord(
        "<kind>",
        "Kind of plot",
        "",
        "region locus order-star roots explicit-region",
      ),
      plots: option("file", "<folder>", "Plots", "write all the plots that apply"),
      tolerance: tolerance("take each entry as known to within t"),
      ...values,
    },
  },
  parasitic: {
    description: "the equations of all components of a multistep solution",
    operand: method,
    options: {
      order: order("through h^n (default: 2)"),
      degree: option(
        "whole",
        "<d>",
        "Degree",
        "through this degree in the parasitic components (default: 1)",
      ),
      start: option(
        "method",
        "<method>",
        "Start",
        "the amplitudes that a start excites: exact, or a one-step method",
      ),
      startOrder: option("whole", "<n>", "Order of the start", "those amplitudes through h^n"),
      ...values,
      ...problem,
      checks,
      maxTrees,
    },
  },
  invariants: {
    description: "the modified energy and quadratic invariants, or their obstructions",
    operand: method,
    options: {
      order: order("through h^n (default: 4)"),
      quadratic: option(
        "text",
        "<Q>",
        "Quadratic invariant",
        "a quadratic first integral of the problem",
      ),
      ...problem,
      structure,
      ...values,
      maxTrees,
    },
  },
  conjugate: {
    description: "the change of variables to the exact flow or to a symplectic method",
    operand: method,
    options: {
      to: oneWord("<target>", "Target", "", "exact symplectic", "exact"),
      order: order("through this order (default: 6)"),
      conditions: choice("Conditions", "list the conditions on the method's symbols"),
      structure,
      ...values,
      ...problem,
      ...trees,
    },
  },
  scheme: {
    description:
      "the modified equation, Lagrangian and conservation laws of a finite difference scheme",
    operand: [
      "scheme",
      'equations or "L = …" as in a paper, a file, - for standard input, or a name such as upwind or five-point',
    ],
    options: {
      order: order("through this degree in the steps (default: 2, or more until an error shows)"),
      set: { ...set, help: "formulas for symbols, as in a=1 or dt=r*dx^2" },
      symmetry: option(
        "repeated",
        "<formulas>",
        "Symmetry",
        'the change of each field under a symmetry, as in "v, -u"',
      ),
      wave: option(
        "textOrTrue",
        "[speed]",
        "Travelling wave",
        "restrict to travelling waves of this speed (default: c)",
      ),
      rotation: option(
        "textOrTrue",
        "[rate]",
        "Rotating wave",
        'and let them rotate at this rate (default: alpha), or by a matrix "0,a;-a,0"',
      ),

      reduction: option(
        "unless",
        "",
        "No reduction",
        "leave out the reduced equation and all that needs it",
      ),
      checks,
    },
  },
  wave: {
    description: "the modified system of the rotating travelling wave, in alpha, c, dt and dx",
    options: {
      order: order("through h^n (default: 2)"),
      set,
      digits: values.digits,
      potential: option("text", "<V>", "Potential", "a formula in s = |φ|²"),
      at: option("text", "<point>", "Point", "evaluate at φ1,φ2,φ1',φ2'"),
      stencil: oneWord("<name>", "Stencil", "", "five-point nine-point", "five-point"),
      lagrangian: choice("Lagrangian", "find a first-order Lagrangian too"),
      checks,
    },
  },
  simulate: {
    description: "watch the modified quantities along a numerical solution",
    operand: ["preset", `${[...wavePresets, ...methodPresets].join(", ")} (default: stepping)`],
    options: {
      method: option(
        "method",
        "<method>",
        "Method",
        "step a method on a problem, in place of the wave",
      ),
      step: option("formula", "<h>", "Step", "the step"),
      end: option("formula", "<xi>", "End", "the last value of ξ"),
      ...model,
      ode: { ...problem.ode, help: "the problem, in place of a --potential" },
      hamiltonian: { ...problem.hamiltonian, help: "the same, as a formula H" },
      quadratic: option(
        "text",
        "<Q>",
        "Quadratic invariant",
        "a quadratic first integral to watch",
      ),
      partition: problem.partition,
      starter: option(
        "method",
        "<method>",
        "Starter",
        "for a multistep method: exact, smooth, or a one-step method",
      ),
      degree: option("whole", "<d>", "Degree", "the degree of the predicted parasitic components"),
      sweep: option(
        "text",
        "<from..to>",
        "Steps per orbit",
        "run at many step sizes, as in 40..80 steps per orbit",
      ),
      runs: option("whole", "<n>", "Runs", "the runs of a sweep (default: 200)"),
      orbits: option("whole", "<n>", "Orbits", "the length of each (default: 1000)"),
      period: option(
        "formula",
        "<T>",
        "Period",
        "the time of an orbit (default: until the solution first comes back)",
      ),
      energy: option(
        "text",
        "<H>",
        "Energy",
        "what a sweep watches, if the problem has no Hamiltonian",
      ),
      integrator: oneWord("<name>", "Integrator", "", "midpoint accurate multistep"),
      darboux: choice("Darboux variables", "the start has momenta in place of velocities"),
      differences: option(
        "whole",
        "<n>",
        "Differences",
        "the order of the central differences for velocities",
      ),
      plot: option(
        "file",
        "<file>",
        "Plot",
        "draw the sweep, the parasitic components, or else the drift, in SVG",
      ),
      trajectory: option("file", "<file>", "Trajectory", "write every point as CSV"),
      plots: option(
        "file",
        "<folder>",
        "Plots",
        "write amplitude.svg, phase-portrait.svg, drift.svg and components.svg",
      ),
    },
  },
  convergence: {
    description: "how the defect of the modified equation falls with h, in long decimals",
    operand: method,
    options: {
      ...model,
      steps: option("text", "<values>", "Steps", "the values of h (default: 1/10,1/100,1/1000)"),
      digits: { ...values.digits, help: "the working precision (default: 60)" },
    },
  },
  convert: {
    description: "show how a method was read, or write it in another language",
    operand: method,
    options: {
      to: oneWord("<language>", "Language", "", "json latex numpy julia matlab c typescript"),
      ...values,
    },
  },
  methods: { description: "list the catalogue", options: {} },
} as const satisfies Record<string, Command>;

export type CommandName = keyof typeof commands;

/** The options that commands share, as they are typed on the command line. */
export interface CommonOptions extends RenderOptions, ValuesOf<typeof commonOptions> {
  /** The format that the report is meant for, so that its limits can act before the work. */
  readonly format?: Format;
}

/** A problem, by its equations, its potential or its Hamiltonian, whose parts have bars between them. */
export type ProblemOptions = ValuesOf<typeof problem>;

export type ModelOptions = CommonOptions & ValuesOf<typeof model>;

/** A name from the catalogue, typed text or JSON, a file under its name, or a value. */
export type SchemeSource =
  string | { readonly file: string; readonly content: string | Uint8Array } | Scheme;

type OperandOf<Declared> = Declared extends { operand: readonly [infer Key, string] }
  ? Key extends "method"
    ? { readonly method: MethodSource }
    : Key extends "methods"
      ? { readonly methods: readonly MethodSource[] }
      : Key extends "scheme"
        ? { readonly scheme: SchemeSource }
        : { readonly preset?: string }
  : unknown;

/** The options of a command's report: its flags in camel case, and its operand. */
export type OptionsOf<Name extends CommandName> = CommonOptions &
  OperandOf<(typeof commands)[Name]> &
  ValuesOf<(typeof commands)[Name]["options"]>;
