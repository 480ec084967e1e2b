import { Prover, subsumes, TermBank } from "@polysat/saturation";

const terms = new TermBank();
const x = terms.variable(0);
const a = terms.term("a");
const p = (term) => terms.atom("p", [term]);

console.log(terms.signature.print(subsumes([p(x)], [p(a), terms.atom("q")]).get(x))); // a

const prover = new Prover();
prover.events.on("given", ({ clause }) => console.log(clause.literals.map((l) => terms.signature.print(l))));
const statements = [
  { name: "all", role: "axiom", formula: { kind: "literal", literal: p(x) } },
  { name: "one", role: "conjecture", formula: { kind: "literal", literal: p(a) } },
];
console.log(prover.prove(terms, statements, { timeout: 5000 }).status); // unsat: the conjecture follows
console.log(prover.statistics.toJSON());
