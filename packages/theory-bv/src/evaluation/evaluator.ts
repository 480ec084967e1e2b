// The values of terms, for engines and passes. It computes with `Operator.fold`; the model checker in the core has
// `Operator.evaluate` to itself, so that a mistake in one of them shows.
import { type Budget, postOrder, type Term, type Value } from "@polysat/core";
import { isBitVec, widthOf } from "../language/sort.js";

const WORK_PER_TERM = 20;

/** Evaluates terms from the values of some of their subterms. It remembers each value until `reset`. */
export class Evaluator {
  private readonly values = new Map<Term, Value>();

  constructor(
    protected readonly budget: Budget,
    /** The value of a term that is not to be entered, as a variable must have. Undefined for a term to compute. */
    private readonly given: (term: Term) => Value | undefined,
    /** Stands in for `meaning`. It is asked once the arguments have their values. */
    private readonly computed?: (term: Term) => Value,
  ) {}

  /** Forgets all values, because the given ones have changed. */
  reset(): void {
    this.values.clear();
  }

  readonly of = (term: Term): Value => {
    const known = term.value ?? this.values.get(term);
    if (known !== undefined) return known;
    postOrder(term, this.isDone, this.compute);
    return this.values.get(term) as Value;
  };

  /** What the term's operator makes of the values of its arguments. The term itself may have been given another. */
  meaning(term: Term): Value {
    this.budget.spend(WORK_PER_TERM + term.args.length * (4 + (isBitVec(term) ? widthOf(term) >> 6 : 0)));
    return term.op.fold(term.args.map(this.of), term);
  }

  private readonly isDone = (term: Term): boolean => {
    if (term.value !== undefined || this.values.has(term)) return true;
    const value = this.given(term);
    if (value !== undefined) this.values.set(term, value);
    return value !== undefined;
  };

  private readonly compute = (term: Term): void => {
    this.values.set(term, this.computed === undefined ? this.meaning(term) : this.computed(term));
  };
}
