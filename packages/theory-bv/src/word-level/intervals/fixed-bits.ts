// Fixed bits (Rath 2024, section 9.1). All runs are taken at once: one at a time, each would undo those below it.
import { nextWithBits } from "../../domain/spans.js";
import { bitLength, ones, trailingZeros } from "../../language/numbers.js";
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

/** As published: all values but one of the lowest run that the sample contradicts. */
export const fixedRun = intervalStrategy(
  "fixed-run",
  (constraint, sample) => {
    if (constraint.kind !== "bits") return undefined;
    const { mask, bits } = constraint;
    const wrong = trailingZeros((sample & mask) ^ bits);
    const low = bitLength(~mask & ones(wrong));
    const width = wrong + trailingZeros(~(mask >> BigInt(wrong)));
    const start = bits & ~ones(low);
    return interval(width, start + (1n << BigInt(low)), start);
  },
  "the values that contradict one run of known bits",
);
