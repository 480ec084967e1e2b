import { CoreSolver } from "@polysat/core";
import { Interpreter, preset } from "@polysat/frontends";
import { expect, test } from "vitest";
import { answers } from "./harness.js";

const WORDS = `(define-sort W () (_ BitVec 256)) (declare-const a (Array W W))`;

test.each(["default", "polysat", "bitblast"] as const)("%s: lemmas on demand compare 256-bit indices", (name) => {
  const script = `${WORDS} (declare-const i W) (declare-const j W) (declare-const v W)
    (assert (distinct (select (store a i v) j) (select a j))) (check-sat)
    (assert (bvult i j)) (check-sat)`;
  expect(answers(script, preset(name).remove("expand-reads"))).toEqual(["sat", "unsat"]);
});

test("offsets from one base are told apart by rewriting", () => {
  const solver = new CoreSolver(preset("bitblast").remove("expand-reads"));
  const at = (offset: number) => `(bvadd base (_ bv${offset} 256))`;
  const script = `${WORDS} (declare-const base W) (declare-const v W)
    (assert (distinct v (select (store (store a ${at(1)} v) ${at(2)} base) ${at(1)}))) (check-sat)`;
  new Interpreter({ createSolver: () => solver }).feed(script).close().run();
  expect(solver.statistics.toJSON()["answers.preprocessing"]).toBe(1);
});

test("many unconstrained indices are parted at once", () => {
  const read = (n: number) => `(declare-const i${n} W) (assert (= (select a i${n}) (_ bv${n} 256)))`;
  expect(answers(`${WORDS} ${Array.from({ length: 80 }, (_, n) => read(n)).join(" ")} (check-sat)`)).toEqual(["sat"]);
});

test("four stores can cover two bits of index, and three cannot", () => {
  const filled = (element: boolean) => `((as const (Array (_ BitVec 2) Bool)) ${element})`;
  const covers = (names: string) => {
    const stores = [...names].reduce((array, name) => `(store ${array} ${name} true)`, filled(false));
    const declarations = [...names].map((name) => `(declare-const ${name} (_ BitVec 2))`).join(" ");
    return answers(`${declarations} (assert (= ${stores} ${filled(true)})) (check-sat)`);
  };
  expect([covers("ijk"), covers("ijkl")]).toEqual([["unsat"], ["sat"]]);
});

const DECLARED = "(declare-sort U 0) (declare-const i U) (declare-const j U) (define-sort S () (Array U (_ BitVec 8)))";

test.each(["default", "polysat", "bitblast", "integer"] as const)(
  "%s: fills agree, or stores cover the sort",
  (name) => {
    const script = `${DECLARED} (declare-const a (_ BitVec 8)) (declare-const b (_ BitVec 8))
    (assert (= ((as const S) a) (store ((as const S) #x01) i b))) (check-sat)
    (push) (assert (distinct i j)) (check-sat) (get-value (a)) (assert (bvugt a #x01)) (check-sat) (pop)
    (assert (bvugt a #x01)) (check-sat) (get-value ((= a b) (= i j)))`;
    const expected = ["sat", "sat", "((a #x01))", "unsat", "sat", "(((= a b) true) ((= i j) true))"];
    expect(answers(script, preset(name)).map((text) => text.replace(/\s+/g, " "))).toEqual(expected);
  },
);

test("a model says which values a finite sort has, and uses no others", () => {
  const script = `${DECLARED} (declare-fun f (Bool) U) (assert (= i (as @U_3 U)))
    (assert (= ((as const S) #x00) (store ((as const S) #x01) i #x00)))
    (check-sat) (get-model) (get-value ((as @U_0 U)))`;
  const [, model, error] = answers(script);
  expect(model).toContain("; U has only (as @U_3 U)\n");
  expect(new Set(model.match(/@U_\d+/g))).toEqual(new Set(["@U_3"]));
  expect(error).toMatch(/line 3 .*@U_0 U\) does not exist in this model/);
});
