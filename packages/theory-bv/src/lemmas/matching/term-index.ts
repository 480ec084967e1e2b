// Finds patterns among terms, modulo commutativity. Recursion follows the pattern, which is small.
import type { Budget, Operator, Term, Value } from "@polysat/core";
import { widthOf } from "../../language/sort.js";
import { type Binding, cached } from "./pattern.js";
import type { Goal } from "./triggers.js";

export const WORK_PER_STEP = 25;

/** Arguments of a pattern, and the terms that they have to match. */
export type Reading = readonly [patterns: readonly Term[], terms: readonly Term[]];

/** Terms by operator and by argument, indexed on demand. They must not change while it is in use. */
export class TermIndex {
  private readonly applications = new Map<Operator, readonly Term[]>();
  private readonly parents = new Map<Operator, Map<Term, Term[]>>();

  /** Without `valueOf`, a premise matches whatever its truth. */
  constructor(
    protected readonly list: (op: Operator) => readonly Term[],
    protected readonly budget: Budget,
    private readonly valueOfAtom?: (atom: Term) => Value,
  ) {}

  /** The applications of an operator. */
  terms(op: Operator): readonly Term[] {
    return cached(this.applications, op, () => this.collect(op));
  }

  /** The extensions of a binding that meet all goals. The first goal is looked for among the `starts`, if given. */
  *solve(goals: readonly Goal[], binding: Binding, starts?: readonly Term[]): Generator<Binding> {
    if (goals.length === 0) return yield binding;
    const { pattern, truth } = goals[0];
    for (const term of starts ?? this.candidates(pattern, binding)) {
      if (truth !== undefined && this.valueOfAtom?.(term) === !truth) continue;
      for (const extended of this.match(pattern, term, binding)) yield* this.solve(goals.slice(1), extended);
    }
  }

  protected collect(op: Operator): readonly Term[] {
    return this.list(op);
  }

  /** The extensions of a binding under which the pattern equals the term. */
  protected match(pattern: Term, term: Term, binding: Binding): Binding[] {
    this.budget.spend(WORK_PER_STEP);
    const bound = binding.get(pattern);
    if (bound !== undefined) return bound === term ? [binding] : [];
    if (pattern.sort.family !== term.sort.family || widthOf(pattern) !== widthOf(term)) return [];
    if (pattern.value !== undefined) return pattern.value === term.value ? [binding] : [];
    if (pattern.isVariable) return [new Map(binding).set(pattern, term)];
    const results: Binding[] = [];
    for (const [patterns, terms] of this.readings(pattern, term, binding)) {
      let partial: Binding[] = [binding];
      for (let i = 0; i < terms.length; i++) {
        partial = partial.flatMap((sofar) => this.match(patterns[i], terms[i], sofar));
      }
      for (const complete of partial) results.push(new Map(complete).set(pattern, term));
    }
    return results;
  }

  /** The ways in which the pattern would equal the term. */
  protected readings({ op, args, indices }: Term, term: Term, _binding: Binding): Reading[] {
    if (term.op !== op || term.args.length !== args.length) return [];
    if (indices.some((index, i) => index !== term.indices[i])) return [];
    const [a, b] = term.args;
    const orders = op.commutative && args.length === 2 && a !== b ? [term.args, [b, a]] : [term.args];
    return orders.map((terms) => [args, terms]);
  }

  private candidates({ op, args }: Term, binding: Binding): readonly Term[] {
    const known = args.map((arg) => binding.get(arg)).find((term) => term !== undefined);
    if (known === undefined) return this.terms(op);
    const index = cached(this.parents, op, () => {
      const parents = new Map<Term, Term[]>();
      for (const term of this.terms(op)) {
        this.budget.spend(WORK_PER_STEP);
        for (const child of new Set(term.args)) cached(parents, child, () => []).push(term);
      }
      return parents;
    });
    return index.get(known) ?? [];
  }
}
