import type { Random } from "@polysat/core";
import { Range } from "../../src/domain/range.js";

export const numbers = (width: number) => Array.from({ length: 2 ** width }, (_, value) => BigInt(value));

export function contains({ spans, certain, possible }: Range, value: bigint): boolean {
  const hasBits = (certain & ~value) === 0n && (value & ~possible) === 0n;
  return hasBits && spans.some(({ first, last }) => first <= value && value <= last);
}

export const members = (range: Range) => numbers(range.width).filter((value) => contains(range, value));

export const show = ({ spans, certain, possible }: Range) =>
  `${spans.map(({ first, last }) => `${first}…${last}`)} with bits from ${certain} to ${possible}`;

/** Whether the spans are at most two and apart, and end in members. */
export function isTight(range: Range): boolean {
  const { spans, width, possible } = range;
  const areApart = spans.length < 2 || (spans.length === 2 && spans[0].last + 1n < spans[1].first);
  const endsFit = spans.every(({ first, last }) => contains(range, first) && contains(range, last));
  return range.isEmpty || (areApart && endsFit && possible >> BigInt(width) === 0n);
}

/** The range of each set of words that is not empty, once. */
export function allRanges(width: number): Range[] {
  const ranges = new Map<string, Range>();
  for (let set = 1; set < 2 ** (2 ** width); set++) {
    const values = numbers(width).filter((value) => (set >> Number(value)) & 1);
    const range = Range.of(
      width,
      values.map((value) => ({ first: value, last: value })),
    );
    ranges.set(show(range), range);
  }
  return [...ranges.values()];
}

/** Often small, or close to a limit. */
export function someNumber(width: number, random: Random): bigint {
  const base = random.pick([0n, 0n, 0n, 1n << BigInt(width - 1)]);
  return BigInt.asUintN(width, base + random.pick([1n, 1n, -1n]) * random.bits(random.pick([1, 3, width])));
}

/** Some range that holds the value. */
export function rangeAround(width: number, value: bigint, random: Random): Range {
  const number = () => someNumber(width, random);
  const spans = [value, number()]
    .slice(0, 1 + random.below(2))
    .map((at) => ({ first: at - number(), last: at + number() }));
  const mask = random.pick([0n, 0n, number()]);
  return Range.of(width, spans, value & mask, BigInt.asUintN(width, value | ~mask));
}
