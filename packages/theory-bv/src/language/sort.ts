import { type Sort, SortError, type SortFamily, type Term, type TermTable } from "@polysat/core";

/** The widest bit-vector sort. */
export const MAX_WIDTH = 2 ** 24;

/** The sorts `(_ BitVec w)`. Their values are bigints in [0, 2^w). */
export const bitVecFamily: SortFamily = {
  name: "BitVec",
  indexCount: 1,
  check([width]) {
    if (!Number.isInteger(width) || width < 1) throw new SortError(`a width must be a positive integer, not ${width}`);
    if (width > MAX_WIDTH) throw new SortError(`the width ${width} is past the limit of ${MAX_WIDTH} bits`);
  },
  cardinality: (sort) => 1n << BigInt(sort.indices[0]),
  valueAt: (position) => position,
  lift(given, { indices: [width] }) {
    if (typeof given !== "number" && typeof given !== "bigint") return undefined;
    if (typeof given === "number" && !Number.isSafeInteger(given)) {
      const advice = Number.isInteger(given) ? ", so it may have been rounded; write it as a bigint" : "";
      throw new RangeError(`${given} is not a safe integer${advice}`);
    }
    const value = BigInt(given);
    if (value !== (value < 0n ? BigInt.asIntN(width, value) : BigInt.asUintN(width, value))) {
      throw new RangeError(`${given} is out of range for ${width} bits, which hold -2^${width - 1} to 2^${width} - 1`);
    }
    return BigInt.asUintN(width, value);
  },
  print(value, { indices: [width] }) {
    const bits = value as bigint;
    return width % 4 === 0
      ? `#x${bits.toString(16).padStart(width / 4, "0")}`
      : `#b${bits.toString(2).padStart(width, "0")}`;
  },
};

/** The bit-vector sort of this width. */
export function bitVecSort(table: TermTable, width: number): Sort {
  return table.sort(bitVecFamily, [width]);
}

/** Whether the term is a bit-vector. */
export function isBitVec(term: Term): boolean {
  return term.sort.family === bitVecFamily;
}

/** The number of bits of a bit-vector term. */
export function widthOf(term: Term): number {
  return term.sort.indices[0];
}
