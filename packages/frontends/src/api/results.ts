import type { Bool } from "./expressions.js";
import type { Solution } from "./solution.js";

/** No answer: a limit struck, the signal fired, or all engines gave up. */
export interface Unknown {
  readonly status: "unknown";
  /** Such as `timeout` or `aborted`. */
  readonly reason: string;
}

/** The result of `check`. The core holds assumptions and tracked assertions that cannot hold together with the rest. */
export type Answer =
  | { readonly status: "sat"; readonly model: Solution }
  | { readonly status: "unsat"; readonly core: readonly Bool[] }
  | Unknown;

/** The result of `prove`. */
export type Proof =
  { readonly status: "proved" } | { readonly status: "refuted"; readonly counterexample: Solution } | Unknown;

/** The result of `minimize` and `maximize`. After a limit, `best` is the best model found so far, if any. */
export type Optimum =
  | { readonly status: "optimal"; readonly value: bigint; readonly model: Solution }
  | { readonly status: "unsat" }
  | (Unknown & { readonly best: Solution | undefined });

/** Options of one question to a solver. */
export interface QueryOptions {
  /** Formulas that hold for this question only. */
  readonly assumptions?: readonly Bool[];
  /** Milliseconds until the answer is `unknown`. */
  readonly timeout?: number;
  /** Units of work for each check. Unlike a timeout, this limit gives the same result on every run. */
  readonly work?: number;
  /** Ends the question with `unknown`, for the reason `aborted`. An `AbortSignal` fits. */
  readonly signal?: { readonly aborted: boolean };
}
