import { and, eq, ite, not, type Sort, type Term } from "@polysat/core";
import { describe, expect, test } from "vitest";
import { ArrayValue, arraySort, constArray, select, store } from "../src/index.js";
import { everything, harness, lemmasOnly } from "./harness.js";

function variables(names: string, sort: Sort): Term[] {
  return [...names].map((name) => sort.table.variable(name, sort));
}

describe.each([
  ["with rewrites", everything],
  ["by lemmas alone", lemmasOnly],
])("%s", (_, configuration) => {
  test("stores at different indices commute", () => {
    const { decide, declared } = harness(configuration);
    const [a] = variables("a", arraySort(declared, declared));
    const [i, j, v, w] = variables("ijvw", declared);
    const differ = not(eq(store(store(a, i, v), j, w), store(store(a, j, w), i, v)));
    expect(decide(differ)).toBe("sat");
    expect(decide(differ, not(eq(i, j)))).toBe("unsat");
  });

  test("functions cannot tell arrays with equal elements apart", () => {
    const { terms, decide, declared } = harness(configuration);
    const sort = arraySort(terms.bool, declared);
    const [a, b] = variables("ab", sort);
    const f = terms.declareFunction("f", [sort], declared);
    const differ = not(eq(terms.apply(f, [a]), terms.apply(f, [b])));
    const [atTrue, atFalse] = [terms.true, terms.false].map((index) => eq(select(a, index), select(b, index)));
    expect(decide(differ, atTrue)).toBe("sat");
    expect(decide(differ, atTrue, atFalse)).toBe("unsat");
  });

  test("arrays that a function returns for equal arguments are equal", () => {
    const { terms, decide, declared } = harness(configuration);
    const memory = terms.declareFunction("memory", [declared], arraySort(declared, terms.bool));
    const [s, t, i] = variables("sti", declared);
    const [atS, atT] = [s, t].map((state) => select(terms.apply(memory, [state]), i));
    expect(decide(atS, not(atT))).toBe("sat");
    expect(decide(atS, not(atT), eq(s, t))).toBe("unsat");
  });

  test("stores can exhaust a small index sort", () => {
    const { terms, decide, declared } = harness(configuration);
    const sort = arraySort(terms.bool, declared);
    const [v, w] = variables("vw", declared);
    const [i, j] = variables("ij", terms.bool);
    const once = store(constArray(sort, v), i, w);
    expect(decide(not(eq(v, w)), eq(once, constArray(sort, w)))).toBe("unsat");
    expect(decide(not(eq(v, w)), eq(store(once, j, w), constArray(sort, w)))).toBe("sat");
    expect(decide(not(eq(v, w)), eq(store(once, j, w), constArray(sort, w)), eq(i, j))).toBe("unsat");
  });

  test("there are just four arrays from Bool to Bool", () => {
    const { terms, decide } = harness(configuration);
    const five = variables("abcde", arraySort(terms.bool, terms.bool));
    const distinct = (items: Term[]) => and(...items.flatMap((a, i) => items.slice(0, i).map((b) => not(eq(a, b)))));
    expect(decide(distinct(five.slice(1)))).toBe("sat");
    expect(decide(distinct(five))).toBe("unsat");
  });
});

test("a long chain of stores and branches needs no recursion", () => {
  const { terms, decide, declared } = harness();
  const [v] = variables("v", declared);
  const [p] = variables("p", terms.bool);
  const [base] = variables("a", arraySort(declared, declared));
  const index = (n: number) => terms.constant(declared, BigInt(n));
  let array = store(base, index(0), v);
  for (let n = 1; n < 12_000; n++) array = n % 1000 === 0 ? ite(p, array, base) : store(array, index(n), index(n));
  expect(decide(p, not(eq(select(array, index(0)), v)))).toBe("unsat");
  expect(decide(not(eq(select(array, index(0)), v)))).toBe("sat");
});

test("reads of a branching table of constants are rewritten to the right entries", () => {
  const { solver, terms, declared } = harness();
  const value = (n: number) => terms.constant(declared, BigInt(n));
  const versions = [{ array: constArray(arraySort(declared, declared), value(0)), table: Array(7).fill(0) }];
  for (let n = 1; n < 60; n++) {
    const { array, table } = versions[n % 5 === 0 ? n >> 1 : n - 1];
    versions.push({ array: store(array, value((n * n) % 7), value(n)), table: table.with((n * n) % 7, n) });
  }
  for (const { array, table } of versions) {
    for (const [i, element] of table.entries()) solver.assert(eq(select(array, value(i)), value(element)));
  }
  expect(solver.check().status).toBe("sat");
  expect(solver.statistics.toJSON()["answers.preprocessing"]).toBe(1);
});

test("an array value can be used as a constant", () => {
  const { terms, decide } = harness();
  const sort = arraySort(terms.bool, terms.bool);
  const identity = terms.constant(sort, ArrayValue.filled(sort, false).store(true, true));
  const [p] = variables("p", terms.bool);
  expect(decide(not(eq(select(identity, p), p)))).toBe("unsat");
});

test("sort errors show the sorts", () => {
  const { terms, declared } = harness();
  const [a] = variables("a", arraySort(declared, terms.bool));
  expect(() => select(terms.true, a)).toThrow("argument 1 of select has sort Bool, but an array is expected");
  expect(() => store(a, terms.true, terms.true)).toThrow("argument 2 of store has sort Bool, but U is expected");
  expect(() => constArray(declared, terms.true)).toThrow("const is qualified as U");
});

test("an invariant of a memory is proved without trying every path through its history", () => {
  const { solver, terms, declared } = harness(lemmasOnly);
  let [memory] = variables("m", arraySort(declared, terms.bool));
  const [watched] = variables("w", declared);
  solver.assert(select(memory, watched));
  for (let step = 0; step < 25; step++) {
    const [i, j] = variables("ij", declared);
    memory = ite(variables("c", terms.bool)[0], store(memory, i, terms.true), store(memory, j, terms.true));
  }
  solver.assert(not(select(memory, watched)));
  expect(solver.check({ work: 20_000_000 }).status).toBe("unsat");
});

test("a read of a long chain gets all its cases in a few rounds", () => {
  const { solver, terms, declared } = harness(lemmasOnly);
  const [v, i] = variables("vi", declared);
  let array = constArray(arraySort(declared, declared), v);
  for (let n = 0; n < 100; n++) array = store(array, terms.variable("j", declared), v);
  solver.assert(not(eq(select(array, i), v)));
  expect(solver.check().status).toBe("unsat");
  expect(solver.statistics.toJSON()["engine.search.final-checks"]).toBeLessThan(20);
});

test("an array that is read at constants becomes variables, and can be read elsewhere later", () => {
  const { solver, terms, declared } = harness();
  const [a] = variables("a", arraySort(declared, terms.bool));
  const [i] = variables("i", declared);
  const [one, two] = [1n, 2n].map((value) => terms.constant(declared, value));
  solver.assert(and(select(a, one), not(select(a, two))));
  expect(solver.check().status).toBe("sat");
  expect(solver.statistics.toJSON()["array.scalarized-reads"]).toBe(2);
  solver.assert(select(a, i));
  expect(solver.check({ assumptions: [not(eq(i, one))] }).status).toBe("sat");
  expect(solver.check({ assumptions: [eq(i, two)] }).status).toBe("unsat");
});
