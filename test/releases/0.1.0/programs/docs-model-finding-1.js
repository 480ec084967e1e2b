import { preset, Solver } from "polysat";
import { localSearchValues } from "polysat/theory-bv";

const solver = new Solver({ configuration: preset("polysat").replace("previous-value", localSearchValues) });
const [x, y] = [solver.bitVec("x", 256), solver.bitVec("y", 256)];
solver.assert(x.mul(y).ult(x.udiv(y)));
console.log(solver.check().status); // sat
