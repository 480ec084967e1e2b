import { type Budget, type Events, type Options, type Statistics, Token } from "@polysat/core";
import type { SimplificationRule } from "./search/context.js";
import type { ProverEvents } from "./search/events.js";
import type { Strategy } from "./search/strategy.js";
import type { SubsumptionEngine } from "./subsumption/engine.js";

/** What a prover lends to all its plugins. */
export interface ProverServices {
  readonly budget: Budget;
  readonly options: Options;
  readonly statistics: Statistics;
  readonly events: Events<ProverEvents>;
}

/** The prover's services. Always present. */
export const ProverServicesToken = new Token<ProverServices>("prover services", { scope: "solver" });
/** The one subsumption engine, which all searches share. */
export const SubsumptionEngineToken = new Token<SubsumptionEngine>("subsumption engine", { scope: "solver" });
/** Simplification and deletion rules. Earlier ones are tried first. */
export const SimplificationRuleToken = new Token<SimplificationRule>("simplification rule", {
  scope: "solver",
  many: true,
});
/** Strategies, in the order of their turns. */
export const StrategyToken = new Token<Strategy>("strategy", { scope: "solver", many: true });
