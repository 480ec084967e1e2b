/** A seeded generator (a Weyl sequence through an integer mixer), the only source of randomness in a solver. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed, 0x2c1b3c6d);
  }

  /** An integer in [0, 2^32). */
  uint32(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return (mixed ^ (mixed >>> 15)) >>> 0;
  }

  /** An integer in [0, bound). */
  below(bound: number): number {
    return Math.floor((this.uint32() / 2 ** 32) * bound);
  }

  /** True with the given probability. */
  chance(probability: number): boolean {
    return this.uint32() < probability * 2 ** 32;
  }

  /** One of the items, which must not be empty. */
  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  /** An integer in [0, 2^width). */
  bits(width: number): bigint {
    let digits = "0x0";
    for (let filled = 0; filled < width; filled += 32) digits += this.uint32().toString(16).padStart(8, "0");
    return BigInt.asUintN(width, BigInt(digits));
  }
}
