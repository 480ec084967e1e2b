import { eq, type Literal, not, type Services, type Term, type TheoryContext } from "@polysat/core";
import { select } from "../language/operators.js";
import { isArraySort } from "../language/sort.js";
import { CaseSplitter, hasCases, hasFewCases } from "../simplification/case-split.js";
import type { Access, Step } from "./array-graph.js";

const WORK_PER_LITERAL = 20;
const MOST_UNCUT_BRANCHES = 2;
const CASES_PER_CORRECTION = 64;

/** An element with the index at which it is found. */
interface Point {
  readonly element: Term;
  readonly index: Term;
}

/** The instances of the array axioms that a candidate model can call for. */
export class ArrayLemmas {
  private readonly added = new Set<string>();
  private readonly corrections = new Map<Term, number>();
  private readonly splitter: CaseSplitter;

  constructor(
    private readonly context: TheoryContext,
    private readonly services: Services,
  ) {
    this.splitter = new CaseSplitter(services.budget);
  }

  /** The number added so far. */
  get count(): number {
    return this.added.size;
  }

  /**
   * Two accesses give one element if their indices are equal and no store on the path from the first to the second writes
   * there. Over n branches there are 2^n paths, so the path is cut at its branches, by new reads at the index `via`.
   */
  agreement(first: Access, second: Access, path: readonly Step[], via: Term): void {
    const isBranch = ({ edge }: Step): boolean => edge.reason !== undefined && this.context.levelOf(edge.reason) > 0;
    const cut = path.filter(isBranch).length > MOST_UNCUT_BRANCHES;
    let from = { element: first.element, index: (first.index ?? second.index)?.term ?? via };
    let start = 0;
    for (const [position, step] of path.entries()) {
      if (!cut || !isBranch(step)) continue;
      const to = { element: select(step.edge.upper.array, via), index: via };
      const end = step.downwards ? position : position + 1;
      this.link(from, to, path.slice(start, end));
      [from, start] = [to, end];
    }
    this.link(from, { element: second.element, index: second.index?.term ?? from.index }, path.slice(start));
  }

  /** Notes that a read was wrong. One that keeps being wrong gets all its cases at once, instead of one in each round. */
  escalate(read: Term): void {
    if (!hasCases(read)) return;
    const corrections = (this.corrections.get(read) ?? 0) + 1;
    this.corrections.set(read, corrections);
    if (corrections <= 0 || !hasFewCases([read], CASES_PER_CORRECTION * (corrections - 2))) return;
    this.corrections.set(read, Number.NEGATIVE_INFINITY);
    const cases = this.splitter.split(read);
    this.add([eq(read, this.isNormal(read) ? this.services.rewriter.rewrite(cases) : cases)], "read-cases");
  }

  /** Steers apart indices that met. */
  scatter(indices: readonly Term[]): void {
    this.context.scatter(indices);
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

  private link(from: Point, to: Point, path: readonly Step[]): void {
    if (from.element === to.element) return;
    const clause: (Term | Literal)[] = [
      this.equation(from.element, to.element),
      not(this.equation(from.index, to.index)),
    ];
    for (const { edge, downwards } of path) {
      if (edge.reason !== undefined) clause.push(edge.reason ^ 1);
      // Each access is compared with the stores below it, so that its lemmas share their atoms.
      if (edge.except !== undefined) clause.push(this.equation((downwards ? from : to).index, edge.except.term));
    }
    this.add(clause, path.length === 0 ? "array-congruence" : "read-over-write");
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
    const key = clause.map((item) => (typeof item === "number" ? ~item : item.id)).join();
    if (this.added.has(key)) return;
    this.added.add(key);
    this.context.lemma(
      clause.filter((item) => item !== terms.false),
      rule,
    );
  }
}
