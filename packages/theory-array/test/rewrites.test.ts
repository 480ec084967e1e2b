import { anySort, eq } from "@polysat/core";
import { checkRewrite } from "@polysat/frontends/testing";
import { add, constantLike } from "@polysat/theory-bv";
import { expect, test } from "vitest";
import { ArrayValue, arrayFamily, arrays, constArray, select, store } from "../src/index.js";

const [indices, elements] = [anySort(), anySort()];
const sorts = [{ family: arrayFamily, parameters: [indices, elements] }, indices, indices, elements];

function examples(a, i, j, x, y) {
  const next = add(i, constantLike(i, 1n));
  return [
    eq(a, a.table.constant(a.sort, ArrayValue.filled(a.sort, 0n).store(1n, 1n))),
    select(store(store(a, i, x), next, y), i),
    select(store(store(a, constantLike(i, 0n), x), constantLike(i, 1n), y), constantLike(i, 0n)),
    select(store(a, i, x), j),
    store(store(a, next, y), i, select(a, i)),
    store(constArray(a.sort, x), i, x),
  ];
}

test("the rewrites of arrays all fire, and keep the value", () => {
  const group = arrays.find(({ name }) => name === "array-rewrites");
  expect(checkRewrite(group, { examples, sorts, widths: [1, 2, 3], runs: 10, exhaustiveBits: 7 })).toBeUndefined();
});
