import type { Literal } from "@polysat/core";

/**
 * Receives a clausal proof. Each added clause follows by unit propagation from the input and the clauses before it,
 * unless a propagator implied literals. A refutation ends with the empty clause.
 */
export interface ProofSink {
  add(clause: readonly Literal[]): void;
  delete(clause: readonly Literal[]): void;
}
