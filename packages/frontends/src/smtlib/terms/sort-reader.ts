import { printSymbol, type Sort, SortError, type TermTable } from "@polysat/core";
import { Fault } from "../syntax/fault.js";
import type { Lexer } from "../syntax/lexer.js";
import type { Name, SortAlias } from "../syntax/names.js";
import { unknownName } from "./diagnosis.js";

/** Code that works on sorts recurses into them, and a few `define-sort` can describe one of exponential size. */
const MOST_CONSTRUCTORS = 500;
const NONE: readonly never[] = [];

/** Reads the numerals of an indexed identifier, and its closing parenthesis. */
export function readIndices(lexer: Lexer): number[] {
  lexer.next();
  const indices = [lexer.count("a numeral as index")];
  while (lexer.next() !== ")") indices.push(lexer.count("a numeral as index"));
  return indices;
}

/** Turns a `SortError` into a fault at the offset. Returns any other error as it is. */
export function located(error: unknown, offset: number): unknown {
  return error instanceof SortError ? new Fault(offset, error.message) : error;
}

function sizeOf(sort: Sort): number {
  return sort.parameters.reduce((size, parameter) => size + sizeOf(parameter), 1);
}

function isSameIndex(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && (a.length === 0 || (a.length === 1 && a[0] === b[0]));
}

function tooLarge(offset: number): Fault {
  return new Fault(offset, `this sort is past the limit of ${MOST_CONSTRUCTORS} constructors`);
}

/** Reads sorts. Their constructors come from the names, so it knows none itself. */
export class SortReader {
  private readonly underscore: Name;

  constructor(
    private readonly lexer: Lexer,
    private readonly terms: TermTable,
  ) {
    this.underscore = lexer.names.of("_");
  }

  /** Reads the sort that starts at the current token. */
  read(depth = 0): Sort {
    const { lexer } = this;
    const { start } = lexer;
    if (lexer.token !== "(") return this.build(start, lexer.symbol("a sort"), NONE, NONE);
    if (depth > MOST_CONSTRUCTORS) throw tooLarge(start);
    const name = lexer.nextSymbol("the name of a sort");
    if (name === this.underscore)
      return this.build(start, lexer.nextSymbol("the name of a sort"), readIndices(lexer), NONE);
    if (name.meanings?.sort === undefined) throw unknownName(lexer.start, name, "sort", lexer.names);
    const parameters: Sort[] = [];
    while (lexer.next() !== ")") parameters.push(this.read(depth + 1));
    const sort = this.build(start, name, NONE, parameters);
    if (sizeOf(sort) > MOST_CONSTRUCTORS) throw tooLarge(start);
    return sort;
  }

  /** Moves on to a sort, and reads it. */
  readNext(): Sort {
    this.lexer.next();
    return this.read();
  }

  private build(offset: number, name: Name, indices: readonly number[], parameters: readonly Sort[]): Sort {
    const meaning = name.meanings?.sort;
    if (meaning === undefined) throw unknownName(offset, name, "sort", this.lexer.names);
    const { own } = name;
    const latest = own.latestSort;
    if (latest?.family === meaning && parameters.length === 0 && isSameIndex(latest.indices, indices)) return latest;
    try {
      if (!("body" in meaning)) {
        const sort = this.terms.sort(meaning, indices, parameters);
        if (parameters.length === 0) own.latestSort = sort;
        return sort;
      }
      if (indices.length > 0 || parameters.length !== meaning.parameters.length) {
        throw new SortError(
          `sort ${printSymbol(name.text)} takes ${meaning.parameters.length} parameters and no index`,
        );
      }
      return parameters.length === 0 ? meaning.body : this.instantiate(meaning.body, meaning, parameters);
    } catch (error) {
      throw located(error, offset);
    }
  }

  private instantiate(sort: Sort, alias: SortAlias, actual: readonly Sort[]): Sort {
    const position = alias.parameters.indexOf(sort);
    if (position >= 0) return actual[position];
    const parameters = sort.parameters.map((parameter) => this.instantiate(parameter, alias, actual));
    return this.terms.sort(sort.family, sort.indices, parameters);
  }
}
