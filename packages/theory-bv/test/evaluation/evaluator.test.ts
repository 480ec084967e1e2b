import { Budget, eq, ite, LimitReached, Model, TermTable } from "@polysat/core";
import { expect, it } from "vitest";
import { Evaluator } from "../../src/evaluation/evaluator.js";
import { basisOperators } from "../../src/language/basis.js";
import * as bv from "../../src/language/index.js";

const table = new TermTable();
const variables = (width: number) =>
  ["x", "y"].map((name) => table.variable(name + width, bv.bitVecSort(table, width)));

it.each([1, 2, 3, 4])("agrees with the model checker on every operator and all values of %i bits", (width) => {
  const [x, y] = variables(width);
  const unary = [bv.bitNot(x), table.apply(bv.extractOp, [x], [width - 1, width >> 1]), bv.signExtend(x, 2)];
  const binary = basisOperators.filter((op) => !unary.some((term) => term.op === op));
  const terms = [
    ...unary,
    ...binary.flatMap((op) => [table.apply(op, [x, y]), table.apply(op, [bv.add(x, y, x), bv.constantLike(x, 1n)])]),
    ite(eq(x, y), bv.mul(x, x), bv.urem(y, x)),
  ];
  const given = new Map();
  const evaluator = new Evaluator(new Budget(), (term) => given.get(term));
  for (let values = 0; values < 4 ** width; values++) {
    const model = new Model();
    given.set(x, BigInt(values >> width)).set(y, BigInt(values % 2 ** width));
    for (const [variable, value] of given) model.assign(variable, value);
    evaluator.reset();
    expect(terms.map(evaluator.of)).toEqual(terms.map((term) => model.evaluate(term)));
  }
});

it("asks for each term once, does not enter a given one, and can still tell what that one should be", () => {
  const [x, y] = variables(8);
  const product = bv.mul(x, y);
  const given = new Map([
    [x, 3n],
    [y, 5n],
    [product, 7n],
  ]);
  const asked: unknown[] = [];
  const evaluator = new Evaluator(new Budget(), (term) => {
    if (given.has(term)) asked.push(term);
    return given.get(term);
  });
  expect(evaluator.of(bv.add(product, product))).toBe(14n);
  expect(asked).toEqual([product]);
  expect(evaluator.meaning(product)).toBe(15n);
});

it("passes a replaced value upwards", () => {
  const [x] = variables(8);
  const evaluator: Evaluator = new Evaluator(
    new Budget(),
    (term) => (term === x ? 3n : undefined),
    (term) => (term.op === bv.mulOp ? 100n : evaluator.meaning(term)),
  );
  expect(evaluator.of(bv.add(bv.mul(x, x), x))).toBe(103n);
});

it("evaluates a deep term without recursion, and obeys a work limit", () => {
  const [x] = variables(32);
  let sum = x;
  for (let i = 0; i < 30_000; i++) sum = bv.add(sum, x);
  const budget = new Budget();
  const evaluator = new Evaluator(budget, (term) => (term === x ? 1n : undefined));
  expect(evaluator.of(sum)).toBe(30_001n);
  evaluator.reset();
  budget.limit({ work: 1000 });
  expect(() => evaluator.of(sum)).toThrow(LimitReached);
});
