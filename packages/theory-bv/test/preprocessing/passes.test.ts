import {
  booleanSimplification,
  PreprocessPassToken,
  RewritesToken,
  ServicesToken,
  type Statistics,
} from "@polysat/core";
import { preset } from "@polysat/frontends";
import { checkPass } from "@polysat/frontends/testing";
import { describe, expect, it } from "vitest";
import { bitVectorPasses } from "../../src/preprocessing/index.js";
import { rangeRules } from "../../src/preprocessing/ranges/range-rules.js";
import { bridges } from "../../src/preprocessing/reuse-terms.js";
import { termsOf } from "../rewriting/language.js";
import { goals } from "./goals.js";

const OWN_RULES = { "propagate-ranges": rangeRules, "reuse-terms": bridges };
const passes = [...booleanSimplification, ...bitVectorPasses].filter(({ token }) => token === PreprocessPassToken);
const rewrites = preset().plugins.filter(({ token }) => token === RewritesToken);
const withoutRewrites = preset().remove(...rewrites.map(({ name }) => name));

describe.each(passes)("$name", (pass) => {
  const examples = termsOf(goals[pass.name]);

  it.each([
    { widths: [2, 3], runs: 6 },
    { widths: [31, 32, 33, 53, 64, 65, 256], runs: 2 },
  ])("keeps the solutions at $widths bits, and uses all its rules", (options) => {
    let statistics: Statistics;
    const create = (injector) => {
      statistics = injector.get(ServicesToken).statistics;
      return pass.create(injector);
    };
    checkPass({ ...pass, create }, { ...options, examples });
    const unused = (OWN_RULES[pass.name] ?? []).filter(({ name }) => !statistics.toJSON()[`rewrite.${name}`]);
    expect(unused.map(({ name }) => name)).toEqual([]);
  });

  it("does not depend on normal forms to be right", () => {
    const check = () => checkPass(pass, { widths: [2], runs: 1, examples, configuration: withoutRewrites });
    try {
      check();
    } catch (fault) {
      expect(fault.message).toMatch(/never changed a goal/);
    }
  });
});
