import type { Budget } from "../runtime/budget.js";
import { runToEnd, type Steps } from "../runtime/steps.js";
import type { Term } from "../terms/term.js";
import { postOrder } from "../terms/walk.js";

const PAGE_BITS = 8;
const PAGE_MASK = (1 << PAGE_BITS) - 1;
const WORK_PER_TERM = 8;

/** The subterms of some formulas and how often each is used. Its cost follows their number, not the term table's. */
export class Census {
  /** Each subterm once, after its arguments. */
  readonly terms: Term[] = [];
  /** Positions plus one, by term id, in pages. */
  private readonly pages: (Int32Array | undefined)[] = [];
  private readonly counts: number[] = [];
  private images: Term[] = [];

  /** With `isDeferred`, the census is empty until it has been counted. */
  constructor(
    readonly formulas: readonly Term[],
    private readonly budget: Budget,
    isDeferred = false,
  ) {
    if (!isDeferred) runToEnd(this.count());
  }

  /** Makes a census, with breaks. */
  static *of(formulas: readonly Term[], budget: Budget): Steps<Census> {
    const census = new Census(formulas, budget, true);
    yield* census.count();
    return census;
  }

  /** Counts the uses, and lists the subterms. Every pass starts here, so the walk is written out. */
  private *count(): Steps {
    const { counts, budget } = this;
    const path: Term[] = [];
    const nextArguments: number[] = [];
    for (const formula of this.formulas) {
      for (let term: Term | undefined = formula; term !== undefined; ) {
        const position = this.position(term);
        if (position >= 0) counts[position]++;
        else {
          budget.spend(WORK_PER_TERM / 2);
          path.push(term);
          nextArguments.push(0);
        }
        term = undefined;
        for (let top = path.length - 1; top >= 0 && term === undefined; top--) {
          if (budget.isBreakDue()) yield;
          if (nextArguments[top] < path[top].args.length) term = path[top].args[nextArguments[top]++];
          else {
            nextArguments.pop();
            this.list(path.pop() as Term);
          }
        }
      }
    }
  }

  private list(term: Term): void {
    const { id } = term;
    this.budget.spend(WORK_PER_TERM / 2 + term.args.length);
    const page = this.pages[id >> PAGE_BITS] ?? new Int32Array(PAGE_MASK + 1);
    this.pages[id >> PAGE_BITS] = page;
    page[id & PAGE_MASK] = this.terms.push(term);
    this.counts.push(1);
  }

  /** The index of the term in `terms`, or −1. */
  position({ id }: Term): number {
    const page = this.pages[id >> PAGE_BITS];
    return page === undefined ? -1 : page[id & PAGE_MASK] - 1;
  }

  /** How often the term is an argument of a subterm, or one of the formulas. */
  uses(term: Term): number {
    const position = this.position(term);
    return position < 0 ? 0 : this.counts[position];
  }

  /** What the current or latest `map` made of a subterm. */
  readonly image = (term: Term): Term => this.images[this.position(term)];

  /**
   * Replaces all subterms bottom-up, and returns the new formulas: the same array if nothing changed. `visit` gets a
   * subterm, and the same with its arguments replaced.
   */
  map(visit: (term: Term, rebuilt: Term) => Term): readonly Term[] {
    return runToEnd(this.mapSteps(visit));
  }

  /** `map`, with breaks. */
  *mapSteps(visit: (term: Term, rebuilt: Term) => Term): Steps<readonly Term[]> {
    const { terms } = this;
    const images: Term[] = [];
    let anyChanged = false;
    this.images = images;
    for (let position = 0; position < terms.length; position++) {
      const term = terms[position];
      this.budget.spend(WORK_PER_TERM + term.args.length);
      const image = visit(term, anyChanged ? this.rebuild(term) : term);
      anyChanged ||= image !== term;
      images.push(image);
      if (this.budget.isBreakDue()) yield;
    }
    if (!anyChanged) return this.formulas;
    return this.formulas.map(this.image);
  }

  /** Like `map`, for a rule that sees and builds on the subterms as they were. Undefined leaves a term alone. */
  replace(rule: (term: Term) => Term | undefined): readonly Term[] {
    return runToEnd(this.replaceSteps(rule));
  }

  /** `replace`, with breaks. */
  replaceSteps(rule: (term: Term) => Term | undefined): Steps<readonly Term[]> {
    return this.mapSteps((term, rebuilt) => {
      const result = rule(term);
      if (result === undefined) return rebuilt;
      const made = new Map<Term, Term>();
      const known = (part: Term): Term | undefined => this.image(part) ?? made.get(part);
      postOrder(
        result,
        (part) => known(part) !== undefined,
        (part) => made.set(part, part.table.rebuild(part, part.args.map(known) as Term[])),
      );
      return known(result) as Term;
    });
  }

  private rebuild(term: Term): Term {
    let args: Term[] | undefined;
    for (let i = 0; i < term.args.length; i++) {
      const image = this.images[this.position(term.args[i])];
      if (image === term.args[i]) continue;
      args ??= term.args.slice();
      args[i] = image;
    }
    return args === undefined ? term : term.table.rebuild(term, args);
  }
}
