import { Solver } from "polysat";
import { threadedConfiguration } from "polysat/threads";

const solver = new Solver({ configuration: await threadedConfiguration({ threads: 2 }) });
const x = solver.bitVec("x", 64);
solver.assert(x.mul(x).eq(49));
console.log(solver.check().status); // sat
