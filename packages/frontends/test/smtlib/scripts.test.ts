import { and, CoreSolver, eq, ite, not } from "@polysat/core";
import { expect, it } from "vitest";
import { preset } from "../../src/presets.js";
import { InputError, printScript, ScriptReader } from "../../src/smtlib/index.js";
import { BYTES, replies } from "./support.js";

function setUp() {
  const solver = new CoreSolver(preset("bitblast"));
  return { solver, terms: solver.terms, reader: new ScriptReader(solver) };
}

it("reads a script into a solver that has symbols of its own", () => {
  const { solver, terms, reader } = setUp();
  const p = terms.variable("p", terms.bool);
  reader.declare(p.op);
  const { symbols, sorts, assertions } = reader.read(
    `(set-logic QF_BV) (declare-sort U 0) ${BYTES} (assert (! (=> p (= x #x07)) :named rule))
    (check-sat) (get-model) (exit) (junk`,
  );
  expect([sorts, symbols].map((list) => list.map(({ name }) => name))).toEqual([["U"], ["x", "y"]]);
  expect(assertions.map(({ names }) => names)).toEqual([["rule"]]);
  solver.assert(and(p, assertions[0].formula));
  expect(solver.check().model.evaluate(reader.readTerm(" (bvadd x x) ; twice"))).toBe(14n);
});

it("throws a located error, and then has declared nothing", () => {
  const { reader } = setUp();
  expect(() => reader.read("(declare-const p Bool)\n(assert q)")).toThrow(/^line 2 column 9: unknown symbol q/);
  expect(() => reader.readTerm("p")).toThrow(InputError);
  expect(() => reader.readTerm("(not true")).toThrow("line 1 column 10: the text ends too early");
  expect(() => reader.readTerm("true false")).toThrow("expected nothing after the term");
  expect(() => reader.read("(push 1)")).toThrow("needs an Interpreter");
});

it("prints a script that means the same", () => {
  const { reader } = setUp();
  const { assertions } = reader.read(`(declare-sort U 1) (declare-fun |f g| ((U Bool)) (Array Bool (_ BitVec 3)))
    (declare-const u (U Bool)) (assert (= (|f g| u) ((as const (Array Bool (_ BitVec 3))) #b101)))
    (assert (= ((_ extract 1 1) (select (|f g| u) true)) #b1))`);
  const formulas = assertions.map(({ formula }) => formula);
  expect(replies(printScript(formulas))).toEqual(["unsat"]);
  expect(replies(printScript(formulas.slice(1)))).toEqual(["sat"]);
});

it("gives distinct and legal names to symbols that lack them", () => {
  const { terms } = setUp();
  const [a, b, c, d] = ["p", "p", "a|b", "and"].map((name) => terms.variable(name, terms.bool));
  const script = printScript([and(a, not(b)), eq(c, d)], {
    symbols: [terms.variable("unused", terms.bool).op],
    logic: "QF_UF",
  });
  expect(script).toContain("(set-logic QF_UF)\n(declare-fun unused () Bool)\n");
  expect(replies(script)).toEqual(["sat"]);
});

it("writes shared subterms once", () => {
  const { terms } = setUp();
  const p = terms.variable("t3", terms.bool);
  let formula = p;
  for (let i = 0; i < 200; i++) formula = ite(p, formula, not(formula));
  const script = printScript([formula, p]);
  expect(script.length).toBeLessThan(20_000);
  expect(replies(script)).toEqual(["sat"]);
});
