// The algebra of `and` and `or` (Rath 2024, Lemmas 14 and 15). Their bits are in bits.ts.
import { eq } from "@polysat/core";
import { bitAnd, bitOr, equals, ule } from "../../language/builders.js";
import type { LemmaRule } from "../rule.js";
import { isZero, parityAtLeast, rulesOf } from "../vocabulary.js";

const rule = rulesOf("saturation");
const special = rulesOf("linearisation");

export const bitwiseRules: readonly LemmaRule[] = [
  rule("and-shrinks", "a conjunction is at most each operand", (p, q) => ({ oneOf: [ule(bitAnd(p, q), p)] })),
  rule("or-grows", "a disjunction is at least each operand", (p, q) => ({ oneOf: [ule(p, bitOr(p, q))] })),
  rule("and-of-odd", "a conjunction of odd words is odd", (p, q) => ({
    given: [parityAtLeast(bitAnd(p, q), 1)],
    oneOf: [parityAtLeast(p, 1), parityAtLeast(q, 1)],
  })),
  rule("and-of-even", "a conjunction with an even word is even", (p, q) => ({
    given: [parityAtLeast(p, 1)],
    oneOf: [parityAtLeast(bitAnd(p, q), 1)],
  })),
  special("and-zero", "0 absorbs `and`", (p, q) => ({ given: [isZero(p)], oneOf: [isZero(bitAnd(p, q))] })),
  special("and-ones", "−1 is neutral in `and`", (p, q) => ({ given: [equals(p, -1n)], oneOf: [eq(bitAnd(p, q), q)] })),
  special("and-equal", "`and` is idempotent", (p, q) => ({ given: [eq(p, q)], oneOf: [eq(bitAnd(p, q), p)] })),
  special("or-ones", "−1 absorbs `or`", (p, q) => ({ given: [equals(p, -1n)], oneOf: [equals(bitOr(p, q), -1n)] })),
  special("or-zero", "0 is neutral in `or`", (p, q) => ({ given: [isZero(p)], oneOf: [eq(bitOr(p, q), q)] })),
  special("or-equal", "`or` is idempotent", (p, q) => ({ given: [eq(p, q)], oneOf: [eq(bitOr(p, q), p)] })),
];
