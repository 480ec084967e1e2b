import type { Budget } from "@polysat/core";
import { Matcher } from "../terms/matcher.js";
import type { MatchTable } from "./match-table.js";

/**
 * The early exit of the SAT engine: propagation at the root level, done on the table itself, with no watches.
 * A row with one match must use it, and whatever clashes with that match goes. This decides most checks.
 */
export class ForcedMatches {
  private readonly matcher: Matcher;
  private readonly isForced: boolean[] = [];
  /** By column: whether a forced match takes its literal. */
  private readonly isTaken: boolean[] = [];
  /** The column whose complement a forced match takes, or -1. */
  private resolvedColumn = -1;
  private resolution = false;

  constructor(
    private readonly table: MatchTable,
    private readonly budget: Budget,
  ) {
    this.matcher = new Matcher(budget);
  }

  /** Drops from the table the matches that no solution uses. False if that shows that there is no solution. */
  propagate(resolution: boolean): boolean {
    const { table, isForced } = this;
    this.resolution = resolution;
    this.resolvedColumn = -1;
    this.matcher.undo();
    for (let row = 0; row < table.rows; row++) isForced[row] = false;
    for (let column = 0; column < table.columns; column++) this.isTaken[column] = false;
    for (;;) {
      let progress = false;
      for (let row = 0; row < table.rows; row++) {
        if (isForced[row] || table.choices(row) > 1) continue;
        if (!this.force(table.rowStart[row])) return false;
        isForced[row] = progress = true;
      }
      if (!progress) break;
      this.budget.spend(4 * table.matches);
      if (!table.retain(this.fits)) return false;
    }
    for (let match = 0; resolution && match < table.matches; match++) if (table.complementary[match]) return true;
    return !resolution;
  }

  private force(match: number): boolean {
    const { table } = this;
    if (!this.columnIsFree(match) || !table.bind(match, this.matcher)) return false;
    if (table.complementary[match]) this.resolvedColumn = table.column[match];
    else this.isTaken[table.column[match]] = true;
    return true;
  }

  private readonly fits = (match: number): boolean =>
    this.isForced[this.table.row[match]] || (this.columnIsFree(match) && this.table.agrees(match, this.matcher));

  private columnIsFree(match: number): boolean {
    const column = this.table.column[match];
    const complementary = this.table.complementary[match];
    if (this.resolvedColumn >= 0) return complementary === (column === this.resolvedColumn);
    return !this.isTaken[column] || (this.resolution && !complementary);
  }
}
