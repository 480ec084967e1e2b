// The steps of an explanation. They are plain data, so they can be posted from a worker.
import type { Interval } from "@polysat/theory-bv";

/** A candidate value, and the forbidden interval in which it lay. */
export interface Exclusion {
  readonly candidate: bigint;
  readonly interval: Interval;
  readonly strategy: string;
  /** The constraints that forbid the interval. */
  readonly causes: readonly string[];
  /** Whether the interval is among those that cover the circle in a conflict. */
  readonly covers: boolean;
}

/** A range of a word's bits that the solver treats as a term of its own, or whose value it knows. */
export interface WordSlice {
  readonly low: number;
  readonly width: number;
  readonly name?: string;
  readonly value?: bigint;
}

/** One search for a value of a variable: a walk round the number circle. */
export interface Walk {
  readonly variable: string;
  readonly width: number;
  readonly exclusions: readonly Exclusion[];
  /** The values of the other variables in the exclusions' causes, each as `x = 3`. */
  readonly given: readonly string[];
  /** Undefined if the walk found none. */
  readonly value: bigint | undefined;
  readonly slices: readonly WordSlice[];
}

/** The value of a variable or function in a model. */
export interface ModelEntry {
  readonly name: string;
  /** Short, and possibly with digits left out. */
  readonly readable: string;
  /** In SMT-LIB syntax. */
  readonly exact: string;
}

/** One thing that the solver did, in words. */
export interface Step {
  readonly kind:
    | "check"
    | "pass"
    | "turn"
    | "round"
    | "exclusion"
    | "value"
    | "conflict"
    | "lemma"
    | "decision"
    | "backtrack"
    | "note"
    | "answer";
  readonly text: string;
  /** Further lines, mostly formulas. */
  readonly details: readonly string[];
  /** The walk that this step is part of, and how many of its exclusions have happened by now. */
  readonly position?: { readonly walk: Walk; readonly exclusions: number };
  /** With the answer `sat`: the symbols that the assertions use. */
  readonly model?: readonly ModelEntry[];
}
