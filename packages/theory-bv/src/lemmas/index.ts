import type { Plugin } from "@polysat/core";

/** The rule library that the engines share. */
export const lemmaRules: readonly Plugin[] = [];
export { findCounterexample, type LemmaCounterexample } from "./counterexample.js";
export { type LemmaInstance, LemmaMatcher, type LemmaSearch } from "./matcher.js";
export {
  clauseOf,
  type LemmaOptions,
  type LemmaParameters,
  type LemmaRule,
  LemmaRuleToken,
  lemma,
  lemmaFamily,
  type Schema,
  type Statement,
} from "./rule.js";
export type { LemmaView } from "./view.js";
