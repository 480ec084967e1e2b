import { Interpreter, preset, presetNames, Solver, sorts } from "polysat";
import { CoreSolver, TrailToken } from "polysat/core";
import { checkTheory } from "polysat/testing";
import { bitLevelEngine, bitVectors } from "polysat/theory-bv";
import { expect, test } from "vitest";
import { differenceLogic } from "../src/plugins/difference-logic.js";
import { finiteSets, setFamily, setOperators } from "./finite-sets.js";

const setsOf = (element) => ({ family: setFamily, parameters: [element] });

test.each([
  ["Booleans", sorts.bool, []],
  ["bit-vectors", sorts.bitVec(2), [bitVectors, bitLevelEngine]],
])("sets of %s pass the kit", (_, element, others) => {
  const options = { sorts: [element, setsOf(element)], operators: setOperators, runs: 15 };
  expect(() => checkTheory([finiteSets, ...others], options)).not.toThrow();
});

test.each(presetNames)("the typed API, on the preset %s", (name) => {
  const solver = new Solver({ configuration: preset(name).add(finiteSets), debug: true });
  const [a, b] = ["a", "b"].map((name) => solver.variable(name, setsOf(sorts.bitVec(64))));
  const x = solver.bitVec("x", 64);
  const member = (element, set) => solver.apply("member", [element, set]);
  const [union, minus] = ["union", "minus"].map(
    (name) =>
      (...sets) =>
        solver.apply(name, sets),
  );
  expect(solver.prove(union(minus(a, b), b).eq(union(b, a))).status).toBe("proved");

  solver.assert(
    member(x, minus(a, b)),
    member(x.add(1), b),
    x.eq(7).or(x.eq(9)),
    member(solver.constant(10, 64), b).not(),
  );
  const { model } = solver.check();
  expect(model.get(x)).toBe(7n);
  expect([model.get(a).has(7n), model.get(b).has(8n)]).toEqual([true, true]);
});

function run(script) {
  const configuration = preset().add(finiteSets, differenceLogic);
  const interpreter = new Interpreter({ createSolver: () => new CoreSolver(configuration) });
  interpreter.feed(`(set-option :produce-models true) ${script}`);
  return interpreter.run().map(({ text }) => text.replace(/\s+/g, " "));
}

test("SMT-LIB, with a declared sort and a function over sets", () => {
  const replies = run(`(declare-sort U 0) (declare-const x U) (declare-const y U) (declare-const s (Set U))
    (declare-fun size ((Set U)) (_ BitVec 8))
    (assert (distinct (size (insert x s)) (size (insert y s))))
    (check-sat)
    (assert (and (member x s) (member y s)))
    (check-sat)`);
  expect(replies).toEqual(["sat", "unsat"]);
});

test("two theories of users combine, and their values print", () => {
  const replies = run(`(declare-const n Int) (declare-const s (Set Int))
    (assert (= s (insert (+ n 1) (as empty (Set Int)))))
    (assert (member 5 s))
    (check-sat) (get-value (n s))`);
  expect(replies).toEqual(["sat", "((n 4) (s (insert 5 (as empty (Set Int)))))"]);
});

// Both sorts have parameters, so neither theory can simply be checked last.
test.each([
  ["sets in an array", "(Array Bool (Set Bool))", "(member p (select a q))", "(member p (select b q))"],
  ["arrays in a set", "(Set (Array Bool Bool))", "(member (store m p q) a)", "(member (store m q p) b)"],
])("%s", (_, sort, first, second) => {
  const replies = run(`(declare-const a ${sort}) (declare-const b ${sort}) (declare-const m (Array Bool Bool))
    (declare-const p Bool) (declare-const q Bool)
    (assert (and ${first} (not ${second}))) (check-sat)
    (assert (and (= a b) (= p q))) (check-sat)`);
  expect(replies).toEqual(["sat", "unsat"]);
});

test("a theory is asked for values only after its own final check", () => {
  const [vocabulary, theory] = finiteSets;
  const create = (injector) => {
    const sets = theory.create(injector);
    const consistent = injector.get(TrailToken).cell(false);
    const finalCheck = () => {
      consistent.value = true;
      return sets.finalCheck();
    };
    const value = (term) => (consistent.value ? sets.value(term) : expect.unreachable());
    return { ...sets, finalCheck, value };
  };
  const solver = new Solver({ configuration: preset("polysat").add(vocabulary, { ...theory, create }) });
  const [a, b] = ["a", "b"].map((name) => solver.variable(name, sorts.array(setsOf(sorts.bool), setsOf(sorts.bool))));
  const key = solver.variable("key", setsOf(sorts.bool));
  expect(solver.check({ assumptions: [a.select(key).ne(b.select(a.select(key)))] }).status).toBe("sat");
});

test("sets of arrays of sets give unknown", () => {
  const replies = run(`(declare-const s (Set (Array Bool (Set Bool)))) (declare-const a (Array Bool (Set Bool)))
    (assert (member a s)) (check-sat)`);
  expect(replies).toEqual(["unknown"]);
});
