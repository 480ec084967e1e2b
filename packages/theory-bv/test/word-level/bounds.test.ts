import { eq, ite, Random, type Term, TermTable } from "@polysat/core";
import { expect, it } from "vitest";
import { backward } from "../../src/domain/backward.js";
import { forward } from "../../src/domain/forward.js";
import { type Knowledge, known, meet, unknown } from "../../src/domain/range.js";
import * as bv from "../../src/language/index.js";
import { interval, intervalContains } from "../../src/word-level/index.js";

const allows = (knowledge: Knowledge, value: bigint) =>
  intervalContains(knowledge, value) && (value & knowledge.mask) === knowledge.bits;
const sizeOf = (term: Term) => (bv.isBitVec(term) ? bv.widthOf(term) : 1);

it.each([1, 2, 3, 5, 64])("no transfer excludes the true value, at %i bits", (width) => {
  const random = new Random(width);
  const table = new TermTable();
  const [x, y, z] = ["x", "y", "z"].map((name) => table.variable(name, bv.bitVecSort(table, width)));
  const binary = [bv.mul, bv.udiv, bv.urem, bv.shl, bv.lshr, bv.ashr, bv.ule, bv.sle, bv.mulOverflows, eq];
  const terms = [
    ...binary.map((build) => build(x, y)),
    ...[bv.add, bv.bitAnd, bv.bitOr, bv.bitXor, bv.concat].flatMap((build) => [build(x, y), build(x, y, z)]),
    ...[bv.bitNot(x), bv.signExtend(x, 2), ite(table.variable("c", table.bool), x, y)],
    ...(width > 2 ? [bv.extract(x, width - 1, 1), bv.extract(x, width - 2, 1), bv.extract(x, width - 2, 0)] : []),
  ];
  const number = (size: number) =>
    BigInt.asUintN(size, random.pick([1n, 1n, -1n]) * random.bits(random.pick([1, 3, size])));
  const about = (size: number, value: bigint): Knowledge => {
    const [below, above] = [number(size), number(size)];
    const range =
      (below + above) >> BigInt(size) === 0n ? interval(size, value - below, value + above + 1n) : unknown(size);
    const mask = random.pick([0n, 0n, number(size)]);
    return meet(known(range), known(unknown(size), mask, value & mask)) as Knowledge;
  };
  const faults: string[] = [];
  for (const term of terms) {
    for (let round = 0; round < 80; round++) {
      const values = term.args.map((arg) => number(sizeOf(arg)));
      const result = BigInt(
        term.op.evaluate(
          values.map((value, i) => (bv.isBitVec(term.args[i]) ? value : value === 1n)),
          term,
        ) as bigint,
      );
      const args = values.map((value, i) => about(sizeOf(term.args[i]), value));
      const seen = about(sizeOf(term), result);
      const claims = [
        [forward(term, args), result] as const,
        ...values.map((value, i) => [backward(term, seen, args, i), value] as const),
      ];
      if (
        !args.every((arg, i) => allows(arg, values[i])) ||
        !claims.every(([knowledge, value]) => allows(knowledge, value))
      )
        faults.push(`${term} at ${values}`);
    }
  }
  expect(faults).toEqual([]);
});
