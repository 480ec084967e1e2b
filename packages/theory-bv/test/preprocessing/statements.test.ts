import { Model, not } from "@polysat/core";
import { describe, expect, it } from "vitest";
import { Language } from "../rewriting/language.js";
import { Bench } from "./harness.js";
import { puzzles, theorems } from "./statements.js";

describe.each([32, 256])("at %i bits, the passes alone", (width) => {
  it("prove the theorems", () => {
    const open = theorems.filter((text) => {
      const bench = new Bench(new Language(width));
      const theorem = bench.language.term(text);
      for (const model of bench.language.models([theorem])) expect(model.evaluate(theorem), text).toBe(true);
      const goal = bench.goal([not(theorem)]);
      bench.runAll(goal);
      return goal.formulas[0]?.value !== false;
    });
    expect(open).toEqual([]);
  });

  it.each(puzzles)("solve %s", (text) => {
    const bench = new Bench(new Language(width));
    const puzzle = bench.language.term(text);
    const goal = bench.goal([puzzle]);
    bench.runAll(goal);
    expect(goal.formulas).toEqual([]);
    const model = new Model();
    for (const [variable, definition] of goal.definitions) model.define(variable, definition);
    expect(model.evaluate(puzzle)).toBe(true);
  });
});
