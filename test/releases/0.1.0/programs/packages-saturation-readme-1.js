import { subsumes, TermBank } from "@polysat/saturation";

const terms = new TermBank();
const x = terms.variable(0);
const a = terms.term("a");
const substitution = subsumes([terms.atom("p", [x])], [terms.atom("p", [a]), terms.atom("q")]);
console.log(substitution.get(x) === a); // true
