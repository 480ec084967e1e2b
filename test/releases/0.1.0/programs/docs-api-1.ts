import { Solver } from "polysat";

const solver = new Solver();
const x = solver.bitVec("x", 256);
solver.assert(x.mul(3).eq(-6));
const answer = solver.check();
if (answer.status === "sat") console.log(answer.model.getSigned(x)); // -2n
