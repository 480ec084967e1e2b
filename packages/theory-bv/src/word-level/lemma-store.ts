// The engine's lemmas. The SAT solver holds the clauses; this side remembers what their atoms mean, and makes one
// conclusion of each lemma a fact while its premises hold. The other atoms cost the search for values nothing.
import type { Budget, Literal, TermTable, TheoryContext, UndoableMap } from "@polysat/core";
import type { Atoms } from "./atoms.js";
import { type Because, type Condition, type Constraint, type Fact, literalsBehind } from "./constraints/constraint.js";
import { formulaOf } from "./constraints/decoder.js";
import type { Normaliser } from "./constraints/normaliser.js";
import type { Lemma } from "./viable/conflict-lemma.js";
import { withoutSubsumed } from "./viable/subsumption.js";

/** A conclusion. Its reason is its own literal. */
export interface Conclusion extends Fact {
  readonly because: Literal;
}

interface StoredLemma {
  readonly premises: readonly Literal[];
  /** The premises that are conclusions of other lemmas. */
  readonly parents: readonly Literal[];
  readonly conclusions: readonly Conclusion[];
}

export class LemmaStore {
  private readonly lemmas: StoredLemma[] = [];
  private readonly conclusions = new Map<string, Conclusion>();
  private readonly keys = new Set<string>();
  private readonly active: UndoableMap<Conclusion, true>;
  private readonly activeLiterals: UndoableMap<Literal, true>;

  constructor(
    private readonly context: TheoryContext,
    private readonly atoms: Atoms,
    private readonly normal: Normaliser,
    private readonly services: { readonly budget: Budget; readonly terms: TermTable },
  ) {
    this.active = context.trail.map<Conclusion, true>();
    this.activeLiterals = context.trail.map<Literal, true>();
  }

  /** The conclusions that are facts now, oldest first. */
  get facts(): Conclusion[] {
    return [...this.active.entries.keys()];
  }

  /** States a lemma, unless it is known or trivial. A conclusion that one of the facts denies becomes a premise. */
  add({ rule, premises: because, conclusions: given }: Lemma, facts: ReadonlyMap<string, Fact>): boolean {
    const reasons: Because[] = [because];
    const isOpen = (condition: Condition): boolean => {
      const denial =
        typeof condition === "boolean" ? undefined : facts.get((this.normal.not(condition) as Constraint).key);
      if (denial !== undefined) reasons.push(denial.because);
      return denial === undefined;
    };
    const remaining = withoutSubsumed(given.filter(isOpen), this.normal);
    if (remaining === true) return false;
    const conclusions = remaining.filter(isOpen).map((constraint) => this.conclusionOf(constraint));
    const premises = literalsBehind(reasons);
    this.services.budget.spend(1500 * given.length + 20 * premises.length);
    if (conclusions.length === 0) {
      this.context.conflict(premises, rule);
      return true;
    }
    const parents = premises.filter((literal) => this.activeLiterals.get(literal));
    const key = [premises.toSorted(), parents.length, conclusions.map(({ constraint }) => constraint.key).sort()].join(
      " ",
    );
    if (this.keys.has(key)) return false;
    this.keys.add(key);
    this.lemmas.push({ premises, parents, conclusions });
    this.atoms.lemma([...premises.map((literal) => literal ^ 1), ...conclusions.map((fact) => fact.because)], rule);
    return true;
  }

  /**
   * Makes a true conclusion of each lemma whose premises hold a fact, and reports it. Stops at a lemma that has no true
   * conclusion yet, and returns one to decide: if possible, one that the caller prefers.
   */
  activate(report: (fact: Conclusion) => void, isPreferred: (constraint: Constraint) => boolean): Literal | undefined {
    const { context, active, activeLiterals } = this;
    const isTrue = (literal: Literal): boolean => context.truth(literal) === 1;
    for (let count = -1; count < active.entries.size; ) {
      count = active.entries.size;
      this.services.budget.spend(6 * this.lemmas.length);
      for (const { premises, parents, conclusions } of this.lemmas) {
        if (!parents.every((literal) => activeLiterals.get(literal)) || conclusions.some((fact) => active.get(fact)))
          continue;
        if (!premises.every(isTrue)) continue;
        const proved = conclusions.filter(({ because }) => isTrue(because));
        const options = proved.length > 0 ? proved : conclusions.filter(({ because }) => context.truth(because) === 0);
        const choice = options.find(({ constraint }) => options.length > 1 && isPreferred(constraint)) ?? options[0];
        if (choice === undefined) continue;
        if (proved.length === 0) return choice.because;
        active.set(choice, true);
        activeLiterals.set(choice.because, true);
        report(choice);
      }
    }
    return undefined;
  }

  private conclusionOf(constraint: Constraint): Conclusion {
    let conclusion = this.conclusions.get(constraint.key);
    if (conclusion === undefined) {
      // On one bit, the normal forms of a constraint and its negation have different atoms. One atom serves both.
      const isInverted = constraint.width === 1 && constraint.isEquation && constraint.lhs.constant === 1n;
      const written = isInverted ? (this.normal.not(constraint) as Constraint).negated() : constraint;
      conclusion = { constraint, because: this.atoms.literalOf(formulaOf(written, this.services.terms)) };
      this.conclusions.set(constraint.key, conclusion);
    }
    return conclusion;
  }
}
