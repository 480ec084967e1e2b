// The translation leaves two operators open: the binary `and`, and the power `1 << s`. These rules refine them when a
// candidate model gets one wrong. Those that speak of whole words come first; the last of each kind suffices by itself.
import { eq, not, type Term } from "@polysat/core";
import * as bv from "../language/builders.js";
import { bitLength, trailingZeros } from "../language/numbers.js";
import { widthOf } from "../language/sort.js";
import { type LemmaOptions, type LemmaParameters, type LemmaRule, lemma, lemmaFamily } from "../lemmas/rule.js";
import { powerOf } from "./translation/reductions.js";

/**
 * The tiers of lemma rules that are tried, in order, on a wrong `and` or power. Rules about particular values have
 * endless instances, so each term gets only a few.
 */
export const TIERS = { words: "integer-words", values: "integer-values", bits: "integer-bits" } as const;

const about = (summary: string, tier: string = TIERS.words): LemmaOptions => ({ tier, engines: ["integer"], summary });
const number = (like: Term, value: number): Term => bv.constantLike(like, BigInt(value));
const twoTo = (like: Term, exponent: number): Term => bv.constantLike(like, 1n << BigInt(exponent));
const half = (p: Term): Term => bv.lshr(p, number(p, 1));

/** One parameter k, a position in the word that is at least `least`. */
function position(least: number, choose: (values: readonly bigint[]) => number): LemmaParameters {
  return { ranges: (width) => ({ k: [least, width - 1] }), choose: (values) => [[choose(values)]] };
}

/** Any position, the most significant first, since that says most about the order. */
const anyPosition: LemmaParameters = {
  ranges: (width) => ({ k: [0, width - 1] }),
  *choose(_, width) {
    for (let k = width - 1; k >= 0; k--) yield [k];
  },
};

const belowSign = (p: Term): Term => bv.extract(p, Math.max(0, widthOf(p) - 2), 0);

const andRules = [
  lemma(
    "and-of-equals",
    (p, q) => ({ given: [eq(p, q)], oneOf: [eq(bv.bitAnd(p, q), p)] }),
    about("p = q gives p & q = p"),
  ),
  lemma(
    "and-of-complements",
    (p, q) => ({ given: [eq(p, bv.bitNot(q))], oneOf: [bv.equals(bv.bitAnd(p, q), 0n)] }),
    about("p = ~q gives p & q = 0"),
  ),
  lemma(
    "and-below-power",
    (p, q, s) => ({
      given: [eq(q, bv.add(powerOf(s), number(s, -1)))],
      oneOf: [eq(bv.bitAnd(p, q), bv.urem(p, powerOf(s)))],
      on: [bv.bitAnd(p, q), powerOf(s)],
    }),
    about("p & (2^s − 1) is p mod 2^s"),
  ),
  lemma(
    "and-from-power",
    (p, q, s) => ({
      given: [eq(q, bv.neg(powerOf(s)))],
      oneOf: [eq(bv.bitAnd(p, q), bv.sub(p, bv.urem(p, powerOf(s))))],
      on: [bv.bitAnd(p, q), powerOf(s)],
    }),
    about("p & −2^s is p rounded down to a multiple of 2^s"),
  ),
  lemma(
    "and-across-power",
    (p, q, s) => ({
      given: [bv.ult(p, powerOf(s)), bv.equals(bv.urem(q, powerOf(s)), 0n)],
      oneOf: [bv.equals(bv.bitAnd(p, q), 0n)],
      on: [bv.bitAnd(p, q), powerOf(s)],
    }),
    about("a value below 2^s and a multiple of 2^s share no bit"),
  ),
  lemma(
    "and-bounded-below-sign",
    (p, q) => ({ oneOf: [bv.ule(belowSign(bv.bitAnd(p, q)), belowSign(p))] }),
    about("p & q ≤ p holds without the sign bits too"),
  ),
  lemma(
    "or-bounded-below-sign",
    (p, q) => ({ oneOf: [not(bv.addOverflows(belowSign(p), bv.sub(belowSign(q), belowSign(bv.bitAnd(p, q)))))] }),
    about("p + q − (p & q) does not carry into the sign bit"),
  ),
  lemmaFamily(
    "and-of-short-values",
    (k) => (p, q) => ({
      given: [bv.ult(p, twoTo(p, k)), bv.ult(q, twoTo(p, k))],
      oneOf: [bv.ult(bv.sub(bv.add(p, q), bv.bitAnd(p, q)), twoTo(p, k))],
    }),
    position(1, ([p, q]) => bitLength(p | q)),
    about("p + q − (p & q) is no longer than p and q", TIERS.values),
  ),
  lemmaFamily(
    "and-of-disjoint-fields",
    (k) => (p, q) => ({
      given: [bv.ult(p, twoTo(p, k)), bv.equals(bv.extract(q, k - 1, 0), 0n)],
      oneOf: [bv.equals(bv.bitAnd(p, q), 0n)],
    }),
    position(1, ([, q]) => trailingZeros(q)),
    about("a value below 2^k and a multiple of 2^k share no bit", TIERS.values),
  ),
  lemmaFamily(
    "and-with-mask",
    (start, end) => (p, q) => {
      const mask = bv.constantLike(p, (1n << BigInt(end)) - (1n << BigInt(start)));
      return { given: [eq(q, mask)], oneOf: [eq(bv.bitAnd(p, q), bv.bitAnd(p, mask))] };
    },
    {
      ranges: (width) => ({ start: [0, width - 1], end: [1, width] }),
      choose: ([, q]) => [[trailingZeros(q), bitLength(q)]],
    },
    about("an operand that equals a run of ones selects a slice", TIERS.values),
  ),
  lemmaFamily(
    "and-bit-needs-operand",
    (k) => (p, q) => ({ given: [bv.bitIsSet(bv.bitAnd(p, q), k)], oneOf: [bv.bitIsSet(p, k)] }),
    anyPosition,
    about("a bit of p & q is a bit of p", TIERS.bits),
  ),
  lemmaFamily(
    "and-bit-from-operands",
    (k) => (p, q) => ({ given: [bv.bitIsSet(p, k), bv.bitIsSet(q, k)], oneOf: [bv.bitIsSet(bv.bitAnd(p, q), k)] }),
    anyPosition,
    about("a bit of both p and q is a bit of p & q", TIERS.bits),
  ),
];

const powerRules = [
  lemma(
    "power-of-equals",
    (s, t) => ({ given: [eq(s, t)], oneOf: [eq(powerOf(s), powerOf(t))], on: [powerOf(s), powerOf(t)] }),
    about("s = t gives 2^s = 2^t"),
  ),
  lemma(
    "power-of-sum",
    (s, t, u) => ({
      given: [eq(u, bv.add(s, t)), not(bv.addOverflows(s, t))],
      oneOf: [eq(powerOf(u), bv.mul(powerOf(s), powerOf(t)))],
      on: [powerOf(s), powerOf(t), powerOf(u)],
    }),
    about("2^(s+t) = 2^s · 2^t"),
  ),
  lemma(
    "power-of-sum-fits",
    (s, t, u) => ({
      given: [eq(u, bv.add(s, t)), bv.ult(u, number(u, widthOf(u)))],
      oneOf: [not(bv.mulOverflows(powerOf(s), powerOf(t)))],
      on: [powerOf(s), powerOf(t), powerOf(u)],
    }),
    about("2^s · 2^t does not overflow if s + t is below the width"),
  ),
  lemma(
    "power-of-complement",
    (s, t) => ({
      given: [eq(bv.add(s, t), number(s, widthOf(s))), bv.ult(s, number(s, widthOf(s))), not(bv.equals(s, 0n))],
      oneOf: [
        eq(
          bv.mul(bv.zeroExtend(powerOf(s), widthOf(s)), bv.zeroExtend(powerOf(t), widthOf(s))),
          bv.bitVec(s.table, 2 * widthOf(s), 1n << BigInt(widthOf(s))),
        ),
      ],
      on: [powerOf(s), powerOf(t)],
    }),
    about("2^s · 2^(w−s) = 2^w"),
  ),
  lemma(
    "power-of-successor",
    (s, t) => ({
      given: [eq(t, bv.add(s, number(s, 1))), not(bv.equals(t, 0n))],
      oneOf: [eq(powerOf(t), bv.add(powerOf(s), powerOf(s)))],
      on: [powerOf(s), powerOf(t)],
    }),
    about("2^(s+1) = 2 · 2^s"),
  ),
  lemma(
    "power-grows",
    (s, t) => ({
      given: [bv.ult(s, t), bv.ult(t, number(t, widthOf(t)))],
      oneOf: [bv.ule(powerOf(s), half(powerOf(t)))],
      on: [powerOf(s), powerOf(t)],
    }),
    about("s < t gives 2 · 2^s ≤ 2^t"),
  ),
  lemmaFamily(
    "power-at-most",
    (k) => (s) => ({ given: [bv.ule(s, number(s, k))], oneOf: [bv.ule(powerOf(s), twoTo(s, k))] }),
    position(0, ([s]) => Number(s)),
    about("s ≤ k gives 2^s ≤ 2^k", TIERS.bits),
  ),
  lemmaFamily(
    "power-at-least",
    (k) => (s) => ({
      given: [bv.ule(number(s, k), s), bv.ult(s, number(s, widthOf(s)))],
      oneOf: [bv.ule(twoTo(s, k), powerOf(s))],
    }),
    position(0, ([s]) => Number(s)),
    about("s ≥ k gives 2^s ≥ 2^k", TIERS.bits),
  ),
];

/** The rules of the integer-level engine. */
export const integerRules: readonly LemmaRule[] = [...andRules, ...powerRules];
