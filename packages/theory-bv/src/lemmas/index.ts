import type { LemmaRule } from "./rule.js";
import { bitRules } from "./rules/bits.js";
import { bitwiseRules } from "./rules/bitwise.js";
import { divisionAxioms, divisionRules } from "./rules/division.js";
import { inequalityRules } from "./rules/inequalities.js";
import { linearisationRules } from "./rules/linearisation.js";
import { overflowRules } from "./rules/overflow.js";
import { parityRules } from "./rules/parity.js";
import { shiftRules } from "./rules/shifts.js";

/** The rule library that the engines share. */
export const lemmaRules: readonly LemmaRule[] = [
  ...divisionAxioms,
  ...divisionRules,
  ...inequalityRules,
  ...overflowRules,
  ...bitwiseRules,
  ...shiftRules,
  ...parityRules,
  ...linearisationRules,
  ...bitRules,
];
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
export type { LemmaView } from "./view.js";
