// Equal operands give equal results. Where two operations share an operand, the premise about it folds to true.
import { eq, type Term } from "@polysat/core";
import { mul, mulOverflows, udiv, urem } from "../../language/builders.js";
import type { LemmaRule } from "../rule.js";
import { rulesOf } from "../tiers.js";

function congruence(results: string, operation: (p: Term, q: Term) => Term): LemmaRule {
  return rulesOf("refine-pair")(`refine-equal-${results}`, `${results} of equal operands are equal`, (p, q, r, s) => ({
    given: [eq(p, r), eq(q, s)],
    oneOf: [eq(operation(p, q), operation(r, s))],
    on: [operation(p, q), operation(r, s)],
  }));
}

export const congruenceRules: readonly LemmaRule[] = [
  congruence("products", mul),
  congruence("quotients", udiv),
  congruence("remainders", urem),
  congruence("overflows", mulOverflows),
];
