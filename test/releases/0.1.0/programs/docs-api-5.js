import { Solver } from "polysat";

const solver = new Solver({ configuration: "bitblast" });
const [p, q] = ["p", "q"].map((name) => solver.bitVec(name, 256));
const product = (2n ** 89n - 1n) * (2n ** 107n - 1n) + 2n ** 100n;
const factors = [p.mul(q).eq(product), p.mulOverflows(q).not(), p.ugt(2n ** 90n), q.ugt(2n ** 90n)];

const answer = await solver.checkAsync({ assumptions: factors, signal: AbortSignal.timeout(20) });
console.log(answer.reason); // aborted
console.log(solver.check().status); // sat
