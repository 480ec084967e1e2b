import { booleanSimplification, Configuration, CoreSolver, EngineToken, not, plugin } from "@polysat/core";
import { describe, expect, it } from "vitest";
import { bitVectorPasses } from "../../src/preprocessing/index.js";
import { bitVectorRewrites } from "../../src/rewriting/index.js";
import { Language } from "../rewriting/language.js";
import { puzzles, theorems } from "./statements.js";

const noEngine = plugin(EngineToken, {
  name: "none",
  create: () => ({ solve: () => ({ status: "gave-up", reason: "only preprocessing" }) }),
});
const preprocessing = new Configuration().add(booleanSimplification, bitVectorRewrites, bitVectorPasses, noEngine);

describe.each([32, 256])("at %i bits, the passes alone", (width) => {
  function decide(formulaIn) {
    const solver = new CoreSolver(preprocessing);
    solver.assert(formulaIn(new Language(width, { table: solver.terms })));
    return solver.check().status;
  }

  it("prove the theorems", () => {
    const denial = (text) => (language) => {
      const theorem = language.term(text);
      for (const model of language.models([theorem])) expect(model.evaluate(theorem), text).toBe(true);
      return not(theorem);
    };
    expect(theorems.filter((text) => decide(denial(text)) !== "unsat")).toEqual([]);
  });

  it.each(puzzles)("solve %s", (text) => expect(decide((language) => language.term(text))).toBe("sat"));
});
