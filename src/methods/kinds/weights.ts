import type { Matrix } from "../../algebra/structures/matrix.js";
import { dot, isZero, ratio, type Ring, times } from "../../algebra/structures/ring.js";
import { filled, memoise, range } from "../../core/arrays.js";
import { reportProgress } from "../../core/progress.js";
import { exactFlowValues } from "../../series/construct.js";
import { black, white } from "../../trees/rooted.js";
import type { TreeTable } from "../../trees/table.js";

/** The coefficients a(t) of one-step methods, each by its recursion over trunk ∘ branch. */

type Vector<A> = readonly A[];

function entrywise<A>(ring: Ring<A>, u: Vector<A>, v: Vector<A>): A[] {
  return u.map((x, i) => ring.mul(x, v[i]));
}

/** Multiplication by a matrix, which skips its zeros. */
function operator<A>(ring: Ring<A>, matrix: Matrix<A>): (v: Vector<A>) => A[] {
  const columns = matrix.map((row) => range(0, row.length).filter((j) => !isZero(ring, row[j])));
  const entries = matrix.map((row, i) => columns[i].map((j) => row[j]));
  return (v) =>
    entries.map((row, i) =>
      dot(
        ring,
        row,
        columns[i].map((j) => v[j]),
      ),
    );
}

/** a(t) = b·Φ(t), where Φ(t) is the product over the children of AΦ(child), stage by stage. */
export function rungeKuttaWeights<A>(
  ring: Ring<A>,
  table: TreeTable,
  parts: readonly { readonly A: Matrix<A>; readonly b: Vector<A> }[],
): A[] {
  const operators = parts.map((part) => operator(ring, part.A));
  const ones = filled(parts[0].b.length, ring.one);
  const products: Vector<A>[] = [];
  const stages: Vector<A>[] = [];
  // Most trees have the highest order. They need no Φ of their own, and they share few trunks.
  const weighted = memoise((t: number) => entrywise(ring, parts[table.colour[t]].b, products[t]));
  return range(0, table.size).map((i) => {
    reportProgress("finding the weights", i, table.size);
    const t = table.trunk[i];
    const b = table.branch[i];
    if (t >= 0 && table.orderOf[i] === table.order) return dot(ring, weighted(t), stages[b]);
    const phi = t < 0 ? ones : entrywise(ring, products[t], stages[b]);
    products.push(phi);
    stages.push(operators[table.colour[i]](phi));
    return dot(ring, parts[table.colour[i]].b, phi);
  });
}

/** The same for y'' = f(y), where a white vertex and the black one above it share one factor A. */
export function nystromWeights<A>(
  ring: Ring<A>,
  table: TreeTable,
  method: { readonly A: Matrix<A> } & Record<"b" | "bBar" | "c", Vector<A>>,
): A[] {
  const applyA = operator(ring, method.A);
  const vectors: Vector<A>[] = [filled(method.b.length, ring.one), method.c];
  return range(0, table.size).map((i) => {
    const b = table.branch[i];
    if (table.colour[i] === white) {
      if (b < 0) return ring.one;
      vectors.push(applyA(vectors[b]));
      return dot(ring, method.bBar, vectors[b]);
    }
    if (i !== black) vectors.push(entrywise(ring, vectors[table.trunk[i]], vectors[b]));
    return dot(ring, method.b, vectors[i]);
  });
}

/** a([t_1, …, t_k]) = a(t_1) … a(t_k)/(k + 1). */
export function averageVectorFieldWeights<A>(ring: Ring<A>, table: TreeTable): A[] {
  const degrees: number[] = [];
  const values: A[] = [];
  for (let i = 0; i < table.size; i++) {
    const t = table.trunk[i];
    const k = t < 0 ? 0 : degrees[t] + 1;
    degrees.push(k);
    values.push(
      t < 0 ? ratio(ring, 1) : times(ring, ring.mul(values[t], values[table.branch[i]]), k, k + 1),
    );
  }
  return values;
}

/** The exact flow of one part of the field: 1/γ on the trees that have only its colour. */
export function partialFlowWeights<A>(ring: Ring<A>, table: TreeTable, colour: number): A[] {
  const isPure: boolean[] = [];
  return exactFlowValues(ring, table).map((value, i) => {
    const t = table.trunk[i];
    isPure.push(t < 0 ? i === colour : isPure[t] && isPure[table.branch[i]]);
    return isPure[i] ? value : ring.zero;
  });
}
