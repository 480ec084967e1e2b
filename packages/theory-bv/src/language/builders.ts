// Builders for terms over the basis operators. They simplify nothing beyond dropping an operation that does nothing.
import { eq, not, type Operator, type Term, type TermTable } from "@polysat/core";
import * as basis from "./basis.js";
import { bitVecSort, widthOf } from "./sort.js";

function variadic(op: Operator): (...terms: Term[]) => Term {
  return (...terms) => (terms.length === 1 ? terms[0] : terms[0].table.apply(op, terms));
}

function binary(op: Operator): (a: Term, b: Term) => Term {
  return (a, b) => a.table.apply(op, [a, b]);
}

/** The constant `value` modulo 2^width. */
export function bitVec(table: TermTable, width: number, value: bigint): Term {
  return table.constant(bitVecSort(table, width), BigInt.asUintN(width, value));
}

/** The constant `value`, reduced to the width of `term`. */
export function constantLike(term: Term, value: bigint): Term {
  return term.table.constant(term.sort, BigInt.asUintN(widthOf(term), value));
}

/** The value of a bit-vector constant, or undefined for any other bit-vector term. */
export function constantValue(term: Term): bigint | undefined {
  return term.value as bigint | undefined;
}

/** The sum. */
export const add = variadic(basis.addOp);
/** The product, nested to the left. */
export const mul = variadic(basis.mulOp);
/** Bitwise and. */
export const bitAnd = variadic(basis.bitAndOp);
/** Bitwise or. */
export const bitOr = variadic(basis.bitOrOp);
/** Bitwise exclusive or. */
export const bitXor = variadic(basis.bitXorOp);
/** Concatenation, most significant first. */
export const concat = variadic(basis.concatOp);
/** Unsigned quotient. */
export const udiv = binary(basis.udivOp);
/** Unsigned remainder. */
export const urem = binary(basis.uremOp);
/** Shift to the left. */
export const shl = binary(basis.shlOp);
/** Logical shift to the right. */
export const lshr = binary(basis.lshrOp);
/** Arithmetic shift to the right. */
export const ashr = binary(basis.ashrOp);
/** Unsigned a ≤ b. */
export const ule = binary(basis.uleOp);
/** Signed a ≤ b. */
export const sle = binary(basis.sleOp);
/** The unsigned product overflows. */
export const mulOverflows = binary(basis.mulOverflowsOp);

/** Bitwise complement. */
export function bitNot(a: Term): Term {
  return a.table.apply(basis.bitNotOp, [a]);
}

/** The negative, as the product with −1. */
export function neg(a: Term): Term {
  return mul(constantLike(a, -1n), a);
}

/** The difference. */
export function sub(a: Term, b: Term): Term {
  return add(a, neg(b));
}

/** Unsigned a < b. */
export function ult(a: Term, b: Term): Term {
  return not(ule(b, a));
}

/** Signed a < b. */
export function slt(a: Term, b: Term): Term {
  return not(sle(b, a));
}

/** The unsigned sum overflows. */
export function addOverflows(a: Term, b: Term): Term {
  return ult(add(a, b), a);
}

/** The term equals the constant, reduced to its width. */
export function equals(a: Term, value: bigint): Term {
  return eq(a, constantLike(a, value));
}

/** The bits from `high` down to `low`, inclusive. */
export function extract(a: Term, high: number, low: number): Term {
  return low === 0 && high === widthOf(a) - 1 ? a : a.table.apply(basis.extractOp, [a], [high, low]);
}

/** The formula that the bit at `position` is 1. */
export function bitIsSet(a: Term, position: number): Term {
  return equals(extract(a, position, position), 1n);
}

/** The formula that the sign bit is 1. */
export function isNegative(a: Term): Term {
  return bitIsSet(a, widthOf(a) - 1);
}

/** The term with `count` zeros in front. */
export function zeroExtend(a: Term, count: number): Term {
  return count === 0 ? a : concat(bitVec(a.table, count, 0n), a);
}

/** The term with `count` copies of its sign bit in front. */
export function signExtend(a: Term, count: number): Term {
  return count === 0 ? a : a.table.apply(basis.signExtendOp, [a], [count]);
}
