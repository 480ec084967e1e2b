import type { Steps } from "../runtime/steps.js";
import type { Literal, Truth } from "./literal.js";

/** `paused` means that the budget's turn is over, and `unknown` that the backend or its propagator gave up. */
export type SatStatus = "sat" | "unsat" | "paused" | "unknown";

/** What a backend does by itself. The engine makes up for the rest, at a price in speed. */
export interface SatCapabilities {
  /** It is a `PropagatingSatBackend`. Otherwise theories see complete assignments only. */
  readonly propagator: boolean;
  /** `failedAssumptions` is precise. Otherwise it returns all assumptions. */
  readonly cores: boolean;
}

/** A propositional solver. This much is enough to drive every engine. */
export interface SatBackend {
  readonly capabilities: SatCapabilities;
  /** Returns the positive literal of a new variable: 0, 2, 4 and so on. */
  newVariable(): Literal;
  /**
   * Adds a clause, and copies it. It may be empty, or repeat or oppose its own literals.
   * A `redundant` clause can be found again, so the backend may forget it.
   */
  addClause(clause: readonly Literal[], redundant?: boolean): void;
  /** After `paused`, a call with the same assumptions goes on where the search stopped. */
  solve(assumptions: readonly Literal[]): SatStatus;
  /** The current value. After `sat` every variable has one, until the next `addClause` or `solve`. */
  value(literal: Literal): Truth;
  /** After `unsat`: assumptions that cannot all hold. */
  failedAssumptions(): readonly Literal[];
}

/** What a propagator says of a complete assignment. After `continue` it has added a variable, clause or implication. */
export type PropagatorVerdict = "accept" | "continue" | "give-up";

/** Reasoning from outside that takes part in a backend's search. Only `explain` is called during conflict analysis. */
export interface Propagator {
  /** An observed variable became assigned. Calls come in trail order, and before the next level is opened. */
  assigned(literal: Literal): void;
  /** A decision level was opened, by a decision or an assumption. */
  newLevel(): void;
  /** All levels above `level` are gone. */
  backtrack(level: number): void;
  /** Unit propagation is at a fixed point. Called again until a call adds no clause and implies nothing. */
  propagate(): void;
  /** Literals that were true before `literal` was implied, and that entail it. */
  explain(literal: Literal): readonly Literal[];
  /**
   * An unassigned literal to decide next, or undefined to leave the choice to the backend. Asked after the assumptions,
   * and also when all variables are assigned. If the call adds clauses or implications, they are handled first, the
   * result is dropped, and the question is asked again.
   */
  decide(): Literal | undefined;
  /** All variables have values, eliminated ones included, and all clauses hold. */
  finalCheck(): PropagatorVerdict;
  /**
   * `finalCheck` with breaks, for a backend that can say `paused` at one. It must change nothing until the steps are done.
   * Before it backtracks or takes other assumptions, it abandons them by their `return`.
   */
  finalCheckSteps?(): Steps<PropagatorVerdict>;
}

/**
 * A backend with a propagator hook. From inside `assigned`, `propagate`, `decide` and `finalCheck`, all methods except
 * `solve` are legal and none backtracks: clauses are queued until the call returns, and may be false, unit, or belong to
 * a lower level. A conflict is simply a false clause. The backend pauses only between such calls, or at a break
 * of `finalCheckSteps`.
 */
export interface PropagatingSatBackend extends SatBackend {
  /** Whether it has paused inside a long step, which any call but `solve` would have to finish or abandon. */
  readonly isMidStep?: boolean;
  /** Installs the one propagator, before the first `solve`. */
  connect(propagator: Propagator): void;
  /** Reports the assignments of this variable, which must be new or unassigned, and keeps it from being eliminated. */
  observe(literal: Literal): void;
  /** Assigns an unassigned, observed literal at once. Its reason is asked of `Propagator.explain` on demand. */
  imply(literal: Literal): void;
  /** The decision level of an assigned literal. */
  levelOf(literal: Literal): number;
  /** Makes the literal the preferred phase of its variable; if `urgent`, also a favourite for the next decisions. */
  prefer(literal: Literal, urgent?: boolean): void;
  /** Leaves all decision levels. Legal only outside `solve`. */
  backtrackToRoot(): void;
}
