import { IntStack, type Reason } from "@polysat/core";

/**
 * The equalities stated so far, numbered in order, each with its justification: a reason from outside, premises (pairs of
 * nodes that were equal before), or both. It is the queue of pending merges, and the labels of the proof forest.
 */
export class MergeLog {
  readonly left = new IntStack();
  readonly right = new IntStack();
  readonly reasons: (Reason | undefined)[] = [];
  /** The premises of merge `m` are the pairs from `firstPremise[m]` up to `firstPremise[m + 1]`. */
  readonly firstPremise = new IntStack();
  readonly premises = new IntStack();
  /** The first merge that is not done yet. */
  head = 0;

  constructor() {
    this.firstPremise.push(0);
  }

  get hasPending(): boolean {
    return this.head < this.left.size;
  }

  /** Gives the next merge a premise. */
  premise(a: number, b: number): void {
    if (a === b) return;
    this.premises.push(a);
    this.premises.push(b);
  }

  push(a: number, b: number, reason: Reason | undefined): void {
    this.reasons[this.left.size] = reason;
    this.left.push(a);
    this.right.push(b);
    this.firstPremise.push(this.premises.size);
  }

  /** Pushes what `restore` needs to return to this state. */
  save(marks: IntStack): void {
    marks.push(this.head);
    marks.push(this.left.size);
  }

  /** Pops a saved state and returns to it. Merges that were pending then are pending again. */
  restore(marks: IntStack): void {
    const count = marks.pop();
    this.head = marks.pop();
    this.left.size = count;
    this.right.size = count;
    this.firstPremise.size = count + 1;
    this.premises.size = this.firstPremise.items[count];
  }
}
