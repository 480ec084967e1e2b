import { type Model, SortError, type TermTable } from "@polysat/core";
import type { BitVec, Expr } from "./expressions.js";
import { termOf } from "./operands.js";
import { resolveSort, type SortOf } from "./sorts.js";

/** A model that has been checked against the assertions. It stays valid whatever the solver does next. */
export class Solution {
  /** Solvers make these. */
  constructor(
    private readonly model: Model,
    private readonly table: TermTable,
  ) {}

  /** The value of any expression: a boolean, an unsigned bigint, an `ArrayValue`, or a plugin's own value. */
  get<E extends Expr>(expression: E): NonNullable<E["valueType"]> {
    const term = termOf(expression);
    if (term.table !== this.table) throw new SortError("the expression belongs to another solver");
    return this.model.evaluate(term) as NonNullable<E["valueType"]>;
  }

  /** All values of a declared sort, if the model needs it to be finite. Otherwise it has infinitely many. */
  universe(sort: SortOf<Expr<bigint, never>>): readonly bigint[] | undefined {
    return this.model.universes.get(resolveSort(this.table, sort)) as readonly bigint[] | undefined;
  }

  /** The value of a bit-vector in two's complement. */
  getSigned(expression: BitVec): bigint {
    return BigInt.asIntN(expression.width, this.get(expression));
  }
}
