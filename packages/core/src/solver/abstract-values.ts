// A query that names a value of a declared sort, as `(as @U_1 U)` does, is about models that have this value. That matters
// where the size of the sort does, and it holds even if preprocessing removes the name.
import type { Budget } from "../runtime/budget.js";
import type { Steps } from "../runtime/steps.js";
import { eq } from "../terms/boolean.js";
import type { Term } from "../terms/term.js";
import type { TermTable } from "../terms/term-table.js";
import { postOrderSteps } from "../terms/walk.js";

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
  *read(stack: readonly (readonly Term[])[], assumptions: readonly Term[]): Steps<boolean> {
    const { table, mentions } = this;
    while (!this.tableHasAny && this.scanned < table.size) this.tableHasAny = isAbstractValue(table.at(this.scanned++));
    if (!this.tableHasAny) return false;
    const values = yield* this.namedIn(stack.flat().concat(assumptions));
    this.mentions = new Map(
      values.map((value) => [value, mentions.get(value) ?? eq(value, table.fresh("named", value.sort))]),
    );
    return [...mentions.keys()].some((value) => !this.mentions.has(value));
  }

  /** The core with the assumptions that alone name a value, since the refutation may rest on its existence. */
  *complete(
    core: readonly Term[],
    stack: readonly (readonly Term[])[],
    assumptions: readonly Term[],
  ): Steps<readonly Term[]> {
    if (this.mentions.size === 0 || assumptions.length === 0) return core;
    const seen = new Set<Term>();
    yield* this.namedIn(stack.flat().concat(core), seen);
    const needed = new Set(core);
    for (const assumption of assumptions)
      if ((yield* this.namedIn([assumption], seen)).length > 0) needed.add(assumption);
    return assumptions.filter((assumption) => needed.delete(assumption));
  }

  /** The values among the subterms that were not `seen` before. */
  private *namedIn(formulas: readonly Term[], seen = new Set<Term>()): Steps<Term[]> {
    const values: Term[] = [];
    const visit = (term: Term): void => {
      this.budget.spend(WORK_PER_TERM);
      seen.add(term);
      if (isAbstractValue(term)) values.push(term);
    };
    yield* postOrderSteps(formulas, (term) => seen.has(term), visit, this.budget);
    return values;
  }
}
