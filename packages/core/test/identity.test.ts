import { anySort, Budget, eq, eqOp, Identity, Operator, Rewriter, Statistics, TermTable } from "@polysat/core";
import { expect, test } from "vitest";

/** Residues modulo a number of any size. */
const ringFamily = {
  name: "Ring",
  indexCount: 1,
  hasBigIndices: true,
  cardinality: (sort) => sort.bigIndices[0],
  valueAt: (position) => position,
  print: String,
};
const ring = (modulus) => ({ family: ringFamily, bigIndices: [modulus] });
const sameSort = ({ args }) => args[0].sort;
const plusOp = new Operator({
  name: "+",
  arity: 2,
  commutative: true,
  sort: sameSort,
  evaluate: ([a, b], { sort }) => (a + b) % sort.cardinality,
});
const scaleOp = new Operator({
  name: "scale",
  arity: 1,
  indexCount: 1,
  hasBigIndices: true,
  sort: sameSort,
  evaluate: ([a], { table, indices, sort }) => (a * table.bigIndices(indices)[0]) % sort.cardinality,
});
const plus = (a, b) => a.table.apply(plusOp, [a, b]);
const scale = (factor, a) => a.table.apply(scaleOp, [a], [factor]);
const minus = (a) => scale(a.sort.cardinality - 1n, a);
const HUGE = 2n ** 255n - 19n;

function setUp(rules, modulus) {
  const [terms, statistics] = [new TermTable(), new Statistics()];
  // Another large index comes first, so that this table and those of the identities number them differently.
  terms.sort(ringFamily, [3n ** 99n]);
  const rewriter = new Rewriter(rules, new Budget(), statistics);
  const [x, y] = ["x", "y"].map((name) => terms.variable(name, terms.sort(ringFamily, [modulus])));
  return { terms, rewriter, statistics, x, y };
}

test.each([{}, { about: [scaleOp] }])("an identity holds at every sort of a family, given %o", (options) => {
  const statement = (x, y) => [plus(x, minus(plus(x, y))), minus(y)];
  const cancel = new Identity("cancel", [anySort(ring(7n))], statement, options);
  for (const modulus of [5n, HUGE]) {
    const { rewriter, statistics, x, y } = setUp([cancel], modulus);
    expect(rewriter.rewrite(plus(minus(plus(x, y)), y))).toBe(minus(x));
    const near = plus(x, scale(modulus - 2n, plus(x, y)));
    expect(rewriter.rewrite(near)).toBe(near);
    expect(statistics.toJSON()).toEqual({ "rewrite.cancel": 1 });
  }
});

test("an identity for one sort leaves the others of its family alone", () => {
  const double = new Identity("double", [ring(HUGE)], (x) => [plus(x, x), scale(2n, x)]);
  const tops = [HUGE, HUGE + 2n].map((modulus) => {
    const { rewriter, x } = setUp([double], modulus);
    return rewriter.rewrite(plus(x, x)).op;
  });
  expect(tops).toEqual([scaleOp, plusOp]);
});

test("an identity about a nesting is not compiled before a term has it", () => {
  let calls = 0;
  const statement = (x, y) => {
    calls++;
    return [eq(minus(x), minus(y)), eq(x, y)];
  };
  const { rewriter, x, y } = setUp(
    [new Identity("both", [anySort(ring(7n))], statement, { about: [[eqOp, scaleOp]] })],
    5n,
  );
  rewriter.rewrite(eq(x, plus(minus(x), y)));
  expect(calls).toBe(0);
  expect(rewriter.rewrite(eq(minus(x), minus(y)))).toBe(eq(x, y));
});

test("a condition may call the rewriter on another instance", () => {
  const statement = (x, y) => [plus(scale(0n, x), y), y];
  const when = (x, y) => y !== setting.y || setting.rewriter.rewrite(plus(scale(0n, y), x)) === x;
  const setting = setUp([new Identity("drop", [ring(5n)], statement, { when, about: [scaleOp] })], 5n);
  const { rewriter, x, y } = setting;
  expect(rewriter.rewrite(plus(scale(0n, x), y))).toBe(y);
});

test("each step is reported", () => {
  const { rewriter, x } = setUp([new Identity("double", [ring(5n)], (x) => [plus(x, x), scale(2n, x)])], 5n);
  const steps = [];
  rewriter.onStep = (...step) => steps.push(step.join(", "));
  rewriter.rewrite(plus(x, x));
  expect(steps).toEqual(["double, (+ x x), ((_ scale 2) x)"]);
});
