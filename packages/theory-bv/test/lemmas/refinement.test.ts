import { describe, expect, it } from "vitest";
import { findCounterexample } from "../../src/lemmas/counterexample.js";
import { refinementRules } from "../../src/lemmas/refinement/index.js";

describe.each(refinementRules.map((rule) => [rule.name, rule] as const))("%s", (_, rule) => {
  it("holds on all values at small widths, and on samples at large ones", () => {
    const widest = Math.min(5, Math.floor(12 / rule.schema().length));
    for (let width = 1; width <= widest; width++) expect(findCounterexample(rule, width)).toBeUndefined();
    for (const width of [6, 33, 256]) expect(findCounterexample(rule, width, 400)).toBeUndefined();
  });
});
