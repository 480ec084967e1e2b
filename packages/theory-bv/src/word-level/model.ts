import type { Budget, Term, TheoryContext } from "@polysat/core";
import { Evaluator } from "../evaluation/evaluator.js";
import { isBitVec } from "../language/sort.js";
import type { Input } from "./atoms.js";
import { isInterpreted } from "./constraints/encoder.js";

/** The exact values of terms, given those of the uninterpreted ones and the current truth of `ite` conditions. */
export class WordModel extends Evaluator {
  constructor(
    readonly leafValue: (leaf: Term) => bigint,
    context: TheoryContext,
    budget: Budget,
  ) {
    super(budget, (term) => {
      if (!isBitVec(term)) return context.truth(context.literal(term)) === 1;
      return isInterpreted(term) ? undefined : leafValue(term);
    });
  }

  /** The atoms of those literals that are false under these values. */
  violated(literals: readonly Input[]): Term[] {
    const isFalse = ({ formula, literal }: Input): boolean => this.meaning(formula) !== ((literal & 1) === 0);
    return literals.filter(isFalse).map(({ formula }) => formula);
  }
}
