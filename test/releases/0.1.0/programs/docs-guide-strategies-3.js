import { preset, Solver } from "polysat";
import { valueChoice } from "polysat/theory-bv";

const fromTheTop = valueChoice("from-the-top", () => -1n);
for (const configuration of [preset("polysat"), preset("polysat").replace("previous-value", fromTheTop)]) {
  const solver = new Solver({ configuration });
  const [x, y] = ["x", "y"].map((name) => solver.bitVec(name, 64));
  solver.assert(x.mul(y).ult(x), x.mul(y).ult(y));
  console.log(solver.check({ work: 10_000_000 }).status, solver.statistics["engine.polysat.work"]);
}
