import type { Sort, Term, TermTable, Vocabulary } from "@polysat/core";
import { Fault } from "../syntax/fault.js";
import type { Lexer } from "../syntax/lexer.js";
import { ConstantReader } from "./constants.js";
import { OpenBody } from "./macro.js";
import { Signature } from "./signature.js";
import { SortReader } from "./sort-reader.js";
import { TermReader } from "./term-reader.js";

/** What gives SMT-LIB text its meaning. A solver is one. */
export interface Language {
  readonly terms: TermTable;
  readonly vocabularies: readonly Vocabulary[];
}

/** A formula, with the names that `:named` gave to the whole of it. */
export interface NamedFormula {
  readonly formula: Term;
  readonly names: readonly string[];
}

const NO_NAMES: readonly string[] = [];

/** The readers of sorts and terms for one term table, with the symbols they share. */
export class Reader {
  readonly table: TermTable;
  readonly signature: Signature;
  readonly sorts: SortReader;
  readonly terms: TermReader;
  /** Serves one definition after another. */
  readonly body = new OpenBody();
  private readonly outermostNames: string[] = [];
  private readonly parameters = new Map<Sort, Term[]>();

  constructor(
    readonly lexer: Lexer,
    { terms, vocabularies }: Language,
    onStep: () => void,
  ) {
    this.table = terms;
    this.signature = new Signature(lexer.names, terms, vocabularies);
    this.sorts = new SortReader(lexer, terms);
    this.terms = new TermReader({
      lexer,
      terms,
      sorts: this.sorts,
      constants: new ConstantReader(lexer, terms, vocabularies),
      onStep,
      onLabel: ({ name, term, offset, outermost }) => {
        this.signature.checkFree(name, offset, "symbol");
        this.signature.add({ kind: "label", name, term });
        if (outermost) this.outermostNames.push(name.text);
      },
    });
  }

  /** The variable that stands for a parameter. All definitions use the same ones, and so share their subterms. */
  parameter(position: number, sort: Sort): Term {
    if (!this.parameters.has(sort)) this.parameters.set(sort, []);
    const variables = this.parameters.get(sort) as Term[];
    variables[position] ??= this.table.variable(`parameter ${position}`, sort);
    return variables[position];
  }

  /** Reads the Boolean term that starts at the current token. */
  readFormula(): NamedFormula {
    const { start } = this.lexer;
    if (this.outermostNames.length > 0) this.outermostNames.length = 0;
    const formula = this.terms.read();
    if (formula.sort !== this.table.bool)
      throw new Fault(start, `this term has sort ${formula.sort}, but Bool is expected`);
    return { formula, names: this.outermostNames.length === 0 ? NO_NAMES : [...this.outermostNames] };
  }
}
