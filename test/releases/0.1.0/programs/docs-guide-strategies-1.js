import { preset, Solver } from "polysat";
import { not } from "polysat/core";
import { checkLemmaRule } from "polysat/testing";
import { constantLike, equals, lemma, lshr, ule, urem } from "polysat/theory-bv";

const halves = lemma("remainder-halves", (x, y) => ({
  given: [not(equals(y, 0n)), ule(y, x)],
  oneOf: [ule(urem(x, y), lshr(x, constantLike(x, 1n)))],
}));
checkLemmaRule(halves);

const solver = new Solver({ configuration: preset("polysat").add(halves) });
const [a, b] = ["a", "b"].map((name) => solver.bitVec(name, 64));
solver.assert(b.ne(0), b.ule(a));
console.log(solver.prove(a.urem(b).ule(a.lshr(1))).status); // proved
console.log(solver.statistics["rule.remainder-halves"] > 0); // true
