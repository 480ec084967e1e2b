// What an interval that is forbidden for a word forbids for a slice of it (Rath 2024, section 9.4).
import { bitLength, divideUp, ones, trailingZeros } from "../../language/numbers.js";
import { everything, type Interval, interval, intervalContains, lengthOf } from "./interval.js";
import { intervalStrategy, type SliceOfWord } from "./strategy.js";

/** Drops the low `count` bits, which are `known` (Lemma 8) or arbitrary (Lemma 7). Undefined if nothing is left. */
export function projectToHigh(word: Interval, count: number, known?: bigint): Interval | undefined {
  const unit = 1n << BigInt(count);
  const end = word.low + lengthOf(word);
  const low = divideUp(word.low + unit - (known ?? 0n), unit) - 1n;
  const high = known === undefined ? end / unit : divideUp(end + unit - known, unit) - 1n;
  if (word.low === word.high) return everything(word.width - count);
  return low < high ? interval(word.width - count, low, high) : undefined;
}

/** Drops the high `count` bits, which are `known` (Lemma 8) or arbitrary (Lemma 7). Undefined if nothing is left. */
export function projectToLow(word: Interval, count: number, known?: bigint): Interval | undefined {
  const width = word.width - count;
  const size = BigInt(width);
  if (word.low === word.high) return everything(width);
  if (known === undefined) {
    const allowed = BigInt.asUintN(word.width, word.low - word.high);
    return allowed >> size === 0n ? interval(width, word.low, word.high) : undefined;
  }
  const [low, high] = [word.low, word.high].map((bound) => (bound >> size === known ? bound : 0n));
  const part = interval(width, low, high);
  return part.low !== part.high || intervalContains(word, known << size) ? part : undefined;
}

/** Peels runs of known and unknown bits off both ends of the word, until the slice is left. */
export function projectToSlice({ width, offset, forbidden, mask, bits }: SliceOfWord): Interval | undefined {
  let rest: Interval | undefined = forbidden;
  for (let top = forbidden.width; rest !== undefined && top > offset + width; ) {
    const isKnown = ((mask >> BigInt(top - 1)) & 1n) === 1n;
    const start = Math.max(offset + width, bitLength((isKnown ? ~mask : mask) & ones(top)));
    rest = projectToLow(rest, top - start, isKnown ? BigInt.asUintN(top, bits) >> BigInt(start) : undefined);
    top = start;
  }
  for (let bottom = 0; rest !== undefined && bottom < offset; ) {
    const run = mask >> BigInt(bottom);
    const isKnown = (run & 1n) === 1n;
    const count = trailingZeros((isKnown ? ~run : run) | (1n << BigInt(offset - bottom)));
    rest = projectToHigh(rest, count, isKnown ? BigInt.asUintN(count, bits >> BigInt(bottom)) : undefined);
    bottom += count;
  }
  return rest;
}

/** Projects the intervals of a word to a slice, using the word's known bits. */
export const projection = intervalStrategy(
  "projection",
  (constraint, sample) => {
    const projected = constraint.kind === "slice" ? projectToSlice(constraint) : undefined;
    return projected !== undefined && intervalContains(projected, sample) ? projected : undefined;
  },
  "the intervals of a word, projected to a slice",
);
