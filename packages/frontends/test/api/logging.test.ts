import { inspect } from "node:util";
import { CoreSolver } from "@polysat/core";
import { expect, test } from "vitest";
import { Interpreter, preset, Solver, sorts } from "../../src/index.js";

function setUp() {
  const solver = new Solver();
  const x = solver.bitVec("x", 8);
  const f = solver.function("f", [sorts.bool], sorts.bitVec(8));
  const memory = solver.variable("the memory", sorts.array(sorts.bitVec(8), sorts.bool));
  solver.assert(
    x.mul(3).eq(1),
    f(true).eq(x),
    memory.eq(solver.constantArray(sorts.array(sorts.bitVec(8), sorts.bool), true)),
  );
  return { solver, x, memory };
}

const log = (value) => inspect(value, { depth: null, breakLength: Number.POSITIVE_INFINITY });
const ALL_TRUE = "((as const (Array (_ BitVec 8) Bool)) true)";

test("a model prints as SMT-LIB, and logs its values", () => {
  const { solver } = setUp();
  const answer = solver.check();
  solver.bool("later");
  expect(String(answer.model).split("\n")).toEqual([
    "(",
    "  (define-fun x () (_ BitVec 8) #xab)",
    "  (define-fun f ((x!0 Bool)) (_ BitVec 8) (ite (= x!0 true) #xab #x00))",
    `  (define-fun |the memory| () (Array (_ BitVec 8) Bool) ${ALL_TRUE})`,
    ")",
  ]);
  expect(inspect(answer.model, { breakLength: Number.POSITIVE_INFINITY, compact: true })).toBe(
    `Solution { x: 171n, f: { entries: [ [Object] ], otherwise: 0n }, 'the memory': ${ALL_TRUE} }`,
  );
});

test("the untyped model has the symbols that were given a value", () => {
  const { model } = setUp().solver.core.check();
  expect(String(model)).toContain("(define-fun x () (_ BitVec 8) #xab)");
  expect(log(model)).toBe(`Model ${model}`);
});

test("expressions, terms and sorts log as SMT-LIB", () => {
  const { solver, x } = setUp();
  const product = x.mul(3);
  expect([product, product.term, product.term.sort, product.term.op].map(log)).toEqual([
    "(bvmul x #x03)",
    "(bvmul x #x03)",
    "(_ BitVec 8)",
    "Operator bvmul",
  ]);
  expect(log(solver.check({ assumptions: [x.eq(0)] }))).toBe("{ status: 'unsat', core: [ (= x #x00) ] }");
  expect(log(Array.from({ length: 2000 }).reduce((sum) => sum.add(1), x))).toMatch(/\.\.\. \d+ more characters$/);
});

test("nothing that a user holds dumps the term table", () => {
  const { solver, x, memory } = setUp();
  const interpreter = new Interpreter({ createSolver: () => new CoreSolver(preset()) }).feed("(declare-const p Bool)");
  interpreter.run();
  const held = [solver, solver.core, solver.core.terms, interpreter, solver.minimize(x), solver.prove(x.eq(0))];
  for (const object of [...held, [...solver.models()], solver.check().model.get(memory)]) {
    expect(log(object).length).toBeLessThan(400);
  }
});
