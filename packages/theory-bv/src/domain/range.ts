import { bitLength, max, min, ones, trailingZeros } from "../language/numbers.js";
import { residues, type Span, trimmed, withOneGap } from "./spans.js";

/**
 * What is known of a word: its least and greatest unsigned value, perhaps one gap between them, and some of its bits.
 * The gap is what signed bounds and wrapping sums need: −2 ≤ x ≤ 5 on a byte is 0…5 and 254…255. Bounds and bits are
 * tight against each other, so each end of a span is a member. A formula has the range of one bit.
 */
export class Range {
  readonly least: bigint;
  readonly greatest: bigint;

  private constructor(
    readonly width: number,
    /** At most two, ascending. With none the range is empty, and nothing else in it has a meaning. */
    readonly spans: readonly Span[],
    /** The bits that are certainly 1. */
    readonly certain: bigint,
    /** The bits that may be 1. */
    readonly possible: bigint,
  ) {
    this.least = spans.length === 0 ? 1n : spans[0].first;
    this.greatest = spans.length === 0 ? 0n : spans[spans.length - 1].last;
  }

  /** Holds the residues modulo 2^width of the spans, as far as they have the bits. It is empty if none has. */
  static of(width: number, spans: readonly Span[], certain = 0n, possible = ones(width)): Range {
    if (certain !== 0n && (certain & possible) !== certain) return new Range(width, [], certain, possible);
    const isReduced = spans.length === 1 && spans[0].first >= 0n && spans[0].last <= possible;
    const kept: Span[] = [];
    let always = 0n;
    let ever = 0n;
    for (const given of isReduced ? spans : residues(width, spans)) {
      const span = trimmed(given, width, certain, possible);
      const { first, last } = span;
      if (first > last) continue;
      if (first === certain && last === possible) return new Range(width, [span], certain, possible);
      // The members of a span agree on the bits above the highest in which its ends differ.
      const varying = first === last ? 0n : ones(bitLength(first ^ last));
      const highest = first | varying;
      always = kept.length === 0 ? highest ^ varying : always & (highest ^ varying);
      ever = kept.length === 0 ? highest : ever | highest;
      kept.push(span);
    }
    return new Range(width, withOneGap(kept), certain | always, possible & ever);
  }

  /** Like `of`, for one span. */
  static between(width: number, first: bigint, last: bigint, certain?: bigint, possible?: bigint): Range {
    return Range.of(width, [{ first, last }], certain, possible);
  }

  /** The words with these bits, which are read modulo 2^width and must not contradict each other. */
  static withBits(width: number, certain: bigint, possible: bigint): Range {
    const first = BigInt.asUintN(width, certain);
    const last = BigInt.asUintN(width, possible);
    return new Range(width, [{ first, last }], first, last);
  }

  static exactly(width: number, value: bigint): Range {
    const word = BigInt.asUintN(width, value);
    return new Range(width, [{ first: word, last: word }], word, word);
  }

  /** All words of the width. */
  static full(width: number): Range {
    return Range.withBits(width, 0n, -1n);
  }

  get isEmpty(): boolean {
    return this.spans.length === 0;
  }

  get isExact(): boolean {
    return this.least === this.greatest;
  }

  get isFull(): boolean {
    return this.least === 0n && this.spans.length === 1 && this.greatest === ones(this.width);
  }

  /** The bits whose value is known. */
  get known(): bigint {
    return BigInt.asUintN(this.width, this.certain | ~this.possible);
  }

  /** How many of the lowest bits are all known. */
  get knownLowBits(): number {
    return this.isExact ? this.width : trailingZeros(this.certain ^ this.possible);
  }

  /** How many of the lowest bits are known to be 0. */
  get lowZeros(): number {
    return this.possible === 0n ? this.width : trailingZeros(this.possible);
  }

  /** Whether the sign bit is set, if that is known. */
  get isNegative(): boolean | undefined {
    const sign = BigInt(this.width - 1);
    return this.certain >> sign === this.possible >> sign ? this.certain >> sign === 1n : undefined;
  }

  /** The range of the bitwise complement. */
  inverted(): Range {
    const all = ones(this.width);
    const spans = this.spans.map(({ first, last }) => ({ first: all ^ last, last: all ^ first })).reverse();
    return new Range(this.width, spans, all ^ this.possible, all ^ this.certain);
  }

  /** The least and the greatest value, unsigned or in two's complement. */
  bounds(isSigned: boolean): Span {
    const { width, spans, least, greatest, certain, possible } = this;
    const half = isSigned ? 1n << BigInt(width - 1) : undefined;
    if (half === undefined || greatest < half) return { first: least, last: greatest };
    const modulus = 2n * half;
    if (least >= half) return { first: least - modulus, last: greatest - modulus };
    const low = spans.findLast(({ first }) => first < half) as Span;
    const high = spans.find(({ last }) => last >= half) as Span;
    if (low !== high) return { first: high.first - modulus, last: low.last };
    // The sign is not known, so the words on either side of its change have the bits.
    return { first: (certain | half) - modulus, last: possible ^ half };
  }

  /** If true, every member is one of the other range. */
  isWithin(other: Range): boolean {
    if (this.least < other.least || this.greatest > other.greatest) return false;
    if ((this.certain & other.certain) !== other.certain || (this.possible & other.possible) !== this.possible) {
      return false;
    }
    const { spans } = other;
    return spans.length < 2 || this.spans.every(({ first, last }) => last <= spans[0].last || first >= spans[1].first);
  }

  /** Holds what both hold. It is empty exactly if nothing is. */
  intersect(other: Range): Range {
    if (this.isWithin(other)) return this;
    if (other.isWithin(this)) return other;
    const spans = pairs(this, other, (a, b) => ({ first: max(a.first, b.first), last: min(a.last, b.last) }));
    return Range.of(this.width, spans, this.certain | other.certain, this.possible & other.possible);
  }

  /** Holds what either holds. Neither may be empty. */
  join(other: Range): Range {
    if (other.isWithin(this)) return this;
    if (this.isWithin(other)) return other;
    const spans = withOneGap(residues(this.width, [...this.spans, ...other.spans]));
    return new Range(this.width, spans, this.certain & other.certain, this.possible | other.possible);
  }
}

/** One span for each pair of spans of two ranges. */
export function pairs(a: Range, b: Range, combine: (a: Span, b: Span) => Span): Span[] {
  const spans: Span[] = [];
  for (const left of a.spans) for (const right of b.spans) spans.push(combine(left, right));
  return spans;
}
