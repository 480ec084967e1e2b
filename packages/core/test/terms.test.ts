import {
  and,
  Budget,
  booleanVocabulary,
  eq,
  eqOp,
  ite,
  Model,
  not,
  notOp,
  or,
  printSymbol,
  Rewriter,
  Statistics,
  substitute,
  subterms,
  TermTable,
} from "@polysat/core";
import { describe, expect, test } from "vitest";

const operator = (name) => booleanVocabulary.operators.find((op) => op.name === name);

function setUp() {
  const table = new TermTable();
  const sort = table.sort(table.declareSort("U"));
  const [p, q, r] = ["p", "q", "r"].map((name) => table.variable(name, table.bool));
  const [a, b] = ["a", "b"].map((name) => table.variable(name, sort));
  return { table, sort, p, q, r, a, b };
}

describe("the term table", () => {
  test("shares equal terms, also after it has grown", () => {
    const { p, q } = setUp();
    const tower = () => Array.from({ length: 5000 }).reduce((term) => and(term, q), p);
    expect(tower()).toBe(tower());
    expect(eq(p, q)).toBe(eq(q, p));
    expect(p.table.variable("p", p.sort)).not.toBe(p);
  });

  test("reads chains as SMT-LIB does", () => {
    const { table, p, q, r } = setUp();
    const chain = (name) => String(table.apply(operator(name), [p, q, r]));
    expect(["=>", "xor", "="].map(chain)).toEqual(["(=> p (=> q r))", "(xor (xor p q) r)", "(and (= p q) (= q r))"]);
  });

  test("names the cause of a sort error", () => {
    const { table, p, a } = setUp();
    expect(() => and(p, a)).toThrow("argument 2 of and has sort U, but Bool is expected");
    expect(() => table.apply(notOp, [p, p])).toThrow("not takes 1 argument, not 2");
    expect(() => table.apply(eqOp, [p, setUp().q])).toThrow("belongs to another solver");
  });
});

test("printing quotes symbols, and stays linear in the size of the graph", () => {
  expect(["x!1", "a b", "let", "1st", ""].map(printSymbol)).toEqual(["x!1", "|a b|", "|let|", "|1st|", "||"]);
  const { p, q } = setUp();
  const doubled = Array.from({ length: 200 }).reduce((term) => or(term, and(term, q)), p);
  expect(String(doubled).length).toBeLessThan(10_000);
});

test("walks, rewriting and evaluation need no stack", () => {
  const { table, p, q, r } = setUp();
  const depth = 30_000;
  const deep = Array.from({ length: depth }).reduce((term) => table.apply(operator("xor"), [term, q]), p);
  expect(subterms([deep])).toHaveLength(depth + 2);
  const renamed = substitute(deep, new Map([[p, r]]));
  const model = new Model();
  model.assign(r, true);
  model.assign(q, true);
  expect(model.evaluate(new Rewriter([], new Budget(), new Statistics()).rewrite(renamed))).toBe(true);
});

test("a model follows long chains of definitions, and is total", () => {
  const { table, sort, p, a, b } = setUp();
  const model = new Model();
  let last = p;
  for (let i = 0; i < 20_001; i++) {
    const next = table.fresh("v", table.bool);
    model.define(next, not(last));
    last = next;
  }
  const f = table.declareFunction("f", [sort], sort);
  model.assign(b, 1n);
  model.assignAt(f, [1n], 7n);
  expect(model.evaluate(table.apply(f, [ite(last, b, a)]))).toBe(7n);
  expect(model.evaluate(table.apply(f, [a]))).toBe(0n);
});

test("the rewriter counts its rules, and survives a cycle among them", () => {
  const { p, q } = setUp();
  const statistics = new Statistics();
  const swap = { name: "swap", operators: [operator("and")], apply: ({ args }) => and(args[1], args[0]) };
  expect(new Rewriter([swap], new Budget(), statistics).rewrite(and(p, q))).toBe(and(p, q));
  expect(statistics.toJSON()).toEqual({ "rewrite.swap": 2 });
});
