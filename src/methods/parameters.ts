import { type Bindings, readBindings } from "../algebra/expression/evaluate.js";
import { type Exact, symbolsOf, vanishes } from "../algebra/numbers/exact.js";
import { exactRing as E, substitution } from "../algebra/numbers/exact-ring.js";
import { range } from "../core/arrays.js";
import { at, attempt, fail, type Result } from "../core/errors.js";
import { limits } from "../core/limits.js";
import { validated } from "./kinds/consistency.js";
import { Entries } from "./kinds/entries.js";
import {
  type GenericMethod,
  type LinearMultistep,
  type Method,
  type MultistepMethod,
  parametersOf,
  requireMethod,
  type ShiftSum,
  type Tableau,
} from "./kinds/method.js";
import { nuOf } from "./kinds/multistep.js";
import { shiftSum } from "./kinds/shifts.js";

type Values = ReadonlyMap<string, Exact>;

/** The settings that bear on a value, for a message. */
function settingsIn(x: Exact, values: Values): string {
  return symbolsOf([x])
    .flatMap((name) => (values.has(name) ? [`${name} = ${values.get(name)}`] : []))
    .join(", ");
}

function putting(values: Values): (x: Exact) => Exact {
  const image = substitution(values);
  return (x) => {
    const result = attempt(() => image(x));
    if (result._tag === "Right") return result.right;
    if (result.left.kind !== "division-by-zero") throw result.left;
    const problem = `${settingsIn(x, values)} puts a zero in the denominator of the entry ${x}`;
    return fail("division-by-zero", `${problem}; a step, or any other divisor, must not be zero`);
  };
}

function requireMass(method: LinearMultistep, values: Values): void {
  const [mass] = nuOf(method, 0);
  const image = attempt(() => substitution(values)(mass));
  if (image._tag === "Left" || !vanishes(image.right)) return;
  const cause = `ν_0 = ${mass} vanishes, so the highest derivative drops out of the equation`;
  fail("degenerate", `the method is degenerate at ${settingsIn(mass, values)}: ${cause}`);
}

function putInMultistep(method: MultistepMethod, values: Values): MultistepMethod {
  const put = putting(values);
  const inShifts = (terms: ShiftSum): ShiftSum =>
    shiftSum(terms.map(({ shift, weight }) => ({ shift: put(shift), weight: put(weight) })));
  const [rho, sigma] = [inShifts(method.rho), inShifts(method.sigma)];
  requireMass(method, values);
  return validated({ ...method, rho, sigma });
}

function putInGeneric(method: GenericMethod, values: Values): GenericMethod {
  requireMass(method, values);
  const put = putting(values);
  const earlier = [...method.values].map(([name, value]) => [name, put(value)] as const);
  return { ...method, values: new Map([...values, ...earlier]) };
}

function putIn(method: Method, values: Values): Method {
  const put = putting(values);
  const inTableau = ({ A, b }: Tableau): Tableau => ({
    A: A.map((row) => row.map(put)),
    b: b.map(put),
  });
  switch (method.kind) {
    case "runge-kutta":
      return { ...method, ...inTableau(method) };
    case "partitioned":
      return { ...method, parts: method.parts.map(inTableau) };
    case "nystrom":
      return { ...method, ...inTableau(method), c: method.c.map(put), bBar: method.bBar.map(put) };
    case "splitting":
      return { ...method, flows: method.flows.map((flow) => ({ ...flow, step: put(flow.step) })) };
    case "composition":
      return { ...method, method: putIn(method.method, values), steps: method.steps.map(put) };
    case "average-vector-field":
      return method;
    case "multistep":
      return putInMultistep(method, values);
    case "partitioned-multistep":
      return { ...method, parts: method.parts.map((part) => putInMultistep(part, values)) };
    case "generic":
      return putInGeneric(method, values);
  }
}

/** The names that `withParameters` accepts. */
export function settableIn(method: Method): string[] {
  const generic =
    method.kind === "generic" ? range(0, limits.steps / 2).map((k) => `nu_${2 * k}`) : [];
  return [...parametersOf(method), ...generic];
}

/** The method with numbers or formulas put for some of its symbols, all at once. */
export function withParameters(method: MultistepMethod, values: Bindings): Result<MultistepMethod>;
export function withParameters(method: LinearMultistep, values: Bindings): Result<LinearMultistep>;
export function withParameters(method: Method, values: Bindings): Result<Method>;
export function withParameters(method: Method, values: Bindings): Result<Method> {
  return attempt(() => {
    requireMethod(method);
    const entries = new Entries();
    const given = [...readBindings(E, values, settableIn(method))];
    const usable = given.map(
      ([name, value]) => [name, at(name, () => entries.decidable(value))] as const,
    );
    return { ...putIn(method, new Map(usable)), ...entries.describe(method.name, method) };
  });
}
