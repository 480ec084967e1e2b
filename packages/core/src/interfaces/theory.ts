import type { Steps } from "../runtime/steps.js";
import type { Trail } from "../runtime/trail.js";
import type { Sort, SortFamily, Value } from "../terms/sort.js";
import type { Term } from "../terms/term.js";
import type { EGraph } from "./egraph.js";
import type { Literal, Reason, Truth } from "./literal.js";

/** `progressed` promises that the check added a literal, lemma, implication, equality or conflict. */
export type FinalCheck = "consistent" | "progressed" | "gave-up";

/** Which directions an encoding needs: `positive` is literal → formula, `negative` is formula → literal. */
export type Polarity = "positive" | "negative" | "both";

/**
 * A decision procedure inside the CDCL(T) loop. A theory is given the terms it claims, all terms of its sorts, and all
 * equations between those. It treats a term of its sorts with a foreign operator as a variable. Unless it claims `ite`,
 * that includes `ite`, whose meaning the engine then states in lemmas. Derived operators never reach a theory.
 */
export interface Theory {
  /** The sorts whose values this theory gives. */
  readonly sorts: readonly SortFamily[];
  /** Whether the theory interprets this term's operator. */
  claims(term: Term): boolean;
  /** Called once for each term, after its arguments, at any decision level. Terms outlive backtracking. */
  register(term: Term): void;
  /** All literals are assigned. `consistent` promises that `value` now gives a model of the theory's literals. */
  finalCheck(): FinalCheck;
  /** The value of a registered term of one of the theory's sorts, after `consistent`. */
  value(term: Term): Value;

  /**
   * `finalCheck` with breaks, used in its place. The engine may end its turn at one, and resumes with the assignment as it
   * was. It calls nothing else of the theory in between, except `takeFacts`.
   */
  finalCheckSteps?(): Steps<FinalCheck>;
  /** A registered formula became true or false. `literal` is the one that is true now. */
  assigned?(formula: Term, value: boolean, literal: Literal): void;
  /**
   * An atom that this theory made is now used by the query or by another theory. Only a theory that disregards the values
   * of its own atoms needs to know.
   */
  reused?(formula: Term): void;
  /**
   * Another theory took the literal of a registered formula or put it in a lemma, and so relies on its value. Calls may
   * repeat. Only a theory that disregards the atoms that no assertion needs has to know.
   */
  consulted?(formula: Term): void;
  /** The e-graph joined the classes of two nodes of the theory's sorts. A plugin may have made either node. */
  equal?(a: Term, b: Term): void;
  /** An equation between two nodes of the theory's sorts became false. */
  distinct?(a: Term, b: Term, literal: Literal): void;
  /** Unit propagation and the e-graph are at a fixed point. */
  propagate?(): void;
  /** An unassigned literal to decide next. Asked before every decision, and before the final check. */
  decide?(): Literal | undefined;
  /**
   * For a theory that compiles formulas to clauses: the literal of a registered formula. The engine then makes no
   * variable for the theory's formulas until one is needed. Such a theory may claim the Boolean connectives too.
   */
  encode?(formula: Term, polarity: Polarity): Literal;
  /** Does the long part of `encode` ahead of it, with breaks. Called for the formulas of a query, at level 0. */
  prepareEncoding?(formula: Term, polarity: Polarity): Steps;
  /** For a theory that encodes: formulas over registered terms that hold at level 0, found since the last call. */
  takeFacts?(): readonly Term[];
  /** A digest of the state that backtracking must restore. Only the contract checks ask for it. */
  snapshot?(): string;
}

/**
 * All that a theory does to the search. Everything is legal in every method of a theory except `value`, `snapshot` and a
 * lazy reason, and nothing backtracks before that method returns. `rule` names the inference in statistics and events.
 */
export interface TheoryContext {
  /** Undoable state for this engine. */
  readonly trail: Trail;
  /** The engine's e-graph. It holds the shared terms. */
  readonly egraph: EGraph;
  /** The literal that is always true. */
  readonly trueLiteral: Literal;
  /** The formulas and assumptions of the current check, for theories that work on relevant terms only. A new array each check. */
  readonly assertions: readonly Term[];
  /** Whether a conflict is pending, so that further work before the backtrack is wasted. */
  readonly inConflict: boolean;

  /** The literal of a formula. New subterms are registered with their theories, the caller too, before it returns. */
  literal(formula: Term): Literal;
  /** The formula that a literal stands for, if any. */
  formula(literal: Literal): Term | undefined;
  /** The literal's value in the current assignment. */
  truth(literal: Literal): Truth;
  /** The decision level of an assigned literal. */
  levelOf(literal: Literal): number;
  /** Registers a term and adds it to the e-graph. The engine then keeps its class and its value in agreement. */
  share(term: Term): void;
  /**
   * The value of a shared term, or of any registered term of a sort that has a theory. For final checks only: theories of
   * sorts with parameters, such as arrays, are checked after those of their parameters, and can rely on their values.
   */
  value(term: Term): Value;
  /**
   * For final checks only: if this one is accepted, the model gives a declared sort the values of its terms and no others.
   * Returns one term for each value. A sort without terms has its default value alone.
   */
  closeSort(sort: Sort): readonly Term[];

  /** Makes the literal true, or reports a conflict if it is false. */
  imply(literal: Literal, reason: Reason, rule?: string): void;
  /** Shares two terms and merges them in the e-graph. */
  equate(a: Term, b: Term, reason: Reason): void;
  /** Reports true literals that cannot all hold. */
  conflict(literals: readonly Literal[], rule?: string): void;
  /** Adds a clause for good. It must hold in the theory whatever is asserted. */
  lemma(clause: readonly (Term | Literal)[], rule?: string): void;
  /** Suggests a phase; if `urgent`, also an early decision. */
  prefer(literal: Literal, urgent?: boolean): void;
  /**
   * Suggests different values for terms whose values met. Unconstrained terms tend to get one default value, and parting n
   * of them by lemmas alone takes n rounds and n² equations.
   */
  scatter(terms: readonly Term[]): void;

  /**
   * A variable that no theory follows, as an encoding needs them. If it has a `meaning`, lemmas may use it as a name for that
   * formula, and events show the formula in its place. Nothing but those lemmas ties the two together.
   */
  newVariable(meaning?: Term): Literal;
  /** Adds a clause of an encoding: the fast path of `lemma`, without events. The array is copied. */
  addClause(clause: readonly Literal[]): void;
}
