import type { Budget } from "@polysat/core";
import type { Clause } from "../clauses/clause.js";
import type { SubsumptionEngine } from "../subsumption/engine.js";
import type { KnuthBendixOrder } from "../terms/order.js";
import type { Literal } from "../terms/term.js";
import type { TermBank } from "../terms/term-bank.js";

/** A view of the active clauses. It must pass over a clause once that clause's state is `removed`. */
export interface ClauseIndex {
  /** A clause became active. */
  insert(clause: Clause): void;
}

/** What one search lends to its rules. Each strategy has its own search, with its own terms. */
export interface SearchContext {
  readonly terms: TermBank;
  readonly order: KnuthBendixOrder;
  readonly budget: Budget;
  readonly subsumption: SubsumptionEngine;
  /** The search's one index of this class. It is made and filled on first use, so an unused index costs nothing. */
  index<T extends ClauseIndex>(kind: new (context: SearchContext) => T): T;
}

/** Why a clause is redundant. */
export interface Simplification {
  /** The smaller clause that takes its place. Without one, it is deleted. */
  readonly replacement?: readonly Literal[];
  /** The side premises. */
  readonly by: readonly Clause[];
}

/**
 * A simplification or deletion rule at work in one search. The main premise must be redundant in the order of the
 * search, given the side premises and the replacement: otherwise "satisfiable" cannot be trusted.
 */
export interface Simplifier {
  /** Simplifies a clause as soon as it is derived, and again before `forward`. Must be cheap. */
  immediate?(clause: Clause): Simplification | undefined;
  /** Simplifies the given clause by the active clauses. */
  forward?(clause: Clause): Simplification | undefined;
  /** Simplifies active clauses by the given clause, which is not active yet. */
  backward?(side: Clause): Iterable<readonly [main: Clause, Simplification]>;
}

/** Sets a rule to work in a search. */
export type SimplificationRule = (context: SearchContext) => Simplifier;
