import { ConfigurationError, type Plugin, plugin, Token } from "@polysat/core";

/** What the word-level engine tries, and in which order (Rath 2024, section 7.2.5). */
export interface Waterfall {
  /** Whether ranges and known bits are propagated through terms before any value is decided. */
  readonly bounds: boolean;
  /** Whether equations are solved and completed before any value is decided. */
  readonly ring: boolean;
  /** How many side attempts at a model follow each failed one. */
  readonly guesses: number;
  /** The tiers of lemma rules to try on a wrong candidate. The first that has a violated rule ends the round. */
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
  tiers: ["division", "saturation", "parity", "linearisation"],
  patience: 3_000_000,
  lastResort: "bits",
};

/** The plugin named `waterfall`, with these changes to the default. */
export function waterfall(changes: Partial<Waterfall> = {}): Plugin<Waterfall> {
  for (const key of Object.keys(changes)) {
    if (key in DEFAULTS) continue;
    throw new ConfigurationError(`a waterfall has no "${key}"; it has ${Object.keys(DEFAULTS).join(", ")}`);
  }
  return plugin(WaterfallToken, {
    name: "waterfall",
    summary: "the order of the word-level engine's methods",
    engines: ["polysat"],
    create: () => ({ ...DEFAULTS, ...changes }),
  });
}
