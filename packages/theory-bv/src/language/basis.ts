// The operators that engines must handle. All others are derived from these.
import { Operator, type OperatorDefinition, SortError } from "@polysat/core";
import { folds } from "./folds.js";
import { signed, unsigned } from "./semantics.js";
import { argumentWidth, extension, predicate, sameWidth } from "./signatures.js";
import { bitVecSort, widthOf } from "./sort.js";

function basic(definition: OperatorDefinition): Operator {
  return new Operator({ ...definition, fold: folds[definition.name] as OperatorDefinition["fold"] });
}

function associative(name: string, combine: (a: bigint, b: bigint) => bigint): Operator {
  const evaluate = unsigned((values) => values.reduce(combine));
  return basic({ name, arity: { atLeast: 1 }, commutative: true, sort: sameWidth, evaluate });
}

function binary(name: string, meaning: (a: bigint, b: bigint, width: number) => bigint): Operator {
  const evaluate = unsigned(([a, b], width) => meaning(a, b, width));
  return basic({ name, arity: 2, congruent: true, sort: sameWidth, evaluate });
}

/** The sum of any number of terms. */
export const addOp = associative("bvadd", (a, b) => a + b);
/** Bitwise and of any number of terms. */
export const bitAndOp = associative("bvand", (a, b) => a & b);
/** Bitwise or of any number of terms. */
export const bitOrOp = associative("bvor", (a, b) => a | b);
/** Bitwise exclusive or of any number of terms. */
export const bitXorOp = associative("bvxor", (a, b) => a ^ b);
/** Bitwise complement. */
export const bitNotOp = basic({ name: "bvnot", arity: 1, sort: sameWidth, evaluate: unsigned(([a]) => ~a) });

/** The product of two terms. */
export const mulOp = basic({
  name: "bvmul",
  arity: 2,
  chaining: "left",
  commutative: true,
  congruent: true,
  sort: sameWidth,
  evaluate: unsigned(([a, b]) => a * b),
});

/** Unsigned quotient; all ones for the divisor 0. */
export const udivOp = binary("bvudiv", (a, b) => (b === 0n ? -1n : a / b));
/** Unsigned remainder; the dividend for the divisor 0. */
export const uremOp = binary("bvurem", (a, b) => (b === 0n ? a : a % b));
/** Shift to the left. */
export const shlOp = binary("bvshl", (a, b, width) => (b >= BigInt(width) ? 0n : a << b));
/** Shift to the right, filling with zeros. */
export const lshrOp = binary("bvlshr", (a, b, width) => (b >= BigInt(width) ? 0n : a >> b));
/** Shift to the right, filling with the sign bit. */
export const ashrOp = binary("bvashr", (a, b, width) => {
  return BigInt.asIntN(width, a) >> (b >= BigInt(width) ? BigInt(width) : b);
});

/** Concatenation of any number of terms, most significant first. */
export const concatOp = basic({
  name: "concat",
  arity: { atLeast: 1 },
  congruent: true,
  sort(application) {
    const width = application.args.reduce((sum, _, i) => sum + argumentWidth(application, i), 0);
    return bitVecSort(application.table, width);
  },
  evaluate: unsigned((values, _, { args }) =>
    values.reduce((high, low, i) => (high << BigInt(widthOf(args[i]))) | low),
  ),
});

/** The bits from index `high` down to index `low`, inclusive. */
export const extractOp = basic({
  name: "extract",
  arity: 1,
  indexCount: 2,
  congruent: true,
  sort(application) {
    const [high, low] = application.indices;
    const width = argumentWidth(application, 0);
    if (!(Number.isInteger(low) && 0 <= low && low <= high && high < width)) {
      throw new SortError(
        `(_ extract ${high} ${low}) does not fit (_ BitVec ${width}): it needs ${width} > high >= low >= 0`,
      );
    }
    return bitVecSort(application.table, high - low + 1);
  },
  evaluate: unsigned(([a], _, { indices }) => a >> BigInt(indices[1])),
});

/** Extension by copies of the sign bit. */
export const signExtendOp = basic({
  name: "sign_extend",
  arity: 1,
  indexCount: 1,
  sort: extension,
  evaluate: signed(([a]) => a),
});

/** Unsigned less-or-equal. */
export const uleOp = basic({ name: "bvule", arity: 2, sort: predicate, evaluate: unsigned(([a, b]) => a <= b) });
/** Signed less-or-equal. */
export const sleOp = basic({ name: "bvsle", arity: 2, sort: predicate, evaluate: signed(([a, b]) => a <= b) });

/** The unsigned product does not fit the width. */
export const mulOverflowsOp = basic({
  name: "bvumulo",
  arity: 2,
  commutative: true,
  sort: predicate,
  evaluate: unsigned(([a, b], width) => (a * b) >> BigInt(width) !== 0n),
});

export const basisOperators: readonly Operator[] = [
  ...[addOp, mulOp, udivOp, uremOp, bitAndOp, bitOrOp, bitXorOp, bitNotOp, shlOp, lshrOp, ashrOp],
  ...[concatOp, extractOp, signExtendOp, uleOp, sleOp, mulOverflowsOp],
];
