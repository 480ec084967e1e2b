// Who makes the values of an exported type decides how it may change. A type that is not listed here is both read and
// implemented by users, so it may only gain optional members. Classes may always gain members.

/** Only the library makes these, so they may gain required members. */
export const PROVIDED = new Set([
  ...["Application", "ConstantSyntax", "Contender", "Goal", "Injector", "Services", "SolverEvents", "TheoryContext"],
  ...["Answer", "DiscoveredLemma", "Optimum", "Proof", "Reply", "CheckResult", "CnfResult", "Unknown"],
  ...["Exclusion", "ModelEntry", "Step", "Walk", "WordSlice"],
  ...["CdclOptions", "Measures", "ProofResult", "ProverEvents", "ProverServices", "SearchContext", "SymbolUse"],
  ...["LemmaCounterexample", "LemmaInstance", "RejectedCandidate", "ValueAssignment", "ValueRequest"],
  ...["VariableRecord", "ViableQuery"],
]);

/** Users only pass these in, so their members may come to accept more. */
export const SUPPLIED = new Set([
  ...["CheckOptions", "CoreOptions", "OperatorDefinition", "PassOptions", "CdclSettings", "ProverOptions"],
  ...["DiscoveryOptions", "InterpreterOptions", "QueryOptions", "SolverOptions", "RaceOptions", "NarrationOptions"],
  ...["IntervalStrategyCheckOptions", "LanguageOptions", "LemmaRuleCheckOptions", "TheoryCheckOptions"],
  ...["LemmaSearch", "Operand"],
]);

/** Lists, and unions of names, that may gain entries. */
export const GROWING = new Set(["presetNames", "PresetName", "intervalStrategies", "ConstantSyntax.kind", "Step.kind"]);
