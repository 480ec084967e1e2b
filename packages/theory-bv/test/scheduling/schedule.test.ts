import { Budget, eq, Options, TermTable } from "@polysat/core";
import { add, bitVecSort, bitXor, mul, scheduling, udiv, ult } from "@polysat/theory-bv";
import { expect, test } from "vitest";

const table = new TermTable();
const [x, y, z] = ["x", "y", "z"].map((name) => table.variable(name, bitVecSort(table, 256)));

/** The engines in the order of their first turns, and their work once it adds up to `total`. */
function play(formula, total, retired = []) {
  const names = ["bitblast", "integer", "polysat", "local-search", "narrowing", "guest"];
  const engines = names.map((name) => ({ name, spent: 0, retired: retired.includes(name) }));
  const order = new Set();
  const query = { frames: [{ formulas: [formula] }], assumptions: [], facts: [] };
  for (const { engine, work } of scheduling[0]
    .create({ get: () => ({ budget: new Budget(), options: new Options() }) })
    .turns(query, engines)) {
    order.add(engine.name);
    engine.spent += work;
    if (engines.reduce((sum, { spent }) => sum + spent, 0) > total) break;
  }
  return [...order].filter((name) => name !== "local-search");
}

test("the first engine follows from the operations", () => {
  expect(play(ult(bitXor(x, y), add(x, z)), 1e7)[0]).toBe("bitblast");
  expect(play(ult(udiv(mul(x, y), z), x), 1e7)[0]).toBe("integer");
  expect(play(eq(mul(x, y), mul(z, z)), 1e7)[0]).toBe("polysat");
});

test("every engine gets a turn in the end, an unknown one too, and none after it has retired", () => {
  const formula = table.variable("p", table.bool);
  expect(play(formula, 1e9).sort()).toEqual(["bitblast", "guest", "integer", "narrowing", "polysat"]);
  expect(play(formula, 1e6, ["bitblast", "guest"])).not.toContain("bitblast");
});
