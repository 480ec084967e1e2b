// Sets of numbers as a few intervals.
import { bitLength, max, min, ones } from "../language/numbers.js";

/** The integers from `first` to `last`, inclusive. It is empty if `first > last`. */
export interface Span {
  readonly first: bigint;
  readonly last: bigint;
}

/** The residues modulo 2^width of some spans, as ascending spans with something between each two. */
export function residues(width: number, spans: readonly Span[]): Span[] {
  const parts: Span[] = [];
  for (const span of spans) {
    if (span.first > span.last) continue;
    const first = BigInt.asUintN(width, span.first);
    const last = BigInt.asUintN(width, span.last);
    if (first === span.first && last === span.last) parts.push(span);
    else if ((span.last - span.first) >> BigInt(width) !== 0n) return [{ first: 0n, last: ones(width) }];
    else if (first <= last) parts.push({ first, last });
    else parts.push({ first: 0n, last }, { first, last: ones(width) });
  }
  if (parts.length < 2) return parts;
  const merged: Span[] = [];
  for (const part of parts.sort((a, b) => (a.first < b.first ? -1 : 1))) {
    const previous = merged.at(-1);
    if (previous === undefined || part.first > previous.last + 1n) merged.push(part);
    else merged[merged.length - 1] = { first: previous.first, last: max(previous.last, part.last) };
  }
  return merged;
}

/** Ascending spans, with all gaps between them filled but the longest. */
export function withOneGap(spans: readonly Span[]): readonly Span[] {
  if (spans.length <= 2) return spans;
  const gapBefore = (i: number): bigint => spans[i].first - spans[i - 1].last;
  let longest = 1;
  for (let i = 2; i < spans.length; i++) if (gapBefore(i) > gapBefore(longest)) longest = i;
  return [
    { first: spans[0].first, last: spans[longest - 1].last },
    { first: spans[longest].first, last: spans[spans.length - 1].last },
  ];
}

/** The least number from `from` upwards that has `bits` under the mask. It may be longer than the mask. */
export function nextWithBits(from: bigint, mask: bigint, bits: bigint): bigint {
  const wrong = (from ^ bits) & mask;
  if (wrong === 0n) return from;
  const top = bitLength(wrong);
  const below = ones(top);
  const mustCarry = (from >> BigInt(top - 1)) & 1n;
  const upper = mustCarry ? (from | mask | below) + 1n : from;
  return (upper & ~mask & ~below) | bits;
}

/** The span from the first to the last of its words that have all `certain` bits, and only `possible` ones. */
export function trimmed(span: Span, width: number, certain: bigint, possible: bigint): Span {
  const first = max(span.first, certain);
  const last = min(span.last, possible);
  const fits = (end: bigint): boolean => end === certain || end === possible || ((end | certain) & possible) === end;
  if (first > last || (fits(first) && fits(last))) return { first, last };
  const mask = BigInt.asUintN(width, certain | ~possible);
  return { first: nextWithBits(first, mask, certain), last: ~nextWithBits(~last, mask, certain ^ mask) };
}
