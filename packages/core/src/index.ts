export { cdclEngine } from "./cdcl/cdcl-engine.js";
export { Heap } from "./collections/heap.js";
export { IntStack, resized } from "./collections/int-stack.js";
export { Assembly } from "./composition/assembly.js";
export { Configuration, type ContainerHook } from "./composition/configuration.js";
export { type Option, Options, type OptionValue, type OptionValues, option } from "./composition/option.js";
export { group, type Injector, type Named, type Plugin, plugin, Token } from "./composition/plugin.js";
export {
  AdmissionToken,
  EGraphPluginToken,
  EGraphToken,
  EngineToken,
  PreprocessPassToken,
  RewritesToken,
  SatBackendToken,
  ScheduleToken,
  type Services,
  ServicesToken,
  TheoryContextToken,
  TheoryToken,
  TrailToken,
  VocabularyToken,
} from "./composition/tokens.js";
export { ConfigurationError, InternalError, SortError } from "./errors.js";
export type * from "./interfaces/auditor.js";
export type * from "./interfaces/egraph.js";
export * from "./interfaces/engine.js";
export * from "./interfaces/literal.js";
export type * from "./interfaces/ordering.js";
export type * from "./interfaces/preprocess.js";
export type * from "./interfaces/sat-backend.js";
export type * from "./interfaces/theory.js";
export { type FunctionEntry, Model } from "./model/model.js";
export { type Equation, Identity, type IdentityOptions, type IdentityStatement } from "./rewriting/identity.js";
export { Rewriter } from "./rewriting/rewriter.js";
export { commutativeRewrite, type RewriteBody, type RewriteRule, rewrite, tunedRewrite } from "./rewriting/rule.js";
export { anySort, resolveSort, type SortPattern } from "./rewriting/sort-pattern.js";
export { Budget, LimitReached, type Limits } from "./runtime/budget.js";
export { Events, type SolverEvents } from "./runtime/events.js";
export { Random } from "./runtime/random.js";
export { type Counter, Statistics } from "./runtime/statistics.js";
export { runForTurn, runToEnd, type Steps } from "./runtime/steps.js";
export { type Cell, type LevelListener, Trail, type UndoableMap, type UndoableStack } from "./runtime/trail.js";
export * from "./simplification/index.js";
export { type CheckOptions, type CheckResult, type CoreOptions, CoreSolver } from "./solver/core-solver.js";
export { roundRobin } from "./solver/round-robin.js";
export { nearestName } from "./spelling.js";
export * from "./terms/boolean.js";
export { logAs } from "./terms/logging.js";
export {
  type Application,
  type Chaining,
  expectSort,
  Operator,
  type OperatorDefinition,
  type Rank,
} from "./terms/operator.js";
export { Printer, type PrintStyle } from "./terms/printer.js";
export type { Sort, SortFamily, Universes, Value, ValueKey } from "./terms/sort.js";
export { printSymbol } from "./terms/symbol.js";
export type * from "./terms/syntax.js";
export type { Term } from "./terms/term.js";
export { TermNumbers } from "./terms/term-numbers.js";
export { TermTable } from "./terms/term-table.js";
export type * from "./terms/vocabulary.js";
export { postOrder, postOrderSteps, substitute, subterms } from "./terms/walk.js";
