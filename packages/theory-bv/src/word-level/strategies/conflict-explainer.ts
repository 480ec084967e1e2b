// The interface between a variable without a viable value and the lemma that is learned from it (Rath 2024, section 8.3).
import { type Plugin, plugin, Token } from "@polysat/core";
import type { Valuation } from "../../algebra/polynomial.js";
import type { Variable } from "../../algebra/variable.js";
import type { Constraint } from "../constraints/constraint.js";
import type { Interval } from "../intervals/interval.js";
import type { UnaryConstraint } from "../intervals/strategy.js";

/** A constraint that takes part in a conflict. */
export interface ConflictPremise {
  /** What it says of the variable, with the values of the others filled in. */
  readonly unary: UnaryConstraint;
  /** The constraint itself. Where it is missing, `unary` holds whatever values the others have. */
  readonly constraint?: Constraint;
}

/** A variable has no viable value. */
export interface ValueConflict {
  readonly variable: Variable;
  /** No value of the variable meets all of these. Each constraint is linear in it; a product counts as another variable. */
  readonly premises: readonly ConflictPremise[];
  /** Forbidden intervals that cover the circle, in the order of the jumps. Empty if the conflict was found without them. */
  readonly cover: readonly { readonly interval: Interval; readonly source: ConflictPremise }[];
  /** The values of the other variables of the premises. */
  readonly valuation: Valuation;
}

/** A lemma: if the premises hold, then one of the conclusions does. */
export interface ConflictExplanation {
  /**
   * Each should be false under the conflict's valuation and free of its variable, or the search may meet the same conflict
   * again. They need not be simplified. None says that the premises cannot hold together.
   */
  readonly conclusions: readonly (Constraint | boolean)[];
  /** Those of the conflict's premises that the lemma needs. Default: all. */
  readonly premises?: readonly ConflictPremise[];
  /** The name of the inference in statistics and events. Default: that of the plugin. */
  readonly rule?: string;
  /** Whether it eliminates the variable without loss. The engine then waits longer before its last resort. */
  readonly isExact?: boolean;
}

/** Turns conflicts into lemmas. */
export interface ConflictExplainer {
  /**
   * The lemma must hold for all values of the variables: a false one can make the solver answer `unsat` wrongly.
   * Undefined leaves the conflict to the built-in explanation.
   */
  explain(conflict: ValueConflict): ConflictExplanation | undefined;
}

/** The conflict explainer of the word-level engine. Without one, the engine uses `interval-explainer`. */
export const ConflictExplainerToken = new Token<ConflictExplainer>("conflict explainer");

/** Defines a stateless conflict explainer. The result is a plugin, and can also be called directly. */
export function conflictExplainer(
  name: string,
  explain: ConflictExplainer["explain"],
  summary?: string,
): Plugin<ConflictExplainer> & ConflictExplainer {
  const recipe = { name, summary, engines: ["polysat"], create: () => ({ explain }) };
  return { ...plugin(ConflictExplainerToken, recipe), explain };
}
