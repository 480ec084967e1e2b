import type { IntStack, Literal } from "@polysat/core";
import type { Formula } from "../formula.js";
import { ActivityHeap } from "./activity-heap.js";
import { Phases } from "./phases.js";
import { VariableQueue } from "./variable-queue.js";

/** Chooses decisions, by the order that belongs to the current mode. */
export class Decisions {
  readonly phases: Phases;
  stable = false;
  private readonly queue: VariableQueue;
  private readonly heap: ActivityHeap;

  constructor(
    private readonly formula: Formula,
    seed: number,
  ) {
    this.phases = new Phases(formula, seed);
    this.queue = new VariableQueue(formula);
    this.heap = new ActivityHeap(formula);
  }

  resize(variables: number): void {
    this.phases.resize(variables);
    this.queue.resize(variables);
  }

  add(variable: number): void {
    this.phases.add(variable);
    this.queue.add(variable);
    if (this.stable) this.heap.addNewVariables();
  }

  switchMode(): void {
    this.stable = !this.stable;
    if (this.stable) this.heap.releaseAll();
    else this.queue.releaseAll();
    this.formula.unpaid += this.formula.variables >> 1;
  }

  /** The variable can be decided again. */
  release(variable: number): void {
    if (this.stable) this.heap.release(variable);
    else this.queue.release(variable);
  }

  /** Releases the variables of the trail from `start` on, and saves their phases. */
  releaseTrail(start: number): void {
    const { trail, size } = this.formula.assignment;
    const saved = this.phases.saved;
    for (let position = start; position < size; position++) {
      const literal = trail[position];
      saved[literal >> 1] = 1 - 2 * (literal & 1);
      this.release(literal >> 1);
    }
    this.formula.unpaid += size - start;
  }

  /** Favours the variables of a conflict. May reorder them. */
  bump(variables: IntStack): void {
    if (this.stable) {
      for (let index = 0; index < variables.size; index++) this.heap.bump(variables.items[index]);
      this.heap.decay();
    } else {
      this.queue.bumpAll(variables);
    }
    this.formula.unpaid += 4 * variables.size;
  }

  promote(variable: number): void {
    if (this.stable) this.heap.promote(variable);
    else this.queue.bump(variable);
  }

  /** The next decision. Some active variable must be unassigned. */
  next(): Literal {
    return this.phases.choose(
      this.stable ? this.heap.best() : this.queue.best(),
      this.stable && this.formula.options.targetPhases,
    );
  }

  /** The level up to which a restart to `floor` would only repeat its decisions (van der Tak, Ramos and Heule, 2011). */
  reusableLevel(floor: number): number {
    const { trail, levelStarts, level: top } = this.formula.assignment;
    const next = this.stable ? this.heap.best() : this.queue.best();
    let level = floor;
    while (level < top && this.precedes(trail[levelStarts.items[level]] >> 1, next)) level++;
    return level;
  }

  clear(): void {
    this.stable = false;
    this.phases.clear();
    this.queue.clear();
    this.heap.clear();
  }

  private precedes(first: number, second: number): boolean {
    if (this.stable) return this.heap.activities[first] > this.heap.activities[second];
    return this.queue.stamps[first] > this.queue.stamps[second];
  }
}
