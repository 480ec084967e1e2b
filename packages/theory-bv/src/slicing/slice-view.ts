import type { EGraphPlugin, Literal, Term } from "@polysat/core";

/** Bits `low` to `low + width − 1` of a term have a known value. */
export interface FixedSlice {
  readonly low: number;
  readonly width: number;
  readonly value: bigint;
  /** True literals that entail it. */
  explain(): readonly Literal[];
}

/** `part` equals the bits of `whole` from `low` upwards. With `low` 0, it is a prefix. */
export interface Embedding {
  readonly whole: Term;
  readonly part: Term;
  readonly low: number;
  /** True literals that entail it. */
  explain(): readonly Literal[];
}

/**
 * What the word-level theory asks of an e-graph plugin that understands extract and concat. The answers only speed it up:
 * any of them may be empty, and each holds until the next backtrack. The term must be a node of the e-graph.
 */
export interface SliceView extends EGraphPlugin {
  /** Disjoint ranges of the term with known values, lowest first. */
  fixedSlices(term: Term): readonly FixedSlice[];
  /** Other nodes that equal a range of the term, or all of it. */
  subSlices(term: Term): readonly Embedding[];
  /** Wider nodes of which the term equals a range. */
  superSlices(term: Term): readonly Embedding[];
}

/** Whether an e-graph plugin answers questions about slices. */
export function isSliceView(plugin: EGraphPlugin): plugin is SliceView {
  return "fixedSlices" in plugin && "subSlices" in plugin && "superSlices" in plugin;
}
