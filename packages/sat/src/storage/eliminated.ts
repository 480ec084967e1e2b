import { IntStack, type Literal, resized, type Truth } from "@polysat/core";
import { HEADER } from "../layout.js";
import type { Arena, ClauseRef } from "./arena.js";

/**
 * The clauses that left the formula with an eliminated variable. They give it a value once all others have one, and
 * come back if it is mentioned again. They contain only variables that are active or were eliminated later.
 */
export class EliminatedClauses {
  /** For each variable a run of clauses, each a size and its literals, ended by a 0. */
  private readonly store = new IntStack();
  private starts = new Int32Array(0);
  /** `2 * epoch`, plus 1 if false, for a variable whose value is known. */
  private known = new Int32Array(0);
  private epoch = 1;
  private readonly open = new IntStack();

  /** Starts the run of a variable, one of so many. `save` its clauses, and then `close`. */
  begin(variable: number, variables: number): void {
    if (this.starts.length < variables) {
      this.starts = resized(this.starts, 2 * variables);
      this.known = resized(this.known, 2 * variables);
    }
    this.starts[variable] = this.store.size;
  }

  save(data: Int32Array, clause: ClauseRef): void {
    this.store.push(data[clause]);
    for (let index = 0; index < data[clause]; index++) this.store.push(data[clause + HEADER + index]);
  }

  saveBinary(first: Literal, second: Literal): void {
    this.store.push(2);
    this.store.push(first);
    this.store.push(second);
  }

  close(): void {
    this.store.push(0);
  }

  /** Appends the clauses of a variable to the arena. */
  restore(variable: number, arena: Arena): void {
    const items = this.store.items;
    for (let at = this.starts[variable]; items[at] !== 0; at += items[at] + 1) {
      arena.append(items, at + 1, at + 1 + items[at], 0);
    }
  }

  /** Drops the computed values, because the assignment has changed. */
  forgetValues(): void {
    if (++this.epoch < 2 ** 30) return;
    this.epoch = 1;
    this.known.fill(0);
  }

  /** The value of an eliminated literal, given `values` for all active variables. Evaluates only what it depends on. */
  value(literal: Literal, values: Int8Array): Truth {
    const { known, open, epoch } = this;
    open.push(literal >> 1);
    while (open.size > 0) {
      const variable = open.items[open.size - 1];
      if (known[variable] >> 1 === epoch || this.evaluate(variable, values)) open.size--;
    }
    return ((known[literal >> 1] ^ literal) & 1) === 0 ? 1 : -1;
  }

  clear(): void {
    this.store.size = 0;
  }

  /** Makes the variable true just if a clause needs that. Returns false after opening variables that come first. */
  private evaluate(variable: number, values: Int8Array): boolean {
    const { known, open, epoch } = this;
    const items = this.store.items;
    const opened = open.size;
    let needed = false;
    for (let at = this.starts[variable]; items[at] !== 0; at += items[at] + 1) {
      const before = open.size;
      let satisfied = false;
      for (let index = at + items[at]; index > at && !satisfied; index--) {
        const other = items[index];
        if (other >> 1 === variable) satisfied = (other & 1) === 1;
        else if (values[other] !== 0) satisfied = values[other] > 0;
        else if (known[other >> 1] >> 1 === epoch) satisfied = ((known[other >> 1] ^ other) & 1) === 0;
        else open.push(other >> 1);
      }
      if (satisfied) open.size = before;
      else needed = true;
    }
    if (open.size > opened) return false;
    known[variable] = 2 * epoch + (needed ? 0 : 1);
    return true;
  }
}
