import { Configuration, option, type Plugin, plugin } from "@polysat/core";
import { turnOptions } from "./options.js";
import type { SimplificationRule } from "./search/context.js";
import { STRATEGIES } from "./search/strategies.js";
import type { Strategy } from "./search/strategy.js";
import { Demodulation } from "./simplification/demodulation.js";
import { subsumption, subsumptionResolution } from "./simplification/subsumption.js";
import { backwardRule, forwardRule } from "./simplification/subsumption-demodulation.js";
import { tautologyDeletion, trivialLiteralRemoval } from "./simplification/trivial.js";
import { BacktrackingSubsumption } from "./subsumption/backtracking.js";
import { PATIENCE } from "./subsumption/engine.js";
import { SatSubsumption } from "./subsumption/sat-subsumption.js";
import { ProverServicesToken, SimplificationRuleToken, StrategyToken, SubsumptionEngineToken } from "./tokens.js";

/** The switches of the standard configuration. */
export interface ProverOptions {
  /** The subsumption engine. Default: `sat`. */
  readonly subsumption?: "sat" | "backtracking";
  /** Forward subsumption demodulation. Default: on. */
  readonly fsd?: boolean;
  /** Backward subsumption demodulation. Default: on. */
  readonly bsd?: boolean;
  /** How many matches of its condition subsumption demodulation tries for a pair of clauses. Default: all. */
  readonly maxMatches?: number;
}

function rule(name: string, part: SimplificationRule): Plugin {
  return plugin(SimplificationRuleToken, { name, create: () => part });
}

function strategyPlugin(name: string, strategy: Strategy): Plugin {
  const share = option(`prover.${name}.share`, {
    default: strategy.share,
    min: 0.001,
    fractional: true,
    meaning: "the length of this strategy's turns, relative to the others",
  });
  return plugin(StrategyToken, {
    name,
    options: [...Object.values(turnOptions), share],
    create: (injector) => ({ ...strategy, share: injector.get(ProverServicesToken).options.get(share) }),
  });
}

/** The standard prover: a subsumption engine, the simplification rules and the strategies. */
export function proverConfiguration(options: ProverOptions = {}): Configuration {
  const { subsumption: engine = "sat", fsd = true, bsd = true, maxMatches } = options;
  const Engine = engine === "sat" ? SatSubsumption : BacktrackingSubsumption;
  return new Configuration().add(
    plugin(SubsumptionEngineToken, {
      name: "subsumption-engine",
      create: (injector) => new Engine(injector.get(ProverServicesToken).budget, PATIENCE),
    }),
    rule("trivial-literal-removal", trivialLiteralRemoval),
    rule("tautology-deletion", tautologyDeletion),
    rule("demodulation", (context) => new Demodulation(context)),
    rule("subsumption", subsumption),
    rule("subsumption-resolution", subsumptionResolution),
    fsd ? rule("forward-subsumption-demodulation", forwardRule(maxMatches)) : [],
    bsd ? rule("backward-subsumption-demodulation", backwardRule(maxMatches)) : [],
    Object.entries(STRATEGIES).map(([name, strategy]) => strategyPlugin(name, strategy)),
  );
}
