// Another SAT solver under the bit-level engine: the DPLL of plugins/dpll.ts, against the built-in CDCL.
import { preset, Solver } from "polysat";
import { checkSatBackend } from "polysat/testing";
import { dpll } from "./plugins/dpll.js";

checkSatBackend(dpll, { runs: 100 });

const configurations = { cdcl: preset("bitblast"), dpll: preset("bitblast").replace("cdcl", dpll) };
for (const [name, configuration] of Object.entries(configurations)) {
  const solver = new Solver({ configuration });
  const [x, y] = ["x", "y"].map((name) => solver.bitVec(name, 8));
  solver.assert(x.mul(y).eq(221), x.mulOverflows(y).not(), x.ugt(1), x.ule(y));
  const answer = solver.check();
  const factors = answer.status === "sat" ? `${answer.model.get(x)} * ${answer.model.get(y)}` : answer.status;
  console.log(`${name}: 221 = ${factors}, with ${solver.statistics["engine.bitblast.work"]} units of work`);
}
