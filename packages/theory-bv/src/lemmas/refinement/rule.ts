// Refinement rules serve the bit-level engine. Their tiers tell it which to try first.
import { type LemmaRule, lemma, type Schema } from "../rule.js";

/** The tiers, in the order in which they are tried. */
export const REFINEMENT_TIERS = { term: "refine-term", pair: "refine-pair", parity: "refine-parity" } as const;

function ofTier(tier: string): (name: string, summary: string, schema: Schema) => LemmaRule {
  return (name, summary, schema) => lemma(`refine-${name}`, schema, { tier, summary, engines: ["bitblast"] });
}

/** A rule about one operation. */
export const termRule = ofTier(REFINEMENT_TIERS.term);
/** A rule that relates operations to each other. */
export const pairRule = ofTier(REFINEMENT_TIERS.pair);
/** A rule about trailing zeros. Most models violate these and few queries need them, so they come late. */
export const parityRule = ofTier(REFINEMENT_TIERS.parity);
