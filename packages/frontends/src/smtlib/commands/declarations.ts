import { printSymbol, type Sort, type Term } from "@polysat/core";
import { Fault } from "../syntax/fault.js";
import type { Lexer } from "../syntax/lexer.js";
import { Macro, type OpenBody } from "../syntax/macro.js";
import type { Name } from "../syntax/names.js";
import type { Reader } from "../terms/reader.js";
import type { Entry, Namespace } from "../terms/signature.js";

/** Reads what follows the name in a declaration or definition. */
type EntryReader = (reader: Reader, name: Name) => Entry;

const NONE: readonly never[] = [];

/** Moves over the closing parenthesis of a command. Commands do this before they change anything. */
export function endCommand(lexer: Lexer): void {
  lexer.expect(")", ") at the end of the command");
}

function declaration(namespace: Namespace, readEntry: EntryReader): (reader: Reader) => void {
  const expected = `the name of a ${namespace}`;
  return (reader) => {
    const { lexer, signature } = reader;
    const name = lexer.nextSymbol(expected);
    const offset = lexer.start;
    signature.checkFree(name, offset, namespace);
    const entry = readEntry(reader, name);
    endCommand(lexer);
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
function readDefinition(reader: Reader, name: Name, names: readonly Name[], body?: OpenBody): Term {
  const { lexer, sorts, terms, resolver } = reader;
  const range = sorts.readNext();
  lexer.next();
  const { start } = lexer;
  const term = body === undefined ? terms.read() : terms.readBody(names, body);
  if (term.sort === range) return term;
  const converted = resolver.coerce(term, range);
  if (converted === undefined) {
    throw new Fault(start, `the body of ${printSymbol(name.text)} has sort ${term.sort}, but ${range} is declared`);
  }
  body?.adopt(converted, [term]);
  return converted;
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
  const macro = new Macro(table.declareFunction(name.text, domain, term.sort), body, term);
  reader.allowance.define(macro.cost);
  return { kind: "macro", name, macro };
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
  const body = sorts.readNextWith([...placeholders].map(([parameter, { family }]) => [parameter, family]));
  return { kind: "defined sort", name, sort: { parameters: [...placeholders.values()], body } };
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
