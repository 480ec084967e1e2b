// Wrapping intervals on the circle of 2^width numbers (Rath 2024, section 6.3).
import { Range } from "../../domain/range.js";

/**
 * The numbers whose low `width` bits lie from `low` up to, but not including, `high`, wrapping round at 2^width.
 * It is never empty: `low === high` stands for the whole circle.
 */
export interface Interval {
  readonly width: number;
  readonly low: bigint;
  readonly high: bigint;
}

/** The interval with its bounds reduced modulo 2^width. */
export function interval(width: number, low: bigint, high: bigint): Interval {
  return { width, low: BigInt.asUintN(width, low), high: BigInt.asUintN(width, high) };
}

/** The whole circle. */
export function everything(width: number): Interval {
  return { width, low: 0n, high: 0n };
}

/** The numbers from `before` below the sample to `after` above it, inclusive. */
export function around(width: number, sample: bigint, before: bigint, after: bigint): Interval {
  return (before + after + 1n) >> BigInt(width) !== 0n
    ? everything(width)
    : interval(width, sample - before, sample + after + 1n);
}

/** How many numbers the interval holds, from 1 to 2^width. */
export function lengthOf({ width, low, high }: Interval): bigint {
  return BigInt.asUintN(width, high - low - 1n) + 1n;
}

/** Whether the interval holds the low bits of the value. */
export function intervalContains({ width, low, high }: Interval, value: bigint): boolean {
  return low === high || BigInt.asUintN(width, value - low) < BigInt.asUintN(width, high - low);
}

/** Whether `outer` holds all of `inner`, which has the same width. */
export function encloses(outer: Interval, inner: Interval): boolean {
  if (outer.low === outer.high) return true;
  return BigInt.asUintN(outer.width, inner.low - outer.low) + lengthOf(inner) <= lengthOf(outer);
}

/** The rest of the circle, for an interval that is not all of it. */
export function complement({ width, low, high }: Interval): Interval {
  return { width, low: high, high: low };
}

/** The negatives of the interval's numbers (Lemma 6). */
export function mirrored({ width, low, high }: Interval): Interval {
  return interval(width, 1n - high, 1n - low);
}

/** The range of the words that the interval does not hold. */
export function rangeOutside({ width, low, high }: Interval): Range {
  return Range.between(width, high, high + BigInt.asUintN(width, low - high) - 1n);
}

/** The intervals whose common part is the spans of a range that is not empty, the shortest first. None is full. */
export function intervalsOf({ width, spans, least, greatest }: Range): Interval[] {
  const hull = interval(width, least, greatest + 1n);
  const all = hull.low === hull.high ? [] : [hull];
  if (spans.length === 2) all.push(interval(width, spans[1].first, spans[0].last + 1n));
  return all.length === 2 && lengthOf(all[1]) < lengthOf(hull) ? all.reverse() : all;
}
