// The axioms of division (Rath 2024, section 7.2.3), and consequences that are hard to reach from them.
import { eq } from "@polysat/core";
import { add, equals, mul, mulOverflows, udiv, ule, ult, urem } from "../../language/builders.js";
import type { LemmaRule } from "../rule.js";
import { fits, isNonzero, isZero, rulesOf } from "../vocabulary.js";

const axiom = rulesOf("division");
const rule = rulesOf("saturation");

/** Together they determine quotient and remainder. */
export const divisionAxioms: readonly LemmaRule[] = [
  axiom("division-by-zero", "a quotient by 0 is all ones", (p, q) => ({
    given: [isZero(q)],
    oneOf: [equals(udiv(p, q), -1n)],
  })),
  axiom("division-remainder", "a remainder is less than the divisor", (p, q) => ({
    given: [isNonzero(q)],
    oneOf: [ult(urem(p, q), q)],
  })),
  axiom("division-no-carry", "adding the remainder does not overflow", (p, q) => ({ oneOf: [ule(urem(p, q), p)] })),
  axiom("division-no-overflow", "the quotient times the divisor does not overflow", (p, q) => ({
    oneOf: [fits(udiv(p, q), q)],
    on: [udiv(p, q)],
  })),
  axiom("division-identity", "the dividend is the quotient times the divisor, plus the remainder", (p, q) => ({
    oneOf: [eq(p, add(mul(udiv(p, q), q), urem(p, q)))],
    on: [udiv(p, q)],
  })),
];

export const divisionRules: readonly LemmaRule[] = [
  rule("quotient-of-smaller", "a quotient by more than the dividend is 0", (p, q) => ({
    given: [ult(p, q)],
    oneOf: [isZero(udiv(p, q))],
  })),
  rule("quotient-shrinks", "a quotient is at most the dividend", (p, q) => ({
    given: [isNonzero(q)],
    oneOf: [ule(udiv(p, q), p)],
  })),
  rule("quotient-at-most", "a dividend within p·q has a quotient by q within p", (p, q, r) => ({
    given: [ule(r, mul(p, q)), isNonzero(q)],
    oneOf: [ule(udiv(r, q), p)],
    on: [udiv(r, q), mul(p, q)],
  })),
  rule("quotient-at-least", "a dividend that reaches p·q has a quotient by q that reaches p", (p, q, r) => ({
    given: [ule(mul(p, q), r), fits(p, q)],
    oneOf: [ule(p, udiv(r, q))],
    on: [udiv(r, q), mul(p, q)],
  })),
  rule("quotients-ordered", "a quotient grows with the dividend", (p, q, r) => ({
    given: [ule(p, r)],
    oneOf: [ule(udiv(p, q), udiv(r, q))],
    on: [udiv(p, q), udiv(r, q)],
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
