// A tier is a hint about order. Each engine has tiers of its own, which it tries first, and then it tries the other
// rules.
import { type LemmaParameters, type LemmaRule, lemmaFamily, NO_PARAMETERS, type Schema } from "./rule.js";

/** The tiers of each engine, in its order. */
export const TIERS: Readonly<Record<"polysat" | "bitblast" | "integer", readonly string[]>> = {
  polysat: ["division", "saturation", "parity", "linearisation"],
  bitblast: ["refine-term", "refine-pair", "refine-parity"],
  integer: ["integer-words", "integer-values", "integer-bits"],
};

/** Rules that spell an operation out bit by bit. They are one engine's last resort, and would only stall another. */
export const LAST_RESORTS: readonly string[] = ["bits", "integer-bits"];

/** All tiers of the library. */
export const KNOWN_TIERS: readonly string[] = [...Object.values(TIERS).flat(), "bits"];

/** The further tiers of a rule, each with the name by which the rule is counted there. */
export type OtherTiers = Readonly<Record<string, string>>;

interface LibraryRule extends LemmaRule {
  readonly otherTiers?: OtherTiers;
}

/** The tiers of a rule, its own first. */
export function tiersOf({ tier, otherTiers = {} }: LibraryRule): string[] {
  return [tier, ...Object.keys(otherTiers)];
}

/** The name of a rule in one of its tiers. */
export function nameIn(tier: string, { name, otherTiers }: LibraryRule): string {
  return otherTiers?.[tier] ?? name;
}

/** Defines the library's families of rules in one tier. */
export function familiesOf(tier: string) {
  return (
    name: string,
    summary: string,
    schema: (...parameters: number[]) => Schema,
    parameters: LemmaParameters,
    otherTiers?: OtherTiers,
  ): LemmaRule => {
    const aliases = otherTiers && Object.values(otherTiers).filter((other) => other !== name);
    const options = { tier, summary, lazy: true, otherTiers, aliases };
    return lemmaFamily(name, schema, parameters, options);
  };
}

/** Defines the library's rules in one tier. */
export function rulesOf(tier: string) {
  const family = familiesOf(tier);
  return (name: string, summary: string, schema: Schema, otherTiers?: OtherTiers): LemmaRule =>
    family(name, summary, () => schema, NO_PARAMETERS, otherTiers);
}
