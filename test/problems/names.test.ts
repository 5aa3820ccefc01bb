import { expect, test } from "vitest";
import * as b from "../../src/index.js";
import { bseries, json } from "../support/command.js";
import { expectError, method, ok, x } from "../support/helpers.js";

test.each(["sigma", "l", "v"])(
  "a parameter called %s stays apart from the invariant",
  async (name) => {
    const terms = async (parameter: string) =>
      (await json(`wave --set alpha=1,c=2,dt=1,dx=1 --potential ${parameter}*s^2`)).orders[1]
        .hamiltonianInInvariants;
    const [own, other] = [await terms(name), await terms("k")];
    expect(Object.keys(own)).toEqual(Object.keys(other));
    for (const key in own) {
      expect(`${ok(b.withValues(own[key], { [name]: "k" }))}`).toBe(other[key]);
    }
  },
);

test.each([
  "wave --potential p1*s",
  "wave --set alpha=s",
  "wave --set c=V1",
  "wave --set dt=h",
  "lagrangian five-point --potential c*y^2",
  "series explicit-1-stage --ode b_1'=1",
])("%s is refused by name", async (line) => {
  expect(await bseries(line)).toMatchObject({
    code: 2,
    error: expect.stringMatching(/meaning of its own|both a symbol/),
  });
});

test("a value does not reach the variable of a function", () => {
  const functions = { V: { variables: ["s"], formula: "s^2 + a" } };
  const compiled = (values: b.Bindings) =>
    ok(b.compile(["V(y) + s"], { variables: ["y"], functions, values }));
  expect(compiled({ s: 10, a: 100 })([3])).toEqual([119]);
  expectError(
    b.compile(["V(y)"], { variables: ["y"], functions, values: { a: "s" } }),
    "invalid-input",
    "s has no value",
  );
  expectError(
    b.compile(["y"], { variables: ["y"], values: { y: 1 } }),
    "invalid-input",
    "y is a variable",
  );
});

test.each([
  // y = exp(t²/2) from t = 0, and y = t³/6.
  ["y' = t*y", { y: 1, t: 0 }, 1, "1,0,1/2,0,1/8"],
  ["y' = t*y(t)", { y: 1, t: 0 }, 1, "1,0,1/2,0,1/8"],
  ["y'' = t", { y: 0, y_dot: 0, t: 0 }, "second-order", "0,0,0,1/6,0"],
])("in %s, t is the time", (text, point, colours, expected) => {
  const flow = ok(b.exactFlow({ order: 4, colours }));
  expect(`${ok(b.expandSeries(flow, ok(b.differentialEquation(text)), point)).get("y")}`).toBe(
    expected,
  );
});

test("where time cannot be followed, it is refused", () => {
  const hamiltonian = ok(
    b.modifiedHamiltonian(ok(b.seriesOf(method("implicit-midpoint"), { order: 2 }))),
  );
  for (const result of [
    b.differentialEquation("p' = t | q' = p"),
    b.potentialProblem("t*y^2", ["y"]),
    b.seriesLagrangian(["y'^2 + t*y"], { variables: ["y"] }),
    b.discreteLagrangian("(y(1) - y)^2/h^2 + t*y", { variables: ["y"], order: 0 }),
    b.expandHamiltonian(hamiltonian, { hamiltonian: "t*p*q", positions: ["q"], momenta: ["p"] }),
  ]) {
    expectError(result, "invalid-input", "time");
  }
  expectError(b.differentialEquation("y' = 1 + y'^2"), "invalid-input", "right side");
});

test("JSON has no symbol that Python cannot read, and a saved series keeps the names", async () => {
  expect(JSON.stringify(x("as + as_ + alias*in"))).toBe('"alias*in_ + as_ + as__"');
  const series = ok(b.seriesOf(ok(b.rungeKutta({ A: [["as + 2*as_"]], b: [1] })), { order: 2 }));
  expect(`${ok(b.loadSeries(b.saveSeries(series)))}`).toBe(`${series}`);
  expect((await json("series explicit-1-stage -n 1 --set b_1=as")).terms[0].coefficient).toBe(
    "as_",
  );
});
