import { IntStack, type Literal, resized } from "@polysat/core";

/** Why a literal is true: a clause reference, `DECIDED`, `LAZY`, or a `binaryReason`. */
export type Antecedent = number;

/** The literal is a decision, an assumption or a unit. */
export const DECIDED = -1;
/** The propagator implied the literal, and has not been asked why. */
export const LAZY = -2;

/** Turns the other literal of a binary clause into an antecedent, and back. */
export function binaryReason(other: number): number {
  return -3 - other;
}

/** The partial assignment, and the trail that records its order. Levels never decrease along the trail. */
export class Assignment {
  /** The truth of each literal. */
  values = new Int8Array(0);
  levels = new Int32Array(0);
  reasons = new Int32Array(0);
  trail = new Int32Array(0);
  size = 0;
  /** The literals of the trail before this position have been propagated. */
  propagated = 0;
  level = 0;
  /** Item `n` is the size of the trail when level `n + 1` was opened. */
  readonly levelStarts = new IntStack();

  resize(variables: number): void {
    this.values = resized(this.values, 2 * variables);
    this.levels = resized(this.levels, variables);
    this.reasons = resized(this.reasons, variables);
    this.trail = resized(this.trail, variables);
  }

  /** The number of literals assigned at level 0. */
  get fixed(): number {
    return this.level === 0 ? this.size : this.levelStarts.items[0];
  }

  assign(literal: Literal, reason: Antecedent): void {
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.levels[literal >> 1] = this.level;
    this.reasons[literal >> 1] = reason;
    this.trail[this.size++] = literal;
  }

  openLevel(): void {
    this.levelStarts.push(this.size);
    this.level++;
  }

  /** Unassigns all levels above `level`, and tells no one. */
  undo(level: number): void {
    if (level >= this.level) return;
    this.truncate(this.levelStarts.items[level]);
    this.levelStarts.size = level;
    this.level = level;
  }

  clear(): void {
    this.undo(0);
    this.truncate(0);
  }

  private truncate(size: number): void {
    const { values, trail } = this;
    for (let position = this.size - 1; position >= size; position--) {
      const literal = trail[position];
      values[literal] = 0;
      values[literal ^ 1] = 0;
    }
    this.size = size;
    if (this.propagated > size) this.propagated = size;
  }
}
