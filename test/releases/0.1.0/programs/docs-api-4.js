import { Solver } from "polysat";

const solver = new Solver();
const [x, y] = ["x", "y"].map((name) => solver.bitVec(name, 64));
const [below, above] = [x.ult(y), x.ugt(y)];

solver.push();
solver.assertTracked(below);
const { core } = solver.check({ assumptions: [above] });
console.log(core.includes(below), core.includes(above)); // true true
solver.pop();
console.log(solver.check({ assumptions: [above] }).status); // sat
