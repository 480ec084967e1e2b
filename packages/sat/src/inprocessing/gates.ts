// If some clauses define a variable, its other clauses need not be resolved with each other (Eén and Biere, 2005).

import type { IntStack, Literal } from "@polysat/core";
import type { Formula } from "../formula.js";
import { HEADER } from "../layout.js";
import type { ClauseRef } from "../storage/arena.js";

/** The truth tables of three inputs. */
const COLUMNS = [0xaa, 0xcc, 0xf0];
const ALL_ROWS = 0xff;
const NOT_OVER_INPUTS = -1;
/** A real gate is found among the first few clauses, and each attempt reads them all. */
const MOST_ATTEMPTS = 12;

/** Finds definitions: conjunctions of any size, and any function of three inputs, such as xor, ite and majority. */
export class Gates {
  /** After a success, how many clauses at the start of each side make up the definition. */
  positives = 0;
  negatives = 0;
  private readonly inputs = new Int32Array(3);
  private inputCount = 0;

  constructor(private readonly formula: Formula) {}

  /** Looks for a definition among the clauses that have `pivot` and those that have its negation, and reorders them. */
  find(pivot: Literal, positive: IntStack, negative: IntStack): boolean {
    const down = this.findConjunction(pivot, positive, negative);
    const up = down === 0 ? this.findConjunction(pivot ^ 1, negative, positive) : 0;
    if (down === 0 && up === 0) return this.findSmallFunction(pivot, positive, negative);
    this.positives = up || 1;
    this.negatives = down || 1;
    return true;
  }

  /** Moves to the front a clause (output ∨ ¬a ∨ ¬b …) and the clauses (¬output ∨ a) …, and counts the latter. */
  private findConjunction(output: Literal, bases: IntStack, binaries: IntStack): number {
    const { marks, arena } = this.formula;
    const data = arena.data;
    const inputOf = (clause: ClauseRef): Literal => data[clause + HEADER] ^ data[clause + HEADER + 1] ^ output ^ 1;
    const markInputs = (mark: number): void => {
      for (let index = 0; index < binaries.size; index++) {
        if (data[binaries.items[index]] === 2) marks[inputOf(binaries.items[index])] = mark;
      }
    };
    markInputs(1);
    let count = 0;
    for (let index = 0; index < bases.size && count === 0; index++) {
      const base = bases.items[index];
      const stop = arena.next(base);
      let at = base + HEADER;
      while (at < stop && (data[at] === output || marks[data[at] ^ 1] !== 0)) at++;
      if (at < stop) continue;
      swap(bases, 0, index);
      for (at = base + HEADER; at < stop; at++) if (data[at] !== output) marks[data[at] ^ 1] = 2;
      for (let other = 0; other < binaries.size; other++) {
        const binary = binaries.items[other];
        if (data[binary] === 2 && marks[inputOf(binary)] === 2) swap(binaries, count++, other);
      }
    }
    markInputs(0);
    this.formula.unpaid += 4 + bases.size + binaries.size;
    return count;
  }

  /** Tries the variables of one or two short clauses as inputs. They define the pivot if every row forces its value. */
  private findSmallFunction(pivot: Literal, positive: IntStack, negative: IntStack): boolean {
    let attempts = 0;
    for (let first = 0; first < positive.size; first++) {
      for (let second = first; second < positive.size; second++) {
        this.inputCount = 0;
        this.formula.unpaid += 2;
        if (!this.addInputs(positive.items[first], pivot)) break;
        if (!this.addInputs(positive.items[second], pivot)) continue;
        if (++attempts > MOST_ATTEMPTS) return false;
        if ((this.forcedRows(positive, pivot) | this.forcedRows(negative, pivot ^ 1)) !== ALL_ROWS) continue;
        this.positives = this.moveToFront(positive, pivot);
        this.negatives = this.moveToFront(negative, pivot ^ 1);
        return true;
      }
    }
    return false;
  }

  private positionOf(variable: number): number {
    let position = 0;
    while (position < this.inputCount && this.inputs[position] !== variable) position++;
    return position;
  }

  private addInputs(clause: ClauseRef, pivot: Literal): boolean {
    const { arena } = this.formula;
    for (let at = clause + HEADER; at < arena.next(clause); at++) {
      const literal = arena.data[at];
      if (literal === pivot || this.positionOf(literal >> 1) < this.inputCount) continue;
      if (this.inputCount === COLUMNS.length) return false;
      this.inputs[this.inputCount++] = literal >> 1;
    }
    return true;
  }

  /** The rows in which the clause forces the pivot. */
  private rowsOf(clause: ClauseRef, pivot: Literal): number {
    const { arena } = this.formula;
    let rows = ALL_ROWS;
    for (let at = clause + HEADER; at < arena.next(clause); at++) {
      const literal = arena.data[at];
      if (literal === pivot) continue;
      const position = this.positionOf(literal >> 1);
      if (position === this.inputCount) return NOT_OVER_INPUTS;
      rows &= literal & 1 ? COLUMNS[position] : ~COLUMNS[position];
    }
    return rows;
  }

  private forcedRows(clauses: IntStack, pivot: Literal): number {
    let rows = 0;
    for (let index = 0; index < clauses.size; index++) rows |= Math.max(0, this.rowsOf(clauses.items[index], pivot));
    this.formula.unpaid += clauses.size;
    return rows;
  }

  private moveToFront(clauses: IntStack, pivot: Literal): number {
    let count = 0;
    for (let index = 0; index < clauses.size; index++) {
      if (this.rowsOf(clauses.items[index], pivot) !== NOT_OVER_INPUTS) swap(clauses, count++, index);
    }
    return count;
  }
}

function swap({ items }: IntStack, first: number, second: number): void {
  const item = items[first];
  items[first] = items[second];
  items[second] = item;
}
