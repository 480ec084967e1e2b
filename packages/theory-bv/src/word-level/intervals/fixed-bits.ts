// Fixed bits (Rath 2024, section 9.1). All runs are taken at once: one at a time, each would undo those below it.
import { bitLength, ones } from "../../language/numbers.js";
import { interval } from "./interval.js";
import { intervalStrategy } from "./strategy.js";

/** The least number above `from` with the given bits, for a `from` that lacks them. It may be 2^width or more. */
export function nextWithBits(from: bigint, mask: bigint, bits: bigint): bigint {
  const top = bitLength((from ^ bits) & mask);
  const below = ones(top);
  const mustCarry = (from >> BigInt(top - 1)) & 1n;
  const upper = mustCarry ? (from | mask | below) + 1n : from;
  return (upper & ~mask & ~below) | bits;
}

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
