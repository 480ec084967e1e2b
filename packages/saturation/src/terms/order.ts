import type { Budget } from "@polysat/core";
import { isEquality, isPositive, type Literal, type Term } from "./term.js";

/** The outcome of a comparison in a partial order. */
export type Comparison = "greater" | "less" | "equal" | "incomparable";

/** The Knuth–Bendix order in which every symbol and variable weighs 1, and its extension to literals. */
export class KnuthBendixOrder {
  private readonly path: Term[] = [];
  private readonly pending: Term[] = [];
  private readonly balance: number[] = [];

  constructor(
    /** Distinct ranks by `symbol >> 1`. The higher rank is the greater symbol. */
    private readonly precedence: readonly number[],
    private readonly budget: Budget,
    /** Whether atoms compare by their predicates before their weights. */
    private readonly predicatesFirst = false,
  ) {}

  /** Compares terms, or atoms regardless of their signs. */
  compare(first: Term, second: Term): Comparison {
    const { path } = this;
    let length = 0;
    let left = first;
    let right = second;
    let difference = 0;
    while (difference === 0) {
      this.budget.spend(3);
      if (left === right) return "equal";
      difference = left.size - right.size;
      if (difference === 0) {
        if (left.symbol < 0 || right.symbol < 0) return "incomparable";
        difference = this.precedence[left.symbol >> 1] - this.precedence[right.symbol >> 1];
      }
      // Under one unary symbol, the condition on variables is that of the arguments.
      if (difference !== 0 || left.args.length > 1) {
        path[length++] = left;
        path[length++] = right;
      }
      if (difference !== 0) break;
      let i = 0;
      while (i < left.args.length && left.args[i] === right.args[i]) i++;
      if (i === left.args.length) return "equal";
      left = left.args[i];
      right = right.args[i];
    }
    const greater = difference > 0 ? 0 : 1;
    for (let i = length - 2; i >= 0; i -= 2) {
      if (!this.hasVariablesOf(path[i + greater], path[i + 1 - greater])) return "incomparable";
    }
    return difference > 0 ? "greater" : "less";
  }

  /** Whether the first term is greater than the second. */
  greater(first: Term, second: Term): boolean {
    return first.size >= second.size && this.compare(first, second) === "greater";
  }

  /**
   * Whether the first literal is greater than the second. Equalities are below all other literals. Among themselves
   * they compare as multisets: `s = t` as {s, t}, and `s != t` as {s, s, t, t}.
   */
  greaterLiteral(first: Literal, second: Literal): boolean {
    if (isEquality(first) !== isEquality(second)) return isEquality(second);
    if (isEquality(first)) return this.greaterEquality(first, second);
    const rank = this.precedence[first.symbol >> 1] - this.precedence[second.symbol >> 1];
    if (this.predicatesFirst && rank !== 0) return rank > 0;
    if (first.size < second.size) return false;
    const comparison = this.compare(first, second);
    return comparison === "greater" || (comparison === "equal" && first.symbol > second.symbol);
  }

  /** Whether no other literal is greater than the one at this position. */
  isMaximal(literals: readonly Literal[], position: number): boolean {
    this.budget.spend(literals.length);
    for (let i = 0; i < literals.length; i++) {
      if (i !== position && this.greaterLiteral(literals[i], literals[position])) return false;
    }
    return true;
  }

  private greaterEquality(first: Literal, second: Literal): boolean {
    const sides = (literal: Literal): Term[] =>
      isPositive(literal) ? [...literal.args] : [...literal.args, ...literal.args];
    const larger = sides(first);
    const smaller = sides(second).filter((side) => {
      const shared = larger.indexOf(side);
      if (shared >= 0) larger.splice(shared, 1);
      return shared < 0;
    });
    this.budget.spend(20);
    return larger.length > 0 && smaller.every((side) => larger.some((other) => this.greater(other, side)));
  }

  /** Whether every variable occurs in `large` at least as often as in `small`. */
  private hasVariablesOf(large: Term, small: Term): boolean {
    if (small.variableCount === 0) return true;
    if (small.variableCount > large.variableCount || (small.variableMask & ~large.variableMask) !== 0) return false;
    this.balance.fill(0);
    this.tally(large, 1);
    return this.tally(small, -1);
  }

  /** Adds the term's variables to the balance. False as soon as one falls below zero. */
  private tally(root: Term, step: number): boolean {
    const { pending, balance } = this;
    pending[0] = root;
    for (let top = 1; top > 0; ) {
      this.budget.spend(1);
      const term = pending[--top];
      if (term.symbol < 0) {
        while (balance.length <= ~term.symbol) balance.push(0);
        balance[~term.symbol] += step;
        if (balance[~term.symbol] < 0) return false;
      }
      for (let i = 0; i < term.args.length; i++) if (term.args[i].variableCount > 0) pending[top++] = term.args[i];
    }
    return true;
  }
}
