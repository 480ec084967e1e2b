/**
 * A constant plus multiples of unknowns, modulo 2^width, while it is being added up. This is where like terms are
 * collected: for a `Polynomial` the unknowns are variables, and for a `LinearForm` they are terms. All numbers are kept
 * signed, so that −1 is short at any width.
 */
export class Sum<Unknown> {
  constant = 0n;
  /** How often an unknown or a constant met one of its kind. */
  merges = 0;
  /** How many unknowns vanished that way. */
  cancellations = 0;
  protected readonly totals = new Map<Unknown, bigint>();

  constructor(readonly width: number) {}

  /** The unknowns in the order in which they came, with their coefficients. None of those is 0. */
  get coefficients(): ReadonlyMap<Unknown, bigint> {
    return this.totals;
  }

  /** The number of unknowns. */
  get size(): number {
    return this.totals.size;
  }

  /** The number of summands: the unknowns, and a constant that is not 0. */
  get length(): number {
    return this.size + Number(this.constant !== 0n);
  }

  coefficientOf(unknown: Unknown): bigint {
    return this.totals.get(unknown) ?? 0n;
  }

  /** Adds a multiple of an unknown, or of 1 if there is none. */
  add(unknown: Unknown | undefined, coefficient: bigint): this {
    if (unknown === undefined) return this.addConstant(coefficient);
    const previous = this.totals.get(unknown);
    const total = BigInt.asIntN(this.width, previous === undefined ? coefficient : previous + coefficient);
    if (previous !== undefined) this.merges++;
    if (total !== 0n) this.totals.set(unknown, total);
    else if (this.totals.delete(unknown)) this.cancellations++;
    return this;
  }

  addConstant(value: bigint): this {
    if (this.constant !== 0n && value !== 0n) this.merges++;
    this.constant = BigInt.asIntN(this.width, this.constant + value);
    return this;
  }

  /** Adds a multiple of another sum. */
  addSum(other: Sum<Unknown>, factor: bigint): this {
    for (const [unknown, coefficient] of other.totals) this.add(unknown, factor * coefficient);
    return this.addConstant(factor * other.constant);
  }
}
