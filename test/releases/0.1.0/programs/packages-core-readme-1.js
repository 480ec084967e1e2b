import { Configuration, CoreSolver, cdclEngine, eq, not } from "@polysat/core";
import { congruenceClosure } from "@polysat/egraph";
import { cdclBackend } from "@polysat/sat";

const solver = new CoreSolver(new Configuration().add(cdclBackend, congruenceClosure, cdclEngine("euf")));
const { terms } = solver;
const sort = terms.sort(terms.declareSort("U"));
const symbol = terms.declareFunction("f", [sort], sort);
const f = (term) => terms.apply(symbol, [term]);
const x = terms.variable("x", sort);

solver.assert(eq(f(x), x));
solver.assert(not(eq(f(f(x)), x)));
console.log(solver.check().status); // unsat
