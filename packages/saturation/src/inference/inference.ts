import type { Clause } from "../clauses/clause.js";
import type { KnuthBendixOrder } from "../terms/order.js";
import { isPositive, type Literal } from "../terms/term.js";
import type { Side, Unifier } from "../terms/unifier.js";

/** Receives the conclusion of a generating inference. */
export type Conclude = (literals: Literal[], rule: string, premises: readonly Clause[]) => void;

/** Generating rules. They are the calculus, so unlike simplification rules they cannot be taken out. */
export interface InferenceRules {
  /** Makes all inferences between the given clause and the active clauses, of which it is one. */
  generate(given: Clause): void;
}

/**
 * The instance of a premise without the literal inferred on. It is undefined if that literal was selected for being
 * maximal and its instance is not.
 */
export function remainder(
  clause: Clause,
  position: number,
  side: Side,
  unifier: Unifier,
  order: KnuthBendixOrder,
): Literal[] | undefined {
  const rest: Literal[] = [];
  const { literals } = clause;
  if (literals.length === 1) return rest;
  const pivot = isPositive(literals[position]) ? unifier.apply(literals[position], side) : undefined;
  for (let i = 0; i < literals.length; i++) {
    if (i === position) continue;
    const instance = unifier.apply(literals[i], side);
    if (pivot !== undefined && order.greaterLiteral(instance, pivot)) return undefined;
    rest.push(instance);
  }
  return rest;
}
