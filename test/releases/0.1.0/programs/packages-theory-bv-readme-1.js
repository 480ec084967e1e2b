import { Configuration, CoreSolver } from "@polysat/core";
import { congruenceClosure } from "@polysat/egraph";
import { cdclBackend } from "@polysat/sat";
import { bitVecSort, bitVectors, equals, lemmaRules, mul, slicing, wordLevelEngine } from "@polysat/theory-bv";

const parts = new Configuration().add(cdclBackend, congruenceClosure, bitVectors, lemmaRules, wordLevelEngine, slicing);
const solver = new CoreSolver(parts);
const x = solver.terms.variable("x", bitVecSort(solver.terms, 256));
solver.assert(equals(mul(x, x), 17n));
console.log(solver.check().status); // sat
