import type { Operator } from "./operator.js";
import type { Sort, SortFamily } from "./sort.js";
import type { Term } from "./term.js";
import type { TermTable } from "./term-table.js";

/** Names that stand for terms while one term is read, as in a `let`. They hide any other meaning. */
export type Locals = ReadonlyMap<string, Term>;

/**
 * The text of a command, form or attribute, from just after its name. Each method but `peek` moves over what it reads,
 * and refuses the command, with the place and the cause, if the text has something else. A `SortError` that a hook throws
 * refuses it too. The hook leaves the closing parenthesis of its command or form unread.
 */
export interface SyntaxReader {
  readonly table: TermTable;
  /** The kind of the next token. */
  peek(): "(" | ")" | "symbol" | "keyword" | "numeral" | "literal";
  /** Reads an opening parenthesis. */
  open(): void;
  /** Reads a closing parenthesis. */
  close(): void;
  /** Reads a list in parentheses, and calls `readItem` for each of its items. */
  list<T>(readItem: () => T): T[];
  /** Reads a symbol, and returns it without bars. */
  symbol(): string;
  /** Reads a numeral of any size. */
  numeral(): bigint;
  /** Reads a sort. `locals` are further names of sorts, such as parameters or those that are being declared. */
  sort(locals?: ReadonlyMap<string, SortFamily>): Sort;
  /** Reads any token, or a whole list, and returns it as it was written. */
  expression(): string;
  /** Calls `read`, and then goes back to where it started. It must read no term. */
  lookAhead<T>(read: () => T): T;
  /** Refuses the command for this reason, at the token that was read last. */
  fail(reason: string): never;
}

/** The text of a command. */
export interface CommandReader extends SyntaxReader {
  /** Reads a term. */
  term(locals?: Locals): Term;
}

/**
 * The reading of a term with a syntax of its own. To read a subterm it yields the locals for it, if any, and is resumed
 * with the subterm; so nesting needs no stack. It returns the whole term.
 *
 * In the body of a `define-fun` it runs once, with unknown terms for the parameters and for calls that depend on them. So
 * the term that it builds must be right whatever terms take their place.
 */
export type TermReading = Generator<Locals | undefined, Term, Term>;

/** What a vocabulary's command adds to the current level of a script. If a name is taken, none of it is added. */
export interface Declaration {
  readonly sorts?: readonly SortFamily[];
  /** Those made by `TermTable.declareFunction` are symbols like any other, and models list them. */
  readonly operators?: readonly Operator[];
  /** Further names of operators. They give way to the script's own symbols. */
  readonly aliases?: Readonly<Record<string, Operator>>;
  /** Formulas to assert. */
  readonly assertions?: readonly Term[];
  /**
   * A command that declares the interpreted sorts and operators again. It is required if there are any. `write` gives the
   * text of a sort or term, and has whatever that needs declared first. It may be called more than once.
   */
  print?(write: (part: Sort | Term) => string): string;
}
