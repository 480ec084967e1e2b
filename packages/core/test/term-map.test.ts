import { expect, test } from "vitest";
import { andOp, not, notOp, TermTable } from "../src/index.js";
import { TermMap } from "../src/terms/term-map.js";

test("a term map keeps its entries as it fills, and tells tables apart", () => {
  const [own, other] = [new TermTable(), new TermTable()];
  const map = new TermMap();
  const strangers = Array.from({ length: 200 }, (_, i) => other.variable(`s${i}`, other.bool));
  map.set(strangers[0], "stranger");
  const terms = strangers.map((_, i) => {
    const term = own.variable(`v${i}`, own.bool);
    map.set(term, i);
    return term;
  });
  expect(terms.map((term) => map.get(term))).toEqual(terms.map((_, i) => i));
  expect(strangers.map((term) => map.get(term)).filter((value) => value !== undefined)).toEqual(["stranger"]);
  expect(map.get(not(terms[0]))).toBeUndefined();
});

test("applications are shared, however many have the same newest argument", () => {
  const table = new TermTable();
  const variables = Array.from({ length: 40 }, (_, i) => table.variable(`v${i}`, table.bool));
  const build = () =>
    variables.flatMap((a) => [table.apply(notOp, [a]), ...variables.map((b) => table.apply(andOp, [a, b]))]);
  const ids = build().map(({ id }) => id);
  expect(new Set(ids).size).toBe(40 * 41);
  expect(build().map(({ id }) => id)).toEqual(ids);
});
