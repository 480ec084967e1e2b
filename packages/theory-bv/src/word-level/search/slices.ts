// What the e-graph's slicing plugin adds to a round (Rath 2024, section 7.1). Without it, nothing is lost but speed.
import { eq, eqOp, type Term, type TheoryContext } from "@polysat/core";
import { Range } from "../../domain/range.js";
import { concatOp, extractOp } from "../../language/basis.js";
import { extract } from "../../language/builders.js";
import { ones } from "../../language/numbers.js";
import { widthOf } from "../../language/sort.js";
import type { Embedding, SliceView } from "../../slicing/slice-view.js";
import type { Bounds } from "../bounds.js";
import type { Encoder } from "../constraints/encoder.js";
import type { KnownSlice } from "../events.js";
import type { Problem } from "./problem.js";

export class Slices {
  private shared = 0;

  constructor(
    private readonly view: SliceView | undefined,
    private readonly context: TheoryContext,
    private readonly encoder: Encoder,
    private readonly mostShared: number,
  ) {}

  /** Shows the plugin an equation that has a slice or a concatenation on one side. */
  offer(atom: Term): void {
    if (this.view === undefined || atom.op !== eqOp || this.shared >= this.mostShared) return;
    const isSlicing = ({ op }: Term): boolean => op === extractOp || op === concatOp;
    if (!atom.args.some(isSlicing) || atom.args.some((side) => side.value !== undefined)) return;
    this.shared++;
    for (const side of atom.args) this.context.share(side);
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
