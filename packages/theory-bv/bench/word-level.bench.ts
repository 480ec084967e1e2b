// The word-level engine without preprocessing. Its time should hardly depend on the width.
import { Configuration, CoreSolver, eq, not, type Term } from "@polysat/core";
import { congruenceClosure } from "@polysat/egraph";
import { cdclBackend } from "@polysat/sat";
import { bench, run } from "mitata";
import * as bv from "../src/language/index.js";
import { lemmaRules } from "../src/lemmas/index.js";
import { wordLevelEngine } from "../src/word-level/index.js";

const configuration = new Configuration().add(
  cdclBackend,
  congruenceClosure,
  bv.bitVectors,
  lemmaRules,
  wordLevelEngine,
);

const problems: Record<string, (words: Term[]) => Term[]> = {
  "a cycle of ten inequalities": (words) => words.map((word, i) => bv.ult(word, words[(i + 1) % words.length])),
  "an odd factor cancels": ([a, x, y]) => [bv.bitIsSet(a, 0), eq(bv.mul(a, x), bv.mul(a, y)), not(eq(x, y))],
  "a product is monotone": ([a, b, c]) => [
    bv.ule(a, b),
    not(bv.mulOverflows(b, c)),
    bv.ult(bv.mul(b, c), bv.mul(a, c)),
  ],
};

for (const [title, formulas] of Object.entries(problems)) {
  for (const width of [32, 256]) {
    bench(`${title}, ${width} bits`, () => {
      const solver = new CoreSolver(configuration);
      const words = Array.from({ length: 10 }, (_, i) =>
        solver.terms.variable(`x${i}`, bv.bitVecSort(solver.terms, width)),
      );
      for (const formula of formulas(words)) solver.assert(formula);
      if (solver.check().status !== "unsat") throw new Error(`${title} was not refuted`);
    });
  }
}

await run();
