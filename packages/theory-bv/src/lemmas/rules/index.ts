import type { LemmaRule } from "../rule.js";
import { tiersOf } from "../tiers.js";
import { bitRules } from "./bits.js";
import { bitwiseRules } from "./bitwise.js";
import { congruenceRules } from "./congruence.js";
import { divisionRules } from "./division.js";
import { inequalityRules } from "./inequalities.js";
import { overflowRules } from "./overflow.js";
import { parityRules } from "./parity.js";
import { powerRules } from "./powers.js";
import { productRules } from "./products.js";
import { shiftRules } from "./shifts.js";

/** The library by subject. */
export const subjects: Readonly<Record<string, readonly LemmaRule[]>> = {
  Congruence: congruenceRules,
  Products: productRules,
  Division: divisionRules,
  Inequalities: inequalityRules,
  Overflow: overflowRules,
  "Bitwise operators": bitwiseRules,
  Shifts: shiftRules,
  Powers: powerRules,
  Parity: parityRules,
  Bits: bitRules,
};

/** The rule library that the engines share. */
export const lemmaRules: readonly LemmaRule[] = Object.values(subjects).flat();

/** The library's rules in these tiers. */
export function rulesIn(tiers: readonly string[]): LemmaRule[] {
  return lemmaRules.filter((rule) => tiersOf(rule).some((tier) => tiers.includes(tier)));
}
