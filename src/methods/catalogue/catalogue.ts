/** Looks up a method of the catalogue by any of its names, however that is spelt. */

import { bare, unknownName } from "../../core/names.js";
import { requireA } from "../../core/options.js";
import { collocationFamilies, collocationOf } from "../kinds/collocation.js";
import type { Method } from "../kinds/table.js";
import { contents } from "./contents.js";

/** The names that `catalogueMethod` knows, each with a line of description. */
export const catalogue: ReadonlyMap<string, string> = new Map(
  contents.map(([name, text]) => [name, text]),
);

/** What reports say of the entries that authors define in more than one way. */
export const conventions: ReadonlyMap<string, string> = new Map([
  [
    "robert-asselin",
    "The filter replaces y_n by y_n + nu (y_(n+1) - 2y_n + y_(n-1)). Some authors write nu/2 for this nu.",
  ],
]);

export const otherNames = new Map(
  Object.entries({
    "average-vector-field": "avf",
    "explicit-euler": "euler forwardeuler",
    "implicit-euler": "backwardeuler",
    trapezoidal: "cranknicolson trapezoid",
    "bogacki-shampine": "bs3 rk23 ode23",
    fehlberg: "rkf45",
    "dormand-prince": "dopri5 dopri dp5 rk45 ode45",
    "tsitouras-5": "tsit5 tsitouras",
    "stormer-verlet": "verlet stoermerverlet",
    "triple-jump": "yoshida4 forestruth",
    "milne-simpson": "milne",
    "lambert-watson": "lambertwatson4",
    "quinlan-tremaine": "quinlantremaine8",
  }).flatMap(([name, others]) => others.split(" ").map((other) => [other, name] as const)),
);

export function catalogueMethod(typed: string): Method {
  requireA("text", "the name of a method", typed);
  const wanted = bare(otherNames.get(bare(typed)) ?? typed);
  // The list ends at 12 stages, but collocation does not.
  const [, rule, stages = "0"] = /^(\D+)(\d+)$/.exec(wanted) ?? [];
  const larger = collocationFamilies.find((known) => bare(known) === rule && Number(stages) > 12);
  if (larger) return collocationOf(larger, Number(stages));
  const [name, , build] =
    contents.find(([known]) => bare(known) === wanted) ??
    unknownName("method", typed, [...catalogue.keys(), ...otherNames.keys()]);
  return { ...build(), name };
}
