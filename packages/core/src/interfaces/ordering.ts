import type { Sort, SortFamily, Value } from "../terms/sort.js";
import type { Term } from "../terms/term.js";

/** The search for the best value of one term, among the models of a query that is known to have one. */
export interface ObjectiveSearch {
  readonly term: Term;
  readonly direction: "minimize" | "maximize";
  /** The assertions and assumptions. */
  readonly formulas: readonly Term[];
  /** The value of the term in the best model so far. */
  readonly best: Value;
  /**
   * Looks for a model in which the formula holds too, and says whether there is one. That model becomes the best, so
   * the formula must demand a better value. A limit ends the search with an exception, which must not be caught.
   */
  attempt(formula: Term): Generator<void, boolean>;
}

/** A total order on the values of a sort family. It lets terms of those sorts be minimized and maximized. */
export interface Ordering {
  readonly family: SortFamily;
  /** The formula that `left` is at most `right`. */
  atMost(left: Term, right: Term): Term;
  /** A value as `get-objectives` prints it. */
  print(value: Value, sort: Sort): string;
  /**
   * Makes attempts until the best model is optimal. If no model is, as for an integer without bound, it returns what
   * `get-objectives` is to print in place of a value, such as `oo`.
   */
  optimize(search: ObjectiveSearch): Generator<void, string | undefined>;
}
