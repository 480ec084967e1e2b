import { describe, expect, it } from "vitest";
import { bitLength, exactLog2, inverse, runBoundaries, trailingZeros } from "../../src/language/numbers.js";

describe("numbers", () => {
  it("have exact lengths next to every power of two, where floating point rounds", () => {
    const wrong: bigint[] = [];
    for (let exponent = 2n; exponent < 1100n; exponent++) {
      const power = 1n << exponent;
      for (const value of [power - 1n, power, power + 1n, power + (power >> 1n), (power * 1414n) / 1000n]) {
        if (bitLength(value) !== value.toString(2).length) wrong.push(value);
      }
      if (trailingZeros(-3n * power) !== Number(exponent) || exactLog2(power) !== Number(exponent)) wrong.push(power);
    }
    expect(wrong).toEqual([]);
    expect([bitLength(0n), exactLog2(0n), exactLog2(6n)]).toEqual([0, undefined, undefined]);
  });

  it.each([1, 2, 3, 31, 64, 65, 1000])("have inverses at %i bits if they are odd", (width) => {
    for (const odd of [1n, -1n, 3n, -5n, 3n ** 200n]) expect(BigInt.asUintN(width, odd * inverse(odd, width))).toBe(1n);
  });

  it("are cut where their bits change", () => {
    expect(runBoundaries(0b0011_1001n, 8, 3)).toEqual([1, 3, 6]);
    expect(runBoundaries(0b0011_1001n, 8, 2)).toBeUndefined();
    expect(runBoundaries(0xffn, 8, 0)).toEqual([]);
  });
});
