// Products in inequalities: the eighteen rules of Rath 2024, Lemma 9, and the order of two products.
import { eq, not } from "@polysat/core";
import { add, addOverflows, mul, mulOverflows, neg, ule, ult } from "../../language/builders.js";
import type { LemmaRule } from "../rule.js";
import { rulesOf } from "../tiers.js";
import { fits, isZero } from "../vocabulary.js";

const rule = rulesOf("saturation");
const pair = rulesOf("refine-pair");

const orderings: readonly LemmaRule[] = [
  pair("refine-products-ordered", "without overflow, a product is monotone", (p, q, r, s) => ({
    given: [ule(p, r), ule(q, s), fits(r, s)],
    oneOf: [ule(mul(p, q), mul(r, s))],
    on: [mul(p, q), mul(r, s)],
  })),
  pair("refine-products-apart", "without overflow, multiples of a word differ by at least that word", (p, q, r) => ({
    given: [ult(p, r), fits(r, q)],
    oneOf: [ule(add(mul(p, q), q), mul(r, q))],
    on: [mul(p, q), mul(r, q)],
  })),
];

const cancellations: readonly LemmaRule[] = [
  rule("factors-differ", "different multiples of a word have different factors", (p, q, x) => ({
    given: [ult(mul(p, x), mul(q, x))],
    oneOf: [not(eq(p, q))],
  })),
  rule("cancel-factor", "without overflow, a common factor cancels from <", (p, q, x) => ({
    given: [ult(mul(p, x), mul(q, x))],
    oneOf: [mulOverflows(p, x), ult(p, q)],
  })),
  rule("cancel-factor-negative-q", "the same for negative cofactors", (p, q, x) => ({
    given: [ult(mul(p, x), mul(q, x))],
    oneOf: [mulOverflows(neg(q), x), ult(p, q)],
  })),
  rule("cancel-factor-negative-x", "a negative common factor reverses <", (p, q, x) => ({
    given: [ult(mul(p, x), mul(q, x))],
    oneOf: [mulOverflows(q, neg(x)), ult(q, p), isZero(p)],
  })),
  rule("cancel-factor-negative-both", "the same for negative cofactors", (p, q, x) => ({
    given: [ult(mul(p, x), mul(q, x))],
    oneOf: [mulOverflows(neg(p), neg(x)), ult(q, p), isZero(p)],
  })),
  rule("cancel-weak", "without overflow, a common factor cancels from ≤", (p, q, x) => ({
    given: [ule(mul(p, x), mul(q, x))],
    oneOf: [mulOverflows(p, x), ule(p, q), isZero(x)],
  })),
  rule("cancel-weak-negative-q", "the same for negative cofactors", (p, q, x) => ({
    given: [ule(mul(p, x), mul(q, x))],
    oneOf: [mulOverflows(neg(q), x), ule(p, q), isZero(x), isZero(q)],
  })),
  rule("cancel-weak-negative-x", "a negative common factor reverses ≤", (p, q, x) => ({
    given: [ule(mul(p, x), mul(q, x))],
    oneOf: [mulOverflows(q, neg(x)), ule(q, p), isZero(x), isZero(p)],
  })),
  rule("cancel-weak-negative-both", "the same for negative cofactors", (p, q, x) => ({
    given: [ule(mul(p, x), mul(q, x))],
    oneOf: [mulOverflows(neg(p), neg(x)), ule(q, p), isZero(x), isZero(p)],
  })),
];

const resolutions: readonly LemmaRule[] = [
  rule("lower-factor-in-sum", "a lower bound replaces a factor in a bounded sum", (p, q, r, s, x) => ({
    given: [ule(add(mul(p, x), s), q), ule(r, x)],
    oneOf: [mulOverflows(p, x), addOverflows(mul(p, x), s), ule(mul(p, r), q)],
  })),
  rule("lower-factor", "a lower bound replaces a factor below a bound", (p, q, r, x) => ({
    given: [ule(p, x), ule(mul(q, x), r)],
    oneOf: [mulOverflows(q, x), ule(mul(p, q), r)],
  })),
  rule("lower-factor-strict-product", "the same with a strict bound on the product", (p, q, r, x) => ({
    given: [ule(p, x), ult(mul(q, x), r)],
    oneOf: [mulOverflows(q, x), ult(mul(p, q), r)],
  })),
  rule("lower-factor-strict", "the same with a strict bound on the factor", (p, q, r, x) => ({
    given: [ult(p, x), ule(mul(q, x), r)],
    oneOf: [mulOverflows(q, x), ult(mul(p, q), r), isZero(q)],
  })),
  rule("lower-factor-strict-nonzero", "the same, unless the bound is 0", (p, q, r, x) => ({
    given: [ult(p, x), ule(mul(q, x), r)],
    oneOf: [mulOverflows(q, x), ult(mul(p, q), r), isZero(r)],
  })),
  rule("raise-factor", "an upper bound replaces a factor above a bound", (p, q, r, x) => ({
    given: [ule(p, mul(q, x)), ule(x, r)],
    oneOf: [mulOverflows(q, r), ule(p, mul(q, r))],
  })),
  rule("raise-factor-strict-product", "the same with a strict bound on the product", (p, q, r, x) => ({
    given: [ult(p, mul(q, x)), ule(x, r)],
    oneOf: [mulOverflows(q, r), ult(p, mul(q, r))],
  })),
  rule("raise-factor-strict-nonzero", "the same with a strict bound on the factor", (p, q, r, x) => ({
    given: [ule(p, mul(q, x)), ult(x, r)],
    oneOf: [mulOverflows(q, r), ult(p, mul(q, r)), isZero(p)],
  })),
  rule("raise-factor-strict", "the same, unless the cofactor is 0", (p, q, r, x) => ({
    given: [ule(p, mul(q, x)), ult(x, r)],
    oneOf: [mulOverflows(q, r), ult(p, mul(q, r)), isZero(q)],
  })),
];

export const inequalityRules: readonly LemmaRule[] = [...orderings, ...cancellations, ...resolutions];
