import {
  Budget,
  Configuration,
  CoreSolver,
  eq,
  Model,
  not,
  Options,
  or,
  plugin,
  Random,
  runToEnd,
  ScheduleToken,
  TermTable,
} from "@polysat/core";
import { congruenceClosure } from "@polysat/egraph";
import { cdclBackend } from "@polysat/sat";
import * as bv from "@polysat/theory-bv";
import { expect, test } from "vitest";
import { inversions } from "../../src/model-finding/local-search/inverses.js";
import { Network } from "../../src/model-finding/local-search/network.js";
import { Walker } from "../../src/model-finding/local-search/walker.js";

const base = new Configuration().add(cdclBackend, congruenceClosure, bv.bitVectors);

function solverWith(name) {
  const turns = (_query, engines) => [{ engine: engines.find((engine) => engine.name === name), work: 5e7 }];
  const solver = new CoreSolver(
    base.add(bv.bitLevelEngine, bv.modelFinders, plugin(ScheduleToken, { name: "one", create: () => ({ turns }) })),
  );
  return {
    solver,
    variables: ["x", "y", "z"].map((text) => solver.terms.variable(text, bv.bitVecSort(solver.terms, 256))),
  };
}

test.each([...inversions].map(([op, inversion]) => [op.name, op, inversion]))(
  "%s is inverted whenever it can be",
  (_name, op, inversion) => {
    const random = new Random(1);
    const table = new TermTable();
    for (const width of [1, 3, 4]) {
      const values = Array.from({ length: 2 ** width }, (_, value) => BigInt(value));
      const term = table.apply(op, [bv.bitVec(table, width, 0n), bv.bitVec(table, width, 0n)]);
      for (const [other, isFirst] of values.flatMap((value) => [
        [value, true],
        [value, false],
      ])) {
        const result = (x) => BigInt(op.evaluate(isFirst ? [x, other] : [other, x], term));
        for (const target of new Set(values.map(result))) {
          const request = { target, other, isFirst, width, random, current: 0n, low: 0n, high: values.at(-1) };
          // Where the other operand already forces the result, there is nothing to invert.
          if (values.every((x) => result(x) === target)) continue;
          const found = inversion.inverse(request);
          expect(found === undefined ? found : result(BigInt.asUintN(width, found)), `${[width, other, isFirst]}`).toBe(
            target,
          );
        }
      }
    }
  },
);

test("the network stays equal to the evaluator through moves and their undoing", () => {
  const table = new TermTable();
  const sort = bv.bitVecSort(table, 2);
  const [x, y] = ["x", "y"].map((name) => table.variable(name, sort));
  const symbol = table.declareFunction("f", [sort], sort);
  const f = (arg) => table.apply(symbol, [arg]);
  const roots = [bv.ult(f(f(x)), f(y)), or(eq(f(x), x), bv.ult(y, f(bv.add(x, y)))), not(bv.ule(f(f(x)), f(y)))];
  const budget = new Budget();
  const network = runToEnd(Network.of(roots, budget));
  const walker = new Walker(network, { random: new Random(3), budget, options: new Options() });
  for (let move = 0; move < 2000; move++) {
    walker.move();
    const model = network.model();
    for (const { term, value } of network.nodes)
      if (model.evaluate(term) !== value) expect.fail(`${term} after move ${move}`);
    expect(network.violated.length).toBe(roots.filter((root) => !model.evaluate(root)).length);
  }
});

test("local search finds a wrap-around at 256 bits", () => {
  const {
    solver,
    variables: [x, y, z],
  } = solverWith("local-search");
  solver.assert(bv.ult(bv.constantLike(x, 1000n), bv.udiv(x, z)));
  solver.assert(bv.ult(bv.mul(x, y), bv.urem(y, z)));
  solver.assert(not(bv.equals(bv.mul(x, y), 0n)));
  expect(solver.check().status).toBe("sat");
});

test("narrowing widens only the variables that need it", () => {
  const {
    solver,
    variables: [x, y, z],
  } = solverWith("narrowing");
  solver.assert(bv.equals(bv.add(bv.mul(x, x), bv.mul(y, y)), 130n));
  solver.assert(bv.ult(bv.constantLike(z, 1n << 200n), z));
  const { model } = solver.check();
  expect(model).toBeInstanceOf(Model);
  expect(model.evaluate(x) < 16n && model.evaluate(z) > 1n << 200n).toBe(true);
});

test("narrowing gives up rather than refute", () => {
  const {
    solver,
    variables: [x],
  } = solverWith("narrowing");
  solver.assert(bv.ult(x, x));
  expect(solver.check()).toEqual({ status: "unknown", reason: "there is no model with small values" });
});
