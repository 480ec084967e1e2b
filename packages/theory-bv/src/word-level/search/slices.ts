// What the e-graph's slicing plugin adds to a round (Rath 2024, section 7.1). Without it, nothing is lost but speed.
import { eq, type Term, type TheoryContext } from "@polysat/core";
import { Range } from "../../domain/range.js";
import { extractOp } from "../../language/basis.js";
import { extract } from "../../language/builders.js";
import { ones } from "../../language/numbers.js";
import { widthOf } from "../../language/sort.js";
import { SlicingPlugin } from "../../slicing/plugin.js";
import type { Embedding, SliceView } from "../../slicing/slice-view.js";
import type { Bounds } from "../bounds.js";
import type { Encoder } from "../constraints/encoder.js";
import type { KnownSlice } from "../events.js";
import type { Problem } from "./problem.js";

export class Slices {
  constructor(
    private readonly view: SliceView | undefined,
    private readonly context: TheoryContext,
    private readonly encoder: Encoder,
  ) {}

  /** Whether slicing has more to say about this branch. It costs less than bounds on wide words, so it goes first. */
  get isBusy(): boolean {
    return this.view instanceof SlicingPlugin && this.view.isBusy;
  }

  /** The values of leaves that slicing takes for a model of this branch, if it has any. */
  suggestedValues(): ((leaf: Term) => bigint) | undefined {
    const values = this.view instanceof SlicingPlugin ? this.view.suggestedValues : undefined;
    return values && ((leaf) => (values.get(leaf)?.value ?? 0n) as bigint);
  }

  /** Passes fixed bits to the bounds, and equal prefixes to the problem, so that they share their intervals. */
  contribute(problem: Problem, bounds: Bounds | undefined): void {
    const { view, encoder } = this;
    for (const { term } of [...problem.variables.keys()]) {
      if (term === undefined || view === undefined || !this.context.egraph.has(term)) continue;
      for (const fixed of view.fixedSlices(term)) {
        const low = BigInt(fixed.low);
        const zeros = (ones(fixed.width) ^ fixed.value) << low;
        bounds?.learn(term, Range.withBits(widthOf(term), fixed.value << low, ~zeros), () => fixed.explain());
      }
      for (const embedding of view.subSlices(term)) {
        const part = encoder.variableOf(embedding.part);
        if (embedding.low > 0 || part === undefined || !problem.variables.has(part)) continue;
        const constraint = encoder.condition(eq(embedding.part, extract(term, part.width - 1, 0)));
        if (typeof constraint !== "boolean") problem.add({ constraint, because: () => embedding.explain() });
      }
    }
  }

  /** The wider terms of which this one is a slice. */
  wholes(term: Term): readonly Embedding[] {
    return this.view !== undefined && this.context.egraph.has(term) ? this.view.superSlices(term) : [];
  }

  /** The slices of a term, for observers. */
  describe(word: Term, problem: Problem): KnownSlice[] {
    const extracts = [...problem.variables.keys()].flatMap(({ term }) =>
      term?.op === extractOp && term.args[0] === word ? [{ part: term, low: term.indices[1] }] : [],
    );
    const view = this.context.egraph.has(word) ? this.view : undefined;
    const parts = new Map([...extracts, ...(view?.subSlices(word) ?? [])].map(({ part, low }) => [part, low]));
    const fixed = (view?.fixedSlices(word) ?? []).map(({ low, width, value }) => ({ low, width, value }));
    return [...[...parts].map(([term, low]) => ({ low, width: widthOf(term), term })), ...fixed];
  }
}
