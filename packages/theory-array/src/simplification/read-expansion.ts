// A read that is spelled out as a case split over the stores below it needs no lemmas, and the other passes and the
// word-level engines can see through it. That costs reads × stores terms, so it is done only while the product is small.
import {
  censusOf,
  type Goal,
  type PreprocessPass,
  runToEnd,
  type Services,
  type Steps,
  type Term,
} from "@polysat/core";
import { CaseSplitter, hasCases, hasFewCases } from "./case-split.js";

/** The most cases that the reads of one goal may turn into. */
const MOST_CASES = 2000;
const WORK_PER_TERM = 20;

/** Turns `select` over `store` and `ite` into `ite` over reads of the underlying arrays. */
export class ReadExpansion implements PreprocessPass {
  constructor(private readonly services: Services) {}

  run(goal: Goal): void {
    runToEnd(this.steps(goal));
  }

  *steps(goal: Goal): Steps {
    const { terms, budget, statistics } = this.services;
    const all = (yield* censusOf(goal)).terms;
    const reads: Term[] = [];
    yield* budget.each(all, WORK_PER_TERM, (term) => hasCases(term) && reads.push(term));
    if (reads.length === 0 || !hasFewCases(reads, MOST_CASES)) return;
    statistics.count("array.expanded-reads", reads.length);
    const splitter = new CaseSplitter(budget);
    const images = new Map<Term, Term>();
    const imageOf = (term: Term): Term => images.get(term) as Term;
    yield* budget.each(all, WORK_PER_TERM, (term) => {
      const rebuilt = terms.rebuild(term, term.args.map(imageOf));
      images.set(term, hasCases(rebuilt) ? splitter.split(rebuilt) : rebuilt);
    });
    goal.replace(goal.formulas.map(imageOf));
  }
}
