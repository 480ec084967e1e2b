import type { Clause } from "../clauses/clause.js";
import type { Entry } from "../indexes/entry.js";
import { FingerprintIndex } from "../indexes/fingerprint-index.js";
import type { ClauseIndex, SearchContext } from "../search/context.js";
import { EQUAL, isEquality, subterms, type Term, UNEQUAL } from "../terms/term.js";
import { Unifier } from "../terms/unifier.js";
import { type Conclude, type InferenceRules, remainder } from "./inference.js";

/** A side of a selected equality that is not smaller than the other side. */
interface Source extends Entry {
  readonly position: number;
  readonly left: Term;
  readonly right: Term;
}

/** A term that may be rewritten, in a selected literal. In an equality it is within `left`. */
interface Target extends Entry {
  readonly position: number;
  readonly term: Term;
  readonly within: Source | undefined;
}

function largerSides(clause: Clause, position: number, { order }: SearchContext): Source[] {
  const [first, second] = clause.literals[position].args;
  const comparison = order.compare(first, second);
  const sides: Source[] = [];
  if (comparison !== "less") sides.push({ clause, position, left: first, right: second });
  if (comparison === "less" || comparison === "incomparable")
    sides.push({ clause, position, left: second, right: first });
  return sides;
}

function sourcesOf(clause: Clause, context: SearchContext): Source[] {
  const equalities = clause.selected.filter((position) => clause.literals[position].symbol === EQUAL);
  return equalities.flatMap((position) => largerSides(clause, position, context));
}

function targetsOf(clause: Clause, context: SearchContext): Target[] {
  const targets: Target[] = [];
  for (const position of clause.selected) {
    const literal = clause.literals[position];
    for (const within of isEquality(literal) ? largerSides(clause, position, context) : [undefined]) {
      for (const term of subterms(within === undefined ? literal.args : [within.left])) {
        if (term.symbol >= 0) targets.push({ clause, position, term, within });
      }
    }
  }
  return targets;
}

class TargetIndex implements ClauseIndex {
  readonly index: FingerprintIndex<Target>;

  constructor(private readonly context: SearchContext) {
    this.index = new FingerprintIndex(context.budget);
  }

  insert(clause: Clause): void {
    for (const target of targetsOf(clause, this.context)) this.index.insert(target.term, target);
  }
}

/** Superposition, equality resolution and equality factoring. */
export class Superposition implements InferenceRules {
  private readonly unifier: Unifier;
  /** Undefined until a positive equality is selected, so that problems without one pay nothing. */
  private sources: FingerprintIndex<Source> | undefined;

  constructor(
    private readonly context: SearchContext,
    private readonly conclude: Conclude,
  ) {
    this.unifier = new Unifier(context.terms);
  }

  generate(given: Clause): void {
    const { context, unifier } = this;
    for (const position of given.selected) this.resolveEquality(given, position);
    if (this.sources !== undefined) {
      for (const target of targetsOf(given, context)) {
        for (const { term, entries } of this.sources.unifiable(target.term)) {
          if (unifier.unify(term, 0, target.term, 1)) for (const source of entries) this.superpose(source, target);
        }
      }
    }
    for (const source of sourcesOf(given, context)) {
      this.factorEquality(source);
      for (const { term, entries } of context.index(TargetIndex).index.unifiable(source.left)) {
        if (unifier.unify(source.left, 0, term, 1)) for (const target of entries) this.superpose(source, target);
      }
      this.sources ??= new FingerprintIndex(context.budget);
      this.sources.insert(source.left, source);
    }
  }

  /** Rewrites all occurrences of the unified term at once, which gives one conclusion in place of many. */
  private superpose(source: Source, target: Target): void {
    const { unifier } = this;
    const { order, terms } = this.context;
    const left = unifier.apply(source.left, 0);
    const right = unifier.apply(source.right, 0);
    if (left === right || order.greater(right, left)) return;
    const { within } = target;
    if (within !== undefined && order.greater(unifier.apply(within.right, 1), unifier.apply(within.left, 1))) return;
    const condition = remainder(source.clause, source.position, 0, unifier, order);
    const rest = condition && remainder(target.clause, target.position, 1, unifier, order);
    if (condition === undefined || rest === undefined) return;
    rest.push(unifier.apply(target.clause.literals[target.position], 1));
    const rewritten = rest.map((literal) => terms.replace(literal, left, right));
    this.conclude(rewritten.concat(condition), "superposition", [source.clause, target.clause]);
  }

  private resolveEquality(given: Clause, position: number): void {
    const { symbol, args } = given.literals[position];
    if (symbol !== UNEQUAL || !this.unifier.unify(args[0], 0, args[1], 0)) return;
    const rest = remainder(given, position, 0, this.unifier, this.context.order);
    if (rest !== undefined) this.conclude(rest, "equality-resolution", [given]);
  }

  /** From `s = t | s' = t' | C`, where `s` and `s'` unify, derives `t != t' | s' = t' | C`. */
  private factorEquality({ clause, position, left, right }: Source): void {
    const { unifier } = this;
    const { order, terms } = this.context;
    for (const [other, { symbol, args }] of clause.literals.entries()) {
      if (other === position || symbol !== EQUAL) continue;
      for (let side = 0; side < 2; side++) {
        if (!unifier.unify(left, 0, args[side], 0)) continue;
        const smaller = unifier.apply(right, 0);
        if (order.greater(smaller, unifier.apply(left, 0))) continue;
        const rest = remainder(clause, position, 0, unifier, order);
        if (rest === undefined) continue;
        rest.push(terms.apply(UNEQUAL, [smaller, unifier.apply(args[1 - side], 0)]));
        this.conclude(rest, "equality-factoring", [clause]);
      }
    }
  }
}
