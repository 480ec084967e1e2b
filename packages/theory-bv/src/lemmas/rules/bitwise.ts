// The algebra of `and` and `or` (Rath 2024, Lemmas 14 and 15), and how `and` acts on masks and fields.
import { eq, not, type Term } from "@polysat/core";
import * as bv from "../../language/builders.js";
import { bitLength, trailingZeros } from "../../language/numbers.js";
import { widthOf } from "../../language/sort.js";
import type { LemmaParameters, LemmaRule } from "../rule.js";
import { familiesOf, rulesOf } from "../tiers.js";
import { isZero, parityAtLeast, position, powerOf, powerOfTwo } from "../vocabulary.js";

const { add, bitAnd, bitIsSet, bitOr, equals, sub, ule, ult, urem } = bv;
const rule = rulesOf("saturation");
const special = rulesOf("linearisation");
const word = rulesOf("integer-words");
const byValue = familiesOf("integer-values");
const byBit = familiesOf("integer-bits");

const belowSign = (p: Term): Term => bv.extract(p, Math.max(0, widthOf(p) - 2), 0);

/** Matching has no breaks, and trying every position of a wider word takes seconds. So only its ends are tried. */
const WIDEST_SEARCHED = 4096;
const POSITIONS_AT_EACH_END = 512;

/** Any position, the most significant first, since that says most about the order. */
const anyPosition: LemmaParameters = {
  ranges: (width) => ({ k: [0, width - 1] }),
  *choose(_, width) {
    const tried = width > WIDEST_SEARCHED ? POSITIONS_AT_EACH_END : width;
    for (let k = width - 1; k >= 0; k--) if (k < tried || k >= width - tried) yield [k];
  },
};

// biome-ignore format: a rule's name and meaning, then its statement
export const bitwiseRules: readonly LemmaRule[] = [
  rule("and-shrinks", "a conjunction is at most each operand", (p, q) => ({ oneOf: [ule(bitAnd(p, q), p)] })),
  rule("or-grows", "a disjunction is at least each operand", (p, q) => ({ oneOf: [ule(p, bitOr(p, q))] })),
  rule("and-of-odd", "a conjunction of odd words is odd", (p, q) => ({
    given: [parityAtLeast(bitAnd(p, q), 1)],
    oneOf: [parityAtLeast(p, 1), parityAtLeast(q, 1)],
  })),
  rule("and-of-even", "a conjunction with an even word is even", (p, q) => ({
    given: [parityAtLeast(p, 1)],
    oneOf: [parityAtLeast(bitAnd(p, q), 1)],
  })),
  special("and-zero", "0 absorbs `and`", (p, q) => ({ given: [isZero(p)], oneOf: [isZero(bitAnd(p, q))] })),
  special("and-ones", "−1 is neutral in `and`", (p, q) => ({ given: [equals(p, -1n)], oneOf: [eq(bitAnd(p, q), q)] })),
  special("and-equal", "`and` is idempotent", (p, q) => ({
    given: [eq(p, q)],
    oneOf: [eq(bitAnd(p, q), p)],
  }), { "integer-words": "and-of-equals" }),
  special("or-ones", "−1 absorbs `or`", (p, q) => ({ given: [equals(p, -1n)], oneOf: [equals(bitOr(p, q), -1n)] })),
  special("or-zero", "0 is neutral in `or`", (p, q) => ({ given: [isZero(p)], oneOf: [eq(bitOr(p, q), q)] })),
  special("or-equal", "`or` is idempotent", (p, q) => ({ given: [eq(p, q)], oneOf: [eq(bitOr(p, q), p)] })),
  word("and-of-complements", "complements share no bit", (p, q) => ({
    given: [eq(p, bv.bitNot(q))],
    oneOf: [isZero(bitAnd(p, q))],
  })),
  rule("and-splits-word", "a mask and its complement split a word in two", (p, q, r) => ({
    given: [equals(add(q, r), -1n)],
    oneOf: [eq(add(bitAnd(p, q), bitAnd(p, r)), p)],
    on: [bitAnd(p, q), bitAnd(p, r)],
  }), { "integer-words": "and-splits-word" }),
  word("and-below-power", "a mask of low bits takes a remainder", (p, q, s) => ({
    given: [eq(q, add(powerOf(s), bv.constantLike(s, -1n)))],
    oneOf: [eq(bitAnd(p, q), urem(p, powerOf(s)))],
    on: [bitAnd(p, q), powerOf(s)],
  })),
  word("and-from-power", "a mask of high bits rounds down", (p, q, s) => ({
    given: [eq(q, bv.neg(powerOf(s)))],
    oneOf: [eq(bitAnd(p, q), sub(p, urem(p, powerOf(s))))],
    on: [bitAnd(p, q), powerOf(s)],
  })),
  word("and-across-power", "a value below a power of two shares no bit with a multiple of it", (p, q, s) => ({
    given: [ult(p, powerOf(s)), isZero(urem(q, powerOf(s)))],
    oneOf: [isZero(bitAnd(p, q))],
    on: [bitAnd(p, q), powerOf(s)],
  })),
  word("and-bounded-below-sign", "p & q ≤ p holds without the sign bits too", (p, q) => ({
    oneOf: [ule(belowSign(bitAnd(p, q)), belowSign(p))],
  })),
  word("or-bounded-below-sign", "p + q − (p & q) does not carry into the sign bit", (p, q) => ({
    oneOf: [not(bv.addOverflows(belowSign(p), sub(belowSign(q), belowSign(bitAnd(p, q)))))],
  })),
  byValue("and-of-short-values", "p + q − (p & q) is no longer than p and q", (k) => (p, q) => ({
    given: [ult(p, powerOfTwo(p, k)), ult(q, powerOfTwo(p, k))],
    oneOf: [ult(sub(add(p, q), bitAnd(p, q)), powerOfTwo(p, k))],
  }), position(1, ([p, q]) => bitLength(p | q))),
  byValue("and-of-disjoint-fields", "a value below 2^k and a multiple of 2^k share no bit", (k) => (p, q) => ({
    given: [ult(p, powerOfTwo(p, k)), isZero(bv.extract(q, k - 1, 0))],
    oneOf: [isZero(bitAnd(p, q))],
  }), position(1, ([, q]) => trailingZeros(q))),
  byValue("and-with-mask", "an operand that equals a run of ones selects a slice", (start, end) => (p, q) => {
    const mask = bv.constantLike(p, (1n << BigInt(end)) - (1n << BigInt(start)));
    return { given: [eq(q, mask)], oneOf: [eq(bitAnd(p, q), bitAnd(p, mask))] };
  }, {
    ranges: (width) => ({ start: [0, width - 1], end: [1, width] }),
    choose: ([, q]) => [[trailingZeros(q), bitLength(q)]],
  }),
  byBit("and-bit-needs-operand", "a bit of p & q is a bit of p", (k) => (p, q) => ({
    given: [bitIsSet(bitAnd(p, q), k)],
    oneOf: [bitIsSet(p, k)],
  }), anyPosition),
  byBit("and-bit-from-operands", "a bit of both p and q is a bit of p & q", (k) => (p, q) => ({
    given: [bitIsSet(p, k), bitIsSet(q, k)],
    oneOf: [bitIsSet(bitAnd(p, q), k)],
  }), anyPosition),
];
