import { toExact } from "../algebra/expression/read.js";
import { magnitude } from "../algebra/numbers/approximate.js";
import type { Exact } from "../algebra/numbers/exact.js";
import { exactRing } from "../algebra/numbers/exact-ring.js";
import { attempt, fail, orThrow, type Result } from "../core/errors.js";
import { asInteger, asText, fieldsOf, type Json, listOf, parseJson } from "../core/json.js";
import { oneOf } from "../core/names.js";
import { tableFor } from "../series/construct.js";
import { anySeries, requireSeries, type Series } from "../series/series.js";
import { belongsTo, describeFamily } from "../trees/family.js";
import { fromLevels, type LevelSequence, toLevels } from "../trees/notation.js";
import type { RootedTree } from "../trees/rooted.js";
import type { SizeOptions } from "../trees/table.js";

const currentVersion = 1;

export interface SavedSeries {
  readonly kind: "series";
  readonly version: number;
  readonly colours: number | "second-order";
  readonly order: number;
  readonly constant: string;
  readonly tolerance?: number;
  readonly terms: readonly (LevelSequence & { readonly coefficient: string })[];
}

export function savedSeries({ ring, family, order, constant, terms }: Series<Exact>): SavedSeries {
  return {
    kind: "series",
    version: currentVersion,
    colours: family.kind === "second-order" ? family.kind : family.colours,
    order,
    constant: `${constant}`,
    tolerance: ring.tolerance,
    terms: [...terms].map(([tree, value]) => ({ ...toLevels(tree), coefficient: `${value}` })),
  };
}

/** The series as versioned JSON, which `loadSeries` reads back exactly. */
export function saveSeries(series: Series<Exact>): string {
  return JSON.stringify(savedSeries(requireSeries(series)));
}

export function requireVersion(version: number | undefined): void {
  if (version === undefined || version === currentVersion) return;
  const known = `this release reads version ${currentVersion}`;
  fail("invalid-input", `the file has format version ${version}, and ${known}; upgrade bseries`);
}

function readTerm(json: Json): [RootedTree, Exact] {
  const { required, optional } = fieldsOf(json, ["levels", "colours", "coefficient"], "ignore");
  const [levels, colours] = [
    required("levels", listOf(asInteger)),
    optional("colours", listOf(asInteger)),
  ];
  return [orThrow(fromLevels(levels, colours)), required("coefficient", (x) => toExact(asText(x)))];
}

export function seriesFromJson(json: Json, options: SizeOptions): Series<Exact> {
  const keys = ["kind", "version", "colours", "order", "constant", "tolerance", "terms"] as const;
  const { required, optional } = fieldsOf(json, keys, "ignore");
  required("kind", (kind) => oneOf("kind", asText(kind), ["series"]));
  requireVersion(required("version", asInteger));
  const colours = required("colours", (x) => (x === "second-order" ? x : asInteger(x)));
  const table = tableFor({ ...options, colours, order: required("order", asInteger) });
  const values: Exact[] = [];
  const terms = required("terms", listOf(readTerm));
  for (const [tree, value] of terms) {
    if (!belongsTo(table.family, tree) || tree.order > table.order) {
      fail(
        "mismatch",
        `${tree} is not among ${describeFamily(table.family)} through order ${table.order}`,
      );
    }
    if (table.indexOf(tree) in values) fail("invalid-input", `the tree ${tree} is given twice`);
    values[table.indexOf(tree)] = value;
  }
  if (terms.length < table.size) {
    fail(
      "invalid-input",
      `there are ${terms.length} terms, but order ${table.order} has ${table.size} trees`,
    );
  }
  const tolerance = optional("tolerance", (x) => magnitude(toExact(asText(x))));
  return anySeries(
    tolerance ? { ...exactRing, tolerance } : exactRing,
    required("constant", (x) => toExact(asText(x))),
    table,
    values,
  );
}

/** Reads what `saveSeries` or `bseries series --format json` wrote. */
export function loadSeries(text: string, options: SizeOptions = {}): Result<Series<Exact>> {
  return attempt(() => seriesFromJson(parseJson(text), options));
}
