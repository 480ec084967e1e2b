// How products, quotients and remainders bear on each other. A circuit cannot find these facts at any useful width.
// Where two operations share an operand, the premise about it folds to true in the gate graph.
import { eq, not, type Term } from "@polysat/core";
import { add, equals, mul, mulOverflows, sub, udiv, ule, ult, urem } from "../../language/builders.js";
import type { LemmaRule } from "../rule.js";
import { pairRule } from "./rule.js";

const isNonzero = (p: Term): Term => not(equals(p, 0n));
const fits = (p: Term, q: Term): Term => not(mulOverflows(p, q));

function congruence(name: string, operation: (p: Term, q: Term) => Term): LemmaRule {
  return pairRule(`equal-${name}`, `${name} of equal operands are equal`, (p, q, r, s) => ({
    given: [eq(p, r), eq(q, s)],
    oneOf: [eq(operation(p, q), operation(r, s))],
    on: [operation(p, q), operation(r, s)],
  }));
}

const congruences: readonly LemmaRule[] = [
  congruence("products", mul),
  congruence("quotients", udiv),
  congruence("remainders", urem),
  congruence("overflows", mulOverflows),
];

const orderings: readonly LemmaRule[] = [
  pairRule("products-ordered", "without overflow, a product is monotone", (p, q, r, s) => ({
    given: [ule(p, r), ule(q, s), fits(r, s)],
    oneOf: [ule(mul(p, q), mul(r, s))],
    on: [mul(p, q), mul(r, s)],
  })),
  pairRule("products-apart", "without overflow, products with a common factor differ by at least that", (p, q, r) => ({
    given: [ult(p, r), fits(r, q)],
    oneOf: [ule(add(mul(p, q), q), mul(r, q))],
    on: [mul(p, q), mul(r, q)],
  })),
  pairRule("overflows-ordered", "overflow is monotone", (p, q, r, s) => ({
    given: [ule(p, r), ule(q, s), fits(r, s)],
    oneOf: [fits(p, q)],
    on: [mulOverflows(p, q), mulOverflows(r, s)],
  })),
  pairRule("quotients-ordered", "a quotient grows with the dividend and shrinks with the divisor", (p, q, r, s) => ({
    given: [ule(p, r), ule(s, q)],
    oneOf: [ule(udiv(p, q), udiv(r, s))],
    on: [udiv(p, q), udiv(r, s)],
  })),
];

const distribution = pairRule("products-distribute", "a common factor distributes over a sum", (p, q, r, s) => ({
  given: [eq(s, add(q, r))],
  oneOf: [eq(mul(p, s), add(mul(p, q), mul(p, r)))],
  on: [mul(p, s), mul(p, q), mul(p, r)],
}));

const inverses: readonly LemmaRule[] = [
  pairRule("quotient-at-least", "a dividend that reaches p·q has a quotient by q that reaches p", (p, q, r, s) => ({
    given: [ule(mul(p, q), r), ule(s, q), fits(p, q)],
    oneOf: [ule(p, udiv(r, s))],
    on: [mul(p, q), udiv(r, s)],
  })),
  pairRule("quotient-at-most", "a dividend within p·q has a quotient by q within p", (p, q, r, s) => ({
    given: [ule(r, mul(p, q)), ule(q, s), isNonzero(s)],
    oneOf: [ule(udiv(r, s), p)],
    on: [mul(p, q), udiv(r, s)],
  })),
  pairRule("product-within-dividend", "a factor within r / q gives a product within r", (p, q, r, s) => ({
    given: [ule(p, udiv(r, s)), ule(q, s)],
    oneOf: [ule(mul(p, q), r)],
    on: [mul(p, q), udiv(r, s)],
  })),
  pairRule("factor-within-quotient", "a factor within r / q does not overflow with q", (p, q, r, s) => ({
    given: [ule(p, udiv(r, s)), ule(q, s)],
    oneOf: [fits(p, q)],
    on: [mulOverflows(p, q), udiv(r, s)],
  })),
  pairRule("remainder-of-multiple", "without overflow, a product is divisible by its factors", (p, q, r, s) => ({
    given: [eq(r, mul(p, q)), eq(s, q), fits(p, q)],
    oneOf: [equals(urem(r, s), 0n)],
    on: [mul(p, q), urem(r, s)],
  })),
  pairRule("division-identity", "the dividend is the quotient times the divisor, plus the remainder", (p, q) => ({
    oneOf: [eq(p, add(mul(udiv(p, q), q), urem(p, q)))],
    on: [udiv(p, q), urem(p, q)],
  })),
  pairRule(
    "division-rounds-down",
    "the quotient times the divisor is less than a divisor below the dividend",
    (p, q) => ({
      given: [isNonzero(q)],
      oneOf: [ult(sub(p, mul(udiv(p, q), q)), q)],
      on: [mul(udiv(p, q), q)],
    }),
  ),
];

/** The rules that relate operations. */
export const acrossTermRules: readonly LemmaRule[] = [...congruences, distribution, ...orderings, ...inverses];
