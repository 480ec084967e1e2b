import { bitRules } from "./bits.js";
import { bitwiseRules } from "./bitwise.js";
import { divisionAxioms, divisionRules } from "./division.js";
import { inequalityRules } from "./inequalities.js";
import { linearisationRules } from "./linearisation.js";
import { overflowRules } from "./overflow.js";
import { parityRules } from "./parity.js";
import type { LemmaRule } from "./rule.js";
import { shiftRules } from "./shifts.js";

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
