import {
  booleanSimplification,
  Configuration,
  CoreSolver,
  cdclEngine,
  eq,
  not,
  or,
  Random,
  type Term,
} from "@polysat/core";
import { cdclBackend } from "@polysat/sat";
import { expect, test } from "vitest";
import { congruenceClosure, equalityReasoning } from "../src/index.js";

const plain = new Configuration().add(cdclEngine("search"), cdclBackend, congruenceClosure);

/** A solver that knows of `size` distinct elements. */
function finiteDomain(size: number) {
  const solver = new CoreSolver(plain.add(size % 2 === 0 ? booleanSimplification : [], equalityReasoning));
  const { terms } = solver;
  const sort = terms.sort(terms.declareSort("U"));
  const elements = Array.from({ length: size }, (_, i) => terms.variable(`e${i}`, sort));
  const separate = (items: readonly Term[]) => {
    for (const [i, a] of items.entries()) for (const b of items.slice(0, i)) solver.assert(not(eq(a, b)));
  };
  const confine = (term: Term) => solver.assert(or(...elements.map((element) => eq(term, element))));
  separate(elements);
  const clauseCount = () => solver.statistics.toJSON()["symmetry.clauses"] ?? 0;
  return { solver, terms, sort, elements, separate, confine, clauseCount };
}

test("refutes the pigeonhole principle with little work", () => {
  const { solver, terms, sort, separate, confine } = finiteDomain(16);
  const pigeons = Array.from({ length: 17 }, () => terms.variable("pigeon", sort));
  pigeons.forEach(confine);
  separate(pigeons);
  expect(solver.check({ work: 5_000_000 }).status).toBe("unsat");
});

test("later assertions find the solutions again that were ruled out", () => {
  for (const choice of [0, 1, 2]) {
    const { solver, terms, sort, elements, confine, clauseCount } = finiteDomain(3);
    const x = terms.variable("x", sort);
    confine(x);
    expect(solver.check().status).toBe("sat");
    expect(clauseCount()).toBeGreaterThan(0);
    solver.assert(eq(x, elements[choice]));
    expect(solver.check().status).toBe("sat");
  }
});

test("keeps the answer of random laws over a finite domain, symmetric or nearly so", () => {
  const seen = { sat: 0, unsat: 0, broken: 0 };
  for (let seed = 1; seed <= 60; seed++) {
    const random = new Random(seed);
    const { solver, terms, sort, elements, confine, clauseCount } = finiteDomain(3 + (seed % 2));
    const [f, g] = [..."fg"].map((name) => terms.declareFunction(name, [sort], sort));
    const extras = [..."ab"].slice(0, seed % 3).map((name) => terms.variable(name, sort));
    for (const term of [...extras, ...elements.flatMap((e) => [f, g].map((op) => terms.apply(op, [e])))]) confine(term);
    const pattern = () => {
      const leaf = random.below(2 + extras.length);
      const ops = Array.from({ length: random.below(3) }, () => (random.below(2) === 0 ? f : g));
      return (x: Term, y: Term) => ops.reduce((term, op) => terms.apply(op, [term]), [x, y, ...extras][leaf]);
    };
    for (let law = 0; law < 4; law++) {
      const [a, b, c, d] = [1, 2, 3, 4].map(pattern);
      const instance = (x: Term, y: Term) => or(eq(a(x, y), b(x, y)), not(eq(c(x, y), d(x, y))));
      for (const x of elements) for (const y of elements) solver.assert(instance(x, y));
    }
    if (random.below(2) === 0) solver.assert(eq(pattern()(elements[2], elements[1]), elements[random.below(3)]));
    const expected = new CoreSolver(plain, { terms }).check({ assumptions: solver.assertions }).status;
    expect(solver.check().status, `seed ${seed}`).toBe(expected);
    seen[expected as "sat" | "unsat"]++;
    seen.broken += Math.sign(clauseCount());
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(8);
});
