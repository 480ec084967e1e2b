import type { Literal, Term } from "../terms/term.js";

/** The values of variables. */
export type Substitution = ReadonlyMap<Term, Term>;

/**
 * The work after which the prover gives up on a pair of clauses. Matching is NP-complete, and a missed simplification
 * costs less than one check that starves all strategies.
 */
export const PATIENCE = 1_000_000;

/** Decides subsumption and subsumption resolution between clauses of one term bank. The two may share variables. */
export interface SubsumptionEngine {
  /** A substitution that makes `side` a sub-multiset of `main`, if there is one. */
  subsumes(side: readonly Literal[], main: readonly Literal[]): Substitution | undefined;
  /**
   * The position of a literal that subsumption resolution removes from `main`, if there is one: an instance of `side`
   * holds its complement, and apart from that only other literals of `main`.
   */
  resolves(side: readonly Literal[], main: readonly Literal[]): number | undefined;
}
