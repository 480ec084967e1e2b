// Other theories compare the values of shared terms. Only relevant terms need their true values. Every other shared term
// takes the value of its class, or one that no other class has, which satisfies the e-graph at no cost to the search.
import type { Budget, EGraph, Term } from "@polysat/core";
import { isBitVec, widthOf } from "../language/sort.js";
import type { Relevancy } from "./relevancy.js";

const keyOf = (term: Term, value: bigint): string => `${widthOf(term)} ${value.toString(32)}`;

/** The values of bit-vector terms for one solution of the relevant facts. */
export class SharedValues {
  /** Pairs of relevant terms in one class whose values differ. */
  readonly disagreements: [Term, Term][] = [];
  /** Relevant terms with the value of a relevant term of another class. */
  readonly coincidences: Term[] = [];
  private readonly witnesses = new Map<Term, Term>();
  private readonly classValues = new Map<Term, bigint>();
  private readonly taken = new Set<string>();
  private readonly nextFree = new Map<number, bigint>();

  /** `evaluate` gives the true value of a relevant term. */
  constructor(
    private readonly egraph: EGraph,
    private readonly relevancy: Relevancy,
    private readonly evaluate: (term: Term) => bigint,
    private readonly budget: Budget,
  ) {
    const { witnesses } = this;
    budget.spend(3 * relevancy.terms.size);
    for (const term of relevancy.terms) {
      if (!isBitVec(term) || !egraph.has(term)) continue;
      budget.spend(60);
      const root = egraph.find(term);
      const witness = witnesses.get(root);
      if (witness === undefined) {
        witnesses.set(root, root.value === undefined ? term : root);
        const value = evaluate(root.value === undefined ? term : root);
        if (root.value === undefined && this.taken.has(keyOf(term, value))) this.coincidences.push(term);
        this.taken.add(keyOf(term, value));
        this.classValues.set(root, value);
      }
      if (evaluate(term) !== this.classValues.get(root)) this.disagreements.push([witnesses.get(root) as Term, term]);
    }
  }

  /** The constant or relevant term from which a shared term has its value, if any. */
  witnessOf(term: Term): Term | undefined {
    const root = this.egraph.find(term);
    return root.value === undefined ? this.witnesses.get(root) : root;
  }

  valueOf(term: Term): bigint {
    const { egraph } = this;
    if (term.value !== undefined || this.relevancy.terms.has(term) || !egraph.has(term)) return this.evaluate(term);
    const root = egraph.find(term);
    let value = (root.value as bigint | undefined) ?? this.classValues.get(root);
    if (value === undefined) {
      value = this.unusedValue(term);
      this.classValues.set(root, value);
    }
    return value;
  }

  /** A narrow sort may have none left. Then a disequation fails, and its sides become relevant. */
  private unusedValue(term: Term): bigint {
    const { table, sort } = term;
    const width = widthOf(term);
    for (let value = this.nextFree.get(width) ?? 0n; BigInt.asUintN(width, value) === value; value++) {
      this.budget.spend(40);
      if (this.taken.has(keyOf(term, value)) || this.egraph.has(table.constant(sort, value))) continue;
      this.nextFree.set(width, value + 1n);
      return value;
    }
    this.nextFree.set(width, 1n << BigInt(width));
    return this.evaluate(term);
  }
}
