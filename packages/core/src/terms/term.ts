import { logAs, shortened } from "./logging.js";
import type { Operator } from "./operator.js";
import { Printer } from "./printer.js";
import type { Sort, Value } from "./sort.js";
import type { TermTable } from "./term-table.js";

/** An immutable, hash-consed term: within one table, `===` is structural equality. */
export class Term {
  static {
    logAs(Term, (term) => shortened(String(term)));
  }

  /** Use the methods of `TermTable`. */
  constructor(
    /** Dense, and greater than the id of every argument. */
    readonly id: number,
    readonly op: Operator,
    readonly args: readonly Term[],
    readonly indices: readonly number[],
    readonly sort: Sort,
    /** Defined exactly for constants. */
    readonly value: Value | undefined,
    /** Whether a derived operator occurs anywhere in the term. */
    readonly hasDerived: boolean,
  ) {}

  /** The table that owns the term. */
  get table(): TermTable {
    return this.sort.table;
  }

  /** Whether this is a declared symbol without arguments. */
  get isVariable(): boolean {
    return this.args.length === 0 && this.op.rank !== undefined;
  }

  /** The term in SMT-LIB syntax, with `let` for large shared parts. */
  toString(): string {
    return new Printer().term(this);
  }
}
