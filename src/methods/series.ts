import { OrderedMap } from "immutable";
import { type Bindings, evaluation } from "../algebra/expression/evaluate.js";
import { type Exact, isRational } from "../algebra/numbers/exact.js";
import { exactRing as E } from "../algebra/numbers/exact-ring.js";
import { overPower, Rational, rationalRing as Q } from "../algebra/structures/rational.js";
import { coarser, type Ring, times } from "../algebra/structures/ring.js";
import {
  attempt,
  fail,
  orThrow,
  requireInteger,
  requireOptions,
  type Result,
} from "../core/errors.js";
import { lcm } from "../core/integers.js";
import { adjoint, compose } from "../series/composition.js";
import {
  type Colours,
  exactFlowValues,
  mapCoefficients,
  ringOf,
  type RingOption,
  tableFor,
} from "../series/construct.js";
import { flow, logarithm } from "../series/flow.js";
import { stretched } from "../series/linear.js";
import {
  type FieldSeries,
  type MapSeries,
  mapSeries,
  requireSeries,
  type Series,
} from "../series/series.js";
import { toNystrom } from "../trees/nystrom.js";
import { black, type RootedTree, white } from "../trees/rooted.js";
import type { SizeOptions, TreeTable } from "../trees/table.js";
import {
  entriesOf,
  inferredTolerance,
  isLinearMultistep,
  type Method,
  requireMethod,
} from "./kinds/method.js";
import { muOf } from "./kinds/multistep.js";
import { flowPolynomials, initialSpeeds, multistepField } from "./kinds/multistep-flow.js";
import {
  averageVectorFieldWeights,
  nystromWeights,
  partialFlowWeights,
  rungeKuttaWeights,
} from "./kinds/weights.js";
import { settableIn } from "./parameters.js";

export interface OrderOptions extends SizeOptions {
  readonly order: number;
}

export interface ExpansionOptions<A> extends OrderOptions, RingOption<A> {
  /** Values in the ring for the method's symbols. */
  readonly values?: Bindings<NoInfer<A>>;
}

/** The trees that a method's series runs over. */
export function coloursOf(method: Method): Colours {
  requireMethod(method);
  switch (method.kind) {
    case "partitioned":
    case "partitioned-multistep":
      return method.parts.length;
    case "splitting":
      return Math.max(2, ...method.flows.map(({ colour }) => colour + 1));
    case "composition":
      return coloursOf(method.method);
    case "nystrom":
      return "second-order";
    default:
      return isLinearMultistep(method) && method.derivative === 2 ? "second-order" : 1;
  }
}

/**
 * a(t) has degree |t| in a tableau's entries, or in a composition's steps. So exact work can run on
 * multiples of them that are whole, and divide at the end.
 */
function homogeneous<A>(
  ring: Ring<A>,
  table: TreeTable,
  entries: readonly Exact[],
  weights: (whole: (entry: Exact) => Exact) => readonly A[],
): MapSeries<A> {
  const rationals = ring.name === E.name ? entries.filter(isRational) : [];
  const common = rationals.map((x) => x.denominator).reduce(lcm, 1n);
  const divided = weights((entry) => times(E, entry, common)).map((value, i) =>
    value instanceof Rational
      ? ring.fromRational(
          times(Q, overPower(value.numerator, common, table.orderOf[i]), 1n, value.denominator),
        )
      : times(ring, value, 1n, common ** BigInt(table.orderOf[i])),
  );
  return mapSeries(ring, table, divided);
}

/** A method's series in the form that it comes in: a map, or for multistep methods a field. */
function expand<A>(
  method: Method,
  ring: Ring<A>,
  table: TreeTable,
  image: (x: Exact) => A,
): MapSeries<A> | FieldSeries<A> {
  const all = (row: readonly Exact[]): A[] => row.map((x) => image(x));
  const inTurn = (steps: readonly Exact[], map: (i: number) => MapSeries<A>): MapSeries<A> =>
    homogeneous(
      ring,
      table,
      steps,
      (whole) =>
        steps
          .map((step, i) => stretched(map(i), image(whole(step))))
          .reduce((first, second) => orThrow(compose(first, second))).values,
    );
  switch (method.kind) {
    case "runge-kutta":
    case "partitioned":
      return homogeneous(ring, table, entriesOf(method), (whole) => {
        const scaled = (row: readonly Exact[]): A[] => all(row.map(whole));
        const parts = method.kind === "partitioned" ? method.parts : [method];
        return rungeKuttaWeights(
          ring,
          table,
          parts.map(({ A, b }) => ({ A: A.map(scaled), b: scaled(b) })),
        );
      });
    case "nystrom": {
      const { A, b, bBar, c } = method;
      const entries = { A: A.map(all), b: all(b), bBar: all(bBar), c: all(c) };
      return mapSeries(ring, table, nystromWeights(ring, table, entries));
    }
    case "splitting":
      return inTurn(entriesOf(method), (i) =>
        mapSeries(ring, table, partialFlowWeights(ring, table, method.flows[i].colour)),
      );
    case "composition": {
      const forwards = asMap(expand(method.method, ring, table, image));
      const backwards = method.alternate ? adjoint(forwards) : forwards;
      return inTurn(method.steps, (i) => (i % 2 === 0 ? forwards : backwards));
    }
    case "average-vector-field":
      return mapSeries(ring, table, averageVectorFieldWeights(ring, table));
    case "partitioned-multistep": {
      const mu = method.parts.map((part) => all(muOf(part, table.order)));
      return initialSpeeds(ring, table, flowPolynomials(ring, table, mu));
    }
    default:
      return mapCoefficients(multistepField(method, table), ring, image);
  }
}

function asMap<A>(series: MapSeries<A> | FieldSeries<A>): MapSeries<A> {
  return series.kind === "map" ? series : flow(series);
}

function expandWith<A>(
  method: Method,
  options: ExpansionOptions<A>,
): MapSeries<A> | FieldSeries<A> {
  const given = ringOf(options);
  const table = tableFor({ ...options, colours: coloursOf(method) });
  const ring = given.magnitude
    ? coarser(given, { ...given, tolerance: inferredTolerance(method) })
    : given;
  return expand(method, ring, table, evaluation(ring, options.values, settableIn(method)));
}

/** One step of a method as a series. For a multistep method, its underlying one-step method. */
export function seriesOf<A = Exact>(
  method: Method,
  options: ExpansionOptions<A>,
): Result<MapSeries<A>> {
  return attempt(() => asMap(expandWith(method, options)));
}

/** The field h f_h whose exact flow the method is, on the trees through an order. */
export function modifiedEquation<A = Exact>(
  method: Method,
  options: ExpansionOptions<A>,
): Result<FieldSeries<A>> {
  return attempt(() => {
    const series = expandWith(method, options);
    return series.kind === "field" ? series : logarithm(series);
  });
}

/** The equation for one of y and y' in a series for y'' = f(y), keyed by Nyström trees. */
export function nystromTerms<A>(
  series: Series<A>,
  component: "position" | "velocity",
): Result<OrderedMap<RootedTree, A>> {
  return attempt(() => {
    if (requireSeries(series).family.kind !== "second-order") {
      fail("mismatch", "the series is not one for y'' = f(y)");
    }
    const root = component === "position" ? white : black;
    return series.terms.filter((_, tree) => tree.colour === root).mapKeys(toNystrom);
  });
}

/** b(τ) in y'' = Σ h^(|τ|−2) b(τ)/σ(τ) F(τ) over Nyström trees, through h^order. */
export function modifiedAcceleration(
  method: Method,
  options: OrderOptions,
): Result<OrderedMap<RootedTree, Exact>> {
  return attempt(() => {
    if (!isLinearMultistep(method) || method.derivative !== 2) {
      fail(
        "mismatch",
        `${method.name} is not a multistep method for y'' = f(y); use modifiedEquation`,
      );
    }
    requireOptions(options);
    requireInteger("the order", options.order, 0);
    const field = orThrow(modifiedEquation(method, { ...options, order: options.order + 1 }));
    return orThrow(nystromTerms(field, "velocity"));
  });
}

/** a(t) − 1/γ(t) for each tree through the order. The method has that order just if all vanish. */
export function orderConditions(
  method: Method,
  options: OrderOptions,
): Result<OrderedMap<RootedTree, Exact>> {
  return attempt(() => {
    const { table, values } = orThrow(seriesOf(method, options));
    return OrderedMap(
      exactFlowValues(E, table).map((exact, i) => [table.tree(i), E.sub(values[i], exact)]),
    );
  });
}
