import { andOp, notOp, orOp, type Term, TermNumbers } from "@polysat/core";

/** The truth values of a formula that can help to satisfy a query, as a mask. Other terms have both. */
export const POSITIVE = 1;
export const NEGATIVE = 2;
const BOTH = 3;

/** The polarities of the terms of all formulas read so far. */
export class Polarities {
  private readonly masks = new TermNumbers();

  of(term: Term): number {
    return this.masks.get(term);
  }

  /** Reads asserted formulas, and visits each term that gains a polarity. */
  read(formulas: readonly Term[], visit: (term: Term, gained: number, isNew: boolean) => void): void {
    const terms = [...formulas];
    const masks = formulas.map(() => POSITIVE);
    for (let term = terms.pop(); term !== undefined; term = terms.pop()) {
      const known = this.masks.get(term);
      const gained = (masks.pop() as number) & ~known;
      if (gained === 0) continue;
      this.masks.set(term, known | gained);
      visit(term, gained, known === 0);
      const { op, args } = term;
      const flipped = gained === BOTH ? BOTH : gained ^ BOTH;
      const inner = op === notOp ? flipped : op === andOp || op === orOp ? gained : BOTH;
      for (let i = 0; i < args.length; i++) {
        terms.push(args[i]);
        masks.push(inner);
      }
    }
  }
}
