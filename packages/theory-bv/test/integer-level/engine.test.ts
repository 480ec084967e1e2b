import type { Configuration } from "@polysat/core";
import { preset } from "@polysat/frontends";
import { describe, expect, it } from "vitest";
import { replies, unsimplified } from "../harness.js";
import { script, statements } from "./statements.js";

const integer = preset("integer");
const alone = unsimplified(integer);

/** The solver checks every model against the assertions, so `sat` vouches for itself. */
function answers(text: string, configuration: Configuration = alone, work = 100_000_000): string[] {
  return replies(text, configuration, { work, checkContracts: true });
}

const declare = (names: string, width: number) =>
  [...names].map((name) => `(declare-const ${name} (_ BitVec ${width}))`).join("");

describe("contract arithmetic at 256 bits", () => {
  it.each(statements)("$name", (statement) => {
    expect(answers(script(statement, 256), integer)).toEqual([statement.wrong ? "sat" : "unsat"]);
  });
});

describe("the engine without rewrites", () => {
  const operators = "bvadd bvsub bvmul bvudiv bvurem bvsdiv bvsmod bvand bvor bvxor bvshl bvlshr bvashr".split(" ");
  it.each(operators)("admits the value of %s, and no other", (op) => {
    const word = (value: number) => `(_ bv${value} 3)`;
    const pairs = [0, 1, 3, 4, 7].flatMap((a) => [0, 2, 5, 7].map((b) => [word(a), word(b)]));
    const checks = pairs.map(([a, b]) => {
      const constant = `(get-value ((${op} ${a} ${b})))`;
      const [, reply] = answers(`(check-sat) ${constant}`, integer);
      const claim = `(= (${op} x y) (${op} x ${b}) ${reply.match(/#b[01]+(?=\)\)$)/)})`;
      const check = (formula: string) => `(push) (assert ${formula}) (check-sat) (pop)`;
      return `(push) (assert (= x ${a})) (assert (= y ${b})) ${check(claim)} ${check(`(not ${claim})`)} (pop)`;
    });
    expect(answers(declare("xy", 3) + checks.join("\n"))).toEqual(pairs.flatMap(() => ["sat", "unsat"]));
  });

  it("leaves a hard product on a path that is not taken alone", () => {
    const hard = `(and (= (bvmul x y) (_ bv${(2n ** 61n - 1n) * (2n ** 89n - 1n)} 256)) (not (bvumulo x y))
      (bvugt x (_ bv1 256)) (bvugt y (_ bv1 256)))`;
    const text = `${declare("xyz", 256)} (declare-const p Bool) (assert (ite p (bvult z x) ${hard})) (check-sat)`;
    expect(answers(text)).toEqual(["sat"]);
  });

  it("answers unknown where it cannot find the factors", () => {
    const text = `${declare("xy", 256)} (assert (= (bvmul x y) (_ bv${(2n ** 61n - 1n) * (2n ** 89n - 1n)} 256)))
      (assert (not (bvumulo x y))) (assert (bvugt x (_ bv1 256))) (assert (bvugt y (_ bv1 256))) (check-sat)`;
    expect(answers(text, alone, 1_000_000)).toEqual(["unknown"]);
  });

  it("obeys the lemmas of the theory of arrays, which no assertion mentions", () => {
    const arrays = [..."abc"].map((name) => `(declare-const ${name} (Array (_ BitVec 1) (_ BitVec 1)))`).join("");
    const text = `${arrays} (assert (distinct a b c)) (check-sat)
      (assert (= (select a #b0) (select b #b0) (select c #b0))) (check-sat)`;
    expect(answers(text)).toEqual(["sat", "unsat"]);
  });

  it("obeys an array lemma whose equation of indices was rewritten to one of their parts", () => {
    const byLemmas = integer.remove("expand-reads", "scalarize-arrays");
    const memory = "(define-sort W () (_ BitVec 8)) (declare-const a (Array W W)) (declare-fun f (W) (Array W W))";
    const index = "(bvand (select a #x00) #x74)";
    const text = `${memory} (assert (= (f ${index}) a)) (assert (bvule (select a ${index}) #x00)) (check-sat)`;
    expect(answers(text, byLemmas)).toEqual(["sat"]);
  });

  it("does not take a true equation that an array stores for a broken disequation", () => {
    const arrays = [..."ab"].map((name) => `(declare-const ${name} (Array (_ BitVec 2) Bool))`).join("");
    const stores = "(= (store a x (= y x)) (store b x (= (bvsub x y) #b01)))";
    const text = `${declare("xy", 2)} ${arrays} (assert (or (bvult x y) ${stores})) (check-sat)`;
    for (const seed of [0, 32]) expect(replies(text, integer, { seed, checkContracts: true })).toEqual(["sat"]);
  });

  it("passes equalities to functions and back", () => {
    const text = `${declare("xy", 64)} (declare-fun f ((_ BitVec 64)) (_ BitVec 64))
      (assert (bvule x y)) (assert (bvult (f x) (f y))) (check-sat)
      (check-sat-assuming ((bvule y x))) (check-sat)`;
    expect(answers(text)).toEqual(["sat", "unsat", "sat"]);
  });
});
