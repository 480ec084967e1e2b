import { type Plugin, plugin, type Term, Token } from "@polysat/core";

/** What the search knows of a variable that it has to decide. */
export interface VariableRecord {
  readonly term: Term;
  /** The number of constraints on it now. */
  readonly constraints: number;
  /** How often it has had no viable value. */
  readonly conflicts: number;
}

/** The order of value decisions. Results of operations are computed, and last viable values propagated, out of turn. */
export interface VariableOrder {
  /** Negative if `a` is to be decided before `b`. Ties go to the variable that the engine met first. */
  compare(a: VariableRecord, b: VariableRecord): number;
}

/** The variable order of the word-level engine. */
export const VariableOrderToken = new Token<VariableOrder>("variable order");

/** Defines a stateless variable order. The result is a plugin, and can also be called directly. */
export function variableOrder(
  name: string,
  compare: VariableOrder["compare"],
  summary?: string,
): Plugin<VariableOrder> & VariableOrder {
  return {
    ...plugin(VariableOrderToken, { name, summary, engines: ["polysat"], create: () => ({ compare }) }),
    compare,
  };
}

/** The default. Under a fixed order, conflict lemmas eliminate one variable after another. */
export const firstSeenOrder = variableOrder("first-seen-order", () => 0, "decides variables in a fixed order");

/** Decides the variables that fail most often first. */
export const conflictOrder = variableOrder(
  "conflict-order",
  (a, b) => b.conflicts - a.conflicts || b.constraints - a.constraints,
  "decides the variables with the most conflicts first",
);
