import type { EGraph, Literal, Services, Term, Trail } from "@polysat/core";
import { isBitVec } from "../language/sort.js";
import { slicerOptions } from "./options.js";
import type { Embedding, FixedSlice, SliceView } from "./slice-view.js";
import { Slicer } from "./slicer.js"; // on demand

/** The e-graph plugin `slicing`. It makes its `Slicer` for the first word, and none while it is told to wait. */
export class SlicingPlugin implements SliceView {
  /** Is told of the e-graph's conflicts. */
  conflicted: ((literals: readonly Literal[]) => void) | undefined;
  /** Increases whenever two classes of words are joined. */
  merges = 0;
  /** Whether slicing has more to say about the present branch. Methods whose cost grows with the width do well to wait. */
  isBusy = false;
  /** Constants for the variables and applications, which are likely to satisfy the present branch. */
  suggestedValues: ReadonlyMap<Term, Term> | undefined;
  private slicer: Slicer | undefined;
  /** The words that were added while it waited. */
  private missed: Term[] | undefined;

  constructor(
    private readonly egraph: EGraph,
    private readonly trail: Trail,
    private readonly services: Services,
  ) {}

  /** Does no work until `start`. To be called before the first term is added. */
  wait(): void {
    this.missed = [];
  }

  /** Catches up with the e-graph, if it has waited. */
  start(): Slicer {
    const { egraph, services } = this;
    if (this.slicer !== undefined) return this.slicer;
    const slicer = new Slicer(egraph, this.trail, services, services.options.get(slicerOptions.mostCuts));
    for (const word of this.missed ?? []) {
      slicer.added(word);
      if (egraph.find(word) !== word) slicer.merged(egraph.find(word), word);
    }
    this.missed = undefined;
    this.slicer = slicer;
    return slicer;
  }

  added(term: Term): void {
    if (!isBitVec(term)) return;
    if (this.missed === undefined) this.start().added(term);
    else this.missed.push(term);
  }

  merged(root: Term, absorbed: Term): void {
    if (this.slicer === undefined || !isBitVec(root)) return;
    this.merges++;
    this.slicer.merged(root, absorbed);
  }

  propagate(): void {
    this.slicer?.propagate();
  }

  fixedSlices(term: Term): readonly FixedSlice[] {
    return this.slicer?.fixedSlices(term) ?? [];
  }

  subSlices(term: Term): readonly Embedding[] {
    return this.slicer?.subSlices(term) ?? [];
  }

  superSlices(term: Term): readonly Embedding[] {
    return this.slicer?.superSlices(term) ?? [];
  }
}
