// The lemma rules of Rath 2024, among those of the library.

import type { Term } from "@polysat/core";
import { udivOp } from "../../language/basis.js";
import type { NamedInstance } from "../../lemmas/matching/matcher.js";
import { clauseOf, type LemmaRule } from "../../lemmas/rule.js";
import { lemmaRules } from "../../lemmas/rules/index.js";

/** Section 7.2.3. */
const DIVISION_AXIOMS = [
  "division-identity",
  "division-no-overflow",
  "division-no-carry",
  "division-remainder",
  "division-by-zero",
];

/** The names of the rules, by their place in the thesis. */
// biome-ignore format: a table
export const PUBLISHED_RULES: Readonly<Record<string, readonly string[]>> = {
  "Section 7.2.3": DIVISION_AXIOMS,
  "Lemma 9": [
    "factors-differ", "cancel-factor", "cancel-factor-negative-q", "cancel-factor-negative-x",
    "cancel-factor-negative-both", "cancel-weak", "cancel-weak-negative-q", "cancel-weak-negative-x",
    "cancel-weak-negative-both", "lower-factor-in-sum", "lower-factor", "lower-factor-strict-product",
    "lower-factor-strict", "lower-factor-strict-nonzero", "raise-factor", "raise-factor-strict-product",
    "raise-factor-strict-nonzero", "raise-factor-strict",
  ],
  "Lemma 10": [
    "product-grows", "wide-product-overflows", "overflow-is-monotone", "overflow-needs-root", "fit-needs-root",
  ],
  "Lemma 11": ["resultant"],
  "Lemma 12": [
    "zero-product-parity", "unit-is-odd", "fixed-point-parity", "product-parity-at-least", "product-parity-at-most",
  ],
  "Lemma 13": [
    "times-zero", "times-one", "times-minus-one", "times-power-of-two", "unit-overflows", "fixed-point-overflows",
  ],
  "Lemma 14": ["and-shrinks", "and-zero", "and-ones", "and-equal"],
  "Lemma 15": ["or-grows", "or-zero", "or-ones", "or-equal"],
  "Lemma 16": ["shl-past-width", "shl-by-zero", "shl-by"],
  "Lemma 17": ["lshr-past-width", "lshr-by-zero", "lshr-shrinks", "lshr-by"],
  "Lemma 18": ["ashr-past-width", "ashr-past-width-negative", "ashr-by-zero", "ashr-by", "ashr-by-negative"],
  "Section 10.3": ["long-factors-overflow", "short-factors-fit"],
};

/** Those of the thesis, and all that are not from the library. */
export function publishedRules(rules: readonly LemmaRule[]): LemmaRule[] {
  const published = new Set(Object.values(PUBLISHED_RULES).flat());
  const library = new Set(lemmaRules);
  return rules.filter((rule) => published.has(rule.name) || !library.has(rule));
}

/** The axioms of an operation, if it is a quotient. A remainder brings its quotient into the problem. */
export function divisionAxioms({ op, args }: Term, rules: readonly LemmaRule[]): NamedInstance[] {
  if (op !== udivOp) return [];
  return rules.flatMap((rule) => {
    const statement = DIVISION_AXIOMS.includes(rule.name) ? rule.schema()(...args) : undefined;
    return statement === undefined ? [] : [{ rule, name: rule.name, clause: clauseOf(statement) }];
  });
}
