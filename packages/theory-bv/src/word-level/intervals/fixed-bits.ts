// Fixed bits (Rath 2024, section 9.1). All runs are taken at once: one at a time, each would undo those below it.
import { nextWithBits } from "../../domain/spans.js";
import { bitLength, ones } from "../../language/numbers.js";
import { interval } from "./interval.js";
import { intervalStrategy } from "./strategy.js";

/** The gap between the two nearest values that have the fixed bits. */
export const fixedBits = intervalStrategy(
  "fixed-bits",
  (constraint, sample) => {
    if (constraint.kind !== "bits") return undefined;
    const { mask, bits } = constraint;
    const width = bitLength(mask);
    const low = BigInt.asUintN(width, sample);
    const previous = ~nextWithBits(low ^ ones(width), mask, bits ^ mask);
    return interval(width, previous + 1n, nextWithBits(low, mask, bits));
  },
  "the gap between values that have the known bits",
);
