import { exactRing as E } from "../../algebra/numbers/exact-ring.js";
import { rational } from "../../algebra/structures/rational.js";
import { ratio, type Ring, times } from "../../algebra/structures/ring.js";
import { mapSeries } from "../../series/series.js";
import type { TreeTable } from "../../trees/table.js";
import type { Described, Kind } from "./kind.js";
import { tableauAmplification } from "./tableau.js";

/** y_1 = y + h ∫₀¹ f((1 − s) y + s y_1) ds. */
export interface AverageVectorFieldMethod extends Described {
  readonly kind: "average-vector-field";
}

/** a([t_1, …, t_k]) = a(t_1) … a(t_k)/(k + 1). */
function averageVectorFieldWeights<A>(ring: Ring<A>, table: TreeTable): A[] {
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

export const averageVectorFieldKind: Kind<AverageVectorFieldMethod> = {
  colours: () => 1,
  mapEntries: (method) => method,
  series: (_, { ring, table }) => mapSeries(ring, table, averageVectorFieldWeights(ring, table)),
  amplification: (_, ring) => tableauAmplification([{ A: [[rational(1, 2)]], b: [E.one] }], ring),
  stepper: undefined,
};
