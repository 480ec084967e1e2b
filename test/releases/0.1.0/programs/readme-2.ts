import { preset, Solver } from "polysat";
import { checkLemmaRule } from "polysat/testing";
import { lemma, mul, mulOverflows, ult } from "polysat/theory-bv";

const cancel = lemma("my-cancel", (p, q, x) => ({
  given: [ult(mul(p, x), mul(q, x))],
  oneOf: [mulOverflows(p, x), ult(p, q)],
}));
checkLemmaRule(cancel); // by enumeration; throws a counterexample if the rule is unsound
const solver = new Solver({ configuration: preset("polysat").add(cancel) });
