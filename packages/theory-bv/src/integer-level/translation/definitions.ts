import type { Fact, Variable } from "@polysat/arithmetic";
import type { Term } from "@polysat/core";

/** All that is known of one variable. It matters only when the variable does. */
export interface Definition {
  readonly facts: Fact[];
  readonly clauses: (readonly Term[])[];
  /** The term whose value it is, if the translation does not look inside that term. */
  term?: Term;
}

/** A valid clause that the engine has not been given yet. */
export interface PendingLemma {
  readonly clause: readonly Term[];
  readonly rule: string;
}

/** The definitions of the variables. */
export class Definitions {
  /** All facts, in the order in which they came. */
  readonly facts: Fact[] = [];
  readonly pending: PendingLemma[] = [];
  private readonly byVariable = new Map<Variable, Definition>();

  of(variable: Variable): Definition {
    let definition = this.byVariable.get(variable);
    if (definition === undefined) {
      definition = { facts: [], clauses: [] };
      this.byVariable.set(variable, definition);
    }
    return definition;
  }

  readonly addFact = (variable: Variable, fact: Fact): void => {
    this.of(variable).facts.push(fact);
    this.facts.push(fact);
  };

  /** Put guards first: of the true literals of a clause, the first is the one that is obeyed. */
  addClause(variable: Variable, rule: string, clause: readonly Term[]): void {
    this.of(variable).clauses.push(clause);
    this.pending.push({ clause, rule });
  }
}
