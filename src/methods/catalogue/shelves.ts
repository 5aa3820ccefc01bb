/** The catalogue as one browses it: in groups, with each numbered family as one entry. */

import { groupBy, keysOf } from "../../core/arrays.js";
import { catalogue } from "./catalogue.js";

export interface Listing {
  /** A family has K in place of its number. */
  readonly name: string;
  readonly description: string;
  /** The least and the greatest K of a family. */
  readonly numbers?: readonly [from: number, to: number];
}

/** The catalogue in its order. Only a long numbered family counts as one. */
export function listings(): Listing[] {
  const families = groupBy(catalogue, ([name]) => name.replace(/\d+/, "K"));
  return [...families].flatMap(([pattern, members]): Listing[] => {
    if (members.length <= 10) return members.map(([name, description]) => ({ name, description }));
    const numbers = members.map(([name]) => Number(/\d+/.exec(name)?.[0]));
    const description = members[members.length - 1][1].replace(/\d+/, "K");
    return [{ name: pattern, description, numbers: [Math.min(...numbers), Math.max(...numbers)] }];
  });
}

/** Each entry stands on the first shelf whose pattern its name fits. */
const patterns: Readonly<Record<string, RegExp>> = {
  "Explicit Runge-Kutta methods": /^(explicit-[em]|heun|ralston|kutta|ssprk|rk4|three-eighths)/,
  "Embedded pairs": /^(cash|dormand|bogacki|fehlberg|tsitouras|dop853)/,
  "Implicit Runge-Kutta methods": /^(implicit-[em]|trapezoidal|gauss|radau|lobatto-iii)/,
  "Partitioned and Nyström methods": /^(symplectic-euler|nystrom)|pair/,
  "Splittings and compositions": /^(lie-trotter|strang|ruth|triple-jump|suzuki|yoshida|blanes)/,
  "Multistep methods for y' = f(y)": /^(adams|bdf|leapfrog|milne|robert)/,
  "Multistep methods for y'' = f(y)": /^(five-point|stormer|numerov|lambert|quinlan|cowell)/,
  "Families in symbols": /^generic|stage$/,
  "Other methods": /^/,
};

export function shelves(): Map<string, Listing[]> {
  const all = groupBy(listings(), ({ name }) =>
    keysOf(patterns).find((title) => patterns[title].test(name)),
  );
  return new Map(keysOf(patterns).map((title) => [title, all.get(title) ?? []]));
}

/** Names that books use for another entry too. */
export const namesakes: ReadonlyMap<string, string> = new Map([
  ["explicit-midpoint", "Some books give this name to the two-step rule, which is leapfrog here."],
  [
    "leapfrog",
    "For y'' = f(y), books give this name to stormer-verlet. Runge's one-step rule is explicit-midpoint.",
  ],
]);
