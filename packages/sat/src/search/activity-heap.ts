import type { Formula } from "../formula.js";
import { ELIMINATED } from "../layout.js";
import { resized } from "../storage/int-stack.js";

const RESCALE_AT = 1e150;

/** The decision order of stable mode: a binary heap of exponentially fading activities (VSIDS). */
export class ActivityHeap {
  activities = new Float64Array(0);
  /** Counted from 1, so that 0 in `positions` means absent. */
  private heap = new Int32Array(0);
  private positions = new Int32Array(0);
  private size = 0;
  private variables = 0;
  private increment = 1.5;

  constructor(private readonly formula: Formula) {}

  /** Takes in the variables that are new since the last call. Easy problems never pay for the heap. */
  addNewVariables(): void {
    const variables = this.formula.variables;
    if (variables > this.positions.length) {
      const capacity = this.formula.flags.length;
      this.activities = resized(this.activities, capacity);
      this.positions = resized(this.positions, capacity);
      this.heap = resized(this.heap, capacity + 1);
    }
    for (; this.variables < variables; this.variables++) {
      // Ties go to the older variable, as in the queue.
      this.activities[this.variables] = 1 / (this.variables + 2);
      this.positions[this.variables] = 0;
      this.release(this.variables);
    }
  }

  /** The variable can be decided again. */
  release(variable: number): void {
    if (this.positions[variable] === 0) this.siftUp(variable, ++this.size);
  }

  releaseAll(): void {
    this.addNewVariables();
    for (let variable = 0; variable < this.variables; variable++) this.release(variable);
  }

  bump(variable: number): void {
    this.activities[variable] += this.increment;
    if (this.positions[variable] !== 0) this.siftUp(variable, this.positions[variable]);
  }

  /** Puts the variable ahead of all that can be decided now. */
  promote(variable: number): void {
    if (this.size > 0) this.activities[variable] = Math.max(this.activities[variable], this.activities[this.heap[1]]);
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
      const variable = this.heap[1];
      if (assignment.values[2 * variable] === 0 && (flags[variable] & ELIMINATED) === 0) return variable;
      this.removeTop();
    }
  }

  clear(): void {
    this.size = 0;
    this.variables = 0;
    this.increment = 1.5;
  }

  private siftUp(variable: number, from: number): void {
    const { heap, positions, activities } = this;
    const activity = activities[variable];
    let position = from;
    for (; position > 1 && activities[heap[position >> 1]] < activity; position >>= 1) {
      heap[position] = heap[position >> 1];
      positions[heap[position]] = position;
    }
    heap[position] = variable;
    positions[variable] = position;
  }

  private removeTop(): void {
    const { heap, positions, activities } = this;
    positions[heap[1]] = 0;
    const last = heap[this.size--];
    const size = this.size;
    if (size === 0) return;
    const activity = activities[last];
    let position = 1;
    for (let child = 2; child <= size; child = 2 * position) {
      if (child < size && activities[heap[child + 1]] > activities[heap[child]]) child++;
      if (activities[heap[child]] <= activity) break;
      heap[position] = heap[child];
      positions[heap[position]] = position;
      position = child;
    }
    heap[position] = last;
    positions[last] = position;
    this.formula.unpaid += 33 - Math.clz32(position);
  }
}
