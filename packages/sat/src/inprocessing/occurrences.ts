import type { IntStack, Literal } from "@polysat/core";
import type { Formula } from "../formula.js";
import { DECIDED, ELIMINATION_TRIED, GARBAGE, HEADER, LIST, REDUNDANT } from "../layout.js";
import { type ClauseRef, glueOf } from "../storage/arena.js";
import type { Watches } from "../storage/watches.js";

/** One bit for each variable of a clause, folded into a word: a quick test that one clause cannot contain another. */
export function signatureOf(data: Int32Array, clause: ClauseRef): number {
  let signature = 0;
  for (let at = clause + HEADER, stop = at + data[clause]; at < stop; at++) signature |= 1 << ((data[at] >> 1) & 31);
  return signature;
}

/**
 * For each literal of a detached formula, the irredundant clauses that have it, and learned ones of low glue. The lists
 * borrow the memory of the watches, with a signature in place of the blocker. Garbage leaves them lazily.
 */
export class Occurrences {
  readonly table: Watches;

  constructor(readonly formula: Formula) {
    const { arena, options } = formula;
    const data = arena.data;
    const listed = (flags: number): boolean =>
      (flags & GARBAGE) === 0 && ((flags & REDUNDANT) === 0 || glueOf(flags) <= options.tierGlue);
    const counts = new Int32Array(2 * formula.variables);
    for (let clause = 0; clause < arena.end; clause = arena.next(clause)) {
      if (listed(data[clause + 1])) for (let at = clause + HEADER; at < arena.next(clause); at++) counts[data[at]]++;
    }
    this.table = formula.watches;
    this.table.reserve(counts);
    for (let clause = 0; clause < arena.end; clause = arena.next(clause)) {
      if (listed(data[clause + 1])) this.list(clause);
    }
  }

  /** The length of a list, garbage included. */
  count(literal: Literal): number {
    const { lists } = this.table;
    return (lists[LIST * literal + 1] - lists[LIST * literal]) >> 1;
  }

  /** Puts the literal's irredundant clauses that are not satisfied into `clauses`, and drops the others from its list. */
  gather(literal: Literal, clauses: IntStack): void {
    const { pool, lists } = this.table;
    const data = this.formula.arena.data;
    const { values } = this.formula.assignment;
    this.formula.unpaid += 2 + 3 * this.count(literal);
    clauses.size = 0;
    let kept = lists[LIST * literal];
    for (let entry = kept; entry < lists[LIST * literal + 1]; entry += 2) {
      const clause = pool[entry + 1];
      if ((data[clause + 1] & (GARBAGE | REDUNDANT)) !== 0) continue;
      const stop = clause + HEADER + data[clause];
      let at = clause + HEADER;
      while (at < stop && values[data[at]] <= 0) at++;
      if (at < stop) {
        this.formula.delete(clause);
        continue;
      }
      pool[kept++] = pool[entry];
      pool[kept++] = clause;
      clauses.push(clause);
    }
    lists[LIST * literal + 1] = kept;
  }

  /** Adds the derived clause `literals[from..to)`. A unit is assigned, and propagated once the watches are back. */
  add(literals: Int32Array, from: number, to: number, flags: number): void {
    const { formula } = this;
    const { assignment } = formula;
    if (from === to) {
      formula.refute();
      return;
    }
    formula.proveAdded(literals, from, to);
    if (to - from > 1) this.list(formula.arena.append(literals, from, to, flags));
    else if (assignment.values[literals[from]] === 0) assignment.assign(literals[from], DECIDED);
    else if (assignment.values[literals[from]] < 0) formula.refute();
  }

  /** Gives the variables of a clause that is going away another chance of elimination. */
  touch(clause: ClauseRef): void {
    const { arena, flags } = this.formula;
    for (let at = clause + HEADER; at < arena.next(clause); at++) flags[arena.data[at] >> 1] &= ~ELIMINATION_TRIED;
  }

  private list(clause: ClauseRef): void {
    const data = this.formula.arena.data;
    const signature = signatureOf(data, clause);
    for (let at = clause + HEADER, stop = at + data[clause]; at < stop; at++)
      this.table.add(data[at], signature, clause);
    this.formula.unpaid += 2 * data[clause];
  }
}
