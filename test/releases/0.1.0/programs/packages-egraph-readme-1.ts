import { Configuration, CoreSolver, cdclEngine, eq, not } from "@polysat/core";
import { congruenceClosure, equalityReasoning } from "@polysat/egraph";
import { cdclBackend } from "@polysat/sat";

const solver = new CoreSolver(new Configuration().add(cdclEngine("uf"), cdclBackend, congruenceClosure, equalityReasoning));
const { terms } = solver;
const sort = terms.sort(terms.declareSort("U"));
const f = terms.declareFunction("f", [sort], sort);
const [a, b] = [terms.variable("a", sort), terms.variable("b", sort)];

solver.assert(eq(a, b));
solver.assert(not(eq(terms.apply(f, [a]), terms.apply(f, [b]))));
console.log(solver.check().status); // unsat
