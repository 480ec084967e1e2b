import type { Clause } from "../clauses/clause.js";

/** The payload of each of the prover's events, by name. Clauses of different strategies share no terms. */
export interface ProverEvents {
  /** A strategy gets a turn. */
  turn: { readonly strategy: string; readonly work: number };
  /** A clause becomes active. */
  given: { readonly strategy: string; readonly clause: Clause };
  /** A generating inference has a conclusion. */
  generated: { readonly strategy: string; readonly clause: Clause };
  /** A rule replaced or deleted a clause. */
  simplified: {
    readonly strategy: string;
    readonly rule: string;
    readonly direction: "forward" | "backward";
    readonly clause: Clause;
    readonly by: readonly Clause[];
    readonly replacement: Clause | undefined;
  };
}
