import { type Literal, resized } from "@polysat/core";
import { LIST } from "../layout.js";
import { withRoom } from "./arena.js";

/**
 * For each literal, the clauses to visit when it becomes false. All lists share one pool. A watch is two words: a
 * blocker, whose truth makes the visit needless, and the clause. Binary clauses exist nowhere else.
 */
export class Watches {
  pool = new Int32Array(16);
  lists = new Int32Array(0);
  /** Words of the pool handed out so far. */
  used = 0;

  resize(variables: number): void {
    this.lists = resized(this.lists, 2 * LIST * variables);
  }

  /** Adds a watch. This may move the literal's list and replace `pool`; other lists keep their offsets. */
  add(literal: Literal, blocker: Literal, clause: number): void {
    const lists = this.lists;
    const list = LIST * literal;
    if (lists[list + 1] === lists[list + 2]) this.enlarge(list);
    const end = lists[list + 1];
    const pool = this.pool;
    pool[end] = blocker;
    pool[end + 1] = clause;
    lists[list + 1] = end + 2;
  }

  /** Watches a clause, or a kind of binary clause, by both literals. */
  addPair(first: Literal, second: Literal, clause: number): void {
    this.add(first, second, clause);
    this.add(second, first, clause);
  }

  /** Removes the literal's watches of all clauses at or after `from`. Returns the number of watches looked at. */
  removeFrom(literal: Literal, from: number): number {
    const { pool, lists } = this;
    const start = lists[LIST * literal];
    const end = lists[LIST * literal + 1];
    let kept = start;
    for (let watch = start; watch < end; watch += 2) {
      if (pool[watch + 1] >= from) continue;
      pool[kept++] = pool[watch];
      pool[kept++] = pool[watch + 1];
    }
    lists[LIST * literal + 1] = kept;
    return (end - start) >> 1;
  }

  /** Lays all lists out afresh and in order, with room for `extra[literal]` more watches in each. */
  reserve(extra: Int32Array): void {
    const { pool: old, lists } = this;
    let total = 0;
    for (let literal = 0; literal < extra.length; literal++) {
      total += lists[LIST * literal + 1] - lists[LIST * literal] + 2 * extra[literal] + 2;
    }
    const pool = new Int32Array(2 * total);
    let used = 0;
    for (let literal = 0; literal < extra.length; literal++) {
      const list = LIST * literal;
      const start = used;
      for (let word = lists[list]; word < lists[list + 1]; word++) pool[used++] = old[word];
      lists[list] = start;
      lists[list + 1] = used;
      used += 2 * extra[literal] + 2;
      lists[list + 2] = used;
    }
    this.pool = pool;
    this.used = used;
  }

  /** Binary clauses are the cheapest to visit and the best reasons, so they should have the first word. */
  putBinariesFirst(variables: number): void {
    const { pool, lists } = this;
    for (let list = 0; list < 2 * LIST * variables; list += LIST) {
      for (let front = lists[list], watch = front; watch < lists[list + 1]; watch += 2) {
        const blocker = pool[watch];
        const clause = pool[watch + 1];
        if (clause >= 0) continue;
        pool[watch] = pool[front];
        pool[watch + 1] = pool[front + 1];
        pool[front++] = blocker;
        pool[front++] = clause;
      }
    }
  }

  /** Empties the lists of the first so many variables, which must be all that have any. */
  clear(variables: number): void {
    const lists = this.lists;
    for (let word = 2 * LIST * variables - 1; word >= 0; word--) lists[word] = 0;
    this.used = 0;
  }

  private enlarge(list: number): void {
    const lists = this.lists;
    const start = lists[list];
    const length = lists[list + 1] - start;
    const target = this.used;
    this.used += Math.max(4, 2 * length);
    this.pool = withRoom(this.pool, this.used);
    const pool = this.pool;
    for (let word = 0; word < length; word++) pool[target + word] = pool[start + word];
    lists[list] = target;
    lists[list + 1] = target + length;
    lists[list + 2] = this.used;
  }
}
