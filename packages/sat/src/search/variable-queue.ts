import { type IntStack, resized } from "@polysat/core";
import type { Formula } from "../formula.js";
import { ELIMINATED } from "../layout.js";
import { sortByKey } from "../storage/sort.js";

const NONE = -1;
/** Stamps stay within V8's small integers. */
const STAMP_LIMIT = 2 ** 30;

/**
 * The decision order of focused mode: variables move to the front when they take part in a conflict (Biere and
 * Fröhlich, 2015). New variables join at the back, so that a circuit's inputs are decided before its gates.
 */
export class VariableQueue {
  /** They increase towards the front. */
  stamps = new Int32Array(0);
  private behind = new Int32Array(0);
  private ahead = new Int32Array(0);
  private front = NONE;
  private back = NONE;
  /** No variable ahead of this one can be decided. */
  private cursor = NONE;

  constructor(private readonly formula: Formula) {}

  resize(variables: number): void {
    this.stamps = resized(this.stamps, variables);
    this.behind = resized(this.behind, variables);
    this.ahead = resized(this.ahead, variables);
  }

  add(variable: number): void {
    const back = this.back;
    this.ahead[variable] = back;
    this.behind[variable] = NONE;
    this.back = variable;
    if (back === NONE) {
      this.stamps[variable] = 0;
      this.front = variable;
      this.cursor = variable;
    } else {
      this.stamps[variable] = this.stamps[back] - 1;
      this.behind[back] = variable;
    }
  }

  /** The variable can be decided again. */
  release(variable: number): void {
    if (this.stamps[variable] > this.stamps[this.cursor]) this.cursor = variable;
  }

  releaseAll(): void {
    this.cursor = this.front;
  }

  /** Moves variables to the front, keeping their order. */
  bumpAll(variables: IntStack): void {
    sortByKey(variables.items, 0, variables.size, this.stamps);
    for (let index = 0; index < variables.size; index++) this.bump(variables.items[index]);
  }

  bump(variable: number): void {
    const { ahead, behind, stamps, front } = this;
    if (variable === front) return;
    const before = ahead[variable];
    const after = behind[variable];
    behind[before] = after;
    if (after === NONE) this.back = before;
    else ahead[after] = before;
    ahead[front] = variable;
    behind[variable] = front;
    ahead[variable] = NONE;
    this.front = variable;
    stamps[variable] = stamps[front] + 1;
    if (this.formula.assignment.values[2 * variable] === 0) this.cursor = variable;
    if (stamps[variable] >= STAMP_LIMIT) this.renumber();
  }

  /** The first variable that can be decided. There must be one. */
  best(): number {
    const { behind, formula } = this;
    const { flags } = formula;
    const { values } = formula.assignment;
    let variable = this.cursor;
    let steps = 0;
    for (; values[2 * variable] !== 0 || (flags[variable] & ELIMINATED) !== 0; steps++) variable = behind[variable];
    formula.unpaid += steps >> 1;
    this.cursor = variable;
    return variable;
  }

  clear(): void {
    this.front = NONE;
    this.back = NONE;
  }

  private renumber(): void {
    let stamp = 0;
    for (let variable = this.front; variable !== NONE; variable = this.behind[variable])
      this.stamps[variable] = stamp--;
  }
}
