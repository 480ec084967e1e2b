import { Solver } from "polysat";

const solver = new Solver();
const x = solver.bitVec("x", 8);
solver.assert(x.mul(x).eq(1));

const roots = [...solver.models()].map((model) => Number(model.get(x)));
console.log(roots.sort((a, b) => a - b)); // [ 1, 127, 129, 255 ]
console.log(solver.maximize(x).value); // 255n
console.log(solver.minimize(x, { signed: true }).value); // -127n
