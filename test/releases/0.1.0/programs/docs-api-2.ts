import { type BitVec, Solver } from "polysat";

const solver = new Solver();
const word = solver.bitVec("word", 32);
const swapped: BitVec<32> = word.extract(15, 0).concat(word.extract(31, 16));
console.log(solver.prove(swapped.eq(word.rotateLeft(16))).status); // proved

try {
  // @ts-expect-error: 8 bits cannot be added to 32
  word.add(word.extract(7, 0));
} catch (error) {
  console.log((error as Error).name); // SortError
}
