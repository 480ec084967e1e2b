import { bitLength, max, min, ones } from "../../language/numbers.js";

/** What is known of a value: an unsigned interval, and some of its bits. Each has been used to tighten the other. */
export class Range {
  private constructor(
    readonly width: number,
    readonly least: bigint,
    readonly greatest: bigint,
    /** The bits that are certainly 1, and those that may be. */
    readonly certain: bigint,
    readonly possible: bigint,
  ) {}

  /** The values within the bounds and with the bits. Check `isEmpty` where these may contradict each other. */
  static of(width: number, least: bigint, greatest: bigint, certain = 0n, possible = ones(width)): Range {
    const low = max(least, certain);
    const high = min(greatest, possible);
    if (low > high) return new Range(width, low, high, certain, possible);
    const varying = ones(bitLength(low ^ high));
    return new Range(width, low, high, certain | (low & ~varying), possible & (low | varying));
  }

  static exactly(width: number, value: bigint): Range {
    return new Range(width, value, value, value, value);
  }

  static withBits(width: number, certain: bigint, possible: bigint): Range {
    return Range.of(width, certain, possible, certain, possible);
  }

  /** The residues of an interval of integers, which are an interval if it passes no multiple of 2^width. */
  static wrapping(width: number, least: bigint, greatest: bigint, certain = 0n, possible = ones(width)): Range {
    if (least >> BigInt(width) !== greatest >> BigInt(width)) return Range.withBits(width, certain, possible);
    return Range.of(width, BigInt.asUintN(width, least), BigInt.asUintN(width, greatest), certain, possible);
  }

  get isEmpty(): boolean {
    return this.least > this.greatest || (this.certain & ~this.possible) !== 0n;
  }

  /** The only value, if there is just one. */
  get value(): bigint | undefined {
    if (this.certain === this.possible) return this.certain;
    return this.least === this.greatest ? this.least : undefined;
  }

  /** Whether the sign bit is set, if that is known. */
  get isNegative(): boolean | undefined {
    const sign = BigInt(this.width - 1);
    return this.certain >> sign === this.possible >> sign ? this.certain >> sign === 1n : undefined;
  }

  /** The least and greatest value in two's complement. */
  get signed(): [least: bigint, greatest: bigint] {
    const { width } = this;
    if (this.isNegative !== undefined) return [BigInt.asIntN(width, this.least), BigInt.asIntN(width, this.greatest)];
    const magnitude = ones(width - 1);
    return [this.certain | ~magnitude, this.possible & magnitude];
  }

  isDisjointFrom(other: Range): boolean {
    if (this.least > other.greatest || other.least > this.greatest) return true;
    return (this.certain & other.possible) !== this.certain || (other.certain & this.possible) !== other.certain;
  }

  intersect(other: Range): Range {
    const least = max(this.least, other.least);
    const greatest = min(this.greatest, other.greatest);
    return Range.of(this.width, least, greatest, this.certain | other.certain, this.possible & other.possible);
  }

  join(other: Range): Range {
    const least = min(this.least, other.least);
    const greatest = max(this.greatest, other.greatest);
    return Range.of(this.width, least, greatest, this.certain & other.certain, this.possible | other.possible);
  }

  equals(other: Range): boolean {
    const sameBits = this.certain === other.certain && this.possible === other.possible;
    return sameBits && this.least === other.least && this.greatest === other.greatest;
  }
}
