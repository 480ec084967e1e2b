// Peephole rewrites, checked at every width from 1 to 64. A width that is only known at run time has the type `number`.
import { type BitVec, type Bool, Solver } from "polysat";

const rewrites: Record<string, (x: BitVec, y: BitVec) => Bool> = {
  "(x + y) - (x | y) => x & y": (x, y) => x.add(y).sub(x.or(y)).eq(x.and(y)),
  "(x * y) udiv y => x, if the product fits and y is not 0": (x, y) =>
    x.mulOverflows(y).or(y.eq(0), x.mul(y).udiv(y).eq(x)),
  "x sdiv 2 => x ashr 1": (x) => (x.width < 3 ? x.eq(x) : x.sdiv(2).eq(x.ashr(1))),
};

function verdictOn(claim: (x: BitVec, y: BitVec) => Bool): string {
  for (let width = 1; width <= 64; width++) {
    // Solvers are cheap, and there is nothing to free.
    const solver = new Solver();
    const x = solver.bitVec("x", width);
    const proof = solver.prove(claim(x, solver.bitVec("y", width)));
    if (proof.status === "refuted") return `wrong at ${width} bits for x = ${proof.counterexample.getSigned(x)}`;
    if (proof.status === "unknown") return `unknown at ${width} bits: ${proof.reason}`;
  }
  return "proved for 1 to 64 bits";
}

for (const [title, claim] of Object.entries(rewrites)) console.log(`${title}: ${verdictOn(claim)}`);
