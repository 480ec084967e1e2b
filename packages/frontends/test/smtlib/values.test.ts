import { describe, expect, it } from "vitest";
import { BYTES, replies } from "./support.js";

const ERROR = expect.stringMatching(/^\(error /);

describe("values", () => {
  const FUNCTIONS = `${BYTES} (declare-fun f ((_ BitVec 8) Bool) (_ BitVec 8))
    (define-fun shift ((v (_ BitVec 8))) (_ BitVec 8) (bvadd v x))
    (assert (= x #x02)) (assert (= (f x true) #x07)) (check-sat)`;

  it.each([
    ["(eval (bvadd x x))", "#x04"],
    ["(eval y :completion true)", "#x00"],
    [
      "(get-value (f x))",
      "((f (lambda ((x!0 (_ BitVec 8)) (x!1 Bool)) (ite (and (= x!0 #x02) (= x!1 true)) #x07 #x00))) (x #x02))",
    ],
    ["(eval shift)", "(lambda ((x!0 (_ BitVec 8))) (bvadd x!0 #x02))"],
    ["(eval (let ((f x)) f))", "#x02"],
    ["(eval)", ERROR],
    ["(eval x y)", ERROR],
    ["(eval bvadd)", ERROR],
    ["(get-value (x) :model_index 0)", expect.stringContaining("there is no objective 0")],
  ])("%s", (command, reply) => {
    expect(replies(`${FUNCTIONS} ${command}`)).toEqual(["sat", reply]);
  });

  it("need a model", () => {
    expect(replies(`${BYTES} (eval x) (assert false) (check-sat) (eval x)`)).toEqual([ERROR, "unsat", ERROR]);
  });
});

describe("cores", () => {
  const IMPLICATION =
    "(declare-const p Bool) (declare-const q Bool) (declare-const r Bool) (assert (! (=> p q) :named rule))";
  const CORES = "(set-option :produce-unsat-cores true)";

  it.each([
    [`${CORES} ${IMPLICATION} (check-sat p r (not q))`, "(rule p (not q))"],
    [`${IMPLICATION} (check-sat p (not q) p)`, "(rule p (not q))"],
    [`${CORES} ${IMPLICATION} (check-sat-assuming (p (not q)))`, "(rule)"],
  ])("list the assumptions of check-sat only: %s", (script, core) => {
    expect(replies(`${script} (get-unsat-core) (get-unsat-assumptions)`)).toEqual(["unsat", core, "(p (not q))"]);
  });

  it("are minimal on request", () => {
    const script = `${CORES} (set-option :smt.core.minimize true) ${BYTES} (declare-const p Bool) (declare-const q Bool)
      (assert (! p :named a)) (assert (! (=> p (bvult x y)) :named b))
      (assert (! (and (bvult x y) (bvult y x) q) :named c)) (check-sat) (get-unsat-core)`;
    expect(replies(script)).toEqual(["unsat", "(c)"]);
  });

  it("are not made up at the end of a Pareto front", () => {
    const script = `${CORES} (set-option :opt.priority pareto) ${BYTES} (minimize x) (minimize y)
      (check-sat) (check-sat) (get-unsat-core) (check-sat)`;
    expect(replies(script)).toEqual(["sat", "unsat", expect.stringContaining("Pareto front"), "sat"]);
  });
});

describe("simplify", () => {
  const simplify = (term, preamble = "") => replies(`${BYTES} ${preamble} (simplify ${term})`).at(-1);

  it.each([
    ["(bvxor (bvand #x0f (bvxor x #x09)) (bvand x #x0f))", "#x09"],
    ["(bvsub (bvadd (bvor x y) (bvand x y)) y)", "x"],
    ["(bvule (bvand x y) (bvor x y))", "true"],
    ["(bvmul #x03 #x05) :som true", "#x0f"],
    ["(select (store ((as const (Array (_ BitVec 8) (_ BitVec 8))) y) x y) #x00)", "y"],
  ])("makes %s %s", (term, result) => {
    expect(simplify(term)).toBe(result);
  });

  it("ignores the assertions, and keeps the model", () => {
    expect(replies(`${BYTES} (assert (= x #x05)) (check-sat) (simplify x) (eval x)`)).toEqual(["sat", "x", "#x05"]);
  });

  it.each([
    ["(bvsmod x (bvadd y x))", ""],
    ["(bvsmulo ((_ rotate_left 3) x) (bvashr x y))", ""],
    ["(store a (bvnot x) (select a y))", "(declare-const a (Array (_ BitVec 8) (_ BitVec 8)))"],
    [
      "(ite (= u v) (|a b| u) x)",
      "(declare-sort U 0) (declare-const u U) (declare-const v U) (declare-fun |a b| (U) (_ BitVec 8))",
    ],
    ["(bvult x y)", "(declare-fun bvule ((_ BitVec 8) (_ BitVec 8)) Bool)"],
  ])("prints a term that reads in again as %s", (term, preamble) => {
    const script = `${BYTES} ${preamble} (assert (distinct ${term} ${simplify(term, preamble)})) (check-sat)`;
    expect(replies(script)).toEqual(["unsat"]);
  });

  it("writes shared parts once", () => {
    const chain = Array.from({ length: 60 }, (_, i) => `(define-const t${i + 1} (_ BitVec 8) (f t${i} t${i}))`);
    const preamble = `(declare-fun f ((_ BitVec 8) (_ BitVec 8)) (_ BitVec 8))
      (define-const t0 (_ BitVec 8) x) ${chain.join(" ")}`;
    const text = simplify("t60", preamble);
    expect(text.length).toBeLessThan(5000);
    expect(replies(`${BYTES} ${preamble} (assert (distinct t60 ${text})) (check-sat)`)).toEqual(["unsat"]);
  });

  it("is an error at a limit, after which the solver works", () => {
    const script = `${BYTES} (set-option :reproducible-resource-limit 1) (simplify (bvsdiv x y))
      (set-option :reproducible-resource-limit 0) (simplify (bvadd x #x00))`;
    expect(replies(script)).toEqual([expect.stringContaining("abandoned: work limit"), "x"]);
  });
});
