// What is known of a word: an arc of the number circle that holds it, and some of its bits. A formula has one bit.
import { bitLength, ones, trailingZeros } from "../language/numbers.js";
import { nextWithBits } from "../word-level/intervals/fixed-bits.js";
import {
  encloses,
  everything,
  type Interval,
  interval,
  intervalContains,
  lengthOf,
} from "../word-level/intervals/interval.js";

/** The word lies in the interval, and has `word & mask = bits`. */
export interface Knowledge extends Interval {
  readonly mask: bigint;
  readonly bits: bigint;
}

export function known({ width, low, high }: Interval, mask = 0n, bits = 0n): Knowledge {
  return { width, low, high, mask, bits };
}

export function unknown(width: number): Knowledge {
  return { width, low: 0n, high: 0n, mask: 0n, bits: 0n };
}

export function exactly(width: number, value: bigint): Knowledge {
  return known(interval(width, value, value + 1n), ones(width), BigInt.asUintN(width, value));
}

export function withBits(width: number, mask: bigint, bits: bigint): Knowledge {
  return known(everything(width), BigInt.asUintN(width, mask), BigInt.asUintN(width, bits & mask));
}

/** The integers from `least` to `greatest`, inclusive, read modulo 2^width. */
export function between(width: number, least: bigint, greatest: bigint): Knowledge {
  const isProper = least <= greatest && greatest - least < ones(width);
  return isProper ? known(interval(width, least, greatest + 1n)) : unknown(width);
}

/** The range of one and the bits of another. */
export function combine(range: Interval, { mask, bits }: Knowledge): Knowledge {
  return known(range, mask, bits);
}

export function isExact({ width, mask }: Knowledge): boolean {
  return mask === ones(width);
}

export function isUnknown({ low, high, mask }: Knowledge): boolean {
  return low === high && mask === 0n;
}

const wraps = ({ low, high }: Interval): boolean => low >= high && high !== 0n;

/** The least unsigned value. */
export function least(knowledge: Knowledge): bigint {
  return wraps(knowledge) || knowledge.low < knowledge.bits ? knowledge.bits : knowledge.low;
}

/** The greatest unsigned value. */
export function greatest(knowledge: Knowledge): bigint {
  const { width, high, mask, bits } = knowledge;
  const byBits = BigInt.asUintN(width, bits | ~mask);
  return wraps(knowledge) || high === 0n || high > byBits ? byBits : high - 1n;
}

/** How many of the lowest bits are all known. */
export function knownLowBits({ mask }: Knowledge): number {
  return trailingZeros(mask + 1n);
}

/** The word with its sign bit inverted, which turns signed order into unsigned order. */
export function withSignFlipped({ width, low, high, mask, bits }: Knowledge): Knowledge {
  const half = 1n << BigInt(width - 1);
  return known(interval(width, low + half, high + half), mask, bits ^ (half & mask));
}

export function inverted({ width, low, high, mask, bits }: Knowledge): Knowledge {
  return known(interval(width, -high, -low), mask, bits ^ mask);
}

/** An arc that holds the common part. Where that is two pieces, it is the shorter of the arguments. */
function intersect(a: Interval, b: Interval): Interval | undefined {
  if (encloses(b, a)) return a;
  if (encloses(a, b)) return b;
  const [aStartsInB, bStartsInA] = [intervalContains(b, a.low), intervalContains(a, b.low)];
  if (aStartsInB && bStartsInA) return lengthOf(b) < lengthOf(a) ? b : a;
  if (aStartsInB) return interval(a.width, a.low, b.high);
  return bStartsInA ? interval(a.width, b.low, a.high) : undefined;
}

/** What both say, with range and bits tightened against each other. Undefined if no word fits. */
export function meet(a: Knowledge, b: Knowledge): Knowledge | undefined {
  const { width } = a;
  const range = intersect(a, b);
  if (range === undefined || ((a.bits ^ b.bits) & a.mask & b.mask) !== 0n) return undefined;
  const [mask, bits] = [a.mask | b.mask, a.bits | b.bits];
  const upwards = (from: bigint, pattern: bigint): bigint =>
    (from & mask) === pattern ? from : nextWithBits(from, mask, pattern);
  const start = range.low === range.high ? 0n : range.low;
  const first = upwards(start, bits);
  const last = ~upwards(~(start + lengthOf(range) - 1n), bits ^ mask);
  if (first > last) return undefined;
  const common = ones(width) & ~ones(Math.min(width, bitLength(first ^ last)));
  return known(interval(width, first, last + 1n), mask | common, bits | (first & common));
}

/** What either allows. */
export function join(a: Knowledge, b: Knowledge): Knowledge {
  const hulls = [a, b, interval(a.width, a.low, b.high), interval(a.width, b.low, a.high), everything(a.width)];
  const hull = hulls
    .filter((candidate) => encloses(candidate, a) && encloses(candidate, b))
    .reduce((best, next) => (lengthOf(next) < lengthOf(best) ? next : best));
  const mask = a.mask & b.mask & ~(a.bits ^ b.bits);
  return known(hull, mask, a.bits & mask);
}

/** Whether `a` says all that `b` says. */
export function entails(a: Knowledge, b: Knowledge): boolean {
  return (b.mask & ~a.mask) === 0n && (a.bits & b.mask) === b.bits && encloses(b, a);
}
