import { eq, type Literal, not, type Services, type Term, type TheoryContext } from "@polysat/core";
import { select } from "../language/operators.js";
import { isArraySort } from "../language/sort.js";
import { CaseSplitter, hasCases, hasFewCases } from "../simplification/case-split.js";
import type { Access, Step } from "./array-graph.js";
import { arrayOptions, type Tuning } from "./tuning.js";

const WORK_PER_LITERAL = 20;

/** An element with the index at which it is found. */
interface Point {
  readonly element: Term;
  readonly index: Term;
}

/** The fills of two constant arrays, with a path between them. If they differ, its stores must cover the index sort. */
export interface Cover {
  readonly first: Access;
  readonly second: Access;
  readonly path: readonly Step[];
}

/** The instances of the array axioms that a candidate model can call for. */
export class ArrayLemmas {
  readonly tuning: Tuning;
  private readonly added = new Set<string>();
  private readonly corrections = new Map<Term, number>();
  private readonly splitter: CaseSplitter;

  constructor(
    private readonly context: TheoryContext,
    private readonly services: Services,
  ) {
    this.tuning = services.options.read(arrayOptions);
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
    const cut = path.filter(isBranch).length > this.tuning.uncutBranches;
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
    if (corrections <= 0 || !hasFewCases([read], this.tuning.casesPerCorrection * (corrections - 2))) return;
    this.corrections.set(read, Number.NEGATIVE_INFINITY);
    const cases = this.splitter.split(read);
    this.add([eq(read, this.isNormal(read) ? this.services.rewriter.rewrite(cases) : cases)], "read-cases");
  }

  /** Steers apart indices that met. */
  scatter(indices: readonly Term[]): void {
    this.context.scatter(indices);
  }

  /** Two constant arrays have one element if the path between them has too few stores to cover the index sort. */
  sameFill(cover: Cover): void {
    this.add(this.escapes(cover), "constant-arrays");
  }

  /** A store of the cover writes to this index. The path is not cut, since new reads could be new indices without end. */
  coverIndex(cover: Cover, index: Term): void {
    const hits = cover.path.flatMap(({ edge }) => (edge.except ? [this.equation(index, edge.except.term)] : []));
    this.add([...this.escapes(cover), ...hits], "cover-index");
  }

  /** The stores of the cover are too few while the terms of each group differ and the repeated indices are equal. */
  countIndices(cover: Cover, groups: readonly (readonly Term[])[], repeated: readonly (readonly [Term, Term])[]): void {
    const merges = groups.flatMap((terms) =>
      terms.flatMap((a, i) => terms.slice(0, i).map((b) => this.equation(a, b))),
    );
    const splits = repeated.map(([a, b]) => not(this.equation(a, b)));
    this.add([...this.escapes(cover), ...merges, ...splits], "count-indices");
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

  /** The literals by which a cover need not cover anything. */
  private escapes({ first, second, path }: Cover): (Term | Literal)[] {
    const reasons = path.flatMap(({ edge }) => (edge.reason === undefined ? [] : [edge.reason ^ 1]));
    return [this.equation(first.element, second.element), ...reasons];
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
