import { CdclSolver, DratWriter } from "@polysat/sat";

const solver = new CdclSolver({ proof: new DratWriter((text) => console.log(text)) });
const a = solver.newVariable();
const b = solver.newVariable();
for (const clause of [[a, b], [a, b ^ 1], [a ^ 1, b], [a ^ 1, b ^ 1]]) solver.addClause(clause);
solver.solve(); // Prints the lemmas "1 0" and "0".
