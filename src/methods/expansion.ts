import { OrderedMap } from "immutable";
import { type Exact, exactRing as E, isRational } from "../algebra/exact.js";
import { overPower, Rational } from "../algebra/rational.js";
import { ratio, type Ring, times } from "../algebra/ring.js";
import { attempt, fail, orThrow, requireInteger, type Result } from "../core/errors.js";
import { lcm } from "../core/integers.js";
import { type Bindings, evaluation } from "../expression/evaluate.js";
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
import { type FieldSeries, type MapSeries, mapSeries, type Series } from "../series/series.js";
import { toNystrom } from "../trees/nystrom.js";
import { black, type RootedTree, white } from "../trees/rooted.js";
import type { SizeOptions, TreeTable } from "../trees/table.js";
import { entriesOf, isLinearMultistep, type Method, type Tableau } from "./method.js";
import { flowPolynomials, initialSpeeds, multistepField } from "./multistep-flow.js";
import { muOf } from "./multistep.js";
import { settableIn } from "./parameters.js";
import {
  averageVectorFieldWeights,
  nystromWeights,
  partialFlowWeights,
  rungeKuttaWeights,
} from "./weights.js";

export interface OrderOptions extends SizeOptions {
  readonly order: number;
}

export interface ExpansionOptions<A> extends OrderOptions, RingOption<A> {
  /** Values in the ring for the method's symbols. */
  readonly values?: Bindings<NoInfer<A>>;
}

/** The trees that a method's series runs over. */
export function coloursOf(method: Method): Colours {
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

function inTurn<A>(steps: readonly MapSeries<A>[]): MapSeries<A> {
  return steps.reduce((first, second) => orThrow(compose(first, second)));
}

function tableauSeries<A>(
  ring: Ring<A>,
  table: TreeTable,
  parts: readonly Tableau[],
  image: (x: Exact) => A,
  method: Method,
): MapSeries<A> {
  // a(t) is homogeneous in the entries, so exact work can run on integers and divide at the end.
  const denominators =
    ring.name === E.name
      ? entriesOf(method)
          .filter(isRational)
          .map((x) => x.denominator)
      : [];
  const common = denominators.reduce(lcm, 1n);
  const whole = (row: readonly Exact[]): A[] => row.map((x) => image(E.mul(x, ratio(E, common))));
  const values = rungeKuttaWeights(
    ring,
    table,
    parts.map(({ A, b }) => ({ A: A.map(whole), b: whole(b) })),
  );
  const divided = values.map((value, i) =>
    value instanceof Rational && value.denominator === 1n
      ? ring.fromRational(overPower(value.numerator, common, table.orderOf[i]))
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
  switch (method.kind) {
    case "runge-kutta":
      return tableauSeries(ring, table, [method], image, method);
    case "partitioned":
      return tableauSeries(ring, table, method.parts, image, method);
    case "nystrom": {
      const { A, b, bBar, c } = method;
      const entries = { A: A.map(all), b: all(b), bBar: all(bBar), c: all(c) };
      return mapSeries(ring, table, nystromWeights(ring, table, entries));
    }
    case "splitting":
      return inTurn(
        method.flows.map(({ colour, step }) =>
          stretched(mapSeries(ring, table, partialFlowWeights(ring, table, colour)), image(step)),
        ),
      );
    case "composition": {
      const forwards = asMap(expand(method.method, ring, table, image));
      const backwards = method.alternate ? adjoint(forwards) : forwards;
      return inTurn(
        all(method.steps).map((step, i) => stretched(i % 2 === 0 ? forwards : backwards, step)),
      );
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
  const ring = ringOf(options);
  const table = tableFor({ ...options, colours: coloursOf(method) });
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
    if (series.family.kind !== "second-order")
      fail("mismatch", "the series is not one for y'' = f(y)");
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
