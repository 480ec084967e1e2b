import { CoreSolver, eq } from "@polysat/core";
import { preset } from "@polysat/frontends";
import { bitVecSort, bitXor, equals, findCounterexample, lemma, ult, valueChoice, waterfall } from "@polysat/theory-bv";

const xorOfEquals = lemma("xor-of-equals", (p, q) => ({
  given: [equals(bitXor(p, q), 0n)],
  oneOf: [eq(p, q)],
}));
console.log(findCounterexample(xorOfEquals, 4)); // undefined

const configuration = preset("polysat")
  .add(xorOfEquals)
  .remove("euclid") // leaves arbitrary coefficients to the published method
  .replace("previous-value", valueChoice("from-the-top", () => -1n))
  .replace("waterfall", waterfall({ guesses: 0, lastResort: "give-up" }));

const solver = new CoreSolver(configuration);
const [x, y] = ["x", "y"].map((name) => solver.terms.variable(name, bitVecSort(solver.terms, 256)));
solver.assert(equals(bitXor(x, y), 0n));
solver.assert(ult(x, y));
console.log(solver.check().status); // unsat
