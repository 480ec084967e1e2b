import { Configuration, CoreSolver, cdclEngine, type Term } from "@polysat/core";
import { congruenceClosure } from "@polysat/egraph";
import { Interpreter, preset } from "@polysat/frontends";
import { cdclBackend } from "@polysat/sat";
import { arrays } from "../src/index.js";

export const everything = new Configuration().add(cdclEngine("search"), cdclBackend, congruenceClosure, arrays);
export const lemmasOnly = everything.remove("array-rewrites", "expand-reads", "scalarize-arrays");

/** A solver, with a declared sort and a way to decide formulas without keeping them. */
export function harness(configuration = everything) {
  const solver = new CoreSolver(configuration, { checkContracts: true });
  const { terms } = solver;
  const decide = (...formulas: Term[]) => {
    solver.push();
    for (const formula of formulas) solver.assert(formula);
    const { status } = solver.check();
    solver.pop();
    return status;
  };
  return { solver, terms, decide, declared: terms.sort(terms.declareSort("U")) };
}

/** The replies to a script. Arrays over words need a theory of words, so this borrows the presets and the reader. */
export function answers(text: string, configuration = preset("bitblast")): string[] {
  const interpreter = new Interpreter({ createSolver: () => new CoreSolver(configuration), work: 20_000_000 });
  return interpreter
    .feed(text)
    .close()
    .run()
    .map((reply) => reply.text.trim());
}
