// Equations and parity (Rath 2024, Lemmas 11 and 12). The parity of p is the number of its trailing zeros.
// Almost any wrong product violates one of these, whether or not that matters, so their tiers come late.
import { eq, not } from "@polysat/core";
import { add, bitIsSet, constantLike, equals, mul, sub } from "../../language/builders.js";
import { widthOf } from "../../language/sort.js";
import type { LemmaRule } from "../rule.js";
import { familiesOf, rulesOf } from "../tiers.js";
import { isZero, keepsZeros, parityAtLeast, parityOf } from "../vocabulary.js";

const rule = rulesOf("parity");
const family = familiesOf("parity");
const single = rulesOf("refine-parity");

// biome-ignore format: a rule's name and meaning, then its statement
export const parityRules: readonly LemmaRule[] = [
  rule("unit-is-odd", "a factor of 1 is odd", (p, q) => ({
    given: [equals(mul(p, q), 1n)],
    oneOf: [not(parityAtLeast(p, 1))],
  })),
  family("zero-product-parity", "the parities of the factors of 0 add up to the width", (k) => (p, q) => ({
    given: [isZero(mul(p, q))],
    oneOf: [parityAtLeast(p, k + 1), parityAtLeast(q, widthOf(p) - k)],
  }), { ranges: (width) => ({ k: [0, width - 1] }), choose: ([p], width) => [[parityOf(p, width)]] }),
  family("fixed-point-parity", "if p·q = q, the parities of p − 1 and q add up to the width", (k) => (p, q) => ({
    given: [eq(mul(p, q), q)],
    oneOf: [parityAtLeast(add(p, constantLike(p, -1n)), k + 1), parityAtLeast(q, widthOf(p) - k)],
  }), {
    ranges: (width) => ({ k: [0, width - 1] }),
    choose: ([p], width) => [[parityOf(BigInt.asUintN(width, p - 1n), width)]],
  }),
  family("product-parity-at-least", "a product has the trailing zeros of both factors", (i, j) => (p, q) => ({
    given: [parityAtLeast(p, i), parityAtLeast(q, j)],
    oneOf: [parityAtLeast(mul(p, q), Math.min(widthOf(p), i + j))],
    on: [mul(p, q)],
  }), {
    ranges: (width) => ({ i: [1, width], j: [0, width] }),
    choose: ([p, q], width) => [[1, 0], [parityOf(p, width), 0], [parityOf(p, width), parityOf(q, width)]],
  }),
  family("product-parity-at-most", "a product has no more trailing zeros than both factors", (i, j) => (p, q) =>
    i + j >= widthOf(p) ? undefined : {
      given: [parityAtLeast(mul(p, q), i + j + 1)],
      oneOf: [parityAtLeast(p, i + 1), parityAtLeast(q, j + 1)],
      on: [mul(p, q)],
    }, {
    ranges: (width) => ({ i: [0, width - 1], j: [0, width - 1] }),
    choose: ([p, q], width) => [[parityOf(p, width), parityOf(q, width)]],
  }),
  single("refine-product-trailing-zeros", "a product has the trailing zeros of each factor", (p, q) => ({
    oneOf: [keepsZeros(mul(p, q), p)],
  })),
  single("refine-product-by-odd", "an odd factor is no zero divisor", (p, q) => ({
    given: [bitIsSet(p, 0), isZero(mul(p, q))],
    oneOf: [isZero(q)],
  })),
  rule("resultant", "two equations that are linear in a word give one without it", (a, b, c, d, x) => ({
    given: [isZero(add(mul(a, x), b)), isZero(add(mul(c, x), d))],
    oneOf: [isZero(sub(mul(a, d), mul(b, c)))],
  })),
];
