// Assuming a clause's literals false one by one often ends in a conflict early, which shows a shorter clause
// (Piette, Hamadi and Saïs, 2008; Luo et al., 2017).

import { IntStack, type Literal, type Steps } from "@polysat/core";
import type { Formula } from "../formula.js";
import { DECIDED, GARBAGE, HEADER, NO_CONFLICT, REDUNDANT, VIVIFIED } from "../layout.js";
import { propagate } from "../search/propagate.js";
import { collectGarbage } from "../search/reduce.js";
import { type ClauseRef, glueOf, withGlue } from "../storage/arena.js";
import { type Antecedent, binaryReason } from "../storage/assignment.js";
import { sortByKey, sortedIndexes } from "../storage/sort.js";
import type { Root } from "./root.js";

/** One run of vivification, over the learned clauses of low glue or over the irredundant ones. */
export class Vivification {
  private readonly formula: Formula;
  /** Minus the number of candidates that have each literal. Frequent literals go first, so that decisions are shared. */
  private readonly ranks: Int32Array;
  private readonly literals = new IntStack();
  private readonly shorter = new IntStack();
  private readonly reached = new IntStack();
  /** They stay watched, and in the proof, until the run ends. */
  private readonly obsolete = new IntStack();

  constructor(
    private readonly root: Root,
    private readonly redundant: boolean,
  ) {
    this.formula = root.formula;
    this.ranks = new Int32Array(2 * root.formula.variables);
  }

  /** Vivifies until the formula's work reaches `limit`. Returns the number of clauses shortened or removed. */
  *run(limit: number): Steps<number> {
    const { formula, obsolete } = this;
    for (const clause of this.candidates()) {
      if (formula.work >= limit || formula.refuted) break;
      formula.arena.data[clause + 1] |= VIVIFIED;
      this.vivify(clause);
      if (formula.isBreakDue()) yield;
    }
    formula.assignment.undo(0);
    if (obsolete.size === 0 || formula.refuted) return 0;
    for (let index = 0; index < obsolete.size; index++) formula.delete(obsolete.items[index]);
    collectGarbage(formula);
    yield* this.root.settle();
    return obsolete.size;
  }

  /** The clauses not tried yet, grouped by their most frequent literal. */
  private candidates(): Int32Array {
    const { formula, ranks, redundant } = this;
    const { arena, options } = formula;
    const data = arena.data;
    const clauses = new IntStack();
    const start = redundant ? arena.firstDisposable : 0;
    for (let clause = start; clause < arena.end; clause = arena.next(clause)) {
      const flags = data[clause + 1];
      if ((flags & (GARBAGE | VIVIFIED | REDUNDANT)) !== (redundant ? REDUNDANT : 0)) continue;
      if (redundant && glueOf(flags) > options.tierGlue) continue;
      clauses.push(clause);
      for (let at = clause + HEADER; at < arena.next(clause); at++) ranks[data[at]] -= 256;
    }
    // The low bits break most ties, so that clauses agree on the order of their literals.
    for (let literal = 0; literal < ranks.length; literal++) ranks[literal] += literal & 255;
    const keys = new IntStack();
    for (let index = 0; index < clauses.size; index++) {
      const clause = clauses.items[index];
      let key = 0;
      for (let at = clause + HEADER; at < arena.next(clause); at++) key = Math.min(key, ranks[data[at]]);
      keys.push(key);
    }
    formula.unpaid += 20 * clauses.size + ((arena.end - start + ranks.length) >> 3);
    return sortedIndexes(keys).map((index) => clauses.items[index]);
  }

  private vivify(clause: ClauseRef): void {
    const { formula, literals } = this;
    const { assignment, arena } = formula;
    const { values, levels, trail, levelStarts } = assignment;
    literals.size = 0;
    for (let at = clause + HEADER; at < arena.next(clause); at++) {
      const literal = arena.data[at];
      if (values[literal] === 0 || levels[literal >> 1] > 0) literals.push(literal);
      else if (values[literal] > 0) return;
    }
    sortByKey(literals.items, 0, literals.size, this.ranks);
    formula.unpaid += 10 + 2 * literals.size;

    let level = 0;
    for (let index = 0; index < literals.size; index++) {
      const literal = literals.items[index];
      if (level < assignment.level && trail[levelStarts.items[level]] === (literal ^ 1)) {
        level++;
        continue;
      }
      if (values[literal] === 0 || levels[literal >> 1] > level) assignment.undo(level);
      if (values[literal] < 0) continue;
      if (values[literal] > 0) {
        this.shorter.size = 0;
        this.shorter.push(literal);
        this.reachReason(assignment.reasons[literal >> 1], literal);
        this.conclude(clause, assignment.reasons[literal >> 1] !== clause);
        return;
      }
      assignment.openLevel();
      assignment.assign(literal ^ 1, DECIDED);
      level++;
      const conflict = propagate(formula);
      if (conflict === NO_CONFLICT) continue;
      this.shorter.size = 0;
      if (conflict < 0) this.reach(formula.conflictLiteral);
      this.reachReason(conflict, -1);
      this.conclude(clause, false);
      assignment.undo(level - 1);
      return;
    }
  }

  private reach(literal: Literal): void {
    const { marks, assignment } = this.formula;
    if (marks[literal] !== 0 || assignment.levels[literal >> 1] === 0) return;
    marks[literal] = 1;
    this.reached.push(literal);
  }

  private reachReason(reason: Antecedent, implied: Literal): void {
    const { arena } = this.formula;
    if (reason < 0) {
      this.reach(binaryReason(reason));
      return;
    }
    for (let at = reason + HEADER, stop = arena.next(reason); at < stop; at++) {
      if (arena.data[at] !== implied) this.reach(arena.data[at]);
    }
  }

  /** Traces the reached literals back to decisions, and replaces the clause if these are fewer than its literals. */
  private conclude(clause: ClauseRef, implied: boolean): void {
    const { formula, reached, shorter } = this;
    const { arena, assignment, marks } = formula;
    for (let index = 0; index < reached.size; index++) {
      const literal = reached.items[index];
      const reason = assignment.reasons[literal >> 1];
      if (reason === DECIDED) shorter.push(literal);
      else this.reachReason(reason, literal ^ 1);
    }
    formula.unpaid += 3 * reached.size;
    while (reached.size > 0) marks[reached.pop()] = 0;

    const flags = arena.data[clause + 1];
    if (shorter.size < arena.data[clause]) {
      formula.proveAdded(shorter.items, 0, shorter.size);
      arena.append(shorter.items, 0, shorter.size, withGlue(flags, Math.min(glueOf(flags), shorter.size - 1)));
      this.obsolete.push(clause);
    } else if (implied && this.redundant && glueOf(flags) > formula.options.coreGlue) {
      this.obsolete.push(clause);
    }
    if (shorter.size > 1) return;
    assignment.undo(0);
    this.root.settle();
  }
}
