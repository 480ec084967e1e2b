// A new theory at work: difference logic, from plugins/difference-logic.ts, combined with uninterpreted functions.
import { type Bool, type Expr, preset, Solver } from "polysat";
import { checkTheory } from "polysat/testing";
import { differenceLogic, intFamily } from "./plugins/difference-logic.js";

// Random sums leave difference logic, where the theory may give up.
checkTheory(differenceLogic, { sorts: [{ family: intFamily }], values: 5, complete: false, runs: 20 });

const solver = new Solver({ configuration: preset("bitblast").add(differenceLogic) });

// The plugin's sort and operators are now legal in SMT-LIB. Three jobs of 3, 4 and 2 hours share one machine.
solver.readSmtLib(`
  (declare-const a Int) (declare-const b Int) (declare-const c Int) (declare-const end Int)
  (define-fun apart ((x Int) (dx Int) (y Int) (dy Int)) Bool (or (<= (+ x dx) y) (<= (+ y dy) x)))
  (assert (and (apart a 3 b 4) (apart a 3 c 2) (apart b 4 c 2)))
  (assert (and (<= 0 a (- end 3)) (<= 1 b (- end 4)) (<= 7 c (- end 2))))
`);
for (const hours of [8, 9]) {
  const answer = solver.check({ assumptions: [solver.parse<Bool>(`(<= end ${hours})`)] });
  const start = (job: string) =>
    answer.status === "sat" && `${job} at ${answer.model.get(solver.parse<Expr<bigint>>(job))}`;
  console.log(
    `within ${hours} hours: ${answer.status === "sat" ? ["a", "b", "c"].map(start).join(", ") : answer.status}`,
  );
}

// The theory has no code for functions. Two bounds make x equal to y + 1, and the engine carries that under f.
solver.readSmtLib("(declare-fun f (Int) Int) (declare-const x Int) (declare-const y Int)");
const claim = solver.parse<Bool>("(=> (< y x (+ y 2)) (< (f x) (+ (f (+ y 1)) 1)))");
console.log(`y < x < y + 2 implies f(x) < f(y + 1) + 1: ${solver.prove(claim).status}`);
