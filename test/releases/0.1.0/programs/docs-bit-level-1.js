import { CoreSolver, eq, not, TermTable } from "@polysat/core";
import { preset } from "@polysat/frontends";
import { bitVecSort, lemma, urem } from "@polysat/theory-bv";

const idempotent = lemma(
  "remainder-twice",
  (p, q) => ({ oneOf: [eq(urem(urem(p, q), q), urem(p, q))], on: [urem(urem(p, q), q)] }),
  { tier: "refine-term" },
);

const terms = new TermTable();
const [x, y] = ["x", "y"].map((name) => terms.variable(name, bitVecSort(terms, 256)));
const solver = new CoreSolver(preset("bitblast").add(idempotent), { terms });
solver.assert(not(eq(urem(urem(x, y), y), urem(x, y))));
console.log(solver.check().status); // unsat
