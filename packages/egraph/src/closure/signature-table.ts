import { IntStack, resized } from "@polysat/core";
import { COMMUTATIVE, NONE, type Nodes } from "./nodes.js";

const HASH = 0;
const NODE = 1;
const NEXT = 2;
const ENTRY_SIZE = 3;

function mix(value: number): number {
  const product = Math.imul(value + 1, 0x9e3779b1);
  return Math.imul(product ^ (product >>> 15), 0x85ebca6b);
}

/**
 * Finds congruent applications by their signature: the symbol and the roots of the arguments. A merge only adds entries,
 * and the outdated ones stay, since they are right again after backtracking. So the table is a stack, and undoing is popping.
 */
export class SignatureTable {
  private readonly entries = new IntStack();
  private buckets: Int32Array = new Int32Array(16).fill(NONE);
  /** By node: 1 if further merges of its arguments can teach nothing new. */
  private retired: Int32Array = new Int32Array(16);
  private readonly retirements = new IntStack();

  constructor(private readonly nodes: Nodes) {}

  /** Makes room for a new node. */
  reserve(node: number): void {
    if (node >= this.retired.length) this.retired = resized(this.retired, 4 * node);
  }

  isRetired(node: number): boolean {
    return this.retired[node] !== 0;
  }

  /** Leaves the node out of all look-ups until the next backtrack. */
  retire(node: number): void {
    this.retired[node] = 1;
    this.retirements.push(node);
  }

  /** The node that stands for this node's signature. If there is none, the node itself takes that place. */
  representative(node: number): number {
    const hash = this.hash(node);
    const { items } = this.entries;
    for (let entry = this.buckets[hash & (this.buckets.length - 1)]; entry !== NONE; entry = items[entry + NEXT]) {
      if (items[entry + HASH] !== hash) continue;
      const other = items[entry + NODE];
      if (other === node || (this.retired[other] === 0 && this.congruent(node, other))) return other;
    }
    this.insert(hash, node);
    return node;
  }

  /** The arguments of a node, in an order that pairs them with those of any congruent node. */
  sortedArguments(node: number): Int32Array {
    const { root, firstArgument, argument } = this.nodes;
    return argument.items.slice(firstArgument[node], firstArgument[node + 1]).sort((a, b) => root[a] - root[b]);
  }

  /** Pushes what `restore` needs to return to this state. */
  save(marks: IntStack): void {
    marks.push(this.entries.size);
    marks.push(this.retirements.size);
  }

  /** Pops a saved state and returns to it. */
  restore(marks: IntStack): void {
    const { entries, retirements, buckets, retired } = this;
    for (const length = marks.pop(); retirements.size > length; ) retired[retirements.pop()] = 0;
    const length = marks.pop();
    const { items } = entries;
    for (let entry = entries.size - ENTRY_SIZE; entry >= length; entry -= ENTRY_SIZE) {
      buckets[items[entry + HASH] & (buckets.length - 1)] = items[entry + NEXT];
    }
    entries.size = length;
  }

  private hash(node: number): number {
    const { root, firstArgument, kind, symbol } = this.nodes;
    const args = this.nodes.argument.items;
    const factor = kind[node] >= COMMUTATIVE ? 1 : 0x01000193;
    let hash = mix(~symbol[node] - 1);
    for (let use = firstArgument[node], end = firstArgument[node + 1]; use < end; use++) {
      hash = (Math.imul(hash, factor) + mix(root[args[use]])) | 0;
    }
    return hash ^ (hash >>> 16);
  }

  private congruent(a: number, b: number): boolean {
    const { root, firstArgument, kind, symbol } = this.nodes;
    const args = this.nodes.argument.items;
    const ofA = firstArgument[a];
    const ofB = firstArgument[b];
    const arity = firstArgument[a + 1] - ofA;
    if (symbol[a] !== symbol[b] || firstArgument[b + 1] - ofB !== arity) return false;
    let agreeing = 0;
    while (agreeing < arity && root[args[ofA + agreeing]] === root[args[ofB + agreeing]]) agreeing++;
    if (agreeing === arity) return true;
    if (kind[a] < COMMUTATIVE) return false;
    if (arity === 2) return root[args[ofA]] === root[args[ofB + 1]] && root[args[ofA + 1]] === root[args[ofB]];
    const others = this.sortedArguments(b);
    return this.sortedArguments(a).every((arg, i) => root[arg] === root[others[i]]);
  }

  private insert(hash: number, node: number): void {
    const { entries } = this;
    const entry = entries.size;
    entries.push(hash);
    entries.push(node);
    entries.push(NONE);
    if (entry < this.buckets.length) this.link(entry);
    else {
      this.buckets = new Int32Array(4 * this.buckets.length).fill(NONE);
      for (let each = 0; each <= entry; each += ENTRY_SIZE) this.link(each);
    }
  }

  private link(entry: number): void {
    const { items } = this.entries;
    const bucket = items[entry + HASH] & (this.buckets.length - 1);
    items[entry + NEXT] = this.buckets[bucket];
    this.buckets[bucket] = entry;
  }
}
