import { describe, expect, it } from "vitest";
import { and, Budget, Census, eq, not, or, Random, substitute, subterms, TermTable } from "../../src/index.js";
import { runToEnd } from "../../src/runtime/steps.js";
import { acyclicChoice } from "../../src/simplification/elimination.js";
import { TreeNode } from "../../src/simplification/tree-node.js";

function variables(count: number) {
  const table = new TermTable();
  return Array.from({ length: count }, (_, i) => table.variable(`p${i}`, table.bool));
}

describe("a census", () => {
  const [p, q, r] = variables(3);
  const shared = and(p, q);
  const formulas = [or(shared, not(shared), p), shared];

  it("lists subterms after their arguments, and counts uses", () => {
    const census = new Census(formulas, new Budget());
    expect(census.terms).toEqual(subterms(formulas));
    expect([p, q, shared, formulas[0], r].map((term) => census.uses(term))).toEqual([2, 1, 3, 1, 0]);
  });

  it("carries replacements into the results of a rule", () => {
    const census = new Census([shared], new Budget());
    expect(census.replace((term) => (term === p ? r : term === shared ? or(not(p), q) : undefined))[0]).toBe(
      or(not(r), q),
    );
    expect(census.replace(() => undefined)).toBe(census.formulas);
  });
});

describe("tree nodes", () => {
  it("meet at their deepest common ancestor", () => {
    const random = new Random(1);
    const paths = [[new TreeNode()]];
    for (let i = 1; i < 300; i++) {
      const path = paths[Math.max(0, i - 1 - random.below(3))];
      paths.push([...path, new TreeNode(path.at(-1))]);
    }
    for (let round = 0; round < 500; round++) {
      const [first, second] = [random.pick(paths), random.pick(paths)];
      const [a, b] = [first[first.length - 1], second[second.length - 1]];
      expect(a.meet(b) === first.findLast((node) => second.includes(node))).toBe(true);
      expect(a.encloses(b)).toBe(second.includes(a));
    }
  });
});

describe("the choice of definitions", () => {
  it("has no cycle and no variable twice", () => {
    const random = new Random(2);
    for (let round = 0; round < 200; round++) {
      const names = variables(6);
      const pool = [...names];
      for (let i = 0; i < 5; i++) pool.push(and(random.pick(pool), random.pick(pool)));
      const solutions = Array.from({ length: 6 }, () => {
        const [variable, definition] = [random.pick(names), random.pick(pool)];
        return { formula: eq(variable, definition), variable, definition };
      });
      const chosen = runToEnd(acyclicChoice(solutions, new Budget()));
      const definitions = new Map(chosen.map(({ variable, definition }) => [variable, definition]));
      const unfolded = names.map((name) => names.reduce((term) => substitute(term, new Map(definitions)), name));
      expect(definitions.size).toBe(chosen.length);
      expect(subterms(unfolded).some((term) => definitions.has(term))).toBe(false);
    }
  });

  it("gives up one variable of a cycle, and none that only depends on it", () => {
    const [a, b, c, d] = variables(4);
    const pairs = [
      [d, not(c)],
      [c, not(a)],
      [a, not(b)],
      [b, not(a)],
    ];
    const solutions = pairs.map(([variable, definition]) => ({
      formula: eq(variable, definition),
      variable,
      definition,
    }));
    expect(runToEnd(acyclicChoice(solutions, new Budget())).length).toBe(3);
  });
});
