import type { Term } from "../terms/term.js";
import type { Literal, Reason } from "./literal.js";

/** Reasoning about equalities that the e-graph hosts. It acts through `EGraph.add` and `EGraph.merge`. */
export interface EGraphPlugin {
  /** A term became a node, after its arguments. Nodes outlive backtracking, while merges do not. */
  added?(term: Term): void;
  /** The class that had the root `absorbed` is now part of the class of `root`. */
  merged?(root: Term, absorbed: Term): void;
  /** Congruence closure is at a fixed point. Called again until a call merges nothing. */
  propagate?(): void;
  /** These true literals make two different constants equal. The classes can still be read, but not changed. */
  conflicted?(literals: readonly Literal[]): void;
  /** A digest of the state that backtracking must restore. Only the contract checks ask for it. */
  snapshot?(): string;
}

/** How the e-graph reports to its engine. */
export interface EGraphListener {
  /** A Boolean node joined the class of `true` or `false`. `explain` of the node and that constant tells why. */
  implied(formula: Term, value: boolean): void;
  /** These true literals make two different constants equal. */
  conflict(literals: readonly Literal[]): void;
}

/**
 * Backtrackable congruence closure with explanations; it follows the engine's `Trail`. An equation is a Boolean node like
 * any other: it joins `true` exactly when its sides are merged, and in the class of `false` it is a disequality.
 */
export interface EGraph {
  /** Installs the one listener. */
  connect(listener: EGraphListener): void;
  /** Hosts a plugin. All are attached before the first term is added. */
  attach(plugin: EGraphPlugin): void;
  /** Makes the term a node, for good and at any level; below a congruent operator, its arguments too. */
  add(term: Term): void;
  /** Whether the term is a node. `true` and `false` always are. */
  has(term: Term): boolean;
  /** Queues the equality of two nodes. The reason must be true now. */
  merge(a: Term, b: Term, reason: Reason): void;
  /**
   * Queues an equality that follows from pairs of nodes that are equal now, and from an optional reason. Unlike lazy reasons
   * that call `explain`, a chain of these is explained without recursion.
   */
  derive(a: Term, b: Term, premises: readonly (readonly [Term, Term])[], reason?: Reason): void;
  /** Does the queued merges and all that follows from them. False after a conflict, until the next backtrack. */
  propagate(): boolean;
  /** The root of the node's class. It is a constant if the class has one. */
  find(term: Term): Term;
  /** The nodes of the node's class. */
  members(term: Term): readonly Term[];
  /** The congruent nodes that have an argument in the node's class. */
  parents(term: Term): readonly Term[];
  /** Literals that entail the equality of two nodes of one class; all were true when the classes were joined. */
  explain(a: Term, b: Term): readonly Literal[];
}
