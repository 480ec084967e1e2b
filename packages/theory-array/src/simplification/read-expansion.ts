// A read that is spelled out as a case split over the stores below it needs no lemmas, and the other passes and the
// word-level engines can see through it. That costs reads × stores terms, so it is done only while the product is small.
import type { Goal, PreprocessPass, Services, Term } from "@polysat/core";
import { CaseSplitter, hasCases, hasFewCases } from "./case-split.js";

/** The most cases that the reads of one goal may turn into. */
const MOST_CASES = 2000;
const WORK_PER_TERM = 20;

/** Turns `select` over `store` and `ite` into `ite` over reads of the underlying arrays. */
export class ReadExpansion implements PreprocessPass {
  constructor(private readonly services: Services) {}

  run(goal: Goal): void {
    const { terms, budget, statistics } = this.services;
    const all = goal.census.terms;
    budget.spend(WORK_PER_TERM * all.length);
    const reads = all.filter(hasCases);
    if (reads.length === 0 || !hasFewCases(reads, MOST_CASES)) return;
    statistics.count("array.expanded-reads", reads.length);
    const splitter = new CaseSplitter(budget);
    const images = new Map<Term, Term>();
    const imageOf = (term: Term): Term => images.get(term) as Term;
    for (const term of all) {
      const rebuilt = terms.rebuild(term, term.args.map(imageOf));
      images.set(term, hasCases(rebuilt) ? splitter.split(rebuilt) : rebuilt);
    }
    goal.replace(goal.formulas.map(imageOf));
  }
}
