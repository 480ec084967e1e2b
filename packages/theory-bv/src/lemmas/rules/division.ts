// The axioms of division (Rath 2024, section 7.2.3), and consequences that are hard to reach from them.
import { eq, type Term } from "@polysat/core";
import { add, equals, mul, mulOverflows, sub, udiv, ule, ult, urem } from "../../language/builders.js";
import type { LemmaRule, Schema, Statement } from "../rule.js";
import { rulesOf } from "../tiers.js";
import { fits, half, isNonzero, isZero } from "../vocabulary.js";

const axiom = rulesOf("division");
const rule = rulesOf("saturation");
const single = rulesOf("refine-term");
const pair = rulesOf("refine-pair");

/**
 * A rule that compares the divisors q and s, and its case s = q. Each comparison of unrelated words is a new case for
 * the word-level engine, which can double the work of a proof, so only the special case is in its tier.
 */
function byTwoDivisors(name: string, summary: string, general: (...operands: Term[]) => Statement): LemmaRule[] {
  const special: Schema = (p, q, r) => {
    const { given = [], ...rest } = general(p, q, r, q);
    return { ...rest, given: given.filter((premise) => premise !== ule(q, q)) };
  };
  return [rule(name, summary, special), pair(`refine-${name}`, "the same for two divisors", general)];
}

/** The rules of the tier `division` determine quotient and remainder. */
// biome-ignore format: a rule's name and meaning, then its statement
export const divisionRules: readonly LemmaRule[] = [
  axiom("division-by-zero", "a quotient by 0 is all ones", (p, q) => ({
    given: [isZero(q)],
    oneOf: [equals(udiv(p, q), -1n)],
  }), { "refine-term": "refine-quotient-by-zero" }),
  single("refine-quotient-by-one", "a quotient by 1 is the dividend", (p, q) => ({
    given: [equals(q, 1n)],
    oneOf: [eq(udiv(p, q), p)],
  })),
  rule("quotient-of-smaller", "a quotient by more than the dividend is 0", (p, q) => ({
    given: [ult(p, q)],
    oneOf: [isZero(udiv(p, q))],
  }), { "refine-term": "refine-quotient-by-larger" }),
  single("refine-quotient-by-smaller", "a quotient by at most the dividend is not 0", (p, q) => ({
    given: [ule(q, p)],
    oneOf: [isNonzero(udiv(p, q))],
  })),
  rule("quotient-shrinks", "a quotient is at most the dividend", (p, q) => ({
    given: [isNonzero(q)],
    oneOf: [ule(udiv(p, q), p)],
  }), { "refine-term": "refine-quotient-shrinks" }),
  single("refine-quotient-halves", "a quotient by 2 or more is at most half the dividend", (p, q) => ({
    given: [isNonzero(half(q))],
    oneOf: [ule(udiv(p, q), half(p))],
  })),
  single("refine-quotient-below-two", "a quotient by more than half the dividend is at most 1", (p, q) => ({
    given: [ult(half(p), q)],
    oneOf: [isZero(half(udiv(p, q)))],
  })),

  axiom("division-remainder", "a remainder is less than the divisor", (p, q) => ({
    given: [isNonzero(q)],
    oneOf: [ult(urem(p, q), q)],
  }), { "refine-term": "refine-remainder-below-divisor" }),
  single("refine-remainder-by-zero", "a remainder by 0 is the dividend", (p, q) => ({
    given: [isZero(q)],
    oneOf: [eq(urem(p, q), p)],
  })),
  single("refine-remainder-by-larger", "a remainder by more than the dividend is the dividend", (p, q) => ({
    given: [ult(p, q)],
    oneOf: [eq(urem(p, q), p)],
  })),
  axiom("division-no-carry", "a remainder is at most the dividend", (p, q) => ({
    oneOf: [ule(urem(p, q), p)],
  }), { "refine-term": "refine-remainder-shrinks" }),
  single("refine-remainder-by-smaller", "a divisor that fits is subtracted at least once", (p, q) => ({
    given: [ule(q, p)],
    oneOf: [ule(urem(p, q), sub(p, q))],
  })),

  ...byTwoDivisors("quotient-at-most", "r within p·q puts r / q within p", (p, q, r, s) => ({
    given: [ule(r, mul(p, q)), ule(q, s), isNonzero(s)],
    oneOf: [ule(udiv(r, s), p)],
    on: [udiv(r, s), mul(p, q)],
  })),
  ...byTwoDivisors("quotient-at-least", "p·q within r puts p within r / q", (p, q, r, s) => ({
    given: [ule(mul(p, q), r), ule(s, q), fits(p, q)],
    oneOf: [ule(p, udiv(r, s))],
    on: [udiv(r, s), mul(p, q)],
  })),
  ...byTwoDivisors("quotients-ordered", "a quotient grows with the dividend", (p, q, r, s) => ({
    given: [ule(p, r), ule(s, q)],
    oneOf: [ule(udiv(p, q), udiv(r, s))],
    on: [udiv(p, q), udiv(r, s)],
  })),
  pair("refine-product-within-dividend", "a factor within r / q gives a product within r", (p, q, r, s) => ({
    given: [ule(p, udiv(r, s)), ule(q, s)],
    oneOf: [ule(mul(p, q), r)],
    on: [mul(p, q), udiv(r, s)],
  })),
  pair("refine-factor-within-quotient", "a factor within r / q does not overflow with q", (p, q, r, s) => ({
    given: [ule(p, udiv(r, s)), ule(q, s)],
    oneOf: [fits(p, q)],
    on: [mulOverflows(p, q), udiv(r, s)],
  })),
  pair("refine-remainder-of-multiple", "without overflow, a product is divisible by its factors", (p, q, r, s) => ({
    given: [eq(r, mul(p, q)), eq(s, q), fits(p, q)],
    oneOf: [isZero(urem(r, s))],
    on: [mul(p, q), urem(r, s)],
  })),
  axiom("division-no-overflow", "the quotient times the divisor does not overflow", (p, q) => ({
    oneOf: [fits(udiv(p, q), q)],
    on: [udiv(p, q)],
  })),
  axiom("division-identity", "the dividend is the quotient times the divisor, plus the remainder", (p, q) => ({
    oneOf: [eq(p, add(mul(udiv(p, q), q), urem(p, q)))],
    on: [udiv(p, q), urem(p, q)],
  }), { "refine-pair": "refine-division-identity" }),
  pair("refine-division-rounds-down", "rounding down to a multiple takes off less than the divisor", (p, q) => ({
    given: [isNonzero(q)],
    oneOf: [ult(sub(p, mul(udiv(p, q), q)), q)],
    on: [mul(udiv(p, q), q)],
  })),
  rule("quotient-of-product", "without overflow, division undoes multiplication", (p, q) => ({
    given: [isNonzero(q)],
    oneOf: [mulOverflows(p, q), eq(udiv(mul(p, q), q), p)],
    on: [udiv(mul(p, q), q)],
  })),
  rule("quotient-by-larger-factor", "p·q divided by at least q is at most p", (p, q, r) => ({
    given: [ule(q, r), isNonzero(r)],
    oneOf: [ule(udiv(mul(p, q), r), p)],
    on: [udiv(mul(p, q), r)],
  })),
  rule("quotient-by-strictly-larger-factor", "p·q divided by more than q is below p", (p, q, r) => ({
    given: [ult(q, r), isNonzero(p)],
    oneOf: [ult(udiv(mul(p, q), r), p)],
    on: [udiv(mul(p, q), r)],
  })),
];
