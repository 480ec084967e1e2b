import { expect, it } from "vitest";
import { Solver } from "../../src/index.js";
import { replies } from "./support.js";

it.each([
  ["(declare-const n Nat)", "(assert (= n n))", "n"],
  ["(declare-fun f (Nat) Bool)", "(assert (f true))", "f"],
  ["(declare-cnst p Bool)", "(assert p)", "p"],
  ["(declare-sort U x)", "(declare-const u U)", "U"],
  ["(define-sort Array () Nat)", "(declare-const a (Array Bool Bool))", "Array"],
  ["(declare-sort-parameter T)", "(declare-const t T)", "T"],
  ["(assert (and oops (! true :named n)))", "(assert n)", "n"],
  ["(define-fun-rec bvnego ((v (_ BitVec 1))) Bool true)", "(assert (bvnego #b0))", "bvnego"],
  ["(define-funs-rec ((f () Bool) (g ((p Bool)) Bool)) (true p))", "(assert (g true))", "g"],
  ["(declare-codatatypes ((S 0)) (((more (rest S)))))", "(declare-const s S)", "S"],
  ["(declare-codatatypes ((S 0)) (((more (bvnot S)))))", "(assert (= #b0 (bvnot #b0)))", "bvnot"],
  ["(declare-codatatypes ((S 0)) (((stop))))", "(assert ((_ is stop) true))", "stop"],
  ["(declare-codatatypes ((S 0)) (((stop))))", "(assert (is-stop true))", "is-stop"],
  ["(declare-codatatypes () ((Colour red green)))", "(assert (= green red))", "green"],
])("after %s, %s points to it", (declaration, use, name) => {
  const [refusal, consequence] = replies(`\n${declaration}\n${use}`);
  const reason = /column \d+: (.*)"\)$/.exec(refusal)[1];
  expect(consequence).toContain(`the declaration of ${name} was refused: ${reason}; see line 2`);
});

it("a refusal ends with its level, or with a declaration that works", () => {
  const script = `(push 1) (define-fun bvnego ((v Nat)) Bool true) (pop 1) (assert (bvnego #b1))
    (declare-sort U x) (declare-sort U 0) (declare-const U Nat) (declare-const u U) (check-sat)`;
  expect(replies(script).slice(3)).toEqual(["sat"]);
});

it("a refused declaration leaves the symbol of that name as it was", () => {
  expect(replies("(declare-const p Bool) (declare-const p Nat) (assert p) (check-sat)").slice(1)).toEqual(["sat"]);
});

it("a script that the typed API refuses leaves no refusal behind", () => {
  const solver = new Solver();
  expect(() => solver.readSmtLib("(define-fun bvnego ((v Nat)) Bool true)")).toThrow("unknown sort Nat");
  expect(solver.prove(solver.parse("(bvnego #b1)")).status).toBe("proved");
});
