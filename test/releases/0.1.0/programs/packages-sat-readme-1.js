import { CdclSolver } from "@polysat/sat";

const solver = new CdclSolver();
const a = solver.newVariable(); // Variable v is the literal 2v, and `^ 1` negates.
const b = solver.newVariable();
solver.addClause([a, b]);
console.log(solver.solve([a ^ 1]), solver.value(b)); // sat 1
console.log(solver.solve([a ^ 1, b ^ 1]), solver.failedAssumptions()); // unsat [ 3, 1 ]
