import type { Statement } from "@polysat/saturation";

/** What becomes of a formula. A `doubtful` one is asserted, and the output says so, since its role does not. */
export type Treatment = Statement["role"] | "doubtful" | "ignored";

const ROLES: Readonly<Record<Treatment, readonly string[]>> = {
  axiom: ["axiom", "hypothesis", "definition", "assumption", "lemma", "theorem", "corollary", "plain"],
  conjecture: ["conjecture", "question"],
  negated_conjecture: ["negated_conjecture"],
  doubtful: ["unknown", "interpretation", "fi_domain", "fi_functors", "fi_predicates"],
  // The TPTP's grammar says to treat it as $true.
  ignored: ["type"],
};

/** The roles of the TPTP's grammar, versions 7 to 9, and `question`. Only `logic` is missing: ours is classical. */
export const TREATMENTS: ReadonlyMap<string, Treatment> = new Map(
  (Object.keys(ROLES) as Treatment[]).flatMap((treatment) => ROLES[treatment].map((role) => [role, treatment])),
);
