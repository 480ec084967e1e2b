import {
  and,
  Budget,
  ite,
  Model,
  not,
  Random,
  Rewriter,
  Statistics,
  subterms,
  type Term,
  TermTable,
  Trail,
} from "@polysat/core";
import { bench, do_not_optimize, run } from "mitata";

const SIZE = 100_000;

function randomGraph(): Term {
  const table = new TermTable();
  const random = new Random(1);
  const terms = Array.from({ length: 100 }, (_, i) => table.variable(`p${i}`, table.bool));
  while (terms.length < SIZE) {
    const [last, other] = [terms[terms.length - 1], random.pick(terms)];
    terms.push(random.chance(0.5) ? and(not(last), other) : ite(other, last, random.pick(terms)));
  }
  return terms[SIZE - 1];
}

const root = randomGraph();
const all = subterms([root]).filter(({ args }) => args.length > 0);

bench("build 100,000 terms", () => do_not_optimize(randomGraph()));
bench("find them again", () => do_not_optimize(all.map(({ table, op, args }) => table.apply(op, args))));
bench("rewrite them, without rules", () =>
  do_not_optimize(new Rewriter([], new Budget(), new Statistics()).rewrite(root)),
);
bench("evaluate them", () => do_not_optimize(new Model().evaluate(root)));
bench("record and undo 100,000 pushes", () => {
  const trail = new Trail();
  const stack = trail.stack<number>();
  trail.newLevel();
  for (let i = 0; i < SIZE; i++) stack.push(i);
  trail.backtrack(0);
});

await run();
