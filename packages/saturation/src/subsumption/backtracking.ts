import { Budget } from "@polysat/core";
import { Matcher } from "../terms/matcher.js";
import { EQUAL, type Literal } from "../terms/term.js";
import type { Substitution, SubsumptionEngine } from "./engine.js";
import { MatchTable, type Purpose } from "./match-table.js";

/**
 * Enumerates multi-literal matches by chronological backtracking, taking the rows with the fewest matches first.
 * For demodulation, exactly one positive equality stays unmatched: that is one more choice of its row, so the choice of
 * the rewriting equality is interleaved with the matching.
 */
export class MultiLiteralMatcher {
  readonly table: MatchTable;
  /** The substitution of the current solution. The caller may extend it. */
  readonly matcher: Matcher;
  /** By row: the match of the current solution. */
  readonly chosen: number[] = [];
  /** The row that the current solution leaves unmatched, or -1. */
  equality = -1;
  /** By column: how many rows are matched to it, and not to its complement. */
  private readonly uses: number[] = [];
  private readonly order: number[] = [];
  private readonly marks: number[] = [];
  private side: readonly Literal[] = [];
  private purpose: Purpose = "subsumption";
  private depth = 0;
  private started = false;
  /** The deepest level whose row could stay unmatched. */
  private lastEquality = -1;
  private resolvedColumn = -1;
  private complementaryRows = 0;
  private giveUpAt = 0;

  constructor(
    private readonly budget: Budget,
    /** The work after which `next` finds no more solutions. */
    private readonly patience: number = Number.POSITIVE_INFINITY,
  ) {
    this.table = new MatchTable(budget);
    this.matcher = new Matcher(budget);
  }

  /** Prepares for `next`. False if there is plainly no solution. */
  start(side: readonly Literal[], main: readonly Literal[], purpose: Purpose): boolean {
    const { table, order } = this;
    if (!table.fill(side, main, purpose)) return false;
    this.giveUpAt = this.budget.spent + this.patience;
    this.side = side;
    this.purpose = purpose;
    this.matcher.undo();
    this.depth = this.complementaryRows = 0;
    this.equality = this.lastEquality = -1;
    this.started = false;
    for (let column = 0; column < main.length; column++) this.uses[column] = 0;
    for (let row = 0; row < side.length; row++) {
      let level = row;
      for (; level > 0 && table.choices(order[level - 1]) > table.choices(row); level--)
        order[level] = order[level - 1];
      order[level] = row;
      this.chosen[row] = table.rowStart[row] - 1;
    }
    if (purpose !== "demodulation") return true;
    for (let level = 0; level < side.length; level++)
      if (side[order[level]].symbol === EQUAL) this.lastEquality = level;
    return this.lastEquality >= 0;
  }

  /** Moves to the next solution. After false, only `start` may be called. */
  next(): boolean {
    if (this.started && !this.retreat()) return false;
    this.started = true;
    for (;;) {
      if (this.depth < this.table.rows) {
        if (this.advance()) continue;
      } else if (this.purpose !== "resolution" || this.complementaryRows > 0) return true;
      if (!this.retreat() || this.budget.spent > this.giveUpAt) return false;
    }
  }

  /** Whether the current solution matches a row to this column. */
  isMatched(column: number): boolean {
    return this.uses[column] > 0;
  }

  /** Takes the next choice that fits for the row at the current depth. */
  private advance(): boolean {
    const { table, matcher, depth } = this;
    const row = this.order[depth];
    const end = table.rowStart[row + 1];
    const mustStayUnmatched = this.equality < 0 && depth === this.lastEquality;
    this.marks[depth] = matcher.count;
    let match = this.chosen[row] + 1;
    for (; match < end; match++) {
      this.budget.spend(3);
      if (!mustStayUnmatched && this.columnIsFree(match) && table.bind(match, matcher)) break;
      matcher.undo(this.marks[depth]);
    }
    if (match < end) this.count(match, 1);
    else if (match === end && this.equality < 0 && depth <= this.lastEquality && this.side[row].symbol === EQUAL) {
      this.equality = row;
    } else {
      this.chosen[row] = table.rowStart[row] - 1;
      return false;
    }
    this.chosen[row] = match;
    this.depth++;
    return true;
  }

  /** Takes back the latest choice, if there is one. */
  private retreat(): boolean {
    if (this.depth === 0) return false;
    const row = this.order[--this.depth];
    this.matcher.undo(this.marks[this.depth]);
    if (row === this.equality) this.equality = -1;
    else this.count(this.chosen[row], -1);
    return true;
  }

  private columnIsFree(match: number): boolean {
    const column = this.table.column[match];
    if (this.purpose !== "resolution") return this.uses[column] === 0;
    const complementary = this.table.complementary[match];
    if (this.complementaryRows > 0) return complementary === (column === this.resolvedColumn);
    return !complementary || this.uses[column] === 0;
  }

  private count(match: number, step: number): void {
    const column = this.table.column[match];
    if (this.table.complementary[match]) {
      this.complementaryRows += step;
      this.resolvedColumn = column;
    } else this.uses[column] += step;
  }
}

/** Subsumption by backtracking, with no propagation and no learning. It is the baseline for `SatSubsumption`. */
export class BacktrackingSubsumption implements SubsumptionEngine {
  private readonly search: MultiLiteralMatcher;

  /** A check that takes more work than `patience` finds nothing. */
  constructor(budget: Budget = new Budget(), patience: number = Number.POSITIVE_INFINITY) {
    this.search = new MultiLiteralMatcher(budget, patience);
  }

  subsumes(side: readonly Literal[], main: readonly Literal[]): Substitution | undefined {
    const { search } = this;
    if (!search.start(side, main, "subsumption") || !search.next()) return undefined;
    return search.table.substitution(side, search.chosen);
  }

  resolves(side: readonly Literal[], main: readonly Literal[]): number | undefined {
    const { search } = this;
    if (!search.start(side, main, "resolution") || !search.next()) return undefined;
    return search.table.resolvedColumn(search.chosen);
  }
}
