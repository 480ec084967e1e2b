import {
  booleanVocabulary,
  type Declaration,
  type Operator,
  Printer,
  type PrintStyle,
  printSymbol,
  type Sort,
  type SortFamily,
  subterms,
  type Term,
  type TermTable,
} from "@polysat/core";
import { freeSymbols } from "./terms/free-symbols.js";

/** Options of `printScript`. */
export interface PrintOptions {
  /** Functions and constants to declare even if no formula uses them. */
  readonly symbols?: readonly Operator[];
  /** Sorts and operators from commands of vocabularies, to declare even if no formula uses them. */
  readonly declarations?: readonly Declaration[];
  /** The argument of `set-logic`. Default `ALL`. */
  readonly logic?: string;
}

/** Shared subterms up to this length are repeated, because that reads better than a definition. */
const LONGEST_REPEATED = 48;

/** Code can give two things one name, or a name that SMT-LIB cannot write. In a script, each needs its own. */
class Namespace {
  private readonly taken = new Set<string>();
  private suffix = 0;

  reserve(name: string): void {
    this.taken.add(name);
  }

  fresh(wish: string): string {
    const stem = wish.replace(/[|\\]/g, "_");
    let name = stem;
    while (this.taken.has(name)) name = `${stem}!${++this.suffix}`;
    this.taken.add(name);
    return name;
  }
}

/** The declarations and definitions that some formulas need. Each is written when its name is first asked for. */
class Preamble {
  readonly lines: string[] = [];
  private readonly sortSpace = new Namespace();
  private readonly symbolSpace = new Namespace();
  private readonly names = new Map<Operator | SortFamily, string>();
  private readonly reserved = new Set<Sort | Operator | Declaration>();
  private readonly written = new Set<Declaration>();
  private readonly style: PrintStyle = {
    nameOf: (named) => this.nameOf(named),
    freshName: (wish) => this.symbolSpace.fresh(wish),
  };
  private readonly printer = new Printer(this.style);

  constructor(private readonly table: TermTable | undefined) {
    this.sortSpace.reserve("Bool");
    for (const name of ["true", "false", ...booleanVocabulary.operators.map((op) => op.name)]) {
      this.symbolSpace.reserve(name);
    }
  }

  /** Writes all that the formulas need, and returns their texts. The symbols are declared in their order. */
  introduce(formulas: readonly Term[], { symbols = [], declarations = [] }: PrintOptions): string[] {
    const terms = subterms(formulas);
    for (const term of terms) this.reserveFor(term);
    for (const symbol of symbols) this.reserveForOperator(symbol);
    for (const declaration of declarations) this.reserveForDeclaration(declaration);
    for (const declaration of declarations) this.write(declaration);
    for (const symbol of [...symbols, ...freeSymbols(terms)]) this.nameOf(symbol);
    // A constant is printed by its sort, which does not ask for names.
    for (const sort of new Set(terms.map((term) => term.sort))) this.printer.sort(sort);
    const abbreviate = (term: Term, text: string, isShared: boolean): string =>
      isShared && text.length > LONGEST_REPEATED ? this.define(term, text) : text;
    return new Printer({ ...this.style, abbreviate }).terms(formulas);
  }

  /** Keeps the names that cannot change away from those that can. */
  private reserveFor(part: Sort | Term): void {
    if ("op" in part) {
      if (part.value === undefined) this.reserveForOperator(part.op);
      this.reserveFor(part.sort);
    } else if (this.isNew(part)) {
      if (!part.family.uninterpreted) this.sortSpace.reserve(part.family.name);
      this.reserveForDeclaration(part.table.declarationOf(part.family));
      for (const parameter of part.parameters) this.reserveFor(parameter);
    }
  }

  private reserveForOperator(op: Operator): void {
    if (!this.isNew(op)) return;
    if (op.rank !== undefined) for (const sort of [...op.rank.domain, op.rank.range]) this.reserveFor(sort);
    else {
      this.symbolSpace.reserve(op.name);
      this.reserveForDeclaration(this.table?.declarationOf(op));
    }
  }

  private reserveForDeclaration(declaration: Declaration | undefined): void {
    if (declaration === undefined || !this.isNew(declaration)) return;
    for (const family of declaration.sorts ?? []) if (!family.uninterpreted) this.sortSpace.reserve(family.name);
    for (const op of declaration.operators ?? []) this.reserveForOperator(op);
    declaration.print?.((part) => {
      for (const piece of "op" in part ? subterms([part]) : [part]) this.reserveFor(piece);
      return "";
    });
  }

  private isNew(thing: Sort | Operator | Declaration): boolean {
    return this.reserved.size < this.reserved.add(thing).size;
  }

  private nameOf(named: Operator | SortFamily): string {
    let name = this.names.get(named);
    if (name === undefined) {
      name = this.declare(named);
      this.names.set(named, name);
    }
    return name;
  }

  private declare(named: Operator | SortFamily): string {
    if ("valueAt" in named) {
      if (named.uninterpreted) {
        const name = this.sortSpace.fresh(named.name);
        this.lines.push(`(declare-sort ${printSymbol(name)} ${named.arity ?? 0})`);
        return name;
      }
    } else if (named.rank !== undefined) {
      const [range, ...domain] = [named.rank.range, ...named.rank.domain].map((sort) => this.printer.sort(sort));
      const name = this.symbolSpace.fresh(named.name);
      this.lines.push(`(declare-fun ${printSymbol(name)} (${domain.join(" ")}) ${range})`);
      return name;
    }
    this.write(this.table?.declarationOf(named));
    return named.name;
  }

  private write(declaration: Declaration | undefined): void {
    if (declaration?.print === undefined || this.written.has(declaration)) return;
    this.written.add(declaration);
    const { printer } = this;
    const command = declaration.print((part) => {
      if (!("op" in part)) return printer.sort(part);
      for (const { sort } of subterms([part])) printer.sort(sort);
      return printer.term(part);
    });
    this.lines.push(command);
  }

  private define({ sort }: Term, text: string): string {
    const name = this.symbolSpace.fresh(`t${this.lines.length}`);
    this.lines.push(`(define-fun ${name} () ${this.printer.sort(sort)} ${text})`);
    return name;
  }
}

/** The texts of some formulas, and the commands that must come before them. Shared parts are written once. */
export function printFormulas(
  formulas: readonly Term[],
  options: PrintOptions = {},
  table: TermTable | undefined = formulas[0]?.table ?? options.symbols?.[0]?.rank?.range.table,
): { readonly preamble: readonly string[]; readonly texts: readonly string[] } {
  const preamble = new Preamble(table);
  return { texts: preamble.introduce(formulas, options), preamble: preamble.lines };
}

/** A script that declares the formulas' symbols, asserts the formulas and checks. */
export function printScript(formulas: readonly Term[], options: PrintOptions = {}, table?: TermTable): string {
  const { preamble, texts } = printFormulas(formulas, options, table);
  const logic = `(set-logic ${printSymbol(options.logic ?? "ALL")})`;
  return `${[logic, ...preamble, ...texts.map((text) => `(assert ${text})`), "(check-sat)"].join("\n")}\n`;
}
