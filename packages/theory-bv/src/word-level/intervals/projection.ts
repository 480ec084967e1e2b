// What an interval that is forbidden for a word forbids for a slice of it (Rath 2024, section 9.4). Lemmas 7 and 8 peel
// one run of known or unknown bits at a time off the word; the range of a slice takes all runs at once.
import { slice } from "../../domain/forward.js";
import { Range } from "../../domain/range.js";
import { complement, everything, intervalContains, intervalsOf, rangeOutside } from "./interval.js";
import { intervalStrategy } from "./strategy.js";

/** Projects the intervals of a word to a slice, using the word's known bits. */
export const projection = intervalStrategy(
  "projection",
  (constraint, sample) => {
    if (constraint.kind !== "slice") return undefined;
    const { width, offset, forbidden, mask, bits } = constraint;
    const allowed = rangeOutside(forbidden).intersect(Range.withBits(forbidden.width, bits, bits | ~mask));
    if (allowed.isEmpty) return everything(width);
    return intervalsOf(slice(allowed, offset, width))
      .map(complement)
      .find((gap) => intervalContains(gap, sample));
  },
  "the intervals of a word, projected to a slice",
);
