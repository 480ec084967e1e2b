import { logAs } from "./logging.js";
import type { TermTable } from "./term-table.js";

/** What a term denotes: a boolean, a bigint (bit-vectors, declared sorts), or whatever a theory chooses. */
export type Value = boolean | bigint | number | string | object;

/** Two values of one sort are equal exactly if their keys are identical. */
export type ValueKey = boolean | bigint | number | string;

/** The declared sorts that are finite in a model, each with all its values. Any other has infinitely many. */
export type Universes = ReadonlyMap<Sort, readonly Value[]>;

/** A sort constructor such as `Bool`, `BitVec` or `Array`, with the meaning of its values. */
export interface SortFamily {
  readonly name: string;
  /** The number of numeral indices, as in `(_ BitVec 8)`. Default 0. */
  readonly indexCount?: number;
  /** The indices may have any size. Read them from `Sort.bigIndices`, since `Sort.indices` then holds stand-ins. */
  readonly hasBigIndices?: boolean;
  /** The number of sort parameters, as in `(Array I E)`. Default 0. */
  readonly arity?: number;
  /** True for the sorts that users declare. */
  readonly uninterpreted?: boolean;
  /** Throws a `SortError` if the indices are out of range. */
  check?(indices: readonly number[]): void;
  /** The same for a family with `hasBigIndices`. */
  checkBigIndices?(indices: readonly bigint[]): void;
  /** The number of values. Absent or undefined means more than any query can exhaust. */
  cardinality?(sort: Sort, universes?: Universes): bigint | undefined;
  /** Enumerates distinct values for `0 <= position < cardinality`. Position 0 is the default value. */
  valueAt(position: bigint, sort: Sort, universes?: Universes): Value;
  /** The value as an SMT-LIB term. */
  print(value: Value, sort: Sort): string;
  /**
   * The value that a JavaScript value stands for in the typed API, as the 3 in `x.eq(3)` does. Undefined if values of its
   * type stand for none. Throws a `RangeError` if it is out of range, or is a number that may have been rounded.
   */
  lift?(given: unknown, sort: Sort): Value | undefined;
  /** Required if values are objects. */
  key?(value: Value, sort: Sort): ValueKey;
  /**
   * For a family with parameters: the value as it is in a model with these universes. It must hold nothing outside them,
   * and its key must be right for them. A family that has this also heeds `universes` in `cardinality` and `valueAt`.
   * Without it, a query that needs a parameter to be finite is answered `unknown`.
   */
  confine?(value: Value, sort: Sort, universes: Universes): Value;
}

/** An instance of a sort family. Sorts of one table are interned, so `===` compares them. */
export class Sort {
  static {
    logAs(Sort, String);
  }

  private indexValues: readonly bigint[] | undefined = undefined;

  /** Use `TermTable.sort`. */
  constructor(
    readonly table: TermTable,
    readonly id: number,
    readonly family: SortFamily,
    readonly indices: readonly number[],
    readonly parameters: readonly Sort[],
    private readonly text: string,
  ) {}

  /** The indices as bigints. They are exact at any size. */
  get bigIndices(): readonly bigint[] {
    this.indexValues ??= this.table.bigIndices(this.indices);
    return this.indexValues;
  }

  /** The value of symbols that nothing constrains. */
  get defaultValue(): Value {
    return this.family.valueAt(0n, this);
  }

  /** The number of values, or undefined if they cannot be exhausted. */
  get cardinality(): bigint | undefined {
    return this.family.cardinality?.(this);
  }

  /** The number of values in a model with these universes. */
  cardinalityIn(universes: Universes): bigint | undefined {
    const universe = universes.get(this);
    return universe === undefined ? this.family.cardinality?.(this, universes) : BigInt(universe.length);
  }

  /** Enumerates the values in a model with these universes. */
  valueIn(universes: Universes, position: bigint): Value {
    return universes.get(this)?.[Number(position)] ?? this.family.valueAt(position, this, universes);
  }

  /** A primitive that identifies the value within this sort. */
  key(value: Value): ValueKey {
    return this.family.key === undefined ? (value as ValueKey) : this.family.key(value, this);
  }

  /** The value as it is in a model with these universes. What lies outside a universe becomes its first value. */
  confine(value: Value, universes: Universes): Value {
    const universe = universes.get(this);
    if (universe !== undefined) return universe.includes(value) ? value : universe[0];
    return this.family.confine?.(value, this, universes) ?? value;
  }

  /** The value as an SMT-LIB term. */
  print(value: Value): string {
    return this.family.print(value, this);
  }

  /** The sort in SMT-LIB syntax. */
  toString(): string {
    return this.text;
  }
}
