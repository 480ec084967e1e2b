import { eq, ite, Model, Operator } from "@polysat/core";
import { expect, test } from "vitest";
import { solverOf, toyEngine } from "./harness.js";
import { less } from "./toys/digits.js";

const { terms, digit, p, x, y, z, f, n, symbol } = solverOf(toyEngine());

test("a model is total: what was not set has the default value of its sort", () => {
  const model = new Model();
  expect([p, x, f(n(2)), less(x, n(1))].map((term) => model.evaluate(term))).toEqual([false, 0n, 0n, true]);
});

test("a function is looked up by the values of its arguments, and the last value for a point stands", () => {
  const model = new Model();
  model.assign(x, 1n);
  model.assignAt(symbol, [1n], 1n);
  model.assignAt(symbol, [1n], 2n);
  expect([f(x), f(n(1)), f(f(x))].map((term) => model.evaluate(term))).toEqual([2n, 2n, 0n]);
  expect(model.entries(symbol)).toEqual([{ args: [1n], value: 2n }]);
});

test("the points of a function of several arguments stay apart", () => {
  const sort = terms.sort(terms.declareSort("U"));
  const g = terms.declareFunction("g", [sort, sort], terms.bool);
  const model = new Model();
  model.assignAt(g, [0x1n, 0x11n], true);
  const at = (...args) =>
    model.evaluate(
      terms.apply(
        g,
        args.map((value) => terms.constant(sort, value)),
      ),
    );
  expect([at(0x1n, 0x11n), at(0x11n, 0x1n)]).toEqual([true, false]);
});

test("a definition overrides an assignment, may use other definitions, and follows later changes", () => {
  const model = new Model();
  model.assign(x, 0n);
  model.define(x, ite(p, y, n(1)));
  model.define(y, f(z));
  expect(model.evaluate(x)).toBe(1n);
  model.assign(p, true);
  expect(model.evaluate(x)).toBe(0n);
  model.assignAt(symbol, [0n], 2n);
  expect(model.evaluate(eq(x, n(2)))).toBe(true);
});

test("it takes an operator's evaluate, never its fold, and once for each shared subterm", () => {
  let calls = 0;
  const evaluate = ([a, b]) => (a + b + BigInt(++calls > 0)) % 3n;
  const op = new Operator({ name: "mix", arity: 2, sort: () => digit, evaluate, fold: () => 2n });
  let deep = x;
  for (let i = 0; i < 20_001; i++) deep = terms.apply(op, [deep, deep]);
  expect([new Model().evaluate(deep), calls]).toEqual([1n, 20_001]);
});
