import type { Literal, Term } from "./term.js";
import type { TermBank } from "./term-bank.js";

/** Which of two premises a term belongs to. The same variable on different sides is two variables. */
export type Side = 0 | 1;

/** Most general unifiers. Premises are kept apart by their side, so neither is renamed beforehand. */
export class Unifier {
  /** By slot, which is twice the variable's number plus its side. */
  private readonly bindings: (Term | undefined)[] = [];
  private readonly bindingSides: Side[] = [];
  /** By slot: what `apply` has made of the variable. */
  private readonly images: (Term | undefined)[] = [];
  private readonly touched: number[] = [];
  private touchedCount = 0;
  private freshVariables = 0;
  private readonly pending: Term[] = [];
  private readonly pendingSides: Side[] = [];
  private readonly positions: number[] = [];
  private readonly values: Term[] = [];

  constructor(private readonly terms: TermBank) {}

  /** Replaces the current unifier by one of these two terms, if they have one. */
  unify(left: Term, leftSide: Side, right: Term, rightSide: Side): boolean {
    this.clear();
    return this.solve(this.push(this.push(0, left, leftSide), right, rightSide));
  }

  /** Like `unify`, on literals of one predicate and any signs. */
  unifyAtoms(left: Literal, leftSide: Side, right: Literal, rightSide: Side): boolean {
    this.clear();
    let top = 0;
    for (let i = left.args.length - 1; i >= 0; i--) {
      top = this.push(this.push(top, left.args[i], leftSide), right.args[i], rightSide);
    }
    return this.solve(top);
  }

  /** The instance under the current unifier. Free variables are numbered from 0 in the order they are met. */
  apply(root: Term, rootSide: Side): Term {
    const { pending, pendingSides, positions, values, terms } = this;
    let top = 0;
    let depth = this.push(0, root, rootSide);
    positions[0] = 0;
    while (depth > 0) {
      terms.budget.spend(2);
      const term = pending[depth - 1];
      const side = pendingSides[depth - 1];
      const position = positions[depth - 1]++;
      let next: Term | undefined;
      let nextSide = side;
      if (term.variableCount === 0) values[top++] = term;
      else if (term.symbol < 0) {
        const slot = this.slotOf(term, side);
        const image = this.images[slot];
        if (image !== undefined) values[top++] = image;
        else if (position === 0 && this.bindings[slot] !== undefined) {
          next = this.bindings[slot];
          nextSide = this.bindingSides[slot];
        } else {
          if (position === 0) values[top++] = terms.variable(this.freshVariables++);
          this.images[slot] = values[top - 1];
          this.touched[this.touchedCount++] = slot;
        }
      } else if (position < term.args.length) next = term.args[position];
      else {
        const value = terms.apply(term.symbol, values, top - position, top);
        top -= position;
        values[top++] = value;
      }
      if (next === undefined) depth--;
      else {
        positions[depth] = 0;
        depth = this.push(depth, next, nextSide);
      }
    }
    return values[0];
  }

  private clear(): void {
    while (this.touchedCount > 0) {
      const slot = this.touched[--this.touchedCount];
      this.bindings[slot] = undefined;
      this.images[slot] = undefined;
    }
    this.freshVariables = 0;
  }

  private push(top: number, term: Term, side: Side): number {
    this.pending[top] = term;
    this.pendingSides[top] = side;
    return top + 1;
  }

  private slotOf(variable: Term, side: Side): number {
    const slot = 2 * ~variable.symbol + side;
    while (this.bindings.length <= slot) {
      this.bindings.push(undefined);
      this.bindingSides.push(0);
      this.images.push(undefined);
    }
    return slot;
  }

  /** Follows bindings until the pending item is a free variable or an application. */
  private resolve(item: number): Term {
    let term = this.pending[item];
    while (term.symbol < 0) {
      const slot = this.slotOf(term, this.pendingSides[item]);
      const binding = this.bindings[slot];
      if (binding === undefined) break;
      term = binding;
      this.pendingSides[item] = this.bindingSides[slot];
    }
    return term;
  }

  private solve(size: number): boolean {
    for (let top = size; top > 0; ) {
      this.terms.budget.spend(4);
      top -= 2;
      const left = this.resolve(top);
      const right = this.resolve(top + 1);
      const leftSide = this.pendingSides[top];
      const rightSide = this.pendingSides[top + 1];
      if (left === right && (leftSide === rightSide || left.variableCount === 0)) continue;
      if (left.symbol < 0) {
        if (!this.bind(this.slotOf(left, leftSide), right, rightSide, top)) return false;
      } else if (right.symbol < 0) {
        if (!this.bind(this.slotOf(right, rightSide), left, leftSide, top)) return false;
      } else if (left.symbol !== right.symbol || left.variableCount + right.variableCount === 0) return false;
      else {
        for (let i = left.args.length - 1; i >= 0; i--) {
          top = this.push(this.push(top, left.args[i], leftSide), right.args[i], rightSide);
        }
      }
    }
    return true;
  }

  /** Binds a free variable unless it occurs in the value. The check uses the pending items from `base` up. */
  private bind(slot: number, value: Term, valueSide: Side, base: number): boolean {
    for (let top = this.push(base, value, valueSide); top > base; ) {
      this.terms.budget.spend(2);
      const term = this.resolve(--top);
      const side = this.pendingSides[top];
      if (term.symbol < 0 && this.slotOf(term, side) === slot) return false;
      for (let i = 0; i < term.args.length; i++) {
        if (term.args[i].variableCount > 0) top = this.push(top, term.args[i], side);
      }
    }
    this.bindings[slot] = value;
    this.bindingSides[slot] = valueSide;
    this.touched[this.touchedCount++] = slot;
    return true;
  }
}
