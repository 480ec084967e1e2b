import { Configuration, Solver } from "polysat";
import { cdclEngine } from "polysat/core";
import { congruenceClosure } from "polysat/egraph";
import { cdclBackend } from "polysat/sat";

const partial = new Configuration().add(cdclEngine("uf"), congruenceClosure);
try {
  new Solver({ configuration: partial });
} catch (error) {
  console.log(error.message); // the engine "uf" has no SAT backend, which "uf" needs
}

const solver = new Solver({ configuration: partial.add(cdclBackend) });
const sort = solver.declareSort("U");
const f = solver.function("f", [sort], sort);
const x = solver.variable("x", sort);
console.log(solver.prove(f(x).eq(x).implies(f(f(x)).eq(x))).status); // proved
