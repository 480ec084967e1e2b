import { logAs, type Model, type Operator, type Rank, SortError, type TermTable } from "@polysat/core";
import type { BitVec, Expr } from "./expressions.js";
import { termOf } from "./operands.js";
import { resolveSort, type SortOf } from "./sorts.js";

/** A model that has been checked against the assertions. It stays valid whatever the solver does next. */
export class Solution {
  static {
    logAs(Solution, (solution) => solution.listing());
  }

  /** Solvers make these. */
  constructor(
    private readonly model: Model,
    private readonly table: TermTable,
    private readonly symbols: () => readonly Operator[] = () => [],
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

  /** The values of the declared symbols, as SMT-LIB's `get-model` prints them. */
  toString(): string {
    return this.model.toString(this.symbols());
  }

  /** The values by name, in an object that a console shows under the name of this class. */
  private listing(): object {
    const { model, table } = this;
    const meaningOf = (symbol: Operator): unknown =>
      symbol.minArity === 0
        ? model.evaluate(table.apply(symbol, []))
        : { entries: model.entries(symbol), otherwise: model.defaultOf((symbol.rank as Rank).range) };
    const values = Object.fromEntries(this.symbols().map((symbol) => [symbol.name, meaningOf(symbol)]));
    return Object.setPrototypeOf(values, class Solution {}.prototype);
  }
}
