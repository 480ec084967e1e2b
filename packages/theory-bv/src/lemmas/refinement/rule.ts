// Refinement rules serve the bit-level engine, which tries those about one term before those that relate two.
import { type LemmaParameters, type LemmaRule, lemma, lemmaFamily, type Schema } from "../rule.js";

/** The tiers, in the order in which they are tried. */
export const REFINEMENT_TIERS = ["refine-term", "refine-pair"] as const;

const engines = ["bitblast"];

/** A rule about one operation. */
export function termRule(name: string, summary: string, schema: Schema): LemmaRule {
  return lemma(`refine-${name}`, schema, { tier: "refine-term", summary, engines });
}

/** A rule about one operation, with integer parameters. */
export function termFamily(
  name: string,
  summary: string,
  schema: (...parameters: number[]) => Schema,
  parameters: LemmaParameters,
): LemmaRule {
  return lemmaFamily(`refine-${name}`, schema, parameters, { tier: "refine-term", summary, engines });
}

/** A rule that relates operations to each other. */
export function pairRule(name: string, summary: string, schema: Schema): LemmaRule {
  return lemma(`refine-${name}`, schema, { tier: "refine-pair", summary, engines });
}
