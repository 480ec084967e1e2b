import { resized } from "@polysat/core";
import { GARBAGE, GLUE_MASK, GLUE_SHIFT, HEADER, LIVES_MASK, LIVES_SHIFT } from "../layout.js";

/** The offset of a clause in the arena. Its words are the size, the flags, and then the literals. */
export type ClauseRef = number;

/** The number of decision levels in a learned clause, not counting the last. */
export function glueOf(flags: number): number {
  return (flags >> GLUE_SHIFT) & GLUE_MASK;
}

export function withGlue(flags: number, glue: number): number {
  return (flags & ~(GLUE_MASK << GLUE_SHIFT)) | (Math.min(glue, GLUE_MASK) << GLUE_SHIFT);
}

/** How many more reductions a learned clause survives unused. */
export function livesOf(flags: number): number {
  return (flags >> LIVES_SHIFT) & LIVES_MASK;
}

export function withLives(flags: number, lives: number): number {
  return (flags & ~(LIVES_MASK << LIVES_SHIFT)) | (lives << LIVES_SHIFT);
}

/**
 * All clauses, end to end in one array. Those before `attached` have three or more literals, of which the first two are
 * watched. Those after it wait for the intake, and have any size.
 */
export class Arena {
  data = new Int32Array(16);
  end = 0;
  attached = 0;
  /** No clause before this one is redundant or garbage, so reductions need not look at a large input. */
  firstDisposable = 0;

  /** Appends a clause whose literals the caller fills in. This may replace `data`. */
  allocate(size: number, flags: number): ClauseRef {
    const clause = this.end;
    this.end += HEADER + size;
    this.data = withRoom(this.data, this.end);
    this.data[clause] = size;
    this.data[clause + 1] = flags;
    return clause;
  }

  /** Appends the clause `literals[from..to)`. */
  append(literals: Int32Array, from: number, to: number, flags: number): ClauseRef {
    const clause = this.allocate(to - from, flags);
    const data = this.data;
    for (let source = from, target = clause + HEADER; source < to; ) data[target++] = literals[source++];
    return clause;
  }

  appendBinary(first: number, second: number, flags: number): void {
    const clause = this.allocate(2, flags);
    this.data[clause + HEADER] = first;
    this.data[clause + HEADER + 1] = second;
  }

  /** The clause after this one, or `end`. */
  next(clause: ClauseRef): ClauseRef {
    return clause + HEADER + this.data[clause];
  }

  discard(clause: ClauseRef): void {
    this.data[clause + 1] |= GARBAGE;
    if (clause < this.firstDisposable) this.firstDisposable = clause;
  }

  clear(): void {
    this.end = 0;
    this.attached = 0;
    this.firstDisposable = 0;
  }
}

/**
 * The array itself if it has `length` items, or else a copy with room to spare. The arena and the watches share this test,
 * so V8 has seen both outcomes by the time it optimises propagation, and need not deoptimise it when a pool fills up.
 */
export function withRoom(array: Int32Array<ArrayBuffer>, length: number): Int32Array<ArrayBuffer> {
  return length <= array.length ? array : resized(array, 2 * length);
}
