import { expect, it } from "vitest";
import { replies } from "./support.js";

it.each([
  ["(assert and)", "sat"],
  ["(assert or)", "unsat"],
  ["(assert (not (or or (not and))))", "sat"],
  ["(assert (not (distinct x')))", "unsat"],
  ["(assert (distinct x' |x'|))", "unsat"],
  ["(declare-fun 'a'b' () (_ BitVec 8)) (assert (let ((?x' 'a'b')) (distinct x' ?x')))", "sat"],
])("reads what Z3 prints: %s", (commands, answer) => {
  expect(replies(`(declare-fun x' () (_ BitVec 8)) ${commands} (check-sat)`)).toEqual([answer]);
});

it("passes over the model converter that Z3 prints after a check, and puts a prime between bars", () => {
  const script =
    "(declare-fun p' () Bool) (assert p') (model-add q () Bool p') (rmodel->model-converter-wrapper f -> { #x0 }) (check-sat) (get-model)";
  expect(replies(script)).toEqual(["unsupported", "unsupported", "sat", "(\n  (define-fun |p'| () Bool true)\n)"]);
});
