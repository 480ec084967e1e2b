import type { Term } from "@polysat/core";

/** The number of random points at which two lookalikes agree. A proof follows, so a few suffice. */
export const POINTS = 3;

/** Odd, so that all bits of a value count, and below 2^30, so that the remainder is a small integer. */
const HASH_PRIME = 1_000_000_007n;

/** A value at each of the random points. */
export type Values = (point: number) => bigint;

/**
 * Terms of one width, by their values at random points. Nearly all differ at the first, and then the others are never
 * computed.
 */
export class Lookalikes {
  /** By the hash of the first value: the only term with it, or null once there are several. */
  private readonly byFirst = new Map<number, Term | null>();
  private readonly byAll = new Map<number, Term>();

  constructor(
    private readonly width: number,
    private readonly valuesOf: (term: Term) => Values,
  ) {}

  /** A term that was added and very likely has these values. */
  find(values: Values): Term | undefined {
    const first = this.hash(values, 1);
    const only = this.byFirst.get(first);
    if (only === undefined) return undefined;
    if (only !== null) this.separate(first, only);
    return this.byAll.get(this.hash(values, POINTS));
  }

  /** Adds a term for which `find` has just found nothing. */
  add(term: Term): void {
    const values = this.valuesOf(term);
    const first = this.hash(values, 1);
    if (this.byFirst.has(first)) this.separate(first, term);
    else this.byFirst.set(first, term);
  }

  private separate(first: number, term: Term): void {
    this.byFirst.set(first, null);
    this.byAll.set(this.hash(this.valuesOf(term), POINTS), term);
  }

  private hash(values: Values, points: number): number {
    let hash = 0;
    for (let point = 0; point < points; point++) {
      hash = (Math.imul(hash, 0x9e3779b1) + Number(BigInt.asUintN(this.width, values(point)) % HASH_PRIME)) | 0;
    }
    return hash >> 1;
  }
}
