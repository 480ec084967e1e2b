import type { Term } from "./term.js";
import type { TermTable } from "./term-table.js";

/** An entry of a `Map` takes about as long to make as this many empty places of an array. */
const PLACES_PER_ENTRY = 32;
const FEW = 16;

/**
 * A map from terms whose cost is in proportion to its size, however large the table is. It starts as a `Map`, and
 * becomes an array by id, which is many times faster, once it has a fair share of the table's terms.
 */
export class TermMap<V extends NonNullable<unknown>> {
  private readonly sparse = new Map<Term, V>();
  private dense: (V | undefined)[] = [];
  /** The table whose terms are in `dense`. */
  private table: TermTable | undefined = undefined;

  get(term: Term): V | undefined {
    if (term.sort.table !== this.table) return this.sparse.get(term);
    return term.id < this.dense.length ? this.dense[term.id] : undefined;
  }

  set(term: Term, value: V): void {
    const { table } = term.sort;
    if (table === this.table) {
      while (this.dense.length <= term.id) this.dense.push(undefined);
      this.dense[term.id] = value;
    } else {
      this.sparse.set(term, value);
      if (this.table === undefined && this.sparse.size > FEW + table.size / PLACES_PER_ENTRY) this.makeDense(table);
    }
  }

  private makeDense(table: TermTable): void {
    this.table = table;
    this.dense = new Array(table.size).fill(undefined);
    for (const [term, value] of this.sparse) if (term.table === table) this.dense[term.id] = value;
  }
}
