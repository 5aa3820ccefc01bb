import type { Coefficient } from "../../algebra/expression/read.js";
import { exactRing as E, isNegligible } from "../../algebra/numbers/exact-ring.js";
import type { Exact } from "../../algebra/numbers/exact.js";
import { identityMatrix, type Matrix, matrixOf } from "../../algebra/structures/matrix.js";
import { dot, isZero, type Ring, sum } from "../../algebra/structures/ring.js";
import { filled, memoise, range } from "../../core/arrays.js";
import { fail, mapAll, requireThat } from "../../core/errors.js";
import type { Json } from "../../core/json.js";
import { limits, requireWithin } from "../../core/limits.js";
import { reportProgress } from "../../core/progress.js";
import type { MapSeries } from "../../series/series.js";
import type { TreeTable } from "../../trees/table.js";
import { type Amplification, requireTestProblem, resolvent } from "./amplification.js";
import { type Constants, type Entries, requireList, withRounding } from "./entries.js";
import { asMatrix, asVector, type Expansion, fileFields, homogeneous } from "./kind.js";
import {
  advanced,
  inDouble,
  stageSlopes,
  type State,
  type Stepper,
  type System,
} from "./stepping.js";

export interface Tableau {
  readonly A: readonly (readonly Exact[])[];
  readonly b: readonly Exact[];
}

export interface TableauInput {
  /** Square, or lower triangular with or without the diagonal. */
  readonly A: readonly (readonly Coefficient[])[];
  readonly b: readonly Coefficient[];
  /** Not needed. If given, it is compared with the row sums of A. */
  readonly c?: readonly Coefficient[];
}

export function readTableau(entries: Entries, { A, b }: TableauInput): Tableau {
  requireList("b", b);
  requireList("A", A);
  requireThat(
    A.every(Array.isArray),
    "a list of rows as A",
    A.find((row) => !Array.isArray(row)),
  );
  requireWithin("the length of b", b.length, limits.stages);
  const stages = b.length;
  // An explicit method's first row is empty, and is often left out.
  const rows =
    A.length === stages - 1 && A.every((row, i) => row.length === i + 1) ? [[], ...A] : A;
  if (rows.length !== stages) {
    fail("invalid-input", `A has ${A.length} rows, but b has ${stages} entries`);
  }
  const shapes = [() => stages, (i: number) => i, (i: number) => i + 1];
  const shape = shapes.find((length) => rows[0].length === length(0)) ?? shapes[0];
  const readRow = (row: readonly Coefficient[], i: number): Exact[] => {
    const place = `row ${i + 1} of A`;
    if (row.length !== shape(i)) {
      const form = shape === shapes[0] ? "square" : "triangular";
      fail(
        "invalid-input",
        `${place} has ${row.length} entries, but a ${form} tableau needs ${shape(i)}`,
      );
    }
    return [
      ...(row.length > 0 ? entries.list(place, row) : []),
      ...filled(stages - row.length, E.zero),
    ];
  };
  const all = mapAll([...rows, b], (row, i) =>
    i < stages ? readRow(row, i) : entries.list("b", row),
  );
  return { A: all.slice(0, stages), b: all[stages] };
}

export function tableauFromJson(json: Json): TableauInput {
  const { required, optional } = fileFields(json, "A", "b", "c", "bHat", "bDense");
  return { A: required("A", asMatrix), b: required("b", asVector), c: optional("c", asVector) };
}

export function mapTableau<A>({ A, b }: Tableau, image: (entry: Exact) => A): { A: A[][]; b: A[] } {
  return { A: A.map((row) => row.map((x) => image(x))), b: b.map((x) => image(x)) };
}

/** Series are for autonomous equations and use the row sums, so other nodes would go unnoticed. */
export function strayNodes(
  { A }: Tableau,
  c: TableauInput["c"],
  constants?: Constants,
): { stage: number; node: Exact }[] {
  if (c === undefined) return [];
  // Nodes are often printed to fewer digits than A, so each goes by its own.
  const nodes = withRounding((entries) => entries.list("c", c, A.length), undefined, constants);
  const own = c.map((node) =>
    withRounding((entries) => entries.one("c", node), undefined, constants),
  );
  return A.flatMap((row, i) => {
    const rowSum = sum(E, row);
    if ([nodes[i], own[i]].some((node) => isNegligible(E.sub(node, rowSum)))) return [];
    return [{ stage: i, node: nodes[i] }];
  });
}

export function nodeWarnings(
  tableau: Tableau,
  c: TableauInput["c"],
  constants?: Constants,
): string[] {
  return strayNodes(tableau, c, constants).map(
    ({ stage, node }) =>
      `c of stage ${stage + 1} is ${node}, but its row of A sums to ${sum(E, tableau.A[stage])}; the row sum is used`,
  );
}

export type Vector<A> = readonly A[];

export function entrywise<A>(ring: Ring<A>, u: Vector<A>, v: Vector<A>): A[] {
  return u.map((x, i) => ring.mul(x, v[i]));
}

/** Multiplication by a matrix, which skips its zeros. */
export function operator<A>(ring: Ring<A>, matrix: Matrix<A>): (v: Vector<A>) => A[] {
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
function rungeKuttaWeights<A>(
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

/** The series of one tableau for each colour. */
export function tableauSeries<A>(parts: readonly Tableau[], expansion: Expansion<A>): MapSeries<A> {
  const entries = parts.flatMap(({ A, b }) => [...A.flat(), ...b]);
  return homogeneous(expansion, entries, (whole) =>
    rungeKuttaWeights(
      expansion.ring,
      expansion.table,
      parts.map((part) => mapTableau(part, whole)),
    ),
  );
}

export function tableauAmplification(parts: readonly Tableau[], ring: Ring<Exact>): Amplification {
  requireTestProblem(parts.length);
  const [size, stages] = [parts.length, parts[0].b.length];
  // On the oscillator, each of y and v is moved by the stages of the other.
  const [blockOf, moverOf] = [
    (i: number) => Math.floor(i / stages),
    (block: number) => size - 1 - block,
  ];
  const acting = (block: number, j: number, row: (part: Tableau) => Vector<Exact>): Exact =>
    blockOf(j) === moverOf(block) ? row(parts[moverOf(block)])[j % stages] : E.zero;
  return resolvent(ring, {
    A: matrixOf(size * stages, size * stages, (i, j) =>
      acting(blockOf(i), j, ({ A }) => A[i % stages]),
    ),
    U: matrixOf(size * stages, size, (i, block) => (blockOf(i) === block ? E.one : E.zero)),
    B: matrixOf(size, size * stages, (block, j) => acting(block, j, ({ b }) => b)),
    V: identityMatrix(E, size),
  });
}

export function tableauStepper(tableaux: readonly Tableau[], system: System): Stepper {
  const parts = tableaux.map((part) => mapTableau(part, inDouble));
  const solve = stageSlopes(
    system,
    parts.map(({ A }) => A),
  );
  return (y, h) => {
    // A stage's slope holds those of all colours, one after another.
    const reached = (weights: (c: number) => State, slopes: readonly State[]): State =>
      parts.reduce(
        (sum, _, c) =>
          advanced(
            sum,
            h,
            weights(c),
            slopes.map((slope) => slope.slice(c * y.length)),
          ),
        y,
      );
    const slopes = solve((i, known) => {
      const stage = reached((c) => parts[c].A[i], known);
      return system.parts.flatMap((f) => f(stage));
    });
    return reached((c) => parts[c].b, slopes);
  };
}
