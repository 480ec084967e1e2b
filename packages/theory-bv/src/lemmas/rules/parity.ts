// Equations and parity (Rath 2024, Lemmas 11 and 12). The parity of p is the number of its trailing zeros.
// Almost any wrong product violates one of these, whether or not that matters, so they have a later tier of their own.
import { eq, not } from "@polysat/core";
import { add, constantLike, equals, mul, sub } from "../../language/builders.js";
import { widthOf } from "../../language/sort.js";
import { type LemmaRule, lemmaFamily } from "../rule.js";
import { isZero, parityAtLeast, parityOf, rulesOf } from "../vocabulary.js";

const rule = rulesOf("parity");

export const parityRules: readonly LemmaRule[] = [
  rule("unit-is-odd", "a factor of 1 is odd", (p, q) => ({
    given: [equals(mul(p, q), 1n)],
    oneOf: [not(parityAtLeast(p, 1))],
  })),
  lemmaFamily(
    "zero-product-parity",
    (k) => (p, q) => ({
      given: [isZero(mul(p, q))],
      oneOf: [parityAtLeast(p, k + 1), parityAtLeast(q, widthOf(p) - k)],
    }),
    { ranges: (width) => ({ k: [0, width - 1] }), choose: ([p], width) => [[parityOf(p, width)]] },
    { tier: "parity", summary: "the parities of the factors of 0 add up to the width" },
  ),
  lemmaFamily(
    "fixed-point-parity",
    (k) => (p, q) => ({
      given: [eq(mul(p, q), q)],
      oneOf: [parityAtLeast(add(p, constantLike(p, -1n)), k + 1), parityAtLeast(q, widthOf(p) - k)],
    }),
    {
      ranges: (width) => ({ k: [0, width - 1] }),
      choose: ([p], width) => [[parityOf(BigInt.asUintN(width, p - 1n), width)]],
    },
    { tier: "parity", summary: "if p·q = q, the parities of p − 1 and q add up to the width" },
  ),
  lemmaFamily(
    "product-parity-at-least",
    (i, j) => (p, q) => ({
      given: [parityAtLeast(p, i), parityAtLeast(q, j)],
      oneOf: [parityAtLeast(mul(p, q), Math.min(widthOf(p), i + j))],
      on: [mul(p, q)],
    }),
    {
      ranges: (width) => ({ i: [1, width], j: [0, width] }),
      choose: ([p, q], width) => [
        [1, 0],
        [parityOf(p, width), 0],
        [parityOf(p, width), parityOf(q, width)],
      ],
    },
    { tier: "parity", summary: "a product has the trailing zeros of both factors" },
  ),
  lemmaFamily(
    "product-parity-at-most",
    (i, j) => (p, q) =>
      i + j >= widthOf(p)
        ? undefined
        : {
            given: [parityAtLeast(mul(p, q), i + j + 1)],
            oneOf: [parityAtLeast(p, i + 1), parityAtLeast(q, j + 1)],
            on: [mul(p, q)],
          },
    {
      ranges: (width) => ({ i: [0, width - 1], j: [0, width - 1] }),
      choose: ([p, q], width) => [[parityOf(p, width), parityOf(q, width)]],
    },
    { tier: "parity", summary: "a product has no more trailing zeros than both factors" },
  ),
  rule("resultant", "two equations that are linear in a word give one without it", (a, b, c, d, x) => ({
    given: [isZero(add(mul(a, x), b)), isZero(add(mul(c, x), d))],
    oneOf: [isZero(sub(mul(a, d), mul(b, c)))],
  })),
];
