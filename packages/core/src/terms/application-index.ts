import type { Operator } from "./operator.js";
import type { Sort } from "./sort.js";
import type { Term } from "./term.js";

export function sameTerms(a: readonly Term[], b: readonly Term[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export function sameIndices<Index>(a: readonly Index[], b: readonly Index[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export function hashApplication(op: Operator, args: readonly Term[], indices: readonly number[]): number {
  let hash = op.hash;
  for (let i = 0; i < args.length; i++) hash = Math.imul(hash ^ args[i].id, 0x9e3779b1) ^ (hash >>> 15);
  for (let i = 0; i < indices.length; i++) hash = Math.imul(hash ^ indices[i], 0x85ebca6b) ^ (hash >>> 13);
  return hash ^ (hash >>> 16);
}

/** The greatest id, or -1 if there are no terms. */
export function newestOf(terms: readonly Term[]): number {
  let newest = -1;
  for (let i = 0; i < terms.length; i++) if (terms[i].id > newest) newest = terms[i].id;
  return newest;
}

/**
 * Finds an application by its parts. In a large hash table each access misses the cache. But most applications are the
 * first one over their newest argument, so each term has a place for that one, and only the others are hashed.
 * All entries are pairs of (hash, term id + 1).
 */
export class ApplicationIndex {
  private firstParents = new Int32Array(256);
  /** Open addressing. */
  private slots = new Int32Array(256);
  private slotsUsed = 0;

  constructor(private readonly terms: readonly Term[]) {}

  find(
    hash: number,
    newest: number,
    op: Operator,
    args: readonly Term[],
    indices: readonly number[],
    qualifier: Sort | undefined,
  ): Term | undefined {
    const { firstParents, slots } = this;
    if (newest >= 0) {
      if (2 * newest >= firstParents.length || firstParents[2 * newest + 1] === 0) return undefined;
      if (firstParents[2 * newest] === hash) {
        const term = this.terms[firstParents[2 * newest + 1] - 1];
        if (matches(term, op, args, indices, qualifier)) return term;
      }
    }
    const mask = slots.length - 2;
    for (let slot = (hash << 1) & mask; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] !== hash) continue;
      const term = this.terms[slots[slot + 1] - 1];
      if (matches(term, op, args, indices, qualifier)) return term;
    }
    return undefined;
  }

  add(hash: number, newest: number, id: number): void {
    if (2 * newest >= this.firstParents.length) this.growFirstParents(newest);
    const { firstParents } = this;
    if (newest >= 0 && firstParents[2 * newest + 1] === 0) {
      firstParents[2 * newest] = hash;
      firstParents[2 * newest + 1] = id + 1;
    } else {
      insert(this.slots, hash, id + 1);
      if (++this.slotsUsed * 4 > this.slots.length) this.slots = rehashed(this.slots);
    }
  }

  private growFirstParents(id: number): void {
    const larger = new Int32Array(4 * id);
    larger.set(this.firstParents);
    this.firstParents = larger;
  }
}

function matches(
  term: Term,
  op: Operator,
  args: readonly Term[],
  indices: readonly number[],
  qualifier: Sort | undefined,
): boolean {
  if (term.op !== op || !sameTerms(term.args, args)) return false;
  if (term.indices !== indices && !sameIndices(term.indices, indices)) return false;
  return qualifier === undefined ? !op.qualified : term.sort === qualifier;
}

function insert(slots: Int32Array, hash: number, entry: number): void {
  const mask = slots.length - 2;
  let slot = (hash << 1) & mask;
  while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
  slots[slot] = hash;
  slots[slot + 1] = entry;
}

function rehashed(old: Int32Array): Int32Array<ArrayBuffer> {
  const slots = new Int32Array(2 * old.length);
  for (let slot = 0; slot < old.length; slot += 2) if (old[slot + 1] !== 0) insert(slots, old[slot], old[slot + 1]);
  return slots;
}
