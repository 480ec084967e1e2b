// A clause makes those that contain it needless, and shortens those that contain it but for one negated literal
// (Eén and Biere, 2005).

import { IntStack, type Literal, type Steps } from "@polysat/core";
import { GARBAGE, HEADER, LIST, REDUNDANT, SUBSUMPTION_TRIED } from "../layout.js";
import { type ClauseRef, glueOf } from "../storage/arena.js";
import { type Occurrences, signatureOf } from "./occurrences.js";

/** Keeps a round linear where a few literals are in most clauses. */
const MOST_OCCURRENCES = 1000;

/** Backward subsumption and self-subsuming resolution. */
export class Subsumption {
  /** Clauses removed or shortened. */
  successes = 0;
  private readonly shorter = new IntStack();

  constructor(private readonly occurrences: Occurrences) {}

  /** Tries clauses until the formula's work reaches `limit`. Once all have been tried, the next run starts over. */
  *run(limit: number): Steps {
    const { formula } = this.occurrences;
    const { arena, options } = formula;
    for (let clause = 0; clause < arena.end; clause = arena.next(clause)) {
      const flags = arena.data[clause + 1];
      if ((flags & SUBSUMPTION_TRIED) !== 0 || ((flags & REDUNDANT) !== 0 && glueOf(flags) > options.tierGlue))
        continue;
      if (formula.work >= limit || formula.refuted) return;
      this.useClause(clause);
      if (formula.isBreakDue()) yield;
    }
    for (let clause = 0; clause < arena.end; clause = arena.next(clause)) arena.data[clause + 1] &= ~SUBSUMPTION_TRIED;
  }

  /** Removes or shortens the clauses that this one can. */
  useClause(clause: ClauseRef): void {
    const { occurrences } = this;
    const { arena, marks } = occurrences.formula;
    const data = arena.data;
    if ((data[clause + 1] & GARBAGE) !== 0) return;
    data[clause + 1] |= SUBSUMPTION_TRIED;
    const stop = arena.next(clause);
    let rarest = 0;
    let fewest = MOST_OCCURRENCES;
    for (let at = clause + HEADER; at < stop; at++) {
      const count = occurrences.count(data[at]) + occurrences.count(data[at] ^ 1);
      if (count >= fewest) continue;
      rarest = data[at];
      fewest = count;
    }
    occurrences.formula.unpaid += 4 + 2 * data[clause] + (fewest >> 2);
    if (fewest === MOST_OCCURRENCES) return;
    const signature = signatureOf(data, clause);
    for (let at = clause + HEADER; at < stop; at++) marks[data[at]] = 1;
    this.compareWithList(clause, signature, rarest);
    this.compareWithList(clause, signature, rarest ^ 1);
    for (let at = clause + HEADER; at < stop; at++) marks[data[at]] = 0;
  }

  private compareWithList(clause: ClauseRef, signature: number, literal: Literal): void {
    const { table } = this.occurrences;
    // Shortened clauses join the list meanwhile, and may move it.
    for (let index = this.occurrences.count(literal) - 1; index >= 0; index--) {
      const entry = table.lists[LIST * literal] + 2 * index;
      if ((signature & ~table.pool[entry]) === 0 && table.pool[entry + 1] !== clause) {
        this.compare(clause, table.pool[entry + 1]);
      }
    }
  }

  /** The literals of `clause` are marked. */
  private compare(clause: ClauseRef, other: ClauseRef): void {
    const { occurrences, shorter } = this;
    const { formula } = occurrences;
    const { marks } = formula;
    const data = formula.arena.data;
    const flags = data[other + 1];
    formula.unpaid += 2;
    if ((flags & GARBAGE) !== 0 || data[other] < data[clause]) return;
    const stop = other + HEADER + data[other];
    let shared = 0;
    let opposed = 0;
    for (let at = other + HEADER; at < stop; at++) {
      shared += marks[data[at]];
      opposed += marks[data[at] ^ 1];
    }
    formula.unpaid += data[other] >> 1;
    if (opposed > 1 || shared + opposed < data[clause]) return;

    if (opposed === 1) {
      // Learned clauses may still have eliminated variables, on which no unit may be derived.
      if ((flags & REDUNDANT) !== 0 && formula.hasEliminatedVariable(other)) return;
      shorter.size = 0;
      for (let at = other + HEADER; at < stop; at++) if (marks[data[at] ^ 1] === 0) shorter.push(data[at]);
      occurrences.add(shorter.items, 0, shorter.size, flags & ~SUBSUMPTION_TRIED);
    } else if ((flags & REDUNDANT) === 0) {
      data[clause + 1] &= ~REDUNDANT;
    }
    if ((flags & REDUNDANT) === 0) occurrences.touch(other);
    formula.delete(other);
    this.successes++;
  }
}
