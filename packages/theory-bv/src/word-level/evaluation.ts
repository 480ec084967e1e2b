import { type Budget, iteOp, postOrder, type Term, type TheoryContext, type Value } from "@polysat/core";
import { isBitVec, widthOf } from "../language/sort.js";
import type { Input } from "./atoms.js";
import { isInterpreted } from "./constraints/encoder.js";

const WORK_PER_TERM = 30;

/** The exact values of terms, given those of the uninterpreted ones and the current truth of `ite` conditions. */
export class Evaluation {
  private readonly values = new Map<Term, Value>();

  constructor(
    readonly leafValue: (leaf: Term) => bigint,
    private readonly context: TheoryContext,
    private readonly budget: Budget,
  ) {}

  value(root: Term): bigint {
    const { values, context } = this;
    const isDone = (term: Term): boolean => {
      if (values.has(term)) return true;
      if (!isBitVec(term)) values.set(term, context.truth(context.literal(term)) === 1);
      else if (!isInterpreted(term)) values.set(term, term.value ?? this.leafValue(term));
      return values.has(term);
    };
    postOrder(root, isDone, (term) => {
      this.budget.spend(WORK_PER_TERM * (1 + (term.op === iteOp ? 0 : widthOf(term) >> 9)));
      values.set(
        term,
        term.op.fold(
          term.args.map((arg) => values.get(arg) as Value),
          term,
        ),
      );
    });
    return values.get(root) as bigint;
  }

  /** The atoms of those literals that are false under these values. */
  violated(literals: readonly Input[]): Term[] {
    this.budget.spend(WORK_PER_TERM * literals.length);
    return literals
      .filter(
        ({ formula, literal }) =>
          formula.op.fold(
            formula.args.map((arg) => this.value(arg)),
            formula,
          ) !==
          ((literal & 1) === 0),
      )
      .map(({ formula }) => formula);
  }
}
