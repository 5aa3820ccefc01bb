import type { Coefficient } from "../../algebra/expression/read.js";
import { type Exact, isRational } from "../../algebra/numbers/exact.js";
import { exactRing as E } from "../../algebra/numbers/exact-ring.js";
import { symbol } from "../../algebra/numbers/rational-function.js";
import { toDouble } from "../../algebra/structures/rational.js";
import { negligible, sum } from "../../algebra/structures/ring.js";
import { filled, range } from "../../core/arrays.js";
import { at, attempt, fail, requireInteger, type Result } from "../../core/errors.js";
import { limits, requireWithin } from "../../core/limits.js";
import { coloured } from "../../trees/family.js";
import { Entries, requireList } from "./entries.js";
import {
  type CompositionMethod,
  type Method,
  type NystromMethod,
  type PartitionedMethod,
  requireMethod,
  type RungeKuttaMethod,
  type SplittingMethod,
  type Tableau,
} from "./method.js";

export interface Named {
  readonly name?: string;
}

export interface TableauInput {
  /** Square, or lower triangular with or without the diagonal. */
  readonly A: readonly (readonly Coefficient[])[];
  readonly b: readonly Coefficient[];
  /** Not needed. If given, it is compared with the row sums of A. */
  readonly c?: readonly Coefficient[];
}

function readTableau(entries: Entries, { A, b }: TableauInput): Tableau {
  requireList("b", b);
  requireList("A", A);
  const weights = entries.list("b", b);
  const stages = weights.length;
  // An explicit method's first row is empty, and is often left out.
  const rows =
    A.length === stages - 1 && A.every((row, i) => row.length === i + 1) ? [[], ...A] : A;
  if (rows.length !== stages) {
    fail("invalid-input", `A has ${A.length} rows, but b has ${stages} entries`);
  }
  const shapes = [() => stages, (i: number) => i, (i: number) => i + 1];
  const shape = shapes.find((length) => rows[0].length === length(0)) ?? shapes[0];
  const square = rows.map((row, i) => {
    const place = `row ${i + 1} of A`;
    if (row.length !== shape(i)) {
      const form = shape === shapes[0] ? "square" : "triangular";
      fail(
        "invalid-input",
        `${place} has ${row.length} entries, but a ${form} tableau needs ${shape(i)}`,
      );
    }
    return [
      ...(row.length > 0 ? entries.list(place, row) : []),
      ...filled(stages - row.length, E.zero),
    ];
  });
  return { A: square, b: weights };
}

/** Series are for autonomous equations and use the row sums, so other nodes would go unnoticed. */
function nodeWarnings(
  { A }: Tableau,
  c: readonly Coefficient[] | undefined,
  rounding = 0,
): string[] {
  if (c === undefined) return [];
  const own = new Entries();
  const nodes = own.list("c", c, A.length);
  const tolerance = 10 * A.length * Math.max(rounding, own.describe("").rounding ?? 0);
  const agree = negligible(E, tolerance);
  const show = (x: Exact): string => `${tolerance > 0 && isRational(x) ? toDouble(x) : x}`;
  return A.flatMap((row, i) =>
    agree(E.sub(nodes[i], sum(E, row)))
      ? []
      : [
          `c of stage ${i + 1} is ${show(nodes[i])}, but its row of A sums to ${show(sum(E, row))}; the row sum is used`,
        ],
  );
}

/** The method with stages Y_i = y + h Σ A_ij f(Y_j) and result y + h Σ b_i f(Y_i). */
export function rungeKutta(input: TableauInput & Named): Result<RungeKuttaMethod> {
  return attempt(() => {
    const entries = new Entries();
    const tableau = readTableau(entries, input);
    const described = entries.describe(input.name ?? "Runge-Kutta method");
    const warnings = nodeWarnings(tableau, input.c, described.rounding);
    return {
      kind: "runge-kutta",
      ...described,
      ...tableau,
      ...(warnings.length > 0 && { warnings }),
    };
  });
}

/** A partitioned or additive Runge-Kutta method: the part f_c of the field uses tableau c. */
export function partitionedRungeKutta(
  input: { readonly parts: readonly TableauInput[] } & Named,
): Result<PartitionedMethod> {
  return attempt(() => {
    requireList("parts", input.parts);
    coloured(input.parts.length);
    const entries = new Entries();
    const parts = input.parts.map((part, c) =>
      at(`part ${c + 1}`, () => readTableau(entries, part)),
    );
    const stages = parts.map(({ b }) => b.length);
    if (new Set(stages).size > 1) {
      fail(
        "invalid-input",
        `the parts must have equally many stages, but have ${stages.join(" and ")}`,
      );
    }
    const described = entries.describe(input.name ?? "partitioned Runge-Kutta method");
    const warnings = parts.flatMap((part, c) =>
      nodeWarnings(part, input.parts[c].c, described.rounding).map(
        (text) => `part ${c + 1}: ${text}`,
      ),
    );
    return { kind: "partitioned", ...described, parts, ...(warnings.length > 0 && { warnings }) };
  });
}

/** A Runge-Kutta-Nyström method for y'' = f(y). `bBar` weighs the position and `b` the velocity. */
export function rungeKuttaNystrom(
  input: Required<TableauInput> & { readonly bBar: readonly Coefficient[] } & Named,
): Result<NystromMethod> {
  return attempt(() => {
    const entries = new Entries();
    const tableau = readTableau(entries, input);
    const c = entries.list("c", input.c, tableau.b.length);
    const bBar = entries.list("bBar", input.bBar, tableau.b.length);
    const described = entries.describe(input.name ?? "Runge-Kutta-Nyström method");
    return { kind: "nystrom", ...described, ...tableau, c, bBar };
  });
}

/** The exact flow of f_colour over step · h, for each entry in turn. */
export function splittingMethod(
  input: {
    readonly flows: readonly { readonly colour: number; readonly step: Coefficient }[];
  } & Named,
): Result<SplittingMethod> {
  return attempt(() => {
    requireList("flows", input.flows);
    const entries = new Entries();
    const steps = entries.list(
      "flows",
      input.flows.map((flow) => flow.step),
    );
    const flows = input.flows.map(({ colour }, i) => {
      requireInteger(`the colour of flow ${i + 1}`, colour, 0);
      coloured(colour + 1);
      return { colour, step: steps[i] };
    });
    return { kind: "splitting", ...entries.describe(input.name ?? "splitting method"), flows };
  });
}

/** The method over steps[0] · h, then steps[1] · h, … With `alternate`, every second is its adjoint. */
export function compositionMethod(
  input: {
    readonly method: Method;
    readonly steps: readonly Coefficient[];
    readonly alternate?: boolean;
  } & Named,
): Result<CompositionMethod> {
  return attempt(() => {
    const method = requireMethod(input.method);
    const { alternate = false, name = `composition of ${method.name}` } = input;
    const entries = new Entries();
    const steps = entries.list("steps", input.steps);
    return { kind: "composition", ...entries.describe(name, method), method, steps, alternate };
  });
}

/** The tableau whose entries are the symbols a_i_j and b_i, for deriving order conditions. */
export function unknownTableau(
  stages: number,
  options: { readonly explicit?: boolean } = {},
): Result<RungeKuttaMethod> {
  return attempt(() => {
    requireInteger("the number of stages", stages, 1);
    requireWithin("the number of stages", stages, limits.stages);
    const indices = range(1, stages + 1);
    const entry = (i: number, j: number): Exact =>
      options.explicit && j >= i ? E.zero : symbol(`a_${i}_${j}`);
    return {
      kind: "runge-kutta",
      name: `${options.explicit ? "explicit" : "implicit"}-${stages}-stage`,
      A: indices.map((i) => indices.map((j) => entry(i, j))),
      b: indices.map((i) => symbol(`b_${i}`)),
    };
  });
}
