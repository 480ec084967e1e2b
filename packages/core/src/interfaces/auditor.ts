import type { Plugin } from "../composition/plugin.js";
import type { Term } from "../terms/term.js";

/** What one run of a preprocessing pass did to the goal. */
export interface PassStep {
  readonly name: string;
  readonly before: readonly Term[];
  readonly after: readonly Term[];
  /** The variables that it eliminated, each with what replaces it. */
  readonly definitions: readonly (readonly [Term, Term])[];
  /** Whether it used `choose`, and so may have lost some solutions. */
  readonly loses: boolean;
}

/**
 * Is told of the steps on which `unsat` rests, before they take effect, and throws to reject one. Clauses and equalities of
 * theories and e-graph plugins are not among them: they come as `lemma` events.
 */
export interface Auditor {
  /** A rewrite replaced a term. */
  rewrite(name: string, term: Term, result: Term): void;
  /** An operator's own `fold` or `expand` replaced a term. */
  operator(term: Term, result: Term): void;
  /** A pass changed the goal. */
  pass(step: PassStep): void;
  /** An engine passes consequences of the premises to the others. */
  facts(engine: string, premises: readonly Term[], facts: readonly Term[]): void;
  /** The answer is about to be `unsat`. No engine is named if preprocessing found it. */
  unsat(engine: string | undefined, core: readonly Term[]): void;
  /** A rule stated a clause that makes no event, since one of its literals stands for no formula. */
  unreadable(rule: string): void;
  /** What an engine gets in the place of one of its plugins, so that the steps of that kind of plugin can be seen. */
  watch(plugin: Plugin): Plugin;
}
