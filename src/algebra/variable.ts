import type { Exact } from "./exact.js";
import type { ElementaryFunction } from "./ring.js";

/** What an indeterminate stands for. */
export type Meaning =
  | { readonly kind: "symbol" }
  | { readonly kind: "elementary"; readonly callee: ElementaryFunction; readonly argument: Exact }
  | {
      readonly kind: "unspecified";
      readonly callee: string;
      /** How often the function is differentiated in each of its arguments. */
      readonly derivatives: readonly number[];
      readonly arguments: readonly Exact[];
    };

/** An indeterminate of a polynomial: a symbol, or the value of a function such as `sqrt(3)`. */
export interface Variable {
  readonly name: string;
  /** Identifies and sorts variables: symbols come first, and `nu_2` before `nu_10`. */
  readonly key: string;
  readonly meaning: Meaning;
}

export function variable(name: string, meaning: Meaning = { kind: "symbol" }): Variable {
  const padded = name.replace(/\d+/g, (digits) => String.fromCharCode(48 + digits.length) + digits);
  return { name, key: (meaning.kind === "symbol" ? "0" : "1") + padded, meaning };
}

/** The square of a variable that stands for a square root. */
export function radicand({ meaning }: Variable): Exact | undefined {
  return meaning.kind === "elementary" && meaning.callee === "sqrt" ? meaning.argument : undefined;
}

/** The sorted union of two sorted lists: the first list itself, if it holds the second. */
export function unite(a: readonly Variable[], b: readonly Variable[]): readonly Variable[] {
  if (a === b) return a;
  const union: Variable[] = [];
  let i = 0;
  for (const next of b) {
    while (i < a.length && a[i].key < next.key) union.push(a[i++]);
    if (i === a.length || a[i].key !== next.key) union.push(next);
  }
  return union.length === i ? a : union.concat(a.slice(i));
}
