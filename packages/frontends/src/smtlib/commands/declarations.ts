import { printSymbol, type Sort, type Term } from "@polysat/core";
import { Fault } from "../syntax/fault.js";
import type { Lexer } from "../syntax/lexer.js";
import type { Name } from "../syntax/names.js";
import { Macro, type OpenBody } from "../terms/macro.js";
import type { Reader } from "../terms/reader.js";
import type { Entry } from "../terms/signature.js";

/** Reads what follows the name in a declaration or definition. */
type EntryReader = (reader: Reader, name: Name) => Entry;

const NONE: readonly never[] = [];

/** Moves over the closing parenthesis of a command. Commands do this before they change anything. */
export function endCommand(lexer: Lexer): void {
  lexer.expect(")", ") at the end of the command");
}

function declaration(namespace: "symbol" | "sort", readEntry: EntryReader): (reader: Reader) => void {
  const expected = `the name of a ${namespace}`;
  return (reader) => {
    const { lexer, signature } = reader;
    const name = lexer.nextSymbol(expected);
    const offset = lexer.start;
    signature.checkFree(name, offset, namespace);
    let entry: Entry;
    try {
      entry = readEntry(reader, name);
      endCommand(lexer);
    } catch (error) {
      if (error instanceof Fault)
        signature.refuse(name, error.reason.replace(/^the declaration of .* was refused: /s, ""));
      throw error;
    }
    // An annotation in the body may have taken the name meanwhile.
    signature.checkFree(name, offset, namespace);
    signature.add(entry);
  };
}

function declared({ table, sorts }: Reader, name: Name, domain: readonly Sort[]): Entry {
  return { kind: "declared", name, symbol: table.declareFunction(name.text, domain, sorts.readNext()) };
}

function declareFunction(reader: Reader, name: Name): Entry {
  const domain: Sort[] = [];
  reader.lexer.expect("(", "the list of argument sorts");
  while (reader.lexer.next() !== ")") domain.push(reader.sorts.read());
  return declared(reader, name, domain.length === 0 ? NONE : domain);
}

/** Reads the sort and the body of a definition. */
function readDefinition({ lexer, sorts, terms }: Reader, name: Name, names: readonly Name[], body?: OpenBody): Term {
  const range = sorts.readNext();
  lexer.next();
  const { start } = lexer;
  const term = body === undefined ? terms.read() : terms.readBody(names, body);
  if (term.sort === range) return term;
  throw new Fault(start, `the body of ${printSymbol(name.text)} has sort ${term.sort}, but ${range} is declared`);
}

function defineConstant(reader: Reader, name: Name): Entry {
  return { kind: "defined", name, term: readDefinition(reader, name, NONE) };
}

/** The current symbol, which must be new to the list that has this stamp. */
function newParameter(lexer: Lexer, stamp: number): Name {
  const name = lexer.symbol("the name of a parameter");
  if (name.stamp === stamp) throw new Fault(lexer.start, `there are two parameters named ${printSymbol(name.text)}`);
  name.stamp = stamp;
  return name;
}

function defineFunction(reader: Reader, name: Name): Entry {
  const { lexer, sorts, table, body } = reader;
  lexer.expect("(", "the list of parameters");
  if (lexer.next() === ")") return defineConstant(reader, name);
  const stamp = ++lexer.names.stamp;
  const names: Name[] = [];
  const parameters: Term[] = [];
  for (; lexer.token !== ")"; lexer.next()) {
    if (lexer.token !== "(") throw lexer.unexpected("a parameter (name sort)");
    lexer.next();
    names.push(newParameter(lexer, stamp));
    parameters.push(reader.parameter(parameters.length, sorts.readNext()));
    lexer.expect(")", ") after the sort of the parameter");
  }
  body.start(parameters);
  const term = readDefinition(reader, name, names, body);
  const domain = parameters.map(({ sort }) => sort);
  return { kind: "macro", name, macro: new Macro(table.declareFunction(name.text, domain, term.sort), body, term) };
}

function declareSort({ lexer, table }: Reader, name: Name): Entry {
  return { kind: "declared sort", name, sort: table.declareSort(name.text, lexer.optionalCount(0)) };
}

function defineSort({ lexer, table, sorts }: Reader, name: Name): Entry {
  const placeholders = new Map<Name, Sort>();
  const stamp = ++lexer.names.stamp;
  lexer.expect("(", "the list of sort parameters");
  while (lexer.next() !== ")") {
    placeholders.set(newParameter(lexer, stamp), table.sort(table.declareSort(lexer.name.text)));
  }
  const hidden = [...placeholders.keys()].map(({ own }) => [own, own.sort] as const);
  for (const [parameter, sort] of placeholders) parameter.own.sort = sort.family;
  try {
    return { kind: "defined sort", name, sort: { parameters: [...placeholders.values()], body: sorts.readNext() } };
  } finally {
    for (const [meanings, sort] of hidden) meanings.sort = sort;
  }
}

/** The commands that add a symbol. They need no solver. */
export const declarationCommands: ReadonlyMap<string, (reader: Reader) => void> = new Map([
  ["declare-const", declaration("symbol", (reader, name) => declared(reader, name, NONE))],
  ["declare-fun", declaration("symbol", declareFunction)],
  ["declare-sort", declaration("sort", declareSort)],
  ["define-const", declaration("symbol", defineConstant)],
  ["define-fun", declaration("symbol", defineFunction)],
  ["define-sort", declaration("sort", defineSort)],
]);

/** The commands that declare something that cannot be decided here, with the name of the feature. */
export const unsupportedDeclarations: ReadonlyMap<string, string> = new Map([
  ["declare-datatype", "datatypes"],
  ["declare-datatypes", "datatypes"],
  ["declare-codatatypes", "datatypes"],
  ["declare-sort-parameter", "polymorphic functions"],
  ["define-fun-rec", "recursive functions"],
  ["define-funs-rec", "recursive functions"],
]);
