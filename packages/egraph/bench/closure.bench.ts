import { Budget, eq, Random, Statistics, type Term, TermTable, Trail } from "@polysat/core";
import { bench, do_not_optimize, run } from "mitata";
import { CongruenceClosure } from "../src/index.js";

const terms = new TermTable();
const services = { terms, budget: new Budget(), statistics: new Statistics() };
const sort = terms.sort(terms.declareSort("U"));
const f = terms.declareFunction("f", [sort, sort], sort);

function withNodes(nodes: readonly Term[]): { egraph: CongruenceClosure; trail: Trail } {
  const trail = new Trail();
  const egraph = new CongruenceClosure(trail, services);
  for (const node of nodes) egraph.add(node);
  egraph.propagate();
  return { egraph, trail };
}

// The multiplication table of a finite algebra, its products of three, and their equations with each element.
const elements = Array.from({ length: 8 }, (_, i) => terms.variable(`e${i}`, sort));
const cells = elements.flatMap((a) => elements.map((b) => terms.apply(f, [a, b])));
const triples = cells.flatMap((cell) => elements.map((c) => terms.apply(f, [cell, c])));
const equations = [...cells, ...triples].flatMap((term) => elements.map((element) => eq(term, element)));
const table = withNodes(equations);
const random = new Random(1);
const entries = cells.map((cell) => eq(cell, elements[random.below(elements.length)]));

const ends = [elements[0], elements[1]];
for (let i = 0; i < 2000; i++) ends[i % 2] = terms.apply(f, [ends[i % 2], elements[2]]);
const towers = withNodes(ends);
towers.egraph.merge(elements[0], elements[1], 2);
towers.egraph.propagate();

bench("create an empty e-graph", () => do_not_optimize(withNodes([])));

bench(`add ${equations.length} equations`, () => do_not_optimize(withNodes(equations)));

bench("fill an 8 by 8 table cell by cell, and backtrack", () => {
  for (const [i, entry] of entries.entries()) {
    table.trail.newLevel();
    table.egraph.merge(entry, terms.true, 2 * i);
    table.egraph.propagate();
  }
  table.trail.backtrack(0);
});

bench("explain 1000 nested congruences", () => do_not_optimize(towers.egraph.explain(ends[0], ends[1])));

await run();
