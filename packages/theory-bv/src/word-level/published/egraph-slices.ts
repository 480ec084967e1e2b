// Extract and concat through the e-graph alone (Rath 2024, sections 7.1 and 9.1). To the polynomials they are variables
// without an equation. The value of a node goes into the e-graph, and comes back as fixed bits of other nodes.
import type { Literal, Term, TheoryContext } from "@polysat/core";
import { concatOp, extractOp } from "../../language/basis.js";
import { constantLike } from "../../language/builders.js";
import { ones } from "../../language/numbers.js";
import { widthOf } from "../../language/sort.js";
import type { SliceView } from "../../slicing/slice-view.js";
import type { Source } from "../viable/viable-values.js";

export class EGraphSlices {
  private readonly values = new Map<Literal, [Term, Term]>();

  constructor(
    private readonly view: SliceView,
    private readonly context: TheoryContext,
  ) {}

  register(term: Term): void {
    if (term.op === extractOp || term.op === concatOp) this.context.share(term);
  }

  /** Takes note of a literal which says that a term has a value. */
  expect(literal: Literal, term: Term, value: bigint): void {
    if (this.context.egraph.has(term)) this.values.set(literal, [term, constantLike(term, value)]);
  }

  assigned(literal: Literal): void {
    const sides = this.values.get(literal);
    if (sides !== undefined) this.context.equate(...sides, literal);
  }

  /** One constraint for each run of fixed bits. */
  sourcesOf(term: Term): Source[] {
    if (!this.context.egraph.has(term)) return [];
    return this.view.fixedSlices(term).map((fixed) => {
      const low = BigInt(fixed.low);
      return {
        unary: { kind: "bits", width: widthOf(term), mask: ones(fixed.width) << low, bits: fixed.value << low },
        because: () => fixed.explain(),
      };
    });
  }
}
