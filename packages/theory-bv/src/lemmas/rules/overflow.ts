// Overflow (Rath 2024, Lemma 10 and section 10.3).
import { not } from "@polysat/core";
import { constantLike, mul, mulOverflows, ule, ult, zeroExtend } from "../../language/builders.js";
import { bitLength } from "../../language/numbers.js";
import { widthOf } from "../../language/sort.js";
import type { LemmaRule } from "../rule.js";
import { familiesOf, rulesOf } from "../tiers.js";
import { fits, isNonzero, lengthAtLeast, overflowingSquare, powerOfTwo } from "../vocabulary.js";

const rule = rulesOf("saturation");
const family = familiesOf("saturation");

// biome-ignore format: a rule's name and meaning, then its statement
export const overflowRules: readonly LemmaRule[] = [
  rule("product-grows", "a product that fits is at least each factor, unless the other is 0", (p, q) => ({
    given: [fits(p, q), isNonzero(q)],
    oneOf: [ule(p, mul(p, q))],
    on: [mul(p, q)],
  }), { "refine-term": "refine-product-grows" }),
  rule("overflow-is-monotone", "smaller factors do not overflow where larger ones fit", (p, q, r, s) => ({
    given: [mulOverflows(p, q), fits(r, s)],
    oneOf: [ult(r, p), ult(s, q)],
    on: [mulOverflows(p, q), fits(r, s)],
  }), { "refine-pair": "refine-overflows-ordered" }),
  rule("overflow-needs-root", "the larger factor of an overflow is at least ⌈√2^w⌉", (p, q) => ({
    given: [mulOverflows(p, q), ule(q, p)],
    oneOf: [ule(constantLike(p, overflowingSquare(widthOf(p))), p)],
  })),
  rule("fit-needs-root", "the smaller factor of a product that fits is below ⌈√2^w⌉", (p, q) =>
    widthOf(p) === 1
      ? undefined
      : { given: [fits(p, q), ule(q, p)], oneOf: [ult(q, constantLike(p, overflowingSquare(widthOf(p))))] },
  ),
  family("long-factors-overflow", "factors with w + 2 significant bits between them overflow", (k) => (p, q) => ({
    given: [lengthAtLeast(p, k), lengthAtLeast(q, widthOf(p) + 2 - k)],
    oneOf: [mulOverflows(p, q)],
  }), {
    ranges: (width) => ({ k: [2, width] }),
    choose: ([p, q], width) => [[(bitLength(p) + width + 2 - bitLength(q)) >> 1]],
  }),
  family("short-factors-fit", "factors with w significant bits between them fit", (k) => (p, q) => ({
    given: [not(lengthAtLeast(p, k + 1)), not(lengthAtLeast(q, widthOf(p) - k + 1))],
    oneOf: [fits(p, q)],
  }), {
    ranges: (width) => ({ k: [1, width - 1] }),
    choose: ([p, q], width) => [[(bitLength(p) + width - bitLength(q)) >> 1]],
  }),
  rule("wide-product-overflows", "a product that reaches 2^w with one more bit overflows", (p, q) => {
    const wide = mul(zeroExtend(p, 1), zeroExtend(q, 1));
    return { given: [ule(powerOfTwo(wide, widthOf(p)), wide)], oneOf: [mulOverflows(p, q)], on: [mulOverflows(p, q)] };
  }),
];
