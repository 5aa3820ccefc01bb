/** The report of `bseries wave`: the modified system of the rotating wave, with its checks. */

import { type Coefficient, toExact } from "../../algebra/formula/read.js";
import { type Exact, symbolsOf, vanishes } from "../../algebra/polynomials/exact.js";
import { substitution } from "../../algebra/values/exact-ring.js";
import { range } from "../../core/arrays.js";
import { at, type Result } from "../../core/errors.js";
import { oneOf } from "../../core/names.js";
import {
  type Cell,
  formula,
  notation,
  paragraph,
  prose,
  simpleTable,
  type Table,
} from "../../render/tables/cell.js";
import { valueCell } from "../../render/tables/tree-table.js";
import { firstOrderLagrangian } from "../../variational/jets/first-order.js";
import type { InH } from "../../variational/jets/in-h.js";
import { inInvariants, waveEvaluation } from "../../variational/waves/presentation.js";
import {
  rotatingWave,
  waveChecks,
  waveParameters,
  waveStencils,
} from "../../variational/waves/rotating.js";
import type { CommonOptions, OptionsOf } from "../parts/commands.js";
import { pick, settingsOf } from "../parts/input.js";
import { splitList } from "../parts/lists.js";
import { checksTable, expansionTable, failureOf, notesTable } from "../parts/parts.js";
import { type Findings, type Report, reporting } from "../parts/report.js";

export type WaveReportOptions = OptionsOf<"wave">;

const meanings = {
  Hamilton: "Hamilton's equations give back the reduced equation",
  closedness: "dω = 0",
  energy: "H is conserved",
  invariant: "I_rot is conserved",
  Palais: "restricting and varying commute",
};

const [s, v, sigma, l] = [
  notation("s = |φ|^2"),
  notation("v = |φ'|^2", "v = |\\dot\\phi|^2"),
  notation("sigma = ⟨φ, φ'⟩", "\\sigma = \\langle\\phi,\\dot\\phi\\rangle"),
  notation("l = ⟨φ', Jφ⟩", "l = \\langle\\dot\\phi,J\\phi\\rangle"),
];
const frame = notation("(φ1, φ2, φ1', φ2')", "(\\phi_1,\\phi_2,\\dot\\phi_1,\\dot\\phi_2)");
const invariantsNote = prose`In ${s}, ${v}, ${sigma} and ${l}.`;
const potentialNote = prose`${formula("V0")}, ${formula("V1")}, … are ${notation("V")} and its derivatives at ${notation("|φ|^2")}.`;

/** The values of `--set` for the rotating wave, and its potential V(s) with them put in. */
export function waveSettings(
  options: CommonOptions,
  typed?: Coefficient,
): { potential?: Exact; settings: Map<string, Exact> } {
  const given =
    typed === undefined ? [] : [at("--potential", () => toExact(typed, { variables: ["s"] }))];
  const known = [...waveParameters, ...symbolsOf(given).filter((name) => name !== "s")];
  const settings = settingsOf(options, known);
  return { potential: given.map(substitution(settings)).at(0), settings };
}

function find(options: WaveReportOptions): Findings {
  const { order = 2, digits } = options;
  const { potential, settings } = waveSettings(options, options.potential);
  const point = options.at === undefined ? undefined : splitList(options.at);
  const value = waveEvaluation({ potential, at: point });
  const stencil = oneOf("stencil", options.stencil ?? "five-point", waveStencils);
  const result = rotatingWave({ order, stencil, parameters: pick(settings, waveParameters) });
  const checks = options.checks !== false ? waveChecks(result) : [];
  const firstOrder = options.lagrangian ? firstOrderLagrangian(result.lagrangian) : undefined;
  const change =
    firstOrder?.variables === "modified" ? firstOrder.changeOfVariables.slice(0, 2) : [];
  const powers = range(0, order + 1).filter((k) => k % 2 === 0);
  const canonicalHamiltonian = waveEvaluation({ potential })(result.canonical.hamiltonian);

  function scalarTable(
    title: string,
    name: string,
    series: InH,
    notes: Table["notes"] = [],
  ): Table {
    if (point) return { ...expansionTable(title, [[name, series.map(value)]], digits), notes };
    const rows = powers.flatMap((k) =>
      [...inInvariants(series[k], { potential })].map(([product, coefficient]): Cell[] => [
        formula(`h^${k}`),
        formula(product),
        valueCell(coefficient, digits),
      ]),
    );
    return simpleTable(title, ["power", "times", "coefficient"], rows, [...notes, invariantsNote]);
  }
  function components(title: string, named: readonly (readonly [string, InH])[]): Table {
    const values = named.map(([name, series]) => [name, series.map(value)] as const);
    return expansionTable(title, values, digits);
  }

  function tables(): Table[] {
    const given = [...settings].map(([name, x]) => `${name} = ${x}`).join(", ");
    const entries = result.omega.flatMap((row, a) =>
      row.flatMap((series, b) =>
        a < b && !series.every(vanishes) ? [[`omega_${a + 1}_${b + 1}`, series] as const] : [],
      ),
    );
    const variables =
      change.length > 0
        ? "In modified variables: read q for φ, with the change of variables given below."
        : "In the original variables.";
    const title = `Modified Hamiltonian of the rotating wave on the ${stencil} stencil${given && `, with ${given}`}`;
    const accelerations = result.acceleration.map((x, i) => [`phi${i + 1}_dot_dot`, x] as const);
    const positions = change.map((x, i) => [`q${i + 1}`, x] as const);
    const all = [
      scalarTable(title, "H", result.hamiltonian, potential ? [] : [potentialNote]),
      scalarTable("Modified rotational invariant", "I_rot", result.invariant),
    ];
    const further = [
      components("Reduced equation", accelerations),
      {
        ...components("Symplectic form", entries),
        notes: [prose`In the frame ${frame}, above the diagonal.`],
      },
      notesTable("Canonical Hamiltonian of the continuous system", [formula(canonicalHamiltonian)]),
    ];
    const more = prose`--full adds the reduced equation, the symplectic form and the canonical Hamiltonian.`;
    all.push(...(options.full ? further : [simpleTable(undefined, [], [], [more])]));
    if (firstOrder) {
      const { terms } = firstOrder.lagrangian;
      all.push(scalarTable("First-order Lagrangian", "L", terms, [paragraph(variables)]));
    }
    if (change.length > 0) all.push(components("Change of variables", positions));
    return [...all, ...checksTable(checks, meanings)];
  }

  const invariantForm = (x: Exact): object | undefined =>
    point ? undefined : inInvariants(x, { potential }).toObject();
  const json = (): object => ({
    stencil,
    parameters: result.parameters,
    canonicalHamiltonian,
    variables: firstOrder?.variables,
    orders: powers.map((k) => ({
      order: k,
      acceleration: result.acceleration.map((series) => value(series[k])),
      hamiltonian: value(result.hamiltonian[k]),
      invariant: value(result.invariant[k]),
      omega: result.omega.map((row) => row.map((series) => value(series[k]))),
      hamiltonianInInvariants: invariantForm(result.hamiltonian[k]),
      invariantInInvariants: invariantForm(result.invariant[k]),
      lagrangian: firstOrder && value(firstOrder.lagrangian.terms[k]),
      changeOfVariables: firstOrder && change.map((series) => value(series[k])),
    })),
    checks,
  });
  return { tables, json, failure: failureOf(checks) };
}

/** `bseries wave`: the modified system of the rotating travelling wave. */
export function waveReport(options: WaveReportOptions = {}): Result<Report> {
  return reporting("wave", find)(options);
}
