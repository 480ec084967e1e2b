import type { Operator } from "./operator.js";
import type { SortFamily } from "./sort.js";
import type { Term } from "./term.js";
import type { TermTable } from "./term-table.js";

/** A constant as SMT-LIB writes it. */
export interface ConstantSyntax {
  /** `indexed` is a form such as `(_ bv5 8)`. */
  readonly kind: "numeral" | "decimal" | "binary" | "hexadecimal" | "string" | "indexed";
  /** The digits without `#b` or `#x`, the string without its quotes, or the symbol of an indexed form. */
  readonly text: string;
  readonly indices: readonly number[];
}

/** The sorts, operators and constants that a theory makes legal in SMT-LIB. */
export interface Vocabulary {
  readonly sorts: readonly SortFamily[];
  readonly operators: readonly Operator[];
  /** Further names of operators. */
  readonly aliases?: Readonly<Record<string, Operator>>;
  /** The constant for this syntax, or undefined if it is not one of this vocabulary. */
  constant?(syntax: ConstantSyntax, table: TermTable): Term | undefined;
}
