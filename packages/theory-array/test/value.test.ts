import { TermTable } from "@polysat/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ArrayValue, arraySort } from "../src/index.js";

const terms = new TermTable();
const numbers = (count: bigint) =>
  terms.sort({ name: "N", cardinality: () => count, valueAt: (position) => position, print: String });

test("all versions of an array keep their elements, and have equal keys exactly if those are equal", () => {
  const sort = arraySort(numbers(4n), numbers(3n));
  const digit = (count: bigint) => fc.bigInt(0n, count - 1n);
  const property = fc.property(fc.array(fc.tuple(fc.nat(), digit(4n), digit(3n)), { minLength: 40 }), (writes) => {
    const versions = [0n, 1n, 2n].map((fill) => ({ array: ArrayValue.filled(sort, fill), table: Array(4).fill(fill) }));
    for (const [from, index, element] of writes) {
      const { array, table } = versions[from % versions.length];
      expect(array.select(index)).toBe(table[Number(index)]);
      versions.push({ array: array.store(index, element), table: table.with(Number(index), element) });
    }
    const keys = versions.map(({ array }) => array.key);
    const tables = versions.map(({ table }) => table.join());
    expect(keys.map((key) => keys.indexOf(key))).toEqual(tables.map((table) => tables.indexOf(table)));
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test("enumerates distinct values of nested sorts", () => {
  const inner = arraySort(terms.bool, numbers(3n));
  const open = terms.sort(terms.declareSort("U"));
  for (const sort of [arraySort(terms.bool, inner), arraySort(inner, terms.bool), arraySort(open, inner)]) {
    const count = Number(sort.cardinality ?? 100n);
    const keys = Array.from({ length: count }, (_, i) => sort.key(sort.family.valueAt(BigInt(i), sort)));
    expect(new Set(keys).size).toBe(count);
  }
});

test("counts values without overflow", () => {
  expect(arraySort(numbers(4n), numbers(3n)).cardinality).toBe(81n);
  expect(arraySort(numbers(1n << 256n), terms.bool).cardinality).toBeUndefined();
  expect(arraySort(numbers(1n << 256n), numbers(1n)).cardinality).toBe(1n);
});

test("prints as stores over a constant array, in the order of the indices", () => {
  const array = ArrayValue.filled(arraySort(numbers(100n), terms.bool), false);
  expect(String(array.store(16n, true).store(5n, false).store(2n, true))).toBe(
    "(store (store ((as const (Array N Bool)) false) 2 true) 16 true)",
  );
});
