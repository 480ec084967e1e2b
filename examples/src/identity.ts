// A custom rewrite, written as an equation. It changes the query before any engine sees it.
import { preset, Solver } from "polysat";
import { checkRewrite } from "polysat/testing";
import { identity, sub, urem, zero } from "polysat/theory-bv";

// Contracts round an amount down to a whole number of lots like this, and then nothing is left over.
const wholeLots = identity("whole-lots", (x, lot) => [urem(sub(x, urem(x, lot)), lot), zero(x)]);
console.log(wholeLots.summary);

// A false identity would make the solver answer `unsat` wrongly, so check before use.
checkRewrite(wholeLots);

for (const plugins of [[], [wholeLots]]) {
  const solver = new Solver({ configuration: preset("bitblast").add(plugins) });
  const [amount, fee, lot] = ["amount", "fee", "lot"].map((name) => solver.bitVec(name, 256));
  const gross = amount.mul(fee);
  const rounded = gross.sub(gross.urem(lot));
  const { status } = solver.prove(rounded.urem(lot).eq(0), { work: 2_000_000 });

  const work = Math.round(solver.core.budget.spent);
  const uses = solver.statistics["rewrite.whole-lots"] ?? 0;
  console.log(`${plugins.length === 0 ? "without" : "with"} it: ${status} after ${work} units of work, ${uses} uses`);
}
