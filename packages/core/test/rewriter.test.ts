import { Budget, LimitReached, Operator, Rewriter, rewrite, Statistics, TermTable } from "@polysat/core";
import { expect, test } from "vitest";
import { digitFamily } from "./toys/digits.js";

const unary = (name, evaluate, more = {}) =>
  new Operator({ name, arity: 1, sort: ({ args }) => args[0].sort, evaluate: ([a]) => evaluate(a), ...more });
const nextOp = unary("next", (a) => (a + 1n) % 3n);
const mirrorOp = unary("mirror", (a) => 2n - a);
const backOp = unary("back", (a) => (a + 2n) % 3n, { expand: ({ args }) => next(next(args[0])) });
const [next, mirror, back] = [nextOp, mirrorOp, backOp].map((op) => (arg) => arg.table.apply(op, [arg]));

const mirrorTwice = rewrite("mirror-twice", [mirrorOp], (_, a) => (a.op === mirrorOp ? a.args[0] : undefined));
const mirrorNext = rewrite("mirror-next", [mirrorOp], (_, a) =>
  a.op === nextOp ? back(mirror(a.args[0])) : undefined,
);

function setUp(...rewrites) {
  const [terms, budget, statistics] = [new TermTable(), new Budget(), new Statistics()];
  const digit = terms.sort(digitFamily);
  const rewriter = new Rewriter(rewrites, budget, statistics);
  const normal = (term) => String(rewriter.rewrite(term));
  return { terms, budget, statistics, rewriter, normal, x: terms.variable("x", digit), one: terms.constant(digit, 1n) };
}

test("constants are folded before any rule, and declared functions are not", () => {
  const { terms, normal, one, statistics } = setUp(mirrorNext);
  const f = terms.declareFunction("f", [one.sort], one.sort);
  expect(normal(terms.apply(f, [mirror(next(one))]))).toBe("(f 0)");
  expect(statistics.toJSON()["rewrite.mirror-next"] ?? 0).toBe(0);
});

test("folding uses an operator's fold, and leaves its evaluate to check the result", () => {
  const { terms, normal, one } = setUp();
  expect(
    normal(
      terms.apply(
        unary("odd", () => 0n, { fold: () => 2n }),
        [one],
      ),
    ),
  ).toBe("2");
});

test("arguments come first, results are rewritten in turn, and derived operators are expanded", () => {
  const { normal, x, statistics } = setUp(mirrorTwice, mirrorNext);
  expect(normal(mirror(next(mirror(x))))).toBe("(next (next x))");
  expect(statistics.toJSON()).toMatchObject({ "rewrite.mirror-next": 1, "rewrite.mirror-twice": 1 });
});

test("a rule for a derived operator goes before its expansion", () => {
  const { normal, x } = setUp(rewrite("back-next", [backOp], (_, a) => (a.op === nextOp ? a.args[0] : undefined)));
  expect([normal(back(next(x))), normal(back(x))]).toEqual(["x", "(next (next x))"]);
});

test("the first rule that changes the term is taken", () => {
  const idle = rewrite("idle", [mirrorOp], (term) => term);
  const { normal, x, statistics } = setUp(idle, mirrorTwice, { ...mirrorTwice, name: "late" });
  expect(normal(mirror(mirror(x)))).toBe("x");
  expect(Object.entries(statistics.toJSON()).filter(([, uses]) => uses > 0)).toEqual([["rewrite.mirror-twice", 1]]);
});

test("rules that undo each other end in a term that stays", () => {
  const undo = rewrite("undo", [nextOp], (_, a) => (a.op === mirrorOp ? mirror(back(a.args[0])) : undefined));
  const redo = rewrite("redo", [mirrorOp], (term) => (term === mirror(next(next(x))) ? next(mirror(x)) : undefined));
  const { rewriter, normal, x } = setUp(undo, redo);
  expect(normal(next(mirror(x)))).toBe("(next (mirror x))");
  expect(rewriter.rewrite(mirror(next(next(x))))).toBe(next(mirror(x)));
});

test("a deep term needs no stack, a limit loses nothing, and a second time costs no work", () => {
  const { rewriter, budget, x } = setUp(mirrorTwice);
  let deep = x;
  for (let i = 0; i < 20_001; i++) deep = mirror(deep);
  budget.limit({ work: 200_000 });
  expect(() => rewriter.rewrite(deep)).toThrow(LimitReached);
  budget.limit({});
  expect(rewriter.rewrite(deep)).toBe(mirror(x));
  const { spent } = budget;
  expect([rewriter.rewrite(deep) === mirror(x), budget.spent]).toEqual([true, spent]);
});
