// Products with special factors, which are linear (Rath 2024, Lemma 13), and distribution.
import { eq } from "@polysat/core";
import { add, equals, mul, mulOverflows, neg } from "../../language/builders.js";
import type { LemmaRule } from "../rule.js";
import { familiesOf, rulesOf } from "../tiers.js";
import { isZero, parityOf, powerOfTwo, timesPowerOfTwo } from "../vocabulary.js";

const rule = rulesOf("linearisation");

// biome-ignore format: a rule's name and meaning, then its statement
export const productRules: readonly LemmaRule[] = [
  rule("times-zero", "a product with 0 is 0", (p, q) => ({
    given: [isZero(p)],
    oneOf: [isZero(mul(p, q))],
  }), { "refine-term": "refine-product-by-zero" }),
  rule("times-one", "1 is neutral", (p, q) => ({
    given: [equals(p, 1n)],
    oneOf: [eq(mul(p, q), q)],
  }), { "refine-term": "refine-product-by-one" }),
  rule("times-minus-one", "−1 negates", (p, q) => ({ given: [equals(p, -1n)], oneOf: [eq(mul(p, q), neg(q))] })),
  familiesOf("linearisation")("times-power-of-two", "a product with a power of two is linear", (k) => (p, q) => ({
    given: [eq(p, powerOfTwo(p, k))],
    oneOf: [eq(mul(p, q), timesPowerOfTwo(q, k))],
  }), { ranges: (width) => ({ k: [1, width - 1] }), choose: ([p], width) => [[parityOf(p, width)]] }),
  rule("unit-overflows", "a product is 1 trivially or by overflow", (p, q) => ({
    given: [equals(mul(p, q), 1n)],
    oneOf: [equals(p, 1n), mulOverflows(p, q)],
  })),
  rule("fixed-point-overflows", "a product equals a factor trivially or by overflow", (p, q) => ({
    given: [eq(mul(p, q), q)],
    oneOf: [equals(p, 1n), isZero(q), mulOverflows(p, q)],
  })),
  rulesOf("refine-pair")("refine-products-distribute", "a common factor distributes over a sum", (p, q, r, s) => ({
    given: [eq(s, add(q, r))],
    oneOf: [eq(mul(p, s), add(mul(p, q), mul(p, r)))],
    on: [mul(p, s), mul(p, q), mul(p, r)],
  })),
];
