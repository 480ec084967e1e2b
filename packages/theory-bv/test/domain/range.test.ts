import { Random } from "@polysat/core";
import { describe, expect, it } from "vitest";
import { Range } from "../../src/domain/range.js";
import { allRanges, contains, isTight, members, numbers, rangeAround, show } from "./ranges.js";

it("has exactly the residues of a span that have the bits", () => {
  for (let first = -9n; first <= 9n; first++) {
    for (let length = 0; length <= 9; length++) {
      const residues = Array.from({ length }, (_, i) => (first + BigInt(i)) & 7n);
      for (const certain of numbers(3)) {
        for (const possible of numbers(3)) {
          const range = Range.between(3, first, first + BigInt(length - 1), certain, possible);
          const expected = numbers(3).filter((x) => residues.includes(x) && !(certain & ~x) && !(x & ~possible));
          if (!isTight(range) || `${members(range)}` !== `${expected}`) expect.fail(`${show(range)} ≠ ${expected}`);
        }
      }
    }
  }
});

describe.each([1, 2, 3, 5])("ranges of %i bits", (width) => {
  const random = new Random(width);
  const sample = () => Array.from({ length: 60 }, () => rangeAround(width, random.bits(width), random));
  const ranges = width <= 3 ? allRanges(width) : sample();
  const [half, all] = [1n << BigInt(width - 1), (1n << BigInt(width)) - 1n];

  it("tell the truth about their members", () => {
    for (const range of ranges) {
      const values = members(range);
      const [lowBits, zeros] = [range.knownLowBits, range.lowZeros].map((count) => (1n << BigInt(count)) - 1n);
      expect(range).toMatchObject({
        least: values[0],
        greatest: values.at(-1),
        isExact: values.length === 1,
        isFull: values.length === 2 ** width,
        isNegative: values[0] >= half ? true : values.every((x) => x < half) ? false : undefined,
      });
      expect(values.filter((x) => (x ^ values[0]) & (lowBits | range.known) || x & zeros)).toEqual([]);
      expect(members(range.inverted())).toEqual(values.map((x) => all ^ x).reverse());
      const signed = values.map((x) => BigInt.asIntN(width, x)).sort((a, b) => Number(a - b));
      expect(range.bounds(true)).toEqual({ first: signed[0], last: signed.at(-1) });
    }
  });

  it("lose no member in an intersection or a join, and find each empty intersection", () => {
    for (const a of ranges) {
      const inA = members(a);
      for (const b of ranges) {
        const [both, either] = [a.intersect(b), a.join(b)];
        const common = inA.filter((x) => contains(b, x));
        const isRight =
          both.isEmpty === (common.length === 0) &&
          common.every((x) => contains(both, x)) &&
          [...inA, ...members(b)].every((x) => contains(either, x)) &&
          (!a.isWithin(b) || common.length === inA.length);
        if (!isRight || !isTight(both) || !isTight(either)) expect.fail(`${show(a)} and ${show(b)}`);
      }
    }
  });
});
