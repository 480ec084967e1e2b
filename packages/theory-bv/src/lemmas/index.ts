export { findCounterexample, type LemmaCounterexample } from "./counterexample.js";
export { type LemmaInstance, LemmaMatcher, type LemmaSearch } from "./matching/matcher.js";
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
export { lemmaRules } from "./rules/index.js";
export type { LemmaView } from "./view.js";
