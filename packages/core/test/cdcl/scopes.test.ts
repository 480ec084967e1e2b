import { and, not, or } from "@polysat/core";
import { expect, test } from "vitest";
import { solverOf, toyEngine } from "../harness.js";
import { digits, less } from "../toys/digits.js";

test("a pop drops the assertions of its scope, and keeps the lemmas", () => {
  const { solver, check, x, y, heard } = solverOf(toyEngine().add(digits("lemmas")));
  const lemmas = heard("lemma");
  solver.assert(less(x, y));
  for (let round = 0; round < 3; round++) {
    solver.push();
    expect(check(less(y, x)).status).toBe("unsat");
    solver.pop();
    expect(check().status).toBe("sat");
  }
  expect(lemmas.filter(({ clause }) => clause.includes(not(less(y, x))))).toHaveLength(1);
});

test("an assertion after a pop joins the scope below", () => {
  const { solver, check, p, q } = solverOf(toyEngine());
  solver.push();
  solver.push();
  expect(check(p).status).toBe("sat");
  solver.pop();
  expect(check(not(p), q).status).toBe("sat");
  solver.push();
  expect(check(not(q)).status).toBe("unsat");
  solver.resetAssertions();
  expect([solver.depth, check(p, not(q)).status]).toEqual([0, "sat"]);
  expect(() => solver.pop()).toThrow(RangeError);
});

test("a core holds the assumptions that took part, each once", () => {
  const { solver, check, p, q, r } = solverOf(toyEngine());
  check(or(not(p), not(r)));
  expect(solver.check({ assumptions: [p, q, p, r] }).core.map(String)).toEqual(["p", "r"]);
  expect(solver.check({ assumptions: [q, not(q)] }).core.map(String)).toEqual(["q", "(not q)"]);
  expect(check().status).toBe("sat");
});

test("an engine is kept from scope to scope, until most of it serves popped ones", () => {
  const backends = [];
  const { solver, terms, check, p, count } = solverOf(toyEngine({ backends }));
  solver.assert(p);
  const engines = [10, 10, 2100, 10].map((size) => {
    solver.push();
    expect(check(and(...Array.from({ length: size }, () => terms.fresh("v", terms.bool)))).status).toBe("sat");
    solver.pop();
    return backends.length;
  });
  expect([engines, count("engine.search.rebuilds")]).toEqual([[1, 1, 1, 2], 1]);
  expect(check(not(p)).status).toBe("unsat");
});
