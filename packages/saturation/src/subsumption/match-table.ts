import type { Budget } from "@polysat/core";
import { Matcher } from "../terms/matcher.js";
import { EQUAL, isEquality, type Literal, type Term, variablesOf } from "../terms/term.js";
import type { Substitution } from "./engine.js";

/** The rule that a table is filled for. */
export type Purpose = "subsumption" | "resolution" | "demodulation";

/**
 * All ways to match one literal of a side premise (a row) to one of a main premise (a column), each with its
 * substitution constraint. An equality may match in both orientations. The arrays are reused, and only grow.
 */
export class MatchTable {
  rows = 0;
  columns = 0;
  matches = 0;
  /** Row `i` has the matches from `rowStart[i]` up to `rowStart[i + 1]`. */
  readonly rowStart: number[] = [0];
  readonly row: number[] = [];
  readonly column: number[] = [];
  /** Whether the match is to the complement of the column's literal. */
  readonly complementary: boolean[] = [];
  /** Match `m` has the bindings from `bindingStart[m]` up to `bindingStart[m + 1]`. */
  readonly bindingStart: number[] = [0];
  readonly variable: number[] = [];
  readonly value: Term[] = [];
  private readonly matcher: Matcher;

  constructor(private readonly budget: Budget) {
    this.matcher = new Matcher(budget);
  }

  /** Fills the table. Stops with false as soon as it is plain that the rule does not apply. */
  fill(side: readonly Literal[], main: readonly Literal[], purpose: Purpose): boolean {
    const resolution = purpose === "resolution";
    if (!resolution && side.length > main.length) return false;
    if (resolution && !this.hasOppositeHeads(side, main)) return false;
    this.rows = side.length;
    this.columns = main.length;
    this.matches = 0;
    let mayStayUnmatched = purpose === "demodulation";
    let anyComplementary = false;
    for (let row = 0; row < side.length; row++) {
      const pattern = side[row];
      this.budget.spend(3 + main.length);
      for (let column = 0; column < main.length; column++) {
        const target = main[column];
        const difference = pattern.symbol ^ target.symbol;
        if (difference > (resolution ? 1 : 0) || pattern.size > target.size) continue;
        const before = this.matches;
        this.tryMatch(pattern, target, false, row, column);
        if (isEquality(pattern)) this.tryMatch(pattern, target, true, row, column);
        if (difference === 1 && this.matches > before) anyComplementary = true;
      }
      this.rowStart[row + 1] = this.matches;
      if (this.matches > this.rowStart[row]) continue;
      if (!mayStayUnmatched || pattern.symbol !== EQUAL) return false;
      mayStayUnmatched = false;
    }
    return anyComplementary || !resolution;
  }

  /** The number of matches in a row. */
  choices(row: number): number {
    return this.rowStart[row + 1] - this.rowStart[row];
  }

  /** Adds a match's bindings to the matcher. After a clash, some of them may have been added. */
  bind(match: number, matcher: Matcher): boolean {
    for (let i = this.bindingStart[match]; i < this.bindingStart[match + 1]; i++) {
      if (!matcher.bind(this.variable[i], this.value[i])) return false;
    }
    return true;
  }

  /** Whether a match's bindings are compatible with those of the matcher. */
  agrees(match: number, { bindings }: Matcher): boolean {
    for (let i = this.bindingStart[match]; i < this.bindingStart[match + 1]; i++) {
      const bound = this.variable[i] < bindings.length ? bindings[this.variable[i]] : undefined;
      if (bound !== undefined && bound !== this.value[i]) return false;
    }
    return true;
  }

  /** Keeps the matches that pass, and renumbers them. Stops with false as soon as a row has none. */
  retain(passes: (match: number) => boolean): boolean {
    const { rowStart, bindingStart } = this;
    let kept = 0;
    let end = 0;
    for (let row = 0, match = 0; row < this.rows; row++) {
      for (; match < rowStart[row + 1]; match++) {
        if (!passes(match)) continue;
        const start = end;
        for (let i = bindingStart[match]; i < bindingStart[match + 1]; i++) {
          this.variable[end] = this.variable[i];
          this.value[end++] = this.value[i];
        }
        bindingStart[kept] = start;
        this.row[kept] = row;
        this.column[kept] = this.column[match];
        this.complementary[kept++] = this.complementary[match];
      }
      if (kept === rowStart[row]) return false;
      rowStart[row + 1] = kept;
    }
    bindingStart[kept] = end;
    this.matches = kept;
    return true;
  }

  /** The union of the constraints of compatible matches, one for each row. */
  substitution(side: readonly Literal[], chosen: readonly number[]): Substitution {
    const { matcher } = this;
    matcher.undo();
    for (let row = 0; row < this.rows; row++) this.bind(chosen[row], matcher);
    this.budget.spend(100 * this.rows);
    return new Map(variablesOf(side).map((variable) => [variable, matcher.bindings[~variable.symbol] as Term]));
  }

  /** The column of the complementary matches among those chosen, one for each row. */
  resolvedColumn(chosen: readonly number[]): number | undefined {
    for (let row = 0; row < this.rows; row++) if (this.complementary[chosen[row]]) return this.column[chosen[row]];
    return undefined;
  }

  private hasOppositeHeads(side: readonly Literal[], main: readonly Literal[]): boolean {
    this.budget.spend(side.length * main.length);
    for (let row = 0; row < side.length; row++) {
      for (let column = 0; column < main.length; column++) {
        if ((side[row].symbol ^ main[column].symbol) === 1) return true;
      }
    }
    return false;
  }

  private tryMatch(pattern: Literal, target: Literal, swapped: boolean, row: number, column: number): void {
    const { matcher } = this;
    matcher.undo();
    if (!matcher.matchAtoms(pattern, target, swapped)) return;
    const match = this.matches++;
    this.row[match] = row;
    this.column[match] = column;
    this.complementary[match] = pattern.symbol !== target.symbol;
    let end = this.bindingStart[match];
    for (let i = 0; i < matcher.count; i++) {
      this.variable[end] = matcher.trail[i];
      this.value[end++] = matcher.bindings[matcher.trail[i]] as Term;
    }
    this.bindingStart[match + 1] = end;
    this.budget.spend(3 + matcher.count);
  }
}
