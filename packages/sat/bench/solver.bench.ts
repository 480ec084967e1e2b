import { bench, do_not_optimize, run } from "mitata";
import { CdclSolver } from "../src/index.js";
import { load, pigeonhole, randomThreeSat } from "../test/support.js";

/** A layered circuit of and and xor gates over 256 inputs, which any values of the inputs satisfy. */
function circuit(gates: number): CdclSolver {
  const solver = new CdclSolver();
  for (let input = 0; input < 256; input++) solver.newVariable();
  for (let gate = 0; gate < gates; gate++) {
    const output = solver.newVariable();
    const left = output - 512;
    const right = output - 2 - (gate % 255);
    if (gate % 2 === 0) {
      solver.addClause([output ^ 1, left]);
      solver.addClause([output ^ 1, right]);
      solver.addClause([output, left ^ 1, right ^ 1]);
    } else {
      for (let signs = 0; signs < 4; signs++) {
        solver.addClause([output ^ 1 ^ (signs & 1) ^ (signs >> 1), left ^ (signs & 1), right ^ (signs >> 1)]);
      }
    }
  }
  return solver;
}

const tiny = randomThreeSat(1, 12, 2);
const reused = new CdclSolver({ inprocessing: false });
const random = randomThreeSat(1, 150, 4.4);
const pigeons = pigeonhole(7);
const built = circuit(100_000);
let flip = 0;

bench("create a solver", () => do_not_optimize(new CdclSolver()));
bench("reset, load and solve 24 clauses", () => {
  reused.reset();
  for (let variable = 0; variable < 12; variable++) reused.newVariable();
  for (const clause of tiny) reused.addClause(clause);
  return reused.solve();
});
bench("load and satisfy 100,000 gates", () => circuit(100_000).solve());
bench("propagate through 100,000 gates", () => built.solve([flip++ & 1]));
bench("random 3-SAT, 150 variables", () => load(random).solve());
bench("refute 8 pigeons in 7 holes", () => load(pigeons).solve());

await run();
