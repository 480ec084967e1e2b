// Values of terms in the current assignment. Only inputs are read from the solver, since most gates have no variable,
// and one that is encoded in one direction may have the wrong value.
import { type Budget, postOrder, type Term, type Value } from "@polysat/core";
import { isInterpreted, sizeOf } from "./operators.js";

const WORK_PER_TERM = 20;

/** Word-level evaluation over given inputs, cached until `reset`. */
export class Valuation {
  private readonly values = new Map<Term, Value>();

  constructor(
    private readonly budget: Budget,
    private readonly input: (term: Term) => Value,
    /** May replace the value that a term's arguments give it. */
    private readonly override: (term: Term, value: Value) => Value = (_, value) => value,
  ) {}

  /** Forgets all values, because the assignment has changed. */
  reset(): void {
    this.values.clear();
  }

  of(term: Term): Value {
    const known = term.value ?? this.values.get(term);
    if (known !== undefined) return known;
    postOrder(term, this.isDone, this.evaluate);
    return this.values.get(term) as Value;
  }

  /** What the term's operator makes of the values of its arguments. */
  meaning(term: Term): Value {
    this.budget.spend(WORK_PER_TERM + term.args.length * (4 + (sizeOf(term) >> 6)));
    return term.op.fold(term.args.map(this.valueOfArgument), term);
  }

  private readonly valueOfArgument = (arg: Term): Value => this.of(arg);

  /** Inputs are read when they are met, so that the walk does not enter their arguments. */
  private readonly isDone = (term: Term): boolean => {
    if (term.value !== undefined || this.values.has(term)) return true;
    if (isInterpreted(term)) return false;
    this.values.set(term, this.input(term));
    return true;
  };

  private readonly evaluate = (term: Term): void => {
    this.values.set(term, this.override(term, this.meaning(term)));
  };
}
