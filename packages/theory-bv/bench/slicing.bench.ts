import { Budget, Statistics, TermTable, Trail } from "@polysat/core";
import { CongruenceClosure } from "@polysat/egraph";
import { bench, do_not_optimize, run } from "mitata";
import { bitVec, bitVecSort, extract } from "../src/language/index.js";
import { Slicer } from "../src/slicing/slicer.js";

const terms = new TermTable();
const trail = new Trail();
const services = { terms, budget: new Budget(), statistics: new Statistics() };
const egraph = new CongruenceClosure(trail, services);
const slicer = new Slicer(egraph, trail, services);
egraph.attach(slicer);

const x = terms.variable("x", bitVecSort(terms, 256));
const bytes = Array.from({ length: 32 }, (_, i) => extract(x, 8 * i + 7, 8 * i));
const values = bytes.map((_, i) => bitVec(terms, 8, BigInt(i)));
const shifted = [extract(x, 255, 4), extract(x, 251, 0)];
for (const term of [...bytes, ...values, ...shifted]) egraph.add(term);
egraph.propagate();

bench("fix the 32 bytes of a word one by one, and backtrack", () => {
  for (const [i, byte] of bytes.entries()) {
    trail.newLevel();
    egraph.merge(byte, values[i], 2 * i);
    egraph.propagate();
  }
  trail.backtrack(0);
});

bench("equate a word with itself shifted by 4 bits, and backtrack", () => {
  trail.newLevel();
  egraph.merge(shifted[0], shifted[1], 2);
  egraph.propagate();
  trail.backtrack(0);
});

bench("ask again for fixed slices and sub-slices", () => do_not_optimize([slicer.fixedSlices(x), slicer.subSlices(x)]));

await run();
