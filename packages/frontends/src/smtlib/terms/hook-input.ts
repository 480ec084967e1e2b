import {
  type Operator,
  printSymbol,
  type Sort,
  type SortFamily,
  type SyntaxReader,
  type Term,
  type TermReading,
  type TermTable,
} from "@polysat/core";
import { Fault } from "../syntax/fault.js";
import type { Lexer, Token } from "../syntax/lexer.js";
import type { SortReader } from "./sort-reader.js";

const KINDS: Readonly<Record<Token, ReturnType<SyntaxReader["peek"]>>> = {
  "(": "(",
  ")": ")",
  word: "symbol",
  quoted: "symbol",
  keyword: "keyword",
  numeral: "numeral",
  decimal: "literal",
  hashed: "literal",
  string: "literal",
};

/** The lexer as the hooks of vocabularies see it. Its current token is the one that was read last. */
export class HookInput implements SyntaxReader {
  constructor(
    protected readonly lexer: Lexer,
    readonly table: TermTable,
    private readonly sorts: SortReader,
  ) {}

  peek(): ReturnType<SyntaxReader["peek"]> {
    return KINDS[this.lookAhead(() => this.lexer.next())];
  }

  open(): void {
    this.lexer.expect("(");
  }

  close(): void {
    this.lexer.expect(")");
  }

  list<T>(readItem: () => T): T[] {
    const items: T[] = [];
    this.lexer.expect("(", "a list");
    while (this.peek() !== ")") {
      const { position } = this.lexer;
      items.push(readItem());
      if (this.lexer.position === position) throw new TypeError("a vocabulary read nothing for an item of a list");
    }
    this.close();
    return items;
  }

  symbol(): string {
    return this.lexer.nextSymbol().text;
  }

  numeral(): bigint {
    this.lexer.next();
    return this.lexer.bigNumeral();
  }

  sort(locals: ReadonlyMap<string, SortFamily> = new Map()): Sort {
    const { names } = this.lexer;
    return this.sorts.readNextWith([...locals].map(([text, family]) => [names.of(text), family]));
  }

  expression(): string {
    const { lexer } = this;
    lexer.next();
    const { start } = lexer;
    lexer.skipExpression();
    return lexer.textFrom(start);
  }

  lookAhead<T>(read: () => T): T {
    const { start, position } = this.lexer;
    const result = read();
    Object.assign(this.lexer, { start, position });
    return result;
  }

  fail(reason: string): never {
    throw new Fault(this.lexer.start, reason);
  }
}

/** Reads the rest of `(name ((x Sort) ...) body)`. Each binder gets variables of its own, so none is ever captured. */
export function* readBinder(op: Operator, input: SyntaxReader): TermReading {
  const variables = new Map<string, Term>();
  input.list(() => {
    input.open();
    const name = input.symbol();
    if (variables.has(name)) input.fail(`this ${op.name} binds ${printSymbol(name)} twice`);
    variables.set(name, input.table.variable(name, input.sort()));
    input.close();
  });
  if (variables.size === 0) input.fail(`${op.name} needs at least one variable`);
  const body = yield variables;
  return input.table.apply(op, [...variables.values(), body]);
}
