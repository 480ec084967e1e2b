// The interface between a round of the engine and the search that gives the variables their values (Rath 2024, chapter 8).
import { type Literal, type Plugin, plugin, type Steps, Token } from "@polysat/core";
import type { Variable } from "../../algebra/variable.js";
import type { Constraint } from "../constraints/constraint.js";

/**
 * The variables of one round, with the values that they have so far. A product, and the result of any other operation, is
 * a variable too. A value is never taken back: the next round has a new assignment.
 */
export interface Assignment {
  /** All variables that need a value, products last. */
  readonly variables: readonly Variable[];
  /** What the values should satisfy. */
  readonly constraints: readonly Constraint[];
  /** How many bits of the variable count. Less than its width only for a product. */
  widthOf(variable: Variable): number;
  /** Undefined while the variable has no value, and for one that is not among `variables`. */
  valueOf(variable: Variable): bigint | undefined;
  /**
   * The variable whose turn it is: a result whose operands have values, else one with at most one viable value, else the
   * first in the variable order. Undefined once all have values.
   */
  next(): Steps<Variable | undefined>;
  /**
   * A value that the constraints allow, given the values of the others, searched for from `start` upwards. That is by
   * default what the operands give, or else what the value choice suggests. A query that takes too long returns its start.
   * Undefined means a conflict: the search should end, and the engine then learns a lemma.
   */
  viable(variable: Variable, start?: bigint): bigint | undefined;
  /** Gives a variable its value, which is reduced to its width. Throws if it has one. */
  assign(variable: Variable, value: bigint): void;

  /** For a search on the SAT solver's trail: the literal of `variable = value`. */
  literalOf(variable: Variable, value: bigint): Literal;
  /** Makes that value not viable. Throws unless its literal is false. */
  exclude(variable: Variable, value: bigint): void;
  /** The true literals from which one of `constraints` follows. */
  reasonFor(constraint: Constraint): Literal[];
}

/** The search for values. No choice of values can make an answer wrong, since the engine checks each candidate. */
export interface ValueSearch {
  /**
   * Assigns variables until all have values or there is a conflict. If it ends earlier, the engine goes to its last resort.
   * It may instead return an unassigned literal for the SAT solver to decide. It is then called again: with the same
   * assignment if the solver has not backtracked, and else with a new one.
   */
  search(assignment: Assignment): Steps<Literal | undefined>;
}

/** The value search of the word-level engine. If no plugin gives one, the engine makes one pass. */
export const ValueSearchToken = new Token<ValueSearch>("value search");

/** Defines a stateless value search. The result is a plugin, and can also be called directly. */
export function valueSearch(
  name: string,
  search: ValueSearch["search"],
  summary?: string,
): Plugin<ValueSearch> & ValueSearch {
  return { ...plugin(ValueSearchToken, { name, summary, engines: ["polysat"], create: () => ({ search }) }), search };
}

/** The default. Only its lemmas reach the SAT solver. */
export const valuePass = valueSearch(
  "value-pass",
  function* (assignment) {
    for (let variable = yield* assignment.next(); variable !== undefined; variable = yield* assignment.next()) {
      const value = assignment.viable(variable);
      if (value === undefined) break;
      assignment.assign(variable, value);
    }
    return undefined;
  },
  "gives all variables their values in one pass, apart from the SAT solver",
);
