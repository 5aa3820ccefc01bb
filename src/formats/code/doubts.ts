/** Refuses arrays whose roles are in doubt, and says how the user can settle that. */

import { vanishes } from "../../algebra/polynomials/exact.js";
import { largest } from "../../core/arrays.js";
import { orNothing } from "../../core/errors.js";
import type { Method } from "../../methods/kinds/table.js";
import { refuse, type TextLine } from "../text/cells.js";
import type { Arrays } from "./arrays.js";
import { isScalar, roleOf } from "./roles.js";

/** Lists that other kinds of method have, and the roles that would read them so. */
const elsewhere: readonly (readonly [RegExp, (name: string) => string])[] = [
  [/^(bp|bprime|bdash|bdot|bv|bd)$/, (name) => `kind=nystrom, bBar=b, b=${name}`],
  [/^(bbar|bq|bx)$/, (name) => `kind=nystrom, bBar=${name}`],
  [/^(bi|bimp|bimplicit|bexp|bexplicit)$/, (name) => `kind=additive, A2=…, b2=${name}`],
];

export function arraysFound(arrays: Arrays): string {
  const shapes = arrays.definitions.slice(0, 12).map(({ name, value }) => {
    const own = orNothing(value) ?? "";
    const width = isScalar(own) ? 0 : largest(own.map((row) => (isScalar(row) ? 0 : row.length)));
    return `${name} (${own === "" ? "unread" : width > 0 ? `${own.length}×${width}` : own.length})`;
  });
  return shapes.length > 0 ? `the arrays are ${shapes.join(", ")}` : "it has no arrays";
}

/** An array that is left over may be the part that makes the method one of another kind. */
export function requireNoDoubt(
  arrays: Arrays,
  method: Method,
  isHelper: (name: string) => boolean,
): void {
  if (method.kind !== "runge-kutta" || arrays.roles.has("kind")) return;
  const stages = method.b.length;
  const doubt = (line: TextLine, problem: string, ...ways: string[]): never =>
    refuse(
      line,
      `${problem}; ${arraysFound(arrays)}. Say which is meant: ${[...ways, "kind=runge-kutta"].map((way) => `--as "${way}"`).join(" or ")}`,
    );
  for (const { line, name, value, isSparse } of arrays
    .leftOver()
    .filter((own) => !isHelper(own.name))) {
    const own = orNothing(value) ?? "";
    if (isScalar(own) || stages < 2) continue;
    const isSquare =
      own.every((row) => !isScalar(row) && row.length <= stages) &&
      (own.length === stages || (isSparse && own.length < stages && roleOf(name) !== undefined));
    if (isSquare) {
      doubt(
        line,
        `${name} has the shape of a stage matrix, and is not used`,
        `kind=rosenbrock, Gamma=${name}`,
        `kind=additive, A2=${name}, b2=…`,
      );
    }
    const [, way] =
      elsewhere.find(([pattern]) => pattern.test(name.toLowerCase().replaceAll("_", ""))) ?? [];
    if (way && own.length === stages) {
      doubt(line, `${name} is a name that other kinds of method use`, way(name));
    }
  }
  const gamma = arrays.names.leftOver("gamma");
  if (gamma && method.A.every((row, i) => vanishes(row[i]))) {
    doubt(gamma.line, "gamma is not used, and could be the diagonal of A", "diagonal=gamma");
  }
}

/** The ways to settle a doubt: whole answers, or one of the `kinds` with one of the `roles` for each array. */
export type Doubt = Readonly<Record<"ways" | "arrays" | "roles" | "kinds", readonly string[]>>;

/** What the message of a refusal offers for `--as`. */
export function rolesOffered(message: string): Doubt {
  const listed = /the arrays are (.*?\))(?:\. |$)/m.exec(message)?.[1] ?? "";
  return {
    ways: [...message.matchAll(/--as "([^"…]+)"/g)].map(([, way]) => way),
    arrays: [...listed.matchAll(/([^\s,]+) \(/g)].map(([, name]) => name),
    roles:
      "A b c bHat dense diagonal A2 b2 Gamma alpha beta U V M bBar APrime kick drift steps half".split(
        " ",
      ),
    kinds:
      "runge-kutta low-storage additive rosenbrock nystrom splitting composition multistep general-linear continuous-stage".split(
        " ",
      ),
  };
}
