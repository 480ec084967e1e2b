import { and, Configuration, CoreSolver, cdclEngine, eq, ite, not, or, Random, type Term } from "@polysat/core";
import { cdclBackend } from "@polysat/sat";
import { expect, test } from "vitest";
import { congruenceClosure, equalityReasoning } from "../src/index.js";

const plain = new Configuration().add(cdclEngine("search"), cdclBackend, congruenceClosure);

test("a chain of diamonds is refuted with little work", () => {
  const solver = new CoreSolver(plain.add(equalityReasoning).remove("break-symmetry"));
  const { terms } = solver;
  const sort = terms.sort(terms.declareSort("U"));
  const corners = Array.from({ length: 100 }, () => terms.variable("corner", sort));
  for (let i = 1; i < corners.length; i++) {
    const ways = [..."ab"].map((name) => terms.variable(name, sort));
    solver.assert(or(...ways.map((way) => and(eq(corners[i - 1], way), eq(way, corners[i])))));
  }
  solver.assert(not(eq(corners[0], corners[99])));
  expect(solver.check({ work: 5_000_000 }).status).toBe("unsat");
});

test("adds only consequences", () => {
  const solver = new CoreSolver(plain.add(equalityReasoning).remove("break-symmetry"));
  const { terms } = solver;
  const judge = new CoreSolver(plain, { terms });
  const sort = terms.sort(terms.declareSort("U"));
  const points = [..."abcd"].map((name) => terms.variable(name, sort));
  const random = new Random(1);
  const formula = (depth: number): Term => {
    if (depth === 0) return eq(points[random.below(2)], points[1 + random.below(3)]);
    const [a, b, c] = [1, 2, 3].map(() => formula(depth - 1));
    return [and(a, b), or(a, b), not(or(not(a), b)), not(and(not(a), not(b))), ite(c, a, b), not(a)][random.below(6)];
  };
  const results: (readonly Term[])[] = [];
  solver.events.on("pass", ({ formulas }) => results.push(formulas));
  let changed = 0;
  for (let round = 0; round < 200; round++) {
    const original = formula(3);
    solver.resetAssertions();
    solver.assert(original);
    solver.check();
    for (const formulas of results.splice(0)) {
      changed++;
      expect(judge.check({ assumptions: [original, not(and(terms.true, ...formulas))] }).status).toBe("unsat");
    }
  }
  expect(changed).toBeGreaterThan(5);
});
