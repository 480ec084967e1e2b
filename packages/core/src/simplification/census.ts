import type { Budget } from "../runtime/budget.js";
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

  constructor(
    readonly formulas: readonly Term[],
    private readonly budget: Budget,
  ) {
    const isListed = (term: Term): boolean => this.position(term) >= 0;
    const list = (term: Term): void => {
      const { id, args } = term;
      budget.spend(WORK_PER_TERM + args.length);
      const page = this.pages[id >> PAGE_BITS] ?? new Int32Array(PAGE_MASK + 1);
      this.pages[id >> PAGE_BITS] = page;
      page[id & PAGE_MASK] = this.terms.push(term);
      this.counts.push(0);
      for (let i = 0; i < args.length; i++) this.counts[this.position(args[i])]++;
    };
    for (const formula of formulas) {
      postOrder(formula, isListed, list);
      this.counts[this.position(formula)]++;
    }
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
   * Replaces all subterms bottom-up, and returns the new formulas. `visit` gets a subterm, and the same with its
   * arguments replaced.
   */
  map(visit: (term: Term, rebuilt: Term) => Term): Term[] {
    const isChanged = (term: Term): boolean => this.image(term) !== term;
    let anyChanged = false;
    this.images = [];
    for (const term of this.terms) {
      const { args } = term;
      this.budget.spend(WORK_PER_TERM + args.length);
      const rebuilt = anyChanged && args.some(isChanged) ? term.table.rebuild(term, args.map(this.image)) : term;
      const image = visit(term, rebuilt);
      anyChanged ||= image !== term;
      this.images.push(image);
    }
    return this.formulas.map(this.image);
  }

  /** Like `map`, for a rule that sees and builds on the subterms as they were. Undefined leaves a term alone. */
  replace(rule: (term: Term) => Term | undefined): Term[] {
    return this.map((term, rebuilt) => {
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
}
