import { cdclEngine, type Plugin, plugin, TheoryContextToken, TheoryToken } from "@polysat/core";
import { previousValue, ValueChoiceToken } from "../evaluation/value-choice.js";
import { lemmaOptions } from "../lemmas/options.js";
import { departure, departures } from "./departures.js";
import { intervalStrategies } from "./intervals/index.js";
import { boundsOptions, encodingOptions, ringOptions, viableOptions } from "./options.js";
import { TrailSearch } from "./published/trail-search.js"; // on demand
import { wordSearchOptions } from "./search/options.js";
import { ConflictExplainerToken } from "./strategies/conflict-explainer.js";
import { ValueSearchToken, valuePass } from "./strategies/value-search.js";
import { firstSeenOrder, VariableOrderToken } from "./strategies/variable-order.js";
import { WaterfallToken, waterfall } from "./strategies/waterfall.js";
import { WordLevelTheory } from "./theory.js"; // on demand
import { IntervalExplainer } from "./viable/explanations.js"; // on demand

/** The engine `polysat` with its theory and strategies. */
export const wordLevelEngine: readonly Plugin[] = [
  cdclEngine("polysat", "polynomials, forbidden intervals and lemmas on whole words"),
  plugin(TheoryToken, {
    name: "word-level",
    summary: "the PolySAT calculus",
    engines: ["polysat"],
    options: [
      departures,
      wordSearchOptions,
      encodingOptions,
      viableOptions,
      boundsOptions,
      ringOptions,
      lemmaOptions,
    ].flatMap(Object.values),
    needs: [VariableOrderToken, ValueChoiceToken, WaterfallToken],
    create: (injector) => new WordLevelTheory(injector),
  }),
  ...intervalStrategies,
  firstSeenOrder,
  previousValue,
  waterfall(),
  departure(departures.onePass, valuePass),
  // It names no engine, so any value search that names `polysat` goes before it.
  plugin(ValueSearchToken, {
    name: "trail-decisions",
    summary: "makes each value a decision of the SAT solver, if there is no other value search",
    create: (injector) => new TrailSearch(injector.get(TheoryContextToken)),
  }),
  plugin(ConflictExplainerToken, {
    name: "interval-explainer",
    summary: "explains a conflict by how its forbidden intervals link up",
    engines: ["polysat"],
    options: [viableOptions.walkWork, departures.exactIntervals],
    create: (injector) => new IntervalExplainer(injector),
  }),
];
export { Polynomial, type Valuation } from "../algebra/polynomial.js";
export type { Variable } from "../algebra/variable.js";
export * from "../evaluation/value-choice.js";
export { Constraint } from "./constraints/constraint.js";
export type { KnownSlice, RejectedCandidate, ValueAssignment, ViableQuery } from "./events.js";
export { intervalStrategies } from "./intervals/index.js";
export { type Interval, interval, intervalContains } from "./intervals/interval.js";
export {
  type FixedBits,
  type IntervalStrategy,
  IntervalStrategyToken,
  intervalStrategy,
  type LinearInequality,
  type LinearOverflow,
  type PolynomialEquation,
  type SliceOfWord,
  type UnaryConstraint,
  violates,
} from "./intervals/strategy.js";
export * from "./strategies/conflict-explainer.js";
export { type Assignment, type ValueSearch, ValueSearchToken, valueSearch } from "./strategies/value-search.js";
export * from "./strategies/variable-order.js";
export * from "./strategies/waterfall.js";
