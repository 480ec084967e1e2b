export { checkConflictExplainer } from "./conflict-explainer.js";
export { PluginFault, type SamplingOptions } from "./fault.js";
export { checkIntervalStrategy, type IntervalStrategyCheckOptions } from "./interval-strategy.js";
export { checkLemmaRule, type LemmaRuleCheckOptions } from "./lemma-rule.js";
export { checkPass } from "./pass.js";
export { checkRewrite } from "./rewrite.js";
export { checkSatBackend } from "./sat-backend.js";
export type { SimplificationCheckOptions } from "./simplification.js";
export { checkEGraphPlugin, checkTheory, type LanguageOptions, type TheoryCheckOptions } from "./theory.js";
