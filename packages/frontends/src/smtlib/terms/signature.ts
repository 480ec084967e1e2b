import {
  booleanVocabulary,
  type Declaration,
  type Operator,
  printSymbol,
  type SortFamily,
  subterms,
  type Term,
  type TermTable,
  type Vocabulary,
} from "@polysat/core";
import { Fault } from "../syntax/fault.js";
import type { Macro } from "../syntax/macro.js";
import type { Meanings, Name, NameTable, Refusal, SortAlias } from "../syntax/names.js";
import { readBinder } from "./hook-input.js";

const NO_ARGUMENTS: readonly Term[] = [];
const REFUSALS = { symbol: "refusal", sort: "sortRefusal" } as const;

/** One declaration or definition. */
export type Entry = { readonly name: Name } & (
  | { readonly kind: "declared"; readonly symbol: Operator }
  | { readonly kind: "defined" | "label"; readonly term: Term }
  | { readonly kind: "macro"; readonly macro: Macro }
  | { readonly kind: "operators" | "alias"; readonly operators: readonly Operator[] }
  | { readonly kind: "declared sort"; readonly sort: SortFamily }
  | { readonly kind: "defined sort"; readonly sort: SortAlias }
);

/** Functions and constants have one set of names, and sorts another. */
export type Namespace = "symbol" | "sort";

/** An operator with symbols among its indices is known by its whole text. */
export function textOf(op: Operator): string {
  return op.symbolIndices.length === 0 ? op.name : String(op);
}

/**
 * The symbols in scope. Users may hide any name of a vocabulary but those of the theory Core, because the logic they
 * write for need not have it: `select` is free in QF_BV, and Z3's operator names are free everywhere.
 */
export class Signature {
  /** The entries in force, oldest first. */
  readonly entries: Entry[] = [];
  /** The names whose declarations were refused, oldest first. */
  readonly refused: (readonly [Name, Namespace])[] = [];
  private readonly builtInSorts = new Map<Name, Meanings["sort"]>();
  /** For each name that a vocabulary's command has given operators, its entry and the operators it had before. */
  private readonly overloaded = new Map<Name, { readonly entry: Entry; readonly before: readonly Operator[] }>();
  /** Entries that are no longer in force, but still answer to their names until those are declared again. */
  private readonly retired = { symbols: new Map<Name, Entry>(), sorts: new Map<Name, Entry>() };
  private readonly core: ReadonlySet<Name>;

  /** The vocabularies come in the order of their precedence. */
  constructor(
    private readonly names: NameTable,
    private readonly terms: TermTable,
    vocabularies: readonly Vocabulary[],
  ) {
    const addOperator = (text: string, op: Operator): void => {
      const { own } = names.of(text);
      if (op.binder) own.form ??= (input) => readBinder(op, input);
      else own.operators = own.operators.length === 0 ? [op] : [...own.operators, op];
    };
    for (const { sorts, operators, aliases = {}, sortAliases = {}, forms = {}, isDefault } of vocabularies) {
      const addSort = (name: Name, sort: Meanings["sort"]): void => {
        if (!isDefault || !this.builtInSorts.has(name)) this.builtInSorts.set(name, sort);
      };
      for (const family of sorts) addSort(names.of(family.name), family);
      for (const text of Object.keys(sortAliases)) addSort(names.of(text), sortAliases[text]);
      for (const text of Object.keys(forms)) {
        const { own } = names.of(text);
        if (own.operators.length === 0) own.form ??= forms[text];
      }
      for (const op of operators) addOperator(textOf(op), op);
      for (const text of Object.keys(aliases)) addOperator(text, aliases[text]);
    }
    for (const [name, family] of this.builtInSorts) name.own.sort = family;
    names.of("true").term = terms.true;
    names.of("false").term = terms.false;
    this.core = new Set(booleanVocabulary.operators.map((op) => names.of(op.name)));
  }

  /** Throws unless the name is free for a function or constant, or else for a sort. */
  checkFree(name: Name, offset: number, namespace: Namespace): void {
    if (!this.isTaken(name, namespace)) return;
    throw new Fault(offset, `the ${namespace} ${printSymbol(name.text)} is already declared`);
  }

  add(entry: Entry): void {
    const { name } = entry;
    this.unbind(entry);
    this.entries.push(entry);
    if ("sort" in entry) name.own.sort = entry.sort;
    else if ("operators" in entry) {
      this.overloaded.set(name, { entry, before: name.own.operators });
      name.own.operators = [...entry.operators, ...name.own.operators];
    } else if (entry.kind === "macro") name.own.function = entry.macro;
    else if (entry.kind !== "declared") name.term = entry.term;
    else if (entry.symbol.minArity > 0) name.own.function = entry.symbol;
    else name.term = this.terms.apply(entry.symbol, NO_ARGUMENTS);
  }

  /** Adds what a vocabulary's command declares. If that throws, the caller must truncate. */
  addDeclaration(declaration: Declaration, offset: number): void {
    const { sorts = [], operators = [], aliases = {} } = declaration;
    const { names } = this;
    const interpreted = new Map<Name, Operator[]>();
    const addNew = (entry: Entry): void => {
      this.checkFree(entry.name, offset, "sort" in entry ? "sort" : "symbol");
      this.add(entry);
    };
    for (const sort of sorts) addNew({ kind: "declared sort", name: names.of(sort.name), sort });
    for (const symbol of operators) {
      const name = names.of(textOf(symbol));
      if (symbol.rank !== undefined) addNew({ kind: "declared", name, symbol });
      else interpreted.set(name, [...(interpreted.get(name) ?? []), symbol]);
    }
    for (const [name, overloads] of interpreted) addNew({ kind: "operators", name, operators: overloads });
    for (const [text, op] of Object.entries(aliases)) {
      const name = names.of(text);
      if (!this.isTakenBySymbol(name)) this.add({ kind: "alias", name, operators: [op] });
    }
    this.terms.addDeclaration(declaration);
  }

  /** Makes the uses of a name errors too. They must not fall back on a meaning that the declaration was to hide. */
  refuse(name: Name, namespace: Namespace, refusal: Refusal): void {
    if (this.isTaken(name, namespace)) return;
    const retired = this.retired[`${namespace}s`].get(name);
    if (retired !== undefined) this.unbind(retired);
    name.own[REFUSALS[namespace]] = refusal;
    this.refused.push([name, namespace]);
  }

  /** Forgets the latest refusals until `size` are left. */
  truncateRefusals(size: number): void {
    for (const [name, namespace] of this.refused.splice(size)) name.own[REFUSALS[namespace]] = undefined;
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

  private isTaken(name: Name, namespace: Namespace): boolean {
    return namespace === "sort" ? this.isTakenBySort(name) : this.isTakenBySymbol(name);
  }

  private isTakenBySymbol(name: Name): boolean {
    const { term, meanings } = name;
    if (term === undefined && meanings?.function === undefined) {
      if (meanings === undefined) return false;
      if (this.overloaded.get(name)?.entry.kind !== "operators") return this.core.has(name);
    }
    return !this.retired.symbols.has(name);
  }

  private isTakenBySort(name: Name): boolean {
    const sort = name.meanings?.sort;
    return sort === this.terms.bool.family || (sort !== this.builtInSorts.get(name) && !this.retired.sorts.has(name));
  }

  private unbind(entry: Entry): void {
    const { name } = entry;
    if ("sort" in entry) {
      name.own.sortRefusal = undefined;
      this.retired.sorts.delete(name);
      name.own.sort = this.builtInSorts.get(name);
    } else {
      const wasRetired = this.retired.symbols.size > 0 && this.retired.symbols.delete(name);
      const { meanings } = name;
      name.term = undefined;
      if (meanings === undefined) return;
      meanings.function = meanings.refusal = undefined;
      const overload = this.overloaded.get(name);
      // An alias stays behind a symbol that hides it.
      if (overload === undefined || !(wasRetired || "operators" in entry)) return;
      meanings.operators = overload.before;
      this.overloaded.delete(name);
    }
  }
}
