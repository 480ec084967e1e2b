import { printSymbol, type Sort, SortError, type SortFamily, type TermTable } from "@polysat/core";
import { Fault, located } from "../syntax/fault.js";
import type { Lexer } from "../syntax/lexer.js";
import type { Name, SortAlias } from "../syntax/names.js";
import { unknownName } from "./diagnosis.js";
import { type Indices, readIndices } from "./identifiers.js";

/** Code that works on sorts recurses into them, and a few `define-sort` can describe one of exponential size. */
const MOST_CONSTRUCTORS = 500;
const NONE: readonly never[] = [];

/** The number of constructors. `sizes` has those of the sorts that are to take the place of placeholders. */
function sizeOf(sort: Sort, sizes?: ReadonlyMap<Sort, number>): number {
  return sizes?.get(sort) ?? sort.parameters.reduce((size, parameter) => size + sizeOf(parameter, sizes), 1);
}

function isSameIndex(a: Indices, b: Indices): boolean {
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
    if (name === this.underscore) {
      const indexed = lexer.nextSymbol("the name of a sort");
      lexer.expect("numeral", "a numeral as index");
      return this.build(start, indexed, readIndices(lexer), NONE);
    }
    if (name.meanings?.sort === undefined) throw unknownName(lexer.start, name, "sort", lexer.names);
    const parameters: Sort[] = [];
    while (lexer.next() !== ")") parameters.push(this.read(depth + 1));
    return this.build(start, name, NONE, parameters);
  }

  /** Moves on to a sort, and reads it. */
  readNext(): Sort {
    this.lexer.next();
    return this.read();
  }

  /** `readNext`, with further names of sorts that hide any others. */
  readNextWith(locals: readonly (readonly [Name, SortFamily])[]): Sort {
    const hidden = locals.map(([{ own }]) => [own, { sort: own.sort, sortRefusal: own.sortRefusal }] as const);
    for (const [{ own }, sort] of locals) Object.assign(own, { sort, sortRefusal: undefined });
    try {
      return this.readNext();
    } finally {
      for (const [meanings, before] of hidden) Object.assign(meanings, before);
    }
  }

  private build(offset: number, name: Name, indices: Indices, parameters: readonly Sort[]): Sort {
    const { own } = name;
    const meaning = own.sort;
    if (meaning === undefined || own.sortRefusal !== undefined)
      throw unknownName(offset, name, "sort", this.lexer.names);
    const latest = own.latestSort;
    if (latest?.family === meaning && parameters.length === 0 && isSameIndex(latest.indices, indices)) return latest;
    try {
      if (typeof meaning !== "function" && !("body" in meaning)) {
        if (parameters.reduce((size, sort) => size + sizeOf(sort), 1) > MOST_CONSTRUCTORS) throw tooLarge(offset);
        const sort = this.terms.sort(meaning, indices, parameters);
        if (parameters.length === 0) own.latestSort = sort;
        return sort;
      }
      const alias: SortAlias =
        typeof meaning === "function" ? { parameters: NONE, body: meaning(this.terms) } : meaning;
      if (indices.length > 0 || parameters.length !== alias.parameters.length) {
        throw new SortError(`sort ${printSymbol(name.text)} takes ${alias.parameters.length} parameters and no index`);
      }
      if (parameters.length === 0) return alias.body;
      const sizes = new Map(alias.parameters.map((placeholder, i) => [placeholder, sizeOf(parameters[i])]));
      if (sizeOf(alias.body, sizes) > MOST_CONSTRUCTORS) throw tooLarge(offset);
      return this.instantiate(alias.body, alias, parameters);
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
