import type { Clause } from "../clauses/clause.js";
import type { Entry } from "../indexes/entry.js";
import { FingerprintIndex } from "../indexes/fingerprint-index.js";
import type { ClauseIndex, SearchContext } from "../search/context.js";
import { isEquality, isPositive } from "../terms/term.js";
import { Unifier } from "../terms/unifier.js";
import { type Conclude, type InferenceRules, remainder } from "./inference.js";

class SelectedLiteralIndex implements ClauseIndex {
  readonly index: FingerprintIndex<Entry & { readonly position: number }>;

  constructor({ budget }: SearchContext) {
    this.index = new FingerprintIndex(budget);
  }

  insert(clause: Clause): void {
    for (const position of clause.selected) {
      if (!isEquality(clause.literals[position])) this.index.insert(clause.literals[position], { clause, position });
    }
  }
}

/** Resolution and factoring, on selected literals that are not equalities. */
export class Resolution implements InferenceRules {
  private readonly unifier: Unifier;
  private readonly partners: SelectedLiteralIndex;

  constructor(
    private readonly context: SearchContext,
    private readonly conclude: Conclude,
  ) {
    this.unifier = new Unifier(context.terms);
    this.partners = context.index(SelectedLiteralIndex);
  }

  generate(given: Clause): void {
    for (const position of given.selected) {
      if (isEquality(given.literals[position])) continue;
      this.resolve(given, position);
      if (isPositive(given.literals[position])) this.factor(given, position);
    }
  }

  private resolve(given: Clause, position: number): void {
    const { unifier } = this;
    const { order } = this.context;
    const literal = given.literals[position];
    for (const { term, entries } of this.partners.index.unifiable(literal, literal.symbol ^ 1)) {
      if (!unifier.unifyAtoms(literal, 0, term, 1)) continue;
      const own = remainder(given, position, 0, unifier, order);
      if (own === undefined) continue;
      for (const partner of entries) {
        const other = remainder(partner.clause, partner.position, 1, unifier, order);
        if (other !== undefined) this.conclude(own.concat(other), "resolution", [given, partner.clause]);
      }
    }
  }

  private factor(given: Clause, position: number): void {
    const { literals } = given;
    for (let other = 0; other < literals.length; other++) {
      if (other === position || literals[other].symbol !== literals[position].symbol) continue;
      if (other < position && given.selected.includes(other)) continue;
      if (!this.unifier.unifyAtoms(literals[position], 0, literals[other], 0)) continue;
      const factor = remainder(given, position, 0, this.unifier, this.context.order);
      if (factor !== undefined) this.conclude(factor, "factoring", [given]);
    }
  }
}
