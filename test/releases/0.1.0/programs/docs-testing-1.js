import { checkLemmaRule } from "polysat/testing";
import { lemma, mul, ult } from "polysat/theory-bv";

const cancel = lemma("cancel", (p, q, x) => ({ given: [ult(mul(p, x), mul(q, x))], oneOf: [ult(p, q)] }));
try {
  checkLemmaRule(cancel);
} catch (fault) {
  console.log(fault.message.split("\n")[0]); // the lemma rule "cancel" is false at width 2
  console.log(fault.counterexample.split("\n")[1]); // a = 2, b = 1, c = 2
}
