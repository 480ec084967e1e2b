import type { Term } from "@polysat/core";
import type { Interval } from "./intervals/interval.js";

/** A candidate value that lay in a forbidden interval. The search went on from the interval's upper bound. */
export interface RejectedCandidate {
  readonly candidate: bigint;
  readonly interval: Interval;
  /** The interval strategy that found it. */
  readonly strategy: string;
  /** The formulas that forbid it: one constraint, or the literals behind a bound. */
  readonly source: readonly Term[];
}

/** A range of a variable's bits that equals another term, or has a known value. */
export interface KnownSlice {
  readonly low: number;
  readonly width: number;
  readonly term?: Term;
  readonly value?: bigint;
}

/** One query for a viable value. The variable may also be a product or the result of another operation. */
export interface ViableQuery {
  readonly variable: Term;
  readonly width: number;
  /** The first candidate. */
  readonly start: bigint;
  readonly rejected: readonly RejectedCandidate[];
  /** `last-value`: no other value is viable. `undecided`: the query was cut short. */
  readonly outcome: "value" | "last-value" | "conflict" | "undecided";
  readonly value: bigint | undefined;
  /** After a conflict: the intervals that cover the circle, in order. */
  readonly cover: readonly Interval[];
  readonly slices: readonly KnownSlice[];
}

/** A variable got its value in one pass of the search. */
export interface ValueAssignment {
  readonly variable: Term;
  readonly value: bigint;
  /** Chosen among the viable values; the only viable one; or computed from operands, if that result was viable. */
  readonly cause: "decided" | "propagated" | "computed" | "abstracted";
}

declare module "@polysat/core" {
  interface SolverEvents {
    /** The word-level engine begins a pass over its variables. All earlier values are withdrawn. */
    "value-pass": { readonly constraints: readonly Term[] };
    /** The word-level engine looked for a viable value. */
    viable: ViableQuery;
    /** The word-level engine gave a variable a value. */
    value: ValueAssignment;
  }
}
