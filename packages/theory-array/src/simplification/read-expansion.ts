// A read that is spelled out as a case split over the stores below it needs no lemmas, and the other passes and the
// word-level engines can see through it. That costs reads × stores terms, so it is done only while the product is small.
import {
  eq,
  type Goal,
  ite,
  iteOp,
  type PreprocessPass,
  postOrder,
  type Services,
  subterms,
  type Term,
} from "@polysat/core";
import { constArrayOp, select, selectOp, storeOp } from "../language/operators.js";

/** The most case splits that the reads of one goal may turn into. */
const MOST_CASES = 2000;
const WORK_PER_TERM = 20;

/** The arrays from which a read of this one may take its element. */
function sources({ op, args }: Term): readonly Term[] {
  if (op === storeOp) return [args[0]];
  return op === iteOp ? args.slice(1) : [];
}

function isExpandable({ op, args }: Term): boolean {
  return op === selectOp && (args[0].op === storeOp || args[0].op === iteOp);
}

/** Turns `select` over `store` and `ite` into `ite` over reads of the underlying arrays. */
export class ReadExpansion implements PreprocessPass {
  constructor(private readonly services: Services) {}

  run(goal: Goal): void {
    const { terms, budget, statistics } = this.services;
    const all = subterms(goal.formulas);
    budget.spend(WORK_PER_TERM * all.length);
    const reads = all.filter(isExpandable);
    if (reads.length === 0 || !this.isAffordable(reads)) return;
    statistics.count("array.expanded-reads", reads.length);
    const images = new Map<Term, Term>();
    const imageOf = (term: Term): Term => images.get(term) as Term;
    const expansions = new Map<Term, Map<Term, Term>>();
    const visit = (term: Term): void => {
      const rebuilt = terms.rebuild(term, term.args.map(imageOf));
      images.set(term, isExpandable(rebuilt) ? this.expand(rebuilt, expansions) : rebuilt);
    };
    for (const formula of goal.formulas) postOrder(formula, (term) => images.has(term), visit);
    goal.replace(goal.formulas.map(imageOf));
  }

  private isAffordable(reads: readonly Term[]): boolean {
    const passed = new Map<Term, Set<Term>>();
    let cases = 0;
    for (const { args } of reads) {
      const seen = passed.get(args[1]) ?? new Set<Term>();
      passed.set(args[1], seen);
      const stack = [args[0]];
      for (let array = stack.pop(); array !== undefined; array = stack.pop()) {
        if (seen.has(array) || sources(array).length === 0) continue;
        if (++cases > MOST_CASES) return false;
        seen.add(array);
        stack.push(...sources(array));
      }
    }
    return true;
  }

  /** `expansions` holds, by index and then by array, the elements found so far. */
  private expand({ args: [root, index] }: Term, expansions: Map<Term, Map<Term, Term>>): Term {
    const elements = expansions.get(index) ?? new Map<Term, Term>();
    expansions.set(index, elements);
    const stack = [root];
    while (stack.length > 0) {
      this.services.budget.spend(WORK_PER_TERM);
      const array = stack[stack.length - 1];
      const missing = sources(array).filter((source) => !elements.has(source));
      stack.push(...missing);
      if (missing.length > 0) continue;
      stack.pop();
      const { op, args } = array;
      const [first, second] = sources(array).map((source) => elements.get(source) as Term);
      if (op === storeOp) elements.set(array, ite(eq(index, args[1]), args[2], first));
      else if (op === iteOp) elements.set(array, ite(args[0], first, second));
      else elements.set(array, op === constArrayOp ? args[0] : select(array, index));
    }
    return elements.get(root) as Term;
  }
}
