// One search of a candidate model: its values, and indexes over its terms, all computed on demand.
import { type Budget, type Operator, postOrder, type Term, type Value } from "@polysat/core";
import { isBitVec, widthOf } from "../../language/sort.js";
import type { LemmaView } from "../view.js";
import type { Goal } from "./pattern.js";

/** The terms that the subterms of a pattern stand for. */
export type Binding = ReadonlyMap<Term, Term>;

const WORK_PER_STEP = 25;

function cached<K, V>(cache: Map<K, V>, key: K, compute: () => V): V {
  if (!cache.has(key)) cache.set(key, compute());
  return cache.get(key) as V;
}

/** Matches patterns against a view, modulo commutativity. Recursion follows the pattern, which is small. */
export class Candidate {
  private readonly values = new Map<Term, Value>();
  private readonly wrong = new Map<Term, boolean>();
  private readonly applications = new Map<Operator, readonly Term[]>();
  private readonly parents = new Map<Operator, Map<Term, Term[]>>();

  constructor(
    readonly view: LemmaView,
    private readonly budget: Budget,
  ) {}

  /** The view's applications of an operator to bit-vectors. */
  terms(op: Operator): readonly Term[] {
    return cached(this.applications, op, () => this.view.terms(op).filter((term) => isBitVec(term.args[0])));
  }

  /** The candidate value of any term. */
  value(root: Term): Value {
    const { values } = this;
    const isKnown = (term: Term): boolean => {
      if (values.has(term)) return true;
      const value = term.value ?? this.view.value(term);
      if (value !== undefined) values.set(term, value);
      return value !== undefined;
    };
    postOrder(root, isKnown, (term) => {
      this.budget.spend(WORK_PER_STEP);
      values.set(term, term.op.rank === undefined ? this.meaning(term) : term.sort.defaultValue);
    });
    return values.get(root) as Value;
  }

  /** Whether the term's value differs from what its arguments give. A false lemma involves such a term. */
  isWrong(term: Term): boolean {
    if (term.args.length === 0 || term.op.rank !== undefined) return false;
    return cached(this.wrong, term, () => this.value(term) !== this.meaning(term));
  }

  /** The value of a pattern. It builds no term, as most matches come to nothing. */
  evaluate(pattern: Term, binding: Binding): Value {
    if (pattern.value !== undefined) return pattern.value;
    const term = binding.get(pattern);
    if (term !== undefined) return this.value(term);
    this.budget.spend(WORK_PER_STEP);
    return pattern.op.fold(
      pattern.args.map((arg) => this.evaluate(arg, binding)),
      pattern,
    );
  }

  /** The extensions of a binding that meet all goals. */
  *solve(goals: readonly Goal[], binding: Binding): Generator<Binding> {
    if (goals.length === 0) return yield binding;
    const { pattern } = goals[0];
    const known = pattern.args.map((arg) => binding.get(arg)).find((term) => term !== undefined);
    for (const term of known === undefined ? this.terms(pattern.op) : this.parentsOf(known, pattern.op)) {
      for (const extended of this.meet(goals[0], term, binding)) yield* this.solve(goals.slice(1), extended);
    }
  }

  /** The extensions of a binding under which the term meets the goal. */
  meet({ pattern, truth }: Goal, term: Term, binding: Binding): Binding[] {
    return truth === undefined || this.value(term) === truth ? this.match(pattern, term, binding) : [];
  }

  private match(pattern: Term, term: Term, binding: Binding): Binding[] {
    this.budget.spend(WORK_PER_STEP);
    const bound = binding.get(pattern);
    if (bound !== undefined) return bound === term ? [binding] : [];
    if (pattern.sort.family !== term.sort.family || widthOf(pattern) !== widthOf(term)) return [];
    if (pattern.value !== undefined) return pattern.value === term.value ? [binding] : [];
    if (pattern.isVariable) return [new Map(binding).set(pattern, term)];
    const results: Binding[] = [];
    for (const args of this.readings(term, pattern)) {
      let partial: Binding[] = [new Map(binding).set(pattern, term)];
      for (let i = 0; i < args.length; i++) {
        partial = partial.flatMap((sofar) => this.match(pattern.args[i], args[i], sofar));
      }
      results.push(...partial);
    }
    return results;
  }

  /** The term's arguments in each order in which they could match those of the pattern. */
  private readings(term: Term, { op, args, indices }: Term): readonly (readonly Term[])[] {
    if (term.op !== op || term.args.length !== args.length) return [];
    if (indices.some((index, i) => index !== term.indices[i])) return [];
    const [a, b] = term.args;
    return op.commutative && args.length === 2 && a !== b ? [term.args, [b, a]] : [term.args];
  }

  private parentsOf(arg: Term, op: Operator): readonly Term[] {
    const index = cached(this.parents, op, () => {
      const parents = new Map<Term, Term[]>();
      for (const term of this.terms(op)) {
        this.budget.spend(WORK_PER_STEP);
        for (const child of new Set(term.args)) cached(parents, child, () => []).push(term);
      }
      return parents;
    });
    return index.get(arg) ?? [];
  }

  private meaning(term: Term): Value {
    return term.op.fold(
      term.args.map((arg) => this.value(arg)),
      term,
    );
  }
}
