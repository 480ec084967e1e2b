import type { Ordering } from "../interfaces/ordering.js";
import type { Operator } from "./operator.js";
import type { Sort, SortFamily } from "./sort.js";
import type { CommandReader, Declaration, SyntaxReader, TermReading } from "./syntax.js";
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

/** A constant in a notation of a theory's own: `#f4m7`, `ff4`, `(_ ff4 7)`, `(as ff4 F)` or `(as (_ ff4 7) F)`. */
export interface LiteralSyntax {
  /** A token that starts with `#`, or a symbol that the script has not declared. */
  readonly text: string;
  readonly indices: readonly bigint[];
  /** The sort given with `as`. */
  readonly sort: Sort | undefined;
}

/**
 * The sorts, operators and syntax that a theory makes legal in SMT-LIB. Where several vocabularies could read a text, the
 * first in the configuration that can does, except that the last one gives a sort's name its meaning. A hook may throw a
 * `SortError`, which refuses the command at that place.
 */
export interface Vocabulary {
  readonly sorts: readonly SortFamily[];
  /** Of several with one name, the first whose sorts fit is meant. */
  readonly operators: readonly Operator[];
  /** Further names of operators. */
  readonly aliases?: Readonly<Record<string, Operator>>;
  /** Names for single sorts, such as `Float32`. */
  readonly sortAliases?: Readonly<Record<string, (table: TermTable) => Sort>>;
  /** The orders in which sorts are minimized and maximized. */
  readonly orderings?: readonly Ordering[];
  /** It gives way to every vocabulary without this mark, whatever their order. The built-in ones have it. */
  readonly isDefault?: boolean;
  /** The constant for this syntax, or undefined if it is not one of this vocabulary. */
  constant?(syntax: ConstantSyntax, table: TermTable): Term | undefined;
  /** The same for notations that the standard lacks, and for indices past 2^53. It is asked before `constant`. */
  literal?(syntax: LiteralSyntax, table: TermTable): Term | undefined;
  /**
   * What the term stands for where another sort is expected, as the numeral in `(= x 1)` does for a real `x`. Undefined if
   * it may not stand there. It is asked about an argument that `expectSort` refuses, and about the body of a definition.
   */
  coerce?(term: Term, sort: Sort): Term | undefined;
  /** Commands by name, such as `declare-datatypes`. One that is built in keeps its meaning. A hook changes no state. */
  readonly commands?: Readonly<Record<string, (input: CommandReader) => Declaration>>;
  /** Terms with a syntax of their own, by their first word, such as `match`. An operator with `binder` needs none. */
  readonly forms?: Readonly<Record<string, (input: SyntaxReader) => TermReading>>;
  /** Attributes of `(! term …)` by keyword, such as `:pattern`. Each reads its value, and gives what the term becomes. */
  readonly attributes?: Readonly<Record<string, (input: SyntaxReader, term: Term) => TermReading>>;
}
