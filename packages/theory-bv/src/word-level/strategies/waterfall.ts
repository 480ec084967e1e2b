import { ConfigurationError, option, type Plugin, plugin, ServicesToken, Token } from "@polysat/core";
import type { LemmaRule } from "../../lemmas/rule.js";
import { KNOWN_TIERS, TIERS, tiersOf } from "../../lemmas/tiers.js";

/** What the word-level engine tries, and in which order (Rath 2024, section 7.2.5). */
export interface Waterfall {
  /** Whether ranges and known bits are propagated through terms before any value is decided. */
  readonly bounds: boolean;
  /** Whether equations are solved and completed before any value is decided. */
  readonly ring: boolean;
  /** How many side attempts at a model follow each failed one. */
  readonly guesses: number;
  /**
   * The tiers of lemma rules to try first on a wrong candidate. The first that has a violated rule ends the round. If
   * one of the default tiers is missing, the library's rules are tried only from the listed tiers.
   */
  readonly tiers: readonly string[];
  /** The work to spend on words before the last resort. The bit rules wait longer the more they would cost. */
  readonly patience: number;
  /** `bits` makes the engine complete. */
  readonly lastResort: "bits" | "give-up";
}

/** The waterfall of the word-level engine. */
export const WaterfallToken = new Token<Waterfall>("waterfall");

const DEFAULTS: Waterfall = {
  bounds: true,
  ring: true,
  guesses: 2,
  tiers: TIERS.polysat,
  patience: 3_000_000,
  lastResort: "bits",
};

/** The plugin named `waterfall`, with these changes to the default. An option that is set overrides them. */
export function waterfall(changes: Partial<Waterfall> = {}): Plugin<Waterfall> {
  for (const key of Object.keys(changes)) {
    if (key in DEFAULTS) continue;
    throw new ConfigurationError(`a waterfall has no "${key}"; it has ${Object.keys(DEFAULTS).join(", ")}`);
  }
  const { bounds, ring, guesses, tiers, patience, lastResort } = { ...DEFAULTS, ...changes };
  const options = {
    bounds: option("polysat.bounds", { default: bounds, meaning: "whether ranges and known bits are propagated" }),
    ring: option("polysat.ring", { default: ring, meaning: "whether equations are solved before values are chosen" }),
    guesses: option("polysat.guesses", { default: guesses, meaning: "side attempts at a model after a failed one" }),
    patience: option("polysat.patience", { default: patience, meaning: "work on words before the last resort" }),
    bitRules: option("polysat.bit-rules", {
      default: lastResort !== "give-up",
      meaning: "whether the last resort is the bit rules, which make the engine complete, or to give up",
    }),
  };
  return plugin(WaterfallToken, {
    name: "waterfall",
    summary: "the order of the word-level engine's methods",
    engines: ["polysat"],
    options: Object.values(options),
    create(injector) {
      const { bitRules, ...values } = injector.get(ServicesToken).options.read(options);
      return { ...values, tiers, lastResort: bitRules ? "bits" : "give-up" };
    },
  });
}

/** The rules that a waterfall with these tiers tries. To leave out a default tier is to ask for fewer rules. */
export function rulesFor(tiers: readonly string[], rules: readonly LemmaRule[]): readonly LemmaRule[] {
  if (DEFAULTS.tiers.every((tier) => tiers.includes(tier))) return rules;
  const isWanted = (tier: string): boolean => tiers.includes(tier) || !KNOWN_TIERS.includes(tier);
  return rules.filter((rule) => !rule.lazy || tiersOf(rule).some(isWanted));
}
