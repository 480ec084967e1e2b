// Notation for the statements of rules.
import { not, type Term } from "@polysat/core";
import {
  bitAnd,
  bitNot,
  bitOr,
  constantLike,
  equals,
  lshr,
  mul,
  mulOverflows,
  neg,
  shl,
  ule,
} from "../language/builders.js";
import { trailingZeros } from "../language/numbers.js";
import { widthOf } from "../language/sort.js";
import type { LemmaParameters } from "./rule.js";

export const isZero = (p: Term): Term => equals(p, 0n);
export const isNonzero = (p: Term): Term => not(isZero(p));
export const fits = (p: Term, q: Term): Term => not(mulOverflows(p, q));
export const powerOfTwo = (like: Term, k: number): Term => constantLike(like, 1n << BigInt(k));
export const timesPowerOfTwo = (p: Term, k: number): Term => (k === 0 ? p : mul(powerOfTwo(p, k), p));
export const powerOf = (amount: Term): Term => shl(constantLike(amount, 1n), amount);
export const half = (p: Term): Term => lshr(p, constantLike(p, 1n));
export const isPastWidth = (amount: Term): Term => ule(constantLike(amount, BigInt(widthOf(amount))), amount);

/** p has at least the trailing zeros of q. `q | −q` has ones from the lowest set bit of q upwards. */
export const keepsZeros = (p: Term, q: Term): Term => isZero(bitAnd(p, bitNot(bitOr(q, neg(q)))));

/** 2^k divides p, for k from 0 to the width. */
export const parityAtLeast = (p: Term, k: number): Term => isZero(timesPowerOfTwo(p, widthOf(p) - k));

/** p has at least k significant bits, for k from 1 to the width. */
export const lengthAtLeast = (p: Term, k: number): Term => ule(powerOfTwo(p, k - 1), p);

/** The number of trailing zeros, which is the width for 0. */
export function parityOf(value: bigint, width: number): number {
  return value === 0n ? width : trailingZeros(value);
}

/** ⌈√2^width⌉, the least number whose square overflows. */
export function overflowingSquare(width: number): bigint {
  let root = 1n << BigInt((width + 1) >> 1);
  if (width % 2 === 0) return root;
  const square = 1n << BigInt(width);
  for (let next = (root + square / root) >> 1n; next < root; next = (root + square / root) >> 1n) root = next;
  return root + 1n;
}

/** One parameter k, a position in the word that is at least `least`. */
export function position(least: number, choose: (values: readonly bigint[]) => number): LemmaParameters {
  return { ranges: (width) => ({ k: [least, width - 1] }), choose: (values) => [[choose(values)]] };
}
