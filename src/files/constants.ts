import type { Coefficient } from "../algebra/expression/read.js";
import { canonicalName, tokenise } from "../algebra/expression/tokens.js";
import { caught, quote } from "../core/errors.js";
import { limits, requireWithin } from "../core/limits.js";
import type { Constants } from "../methods/kinds/entries.js";
import type { TableauInput } from "../methods/kinds/tableau.js";
import { entryAt, refuse, type TextLine } from "./cells.js";
import type { Assignment } from "./statements.js";

/** Named formulas, each with the line that gave it. */
export type NamedFormulas = ReadonlyMap<
  string,
  { readonly line: TextLine; readonly formula: string }
>;

function namesIn(formula: Coefficient): string[] {
  return tokenise(String(formula)).flatMap(({ kind, text }) => (kind === "name" ? [text] : []));
}

/** The names that the formulas use, directly or through others, each after those that it needs. */
function usedBy(formulas: readonly Coefficient[], definitions: NamedFormulas): Set<string> {
  const used = new Set<string>();
  const visit = (name: string, path: readonly string[]): void => {
    const definition = definitions.get(name);
    if (definition === undefined || used.has(name)) return;
    if (path.includes(name)) refuse(definition.line, `${name} is defined by way of itself`);
    requireWithin(
      `line ${definition.line.number}: the depth of definitions`,
      path.length,
      limits.nesting,
    );
    for (const other of namesIn(definition.formula)) visit(other, [...path, name]);
    used.add(name);
  };
  for (const name of formulas.flatMap(namesIn)) visit(name, []);
  return used;
}

/** A name with indices that no entry uses is likely a mistyped entry. Those of e and d are other weights. */
const entryLike = /^(?![de]_?[\d[({])\D+\d/i;

/** The constants that a tableau uses. Of the other assignments, some are refused and the rest draw a warning. */
export function constantsOf(
  tableau: TableauInput,
  entries: NamedFormulas,
  assignments: readonly Assignment[],
): { constants: Constants; warnings: string[] } {
  const definitions = new Map(entries);
  for (const { line, target, value } of assignments) {
    const name = canonicalName(target);
    if (definitions.has(name)) refuse(line, `${target} is given twice`);
    // Until it is known to be used, it may as well be prose.
    const formula = caught(() => entryAt(line, value));
    if (formula._tag === "Right") definitions.set(name, { line, formula: formula.right });
  }
  const formulas = [...tableau.A.flat(), ...tableau.b, ...(tableau.c ?? [])];
  const used = usedBy(formulas, definitions);
  const mentioned = new Set(
    [...formulas, ...[...used].map((name) => definitions.get(name)?.formula ?? "")].flatMap(
      namesIn,
    ),
  );
  const warnings = assignments.flatMap(({ line, target, value }) => {
    if (mentioned.has(canonicalName(target))) {
      // This gives the error in a definition that could not be read.
      entryAt(line, value);
      return [];
    }
    if (entryLike.test(target)) {
      refuse(line, `expected a[i,j], b[i] or c[i] but found ${quote(line.text.trim())}`);
    }
    return [`line ${line.number}: no entry uses ${quote(target)}`];
  });
  return {
    constants: new Map([...definitions].map(([name, { formula }]) => [name, formula])),
    warnings,
  };
}
