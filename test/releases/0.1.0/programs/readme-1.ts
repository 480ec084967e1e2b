import { Solver } from "polysat";

const solver = new Solver();
const [amount, rate, scale] = ["amount", "rate", "scale"].map((name) => solver.bitVec(name, 256));
const fee = amount.mul(rate).udiv(scale);
solver.assert(rate.ule(scale), amount.mulOverflows(rate).not());
console.log(solver.prove(fee.ule(amount)).status); // refuted
solver.assert(scale.ne(0));
console.log(solver.prove(fee.ule(amount)).status); // proved
