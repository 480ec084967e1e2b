import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { integerRules } from "../../src/integer-level/rules.js";
import { findCounterexample } from "../../src/lemmas/counterexample.js";

it.each(integerRules)("$name holds on all words of up to 3 bits, and on samples of wider ones", (rule) => {
  for (const width of [1, 2, 3]) expect(findCounterexample(rule, width)).toBeUndefined();
  for (const width of [5, 64]) expect(findCounterexample(rule, width, 200)).toBeUndefined();
});

it("documents every rule", () => {
  const page = readFileSync(new URL("../../../../docs/integer-level.md", import.meta.url), "utf8");
  for (const { name, tier, summary } of integerRules)
    expect(page).toContain(`| \`${name}\` | \`${tier}\` | ${summary} |`);
});
