// Incremental linearisation (Rath 2024, Lemma 13).
import { eq } from "@polysat/core";
import { equals, mul, mulOverflows, neg } from "../../language/builders.js";
import { type LemmaRule, lemmaFamily } from "../rule.js";
import { isZero, parityOf, powerOfTwo, rulesOf, timesPowerOfTwo } from "../vocabulary.js";

const rule = rulesOf("linearisation");

export const linearisationRules: readonly LemmaRule[] = [
  rule("times-zero", "a product with 0 is 0", (p, q) => ({ given: [isZero(p)], oneOf: [isZero(mul(p, q))] })),
  rule("times-one", "1 is neutral", (p, q) => ({ given: [equals(p, 1n)], oneOf: [eq(mul(p, q), q)] })),
  rule("times-minus-one", "−1 negates", (p, q) => ({ given: [equals(p, -1n)], oneOf: [eq(mul(p, q), neg(q))] })),
  lemmaFamily(
    "times-power-of-two",
    (k) => (p, q) => ({ given: [eq(p, powerOfTwo(p, k))], oneOf: [eq(mul(p, q), timesPowerOfTwo(q, k))] }),
    { ranges: (width) => ({ k: [1, width - 1] }), choose: ([p], width) => [[parityOf(p, width)]] },
    { tier: "linearisation", summary: "a product with a power of two is linear" },
  ),
  rule("unit-overflows", "a product is 1 trivially or by overflow", (p, q) => ({
    given: [equals(mul(p, q), 1n)],
    oneOf: [equals(p, 1n), mulOverflows(p, q)],
  })),
  rule("fixed-point-overflows", "a product equals a factor trivially or by overflow", (p, q) => ({
    given: [eq(mul(p, q), q)],
    oneOf: [equals(p, 1n), isZero(q), mulOverflows(p, q)],
  })),
];
