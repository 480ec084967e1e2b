import { Budget, eq, ite, LimitReached, Random, type Term, TermTable } from "@polysat/core";
import { describe, expect, it } from "vitest";
import { Blaster } from "../../src/bit-level/blaster.js";
import { Gates } from "../../src/bit-level/gates/gates.js";
import { Evaluator } from "../../src/evaluation/evaluator.js";
import * as bv from "../../src/language/index.js";
import { simulate } from "./simulate.js";

const table = new TermTable();
const variables = (width: number) => ["x", "y"].map((name) => table.variable(name, bv.bitVecSort(table, width)));

const operations: Record<string, (a: Term, b: Term) => Term> = {
  ...{ add: bv.add, sub: bv.sub, mul: bv.mul, udiv: bv.udiv, urem: bv.urem, shl: bv.shl, lshr: bv.lshr, ashr: bv.ashr },
  ...{ ule: bv.ule, sle: bv.sle, eq, mulOverflows: bv.mulOverflows, and: bv.bitAnd, or: bv.bitOr, xor: bv.bitXor },
  longSum: (a, b) => bv.add(bv.neg(a), bv.constantLike(a, 5n), bv.mul(bv.constantLike(a, -4n), b), bv.bitNot(b), a, a),
  minimum: (a, b) => ite(bv.ule(a, b), a, b),
  slice: (a, b) => bv.extract(bv.concat(bv.signExtend(a, 2), bv.mul(a, b)), 2 * bv.widthOf(a), bv.widthOf(a) >> 1),
};

/** Compares the circuits of the terms with the evaluator on each pair of values. */
function check(terms: Term[], inputs: Term[], pairs: bigint[][]) {
  const gates = new Gates(new Budget());
  const blaster = new Blaster(gates);
  const places = new Map(inputs.flatMap((input, i) => blaster.bits(input).map((bit, j) => [bit, [i, j]] as const)));
  const words = terms.map((term) => [blaster.bits(term, 1), blaster.bits(term)]);
  for (const pair of pairs) {
    const values = simulate(gates, (signal) => {
      const [i, j] = places.get(signal) ?? [0, 0];
      return Number((pair[i] >> BigInt(j)) & 1n);
    });
    const valuation = new Evaluator(gates.budget, (term) => pair[inputs.indexOf(term)]);
    terms.forEach((term, i) => {
      const [lowest, all] = words[i].map((bits) =>
        bits.reduceRight((high, bit) => 2n * high + BigInt(values[bit]), 0n),
      );
      const expected = BigInt(valuation.of(term) as bigint);
      if (all !== expected || lowest !== (expected & 1n)) expect.fail(`${term} at ${pair} is ${all}, not ${expected}`);
    });
  }
}

/** The operand itself, and the shapes that have circuits of their own. */
function shapes(x: Term, constants: bigint[]): Term[] {
  const width = bv.widthOf(x);
  const low = bv.extract(x, (width - 1) >> 1, 0);
  const extended = [bv.zeroExtend, bv.signExtend].map((extend) => extend(low, width >> 1));
  return [x, ...extended, ...constants.map((value) => bv.constantLike(x, value))];
}

function instances(operation: (a: Term, b: Term) => Term, [x, y]: Term[], constants: bigint[]): Term[] {
  const pairs = shapes(x, constants).flatMap((a) => shapes(y, constants).map((b) => [a, b]));
  const open = pairs.filter(([a, b]) => a.value === undefined || b.value === undefined);
  return [...open, ...shapes(x, []).map((a) => [a, a])].map(([a, b]) => operation(a, b));
}

describe.each(Object.entries(operations))("the circuit of %s", (_, operation) => {
  it("is right on all values up to 3 bits", () => {
    for (let width = 1; width <= 3; width++) {
      const all = Array.from({ length: 2 ** width }, (_, value) => BigInt(value));
      const inputs = variables(width);
      check(
        instances(operation, inputs, all),
        inputs,
        all.flatMap((a) => all.map((b) => [a, b])),
      );
    }
  });

  it("is right on samples at larger widths", () => {
    const random = new Random(2);
    for (const width of [4, 7, 18]) {
      const sample = () => BigInt.asUintN(width, random.bits(1 + random.below(width)) * random.pick([1n, 1n, -1n]));
      const inputs = variables(width);
      const pairs = Array.from({ length: 30 }, () => [sample(), sample()]);
      check(instances(operation, inputs, [sample(), sample(), sample()]), inputs, pairs);
    }
  });
});

describe("construction", () => {
  it("builds only the low bits that are asked for", () => {
    const gates = new Gates(new Budget());
    const [x, y] = variables(65_536);
    new Blaster(gates).signal(bv.equals(bv.extract(bv.mul(bv.add(x, y), y), 3, 0), 5n));
    expect(gates.size).toBeLessThan(60);
  });

  it("shares one divider, and commutes products", () => {
    const gates = new Gates(new Budget());
    const blaster = new Blaster(gates);
    const [x, y] = variables(8);
    expect(blaster.bits(bv.mul(x, y))).toEqual(blaster.bits(bv.mul(y, x)));
    blaster.bits(bv.udiv(x, y));
    const { size } = gates;
    blaster.bits(bv.urem(x, y));
    expect(gates.size).toBe(size);
  });

  it("stops at a limit inside a huge multiplier", () => {
    const budget = new Budget();
    budget.limit({ work: 1_000_000 });
    const [x, y] = variables(65_536);
    expect(() => new Blaster(new Gates(budget)).bits(bv.mul(x, y))).toThrow(LimitReached);
  });
});
