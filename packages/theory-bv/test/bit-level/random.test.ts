import { preset } from "@polysat/frontends";
import { describe, expect, it } from "vitest";
import { families, generate } from "../../../../tools/fuzz/generators.js";
import { run } from "../../../../tools/fuzz/judge.js";
import { decideByEnumeration } from "../../../frontends/src/testing/enumeration.js";
import { unsimplified } from "../harness.js";

const ABSTRACT_ALL = { "bitblast.eager-cost": 0, "bitblast.eager-rows": 0, "bitblast.rows-per-lemma-round": 0.01 };

/** Settings under which problems of a few bits take the paths that are meant for wide and hard ones. */
const tunings = {
  lemmas: { ...ABSTRACT_ALL, "bitblast.first-allowance": 2 },
  "partial circuits": {
    ...ABSTRACT_ALL,
    "bitblast.lemma-rounds": 0,
    "bitblast.first-allowance": 0.5,
    "bitblast.allowance-growth": 1.3,
  },
  "postponed comparisons": {
    ...ABSTRACT_ALL,
    "bitblast.eager-gates": 0,
    "bitblast.postponed-width": 1,
    "bitblast.comparison-share": 0.9,
    "bitblast.first-allowance": 2,
  },
  sweeping: {
    "bitblast.eager-cost": 4,
    "bitblast.eager-rows": 0,
    "bitblast.eager-gates": 30,
    "bitblast.postponed-width": 1,
    "bitblast.sweep-share": 1000,
    "bitblast.side-work-interval": 1,
    "bitblast.enumeration-ratio": 0,
  },
  enumeration: {
    ...ABSTRACT_ALL,
    "bitblast.sweep-share": 0,
    "bitblast.side-work-interval": 1,
    "bitblast.enumeration-ratio": 1e6,
  },
};

const SEEDS = 5;

describe.each(Object.entries(tunings))("the bit-level engine, tuned for %s", (name, tuning) => {
  const configuration = unsimplified(preset("bitblast")).set(tuning);

  it.each(families)("agrees with enumeration on %s", (family) => {
    for (let seed = 0; seed < SEEDS; seed++) {
      const problem = generate(family, 1000 * name.length + seed, false);
      for (const { status, formulas } of run(
        problem,
        { name, configuration },
        { seed, work: 1e8, checked: name === "lemmas" },
      )) {
        // The solver has checked each model itself.
        if (status !== "sat") expect(status, `seed ${seed}`).toBe(decideByEnumeration(formulas) ?? "unsat");
      }
    }
  });
});
