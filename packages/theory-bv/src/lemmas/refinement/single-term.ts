// What is cheap to say of one product, quotient, remainder or shift: each clause has a circuit linear in the width.
// The approach is that of Niemetz, Preiner and Zohar, "Scalable Bit-Blasting with Abstractions" (CAV 2024).
import { eq, not, type Term } from "@polysat/core";
import {
  add,
  ashr,
  bitAnd,
  bitIsSet,
  bitNot,
  bitOr,
  constantLike,
  equals,
  isNegative,
  lshr,
  mul,
  mulOverflows,
  neg,
  shl,
  udiv,
  ule,
  ult,
  urem,
} from "../../language/builders.js";
import { widthOf } from "../../language/sort.js";
import type { LemmaRule } from "../rule.js";
import { parityRule, termRule } from "./rule.js";

const isZero = (p: Term): Term => equals(p, 0n);
const isNonzero = (p: Term): Term => not(isZero(p));
const half = (p: Term): Term => lshr(p, constantLike(p, 1n));
/** Ones from the lowest set bit upwards. */
const fromLowestBit = (p: Term): Term => bitOr(p, neg(p));
const isWithin = (p: Term, mask: Term): Term => isZero(bitAnd(p, bitNot(mask)));
const isPastWidth = (amount: Term): Term => ule(constantLike(amount, BigInt(widthOf(amount))), amount);

const products: readonly LemmaRule[] = [
  termRule("product-by-zero", "a product with 0 is 0", (p, q) => ({
    given: [isZero(p)],
    oneOf: [isZero(mul(p, q))],
  })),
  termRule("product-by-one", "1 is neutral in a product", (p, q) => ({
    given: [equals(p, 1n)],
    oneOf: [eq(mul(p, q), q)],
  })),
  termRule(
    "product-grows",
    "a product that does not overflow is at least each factor, unless the other is 0",
    (p, q) => ({
      given: [isNonzero(p)],
      oneOf: [mulOverflows(p, q), ule(q, mul(p, q))],
      on: [mul(p, q)],
    }),
  ),
  parityRule("product-trailing-zeros", "a product has the trailing zeros of each factor", (p, q) => ({
    oneOf: [isWithin(mul(p, q), fromLowestBit(p))],
  })),
  parityRule("product-by-odd", "an odd factor is no zero divisor", (p, q) => ({
    given: [bitIsSet(p, 0), isZero(mul(p, q))],
    oneOf: [isZero(q)],
  })),
];

const quotients: readonly LemmaRule[] = [
  termRule("quotient-by-zero", "a quotient by 0 is all ones", (p, q) => ({
    given: [isZero(q)],
    oneOf: [equals(udiv(p, q), -1n)],
  })),
  termRule("quotient-by-one", "a quotient by 1 is the dividend", (p, q) => ({
    given: [equals(q, 1n)],
    oneOf: [eq(udiv(p, q), p)],
  })),
  termRule("quotient-by-larger", "a quotient by more than the dividend is 0", (p, q) => ({
    given: [ult(p, q)],
    oneOf: [isZero(udiv(p, q))],
  })),
  termRule("quotient-by-smaller", "a quotient by at most the dividend is not 0", (p, q) => ({
    given: [ule(q, p)],
    oneOf: [isNonzero(udiv(p, q))],
  })),
  termRule("quotient-shrinks", "a quotient is at most the dividend", (p, q) => ({
    given: [isNonzero(q)],
    oneOf: [ule(udiv(p, q), p)],
  })),
  termRule("quotient-halves", "a quotient by 2 or more is at most half the dividend", (p, q) => ({
    given: [isNonzero(half(q))],
    oneOf: [ule(udiv(p, q), half(p))],
  })),
  termRule("quotient-below-two", "a quotient by more than half the dividend is at most 1", (p, q) => ({
    given: [ult(half(p), q)],
    oneOf: [isZero(half(udiv(p, q)))],
  })),
];

const remainders: readonly LemmaRule[] = [
  termRule("remainder-below-divisor", "a remainder is less than the divisor", (p, q) => ({
    given: [isNonzero(q)],
    oneOf: [ult(urem(p, q), q)],
  })),
  termRule("remainder-by-zero", "a remainder by 0 is the dividend", (p, q) => ({
    given: [isZero(q)],
    oneOf: [eq(urem(p, q), p)],
  })),
  termRule("remainder-by-larger", "a remainder by more than the dividend is the dividend", (p, q) => ({
    given: [ult(p, q)],
    oneOf: [eq(urem(p, q), p)],
  })),
  termRule("remainder-shrinks", "a remainder is at most the dividend", (p, q) => ({
    oneOf: [ule(urem(p, q), p)],
  })),
  termRule("remainder-by-smaller", "a divisor that fits is subtracted at least once", (p, q) => ({
    given: [ule(q, p)],
    oneOf: [ule(urem(p, q), add(p, neg(q)))],
  })),
];

const shifts: readonly LemmaRule[] = [
  termRule("left-shift-past-width", "a left shift by the width or more is 0", (p, q) => ({
    given: [isPastWidth(q)],
    oneOf: [isZero(shl(p, q))],
  })),
  parityRule("left-shift-trailing-zeros", "a left shift keeps trailing zeros", (p, q) => ({
    oneOf: [isWithin(shl(p, q), fromLowestBit(p))],
  })),
  termRule("right-shift-past-width", "a right shift by the width or more is 0", (p, q) => ({
    given: [isPastWidth(q)],
    oneOf: [isZero(lshr(p, q))],
  })),
  termRule("right-shift-shrinks", "a right shift is at most its operand", (p, q) => ({
    oneOf: [ule(lshr(p, q), p)],
  })),
  termRule("arithmetic-shift-sign", "an arithmetic shift keeps the sign", (p, q) => ({
    oneOf: [eq(isNegative(ashr(p, q)), isNegative(p))],
  })),
];

/** The rules about one operation. */
export const singleTermRules: readonly LemmaRule[] = [...products, ...quotients, ...remainders, ...shifts];
