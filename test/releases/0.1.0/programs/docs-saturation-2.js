import { plugin } from "@polysat/core";
import { isPositive, Prover, proverConfiguration, StrategyToken, TermBank } from "@polysat/saturation";

const shortestFirst = plugin(StrategyToken, {
  name: "shortest-first",
  create: () => ({
    share: 1,
    queues: [
      { picks: 4, priority: (clause) => clause.literals.length },
      { picks: 1, priority: (clause) => clause.age },
    ],
    selection: (literals) => literals.findIndex((literal) => !isPositive(literal)),
    precedence: ({ arity }) => arity,
  }),
});
const prover = new Prover(proverConfiguration({ bsd: false }).replace("goal-directed", shortestFirst));

const terms = new TermBank();
const formula = { kind: "literal", literal: terms.equal(terms.term("a"), terms.term("b")) };
console.log(prover.prove(terms, [{ name: "ab", role: "axiom", formula }])); // sat, by shortest-first
