import {
  booleanVocabulary,
  type Operator,
  printSymbol,
  type Rank,
  type Sort,
  type SortFamily,
  subterms,
  type Term,
} from "@polysat/core";

/** Options of `printScript`. */
export interface PrintOptions {
  /** Functions and constants to declare even if no formula uses them. */
  readonly symbols?: readonly Operator[];
  /** The argument of `set-logic`. Default `ALL`. */
  readonly logic?: string;
}

/** Shared subterms up to this length are repeated, because that reads better than a definition. */
const LONGEST_REPEATED = 48;

/** Code can give two things one name, or a name that SMT-LIB cannot write. In a script, each needs its own. */
class Namer<T> {
  private readonly taken: Set<string>;
  private readonly names = new Map<T, string>();
  private suffix = 0;

  constructor(reserved: Iterable<string>) {
    this.taken = new Set(reserved);
  }

  /** The symbol of a thing that has one, else undefined. */
  get(thing: T): string | undefined {
    return this.names.get(thing);
  }

  assign(thing: T, wish: string): string {
    const stem = wish.replace(/[|\\]/g, "_");
    let name = stem;
    while (this.taken.has(name)) name = `${stem}!${++this.suffix}`;
    this.taken.add(name);
    this.names.set(thing, printSymbol(name));
    return printSymbol(name);
  }
}

/** The uninterpreted symbols of some formulas. */
export function symbolsOf(formulas: readonly Term[]): Operator[] {
  return [...new Set(subterms(formulas).flatMap(({ op }) => (op.rank === undefined ? [] : [op])))];
}

function familiesIn(sort: Sort): SortFamily[] {
  return [sort.family, ...sort.parameters.flatMap(familiesIn)];
}

class ScriptPrinter {
  readonly lines: string[] = [];
  private readonly sortNames: Namer<SortFamily>;
  private readonly names: Namer<Operator | Term>;
  private readonly texts = new Map<Term, string>();

  /** Declares the symbols with their sorts. */
  constructor(terms: readonly Term[], extra: readonly Operator[]) {
    const operators = [...new Set([...extra, ...terms.map(({ op }) => op)])];
    const declared = operators.filter(({ rank }) => rank !== undefined);
    const ranks = declared.flatMap(({ rank }) => [...(rank as Rank).domain, (rank as Rank).range]);
    const families = [...new Set([...new Set([...ranks, ...terms.map(({ sort }) => sort)])].flatMap(familiesIn))];
    const applied = terms.filter(({ op, value }) => op.rank === undefined && value === undefined).map(({ op }) => op);
    this.names = new Namer(["true", "false", ...[...booleanVocabulary.operators, ...applied].map(({ name }) => name)]);
    this.sortNames = new Namer(["Bool", ...families.filter((family) => !family.uninterpreted).map(({ name }) => name)]);
    for (const family of families.filter(({ uninterpreted }) => uninterpreted)) {
      this.lines.push(`(declare-sort ${this.sortNames.assign(family, family.name)} ${family.arity ?? 0})`);
    }
    for (const symbol of declared) {
      const { domain, range } = symbol.rank as Rank;
      const sorts = `(${domain.map((sort) => this.sort(sort)).join(" ")}) ${this.sort(range)}`;
      this.lines.push(`(declare-fun ${this.names.assign(symbol, symbol.name)} ${sorts})`);
    }
  }

  /** Prepares the text of a term whose arguments have theirs. */
  add(term: Term, isShared: boolean): void {
    let text = this.head(term);
    for (const arg of term.args) text += ` ${this.texts.get(arg)}`;
    if (term.args.length > 0) text = `(${text})`;
    if (isShared && !term.isVariable && text.length > LONGEST_REPEATED) {
      const name = this.names.assign(term, `t${this.lines.length}`);
      this.lines.push(`(define-fun ${name} () ${this.sort(term.sort)} ${text})`);
      text = name;
    }
    this.texts.set(term, text);
  }

  assert(formula: Term): void {
    this.lines.push(`(assert ${this.texts.get(formula)})`);
  }

  private head({ op, value, sort, indices }: Term): string {
    if (value !== undefined) return sort.print(value);
    const name = this.names.get(op) ?? printSymbol(op.name);
    const indexed = indices.length === 0 ? name : `(_ ${name} ${indices.join(" ")})`;
    return op.qualified ? `(as ${indexed} ${this.sort(sort)})` : indexed;
  }

  private sort({ family, indices, parameters }: Sort): string {
    const name = this.sortNames.get(family) ?? printSymbol(family.name);
    const indexed = indices.length === 0 ? name : `(_ ${name} ${indices.join(" ")})`;
    return parameters.length === 0 ? indexed : `(${indexed} ${parameters.map((sort) => this.sort(sort)).join(" ")})`;
  }
}

/** A script that declares the formulas' symbols, asserts the formulas and checks. Shared parts are written once. */
export function printScript(formulas: readonly Term[], { symbols = [], logic = "ALL" }: PrintOptions = {}): string {
  const terms = subterms(formulas);
  const used = new Set<Term>();
  const shared = new Set<Term>();
  for (const term of formulas.concat(terms.flatMap(({ args }) => args))) (used.has(term) ? shared : used).add(term);
  const printer = new ScriptPrinter(terms, symbols);
  for (const term of terms) printer.add(term, shared.has(term));
  for (const formula of formulas) printer.assert(formula);
  return `(set-logic ${printSymbol(logic)})\n${printer.lines.map((line) => `${line}\n`).join("")}(check-sat)\n`;
}
