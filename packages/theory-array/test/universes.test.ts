import { and, eq, Model, not, plugin, type Sort, type Term, TheoryToken } from "@polysat/core";
import { describe, expect, test } from "vitest";
import { arraySort, constArray, select, store } from "../src/index.js";
import { everything, harness, lemmasOnly } from "./harness.js";

const variables = (count: number, sort: Sort) =>
  Array.from({ length: count }, (_, n) => sort.table.variable(`v${n}`, sort));
const distinct = (items: Term[]) => and(...items.flatMap((a, i) => items.slice(0, i).map((b) => not(eq(a, b)))));

/** Says that the sort of the indices has no other values. */
function cover(...indices: Term[]): Term {
  const { table } = indices[0];
  const sort = arraySort(indices[0].sort, table.bool);
  const members = indices.reduce((set, index) => store(set, index, table.true), constArray(sort, table.false));
  return eq(members, constArray(sort, table.true));
}

describe.each([
  ["with rewrites", everything],
  ["by lemmas alone", lemmasOnly],
])("%s", (_, configuration) => {
  test("stores can cover a declared sort, which bounds all its terms", () => {
    const { terms, decide, declared } = harness(configuration);
    const [i, j, k] = variables(3, declared);
    const f = terms.declareFunction("f", [declared], declared);
    expect(decide(cover(i))).toBe("sat");
    expect(decide(cover(i), not(eq(j, k)))).toBe("unsat");
    expect(decide(cover(i), not(eq(terms.apply(f, [i]), i)))).toBe("unsat");
    expect(decide(cover(i, j), not(eq(terms.apply(f, [k]), k)))).toBe("sat");
    expect(decide(not(cover(i)))).toBe("sat");
    expect(decide(cover(i, j), not(cover(i)), not(cover(j)), cover(k))).toBe("unsat");
    expect(decide(distinct([i, j, k]))).toBe("sat");
  });

  test("a finite sort has few arrays, and functions cannot tell more apart", () => {
    const { terms, decide, declared } = harness(configuration);
    const [i, j] = variables(2, declared);
    const sets = variables(5, arraySort(declared, terms.bool));
    const f = terms.declareFunction("f", [sets[0].sort], terms.bool);
    expect(decide(cover(i, j), distinct(sets.slice(1)))).toBe("sat");
    expect(decide(cover(i, j), distinct(sets))).toBe("unsat");
    const [a, b] = sets;
    const apart = [eq(select(a, i), select(b, i)), terms.apply(f, [a]), not(terms.apply(f, [b]))];
    expect(decide(cover(i), ...apart)).toBe("unsat");
    expect(decide(cover(i, j), ...apart)).toBe("sat");
    expect(decide(cover(i), distinct(variables(2, arraySort(terms.bool, declared))))).toBe("unsat");
  });

  test("stores can cover the arrays over declared sorts", () => {
    const { terms, decide, declared } = harness(configuration);
    const other = terms.sort(terms.declareSort("V"));
    const two = distinct(variables(2, declared));
    for (const sort of [arraySort(declared, terms.bool), arraySort(terms.bool, declared)]) {
      expect(decide(cover(...variables(3, sort)))).toBe("sat");
      expect(decide(cover(...variables(3, sort)), two)).toBe("unsat");
      expect(decide(cover(...variables(4, sort)), two)).toBe("sat");
    }
    const maps = cover(...variables(1, arraySort(declared, other)));
    expect(decide(maps, two)).toBe("sat");
    expect(decide(maps, distinct(variables(2, other)))).toBe("unsat");
  });

  test("values are counted, not tried", () => {
    const { solver, declared } = harness(configuration);
    solver.assert(and(cover(...variables(14, declared)), distinct(variables(15, declared))));
    expect(solver.check({ work: 5e6 }).status).toBe("unsat");
  });

  test("a value that the query names exists, for as long as it is named", () => {
    const { solver, terms, decide, declared } = harness(configuration);
    const [i, j, k] = variables(3, declared);
    const [five, seven] = [5n, 7n].map((value) => terms.constant(declared, value));
    solver.assert(cover(i));
    expect(decide(eq(j, five), eq(k, seven))).toBe("unsat");
    expect(decide(eq(j, five))).toBe("sat");
    expect(decide(eq(k, seven))).toBe("sat");
    const assumptions = [terms.variable("p", terms.bool), not(eq(five, seven))];
    expect(solver.check({ assumptions })).toEqual({ status: "unsat", core: [assumptions[1]] });
    const result = solver.check({ assumptions: [eq(i, five)] });
    if (result.status !== "sat") throw new Error(result.status);
    expect(result.model.universes.get(declared)).toEqual([5n]);
    expect(result.model.evaluate(terms.variable("unseen", declared))).toBe(5n);
    expect(() => result.model.evaluate(seven)).toThrow("(as @U_7 U) does not exist in this model");
  });
});

test("a model compares arrays over its own universes", () => {
  const { terms, declared } = harness();
  const [i, j] = variables(2, declared);
  const sets = [terms.false, terms.true].map((fill) => constArray(arraySort(declared, terms.bool), fill));
  const truths = (universe?: bigint[]) => {
    const model = new Model(new Map(universe && [[declared, universe]]));
    model.assign(j, 1n);
    return [cover(i), cover(i, j), cover(...sets)].map((formula) => model.evaluate(formula));
  };
  expect(truths([1n])).toEqual([true, true, true]);
  expect(truths([0n, 1n])).toEqual([false, true, false]);
  expect(truths([0n, 1n, 2n])).toEqual([false, false, false]);
  expect(truths()).toEqual([false, false, false]);
});

test("a theory that takes a declared sort to be infinite is not trusted with a finite one", () => {
  const box = { name: "Box", arity: 1, valueAt: (position: bigint) => position, print: String };
  const boxes = plugin(TheoryToken, {
    name: "boxes",
    create: () => ({
      sorts: [box],
      claims: () => false,
      register: () => undefined,
      finalCheck: () => "consistent" as const,
      value: (term: Term) => BigInt(term.id),
    }),
  });
  const { terms, decide, declared } = harness(everything.add(boxes));
  const two = distinct(variables(2, terms.sort(box, [], [declared])));
  expect([decide(two), decide(two, cover(...variables(1, declared)))]).toEqual(["sat", "unknown"]);
});
