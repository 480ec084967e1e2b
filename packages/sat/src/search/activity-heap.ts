import { Heap } from "@polysat/core";
import type { Formula } from "../formula.js";
import { ELIMINATED } from "../layout.js";

/** Far from where doubles overflow. */
const RESCALE_AT = 1e150;

/** The decision order of stable mode: a binary heap of exponentially fading activities (VSIDS). */
export class ActivityHeap {
  private readonly heap = new Heap();
  private variables = 0;
  private increment = 1.5;

  constructor(private readonly formula: Formula) {}

  get activities(): Float64Array {
    return this.heap.keys;
  }

  /** Takes in the variables that are new since the last call. Easy problems never pay for the heap. */
  addNewVariables(): void {
    const { variables } = this.formula;
    this.heap.reserve(variables);
    for (; this.variables < variables; this.variables++) {
      // Ties go to the older variable, as in the queue.
      this.activities[this.variables] = 1 / (this.variables + 2);
      this.release(this.variables);
    }
  }

  /** The variable can be decided again. */
  release(variable: number): void {
    this.heap.add(variable);
  }

  releaseAll(): void {
    this.addNewVariables();
    for (let variable = 0; variable < this.variables; variable++) this.release(variable);
  }

  bump(variable: number): void {
    this.heap.raise(variable, this.increment);
  }

  /** Puts the variable ahead of all that can be decided now. */
  promote(variable: number): void {
    if (this.heap.size > 0)
      this.activities[variable] = Math.max(this.activities[variable], this.activities[this.heap.top]);
    this.bump(variable);
  }

  decay(): void {
    this.increment /= this.formula.options.activityDecay;
    if (this.increment < RESCALE_AT) return;
    for (let variable = 0; variable < this.variables; variable++) this.activities[variable] /= RESCALE_AT;
    this.increment /= RESCALE_AT;
    this.formula.unpaid += this.variables >> 2;
  }

  /** The most active variable that can be decided. There must be one. */
  best(): number {
    const { flags, assignment } = this.formula;
    for (;;) {
      const variable = this.heap.top;
      if (assignment.values[2 * variable] === 0 && (flags[variable] & ELIMINATED) === 0) return variable;
      this.formula.unpaid += this.heap.removeTop();
    }
  }

  clear(): void {
    this.heap.clear();
    this.variables = 0;
    this.increment = 1.5;
  }
}
