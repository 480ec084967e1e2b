// Rules as users write them: no options, and facts that the library lacks.
import { eq, ite, not, type Term } from "@polysat/core";
import * as bv from "../../src/index.js";

const { add, bitAnd, bitNot, bitOr, bitXor, equals, lemma, lshr, mul, mulOverflows, neg, shl, sub } = bv;
const { udiv, ule, ult, urem } = bv;

export const number = (like: Term, value: bigint | number) => bv.constantLike(like, BigInt(value));
export const call = (name: string, ...args: Term[]) => args[0].table.apply(bv.bitVecOperator(name), args);
export const below = (p: Term) => sub(p, number(p, 1));

export const mask = lemma("mask", (x, p) => ({
  given: [equals(bitAnd(p, below(p)), 0n)],
  oneOf: [eq(urem(x, p), bitAnd(x, below(p)))],
}));

export const userRules = [
  mask,
  lemma("halves", (x, y) => ({
    given: [not(equals(y, 0n)), call("bvuge", x, y)],
    oneOf: [ule(urem(x, y), lshr(x, number(x, 1)))],
  })),
  lemma("square-fits", (x) => ({
    given: [not(mulOverflows(x, x))],
    oneOf: [ule(urem(mul(x, x), number(x, 3)), number(x, 1))],
    on: [mulOverflows(x, x)],
  })),
  lemma("product-by-and-or", (x, y) => ({
    oneOf: [eq(mul(x, y), add(mul(bitAnd(x, y), bitOr(x, y)), mul(bitAnd(x, bitNot(y)), bitAnd(bitNot(x), y))))],
  })),
  lemma("remainder-of-product", (x, y, m) => ({
    given: [not(mulOverflows(x, y))],
    oneOf: [eq(urem(mul(x, y), m), urem(mul(urem(x, m), urem(y, m)), m))],
  })),
  lemma("remainder-of-difference", (x, y, m) => ({
    given: [call("bvugt", x, y), eq(urem(x, m), urem(y, m))],
    oneOf: [equals(urem(sub(x, y), m), 0n)],
  })),
  lemma("quotients-commute", (x, y, z) => ({
    given: [not(equals(y, 0n)), not(equals(z, 0n))],
    oneOf: [eq(udiv(udiv(x, y), z), udiv(udiv(x, z), y))],
  })),
  lemma("shift-and-quotient", (x, y, s) => ({
    given: [not(equals(y, 0n))],
    oneOf: [eq(lshr(udiv(x, y), s), udiv(lshr(x, s), y))],
  })),
  lemma("shift-of-xor", (x, y, s) => ({
    oneOf: [ule(bitXor(lshr(x, s), shl(y, s)), bitOr(lshr(bitOr(x, y), s), shl(bitOr(x, y), s)))],
  })),
  lemma("lowest-bit-divides", (x) => ({ oneOf: [equals(urem(x, bitAnd(x, neg(x))), 0n)] })),
  lemma("xor-triangle", (x, y, z) => ({
    oneOf: [bv.addOverflows(bitXor(x, y), bitXor(y, z)), ule(bitXor(x, z), add(bitXor(x, y), bitXor(y, z)))],
  })),
  lemma("guarded-quotient", (x, y, z) => ({
    given: [ule(x, udiv(number(x, -1), y)), ult(z, y)],
    oneOf: [ule(udiv(mul(x, z), y), udiv(mul(x, y), add(z, number(z, 1))))],
  })),
  lemma("signed-remainder", (x, y) => ({
    oneOf: [eq(call("bvsrem", x, y), call("bvsub", x, mul(call("bvsdiv", x, y), y)))],
  })),
];

/** What may stand for a variable `v` of a rule. `w` is another of its variables, and `a` and `b` are unrelated. */
export const operands: Record<string, (v: Term, w: Term, a: Term, b: Term) => Term> = {
  itself: (v) => v,
  "another variable": (_, w) => w,
  "an odd constant": (v) => number(v, 1_000_003),
  "a small constant": (v) => number(v, 5),
  "a power of two": (v) => number(v, 64),
  "a successor": (v) => add(v, number(v, 1)),
  "a sum": (v, _, a, b) => add(v, a, b),
  "a difference": (v, _, a) => sub(a, v),
  "a negative": (v) => neg(v),
  "a complement": (v) => bitNot(v),
  "a product": (v, _, a) => mul(v, a),
  "a conjunction": (v, _, a) => bitAnd(a, v),
  "a shifted word": (v) => lshr(v, number(v, 8)),
  "a choice": (v, _, a, b) => ite(ult(a, b), v, a),
};
