/** The head of the report on parasitic components: what each of them does, in words. */

import { unlessUndecided } from "../../algebra/rings/verdict.js";
import { type Behaviour, behaviourOf } from "../../analysis/parasitic/behaviour.js";
import type { ParasiticEquations } from "../../analysis/parasitic/equations.js";
import type { Growth } from "../../analysis/parasitic/growth.js";
import type { Leaf } from "../../analysis/parasitic/trees.js";
import { orbitBandsOf } from "../../analysis/stability/stability.js";
import { groupBy, range } from "../../core/arrays.js";
import {
  type Cell,
  notation,
  type Paragraph,
  paragraph,
  prose,
  type Table,
  text,
} from "../../render/tables/cell.js";
import type { CommonOptions } from "./commands.js";
import { methodOf, type Subject } from "./input.js";
import { bandsInWords, rootTable, shortly, spacingNotes } from "./roots.js";

/** Each follows "z1 and z2", and so is in the plural, with the singular's ending in brackets. */
const behaviours: Record<Behaviour, string> = {
  decays: "die(s) out within a few steps",
  explodes: "grow(s) by a fixed factor in every step, however small h is",
  polynomial: "grow(s) like a power of the number of steps: the method is not zero-stable",
  follows: "behave(s) like a perturbation of the solution",
  "grows-if-damped": "grow(s) where perturbations of the solution decay",
  "grows-if-oscillating": "grow(s) exponentially where the solution oscillates",
  neutral: "neither grow(s) nor decay(s) where the solution oscillates",
  damped: "slowly die(s) out where the solution oscillates",
  unforced: "feel(s) the problem only at a higher order",
  partitioned:
    "feel(s) only one colour's diagonal block of f', which vanishes for a separable Hamiltonian",
};

/** The name of a component or of its derivative, in plain text and in LaTeX. */
export function namesOfLeaf(
  { root, derivative }: Leaf,
  colours = 1,
): [plain: string, latex: string] {
  const primes = "'".repeat(derivative);
  if (root === 0 && colours === 1) return [`y${primes}`, `y${primes}`];
  const letter = root < colours ? "y" : "z";
  return [`${letter}${root}${primes}`, `${letter}_{${root}}${primes}`];
}

function growthInWords(growth: Growth, isPartitioned: boolean): string {
  const { verdict, rate = 0, power = 0, isLowerBound, isFrozen, dependsOn: open = [] } = growth;
  if (verdict === "undecided") {
    return `may or may not grow on this problem: that depends on ${open.join(", ") || "digits that are not given"}. Give values with --set, or simulate a run`;
  }
  const where = isFrozen ? "with f' frozen at this point" : "on this problem";
  if (verdict === "steady") {
    return `show(s) no exponential growth ${where}${isPartitioned ? ", at the lowest order in h" : ""}`;
  }
  const exponent = [shortly(rate, 4), power === 0 ? "" : power === 1 ? "h" : `h^${power}`, "t"]
    .filter(Boolean)
    .join(" ");
  return `${verdict === "grows" ? "grow" : "decay"}(s) ${where}, ${isLowerBound ? "at least as fast as" : "like"} exp(${exponent.replace(/^(-?)1 /, "$1")})`;
}

/** One sentence for all components that do the same. */
function verdictsOn(
  equations: ParasiticEquations,
  growths: readonly (Growth | undefined)[] | undefined,
): Paragraph[] {
  const { roots, colours = 1 } = equations;
  const phraseOf = (root: number): string => {
    const [growth, behaviour] = [growths?.[root], behaviourOf(equations, root)];
    if (growth) return growthInWords(growth, colours > 1);
    if (behaviour) return behaviours[behaviour];
    return colours > 1
      ? "may or may not grow: that depends on the problem"
      : "may or may not grow: that depends on the symbols, or on digits that are not given";
  };
  return [...groupBy(range(colours, roots.length), phraseOf)].map(([phrase, own]) => {
    const names = own.map((root) => `z${root}`);
    const isRun = own.length > 2 && own[own.length - 1] - own[0] === own.length - 1;
    const subject = isRun
      ? `${names[0]} to ${names[own.length - 1]}`
      : names.join(", ").replace(/, (?!.*,)/, " and ");
    return paragraph(
      `For small h and small amplitudes, ${subject} ${phrase.replaceAll("(s)", own.length > 1 ? "" : "s")}.`,
    );
  });
}

export function componentSummary(
  subject: Subject,
  equations: ParasiticEquations,
  growths: readonly (Growth | undefined)[] | undefined,
  options: CommonOptions,
): Table {
  const { roots, resonances, degree, zeroRoots, spacing, colours = 1 } = equations;
  const label = (root: number): string => namesOfLeaf({ root, derivative: 0 }, colours)[0];
  const driving = resonances.map(
    ({ factors, root }) => `${factors.map(label).join(" ")} drives ${label(root)}`,
  );
  const hasParasites = roots.length > colours;
  const bands = hasParasites ? unlessUndecided(() => orbitBandsOf(methodOf(subject))) : undefined;
  const notes = [
    ...(hasParasites
      ? verdictsOn(equations, growths)
      : [prose`ρ has no parasitic root other than 0.`]),
    ...(hasParasites
      ? [
          prose`That comes from expansions about h = 0, which cannot show an instability at single step sizes.`,
        ]
      : []),
    ...(bands?.length
      ? [
          prose`On a circular Kepler orbit the method is unstable at ${bandsInWords(bands)} steps per orbit: see stability.`,
        ]
      : []),
    prose`The solution is ${notation("y_n = Σ ζ^n z(nh)", "y_n = \\sum \\zeta^n z(nh)")}, with one component z for each product ζ of roots.`,
    ...spacingNotes(spacing),
    ...(zeroRoots > 0
      ? [
          prose`The root 0 leaves a transient, which at each power of h ends after finitely many steps.`,
        ]
      : []),
    ...(hasParasites && degree > 1
      ? [paragraph(`Resonances through degree ${degree}: ${driving.join("; ") || "none"}.`)]
      : []),
  ];
  const names = (places: readonly number[]): Cell => text(places.map(label).join(", "));
  return { ...rootTable(`Parasitic equations of ${subject.name}`, roots, options, names), notes };
}
