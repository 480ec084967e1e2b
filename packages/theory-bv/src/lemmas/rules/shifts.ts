// Shifts (Rath 2024, Lemmas 16 to 18). The rules that cover all amounts at once are in bits.ts.
import { and, eq, not, type Term } from "@polysat/core";
import {
  ashr,
  constantLike,
  equals,
  lshr,
  shl,
  isNegative as signIsSet,
  sub,
  ule,
  ult,
} from "../../language/builders.js";
import { widthOf } from "../../language/sort.js";
import type { LemmaRule, Schema } from "../rule.js";
import { familiesOf, rulesOf } from "../tiers.js";
import {
  isPastWidth,
  isZero,
  keepsZeros,
  lengthAtLeast,
  position,
  powerOfTwo,
  timesPowerOfTwo,
} from "../vocabulary.js";

const rule = rulesOf("saturation");

const isNegative = (p: Term): Term => lengthAtLeast(p, widthOf(p));
/** 2^k·r ≤ p < 2^k·r + 2^k. */
const roundsDown = (p: Term, r: Term, k: number): Term => ult(sub(p, timesPowerOfTwo(r, k)), powerOfTwo(p, k));

function byAmount(name: string, summary: string, schema: (k: number) => Schema): LemmaRule {
  const amount = position(1, ([, q]) => Number(q));
  return familiesOf("linearisation")(name, summary, schema, amount);
}

function byZero(name: string, shift: (p: Term, q: Term) => Term): LemmaRule {
  return rule(`${name}-by-zero`, "a shift by 0 does nothing", (p, q) => ({
    given: [isZero(q)],
    oneOf: [eq(shift(p, q), p)],
  }));
}

function pastWidth(name: string, shift: (p: Term, q: Term) => Term, otherName: string): LemmaRule {
  const schema: Schema = (p, q) => ({ given: [isPastWidth(q)], oneOf: [isZero(shift(p, q))] });
  return rule(`${name}-past-width`, "a shift by the width or more is 0", schema, { "refine-term": otherName });
}

export const shiftRules: readonly LemmaRule[] = [
  pastWidth("shl", shl, "refine-left-shift-past-width"),
  pastWidth("lshr", lshr, "refine-right-shift-past-width"),
  rule("ashr-past-width", "a shift by the width or more leaves the sign, 0", (p, q) => ({
    given: [isPastWidth(q), not(isNegative(p))],
    oneOf: [isZero(ashr(p, q))],
  })),
  rule("ashr-past-width-negative", "a shift by the width or more leaves the sign, −1", (p, q) => ({
    given: [isPastWidth(q), isNegative(p)],
    oneOf: [equals(ashr(p, q), -1n)],
  })),
  byZero("shl", shl),
  byZero("lshr", lshr),
  byZero("ashr", ashr),
  rule("lshr-shrinks", "a right shift is at most its operand", (p, q) => ({ oneOf: [ule(lshr(p, q), p)] }), {
    "refine-term": "refine-right-shift-shrinks",
  }),
  rulesOf("refine-parity")("refine-left-shift-trailing-zeros", "a left shift keeps trailing zeros", (p, q) => ({
    oneOf: [keepsZeros(shl(p, q), p)],
  })),
  rulesOf("refine-term")("refine-arithmetic-shift-sign", "an arithmetic shift keeps the sign", (p, q) => ({
    oneOf: [eq(signIsSet(ashr(p, q)), signIsSet(p))],
  })),
  byAmount("shl-by", "a left shift by k multiplies by 2^k", (k) => (p, q) => ({
    given: [equals(q, BigInt(k))],
    oneOf: [eq(shl(p, q), timesPowerOfTwo(p, k))],
  })),
  byAmount("lshr-by", "a right shift by k divides by 2^k", (k) => (p, q) => ({
    given: [equals(q, BigInt(k))],
    oneOf: [and(roundsDown(p, lshr(p, q), k), ult(lshr(p, q), powerOfTwo(p, widthOf(p) - k)))],
  })),
  byAmount("ashr-by", "an arithmetic shift by k divides by 2^k", (k) => (p, q) => ({
    given: [equals(q, BigInt(k)), not(isNegative(p))],
    oneOf: [and(roundsDown(p, ashr(p, q), k), ult(ashr(p, q), powerOfTwo(p, widthOf(p) - k - 1)))],
  })),
  byAmount("ashr-by-negative", "the same for a negative operand", (k) => (p, q) => ({
    given: [equals(q, BigInt(k)), isNegative(p)],
    oneOf: [and(roundsDown(p, ashr(p, q), k), ule(constantLike(p, -1n << BigInt(widthOf(p) - k - 1)), ashr(p, q)))],
  })),
];
