import { and, CoreSolver, ite, not, or, subterms } from "@polysat/core";
import { expect, it } from "vitest";
import { preset } from "../../src/presets.js";
import { printScript, ScriptReader } from "../../src/smtlib/index.js";
import { symbolsOf } from "../../src/smtlib/terms/free-symbols.js";
import { printCommands } from "../../src/testing/problem.js";
import { replies } from "./support.js";

const solver = () => new CoreSolver(preset("bitblast"));

/** Names that need bars, hide an operator, or look like those that the printer makes up. */
const DECLARATIONS = `(declare-sort |a sort| 1) (declare-const |let| (_ BitVec 8)) (declare-const ?t0 (_ BitVec 8))
  (declare-const t9 Bool) (declare-const bvnand (_ BitVec 8)) (declare-const u (|a sort| Bool))
  (declare-fun |f g| ((|a sort| Bool) Bool) (_ BitVec 8)) (declare-const m (Array (_ BitVec 8) (_ BitVec 8)))`;
const LEAVES = `|let| ?t0 t9 bvnand u m #x2a #b101 true`.split(" ");

/** A formula over random applications of all operators of the vocabularies, with much sharing. */
function randomFormula(core, reader, seed) {
  let state = seed;
  const below = (bound) => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
  const pool = [...LEAVES, "(|f g| (as |@a sort_3| (|a sort| Bool)) t9)"].map((text) => reader.readTerm(text));
  const operators = core.vocabularies
    .flatMap((vocabulary) => vocabulary.operators)
    .filter((op) => op.name !== "bvnand");
  while (pool.length < 80) {
    const op = operators[below(operators.length)];
    const pick = () => pool[below(pool.length)];
    const args = Array.from({ length: op.maxArity > 3 ? 2 + below(2) : op.minArity }, pick);
    const indices = Array.from({ length: op.indexCount }, () => below(4));
    try {
      pool.push(core.terms.apply(op, args, indices, op.qualified ? pick().sort : undefined));
    } catch (error) {
      if (error.name !== "SortError") throw error;
    }
  }
  return and(
    ...pool.map((term) =>
      core.terms.apply(
        operators.find(({ name }) => name === "="),
        [term, term],
      ),
    ),
  );
}

/** The graph of a term, free of the identity of its table. */
function shapeOf(root) {
  const order = subterms([root]);
  const positions = new Map(order.map((term, i) => [term, i]));
  return order.map(({ op, args, indices, sort, value }) =>
    [op.name, sort, indices, value, args.map((arg) => positions.get(arg))].join("/"),
  );
}

it("reads back what it prints, as a term and as a script", () => {
  for (let seed = 1; seed <= 12; seed++) {
    const core = solver();
    const reader = new ScriptReader(core);
    reader.read(DECLARATIONS);
    const formula = randomFormula(core, reader, seed);
    expect(reader.readTerm(String(formula))).toBe(formula);
    const { assertions, symbols } = new ScriptReader(solver()).read(printScript([formula]));
    expect(shapeOf(assertions[0].formula)).toEqual(shapeOf(formula));
    expect(symbols.map(({ name }) => name)).toEqual(symbolsOf([formula]).map(({ name }) => name));
  }
});

it("is linear on shared subterms, and needs no stack", () => {
  const core = solver();
  const reader = new ScriptReader(core);
  reader.read("(declare-const p Bool) (declare-const q Bool)");
  const [p, q] = ["p", "q"].map((name) => reader.readTerm(name));
  const DEPTH = 15_000;
  const shared = Array.from({ length: DEPTH }).reduce((term) => ite(q, term, not(term)), p);
  const deep = Array.from({ length: DEPTH }).reduce((term) => or(q, term), p);
  for (const formula of [shared, deep]) {
    for (const text of [String(formula), printScript([formula])]) expect(text.length).toBeLessThan(60 * DEPTH);
    expect(reader.readTerm(String(formula)) === formula).toBe(true);
  }
});

it("prints commands whose definitions outlive a pop, and whose symbols may share a name", () => {
  const { terms } = solver();
  const [p, twin] = ["p", "p"].map((name) => terms.variable(name, terms.bool));
  const large = Array.from({ length: 30 }).reduce((term) => or(term, and(term, twin)), p);
  const script = printCommands([
    { kind: "push", formulas: [] },
    { kind: "assert", formulas: [large, not(p)] },
    { kind: "check", formulas: [] },
    { kind: "pop", formulas: [] },
    { kind: "check", formulas: [large, not(twin)] },
  ]);
  expect(replies(script)).toEqual(["unsat", "sat"]);
});
