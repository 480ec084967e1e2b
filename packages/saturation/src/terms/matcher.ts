import type { Budget } from "@polysat/core";
import type { Literal, Term } from "./term.js";
import type { TermBank } from "./term-bank.js";

/** One-way matching. Only the pattern's variables are bound, so the target may use the same variables. */
export class Matcher {
  /** By variable number. */
  readonly bindings: (Term | undefined)[] = [];
  /** The first `count` items are the bound variables, oldest first. */
  readonly trail: number[] = [];
  count = 0;
  private readonly pending: Term[] = [];
  private unbound = false;

  constructor(private readonly budget: Budget) {}

  /** Forgets all bindings but the oldest `count`. */
  undo(count = 0): void {
    while (this.count > count) this.bindings[this.trail[--this.count]] = undefined;
  }

  /** Binds a variable, or checks the binding that it has. */
  bind(variable: number, target: Term): boolean {
    const { bindings } = this;
    while (bindings.length <= variable) bindings.push(undefined);
    if (bindings[variable] !== undefined) return bindings[variable] === target;
    bindings[variable] = target;
    this.trail[this.count++] = variable;
    return true;
  }

  /** Extends the bindings so that the pattern becomes the target. A failure leaves them as they were. */
  match(pattern: Term, target: Term): boolean {
    this.pending[0] = pattern;
    this.pending[1] = target;
    return this.solve(2);
  }

  /** Like `match`, on literals of one predicate and any signs. `swapped` crosses the sides of an equality. */
  matchAtoms(pattern: Literal, target: Literal, swapped: boolean): boolean {
    let top = 0;
    for (let i = pattern.args.length - 1; i >= 0; i--) {
      this.pending[top++] = pattern.args[i];
      this.pending[top++] = target.args[swapped ? 1 - i : i];
    }
    return this.solve(top);
  }

  /** The instance of a pattern, or undefined if one of its variables is not bound. */
  instantiate(terms: TermBank, pattern: Term): Term | undefined {
    this.unbound = false;
    const instance = terms.map(pattern, this.lookUp);
    return this.unbound ? undefined : instance;
  }

  private readonly lookUp = (term: Term): Term | undefined => {
    if (term.symbol >= 0) return term.variableCount === 0 ? term : undefined;
    const value = this.bindings[~term.symbol];
    if (value === undefined) this.unbound = true;
    return value ?? term;
  };

  private solve(size: number): boolean {
    const { pending, count } = this;
    for (let top = size; top > 0; ) {
      this.budget.spend(2);
      const target = pending[--top];
      const pattern = pending[--top];
      if (pattern.symbol < 0) {
        if (this.bind(~pattern.symbol, target)) continue;
      } else if (pattern.variableCount === 0) {
        if (pattern === target) continue;
      } else if (pattern.symbol === target.symbol && pattern.size <= target.size) {
        for (let i = pattern.args.length - 1; i >= 0; i--) {
          pending[top++] = pattern.args[i];
          pending[top++] = target.args[i];
        }
        continue;
      }
      this.undo(count);
      return false;
    }
    return true;
  }
}
