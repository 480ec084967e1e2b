import { IntStack, type Literal, type Propagator } from "@polysat/core";
import type { Formula } from "../formula.js";
import { OBSERVED } from "../layout.js";
import type { Antecedent } from "../storage/assignment.js";
import type { Decisions } from "./decisions.js";

/** Each backtrack goes through the late literals, and this keeps that within some microseconds. */
const MOST_LATE = 1000;

/**
 * Opens and leaves decision levels, and keeps the decision order and the propagator in step with the trail.
 *
 * A clause that arrives during search may be unit at a level below the current one. Its literal is then assigned
 * *late*, at the current level, and again after each backtrack for as long as the clause stays unit.
 */
export class Levels {
  propagator: Propagator | undefined = undefined;
  /** The propagator knows the trail up to here. */
  private reported = 0;
  /** Triples of a literal, its antecedent, and the level at which that is unit. */
  private readonly late = new IntStack();
  private lateAreAssigned = true;

  constructor(
    private readonly formula: Formula,
    private readonly decisions: Decisions,
  ) {}

  /** With too many late literals, backtracking once is cheaper than assigning them again and again. */
  get takesLate(): boolean {
    return this.late.size < 3 * MOST_LATE;
  }

  open(): void {
    this.formula.assignment.openLevel();
    this.propagator?.newLevel();
  }

  backtrack(level: number): void {
    const { assignment } = this.formula;
    if (level >= assignment.level) return;
    const start = assignment.levelStarts.items[level];
    this.decisions.releaseTrail(start);
    assignment.undo(level);
    if (this.reported > start) this.reported = start;
    if (this.late.size > 0) this.dropLateAbove(level);
    this.propagator?.backtrack(level);
  }

  /** Notes that the literal follows at `level`, which is below the current one. */
  addLate(literal: Literal, reason: Antecedent, level: number): void {
    this.late.push(literal);
    this.late.push(reason);
    this.late.push(level);
  }

  /** Assigns the late literals that backtracking has undone. If one is false, propagation will find the conflict. */
  assignLate(): void {
    if (this.lateAreAssigned) return;
    const { assignment } = this.formula;
    const { items, size } = this.late;
    for (let at = 0; at < size; at += 3) {
      if (assignment.values[items[at]] === 0) assignment.assign(items[at], items[at + 1]);
    }
    this.dropLateAbove(assignment.level - 1);
    this.lateAreAssigned = true;
  }

  /** Tells the propagator of new assignments, including those that it makes meanwhile. */
  report(propagator: Propagator): void {
    const { formula } = this;
    const { assignment } = formula;
    while (this.reported < assignment.size) {
      const literal = assignment.trail[this.reported++];
      if ((formula.flags[literal >> 1] & OBSERVED) !== 0) propagator.assigned(literal);
    }
  }

  clear(): void {
    this.reported = 0;
    this.late.size = 0;
  }

  private dropLateAbove(level: number): void {
    const { items, size } = this.late;
    let kept = 0;
    for (let at = 0; at < size; at += 3) {
      if (items[at + 2] > level) continue;
      items[kept++] = items[at];
      items[kept++] = items[at + 1];
      items[kept++] = items[at + 2];
    }
    this.late.size = kept;
    this.lateAreAssigned = false;
    this.formula.unpaid += size >> 3;
  }
}
