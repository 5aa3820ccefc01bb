import { createRequire } from "node:module";
import { Command as Commander, CommanderError, InvalidArgumentError } from "commander";
import type { Result } from "../core/errors.js";
import type { Report } from "../reports/report.js";
import type { Destinations } from "./execute.js";
import type { Terminal } from "./terminal.js";

function wholeNumber(text: string): number {
  if (/^\d{1,15}$/.test(text.trim())) return Number(text);
  throw new InvalidArgumentError("It must be a whole number, not below 0.");
}

function repeated(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

function withOutput(command: Commander): Commander {
  return command
    .option("-f, --format <format>", "text, markdown, csv, json, latex, svg or html")
    .option("-o, --output <file>", "write to a file, in the format of its extension")
    .option("--document", "with LaTeX, a whole document and not a fragment")
    .option("--label <label>", "with LaTeX, a numbered caption with this label");
}

function withValues(command: Commander): Commander {
  return command
    .option("--set <values>", "values for symbols, as in c=2,dt=0.15", repeated)
    .option("--digits <n>", "show numbers as decimals with n digits", wholeNumber);
}

function withTrees(command: Commander): Commander {
  const columns =
    "order, index, picture, bracket, levels, colours, symmetry, density, labellings, differential, indices, weight, condition";
  return withOutput(command)
    .option("--columns <names>", `some of: ${columns}`)
    .option("--max-trees <n>", "raise the limit on the number of trees", wholeNumber);
}

function withPotential(command: Commander): Commander {
  return command
    .option("--potential <W>", "expand on y'' = ∇W for a formula W")
    .option(
      "--variables <names>",
      "the variables of W, or the positions and then the momenta of H",
    );
}

const onHamiltonian: readonly [string, string] = [
  "--hamiltonian <H>",
  "expand on Hamilton's equations for a formula H",
];

function withEquations(command: Commander, hamiltonian = onHamiltonian): Commander {
  const example = `"p' = p*(2 - q); q' = q*(p - 1)"`;
  return withPotential(command)
    .option("--ode <equations>", `expand on equations such as ${example}`)
    .option(...hamiltonian)
    .option("--partition <names>", `the variables of each colour, as in "p | q"`);
}

function withProblem(command: Commander, hamiltonian = onHamiltonian): Commander {
  return withEquations(withTrees(withValues(command)), hamiltonian);
}

function withModel(command: Commander): Commander {
  return withOutput(command)
    .option("-n, --order <n>", "truncate the modified equation after h^n", wholeNumber)
    .option("--set <values>", "values for symbols, as in c=2,dt=0.15", repeated)
    .option("--potential <formula>", "W for a method, or V in s for the wave")
    .option("--variables <names>", "the variables of W, in order (default: alphabetical)")
    .option("--start <values>", "the positions and then the velocities");
}

const structure = "partitioned, separable, quadratic-kinetic or additive";
const method = "a name from `bseries methods`, a file, or - for standard input";

/** Runs one command line, and gives its exit code. Commands load on use, so that help is quick. */
export async function run(words: readonly string[], terminal: Terminal): Promise<number> {
  const manifest: unknown = createRequire(import.meta.url)("../../package.json");
  const program = new Commander("bseries")
    .description("Exact B-series and backward error analysis")
    .version((manifest as { version: string }).version)
    .configureOutput({ writeOut: terminal.out, writeErr: terminal.error })
    .exitOverride();
  let exitCode = 0;

  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- It types what Commander parsed.
  function runs<Options>(
    command: Commander,
    load: () => Promise<(options: Options) => Result<Report>>,
  ): void {
    command.action(async () => {
      const [{ execute }, { sourceOf }, report] = await Promise.all([
        import("./execute.js"),
        import("./files.js"),
        load(),
      ]);
      const options = command.opts<
        Options & Destinations & Partial<Record<"method" | "start" | "starter", string>>
      >();
      const operand = command.registeredArguments.at(0);
      const sources = (): object => {
        if (operand?.variadic) return { methods: command.args.map(sourceOf) };
        const named = operand?.name() === "method" ? command.args[0] : options.method;
        return {
          method: named === undefined ? named : sourceOf(named),
          ...(options.starter !== undefined && { starter: sourceOf(options.starter) }),
          ...(command.name() === "parasitic" &&
            options.start !== undefined && { start: sourceOf(options.start) }),
          ...(operand?.name() === "preset" && { preset: command.args.at(0) }),
        };
      };
      exitCode = await execute(
        (supplied) => report({ ...options, ...supplied, ...sources() }),
        { ...options, isCode: command.name() === "convert" && "to" in options },
        terminal,
      );
    });
  }
  const define = (name: string, description: string): Commander =>
    program.command(name).description(description);

  runs(
    withTrees(define("trees", "list trees"))
      .option("--kind <kind>", "rooted, bicoloured, nystrom or lagrangian", "rooted")
      .option("-n, --order <n>", "through this order (default: 4)", wholeNumber)
      .option("--colours <n>", "rooted trees in n colours", wholeNumber)
      .option("--count", "only count them"),
    async () => (await import("../reports/trees.js")).treesReport,
  );
  runs(
    withProblem(
      define("series", "the B- or P-series of a method, or of several composed, left first"),
    )
      .argument("<method...>", method)
      .option("-n, --order <n>", "through this order (default: 4)", wholeNumber)
      .option("--steps <factors>", "the step of each method in units of h, as in 1/3,2/3")
      .option(
        "--colours <n>",
        "apply to a field with n parts, or to a second-order one: second-order",
      )
      .option("--adjoint", "the adjoint of the result")
      .option("--inverse", "the inverse of the result")
      .option("--starting", "the starting method of a general linear method")
      .option("--compare", "set the methods side by side, and do not compose them"),
    async () => (await import("../reports/series.js")).seriesReport,
  );
  runs(
    withProblem(define("modified", "the modified equation of a method"), [
      "--hamiltonian [structure]",
      "the modified Hamiltonian: of a formula H, or plain, partitioned, separable, quadratic-kinetic or additive",
    ])
      .argument("<method>", method)
      .option(
        "-n, --order <n>",
        "through this order; for y'' = f(y), through h^n (default: 4)",
        wholeNumber,
      )
      .option("--modifying", "the modifying integrator instead")
      .option(
        "--brackets",
        "for a splitting: in commutators, or with --hamiltonian in Poisson brackets",
      )
      .option(
        "--quadratic-kinetic",
        "with --brackets, leave out those that vanish for a quadratic T(p)",
      ),
    async () => (await import("../reports/modified.js")).modifiedReport,
  );
  runs(
    withPotential(
      withTrees(
        withValues(
          define(
            "lagrangian",
            "the modified Lagrangian of a symmetric multistep method, with checks",
          ),
        ),
      ),
    )
      .argument("<method>", method)
      .option("-n, --order <n>", "through h^n (default: 6)", wholeNumber)
      .option("--scalar", "for dimension 1, in the original variables at every order")
      .option("--collapse", "with --scalar, as products of derivatives of W and powers of y'")
      .option("--original", "fail rather than use modified variables")
      .option("--energy", "show the modified energy too")
      .option("--replace <j,k=value>", "check with another value for a_(j,k)", repeated)
      .option("--no-checks", "leave out the checks"),
    async () => (await import("../reports/lagrangian.js")).lagrangianReport,
  );
  runs(
    withTrees(withValues(define("analyse", "order, symmetry, stability and geometric properties")))
      .argument("<method...>", `${method}; several are set side by side`)
      .option("-n, --order <n>", "test through this order", wholeNumber)
      .option(
        "--expect-order <p>",
        "exit 1 if the order is lower, and name the entries that would mend it",
        wholeNumber,
      )
      .option("--tolerance <t>", "count residuals up to t as zero; 0 is exact")
      .option("--conditions", "list the order conditions through --order (default: 4)"),
    async () => (await import("../reports/analyse.js")).analyseReport,
  );
  runs(
    withOutput(
      withValues(define("stability", "linear stability: verdicts, intervals, roots and plots")),
    )
      .argument("<method...>", method)
      .option("--plot <file>", "draw the stability region, or the --plot-kind, in SVG")
      .option("--plot-kind <kind>", "region, locus, order-star or roots")
      .option("--plots <folder>", "write all the plots that apply"),
    async () => (await import("../reports/stability.js")).stabilityReport,
  );
  runs(
    withEquations(
      withOutput(
        withValues(define("parasitic", "the equations of all components of a multistep solution")),
      ),
    )
      .argument("<method>", method)
      .option("-n, --order <n>", "through h^n (default: 2)", wholeNumber)
      .option(
        "--degree <d>",
        "through this degree in the parasitic components (default: 1)",
        wholeNumber,
      )
      .option(
        "--start <method>",
        "the amplitudes that a start excites: exact, or a one-step method",
      )
      .option("--start-order <n>", "those amplitudes through h^n", wholeNumber)
      .option("--max-trees <n>", "raise the limit on the number of trees", wholeNumber)
      .option("--no-checks", "leave out the check"),
    async () => (await import("../reports/parasitic.js")).parasiticReport,
  );
  runs(
    withProblem(
      define("invariants", "the modified energy and quadratic invariants, or their obstructions"),
    )
      .argument("<method>", method)
      .option("-n, --order <n>", "through h^n (default: 4)", wholeNumber)
      .option("--quadratic <Q>", "a quadratic first integral of the problem")
      .option("--structure <name>", structure),
    async () => (await import("../reports/invariants.js")).invariantsReport,
  );
  runs(
    withProblem(
      define("conjugate", "the change of variables to the exact flow or to a symplectic method"),
    )
      .argument("<method>", method)
      .option("--to <target>", "exact or symplectic", "exact")
      .option("-n, --order <n>", "through this order (default: 6)", wholeNumber)
      .option("--structure <name>", structure)
      .option("--conditions", "list the conditions on the method's symbols"),
    async () => (await import("../reports/conjugate.js")).conjugateReport,
  );
  runs(
    withOutput(
      withValues(
        define(
          "wave",
          "the modified system of the rotating travelling wave, in alpha, c, dt and dx",
        ),
      ),
    )
      .option("-n, --order <n>", "through h^n (default: 2)", wholeNumber)
      .option("--potential <V>", "a formula in s = |φ|²")
      .option("--at <point>", "evaluate at φ1,φ2,φ1',φ2'")
      .option("--stencil <name>", "five-point or nine-point", "five-point")
      .option("--lagrangian", "find a first-order Lagrangian too")
      .option("--no-checks", "leave out the checks"),
    async () => (await import("../reports/wave.js")).waveReport,
  );
  runs(
    withModel(define("simulate", "watch the modified quantities along a numerical solution"))
      .argument(
        "[preset]",
        "amplitude, invariant, modified-system, stepping (the default), kepler, parasitic-growth or parasitic-bounded",
      )
      .option("--method <method>", "step a method on a problem, in place of the wave")
      .option("--ode <equations>", "the problem, in place of a --potential")
      .option("--hamiltonian <H>", "the same, as a formula H")
      .option("--quadratic <Q>", "a quadratic first integral to watch")
      .option("--partition <names>", "the variables of each colour")
      .option("--starter <method>", "for a multistep method: exact, smooth, or a one-step method")
      .option("--degree <d>", "the degree of the predicted parasitic components", wholeNumber)
      .option("--integrator <name>", "midpoint, accurate or multistep")
      .option("--step <h>", "the step")
      .option("--end <xi>", "the last value of ξ")
      .option("--darboux", "the start has momenta in place of velocities")
      .option(
        "--differences <n>",
        "the order of the central differences for velocities",
        wholeNumber,
      )
      .option("--plot <file>", "draw the parasitic components, or else the drift, in SVG")
      .option("--trajectory <file>", "write every point as CSV")
      .option(
        "--plots <folder>",
        "write amplitude.svg, phase-portrait.svg, drift.svg and components.svg",
      ),
    async () => (await import("../reports/simulate.js")).simulateReport,
  );
  runs(
    withModel(
      define(
        "convergence",
        "how the defect of the modified equation falls with h, in long decimals",
      ),
    )
      .argument("<method>", method)
      .option("--steps <values>", "the values of h (default: 1/10,1/100,1/1000)")
      .option("--digits <n>", "the working precision (default: 60)", wholeNumber),
    async () => (await import("../reports/convergence.js")).convergenceReport,
  );
  runs(
    withOutput(
      withValues(define("convert", "show how a method was read, or write it in another language")),
    )
      .argument("<method>", method)
      .option("--to <language>", "json, latex, numpy, julia, matlab, c or typescript"),
    async () => (await import("../reports/convert.js")).convertReport,
  );
  runs(
    withOutput(define("methods", "list the catalogue")),
    async () => (await import("../reports/methods.js")).methodsReport,
  );

  try {
    await program.parseAsync(words, { from: "user" });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    terminal.error(
      `bseries: internal error: ${error instanceof Error ? error.message : "unknown"}\n`,
    );
    return 70;
  }
}
