// A query that names a value of a declared sort, as `(as @U_1 U)` does, is about models that have this value. That matters
// where the size of the sort does, and it holds even if preprocessing removes the name.
import type { Budget } from "../runtime/budget.js";
import { eq } from "../terms/boolean.js";
import type { Term } from "../terms/term.js";
import type { TermTable } from "../terms/term-table.js";
import { subterms } from "../terms/walk.js";

const WORK_PER_TERM = 10;

function isAbstractValue({ value, sort }: Term): boolean {
  return value !== undefined && sort.family.uninterpreted === true;
}

/** Follows the abstract values that the checks of a solver name. */
export class AbstractValues {
  /** For each value of the current check, an equation with a fresh variable. It makes an engine meet the value. */
  private mentions = new Map<Term, Term>();
  private scanned = 0;
  private tableHasAny = false;

  constructor(
    private readonly table: TermTable,
    private readonly budget: Budget,
  ) {}

  /** What engines must assume beside the query. */
  get assumptions(): Term[] {
    return [...this.mentions.values()];
  }

  /** Starts a check. Returns whether a value is gone, which voids all that engines have learned. */
  read(stack: readonly (readonly Term[])[], assumptions: readonly Term[]): boolean {
    const { table, mentions } = this;
    while (!this.tableHasAny && this.scanned < table.size) this.tableHasAny = isAbstractValue(table.at(this.scanned++));
    if (!this.tableHasAny) return false;
    const values = this.namedIn(stack.flat().concat(assumptions));
    this.mentions = new Map(
      values.map((value) => [value, mentions.get(value) ?? eq(value, table.fresh("named", value.sort))]),
    );
    return [...mentions.keys()].some((value) => !this.mentions.has(value));
  }

  /** The core with the assumptions that alone name a value, since the refutation may rest on its existence. */
  complete(core: readonly Term[], stack: readonly (readonly Term[])[], assumptions: readonly Term[]): readonly Term[] {
    if (this.mentions.size === 0 || assumptions.length === 0) return core;
    const named = new Set(this.namedIn(stack.flat().concat(core)));
    const needed = new Set(core);
    return assumptions.filter((assumption) => {
      const { size } = named;
      for (const value of this.namedIn([assumption])) named.add(value);
      return needed.delete(assumption) || named.size > size;
    });
  }

  private namedIn(formulas: readonly Term[]): Term[] {
    const terms = subterms(formulas);
    this.budget.spend(WORK_PER_TERM * terms.length);
    return terms.filter(isAbstractValue);
  }
}
