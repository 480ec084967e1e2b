import type {
  CommandReader,
  Configuration,
  Declaration,
  Locals,
  Sort,
  Term,
  TermTable,
  Vocabulary,
} from "@polysat/core";
import { byPrecedence } from "../../input/precedence.js";
import { Allowance } from "../syntax/allowance.js";
import { Fault, located } from "../syntax/fault.js";
import type { Lexer } from "../syntax/lexer.js";
import { Macro, OpenBody } from "../syntax/macro.js";
import { ConstantReader } from "./constants.js";
import { HookInput } from "./hook-input.js";
import { Resolver } from "./resolver.js";
import { Signature } from "./signature.js";
import { SortReader } from "./sort-reader.js";
import { TermReader } from "./term-reader.js";

/** What gives SMT-LIB text its meaning. A solver is one. */
export interface Language {
  readonly terms: TermTable;
  readonly vocabularies: readonly Vocabulary[];
  readonly configuration: Configuration;
}

/** A formula, with the names that `:named` gave to the whole of it. */
export interface NamedFormula {
  readonly formula: Term;
  readonly names: readonly string[];
}

const NO_NAMES: readonly string[] = [];

class CommandInput extends HookInput implements CommandReader {
  constructor(private readonly reader: Reader) {
    super(reader.lexer, reader.table, reader.sorts);
  }

  term(locals?: Locals): Term {
    this.lexer.next();
    return this.reader.terms.read(locals);
  }
}

function requireWellFormed(command: string, declaration: Declaration | undefined, table: TermTable): void {
  if (typeof declaration !== "object") throw new TypeError(`the command ${command} returned no declaration`);
  const { sorts = [], operators = [], assertions = [], print } = declaration;
  if (assertions.some(({ sort }) => sort !== table.bool)) {
    throw new TypeError(`the command ${command} returned an assertion that is not a formula`);
  }
  const isInterpreted = sorts.some(({ uninterpreted }) => !uninterpreted) || operators.some(({ rank }) => !rank);
  if (isInterpreted && print === undefined) throw new TypeError(`the declaration of ${command} lacks \`print\``);
}

/** The readers of sorts and terms for one term table, with the symbols they share. */
export class Reader {
  readonly table: TermTable;
  readonly signature: Signature;
  readonly sorts: SortReader;
  readonly terms: TermReader;
  readonly resolver: Resolver;
  readonly allowance: Allowance;
  /** The commands of the vocabularies. */
  readonly commands: ReadonlyMap<string, (input: CommandReader) => Declaration>;
  /** Serves one definition after another. */
  readonly body = new OpenBody((op) => {
    const meaning = this.lexer.names.of(op.name).meanings?.function;
    return meaning instanceof Macro && meaning.symbol === op ? meaning : undefined;
  });
  private readonly outermostNames: string[] = [];
  private readonly parameters = new Map<Sort, Term[]>();

  constructor(
    readonly lexer: Lexer,
    language: Language,
    onStep: () => void,
  ) {
    const { terms, configuration } = language;
    const vocabularies = byPrecedence(language.vocabularies);
    const lastFirst = vocabularies.toReversed();
    this.table = terms;
    this.resolver = new Resolver(terms, vocabularies);
    this.allowance = new Allowance(configuration, onStep);
    this.commands = new Map(lastFirst.flatMap(({ commands = {} }) => Object.entries(commands)));
    this.signature = new Signature(lexer.names, terms, vocabularies);
    this.sorts = new SortReader(lexer, terms);
    this.terms = new TermReader({
      lexer,
      terms,
      sorts: this.sorts,
      constants: new ConstantReader(lexer, terms, vocabularies, this.resolver),
      resolver: this.resolver,
      allowance: this.allowance,
      attributes: new Map(lastFirst.flatMap(({ attributes = {} }) => Object.entries(attributes))),
      input: new HookInput(lexer, terms, this.sorts),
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

  /**
   * Reads the rest of a vocabulary's command, whose name is the current token, and adds its sorts and operators. The
   * assertions are left to the caller, and so is truncating the signature if this throws.
   */
  runCommand(name: string): Declaration {
    const { lexer, table } = this;
    const { start } = lexer;
    let declaration: Declaration;
    try {
      declaration = (this.commands.get(name) as (input: CommandReader) => Declaration)(new CommandInput(this));
    } catch (error) {
      throw located(error, start);
    }
    requireWellFormed(name, declaration, table);
    lexer.expect(")", ") at the end of the command");
    this.signature.addDeclaration(declaration, start);
    return declaration;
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
