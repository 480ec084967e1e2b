import type { Budget, Operator, Term, Value } from "@polysat/core";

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

const WORK_PER_TERM = 4;

/** `LemmaView.terms` for these terms. They are listed and sorted when a rule first asks. */
export function byOperator(terms: () => Iterable<Term>, budget: Budget): LemmaView["terms"] {
  let applications: Map<Operator, Term[]> | undefined;
  return (op) => {
    if (applications === undefined) {
      applications = new Map();
      for (const term of terms()) {
        budget.spend(WORK_PER_TERM);
        if (term.args.length > 0 && !applications.get(term.op)?.push(term)) applications.set(term.op, [term]);
      }
    }
    return applications.get(op) ?? [];
  };
}
