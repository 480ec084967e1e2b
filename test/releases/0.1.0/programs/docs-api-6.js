import { Solver } from "polysat";

const solver = new Solver();
solver.readSmtLib("(declare-const x (_ BitVec 8)) (assert (bvult x #x02))");
solver.assert(solver.parse("(distinct x #x00)"));
console.log(solver.check().model.get(solver.bitVec("x", 8))); // 1n
console.log(solver.toSmtLib().endsWith("(check-sat)\n")); // true
