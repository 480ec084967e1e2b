import { preset, Solver } from "polysat";
import { conflictOrder } from "polysat/theory-bv";

const configuration = preset("polysat")
  .remove("euclid")
  .replace("first-seen-order", conflictOrder)
  .reorder("cancel-factor");

const solver = new Solver({ configuration });
const x = solver.bitVec("x", 64);
console.log(solver.prove(x.mul(2).ne(1)).status); // proved
