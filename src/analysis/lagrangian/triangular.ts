/**
 * Solves the equations of the ansatz at one order. To first order in the unknowns they are
 *
 *     ∂L/∂y − D ∂L/∂y' − (D² − W'') χ = known,    ⟨y', χ⟩ = 0,
 *
 * where D is d/dt along y'' = ∇W. The part y'·∂/∂y of D adds a white leaf, and the rest takes one
 * away. So the system is triangular when the trees with the most white leaves come first, and among
 * those the trees with the most at one vertex.
 */

import { type Exact, vanishes } from "../../algebra/polynomials/exact.js";
import { sum, times } from "../../algebra/rings/ring.js";
import { exactRing as E } from "../../algebra/values/exact-ring.js";
import { memoise } from "../../core/arrays.js";
import { reportProgress } from "../../core/progress.js";
import { overEdges, type RootingClasses } from "../../trees/lagrangian.js";
import { black, white } from "../../trees/rooted.js";
import type { TreeTable } from "../../trees/table.js";

/** What is known so far on each tree of a table: ∂L/∂y as `gradientOf` has it, and χ. */
export interface Unknowns {
  readonly gradient: Exact[];
  readonly chi: Exact[];
}

/** The trees that are left when one leaf is cut off. They are the trunks of D. */
function withoutALeaf(table: TreeTable, index: number): number[] {
  const { trunks, branches, start } = table.allCuts();
  const found: number[] = [];
  for (let e = start[index]; e < start[index + 1]; e++) {
    if (table.orderOf[branches[e]] === 1) found.push(trunks[e]);
  }
  return found;
}

function whitesAtRoot({ trunk, branch }: TreeTable, index: number): number {
  let count = 0;
  for (let t = index; t !== black; t = trunk[t]) count += Number(branch[t] === white);
  return count;
}

/** Fills in the unknowns of one order, and verifies the equation of each black-rooted tree with order + 1 vertices. */
export function solveAtOrder(
  table: TreeTable,
  order: number,
  { rootings }: RootingClasses,
  knownOn: (tree: number) => Exact,
  { gradient, chi }: Unknowns,
): void {
  const { trunk, branch } = table;
  const rows = table.ofOrder(order + 1, black);
  const known = rows.map(knownOn);
  const whites = table.fold(
    (colour) => Number(colour === white),
    (t, b, i) => (trunk[i] === white ? b : t + b),
  );
  // ∂L/∂y' + Dχ, on a tree with `order` vertices.
  const momentum = (t: number): Exact =>
    sum(E, [gradient[table.join(t, white)], ...withoutALeaf(table, t).map((rest) => chi[rest])]);
  // While an equation is in use, the momenta with more white leaves than it has are already final.
  const settled = memoise(momentum);
  const residual = (i: number, openUpTo = whites[i]): Exact => {
    const own = trunk[i] === black ? E.add(gradient[i], chi[branch[branch[i]]]) : gradient[i];
    const momenta = withoutALeaf(table, i).map((t) =>
      whites[t] > openUpTo ? settled(t) : momentum(t),
    );
    return E.sub(own, sum(E, [known[i - rows[0]], ...momenta]));
  };

  // The product of the equation with y' has no χ in it. It is read on u with one more white leaf.
  const findTerm = (own: readonly number[], tree: number, k: number): void => {
    const atLeaves = [tree];
    overEdges(table, tree, (half, rest) => half === white && atLeaves.push(rest), white);
    const residuals = atLeaves.map(memoise((i) => residual(i)));
    const value = times(E, sum(E, residuals), 1, (whites[tree] - 1) * (k + 1));
    for (const i of own) gradient[i] = value;
  };
  // χ(τ) is read from the equation on τ with two more white leaves at the root, which has k.
  const findChange = (tree: number, k: number): void => {
    const row = table.join(table.join(tree, white), white);
    chi[tree] = times(E, residual(row), 1, (k + 1) * (k + 2));
  };

  const fullest = (own: readonly number[]): number =>
    own.reduce((a, b) => (whitesAtRoot(table, b) > whitesAtRoot(table, a) ? b : a));
  const steps = [
    ...rootings.map((own) => ({ tree: fullest(own), own })),
    ...table.ofOrder(order - 1, black).map((tree) => ({ tree, own: undefined })),
  ]
    // A tree has an even number of white leaves, so χ(τ) comes just after the terms with two more.
    .map(({ tree, own }) => ({
      tree,
      own,
      level: whites[tree] + (own ? 0 : 1),
      atRoot: whitesAtRoot(table, tree),
    }))
    .sort((a, b) => b.level - a.level || b.atRoot - a.atRoot);

  const total = steps.length + rows.length;
  steps.forEach(({ tree, own, atRoot }, done) => {
    reportProgress(`fitting order ${order}`, done, total);
    if (own) findTerm(own, tree, atRoot);
    else findChange(tree, atRoot);
  });
  rows.forEach((i, done) => {
    reportProgress(`fitting order ${order}`, steps.length + done, total);
    if (!vanishes(residual(i, 0))) throw new Error(`no change of variables at order ${order}`);
  });
}
