// The five-point stencil on the Hénon-Heiles potential, in coordinates: at h^8 no Lagrangian in
// (y, y') exists, and the one in modified variables is right. After `npm ci`, run it with node.
import * as b from "bseries";

const { orThrow, exactRing } = b;
const order = 8;
const variables = ["x", "y"];
const potential = "-(x^2 + y^2)/2 - x^2*y + y^3/3";
const firstPower = (series) => series.findIndex((term) => `${term}` !== "0");

// No trees here: the stencil with c = 2 and dt = dx = 1, expanded by Taylor's formula.
const differences = variables.map((u) => `(${u}(2) - ${u})^2 - (${u}(1) - ${u})^2`).join(" + ");
const discrete = `(${differences})/(2*h^2) + ${potential}`;
const system = orThrow(
  b.modifiedSystem(orThrow(b.discreteLagrangian(discrete, { variables, order }))),
);

// The symplectic form of any L(y, y') has no term in dx' ∧ dy'.
const vertical = system.omega[2][3];
console.log(`dx' ∧ dy' first appears at h^${firstPower(vertical)}: ${vertical[order]}`);

// The Lagrangian and the change of variables that the ansatz solver finds, for this potential.
const stencil = orThrow(b.withParameters(b.fivePointStencil(), { c: 2, dt: 1, dx: 1 }));
const fitted = orThrow(b.modifiedLagrangian(stencil, { order }));
const terms = orThrow(b.expandTreeSum(fitted, { potential, variables }));
const equations = b.highOrderEquation(orThrow(b.seriesLagrangian(terms, { variables })));
const problem = orThrow(b.potentialProblem(potential, variables));
const change = orThrow(b.expandSeries(fitted.changeOfVariables, problem));

/** Puts q, q' and q'' along the stencil's modified equation into the Euler-Lagrange equation. */
function judge(name, positionOf) {
  const ring = b.powerSeriesRing(exactRing, order);
  const rate = (series) => series.map((term) => b.totalDerivative(term, variables));
  const reduced = (series) => orThrow(b.reduceQuantity(system, series));
  const jet = {};
  for (const u of variables) {
    jet[u] = positionOf(u);
    jet[`${u}'`] = reduced(rate(jet[u]));
    jet[`${u}''`] = reduced(rate(jet[`${u}'`]));
  }
  const h = [exactRing.zero, exactRing.one];
  const defects = equations.map((series) =>
    series
      .map((term) => orThrow(b.evaluate(ring, term, jet)))
      .reduceRight((higher, term) => ring.add(term, ring.mul(h, higher))),
  );
  const failing = defects.map(firstPower).filter((power) => power >= 0);
  const verdict = failing.length
    ? `fails at h^${Math.min(...failing)}`
    : `holds through h^${order}`;
  console.log(`With ${name}, the Euler-Lagrange equation ${verdict}.`);
}

judge("q = y", (u) => [orThrow(b.exact(u))]);
judge("q = y + χ", (u) => change.get(u));
