import { Configuration, CoreSolver, cdclEngine, eq } from "@polysat/core";
import { congruenceClosure } from "@polysat/egraph";
import { cdclBackend } from "@polysat/sat";
import { arraySort, arrays, select, store } from "@polysat/theory-array";

const solver = new CoreSolver(new Configuration().add(cdclEngine("search"), cdclBackend, congruenceClosure, arrays));
const { terms } = solver;
const key = terms.sort(terms.declareSort("Key"));
const set = terms.variable("set", arraySort(key, terms.bool));
const [i, j] = [terms.variable("i", key), terms.variable("j", key)];

solver.assert(select(store(set, i, terms.false), j));
const result = solver.check();
if (result.status === "sat") console.log(String(result.model.evaluate(set))); // (store ((as const ...) false) ... true)
console.log(solver.check({ assumptions: [eq(i, j)] }).status); // unsat
