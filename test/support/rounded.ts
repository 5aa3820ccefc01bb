import * as b from "../../src/index.js";
import { fixture, method, ok } from "./helpers.js";

export type Rounder = (entry: b.Coefficient) => b.Coefficient;

const long = (entry: b.Coefficient) => ok(b.toDecimal(entry, 40));

/** The ways in which people cut a number short. */
export const roundings: Record<string, (digits: number) => Rounder> = {
  decimals: (digits) => (entry) => long(entry).toFixed(digits),
  "significant digits": (digits) => (entry) => long(entry).toPrecision(digits),
};

export interface Published {
  source: string;
  order: number;
  A: readonly (readonly b.Coefficient[])[];
  b: readonly b.Coefficient[];
}

export function fromCatalogue(source: string, order: number): Published {
  return { ...(method(source) as b.RungeKuttaMethod), source, order };
}

export const published: Published[] = fixture("tableaux.json").map(({ rows, ...rest }) => {
  const split = rows.map((row) => row.split(" "));
  return { ...rest, A: split.slice(0, -1), b: split.at(-1) };
});

export const roundedTableau = ({ A, b: weights }: Published, round: Rounder) =>
  ok(b.rungeKutta({ A: A.map((row) => row.map(round)), b: weights.map(round) }));

export function roundedMultistep(m: b.Method, round: Rounder) {
  const { derivative, rho, sigma } = m as b.MultistepMethod;
  const cut = (terms: b.ShiftSum) =>
    terms.map(({ shift, weight }) => ({ shift, weight: round(weight) }));
  return ok(b.multistepMethod({ derivative, rho: cut(rho), sigma: cut(sigma) }));
}
