import { InternalError, SortError } from "../errors.js";
import { logAs } from "./logging.js";
import type { Sort, Value } from "./sort.js";
import { printIdentifier, printSymbol } from "./symbol.js";
import type { Term } from "./term.js";
import type { TermTable } from "./term-table.js";

/** An operator with arguments, before it has a sort. */
export interface Application {
  readonly table: TermTable;
  readonly op: Operator;
  readonly args: readonly Term[];
  readonly indices: readonly number[];
  /** The sort given with `(as f Sort)`. */
  readonly qualifier: Sort | undefined;
}

/** How SMT-LIB reads a binary operator that is given more than two arguments. */
export type Chaining = "left" | "right" | "chainable";

/** Everything that defines an operator. */
export interface OperatorDefinition {
  readonly name: string;
  /** The exact number of arguments, or the least number of an operator that takes any more. */
  readonly arity: number | { readonly atLeast: number };
  /** The number of numeral indices, as in `(_ extract 7 0)`. Default 0. */
  readonly indexCount?: number;
  /** The indices may have any size. `indices` then holds stand-ins, which `TermTable.bigIndices` turns into values. */
  readonly hasBigIndices?: boolean;
  /** Symbols that are part of the name: the tester `(_ is cons)` has the name `is`, and `["cons"]` here. */
  readonly symbolIndices?: readonly string[];
  /**
   * The operator is written `(name ((x Sort) ...) body)`. Its arguments are the variables and then the body, and the
   * variables occur nowhere outside such bodies. `evaluate` gets one value: a function from values of the variables to
   * the value of the body. Passes and engines know nothing of scopes, so a binder must have `expand`.
   */
  readonly binder?: boolean;
  readonly chaining?: Chaining;
  readonly commutative?: boolean;
  /** The result sort is not determined by the arguments, so the operator is written `(as f Sort)`. */
  readonly qualified?: boolean;
  /** The e-graph looks inside such terms and closes them under congruence. It treats others as leaves. */
  readonly congruent?: boolean;
  /** The result sort. Throws a `SortError` if the arguments or indices do not fit. */
  sort(application: Application): Sort;
  /** The meaning. Models are checked with this alone. */
  evaluate(values: readonly Value[], term: Term): Value;
  /** What the rewriter and the engines compute with. Default: `evaluate`, which then checks its own results. */
  fold?(values: readonly Value[], term: Term): Value;
  /** Makes the operator derived: an equivalent term over other operators, which is all that engines see. */
  expand?(term: Term): Term;
  /** The term in a syntax of its own, given the texts of its arguments. A form or attribute must read it back. */
  print?(args: readonly string[], term: Term): string;
}

/** The sorts of a declared function or constant. */
export interface Rank {
  readonly domain: readonly Sort[];
  readonly range: Sort;
}

type Notation = Pick<Operator, "hasBigIndices" | "symbolIndices" | "binder" | "print">;

const PLAIN: Notation = { hasBigIndices: false, symbolIndices: [], binder: false, print: undefined };

function notationOf(definition: OperatorDefinition): Notation {
  const {
    name,
    hasBigIndices = false,
    symbolIndices = PLAIN.symbolIndices,
    binder = false,
    print,
    expand,
  } = definition;
  if (binder && expand === undefined) {
    throw new TypeError(`the binder ${name} needs \`expand\`, since engines know nothing of scopes`);
  }
  return { hasBigIndices, symbolIndices, binder, print };
}

/** A function symbol. Operators are compared by identity. */
export class Operator {
  static {
    logAs(Operator, (op) => `Operator ${op}`);
  }

  readonly name: string;
  readonly hash: number;
  readonly minArity: number;
  readonly maxArity: number;
  readonly indexCount: number;
  readonly chaining: Chaining | undefined;
  readonly commutative: boolean;
  readonly qualified: boolean;
  readonly congruent: boolean;
  readonly sort: (application: Application) => Sort;
  readonly evaluate: (values: readonly Value[], term: Term) => Value;
  readonly fold: (values: readonly Value[], term: Term) => Value;
  readonly expand: ((term: Term) => Term) | undefined;
  /** Present exactly for uninterpreted symbols, whose meaning a model chooses. */
  readonly rank: Rank | undefined;
  /** Each declared symbol is an operator, so what few operators have takes one field. */
  private readonly notation: Notation;

  /** Defines an interpreted operator. `TermTable.declareFunction` makes the uninterpreted ones. */
  constructor(definition: OperatorDefinition, rank?: Rank, hash = hashName(definition.name)) {
    const { arity } = definition;
    this.name = definition.name;
    this.hash = hash;
    this.minArity = typeof arity === "number" ? arity : arity.atLeast;
    this.maxArity = typeof arity === "number" ? arity : Number.POSITIVE_INFINITY;
    this.indexCount = definition.indexCount ?? 0;
    this.chaining = definition.chaining;
    this.commutative = definition.commutative ?? false;
    this.qualified = definition.qualified ?? false;
    this.congruent = definition.congruent ?? false;
    this.sort = definition.sort;
    this.evaluate = definition.evaluate;
    this.fold = definition.fold ?? definition.evaluate;
    this.expand = definition.expand;
    this.rank = rank;
    this.notation = rank === undefined ? notationOf(definition) : PLAIN;
  }

  get hasBigIndices(): boolean {
    return this.notation.hasBigIndices;
  }

  get symbolIndices(): readonly string[] {
    return this.notation.symbolIndices;
  }

  get binder(): boolean {
    return this.notation.binder;
  }

  get print(): OperatorDefinition["print"] {
    return this.notation.print;
  }

  /** The name in SMT-LIB syntax. */
  toString(): string {
    return printIdentifier(printSymbol(this.name), this.symbolIndices.map(printSymbol));
  }
}

function hashName(name: string): number {
  let hash = 0;
  for (let i = 0; i < name.length; i++) hash = Math.imul(hash ^ name.charCodeAt(i), 0x01000193);
  return hash >> 2;
}

/** Throws a `SortError` that shows both sorts, unless the argument at `position` has the expected one. */
export function expectSort({ op, args }: Application, position: number, expected: Sort): void {
  const actual = args[position].sort;
  if (actual === expected) return;
  const cause =
    actual.table === expected.table ? `has sort ${actual}, but ${expected} is expected` : "belongs to another solver";
  const error = new SortError(`argument ${position + 1} of ${op} ${cause}`);
  throw Object.defineProperty(error, "mismatch", { value: { position, actual, expected } });
}

function sortByRank(application: Application): Sort {
  const { domain, range } = application.op.rank as Rank;
  for (let i = 0; i < domain.length; i++) expectSort(application, i, domain[i]);
  return range;
}

function noMeaning(_values: readonly Value[], term: Term): never {
  throw new InternalError(`${term.op.name} has no meaning outside a model`);
}

/** Many symbols can share a name, so the hash comes from a serial number. */
export function uninterpreted(name: string, rank: Rank, serial: number): Operator {
  const arity = rank.domain.length;
  return new Operator(
    { name, arity, congruent: arity > 0, sort: sortByRank, evaluate: noMeaning },
    rank,
    Math.imul(serial, 0x9e3779b1) >> 2,
  );
}

/** The operator of all constants; `Term.value` tells them apart. */
export const constantOp = new Operator({
  name: "constant",
  arity: 0,
  sort: ({ qualifier }) => qualifier as Sort,
  evaluate: (_values, term) => term.value as Value,
});
