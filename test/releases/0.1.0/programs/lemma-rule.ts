// A custom lemma rule. It is written once, as a statement; the engines add an instance whenever a candidate model breaks it.
import { preset, Solver } from "polysat";
import { not } from "polysat/core";
import { checkLemmaRule } from "polysat/testing";
import { constantLike, equals, lemma, lshr, ule, urem } from "polysat/theory-bv";

// The reason that Euclid's algorithm is fast: taking a remainder at least halves a number.
const remainderHalves = lemma("remainder-halves", (x, y) => ({
  given: [not(equals(y, 0n)), ule(y, x)],
  oneOf: [ule(urem(x, y), lshr(x, constantLike(x, 1n)))],
}));

// A false rule would make the solver answer `unsat` wrongly, so check before use.
checkLemmaRule(remainderHalves);

for (const plugins of [[], [remainderHalves]]) {
  const solver = new Solver({ configuration: preset("polysat").add(plugins) });
  const [x, y] = ["x", "y"].map((name) => solver.bitVec(name, 64));
  // Two steps of the algorithm halve both numbers.
  const [first, second] = [x.urem(y), y.urem(x.urem(y))];
  solver.assert(y.ne(0), y.ule(x), first.ne(0));
  const { status } = solver.prove(first.ule(x.lshr(1)).and(second.ule(y.lshr(1))), { work: 2_000_000 });

  const work = Math.round(solver.core.budget.spent);
  const uses = solver.statistics["rule.remainder-halves"] ?? 0;
  console.log(
    `${plugins.length === 0 ? "without" : "with"} the rule: ${status} after ${work} units of work, ${uses} uses`,
  );
}
