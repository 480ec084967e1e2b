import type { Literal, Term } from "../terms/term.js";

/** A first-order formula. An empty `and` is true, and an empty `or` is false. */
export type Formula =
  | { readonly kind: "literal"; readonly literal: Literal }
  | { readonly kind: "not"; readonly body: Formula }
  | { readonly kind: "and" | "or"; readonly parts: readonly Formula[] }
  | { readonly kind: "iff"; readonly parts: readonly [Formula, Formula] }
  | { readonly kind: "forall" | "exists"; readonly variables: readonly Term[]; readonly body: Formula };

/** A named formula of a problem. Its free variables are universal. */
export interface Statement {
  readonly name: string;
  /** All conjectures together are to be proved. A negated conjecture is asserted, and guides the search. */
  readonly role: "axiom" | "conjecture" | "negated_conjecture";
  readonly formula: Formula;
  /** On the negation that the prover makes of the conjectures: those conjectures. */
  readonly premises?: readonly Statement[];
}
