import type { LemmaRule } from "../rule.js";
import { acrossTermRules } from "./across-terms.js";
import { singleTermRules } from "./single-term.js";

/** The rules with which the bit-level engine refines the operations that it has not built yet. */
export const refinementRules: readonly LemmaRule[] = [...singleTermRules, ...acrossTermRules];
