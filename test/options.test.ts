import { preset, presetNames } from "polysat";
import { proverConfiguration } from "polysat/saturation";
import { expect, test } from "vitest";
import { decideByEnumeration } from "../packages/frontends/src/testing/enumeration.js";
import { families, generate } from "../tools/fuzz/generators.js";
import { contestants, run } from "../tools/fuzz/judge.js";
import { randomSettings } from "../tools/fuzz/settings.js";

const configurations = [...presetNames.map((name) => [name, preset(name)]), ["the prover", proverConfiguration()]];

test.each(configurations)("the options of %s have distinct names, and defaults in range", (_, configuration) => {
  const { options } = configuration;
  const defaults = Object.fromEntries(options.map((option) => [option.name, option.default]));
  expect(configuration.set(defaults).settings.size).toBe(options.length);
  for (const { name } of options) expect(name).toMatch(/^[a-z-]+(\.[a-z-]+)+$/);
});

test.each(contestants)("no setting makes $name refute what enumeration satisfies", ({ name, configuration }) => {
  let refutations = 0;
  for (let seed = 0; seed < 24; seed++) {
    const settings = randomSettings(configuration, seed);
    const problem = generate(families[seed % families.length], seed, false);
    const claims = run(
      problem,
      { name, configuration: configuration.set(settings) },
      { seed, work: 3e6, checked: false },
    );
    // The solver has checked each model itself.
    for (const { formulas } of claims.filter(({ status }) => status === "unsat")) {
      expect(decideByEnumeration(formulas), JSON.stringify(settings)).not.toBe("sat");
      refutations++;
    }
  }
  expect(refutations).toBeGreaterThan(0);
});
