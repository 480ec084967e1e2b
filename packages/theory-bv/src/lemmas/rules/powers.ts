// The power `1 << s`, written 2^s. A shift by a term is a product with it, or a quotient by it.
import { eq, not, type Term } from "@polysat/core";
import * as bv from "../../language/builders.js";
import { widthOf } from "../../language/sort.js";
import type { LemmaRule } from "../rule.js";
import { familiesOf, rulesOf } from "../tiers.js";
import { fits, half, isNonzero, isPastWidth, position, powerOf, powerOfTwo } from "../vocabulary.js";

const { add, mul, ule, ult } = bv;
const rule = rulesOf("integer-words");
const byAmount = familiesOf("integer-bits");

const number = (like: Term, value: number): Term => bv.constantLike(like, BigInt(value));
const theAmount = position(0, ([s]) => Number(s));

// biome-ignore format: a rule's name and meaning, then its statement
export const powerRules: readonly LemmaRule[] = [
  rule("power-of-equals", "equal exponents give equal powers", (s, t) => ({
    given: [eq(s, t)],
    oneOf: [eq(powerOf(s), powerOf(t))],
    on: [powerOf(s), powerOf(t)],
  })),
  rule("power-of-sum", "exponents add where powers multiply", (s, t, u) => ({
    given: [eq(u, add(s, t)), not(bv.addOverflows(s, t))],
    oneOf: [eq(powerOf(u), mul(powerOf(s), powerOf(t)))],
    on: [powerOf(s), powerOf(t), powerOf(u)],
  })),
  rule("power-of-sum-fits", "that product fits if the sum is below the width", (s, t, u) => ({
    given: [eq(u, add(s, t)), not(isPastWidth(u))],
    oneOf: [fits(powerOf(s), powerOf(t))],
    on: [powerOf(s), powerOf(t), powerOf(u)],
  })),
  rule("power-of-complement", "exponents that add up to the width give 2^w", (s, t) => {
    const product = mul(bv.zeroExtend(powerOf(s), widthOf(s)), bv.zeroExtend(powerOf(t), widthOf(s)));
    return {
      given: [eq(add(s, t), number(s, widthOf(s))), not(isPastWidth(s)), isNonzero(s)],
      oneOf: [eq(product, powerOfTwo(product, widthOf(s)))],
      on: [powerOf(s), powerOf(t)],
    };
  }),
  rule("power-of-successor", "the next power is the double", (s, t) => ({
    given: [eq(t, add(s, number(s, 1))), isNonzero(t)],
    oneOf: [eq(powerOf(t), add(powerOf(s), powerOf(s)))],
    on: [powerOf(s), powerOf(t)],
  })),
  rule("power-grows", "a larger exponent at least doubles the power", (s, t) => ({
    given: [ult(s, t), not(isPastWidth(t))],
    oneOf: [ule(powerOf(s), half(powerOf(t)))],
    on: [powerOf(s), powerOf(t)],
  })),
  byAmount("power-at-most", "an upper bound on the exponent bounds the power", (k) => (s) => ({
    given: [ule(s, number(s, k))],
    oneOf: [ule(powerOf(s), powerOfTwo(s, k))],
  }), theAmount),
  byAmount("power-at-least", "so does a lower bound", (k) => (s) => ({
    given: [ule(number(s, k), s), not(isPastWidth(s))],
    oneOf: [ule(powerOfTwo(s, k), powerOf(s))],
  }), theAmount),
];
