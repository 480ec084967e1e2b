// The store of all gates. Structural hashing makes equal subcircuits one, which alone decides many equivalences.
import type { Budget } from "@polysat/core";

/** Node `n` is the signal `2n`, and its negation is `2n + 1`. */
export type Signal = number;

export const FALSE: Signal = 0;
export const TRUE: Signal = 1;

/** The kinds of node. Node 0, the constant, counts as an input. */
export const INPUT = 0;
export const AND = 1;
export const XOR = 2;
/** The exclusive or of three signals: the sum of a full adder. */
export const PARITY = 3;
/** The majority of three signals: the carry of a full adder. */
export const MAJORITY = 4;
export const ITE = 5;

const WORK_PER_GATE = 8;
/** In the graph, and in the words and tables that refer to it. */
const BYTES_PER_GATE = 50;
const MANY_USES = 2;

/** A copy of the array with room for `length` items. */
export function enlarged<T extends Int32Array | Uint8Array>(array: T, length: number): T {
  const larger = new (array.constructor as new (length: number) => T)(length);
  larger.set(array);
  return larger;
}

function hash(kind: number, a: Signal, b: Signal, c: Signal): number {
  const mixed = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c + kind, 0xc2b2ae35);
  return mixed ^ (mixed >>> 15);
}

/** Nodes in topological order, on flat arrays. It simplifies nothing; `Gates` does. */
export class GateGraph {
  /** The number of nodes. */
  size = 1;
  /** Four entries a node: its kind and three operands, of which the unused are `FALSE`. */
  private nodes = new Int32Array(4 * 256);
  private uses = new Uint8Array(256);
  /** Open addressing over node numbers, at most half full. */
  private slots = new Int32Array(512);

  constructor(readonly budget: Budget) {}

  kind(signal: Signal): number {
    return this.nodes[(signal >> 1) << 2];
  }

  first(signal: Signal): Signal {
    return this.nodes[((signal >> 1) << 2) + 1];
  }

  second(signal: Signal): Signal {
    return this.nodes[((signal >> 1) << 2) + 2];
  }

  third(signal: Signal): Signal {
    return this.nodes[((signal >> 1) << 2) + 3];
  }

  /** Whether more than one gate reads the signal's node. */
  isShared(signal: Signal): boolean {
    return this.uses[signal >> 1] === MANY_USES;
  }

  /** A new unconstrained signal. */
  input(): Signal {
    this.budget.spend(1);
    if (this.size === this.uses.length) this.grow();
    return 2 * this.size++;
  }

  /** The one gate of this kind over these operands. */
  protected gate(kind: number, a: Signal, b: Signal, c: Signal): Signal {
    this.budget.spend(WORK_PER_GATE);
    if (this.size === this.uses.length) this.grow();
    const { nodes, slots, uses } = this;
    const mask = slots.length - 1;
    let slot = hash(kind, a, b, c) & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const at = slots[slot] << 2;
      if (nodes[at + 1] === a && nodes[at + 2] === b && nodes[at + 3] === c && nodes[at] === kind) return at >> 1;
    }
    const node = this.size++;
    slots[slot] = node;
    nodes[4 * node] = kind;
    nodes[4 * node + 1] = a;
    nodes[4 * node + 2] = b;
    nodes[4 * node + 3] = c;
    if (uses[a >> 1] < MANY_USES) uses[a >> 1]++;
    if (uses[b >> 1] < MANY_USES) uses[b >> 1]++;
    if (uses[c >> 1] < MANY_USES) uses[c >> 1]++;
    return 2 * node;
  }

  private grow(): void {
    const capacity = 2 * this.size;
    this.budget.requireRoom(BYTES_PER_GATE * capacity);
    const nodes = enlarged(this.nodes, 4 * capacity);
    const slots = new Int32Array(2 * capacity);
    const mask = slots.length - 1;
    for (let node = 1, at = 4; node < this.size; node++, at += 4) {
      if (nodes[at] === INPUT) continue;
      let slot = hash(nodes[at], nodes[at + 1], nodes[at + 2], nodes[at + 3]) & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = node;
    }
    this.nodes = nodes;
    this.slots = slots;
    this.uses = enlarged(this.uses, capacity);
  }
}
