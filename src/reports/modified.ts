import type { Exact } from "../algebra/numbers/exact.js";
import { fail, orThrow, type Result } from "../core/errors.js";
import { limits } from "../core/limits.js";
import { oneOf } from "../core/names.js";
import { isSecondOrderMultistep, structureOf } from "../methods/kinds/table.js";
import { modifiedEquationOrThrow, nystromTermsOrThrow } from "../methods/series.js";
import { expandSeries } from "../problems/concrete.js";
import { notation, paragraph } from "../render/cell.js";
import { modifiedHamiltonian } from "../series/geometry/hamiltonian.js";
import { modifiedField } from "../series/geometry/properties.js";
import { structures } from "../series/geometry/structure.js";
import { type FieldSeries, Series } from "../series/series.js";
import { modifyingIntegrator } from "../series/substitution.js";
import {
  digitsFor,
  type MethodSource,
  potentialShape,
  type ProblemOptions,
  readInputs,
  seriesThrough,
  type Subject,
  treesOf,
} from "./input.js";
import { onProblem, tableOfTrees, termsAsJson, withoutZeros } from "./parts.js";
import {
  type CommonOptions,
  type Context,
  type Findings,
  type Report,
  reporting,
} from "./report.js";
import { requireMap, seriesFindings } from "./series.js";

export interface ModifiedReportOptions extends ProblemOptions, CommonOptions {
  readonly method: MethodSource;
  readonly modifying?: boolean;
  readonly hamiltonian?: string | true;
}

function accelerationReport(
  title: string,
  field: FieldSeries<Exact>,
  options: CommonOptions,
): Findings {
  const terms = withoutZeros(nystromTermsOrThrow(field, "velocity"));
  const equation = notation(
    "y'' = Σ h^(|t|-2) b(t)/σ(t) F(t)",
    "y'' = \\sum h^{|t|-2} b(t)/\\sigma(t)\\, F(t)",
  );
  const notes = [
    paragraph("Coefficients are the ", notation("b(t)"), " in ", equation, ". Zeros are left out."),
  ];
  const coefficients = [{ heading: "coefficient", values: terms }];
  return {
    tables: () => [
      tableOfTrees(
        {
          title,
          notes,
          reading: "nystrom",
          usual: ["order", "picture", "symmetry", "differential"],
          coefficients,
        },
        options,
      ),
    ],
    json: () => ({
      name: title,
      order: field.order - 1,
      terms: termsAsJson(terms, "nystrom", options.digits),
    }),
  };
}

function hamiltonianReport(
  { name, value }: Subject,
  field: FieldSeries<Exact>,
  options: ModifiedReportOptions,
): Findings {
  const structure =
    typeof options.hamiltonian === "string"
      ? oneOf("structure", options.hamiltonian, structures)
      : value instanceof Series
        ? undefined
        : structureOf(value);
  const hamiltonian = orThrow(modifiedHamiltonian(field, { structure }));
  const title = `Modified Hamiltonian of ${name} (${hamiltonian.structure})`;
  const notes = [
    paragraph("A tree of order ", notation("n"), " carries ", notation("h^(n-1)", "h^{n-1}"), "."),
  ];
  const coefficients = [{ heading: "coefficient", values: hamiltonian }];
  return {
    tables: () => [
      tableOfTrees(
        { title, notes, usual: ["order", "picture", "differential"], coefficients },
        options,
      ),
    ],
    json: () => ({
      name: title,
      structure: hamiltonian.structure,
      terms: termsAsJson(hamiltonian.terms, hamiltonian.reading, options.digits),
    }),
  };
}

function find(given: ModifiedReportOptions, context: Context): Findings {
  const { subjects, problem, point } = readInputs([given.method], given, context);
  const [subject] = subjects;
  const { name, value } = subject;
  const options = { ...given, digits: digitsFor(subjects, given) };
  const { order = 4, maxTrees } = options;
  const isSecondOrder = !(value instanceof Series) && isSecondOrderMultistep(value);
  // Those tables leave out the trees with no term, whose number is not known before.
  if (!problem && !isSecondOrder && options.hamiltonian === undefined) {
    context.expectRows(treesOf(subject, options));
  }
  const size = { ...options, maxTrees: maxTrees ?? limits.substitutedTrees };
  const field = options.modifying
    ? orThrow(modifyingIntegrator(requireMap(seriesThrough(subject, size)), size))
    : value instanceof Series
      ? modifiedField(seriesThrough(subject, options))
      : modifiedEquationOrThrow(value, { order: isSecondOrder ? order + 1 : order, maxTrees });

  if (options.hamiltonian !== undefined) {
    if (problem) fail("invalid-input", "--hamiltonian lists trees, and does not go with a problem");
    return hamiltonianReport(subject, field, options);
  }
  const title = `${options.modifying ? "Modifying integrator" : "Modified equation"} of ${name}`;
  const report = isSecondOrder
    ? accelerationReport(title, field, options)
    : seriesFindings(title, [{ heading: "coefficient", values: field }], options);
  if (!problem) return report;
  return onProblem(
    report,
    `${title}: the time derivatives`,
    orThrow(expandSeries(field, problem, point)),
    options.digits,
  );
}

/** `bseries modified`: the modified equation, the modifying integrator or the modified Hamiltonian. */
export function modifiedReport(options: ModifiedReportOptions): Result<Report> {
  return reporting(
    options,
    { ...potentialShape, ode: "text", modifying: "boolean", hamiltonian: "any" },
    (context) => find(options, context),
  );
}
