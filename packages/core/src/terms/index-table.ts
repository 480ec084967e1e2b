import { SortError } from "../errors.js";
import { printSymbol } from "./symbol.js";

/** A sort family or an operator. */
interface Indexed {
  readonly name: string;
  readonly hasBigIndices?: boolean;
}

function allNumbers(indices: readonly (number | bigint)[]): indices is readonly number[] {
  for (let i = 0; i < indices.length; i++) if (typeof indices[i] !== "number") return false;
  return true;
}

/**
 * Indices are numbers, and much code compares, hashes and copies them without knowing their operator. A rounded index
 * would make it confuse two operators. So an index of any size gets a stand-in, its position here plus one half: equal
 * exactly for equal indices, and refused by `BigInt` if it is mistaken for the index itself.
 */
export class IndexTable {
  private readonly all: bigint[] = [];
  /** By hexadecimal text, since V8 hashes a bigint by its lowest word. */
  private readonly positions = new Map<string, number>();

  /** What a sort or term keeps as its `indices`. That may be the given array. */
  numbers(indices: readonly (number | bigint)[], owner: Indexed): readonly number[] {
    if (owner.hasBigIndices) return indices.map((index) => this.standIn(index, owner));
    if (allNumbers(indices)) return indices;
    return indices.map((index) => {
      if (Number.isSafeInteger(Number(index))) return Number(index);
      throw new SortError(`an index of ${printSymbol(owner.name)} is too large: the limit is 2^53 - 1`);
    });
  }

  values(indices: readonly number[]): bigint[] {
    return indices.map((index) => this.all[index - 0.5] ?? BigInt(index));
  }

  private standIn(index: number | bigint, owner: Indexed): number {
    if (typeof index === "number" && this.all[index - 0.5] !== undefined) return index;
    if (index < 0 || (typeof index === "number" && !Number.isSafeInteger(index))) {
      throw new SortError(`an index of ${printSymbol(owner.name)} must be a natural number, and a bigint past 2^53`);
    }
    const key = index.toString(16);
    if (!this.positions.has(key)) this.positions.set(key, this.all.push(BigInt(index)) - 1);
    return (this.positions.get(key) as number) + 0.5;
  }
}
