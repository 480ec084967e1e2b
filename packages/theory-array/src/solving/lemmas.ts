import { eq, type Literal, not, type Services, type Term, type TheoryContext } from "@polysat/core";
import { select } from "../language/operators.js";
import { isArraySort } from "../language/sort.js";
import type { Access, Step } from "./array-graph.js";

const WORK_PER_LITERAL = 20;

/** The instances of the array axioms that a candidate model can call for. */
export class ArrayLemmas {
  /** The number added so far. */
  count = 0;

  constructor(
    private readonly context: TheoryContext,
    private readonly services: Services,
  ) {}

  /**
   * Two accesses give one element if their indices are equal and no store on the path from the first to the second writes
   * there. `someIndex` serves where both are constant arrays.
   */
  agreement(first: Access, second: Access, path: readonly Step[], someIndex: Term): void {
    const firstIndex = (first.index ?? second.index)?.term ?? someIndex;
    const secondIndex = second.index?.term ?? firstIndex;
    const clause: (Term | Literal)[] = [
      this.equation(first.element, second.element),
      not(this.equation(firstIndex, secondIndex)),
    ];
    for (const { edge, downwards } of path) {
      if (edge.reason !== undefined) clause.push(edge.reason ^ 1);
      // Each access is compared with the stores below it, so that its lemmas share their atoms.
      if (edge.except !== undefined) clause.push(this.equation(downwards ? firstIndex : secondIndex, edge.except.term));
    }
    this.add(clause, path.length === 0 ? "array-congruence" : "read-over-write");
  }

  /** Two constant arrays have one element if the path between them has too few stores to cover the index sort. */
  sameFill(first: Access, second: Access, path: readonly Step[]): void {
    const reasons = path.flatMap(({ edge }) => (edge.reason === undefined ? [] : [edge.reason ^ 1]));
    this.add([this.equation(first.element, second.element), ...reasons], "constant-arrays");
  }

  /** Different arrays differ at some index. */
  extensionality(equation: Term): void {
    const { terms, rewriter } = this.services;
    const witness = terms.fresh("diff", equation.args[0].sort.parameters[0]);
    const [a, b] = equation.args.map((array) =>
      this.isNormal(array) ? rewriter.rewrite(select(array, witness)) : select(array, witness),
    );
    this.add([equation, not(this.equation(a, b))], "extensionality");
  }

  /** The equation, simplified where that leaves its sides alone: the lemma must be about the very terms it corrects. */
  private equation(a: Term, b: Term): Term {
    if (a === b) return a.table.true;
    if (a.value !== undefined && b.value !== undefined) return a.table.false;
    const simplify = !isArraySort(a.sort) && this.isNormal(a) && this.isNormal(b);
    return simplify ? this.services.rewriter.rewrite(eq(a, b)) : eq(a, b);
  }

  private isNormal(term: Term): boolean {
    return this.services.rewriter.rewrite(term) === term;
  }

  private add(clause: readonly (Term | Literal)[], rule: string): void {
    const { terms, budget } = this.services;
    budget.spend(WORK_PER_LITERAL * clause.length);
    this.count++;
    this.context.lemma(
      clause.filter((item) => item !== terms.false),
      rule,
    );
  }
}
