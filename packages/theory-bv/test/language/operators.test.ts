import { Budget, Model, Random, Rewriter, Statistics, TermTable } from "@polysat/core";
import { bitVec, bitVecOperator, bitVecSort, bitVectors, MAX_WIDTH } from "@polysat/theory-bv";
import { expect, test } from "vitest";

const table = new TermTable();
const { operators, constant } = bitVectors.create();
const apply = (name, width, ...values) =>
  table.apply(
    bitVecOperator(name),
    values.map((value) => bitVec(table, width, value)),
  );
const evaluate = (term) => new Model().evaluate(term);

function operands(width, random) {
  if (width <= 3) return Array.from({ length: 2 ** width }, (_, value) => BigInt(value));
  const half = 1n << BigInt(width - 1);
  return [0n, 1n, -1n, half, half - 1n, BigInt(width - 1), BigInt(width), random.bits(width), random.bits(width >> 1)];
}

test.each([1, 2, 3, 31, 32, 33, 53, 64, 65, 256])(
  "folding and expansion agree with the evaluator at %i bits",
  (width) => {
    const random = new Random(width);
    const rewriter = new Rewriter([], new Budget(), new Statistics());
    const constants = operands(width, random).map((value) => bitVec(table, width, value));
    for (const op of operators) {
      for (const a of constants) {
        for (const b of op.maxArity === 1 ? constants.slice(0, 2) : constants) {
          const low = random.below(width);
          const indices = [[], [1 + random.below(4)], [low + random.below(width - low), low]][op.indexCount];
          const term = table.apply(op, op.maxArity === 1 ? [a] : [a, b], indices);
          if (rewriter.rewrite(term).value !== evaluate(term)) expect.fail(String(term));
        }
      }
    }
    expect(operators.length).toBeGreaterThan(45);
  },
);

test("division by zero follows the standard", () => {
  const results = (dividend) =>
    ["bvudiv", "bvurem", "bvsdiv", "bvsrem", "bvsmod"].map((name) => evaluate(apply(name, 4, dividend, 0n)));
  expect(results(5n)).toEqual([15n, 5n, 15n, 5n, 5n]);
  expect(results(-5n)).toEqual([15n, 11n, 1n, 11n, 11n]);
});

test("signed products overflow in the right direction", () => {
  const verdicts = (a, b) =>
    ["bvsmulo", "bvsmul_noovfl", "bvsmul_noudfl"].map((name) => evaluate(apply(name, 4, a, b)));
  expect(verdicts(-7n, -1n)).toEqual([false, true, true]);
  expect(verdicts(-8n, -1n)).toEqual([true, false, true]);
  expect(verdicts(-3n, 3n)).toEqual([true, true, false]);
});

test("constants read and print, and widths are limited", () => {
  const read = (kind, text, ...indices) => String(constant({ kind, text, indices }, table));
  expect([read("binary", "010"), read("hexadecimal", "0F"), read("indexed", "bv17", 4)]).toEqual([
    "#b010",
    "#x0f",
    "#x1",
  ]);
  expect(() => bitVecSort(table, MAX_WIDTH + 1)).toThrow("past the limit");
});
