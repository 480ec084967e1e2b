import type { Clause } from "../clauses/clause.js";
import type { KnuthBendixOrder } from "../terms/order.js";
import type { Literal } from "../terms/term.js";

/** Counts of a clause's occurrences, for weighing it. */
export interface Measures {
  readonly variables: number;
  /** Of the symbols that occur in the conjecture. */
  readonly goalSymbols: number;
  readonly otherSymbols: number;
}

/** One order in which passive clauses wait. */
export interface Queue {
  /** How many given clauses it supplies in each round. */
  readonly picks: number;
  /** Not negative. The lowest is picked first, and among equals the oldest. */
  priority(clause: Clause, measures: Measures): number;
}

/** The position of a negative literal to select. After any other answer, all maximal literals are selected. */
export type Selection = (literals: readonly Literal[], order: KnuthBendixOrder) => number | undefined;

/** How a symbol is used in the input clauses. */
export interface SymbolUse {
  readonly arity: number;
  readonly occurrences: number;
  readonly inGoal: boolean;
}

/** The heuristic choices of one search. None of them can make an answer wrong. */
export interface Strategy {
  /** Its part of the work, relative to the other strategies. */
  readonly share: number;
  readonly queues: readonly Queue[];
  readonly selection: Selection;
  /** A symbol's rank in the Knuth–Bendix order. Ties go to the later symbol. */
  precedence(use: SymbolUse): number;
  /** Whether atoms compare by their predicates before their weights. */
  readonly predicatesFirst?: boolean;
  /** Whether clauses are split into components that a SAT solver chooses among. */
  readonly splitting?: boolean;
  /** Keeps only the axioms near the conjecture. If that drops any, this strategy never answers "satisfiable". */
  readonly relevance?: { readonly tolerance: number; readonly depth: number };
}
