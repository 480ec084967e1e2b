// Notation for the statements of rules.
import { not, type Term } from "@polysat/core";
import { constantLike, equals, mul, mulOverflows, ule } from "../language/builders.js";
import { trailingZeros } from "../language/numbers.js";
import { widthOf } from "../language/sort.js";
import { type LemmaRule, lemma, type Schema } from "./rule.js";

export const isZero = (p: Term): Term => equals(p, 0n);
export const isNonzero = (p: Term): Term => not(isZero(p));
export const fits = (p: Term, q: Term): Term => not(mulOverflows(p, q));
export const powerOfTwo = (like: Term, k: number): Term => constantLike(like, 1n << BigInt(k));
export const timesPowerOfTwo = (p: Term, k: number): Term => (k === 0 ? p : mul(powerOfTwo(p, k), p));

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

/** Defines rules of one tier, each from a name, a summary and a statement. */
export function rulesOf(tier: string): (name: string, summary: string, schema: Schema) => LemmaRule {
  return (name, summary, schema) => lemma(name, schema, { tier, summary });
}
