import { cdclEngine, type Plugin, plugin, TheoryToken } from "@polysat/core";
import { previousValue, ValueChoiceToken } from "../evaluation/value-choice.js";
import { lemmaOptions } from "../lemmas/options.js";
import { intervalStrategies } from "./intervals/index.js";
import { boundsOptions, encodingOptions, ringOptions, viableOptions } from "./options.js";
import { wordSearchOptions } from "./search/options.js";
import { ConflictExplainerToken } from "./strategies/conflict-explainer.js";
import { valuePass } from "./strategies/value-search.js";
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
    options: [wordSearchOptions, encodingOptions, viableOptions, boundsOptions, ringOptions, lemmaOptions].flatMap(
      Object.values,
    ),
    needs: [VariableOrderToken, ValueChoiceToken, WaterfallToken],
    create: (injector) => new WordLevelTheory(injector),
  }),
  ...intervalStrategies,
  firstSeenOrder,
  previousValue,
  waterfall(),
  valuePass,
  plugin(ConflictExplainerToken, {
    name: "interval-explainer",
    summary: "explains a conflict by how its forbidden intervals link up",
    engines: ["polysat"],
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
