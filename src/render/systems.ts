/** Writes a system of polynomial equations for a computer algebra system to solve. */

import { exactFormula } from "../algebra/algebraic/rational-function.js";
import { type Exact, variablesOf } from "../algebra/polynomials/exact.js";
import { mapNames, plainText } from "../algebra/polynomials/formula.js";
import { forPython } from "../algebra/polynomials/python.js";
import { exactRing as E } from "../algebra/values/exact-ring.js";
import { fail } from "../core/errors.js";

export const algebraSystems = ["singular", "sympy", "mathematica"] as const;

/** Names that could be a system's own get a letter in front. Mathematica has no underscores, and takes subscripts. */
function nameIn(system: (typeof algebraSystems)[number], name: string): string {
  if (system === "sympy") {
    return forPython(name).replace(/^(?=x*(sqrt|symbols|solve|conditions|unknowns|print)$)/, "x");
  }
  if (system === "singular") return /^[a-z]$|_\d/.test(name) ? name : `@${name}`;
  const [base, ...indices] = name.split("_").map((part) => part.replace(/^(?=x*([A-Z]|$))/, "x"));
  return indices.length === 0
    ? base
    : `Subscript[${[base, ...indices.map((own) => (/^\d/.test(own) ? own : `"${own}"`))].join(", ")}]`;
}

export function writeSystem(
  equations: readonly Exact[],
  unknowns: readonly string[],
  system: (typeof algebraSystems)[number],
): string {
  const stranger = equations
    .flatMap(variablesOf)
    .find(
      (v) => !unknowns.includes(v.name) && (system === "singular" || !/^sqrt\(\d+\)$/.test(v.name)),
    );
  if (stranger) {
    fail(
      "mismatch",
      `the conditions hold ${stranger.name}, which is not written for ${system}; name it by a symbol`,
    );
  }
  const names = unknowns.map((name) => nameIn(system, name));
  const written = (equations.length > 0 ? equations : [E.zero]).map((x) =>
    plainText(mapNames(exactFormula(x), (own) => ({ ...own, name: nameIn(system, own.name) }))),
  );
  const listed = (items: readonly string[]): string => items.map((item) => `  ${item}`).join(",\n");
  const lines = {
    singular: () => [
      `ring family = 0, (${names.join(", ")}), dp;`,
      `ideal conditions =\n${listed(written)};`,
      "std(conditions);",
    ],
    sympy: () => [
      "from sympy import solve, sqrt, symbols",
      `unknowns = [${names.join(", ")}] = symbols("${names.join(" ")}", seq=True)`,
      `conditions = [\n${listed(written.map((own) => own.replaceAll("^", "**")))}\n]`,
      "print(solve(conditions, unknowns, dict=True))",
    ],
    mathematica: () => [
      `Solve[{\n${listed(written.map((own) => `${own.replace(/sqrt\((\d+)\)/g, "Sqrt[$1]")} == 0`))}\n}, {${names.join(", ")}}, Reals]`,
    ],
  }[system]();
  return `${lines.join("\n")}\n`;
}
