// The two primitive predicates over polynomials (Rath 2024, figure 7.2). An equation p = 0 is p ≤ 0.
import type { Literal } from "@polysat/core";
import type { Polynomial, Valuation } from "../../algebra/polynomial.js";

/** `lhs ≤ rhs` or Ω(lhs, rhs), or the negation of either. */
export class Constraint {
  private cachedKey: string | undefined;

  /** The sides must have one width. Without `positive`, it is the negation. */
  constructor(
    readonly kind: "inequality" | "overflow",
    readonly lhs: Polynomial,
    readonly rhs: Polynomial,
    readonly positive: boolean,
  ) {}

  /** That of both sides. */
  get width(): number {
    return this.lhs.width;
  }

  /** The greater degree of its sides. */
  get degree(): number {
    return Math.max(this.lhs.degree, this.rhs.degree);
  }

  /** @internal */
  get size(): number {
    return this.lhs.size + this.rhs.size;
  }

  /** Whether it is `lhs = 0` or `lhs ≠ 0`. @internal */
  get comparesWithZero(): boolean {
    return this.kind === "inequality" && this.rhs.is(0n);
  }

  /** Whether it is `lhs = 0`, which is written `lhs ≤ 0`. */
  get isEquation(): boolean {
    return this.positive && this.comparesWithZero;
  }

  /** Equal exactly for equal constraints. @internal */
  get key(): string {
    this.cachedKey ??= `${this.positive} ${this.kind} ${this.lhs.key} ${this.rhs.key}`;
    return this.cachedKey;
  }

  /** The constraint that holds exactly if this one does not. */
  negated(): Constraint {
    return new Constraint(this.kind, this.lhs, this.rhs, !this.positive);
  }

  /** Whether these values satisfy it. */
  holds(valuation: Valuation): boolean {
    const left = this.lhs.evaluate(valuation);
    const right = this.rhs.evaluate(valuation);
    return (this.kind === "overflow" ? (left * right) >> BigInt(this.width) !== 0n : left <= right) === this.positive;
  }
}

/** A constraint in normal form, or the truth value that it has come to. */
export type Condition = Constraint | boolean;

export function negate(condition: Condition): Condition {
  return typeof condition === "boolean" ? !condition : condition.negated();
}

/** The true literals behind a fact, as a shared graph that is flattened only when a lemma needs it. */
export type Because = Literal | readonly Because[] | (() => readonly Literal[]);

/** The reason of what is valid. */
export const VALID: Because = [];

/** A constraint that holds now. */
export interface Fact {
  readonly constraint: Constraint;
  readonly because: Because;
}

/** The literals of a reason, each once. */
export function literalsBehind(root: Because): Literal[] {
  const literals: Literal[] = [];
  const seen = new Set([root]);
  for (const because of seen) {
    if (typeof because === "number") literals.push(because);
    else for (const part of typeof because === "function" ? because() : because) seen.add(part);
  }
  return literals;
}
