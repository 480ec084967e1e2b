import type { Steps } from "../runtime/steps.js";
import type { Census } from "../simplification/census.js";
import type { Term } from "../terms/term.js";

/** Assertions on their way to the engines: those of one scope that are new since the last check. */
export interface Goal {
  /** A conjunction of rewritten formulas. None is itself a conjunction, `true` or a repetition. */
  readonly formulas: readonly Term[];
  /** The subterms of the formulas with their uses, counted once for all passes until the formulas change. */
  readonly census: Census;
  /** `census`, with breaks. Passes call it through `censusOf`. */
  censusSteps?(): Steps<Census>;
  /** The goal is the whole query, so `choose` is allowed. */
  readonly closed: boolean;
  /** Whether formulas outside the goal already constrain the variable, so that it has to stay. */
  isFrozen(variable: Term): boolean;
  /**
   * Replaces the formulas, and rewrites them. Together with the definitions made, the new ones must be equivalent to the
   * old ones, up to fresh variables. Variables defined so far are replaced here.
   */
  replace(formulas: readonly Term[]): void;
  /**
   * Eliminates a variable that is not frozen: the next `replace`, and all later assertions, get `definition` in its place,
   * and a model gives it that value. No solution may be lost. Definitions may use each other, but not in a cycle.
   */
  define(variable: Term, definition: Term): void;
  /**
   * Like `define`, but solutions may be lost as long as one remains. Only for a closed goal. If more assertions or
   * assumptions follow, the solver starts again from the original ones.
   */
  choose(variable: Term, definition: Term): void;
}

/** A step of preprocessing. The passes run in order, in rounds, while they change the goal. */
export interface PreprocessPass {
  /** Simplifies the goal, or leaves it alone. */
  run(goal: Goal): void;
  /** `run` with breaks, used in its place. A signal cannot end a check in the middle of `run`, while a timeout can. */
  steps?(goal: Goal): Steps;
}

/** An equivalence that simplifies a term whose arguments are in normal form. */
export interface Rewrite {
  /** Counted in the statistics as `rewrite.NAME`. */
  readonly name: string;
  /** The operators at the top of the terms it applies to. */
  readonly operators: readonly Term["op"][];
  /** An equivalent term, which is rewritten in turn; or undefined, or the term itself, if the rule does not apply. */
  apply(term: Term): Term | undefined;
}
