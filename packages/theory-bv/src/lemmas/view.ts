import type { Operator, Term, Value } from "@polysat/core";

/** A candidate model, as any engine can present it to the lemma rules. It must not change while it is searched. */
export interface LemmaView {
  /** The applications of an operator that matter now: products, quotients, and atoms such as `bvule` and `=`. */
  terms(op: Operator): readonly Term[];
  /**
   * The candidate value of a term or atom, which need not agree with those of its arguments.
   * Where it is undefined, it is computed from the arguments.
   */
  value(term: Term): Value | undefined;
}
