import { Configuration, CoreSolver, type Plugin, subterms, type Term, type Value } from "@polysat/core";
import { congruenceClosure } from "@polysat/egraph";
import { cdclBackend } from "@polysat/sat";
import { bitVectors } from "../../src/language/index.js";
import { lemmaRules } from "../../src/lemmas/index.js";
import { slicing } from "../../src/slicing/index.js";
import { type Waterfall, waterfall, wordLevelEngine } from "../../src/word-level/index.js";

/** The word-level engine with no rewrites and no passes, so that it has to do all the work. */
export function bareEngine(changes: Partial<Waterfall> = {}, extras: readonly Plugin[] = slicing): Configuration {
  return new Configuration()
    .add(cdclBackend, congruenceClosure, bitVectors, lemmaRules, wordLevelEngine, extras)
    .replace("waterfall", waterfall(changes));
}

export function solverFor(formulas: readonly Term[], configuration = bareEngine(), seed = 0): CoreSolver {
  const solver = new CoreSolver(configuration, { terms: formulas[0].table, checkContracts: true, seed });
  for (const formula of formulas) solver.assert(formula);
  return solver;
}

/** Whether some values of the variables give all formulas this truth value. */
export function isSatisfiable(formulas: readonly Term[], wanted = true): boolean {
  const variables = subterms(formulas).filter((term) => term.isVariable);
  const steps = formulas.map((formula) => subterms([formula]).filter((term) => !term.isVariable));
  const values = new Map<Term, Value>();
  const evaluate = (formula: Term, i: number) => {
    for (const term of steps[i])
      values.set(
        term,
        term.op.evaluate(
          term.args.map((arg) => values.get(arg) as Value),
          term,
        ),
      );
    return values.get(formula) === wanted;
  };
  const search = (depth: number): boolean => {
    if (depth === variables.length) return formulas.every(evaluate);
    const { sort } = variables[depth];
    for (let position = 0n; position < (sort.cardinality as bigint); position++) {
      values.set(variables[depth], sort.family.valueAt(position, sort));
      if (search(depth + 1)) return true;
    }
    return false;
  };
  return search(0);
}
