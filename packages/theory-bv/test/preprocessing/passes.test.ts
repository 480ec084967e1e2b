import { describe, expect, it } from "vitest";
import { rangeRules } from "../../src/preprocessing/ranges/range-rules.js";
import { bridges } from "../../src/preprocessing/reuse-terms.js";
import { Language, parse } from "../rewriting/language.js";
import { goals } from "./goals.js";
import { allPasses, Bench, checkPass } from "./harness.js";

const OWN_RULES: Record<string, readonly { name: string }[]> = {
  "propagate-ranges": rangeRules,
  "reuse-terms": bridges,
};

describe.each(allPasses.map(({ name }) => name))("%s", (name) => {
  it.each([
    { widths: [2, 3], mutants: 6 },
    { widths: [31, 32, 33, 53, 64, 65, 256], mutants: 2 },
  ])("keeps the solutions at $widths bits, and uses all its rules", ({ widths, mutants }) => {
    const used = new Set<string>();
    let changes = 0;
    for (const width of widths) {
      const bench = new Bench(new Language(width, { seed: width }));
      changes += checkPass(bench, name, goals[name].map(parse), mutants);
      for (const counter of Object.keys(bench.statistics.toJSON())) used.add(counter);
    }
    expect(changes).toBeGreaterThan(0);
    const unused = (OWN_RULES[name] ?? []).filter((rule) => !used.has(`rewrite.${rule.name}`));
    expect(unused.map((rule) => rule.name)).toEqual([]);
  });

  it("does not depend on normal forms to be right", () => {
    const bench = new Bench(new Language(2), []);
    expect(() => checkPass(bench, name, goals[name].map(parse), 1)).not.toThrow();
  });
});
