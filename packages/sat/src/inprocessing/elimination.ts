// A variable can give way to all resolvents on it. Where these are no more than its clauses, the formula gets smaller
// and propagation shorter (Eén and Biere, 2005). Most gates of a circuit go this way.

import { IntStack, type Literal, type Steps } from "@polysat/core";
import type { Formula } from "../formula.js";
import { ELIMINATED, ELIMINATION_TRIED, FROZEN, HEADER } from "../layout.js";
import type { ClauseRef } from "../storage/arena.js";
import { sortedIndexes } from "../storage/sort.js";
import { Gates } from "./gates.js";
import type { Occurrences } from "./occurrences.js";
import type { Subsumption } from "./subsumption.js";

// Resolution is quadratic in the occurrences, and long resolvents seldom propagate. Past these it hardly ever succeeds.
const MOST_OCCURRENCES = 100;
const LONGEST_RESOLVENT = 40;

/** Bounded variable elimination. */
export class Elimination {
  /** Variables eliminated. */
  successes = 0;
  private readonly formula: Formula;
  private readonly gates: Gates;
  private readonly positive = new IntStack();
  private readonly negative = new IntStack();
  /** Each is a size and its literals. */
  private readonly resolvents = new IntStack();

  /** An elimination may add up to `growth` more clauses than it removes. */
  constructor(
    private readonly occurrences: Occurrences,
    private readonly subsumption: Subsumption,
    private readonly growth: number,
  ) {
    this.formula = occurrences.formula;
    this.gates = new Gates(this.formula);
  }

  /** Eliminates until the formula's work reaches `limit`. Returns whether no candidate is left. */
  *run(limit: number): Steps<boolean> {
    const { formula } = this;
    for (let candidates = this.candidates(); candidates.length > 0; candidates = this.candidates()) {
      for (const variable of candidates) {
        if (formula.work >= limit || formula.refuted) return false;
        formula.flags[variable] |= ELIMINATION_TRIED;
        if (formula.assignment.values[2 * variable] === 0 && this.resolve(2 * variable)) this.replace(variable);
        if (formula.isBreakDue()) yield;
      }
    }
    return true;
  }

  /** The variables worth a try, those with the fewest pairs of clauses first. */
  private candidates(): Int32Array {
    const { formula, occurrences } = this;
    const variables = new IntStack();
    const keys = new IntStack();
    for (let variable = 0; variable < formula.variables; variable++) {
      if ((formula.flags[variable] & (FROZEN | ELIMINATED | ELIMINATION_TRIED)) !== 0) continue;
      variables.push(variable);
      keys.push(Math.min(occurrences.count(2 * variable) * occurrences.count(2 * variable + 1), 2 ** 30));
    }
    formula.unpaid += 10 * variables.size + (formula.variables >> 3);
    return sortedIndexes(keys).map((index) => variables.items[index]);
  }

  /** Computes the resolvents on a variable, unless they turn out too many or too long. */
  private resolve(pivot: Literal): boolean {
    const { formula, positive, negative, gates, resolvents } = this;
    this.occurrences.gather(pivot, positive);
    this.occurrences.gather(pivot ^ 1, negative);
    resolvents.size = 0;
    if (positive.size === 0 || negative.size === 0) return true;
    if (Math.max(positive.size, negative.size) > MOST_OCCURRENCES) return false;
    const defined = gates.find(pivot, positive, negative);
    let allowed = positive.size + negative.size + this.growth;
    for (let index = 0; index < positive.size && allowed >= 0; index++) {
      const clause = positive.items[index];
      const partners = defined && index >= gates.positives ? gates.negatives : negative.size;
      this.mark(clause, pivot, 1);
      for (let partner = 0; partner < partners && allowed >= 0; partner++) {
        const size = this.addResolvent(clause, negative.items[partner], pivot);
        if (size > LONGEST_RESOLVENT) allowed = -1;
        else if (size >= 0) allowed--;
      }
      this.mark(clause, pivot, 0);
      formula.unpaid += 2 + 3 * partners;
    }
    return allowed >= 0;
  }

  private mark(clause: ClauseRef, pivot: Literal, mark: number): void {
    const { arena, marks } = this.formula;
    for (let at = clause + HEADER, stop = arena.next(clause); at < stop; at++) marks[arena.data[at]] = mark;
    marks[pivot] = 0;
  }

  /** Returns the size of the resolvent, or -1 for a tautology. The literals of `marked` but the pivot are marked. */
  private addResolvent(marked: ClauseRef, other: ClauseRef, pivot: Literal): number {
    const { resolvents } = this;
    const { arena, marks, assignment } = this.formula;
    const data = arena.data;
    const start = resolvents.size;
    resolvents.push(0);
    for (let at = other + HEADER, stop = arena.next(other); at < stop; at++) {
      const literal = data[at];
      if (marks[literal ^ 1] !== 0) {
        resolvents.size = start;
        return -1;
      }
      if (marks[literal] === 0 && literal !== (pivot ^ 1) && assignment.values[literal] === 0) resolvents.push(literal);
    }
    for (let at = marked + HEADER, stop = arena.next(marked); at < stop; at++) {
      if (data[at] !== pivot && assignment.values[data[at]] === 0) resolvents.push(data[at]);
    }
    resolvents.items[start] = resolvents.size - start - 1;
    return resolvents.items[start];
  }

  private replace(variable: number): void {
    const { formula, occurrences } = this;
    const { arena } = formula;
    const { items, size } = this.resolvents;
    const firstResolvent = arena.end;
    for (let at = 0; at < size; at += items[at] + 1) occurrences.add(items, at + 1, at + 1 + items[at], 0);
    formula.eliminate(variable);
    this.retire(this.positive);
    this.retire(this.negative);
    formula.eliminated.close();
    this.successes++;
    for (let clause = firstResolvent; clause < arena.end; clause = arena.next(clause))
      this.subsumption.useClause(clause);
  }

  /** The clauses stay in the proof, since they may come back. */
  private retire(clauses: IntStack): void {
    const { arena, eliminated } = this.formula;
    for (let index = 0; index < clauses.size; index++) {
      const clause = clauses.items[index];
      eliminated.save(arena.data, clause);
      this.occurrences.touch(clause);
      arena.discard(clause);
      this.formula.unpaid += 2 * arena.data[clause];
    }
  }
}
