import { Random, type Term, TermTable } from "@polysat/core";
import { expect, it } from "vitest";
import { isLinear, LinearForm } from "../../src/algebra/linear-form.js";
import * as bv from "../../src/language/index.js";

const table = new TermTable();
const [x, y] = ["x", "y"].map((name) => table.variable(name, bv.bitVecSort(table, 3)));

function valueAt(term: Term, point: bigint): bigint {
  if (term.isVariable) return term === x ? point & 7n : point >> 3n;
  const args = term.args.map((arg) => valueAt(arg, point));
  return (term.value ?? term.op.evaluate(args, term)) as bigint;
}

it("keeps its value at all points while it is opened", () => {
  const random = new Random(1);
  const constant = () => bv.constantLike(x, random.bits(3));
  const term = (depth: number): Term => {
    if (depth === 0) return random.pick([x, y, constant()]);
    const [a, b] = [term(depth - 1), term(depth - 1)];
    const doubled = bv.concat(bv.extract(a, 1, 0), bv.bitVec(table, 1, 0n));
    return random.pick([bv.add(a, b), bv.add(a, b, a), bv.mul(constant(), a), bv.bitNot(a), doubled, bv.mul(a, b)]);
  };
  const values = (of: Term) => Array.from({ length: 64 }, (_, point) => valueAt(of, BigInt(point))).join();
  for (let round = 0; round < 60; round++) {
    const [a, b] = [term(3), term(2)];
    const form = new LinearForm(x).add(a, 1n).addSum(new LinearForm(x).add(b, 1n), -3n);
    const expected = values(bv.sub(a, bv.mul(bv.constantLike(x, 3n), b)));
    do expect(values(form.toTerm())).toBe(expected);
    while (form.openNewest(3));
    expect(form.summands.filter(({ term }) => isLinear(term))).toEqual([]);
  }
});

it("keeps its numbers signed, and counts what met and what cancelled", () => {
  const form = new LinearForm(x).add(x, 3n).add(y, 3n).add(x, 5n).add(y, 4n).addConstant(6n);
  expect(form.summands).toEqual([{ term: y, coefficient: -1n }]);
  expect(form).toMatchObject({ constant: -2n, size: 1, length: 2, merges: 2, cancellations: 1 });
});
