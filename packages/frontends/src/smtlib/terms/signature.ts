import {
  booleanVocabulary,
  type Operator,
  printSymbol,
  type SortFamily,
  subterms,
  type Term,
  type TermTable,
  type Vocabulary,
} from "@polysat/core";
import { Fault } from "../syntax/fault.js";
import type { Meanings, Name, NameTable, SortAlias } from "../syntax/names.js";
import type { Macro } from "./macro.js";

const NO_ARGUMENTS: readonly Term[] = [];

/** One declaration or definition. */
export type Entry = { readonly name: Name } & (
  | { readonly kind: "declared"; readonly symbol: Operator }
  | { readonly kind: "defined" | "label"; readonly term: Term }
  | { readonly kind: "macro"; readonly macro: Macro }
  | { readonly kind: "declared sort"; readonly sort: SortFamily }
  | { readonly kind: "defined sort"; readonly sort: SortAlias }
);

/**
 * The symbols in scope. Users may hide any name of a vocabulary but those of the theory Core, because the logic they
 * write for need not have it: `select` is free in QF_BV, and Z3's operator names are free everywhere.
 */
export class Signature {
  /** The entries in force, oldest first. */
  readonly entries: Entry[] = [];
  /** The names whose declarations were refused, oldest first. */
  readonly refused: Name[] = [];
  private readonly builtInSorts = new Map<Name, Meanings["sort"]>();
  /** Entries that are no longer in force, but still answer to their names until those are declared again. */
  private readonly retired = { symbols: new Map<Name, Entry>(), sorts: new Map<Name, Entry>() };
  private readonly core: ReadonlySet<Name>;

  constructor(
    names: NameTable,
    private readonly terms: TermTable,
    vocabularies: readonly Vocabulary[],
  ) {
    const addOperator = (text: string, op: Operator): void => {
      const { own } = names.of(text);
      own.operators = own.operators.length === 0 ? [op] : [...own.operators, op];
    };
    for (const { sorts, operators, aliases = {} } of vocabularies) {
      for (const family of sorts) this.builtInSorts.set(names.of(family.name), family);
      for (const op of operators) addOperator(op.name, op);
      for (const text of Object.keys(aliases)) addOperator(text, aliases[text]);
    }
    for (const [name, family] of this.builtInSorts) name.own.sort = family;
    names.of("true").term = terms.true;
    names.of("false").term = terms.false;
    this.core = new Set(booleanVocabulary.operators.map((op) => names.of(op.name)));
  }

  /** Throws unless the name is free for a function or constant, or else for a sort. */
  checkFree(name: Name, offset: number, namespace: "symbol" | "sort"): void {
    if (namespace === "sort" ? !this.isTakenBySort(name) : !this.isTakenBySymbol(name)) return;
    throw new Fault(offset, `the ${namespace} ${printSymbol(name.text)} is already declared`);
  }

  add(entry: Entry): void {
    const { name } = entry;
    this.unbind(entry);
    this.entries.push(entry);
    if ("sort" in entry) name.own.sort = entry.sort;
    else if (entry.kind === "macro") name.own.function = entry.macro;
    else if (entry.kind !== "declared") name.term = entry.term;
    else if (entry.symbol.minArity > 0) name.own.function = entry.symbol;
    else name.term = this.terms.apply(entry.symbol, NO_ARGUMENTS);
  }

  /** Makes the uses of a name errors too. They must not fall back on a meaning that the declaration was to hide. */
  refuse(name: Name, reason: string): void {
    const retired = this.retired.symbols.get(name);
    if (retired !== undefined) this.unbind(retired);
    name.own.refusal = reason;
    this.refused.push(name);
  }

  /** Forgets the latest refusals until `size` are left. */
  truncateRefusals(size: number): void {
    for (const name of this.refused.splice(size)) name.own.refusal = undefined;
  }

  /** Removes the latest entries until `size` are left. */
  truncate(size: number): void {
    while (this.entries.length > size) this.unbind(this.entries.pop() as Entry);
  }

  /**
   * Removes all entries, for `reset-assertions`. Clients disagree on whether that removes declarations: those that
   * follow the standard declare their symbols again, and those that follow Z3 go on using them. Both work.
   */
  retireAll(): void {
    this.truncateRefusals(0);
    for (const entry of this.entries.splice(0)) {
      if (entry.kind === "label") this.unbind(entry);
      else this.retired["sort" in entry ? "sorts" : "symbols"].set(entry.name, entry);
    }
  }

  /** The declared functions and constants. Retired ones count only if the formulas use them. */
  declaredSymbols(formulas: readonly Term[]): Operator[] {
    const symbolsOf = (entries: Iterable<Entry>): Operator[] =>
      [...entries].flatMap((entry) => (entry.kind === "declared" ? [entry.symbol] : []));
    const retired = symbolsOf(this.retired.symbols.values());
    const used = new Set(retired.length === 0 ? [] : subterms(formulas).map((term) => term.op));
    return [...retired.filter((symbol) => used.has(symbol)), ...symbolsOf(this.entries)];
  }

  private isTakenBySymbol(name: Name): boolean {
    const { term, meanings } = name;
    if (term === undefined && meanings?.function === undefined) return meanings !== undefined && this.core.has(name);
    return !this.retired.symbols.has(name);
  }

  private isTakenBySort(name: Name): boolean {
    const sort = name.meanings?.sort;
    return sort === this.terms.bool.family || (sort !== this.builtInSorts.get(name) && !this.retired.sorts.has(name));
  }

  private unbind(entry: Entry): void {
    const { name } = entry;
    if (name.meanings !== undefined) name.meanings.refusal = undefined;
    if ("sort" in entry) {
      this.retired.sorts.delete(name);
      name.own.sort = this.builtInSorts.get(name);
    } else {
      if (this.retired.symbols.size > 0) this.retired.symbols.delete(name);
      name.term = undefined;
      if (name.meanings !== undefined) name.meanings.function = undefined;
    }
  }
}
