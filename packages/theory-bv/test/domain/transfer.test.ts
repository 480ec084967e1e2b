import { eq, ite, Random, type Term, TermTable } from "@polysat/core";
import { describe, expect, it } from "vitest";
import { backward } from "../../src/domain/backward.js";
import { forward } from "../../src/domain/forward.js";
import { Range } from "../../src/domain/range.js";
import * as bv from "../../src/language/index.js";
import { allRanges, contains, isTight, members, rangeAround, show, someNumber } from "./ranges.js";

const sizeOf = (term: Term) => (bv.isBitVec(term) ? bv.widthOf(term) : 1);

function words(width: number): Term[] {
  const table = new TermTable();
  return ["x", "y", "z"].map((name) => table.variable(name, bv.bitVecSort(table, width)));
}

/** One term for each operator and each kind of slice. */
function operations(width: number): Term[] {
  const [x, y, z] = words(width);
  const binary = [bv.mul, bv.udiv, bv.urem, bv.shl, bv.lshr, bv.ashr, bv.ule, bv.sle, bv.mulOverflows, eq];
  const slices = [
    bv.extract(x, width - 1, width - 1),
    bv.extract(x, width >> 1, width >> 1),
    bv.extract(x, width >> 1, 0),
  ];
  return [
    ...binary.map((build) => build(x, y)),
    ...[bv.add, bv.bitAnd, bv.bitOr, bv.bitXor, bv.concat].flatMap((build) => [build(x, y), build(x, y, z)]),
    ...[bv.bitNot(x), bv.signExtend(x, 1), ite(x.table.variable("c", x.table.bool), x, y)],
    ...slices.filter((slice) => slice !== x),
  ];
}

function resultOf(term: Term, values: bigint[]): bigint {
  const typed = values.map((value, i) => (bv.isBitVec(term.args[i]) ? value : value === 1n));
  return BigInt(term.op.evaluate(typed, term) as bigint);
}

function tuples<T>(choices: T[][]): T[][] {
  return choices.reduce<T[][]>((lists, next) => lists.flatMap((list) => next.map((item) => [...list, item])), [[]]);
}

/** Neither direction excludes one of the points, which lie in the ranges of the arguments. */
function check(term: Term, args: Range[], points: bigint[][], results: Range[]): void {
  const fail = (what: string) => expect.fail(`${what} in ${term}, given ${args.map(show).join("; ")}`);
  const values = points.map((point) => resultOf(term, point));
  const computed = forward(term, args);
  if (!isTight(computed) || !values.every((value) => contains(computed, value))) fail("the result");
  if (args.every(({ isExact }) => isExact) && !computed.isExact) fail("no exact result");
  for (const result of results) {
    const fitting = points.filter((_, i) => contains(result, values[i]));
    for (const position of args.keys()) {
      const range = backward(term, result, args, position);
      const isSound = fitting.every((point) => contains(range, point[position]));
      if (!isSound || !isTight(range)) fail(`argument ${position} for the result ${show(result)}`);
    }
  }
}

describe("no transfer excludes a true value", () => {
  it.each([1, 2])("for all ranges and values at %i bits", (width) => {
    const ranges = [[], allRanges(1), allRanges(2), allRanges(3)];
    const random = new Random(width);
    for (const term of operations(width).filter(({ args }) => width === 1 || args.length < 3)) {
      const size = sizeOf(term);
      const results = ranges[size] ?? [1, 2, 3, 4].map(() => rangeAround(size, random.bits(size), random));
      for (const args of tuples(term.args.map((arg) => ranges[sizeOf(arg)]))) {
        check(term, args, tuples(args.map(members)), results);
      }
    }
  });

  it.each([3, 4, 5, 64, 65])("for sampled ranges at %i bits, with all values at the small widths", (width) => {
    const random = new Random(width);
    for (const term of operations(width)) {
      for (let round = 0; round < 60; round++) {
        const point = term.args.map((arg) => someNumber(sizeOf(arg), random));
        const args = point.map((value, i) => rangeAround(sizeOf(term.args[i]), value, random));
        const ends = ({ spans }: Range) => spans.flatMap(({ first, last }) => [first, last]);
        const points = [point, ...tuples(args.map(width * args.length <= 8 ? members : ends))];
        check(term, args, points, [rangeAround(sizeOf(term), resultOf(term, point), random)]);
      }
    }
  });
});

describe("on a byte, the transfers know", () => {
  const [x, y] = words(8);
  const between = (first: bigint, last: bigint) => Range.between(8, first, last);
  const exactly = (value: bigint) => Range.exactly(8, value);
  const spans = (range: Range) => range.spans.map(({ first, last }) => `${first}…${last}`).join(" ");

  it("that a sum may wrap and come back", () => {
    const negated = forward(bv.mul(x, y), [exactly(-1n), between(0n, 5n)]);
    expect(spans(negated)).toBe("0…0 251…255");
    expect(spans(forward(bv.add(x, y), [negated, between(10n, 20n)]))).toBe("5…20");
  });

  it("signed and unsigned bounds at once", () => {
    const range = between(-100n, 100n).intersect(between(0n, 200n));
    expect(spans(range)).toBe("0…100 156…200");
    expect(forward(bv.ule(x, y), [range, exactly(200n)]).least).toBe(1n);
    expect(forward(bv.sle(x, y), [range, exactly(100n)]).least).toBe(1n);
  });

  it("the two values of a flag times a constant", () => {
    expect(spans(forward(bv.mul(x, y), [between(0n, 1n), exactly(201n)]))).toBe("0…0 201…201");
  });

  it("a slice that wraps below a known bit", () => {
    const word = Range.between(8, 0b0011_1110n, 0b1000_0001n, 0n, 0b1011_1111n);
    expect(spans(forward(bv.extract(x, 5, 0), [word]))).toBe("0…1 62…63");
  });

  it("the operand of a product with an odd constant", () => {
    expect(spans(backward(bv.mul(x, y), exactly(1n), [Range.full(8), exactly(3n)], 0))).toBe("171…171");
  });
});
