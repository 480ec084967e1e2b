import { Solver } from "polysat";
import { TraceWriter, describeProgress, narrate, printStep } from "polysat/tracing";

const solver = new Solver({ configuration: "polysat" });
const lines = [];
new TraceWriter((line) => lines.push(line)).follow(solver.core);
narrate(solver.core, (step) => console.log(printStep(step)), { limit: 50 });

const [x, y, z] = ["x", "y", "z"].map((name) => solver.bitVec(name, 256));
solver.assert(x.ult(y), y.ult(z), z.ule(x));
solver.check();
console.log(describeProgress(solver.core.statistics.toJSON()));
